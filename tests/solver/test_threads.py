import os
import subprocess
import sys
import threading

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.analysis.phases.crossing import crossed_directions, first_crossings
from pottsviz.solver import blocks, cooperation, threads, thresholds
from pottsviz.solver.history import TIES, quickest_run, run
from pottsviz.solver.levels import Levels
from pottsviz.solver.orders import site_order

GRAPH = pv.lattice("square", 128, w1="1/6", w2="5/6", periodic=True)


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    """So that GRAPH is large enough for two."""
    monkeypatch.setattr(blocks, "_LEAST_HALF", 2**12)


def test_the_hierarchy_is_the_same_on_any_number_of_threads(monkeypatch):
    def outcome():
        levels = Levels(GRAPH)
        return levels.breakpoints, [part.tolist() for part in levels.forest]

    outcomes = []
    for count, lot in ((1, 10**9), (1, 16_000), (2, 16_000), (5, 300)):
        monkeypatch.setattr(threads, "allowed_cores", lambda count=count: count)
        monkeypatch.setattr(thresholds, "_LARGE_LOT", lot)
        outcomes.append(outcome())
    assert outcomes[0] == outcomes[1] == outcomes[2] == outcomes[3]


@pytest.fixture
def cores(monkeypatch):
    """Sets the number of cores, and lets even a small graph have a block for each."""
    monkeypatch.setattr(blocks, "_LEAST_HALF", 1)
    monkeypatch.setattr(blocks, "_LEAST_BLOCK", 1)
    monkeypatch.setattr(blocks, "_MOST_SEAMS", 1)
    return lambda count: monkeypatch.setattr(threads, "allowed_cores", lambda: count)


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize(
    ("kind", "size", "w1", "w2"),
    [
        ("square", 150, "1/6", "5/6"),
        ("square", 100, "2/5", "3/5"),
        ("square", 61, "0", "1"),
        ("triangular", 120, "1/9", "5/9"),  # whose sites have unused arcs
        ("honeycomb", 90, "1/3", "1"),
        ("cubic", 18, "1/9", "5/9"),
    ],
)
def test_the_optimum_is_the_same_on_any_number_of_threads(
    cores, kind, size, w1, w2, periodic, ties
):
    graph = pv.lattice(kind, size, w1=w1, w2=w2, periodic=periodic)
    alone = run(graph, ties, site_order(graph, "rows"))
    for count in (2, 4, 8):
        cores(count)
        shared = quickest_run(graph, ties)
        assert shared.threaded and shared.value == alone.value
        np.testing.assert_array_equal(shared.labels, alone.labels)


@pytest.mark.parametrize("ties", TIES)
def test_small_graphs_of_any_shape_may_be_cut_into_blocks(cores, ties):
    draw = np.random.RandomState(2).randint
    cores(4)
    for n in draw(4, 30, size=150):
        m = draw(3 * n)
        graph = pv.Graph(n, draw(n, size=(m, 2)), draw(-1, 7, m), 6)
        expected = run(graph, ties, np.arange(n)).labels
        np.testing.assert_array_equal(quickest_run(graph, ties).labels, expected)


def test_no_bond_joins_two_blocks_and_the_seams_are_two_lines():
    plan = blocks.in_blocks(site_order(GRAPH, "fastest"), GRAPH.bonds, 2)
    block_of = np.full(GRAPH.n_sites, -1)
    for number, block in enumerate(plan.blocks):
        block_of[plan.order[block]] = number
    ends = block_of[GRAPH.bonds]
    inner = ends[(ends >= 0).all(axis=1)]
    assert (inner[:, 0] == inner[:, 1]).all() and (block_of < 0).sum() == 2 * 128


def test_a_graph_with_wide_seams_stays_on_one_thread():
    bonds = np.random.RandomState(0).randint(10_000, size=(40_000, 2))
    assert blocks.in_blocks(np.arange(10_000), bonds, 2).blocks == []


def test_a_clean_lattice_stays_on_one_thread(cores):
    cores(2)
    assert not quickest_run(pv.lattice("square", 16, w1="1/2", w2="1/2"), "finest").threaded


