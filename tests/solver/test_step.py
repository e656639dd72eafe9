import math
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import TIES, bonds_of, graph_of, small_graphs

import pottsviz as pv
from pottsviz.solver.step import recover_step


def networkx_cut(network, ties):
    """Return the minimum cut and W. Whole capacities keep networkx exact."""
    capacities = nx.get_edge_attributes(network, "capacity")
    unit = math.lcm(*(capacity.denominator for capacity in capacities.values()))
    network = network.copy()
    nx.set_edge_attributes(
        network, {arc: int(c * unit) for arc, c in capacities.items()}, "capacity"
    )
    # networkx gives the largest source side, so the smallest comes from the reversed network.
    if ties == "coarsest":
        value, (side, _) = nx.minimum_cut(network, "s", "t")
    else:
        value, (_, side) = nx.minimum_cut(network.reverse(), "t", "s")
    return Fraction(value, unit), side - {"s"}


def check_every_step(graph, ties, order):
    solution = pv.solve(graph, ties, order=order)
    for k in range(1, graph.n_sites + 1):
        step = solution.step(k)
        assert (step.cut, step.W) == networkx_cut(step.N, ties)
        assert step.cut == step.b + step.K + 1


@settings(max_examples=100)
@given(small_graphs(), st.sampled_from(TIES))
def test_cuts_agree_with_networkx_on_any_graph(graph, ties):
    check_every_step(graph_of(*graph), ties, "random")


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("order", ["rows", "squares", "blocks", "random"])
def test_cuts_agree_with_networkx_on_a_lattice(order, ties):
    check_every_step(
        pv.lattice("square", 6, w1="1/6", w2="5/6", seed=3, periodic=True), ties, order
    )


@given(small_graphs(6))
def test_the_cut_identity_holds_for_every_set(graph):
    solution = pv.solve(graph_of(*graph), order="rows")
    for step in map(solution.step, range(1, graph[0] + 1)):
        others = set(step.H) - {step.u}
        for chosen in (c for size in range(len(others) + 1) for c in combinations(others, size)):
            nodes = {step.u, *chosen}
            b = len(nodes) - 1 - sum(w for *_, w in step.H.subgraph(nodes).edges(data="weight"))
            leaving = nx.edge_boundary(step.N, {"s", *nodes}, data="capacity")
            assert sum(capacity for *_, capacity in leaving) == b + step.K + 1


def test_h_sums_the_bonds_between_clusters():
    graph = pv.lattice("square", 6, seed=305)
    solution = pv.solve(graph, order="rows")
    first_site = [
        solution.labels_at(20).tolist().index(label) for label in solution.labels_at(20)[:20]
    ] + [20]
    expected = {}
    for a, b, weight in bonds_of(graph):
        if b <= 20 and first_site[a] != first_site[b]:
            edge = frozenset((first_site[a], first_site[b]))
            expected[edge] = expected.get(edge, 0) + weight
    step = solution.step(21)
    assert {frozenset((a, b)): w for a, b, w in step.H.edges(data="weight")} == expected
    assert all(step.N.nodes[v]["p"] == step.H.degree(v, "weight") / 2 for v in step.H)
    assert (step.u, step.W, step.b) == (20, {6, 18, 19, 20}, Fraction(-2, 5))
    assert step.N.edges["s", 20] == {}


def test_a_part_of_h_has_the_same_w():
    graph = pv.lattice("square", 12, w1="1/3", w2="2/3", periodic=True)
    solution = pv.solve(graph, order="rows")
    for site in range(20, 144):
        nearby = np.argsort(np.abs(np.arange(144) - site), kind="stable")
        part = recover_step(solution._history, site, nearby, limit=5)
        whole = solution.step(site + 1)
        assert (part.merging.sum(), part.shrunk.b(part.merging)) == (len(whole.W), whole.b)
        assert part.network.cut_capacity(part.merging) == whole.b + part.network.offset + 1
        assert len(part.shrunk) <= len(whole.W) + 4


def test_the_answers_for_lecturers():
    step = pv.solve(pv.lattice("square", 6, seed=305), order="rows").step(21)
    u, j, p, q = 20, 6, 18, 19
    prices = [
        len(nodes) - 1 - sum(w for *_, w in step.H.subgraph(nodes).edges(data="weight"))
        for nodes in ({u, j}, {u, j, q}, {u, j, p, q})
    ]
    assert prices == [Fraction(1, 5), Fraction(1, 5), Fraction(-2, 5)]
    assert (step.N.nodes[j]["p"], step.K) == (Fraction(7, 5), Fraction(2, 5))
    assert pv.hierarchy(nx.cycle_graph(9)).breakpoints == [Fraction(8, 9)]


def test_the_weight_inside_clusters_is_known_after_every_step():
    draw = np.random.RandomState(4).randint
    for _ in range(40):  # with loops, parallel bonds and weights below 0
        graph = pv.Graph(9, draw(9, size=(20, 2)), draw(-2, 8, 20), 10)
        history = pv.solve(graph, order="random")._history
        for k in range(10):
            tails, heads = history.labels_at(k)[graph.bonds].T
            inside = (tails == heads) & (tails >= 0) & (graph.weights > 0)
            assert history.weight_inside(k) * graph.denominator == graph.weights[inside].sum()
