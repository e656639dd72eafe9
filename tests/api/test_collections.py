"""The collections of numpy, pandas and networkx mean what their owners think, or say otherwise."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import pottsviz as pv
from pottsviz.analysis.ensembles.ensemble import ensemble_of
from pottsviz.drawing.export.plan import film_plan, size_of
from pottsviz.model.recipe import Recipe

pytestmark = [
    pytest.mark.filterwarnings("error::pottsviz.Notice"),
    pytest.mark.filterwarnings("ignore:the matrix subclass"),
]
BONDS, WEIGHTS, NAMES = [[0, 1], [1, 2], [0, 2]], [1, 2, 3], ("a", "b", "c")
POINTS = [[0, 1], [2, 3], [4, 5]]
TABLE = pd.DataFrame(BONDS, columns=["i", "j"])
PLACES = pd.DataFrame(POINTS, columns=["x", "y"])
SHUFFLE = [2, 0, 1]
BY_PAIR = pd.Series(WEIGHTS, pd.MultiIndex.from_frame(TABLE))


def masked(values):
    array = np.ma.array(values)
    array[1] = np.ma.masked
    return array


def graph(**changes):
    given = {"bonds": BONDS, "weights": WEIGHTS, "names": NAMES, "coordinates": POINTS} | changes
    return pv.Graph(3, **given)


def assert_is_the_graph(found):
    assert (found.bonds.tolist(), found.weights.tolist()) == (BONDS, WEIGHTS)
    assert (found.names, found.coordinates.tolist()) == (NAMES, POINTS)


@pytest.mark.parametrize(
    ("argument", "make"),
    [
        ("bonds", lambda: TABLE.convert_dtypes()),
        ("bonds", lambda: TABLE.astype("category")),
        ("bonds", lambda: BY_PAIR.index),
        ("bonds", lambda: pd.Series(map(tuple, BONDS))),
        ("bonds", lambda: np.array(BONDS, dtype=object)),
        ("bonds", lambda: np.ma.array(BONDS)),
        ("bonds", lambda: np.matrix(BONDS)),
        ("bonds", lambda: dict.fromkeys(map(tuple, BONDS))),
        ("bonds", lambda: iter(BONDS)),
        ("weights", lambda: pd.Series(WEIGHTS, dtype="Int64")),
        ("weights", lambda: pd.Series(WEIGHTS, dtype="Float32")),
        ("weights", lambda: pd.Series(WEIGHTS, dtype="category")),
        ("weights", lambda: pd.Series(WEIGHTS, [3, 7, 9])),
        ("weights", lambda: pd.DataFrame({5: WEIGHTS})),
        ("weights", lambda: pd.Index(WEIGHTS)),
        ("weights", lambda: BY_PAIR.iloc[SHUFFLE]),
        ("weights", lambda: np.matrix(WEIGHTS)),
        ("weights", lambda: np.ma.array(WEIGHTS)),
        ("weights", lambda: iter(WEIGHTS)),
        ("names", lambda: "abc"),
        ("names", lambda: {2: "c", 0: "a", 1: "b"}),
        ("names", lambda: {"c": 2, "a": 0, "b": 1}),
        ("names", lambda: nx.path_graph(NAMES).nodes),
        ("names", lambda: pd.DataFrame({"name": NAMES})),
        ("names", lambda: pd.Series(NAMES, dtype="category")),
        ("names", lambda: pd.Index(NAMES)),
        ("coordinates", lambda: {"c": (4, 5), "a": (0, 1), "b": (2, 3)}),
        ("coordinates", lambda: {2: (4, 5), 0: (0, 1), 1: (2, 3)}),
        ("coordinates", lambda: PLACES.set_axis(list(NAMES)).iloc[SHUFFLE]),
        ("coordinates", lambda: PLACES[["y", "x"]]),
        ("coordinates", lambda: PLACES.convert_dtypes()),
        ("coordinates", lambda: iter(POINTS)),
    ],
)
def test_a_graph_reads(argument, make):
    assert_is_the_graph(graph(**{argument: make()}))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bonds": TABLE, "weights": pd.Series(WEIGHTS)[SHUFFLE]}, "labels were followed"),
        ({"bonds": TABLE, "weights": pd.Series(WEIGHTS, [4, 5, 6])}, "by position"),
        ({"weights": pd.Series(WEIGHTS, SHUFFLE)}, "by position"),
        ({"names": pd.Series(NAMES)[SHUFFLE]}, "labels were followed"),
        ({"coordinates": PLACES.iloc[SHUFFLE]}, "labels were followed"),
        ({"coordinates": PLACES.set_axis(list("pqr"))}, "by position"),
    ],
)
def test_a_graph_says_how_it_read(changes, message):
    with pytest.warns(pv.Notice, match=message):
        assert_is_the_graph(graph(**changes))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bonds": masked(BONDS)}, "entry 1 of bonds is masked"),
        ({"bonds": TABLE.convert_dtypes().mask(TABLE == 2)}, "none missing"),
        ({"bonds": np.array(BONDS, dtype=bool)}, "pairs of site numbers"),
        ({"bonds": sparse.eye(3)}, "sparse matrix"),
        ({"weights": masked(WEIGHTS)}, "entry 1 of weights is masked"),
        ({"weights": pd.Series([1, None, 3], dtype="Int64")}, "bond 1"),
        ({"weights": pd.DataFrame(np.ones((3, 3)))}, "one column"),
        ({"weights": frozenset(WEIGHTS)}, "frozenset"),
        ({"weights": dict(enumerate(WEIGHTS))}, "dict"),
        ({"names": masked(NAMES)}, "masked"),
        ({"names": pd.Series(["a", None, "c"])}, "missing"),
        ({"names": 3}, "names must be a list"),
        ({"coordinates": masked(POINTS)}, "masked"),
        ({"coordinates": PLACES.convert_dtypes().mask(PLACES == 2)}, "finite pair"),
        ({"coordinates": set(map(tuple, POINTS))}, "set"),
        ({"coordinates": dict(zip("abz", POINTS, strict=True))}, "each site's name"),
    ],
)
def test_a_graph_refuses(changes, message):
    with pytest.raises(ValueError, match=message):
        graph(**changes)


def test_columns_of_one_sorted_table_stay_together():
    table = TABLE.assign(w=WEIGHTS).set_axis(SHUFFLE)
    assert_is_the_graph(graph(bonds=table[["i", "j"]], weights=table.w))


def test_sets_get_a_notice_where_their_order_matters():
    bonds = set(map(tuple, BONDS))
    assert graph(bonds=bonds, weights=np.ones(3, dtype=bool)).weights.tolist() == [1, 1, 1]
    for changes in ({"bonds": bonds}, {"names": set(NAMES)}):
        with pytest.warns(pv.Notice, match="are a set"):
            graph(**changes)


def pair_and_loner(a, b, c):
    network = nx.Graph([(a, b, {"weight": 1.5})])
    network.add_node(c, m=3)
    return network


NETWORK = pair_and_loner(*NAMES)


@pytest.mark.parametrize(
    ("network", "values"),
    [
        (NETWORK, pd.Series({"c": 3, "a": 1, "b": 1})),
        (NETWORK, pd.Series({"c": 3}, dtype="Int64")),
        (NETWORK, pd.DataFrame({"m": {"c": 3, "a": 1, "b": 1}})),
        (NETWORK, pd.Series([1, 1, 3])),
        (NETWORK, NETWORK.nodes(data="m", default=1)),
        (NETWORK, (value for value in (1, 1, 3))),
        (NETWORK, np.matrix([1, 1, 3])),
        (pv.Graph(3, [(0, 1)], [1.5]), pd.Series([3, 1, 1], SHUFFLE)),
        (pv.Graph(3, [(0, 1)], [1.5], names=[7, 8, 9]), pd.Series({9: 3, 7: 1, 8: 1})),
    ],
)
def test_site_values_go_by_their_labels(network, values):
    assert pv.solve(network, site_values=values).value == Fraction(11, 2)


def test_site_values_that_could_mean_two_things():
    with pytest.warns(pv.Notice, match="labels were followed"):
        assert pv.solve(pair_and_loner(2, 1, 0), site_values=pd.Series([3, 1, 1])).value == 5.5
    with pytest.warns(pv.Notice, match="by position"):
        assert pv.solve(NETWORK, site_values=pd.Series([1, 1, 3], [4, 6, 9])).value == 5.5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"site_values": pd.Series(WEIGHTS, list("abz"))}, "'z', which is not a site"),
        ({"site_values": pd.Series(WEIGHTS, list("aba"))}, "'a' twice"),
        ({"site_values": pd.Series([1, None, 3], list(NAMES), dtype="Int64")}, "site 1"),
        ({"site_values": masked(WEIGHTS)}, "masked"),
        ({"site_values": frozenset(WEIGHTS)}, "list of 3"),
        ({"site_values": NETWORK.nodes}, "one number for each site"),
        ({"order": masked(SHUFFLE)}, "masked"),
        ({"order": set(SHUFFLE)}, "not a set"),
        ({"order": ["a", (0, 1), "a"]}, "each site"),
    ],
)
def test_solve_refuses(arguments, message):
    with pytest.raises(ValueError, match=message):
        pv.solve(NETWORK, **arguments)


@pytest.mark.parametrize(
    "order",
    [
        pd.Series(SHUFFLE, dtype="Int64"),
        np.array(SHUFFLE, dtype=object),
        iter(SHUFFLE),
        pd.Index(list("cab")),
        nx.path_graph("cab").nodes,
    ],
)
def test_orders(order):
    assert pv.solve(NETWORK, order=order).order.tolist() == SHUFFLE


def test_an_order_that_could_be_nodes_or_numbers():
    with pytest.warns(pv.Notice, match="read as site numbers"):
        assert pv.solve(pair_and_loner(2, 1, 0), order=SHUFFLE).order.tolist() == SHUFFLE


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(("back", "message", "value"), [(0.6, "once", "2"), (0.61, "add", "2.21")])
def test_opposite_arcs_always_get_a_notice(kind, back, message, value):
    network = kind([("a", "b", {"weight": 0.6}), ("b", "a", {"weight": back})])
    with pytest.warns(pv.Notice, match=message):
        assert pv.solve(network).value == Fraction(value)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_every_class_of_networkx_and_its_views(kind):
    network = kind([(0, 1, {"weight": 1.5}), (1, 2, {"weight": np.True_})])
    assert pv.solve(network).value == 3.5 and pv.solve(network.subgraph([0, 1])).value == 2.5


def samples_by_size(sizes, samples):
    return ensemble_of(Recipe(), sizes, samples, "finest").samples


@pytest.mark.parametrize(
    ("sizes", "samples"),
    [
        ([4, 8], {8: 2, 4: 5}),
        ({4, 8}, pd.Series({8: 2, 4: 5})),
        (pd.Series([4, 8]), pd.Series([2, 5], [1, 0])),
        (pd.Index([4, 8]), pd.Series([5, 2], dtype="Int64")),
        (pd.DataFrame({3: [4, 8]}), np.matrix([5, 2])),
        (iter([4, 8]), {4: 5, 8: 2}.values()),
    ],
)
def test_samples_go_with_their_sizes(sizes, samples):
    assert samples_by_size(sizes, samples) == {4: 5, 8: 2}


@pytest.mark.parametrize(
    ("sizes", "samples", "message"),
    [
        ([4, 8], {4: 5, 16: 2}, "labelled"),
        ([4, 8], {5, 2}, "set"),
        ({4, 8}, [5, 2], "set"),
        ([4, 4], [5, 2], "twice"),
        (masked([4, 8]), 2, "masked"),
    ],
)
def test_samples_that_cannot_be_paired(sizes, samples, message):
    with pytest.raises(ValueError, match=message):
        samples_by_size(sizes, samples)


@pytest.mark.parametrize("kind", [np.array, pd.Series, pd.Index])
def test_pixels_steps_and_sweep_take_arrays(kind):
    assert size_of(kind([640, 480])) == (640, 480)
    for steps, sweep in ((kind([2, 5]), None), (None, kind([0.9, 1.1]))):
        as_tuples = (None if each is None else tuple(each) for each in (steps, sweep))
        expected = film_plan(9, None, *as_tuples, None, None)
        assert film_plan(9, None, steps, sweep, None, None) == expected
    for unclear in ({640, 480}, masked([640, 480])):
        with pytest.raises(ValueError, match="must be"):
            size_of(unclear)


@pytest.mark.parametrize("kind", [pd.Index, pd.Series, np.array, tuple])
def test_the_names_of_columns_may_be_any_sequence(kind, tmp_path):
    (tmp_path / "a.txt").write_text("0.5 a b\n")
    graph = pv.read_graph(tmp_path / "a.txt", columns=kind(["weight", "source", "target"]))
    assert (graph.names, graph.weights.tolist(), graph.denominator) == (("a", "b"), [1], 2)