@pytest.mark.parametrize(("w1", "is_cut"), [("1/2", False), ("1/3", True)])
def test_the_hierarchy_cuts_only_a_disordered_lattice_into_blocks(cores, monkeypatch, w1, is_cut):
    cores(2)
    counts = []

    def noting(order, bonds, count):
        counts.append(count)
        return blocks.in_blocks(order, bonds, count)

    monkeypatch.setattr(thresholds, "in_blocks", noting)
    Levels(pv.lattice("square", 16, w1=w1, w2="1/2"))
    assert (max(counts) > 1) == is_cut


def test_a_solution_has_the_history_of_the_order_that_it_names(monkeypatch):
    monkeypatch.setattr(threads, "allowed_cores", lambda: 2)
    order = site_order(GRAPH, "fastest")
    shared, alone = pv.solve(GRAPH), pv.solve(GRAPH, order=order)
    assert shared._known_history is None
    np.testing.assert_array_equal(shared.order, order)
    np.testing.assert_array_equal(shared.labels_at(9000), alone.labels_at(9000))
    np.testing.assert_array_equal(shared._history.forest, alone._history.forest)


def test_an_ensemble_s_worker_starts_no_thread(monkeypatch):
    monkeypatch.setattr(threads, "allowed_cores", lambda: 4)
    monkeypatch.setattr(threads, "Thread", None)

    def solve_again(solution):
        return {"again": float(pv.solve(solution.graph).value)}

    (row,) = pv.ensemble("square", [128], 1, scan=True, measure=solve_again, workers=1).rows
    assert row["again"] == row["value"]
    with pytest.raises(TypeError, match="not callable"):
        pv.solve(GRAPH)


def test_cancelling_a_solve_stops_its_threads(cores, monkeypatch):
    cores(4)
    monkeypatch.setattr(cooperation, "_WORK_PER_CALL", 100)
    shares = []

    def progress(share):
        shares.append(share)
        if share > 0.2:
            raise KeyboardInterrupt

    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        quickest_run(GRAPH, "finest", progress)
    assert set(threading.enumerate()) <= before and shares == sorted(shares)


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="no affinity on this system")
def test_one_allowed_core_gets_one_thread():
    program = """
import os, sys, threading
os.cpu_count = lambda: 16
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
from pottsviz.solver.threads import work_off
assert "loky" not in sys.modules
def work(task, progress):
    threading.Event().wait(0.01)  # so that every free thread gets a task
    return threading.get_ident(), [0] * task
print(len(set(work_off(8, work, lambda task: 1, True, lambda share: None))))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "1"


def test_progress_only_rises_and_comes_from_the_callers_thread():
    reports = []
    Levels(GRAPH, lambda share: reports.append((share, threading.get_ident())))
    shares, callers = zip(*reports, strict=True)
    assert list(shares) == sorted(shares) and len(set(shares)) > 5 and 0.7 < shares[-1] <= 1
    assert set(callers) == {threading.get_ident()}


def test_cancelling_leaves_no_thread_behind():
    def progress(share):
        if share > 0.3:
            raise KeyboardInterrupt

    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        Levels(GRAPH, progress)
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize(("kind", "size"), [("square", 9), ("honeycomb", 6), ("cubic", 4)])
def test_first_crossings_are_those_of_the_levels_one_by_one(kind, size, periodic):
    for seed in range(8):
        graph = pv.lattice(kind, size, w1=0, w2=1, disorder="uniform", periodic=periodic, seed=seed)
        levels, expected = Levels(graph), {}
        for level in range(len(levels.breakpoints) + 1):
            for name in crossed_directions(graph, levels.forest.roots_at(level)):
                expected.setdefault(name, level)
        assert first_crossings(levels) == expected != {}


def test_progress_keeps_moving_where_the_last_steps_are_slow():
    draw, n, shares = np.random.RandomState(1).randint, 30_000, []
    graph = pv.Graph(n, draw(n, size=(4 * n, 2)), draw(1, 500_001, 4 * n), 10**6)
    run(graph, "finest", site_order(graph, "fastest"), shares.append)
    late = [round(100 * share) for share in shares[len(shares) // 2 :]]
    assert shares == sorted(shares) and len(set(late)) >= 3 and late[-1] < 99
