"""What one crossing does to the scores of a lattice and of its dual."""

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.analysis.proofs.duality import dual_of, dual_optima, swap_at
from pottsviz.analysis.proofs.scores import scored
from pottsviz.model.graph import bond_weight


@pytest.mark.parametrize(
    "weights", [{}, {"w1": "0.24", "w2": "0.96"}, {"w1": "0.1", "w2": "1", "disorder": "uniform"}]
)
def test_both_gain_the_same_at_every_crossing_and_just_one_has_a_loop_there(weights):
    graph = pv.lattice("square", 8, seed=6, **weights)
    optima, cases = dual_optima(graph, pv.solve(graph).labels, "finest"), set()
    for bond in range(len(graph.bonds)):
        own, dual = swap_at(graph, optima, bond)
        weight, sign = bond_weight(graph, bond), -1 if optima.held[bond] else 1
        assert (sign * own.weight, sign * dual.weight) == (weight, weight - 1)
        assert own.gain == dual.gain <= 0
        cases.add((sign * own.clusters, sign * dual.clusters))
    assert cases == {(0, 1), (-1, 0)}


def test_every_term_of_z_has_a_partner_in_the_dual_up_to_one_power_of_q():
    graph = pv.lattice("square", 3, disorder="uniform")
    dual, differences = dual_of(graph), set()
    for bonds in np.random.default_rng(1).random((200, len(graph.bonds))) < 0.5:
        differences.add(scored(graph, bonds).value - scored(dual, ~bonds).value)
    assert len(differences) == 1
