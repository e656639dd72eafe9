"""Objects that PottsViz 1.1.0 pickled still load, and behave as fresh ones do."""

import pickle

import networkx as nx
import numpy as np
import pytest
from reference import DATA

import pottsviz as pv

LATTICE = pv.lattice("square", 4, w1="1/6", w2="5/6", seed=3, periodic=True)


@pytest.fixture
def old():
    return pickle.loads((DATA / "public_classes_v1.1.pickle").read_bytes())


def outcome(optimum):
    return optimum.value, optimum.labels.tolist(), optimum.clusters


def test_graphs(old):
    assert outcome(pv.solve(old["lattice"])) == outcome(pv.solve(LATTICE))
    assert old["graph"].weights.tolist() == [20, 20, 21] and old["graph"].denominator == 30
    assert pv.solve(old["graph"]).clusters == [{"a", "b", "c"}]


def test_solutions_and_their_steps(old):
    fresh = pv.solve(LATTICE, order="rows")
    assert outcome(old["solution"]) == outcome(fresh)
    assert outcome(old["valued"]) == outcome(pv.solve(LATTICE, site_values={0: 0}))
    assert outcome(old["of_networkx"]) == outcome(pv.solve(nx.path_graph("xyz"), "coarsest"))
    expected = fresh.step(11)
    for step in (old["step"], old["solution"].step(11)):
        assert (step.u, step.W, step.b, step.cut) == (
            expected.u,
            expected.W,
            expected.b,
            expected.cut,
        )
        assert nx.utils.graphs_equal(step.N, expected.N)


def test_a_hierarchy_and_its_optimum(old):
    fresh = pv.hierarchy(LATTICE)
    assert old["hierarchy"].breakpoints == fresh.breakpoints
    assert outcome(old["hierarchy"].at("0.9")) == outcome(fresh.at("0.9"))
    assert outcome(old["optimum"]) == outcome(fresh.at("1.1"))
    np.testing.assert_equal(old["hierarchy"].curves, fresh.curves)


def test_a_simulation_goes_on_where_it_was(old):
    fresh = pv.Simulation(LATTICE, 8, seed=2)
    fresh.run(3)
    np.testing.assert_equal(old["simulation"].run(5), fresh.run(5))
    np.testing.assert_equal(old["simulation"].spins, fresh.spins)


def test_an_ensemble(old):
    fresh = pv.ensemble("square", [3, 4], 2, workers=1, scan=True)
    assert (old["samples"].rows, old["samples"].summary) == (fresh.rows, fresh.summary)
