import math
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import given
from reference import bonds_of, graph_of, small_graphs

import pottsviz as pv
from pottsviz.analysis.proofs.diagrams import Diagrams, bonds_in


@pytest.mark.parametrize("q", [2, 3])
@pytest.mark.parametrize(
    "graph",
    [
        pv.lattice("square", 3, seed=5),
        pv.lattice("square", 2, periodic=True, w1=-1, w2="3/2"),
        pv.lattice("square", 1, periodic=True),
    ],
    ids=repr,
)
def test_z_equals_the_sum_over_spins(graph, q):
    couplings = [(a, b, math.log(1 + q ** float(w))) for a, b, w in bonds_of(graph)]
    z = sum(
        math.exp(sum(k for a, b, k in couplings if spins[a] == spins[b]))
        for spins in product(range(q), repeat=graph.n_sites)
    )
    diagrams = Diagrams(graph)
    assert q ** (diagrams.best + diagrams.excess(q)) == pytest.approx(z, rel=1e-11)
    assert sum(diagrams.share(chosen, q) for chosen in range(len(diagrams))) == pytest.approx(1)


@given(small_graphs(3))
def test_values_and_optima(graph):
    sites, bonds = graph
    diagrams, values = Diagrams(graph_of(*graph)), []
    for chosen in range(2 ** len(bonds)):
        network = nx.empty_graph(sites)
        network.add_edges_from(bonds[k][:2] for k in bonds_in(chosen))
        values.append(
            nx.number_connected_components(network) + sum(bonds[k][2] for k in bonds_in(chosen))
        )
    assert [diagrams.value(chosen) for chosen in diagrams.ranking] == sorted(values, reverse=True)
    assert (diagrams.best, diagrams.optima) == (
        pv.solve(graph_of(*graph)).value,
        values.count(max(values)),
    )


def test_the_optima_take_all_of_z_at_huge_q():
    diagrams = Diagrams(pv.lattice("square", 2, w1="3/4", w2="3/4"))
    assert (diagrams.best, diagrams.optima) == (Fraction(4), 2)
    assert diagrams.share(0, 1e300) == pytest.approx(1 / 2)
    assert diagrams.excess(1e300) == pytest.approx(math.log(2, 1e300))
