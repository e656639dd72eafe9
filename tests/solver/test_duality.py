"""Duality checks the solver bond by bond, on lattices far too large for any other reference."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from reference import TIES, bonds_of

import pottsviz as pv
from pottsviz.analysis.proofs.duality import dual_of, dual_optima


def optima_of(graph, ties):
    return dual_optima(graph, pv.solve(graph, ties=ties).labels, ties)


@pytest.mark.parametrize(
    ("w1", "w2", "disorder", "has_ties"),
    [
        ("1/6", "5/6", "bimodal", True),
        ("1/3", "2/3", "bimodal", True),
        ("0.21", "0.82", "bimodal", None),
        ("0", "1", "bimodal", True),
        ("-0.2", "1.2", "bimodal", False),
        ("0", "1", "uniform", None),
        ("-0.5", "1.5", "uniform", None),
    ],
)
def test_the_duals_optimum_fills_exactly_the_gaps(w1, w2, disorder, has_ties):
    graph = pv.lattice("square", 256, w1=w1, w2=w2, disorder=disorder, seed=3)
    finest, coarsest = (optima_of(graph, ties) for ties in TIES)
    for optima in (finest, coarsest):
        assert 0.1 < optima.held.mean() < 0.9
        assert np.array_equal(optima.held, ~optima.dual_held)
    if has_ties is not None:  # with ties, one rule on both lattices does not fit
        assert (finest.held == coarsest.dual_held).any() == has_ties


@pytest.mark.parametrize("seed", range(4))
def test_a_set_and_the_duals_of_its_gaps_differ_in_f_by_a_constant(seed):
    graph = pv.lattice("square", 2 + seed, w1=-1, w2=2, disorder="uniform", seed=seed)
    dual, dice = dual_of(graph), np.random.default_rng(seed)

    def f(whole, chosen):
        bonds = [bond for bond, is_in in zip(bonds_of(whole), chosen, strict=True) if is_in]
        part = nx.empty_graph(whole.n_sites)
        part.add_edges_from(bond[:2] for bond in bonds)
        return nx.number_connected_components(part) + sum(bond[2] for bond in bonds)

    constant = graph.n_sites - 1 - Fraction(int(dual.weights.sum()), dual.denominator)
    for _ in range(50):
        chosen = dice.random(len(graph.bonds)) < dice.random()
        assert f(graph, chosen) - f(dual, ~chosen) == constant


def test_a_wrong_optimum_shows_as_mismatches():
    graph = pv.lattice("square", 8, seed=6)
    all_alone = dual_optima(graph, np.arange(graph.n_sites), "finest")
    assert all_alone.mismatches.sum() == optima_of(graph, "finest").held.sum() > 0
