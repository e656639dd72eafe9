import os
import subprocess
import sys
import threading

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.analysis.crossing import crossed_directions, first_crossings
from pottsviz.solver import threads, thresholds
from pottsviz.solver.history import run
from pottsviz.solver.levels import Levels
from pottsviz.solver.orders import site_order

GRAPH = pv.lattice("square", 128, w1="1/6", w2="5/6", periodic=True)


def test_the_hierarchy_is_the_same_on_any_number_of_threads(monkeypatch):
    def outcome():
        levels = Levels(GRAPH)
        return levels.breakpoints, [part.tolist() for part in levels.forest]

    outcomes = []
    for count, lot in ((1, 10**9), (1, 16_000), (5, 300)):
        monkeypatch.setattr(threads, "allowed_cores", lambda count=count: count)
        monkeypatch.setattr(thresholds, "_LARGE_LOT", lot)
        outcomes.append(outcome())
    assert outcomes[0] == outcomes[1] == outcomes[2]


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
