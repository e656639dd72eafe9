"""A true temperature, which divides every coupling, and what is measured on the spins."""

import itertools
import math

import numpy as np
import pytest
from scipy.special import ellipk

import pottsviz as pv
from pottsviz.analysis.chain import COLDEST, HOTTEST, Chain
from pottsviz.io.scenes.scene_file import scene_of
from pottsviz.scene.lessons.facts import facts_of, filled_in
from pottsviz.scene.run import run_of
from pottsviz.scene.spins.page import film_of_simulation
from pottsviz.scene.spins.sentences import coupling_sentence
from pottsviz.scene.spins.spin_run import SpinRun
from pottsviz.types import no_progress

CLEAN = pv.lattice("square", 32, w1="0.5", w2="0.5", periodic=True)
RANDOM = pv.lattice("square", 12, periodic=True)
ODD = pv.Graph(4, [(0, 1), (1, 2), (2, 0), (2, 3)], ["0.2", "1.5", "-0.5", "0.8"])


def snapshots(graph, q, temperature, sweeps):
    run = SpinRun(graph, q, 1, "empty")
    run.set_temperature(temperature)
    for _ in range(sweeps):
        run.sweep()
        yield run.snapshot()


def chances(graph, q, temperature):
    chain = Chain(graph, q, 1, np.zeros(len(graph.bonds), bool))
    chain.set_temperature(temperature)
    return np.array(chain.chances)


@pytest.mark.parametrize("temperature", [0.7, 3])
def test_the_energy_is_that_of_the_boltzmann_sum_over_all_spins(temperature):
    strengths = np.log(1 + 3 ** np.array([0.2, 1.5, -0.5, 0.8]))
    spins = np.array(list(itertools.product(range(3), repeat=4)))
    energies = -(np.equal(*spins[:, ODD.bonds].T).T @ strengths)
    expected = np.average(energies, weights=np.exp(-energies / temperature)) / strengths.sum()
    found = np.mean([each.energy for each in snapshots(ODD, 3.0, temperature, 6000)])
    assert found == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize("temperature", [100, 1.5, 0.8])
def test_equal_neighbours_are_as_many_as_onsager_found(temperature):
    k = math.log(1 + math.sqrt(2)) / temperature  # twice the Ising coupling
    modulus = 2 * math.sinh(k) / math.cosh(k) ** 2
    product = (
        (1 + 2 / math.pi * (2 * math.tanh(k) ** 2 - 1) * ellipk(modulus**2)) / math.tanh(k) / 2
    )
    found = [each.equal_neighbours for each in snapshots(CLEAN, 2.0, temperature, 250)]
    assert np.mean(found[50:]) == pytest.approx((1 + product) / 2, abs=0.005)


def test_a_temperature_is_the_weight_that_has_the_divided_coupling():
    weights = [math.log((1 + 5**w) ** (1 / 4) - 1, 5) for w in (0.2, 1.5, -0.5, 0.8)]
    same = pv.Graph(4, ODD.bonds, [f"{weight:.9f}" for weight in weights])
    assert chances(ODD, 5.0, 4) == pytest.approx(chances(same, 5.0, 1))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("q", [1.0, 2.0, 1e300])
@pytest.mark.parametrize("temperature", [COLDEST, HOTTEST])
def test_the_most_extreme_numbers_still_give_chances_and_an_energy(q, temperature):
    graph = pv.Graph(3, [(0, 1), (1, 2), (0, 2)], [-(10**400), 0, 10**400])
    connected, apart = chances(graph, q, temperature)
    assert ((apart >= 0) & (apart <= connected) & (connected <= 1)).all()
    assert -1 <= next(snapshots(graph, q, temperature, 1)).energy <= 0


def test_at_tc_the_run_is_that_of_the_library():
    *_, last = snapshots(RANDOM, 3.0, 1.0, 20)
    same = pv.Simulation(RANDOM, 3)
    same.run(20)
    assert np.array_equal(last.in_a, same.bond_set)


def test_another_temperature_takes_the_verdict_back():
    run = SpinRun(RANDOM, 2.0, 1, "empty")
    while not run.is_settled:
        run.sweep()
    run.set_temperature(1.0)
    assert run.is_settled
    run.set_temperature(0.5)
    assert not run.is_settled


def quoted(text, **view):
    model = {"size": 48, "periodic": True}
    scene = scene_of({"model": model, "step": "result", "view": {"page": "spins", **view}})
    start = run_of(scene.problem).frame(scene.position, scene.options)
    *_, frame = film_of_simulation(start, 30, no_progress)
    return filled_in(text, frame, facts_of(frame))


def test_a_lesson_can_quote_the_magnet():
    couplings = "[[temperature]] [[weak_coupling]] [[coupling]] [[strong_coupling]]"
    assert quoted(couplings) == "1 0.765 0.887 1.01"
    assert quoted(couplings, temperature=2) == "2 0.382 0.443 0.504"
    spins = "[[energy]] [[equal_neighbours]] [[commonest_spin]]"
    assert quoted(spins, temperature=0.05) == r"−1.00 \> 99.9% \> 99.9%"
    assert quoted(spins, q=2.5) == "? ? ?"
    energy, *shares = quoted(spins, q=4, temperature=1000).replace("%", "").split()
    assert [100 * float(energy[1:]), *map(float, shares)] == pytest.approx([25] * 3, abs=3)


@pytest.mark.parametrize(
    ("graph", "temperature", "sentence"),
    [
        (CLEAN, None, "J/T = 0.881, for w = 0.5"),
        (RANDOM, None, "J/T = 0.765 and 1.01, for w = 0.2 and 0.8"),
        (ODD, None, "J/T = 0.535 to 1.34, for w = −0.5 to 1.5"),
        (CLEAN, 2, "T = 2 Tc, so J/T = 0.441"),
        (pv.Graph(1, [], []), 2, ""),
    ],
)
def test_the_couplings_are_given_for_the_weights(graph, temperature, sentence):
    assert coupling_sentence(next(snapshots(graph, 2.0, temperature, 1))) == sentence


@pytest.mark.parametrize("temperature", [0, -1, 1e9, "hot", math.nan])
def test_a_scene_with_an_impossible_temperature_is_refused(temperature):
    with pytest.raises(ValueError, match="temperature must"):
        scene_of({"view": {"temperature": temperature}})
