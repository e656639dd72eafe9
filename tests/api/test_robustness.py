"""The library gives true answers after an interrupt, a copy, a pickle or the end of the script."""

import copy
import pickle
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest
from scipy import sparse

import pottsviz as pv
from pottsviz.analysis import chain
from pottsviz.solver import threads

GRAPH = pv.lattice("square", 8)
LATE = """
import threading
{early}
def work():
    threading.main_thread().join()
    import pottsviz as pv
    graph = pv.lattice("square", 128, w1="1/6", w2="5/6")
    print(pv.solve(graph).value, len(pv.hierarchy(graph).breakpoints))
    print(len(pv.ensemble("square", [3], 2).rows))
threading.Thread(target=work).start()
"""


@pytest.mark.parametrize(
    "early", ["import loky, pottsviz", pytest.param("", marks=pytest.mark.slow)]
)
def test_a_thread_that_outlives_the_script_can_still_work(early):
    ended = subprocess.run(
        [sys.executable, "-c", LATE.format(early=early)], capture_output=True, text=True
    )
    if not early and "import scipy" in ended.stderr:
        pytest.skip("this version of scipy cannot be imported once the script has ended")
    graph = pv.lattice("square", 128, w1="1/6", w2="5/6")
    expected = [pv.solve(graph).value, len(pv.hierarchy(graph).breakpoints), 2]
    assert (ended.stdout.split(), ended.stderr) == ([str(each) for each in expected], "")


def test_where_no_thread_can_be_started_the_results_are_the_same(monkeypatch):
    graph = pv.lattice("square", 128)
    monkeypatch.setattr(threads, "allowed_cores", lambda: 4)
    expected, refused = (pv.solve(graph).labels.tolist(), pv.hierarchy(graph).breakpoints), []

    def refuse(thread):
        refused.append(thread)
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert (pv.solve(graph).labels.tolist(), pv.hierarchy(graph).breakpoints) == expected
    assert refused


@pytest.mark.parametrize("when", ["before", "after"])
def test_an_interrupted_simulation_remains_the_run_of_its_seed(when, monkeypatch):
    stopped, whole = pv.Simulation(GRAPH, 8, seed=4), pv.Simulation(GRAPH, 8, seed=4)
    stopped.run(2)
    redraw = chain.redraw_bonds

    def interrupted(*arguments):
        if when == "after":
            redraw(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(chain, "redraw_bonds", interrupted)
        stopped.run(1)
    whole.run(2)
    assert np.array_equal(stopped.bond_set, whole.bond_set)
    assert stopped.run(3)["f"].tolist() == whole.run(3)["f"].tolist()


def test_a_copy_of_a_simulation_goes_on_by_itself():
    original = pv.Simulation(GRAPH, 8)
    original.run(2)
    twin = copy.copy(original)
    assert twin.run(3)["f"].tolist() == original.run(3)["f"].tolist() and twin.graph is GRAPH


@pytest.mark.parametrize("protocol", [2, 4, 5])
def test_a_pickled_graph_cannot_be_written_to(protocol):
    graph = pickle.loads(pickle.dumps(GRAPH, protocol))
    assert not graph.bonds.flags.writeable and not graph.weights.flags.writeable


def twice(value, dtype):
    return np.full(4, value, dtype), [0, 0, 1, 1], [1, 1, 0, 0]


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int16, np.int32, np.uint32])
def test_repeated_entries_of_a_matrix_add_up_beyond_their_type(dtype):
    most = int(np.iinfo(dtype).max)
    data, rows, columns = twice(most, dtype)
    for matrix in (
        sparse.coo_array((data, (rows, columns))),
        sparse.csr_array((data, columns, [0, 2, 4])),
    ):
        assert pv.solve(matrix).value == 1 + 2 * most and matrix.nnz == 4


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
def test_repeated_entries_beyond_64_bits_are_refused(dtype):
    data, rows, columns = twice(np.iinfo(dtype).max, dtype)
    with pytest.raises(ValueError, match="repeats entries"):
        pv.solve(sparse.coo_array((data, (rows, columns))))
    with warnings.catch_warnings(action="ignore"):
        single = pv.solve(sparse.coo_array((data[::2], (rows[::2], columns[::2]))))
    assert single.value == 1 + int(data[0])


def test_what_measure_raises_or_returns_is_named_even_if_it_cannot_be_unpickled():
    class OutOfRange(Exception):
        def __init__(self, name, value):
            super().__init__(f"{name} is out of range: {value}")

    def raising(solution):
        raise OutOfRange("mass", 7)

    with pytest.raises(RuntimeError, match="OutOfRange: mass is out of range: 7"):
        pv.ensemble("square", [3], 1, measure=raising)
    with pytest.raises(ValueError, match=r"measure returns.*OutOfRange"):
        pv.ensemble("square", [3], 1, measure=lambda s: {"odd": OutOfRange("mass", 7)})
