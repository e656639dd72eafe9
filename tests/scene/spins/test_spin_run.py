"""What is measured on a simulation, and how it is shaded."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.model.graph import scaled
from pottsviz.scene.core.colours import LONE, STRONG_COLOURS
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of
from pottsviz.scene.spins import shades
from pottsviz.scene.spins.optimum_to_reach import exact_optimum_of
from pottsviz.scene.spins.spin_run import SpinRun, q_on_the_way
from pottsviz.scene.spins.verdict import Standing, may_be_stuck, standing_of, verdict_on

CRITICAL = pv.lattice("square", 16, w1="1/6", w2="5/6", periodic=True, seed=5)
# A pair that always joins, a site tied to it, a tied pair, and a site that stays alone.
TIED = pv.Graph(6, [(0, 1), (1, 2), (3, 4), (4, 5), (2, 3)], [2, 1, 1, "0.1", "0.1"])


def after(run, sweeps):
    for _ in range(sweeps):
        run.sweep()
    return run.snapshot()


@pytest.mark.parametrize("start", ["empty", "full", "optimum"])
def test_it_is_settled_exactly_when_the_runs_from_empty_and_full_have_met(start):
    run = SpinRun(CRITICAL, 20.0, 5, start)
    own, low, high = (pv.Simulation(CRITICAL, 20, 5, each) for each in (start, "empty", "full"))
    words = set()
    for _ in range(300):
        snapshot = after(run, 1)
        for each in (own, low, high):
            each.run(1)
        assert np.array_equal(snapshot.in_a, own.bond_set)
        assert snapshot.coalescence.differing == (low.bond_set != high.bond_set).sum()
        words.add((verdict_on(snapshot).headline.startswith("Settled"), snapshot.coalescence.met))
    assert words == {(False, False), (True, True)}


@pytest.mark.parametrize(
    "change",
    [lambda run: run.set_q(1e12), lambda run: run.set_weights(scaled(CRITICAL, Fraction(9, 10)))],
)
def test_a_change_takes_the_verdict_back_and_keeps_the_bonds(change):
    run = SpinRun(CRITICAL, 2.0, 1, "empty")
    before = after(run, 50)
    change(run)
    assert before.coalescence.met and run.snapshot().coalescence == (0, 512)
    assert np.array_equal(run.snapshot().in_a, before.in_a)


def test_a_stuck_run_is_steady_and_not_settled():
    snapshot = after(SpinRun(CRITICAL, 1e30, 1, "empty"), 300)
    (attempt,) = snapshot.trials
    assert (
        standing_of(snapshot) is Standing.STUCK and attempt.best == 256 < pv.solve(CRITICAL).value
    )
    assert f"only {int(100 * snapshot.agreement)}." in verdict_on(snapshot).headline
    unseen = verdict_on(snapshot, beside_optimum=False).headline
    assert "stuck" in unseen and "optimum" not in unseen


def test_a_run_at_the_optimum_is_neither_stuck_nor_settled():
    snapshot = after(SpinRun(CRITICAL, 1e300, 1, "optimum"), 100)
    headline, small_print = verdict_on(snapshot)
    assert snapshot.agreement == 1 and snapshot.has_stalled and not may_be_stuck(snapshot)
    assert "matches" in headline and "not proven settled" in small_print


def test_a_run_that_stops_close_to_the_optimum_is_still_called_stuck():
    run = SpinRun(scaled(CRITICAL, Fraction(101, 100)), 1e300, 1, "optimum")
    run.set_weights(heavier := scaled(CRITICAL, Fraction(103, 100)))
    run.set_target(exact_optimum_of(heavier))
    snapshot = after(run, 100)
    assert 0.95 < snapshot.agreement < 1 and may_be_stuck(snapshot)
    assert "stuck, but close" in verdict_on(snapshot).headline


def test_a_slow_run_that_makes_progress_is_not_called_stuck():
    run = SpinRun(
        pv.lattice("square", 64, w1="1/6", w2="5/6", periodic=True, seed=5), 10.0, 5, "empty"
    )
    standings = [standing_of(after(run, 10)) for _ in range(20)]
    assert standings[:15] == [Standing.SETTLING] * 15 and standings[-1] is Standing.SETTLED


def test_at_another_temperature_the_optimum_is_no_measure():
    run = SpinRun(CRITICAL, 1e300, 1, "optimum")
    run.set_temperature(0.999)
    assert "optimum" not in verdict_on(after(run, 100)).headline


def test_a_run_that_is_given_the_answer_scores_nothing():
    assert after(SpinRun(CRITICAL, 1e30, 1, "optimum"), 3).trials == ()


def test_agreement_leaves_out_tied_bonds():
    target = exact_optimum_of(TIED)
    for ties in ("finest", "coarsest"):
        assert target.agreement(pv.solve(TIED, ties).labels) == 1
    assert target.agreement(np.arange(6)) == 2 / 3 and target.agreement(np.zeros(6)) == 1 / 3
    assert exact_optimum_of(pv.Graph(2, [(0, 1)], [1])).agreement(np.arange(2)) is None


def optimum_of(graph, ties="finest"):
    return run_of(Problem(graph, ties=ties)).frame(END, ViewOptions("spins"))


@pytest.mark.parametrize("ties", ["finest", "coarsest"])
def test_tied_sites_are_marked(ties):
    optimum, target = optimum_of(TIED, ties), exact_optimum_of(TIED)
    tied, blank = shades.TIED, shades.BLANK
    assert shades.optimum_shades(optimum, target).tolist() == [0, 0, tied, tied, tied, LONE]
    assert shades.largest_cluster_shades(optimum, target).tolist() == [0, 0, tied, *[blank] * 3]


@pytest.mark.parametrize("size", [24, 128])
def test_a_simulation_that_finds_the_optimum_has_its_colours(size):
    graph = pv.lattice("square", size, w1=0, w2="0.93", disorder="uniform", seed=2)
    snapshot, optimum = SpinRun(graph, 1e300, 1, "optimum").snapshot(), optimum_of(graph)
    found = shades.cluster_shades(snapshot, optimum)
    assert np.array_equal(found, optimum.colours) and len({*found}) > 2
    strong = found < STRONG_COLOURS
    assert np.array_equal(shades.spin_shades(snapshot, optimum)[strong], found[strong])


@pytest.mark.parametrize("q", [2.0, 7.0, 8.0, 100.0])
def test_equal_spins_have_one_shade(q):
    snapshot = after(SpinRun(CRITICAL, q, 1, "optimum"), 5)
    spins, found = snapshot.spins, shades.spin_shades(snapshot, optimum_of(CRITICAL))
    assert len({*zip(spins, found, strict=True)}) == len({*spins})
    assert q > shades.SPINS_TOLD_APART or len({*found}) == len({*spins})


def test_time_in_the_largest_cluster_is_yangs_magnetisation():
    lattice = pv.lattice("square", 32, w1="0.75", w2="0.75", periodic=True)
    coupling = np.log(1 + 2**0.75)
    exact = (1 - np.sinh(coupling) ** -4) ** (1 / 8)
    assert after(SpinRun(lattice, 2.0, 1, "empty"), 800).magnetisation == pytest.approx(
        exact, abs=0.005
    )


def test_the_spins_on_display_are_fair_and_equal_along_every_bond():
    run, counts, equal_pairs = SpinRun(CRITICAL, 3.0, 1, "empty"), Counter(), []
    for _ in range(600):
        snapshot = after(run, 1)
        spins, clusters = snapshot.spins, snapshot.clusters
        tails, heads = spins[CRITICAL.bonds].T
        assert (tails == heads)[snapshot.in_a].all() and spins[clusters.largest_root] == 0
        counts.update(spins[np.setdiff1d(clusters.roots, clusters.largest_root)].tolist())
        apart = np.not_equal(*clusters.roots[CRITICAL.bonds].T)
        equal_pairs += (tails == heads)[apart].tolist()
    shares = [counts[spin] / counts.total() for spin in range(3)]
    assert [*shares, np.mean(equal_pairs)] == pytest.approx([1 / 3] * 4, abs=0.012)


def test_a_large_cluster_keeps_its_spin_from_picture_to_picture():
    run = SpinRun(pv.lattice("square", 32, w1="1/6", w2="5/6", seed=5), 1e6, 1, "optimum")
    sizes = run.snapshot().clusters.sizes
    second_largest = run.snapshot().clusters.roots == np.argsort(sizes)[-2]
    lots = [np.median(after(run, 1).lots[second_largest]) for _ in range(10)]
    assert second_largest.sum() > 10 and len(set(lots)) <= 2


@pytest.mark.parametrize(("first", "last"), [(2.0, 1e30), (1.0, 5.5), (1e300, 2.0)])
def test_q_moves_one_way_through_whole_numbers(first, last):
    way = [q_on_the_way(first, last, share) for share in np.linspace(0, 1, 500)]
    assert (way[0], way[-1]) == (first, last) and way == sorted(way, reverse=first > last)
    assert all(q.is_integer() or q == last for q in way)


def test_nothing_is_compared_with_the_optimum_of_other_weights():
    run, weaker = SpinRun(CRITICAL, 2.0, 1, "empty"), scaled(CRITICAL, Fraction(1, 2))
    after(run, 3)
    run.set_weights(weaker)
    behind = after(run, 3)
    assert behind.target_is_behind and behind.agreement is None and behind.record.sweeps[-1] == 3
    run.set_target(exact_optimum_of(weaker))
    current = after(run, 1)
    assert not current.target_is_behind and current.record.optimal_value[-1] == 1
