import hashlib
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import LATTICE_CASES, SMALL_CASES, TIES, bonds_of, enumerated, graph_of, small_graphs

import pottsviz as pv

ORDERS = ["rows", "squares", "blocks", "random", "fastest"]


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("case", SMALL_CASES, ids=lambda case: case["name"])
def test_small_cases(case, ties):
    solution = pv.solve(graph_of(case["sites"], case["bonds"]), ties=ties)
    assert solution.value == Fraction(case["value"])
    assert solution.labels.tolist() == case[ties]


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("case", LATTICE_CASES, ids=lambda case: f"{case['size']}-{case['w1']}")
def test_lattice_cases(case, ties):
    recipe = {name: case[name] for name in ("w1", "w2", "seed", "periodic")}
    solution = pv.solve(pv.lattice("square", case["size"], **recipe), ties=ties)
    sizes = np.bincount(solution.labels)
    assert solution.value == Fraction(case["value"])
    assert case[ties] == {
        "clusters": len(sizes),
        "largest": sizes.max(),
        "sha256": hashlib.sha256(solution.labels.astype("<i8").tobytes()).hexdigest(),
    }


@settings(max_examples=300)
@given(small_graphs())
def test_agrees_with_enumeration(graph):
    value, labels = enumerated(*graph)
    for ties in TIES:
        solution = pv.solve(graph_of(*graph), ties)
        assert (solution.value, solution.labels.tolist()) == (value, labels[ties])


@settings(max_examples=150)
@given(small_graphs(6), st.sampled_from(TIES), st.data())
def test_history_holds_the_optimum_of_the_sites_so_far(graph, ties, data):
    sites, bonds = graph
    order = data.draw(st.permutations(range(sites)))
    solution = pv.solve(graph_of(*graph), ties, order=order)
    assert solution.labels_at(0).tolist() == [-1] * sites
    for k in range(1, sites + 1):
        place = {site: i for i, site in enumerate(sorted(order[:k]))}
        induced = [(place[a], place[b], w) for a, b, w in bonds if a in place and b in place]
        labels = enumerated(k, induced)[1][ties]
        expected = [labels[place[site]] if site in place else -1 for site in range(sites)]
        assert solution.labels_at(k).tolist() == expected


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize(
    ("kind", "size", "w1", "w2"),
    [
        ("square", 45, "1/5", "4/5"),
        ("triangular", 21, "0.1", "0.55"),
        ("honeycomb", 14, "0.4", "0.9"),
        ("cubic", 9, "0.1", "0.55"),
    ],
)
def test_order_changes_no_label(kind, size, w1, w2, ties):
    graph = pv.lattice(kind, size, w1=w1, w2=w2, periodic=True)
    first, *others = (pv.solve(graph, ties, order=order).labels for order in ORDERS)
    assert 1 < first.max() < graph.n_sites - 1
    assert all(np.array_equal(first, other) for other in others)


def test_growing_squares_pass_through_every_smaller_lattice():
    graph = pv.lattice("square", 9, w1="0.3", w2="0.9")
    solution = pv.solve(graph, order="squares")
    for side in range(1, 10):
        corner = [y * 9 + x for y in range(side) for x in range(side)]
        inside = [
            (corner.index(a), corner.index(b), w)
            for a, b, w in bonds_of(graph)
            if a in corner and b in corner
        ]
        smaller = pv.solve(graph_of(side**2, inside))
        assert solution.labels_at(side**2)[corner].tolist() == smaller.labels.tolist()


@pytest.mark.parametrize("disorder", ["bimodal", "uniform"])
@pytest.mark.parametrize("size", [2, 7, 40])
def test_planar_duality(size, disorder):
    graph = pv.lattice("square", size, w1="1/4", w2="4/5", seed=size, disorder=disorder)
    outside = (size - 1) ** 2

    def face(x, y):
        return y * (size - 1) + x if 0 <= x < size - 1 and 0 <= y < size - 1 else outside

    dual = []
    for a, b, weight in bonds_of(graph):
        y, x = divmod(a, size)
        dual.append((face(x, y), face(x, y - 1) if b == a + 1 else face(x - 1, y), 1 - weight))
    expected = (
        graph.n_sites - 1 - sum(w for _, _, w in dual) + pv.solve(graph_of(outside + 1, dual)).value
    )
    assert pv.solve(graph).value == expected


def test_a_clean_torus_jumps_from_empty_to_full():
    tie, nudge = Fraction(143, 288), Fraction(1, 288_000)

    def clusters(weight, ties):
        torus = pv.lattice("square", 12, w1=weight, w2=weight, periodic=True)
        return pv.solve(torus, ties).labels.max() + 1

    assert [clusters(tie - nudge, "coarsest"), clusters(tie, "finest")] == [144, 144]
    assert [clusters(tie, "coarsest"), clusters(tie + nudge, "finest")] == [1, 1]


def test_huge_weights_stay_exact():
    solution = pv.solve(pv.Graph(4, [(0, 1), (1, 2), (2, 3)], ["1e30", "1/3", -(10**25)]))
    assert solution.value == 10**30 + 3
    assert solution.labels.tolist() == [0, 0, 1, 2]
    assert pv.solve(pv.Graph(2, [(0, 1)] * 4, np.full(4, 2**62))).value == 2**64 + 1


def test_networkx_graphs():
    network = nx.MultiGraph(
        [("a", "b", {"weight": 0.6}), ("a", "b", {"weight": "3/5"}), ("b", "c", {"weight": 0.5})]
    )
    solution = pv.solve(network)
    assert (solution.value, solution.labels.tolist()) == (Fraction(16, 5), [0, 0, 1])
    assert solution.graph.names == ("a", "b", "c")
    assert pv.solve(nx.cycle_graph(5)).value == 6
    with pytest.warns(pv.Notice, match="both directions"):
        assert pv.solve(nx.cycle_graph(5).to_directed()).value == 6
    with pytest.warns(pv.Notice, match='1 of 2 edges have no "weight"'):
        pv.solve(nx.Graph([(0, 1, {"weight": 2}), (1, 2)]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda graph: pv.solve(graph, "best"), "ties must be one of finest, coarsest"),
        (lambda graph: pv.solve(graph, order="spiral"), "order must be one of"),
        (lambda graph: pv.solve(graph, order=[0, 0, 1, 2]), "each site from 0 to 3 once"),
        (lambda graph: pv.solve(graph).labels_at(5), "from 0 to 4"),
        (lambda graph: pv.solve(graph).step(0), "from 1 to 4"),
        (lambda graph: pv.solve([(0, 1)]), "not list"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call(pv.lattice("square", 2))
