import csv
import io
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pottsviz as pv
from pottsviz.io.graphs.graph_file import read_source
from pottsviz.io.graphs.graph_json import graph_from_json, graph_to_json
from pottsviz.io.graphs.partition_file import PARTITION_KINDS, write_partition
from pottsviz.model.graph import recipe_of, scaled
from pottsviz.model.lattices import site_positions
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem

INPUTS = Path(__file__).parents[2] / "data" / "inputs"
WITH_BONDS = pytest.mark.parametrize("ending", [".json", ".npz", ".graphml"])
NAMES = ["Zoë", "=1+1", "<b>x</b>", 'a, "b"', "007"]


def team(names=NAMES):
    """A triangle at a tie, a pair of mirrored parallel bonds, a loop and a lone site."""
    return pv.Graph(
        5,
        [(0, 1), (1, 2), (2, 0), (2, 3), (3, 2), (3, 3)],
        ["2/3", "2/3", "2/3", "0.1", "0.1", "-1/7"],
        names=names,
        coordinates=[(0, 0), (1, 0), (0.1, 1 / 3), (-2, 1e-20), (5, 5)],
    )


def save(folder, ending, graph=None, ties="coarsest"):
    path = folder / f"partition{ending}"
    write_partition(pv.solve(graph or team(), ties), path)
    return path


def assert_same(graph, other):
    assert (graph.n_sites, graph.names) == (other.n_sites, other.names)
    assert graph.bonds.tolist() == other.bonds.tolist()
    assert (graph.weights.tolist(), graph.denominator) == (
        other.weights.tolist(),
        other.denominator,
    )


@WITH_BONDS
def test_a_partition_opens_again_to_the_same_result(tmp_path, ending):
    graph, ties, recipe = read_source(save(tmp_path, ending))
    assert_same(graph, team())
    assert graph.coordinates.tolist() == team().coordinates.tolist()
    assert (ties, recipe, graph.notices) == ("coarsest", None, ())
    assert pv.solve(graph, ties).labels.tolist() == [0, 0, 0, 1, 2]


@WITH_BONDS
def test_version_1_files_still_open(ending):
    graph, ties, _ = read_source(INPUTS / f"partition_v1{ending}")
    assert_same(graph, team())
    assert graph.coordinates.tolist() == team().coordinates.tolist()
    assert ties == "coarsest"


def test_the_csv_is_as_in_version_1(tmp_path):
    assert save(tmp_path, ".csv").read_bytes() == (INPUTS / "partition_v1.csv").read_bytes()


@WITH_BONDS
@pytest.mark.parametrize(
    "graph",
    [
        pv.Graph(3, [(0, 1), (1, 2)], ["1e400", "-1/3"]),
        pv.Graph(2, [(0, 1)], [2**53 + 1]),
        scaled(pv.Graph(3, [(0, 1), (1, 2)], ["0.123456789", "1/2"]), Fraction(999983, 1000003)),
        pv.Graph(1, [], []),
        pv.Graph(2, [(0, 1), (1, 0)], [0.5, 0.5], names=["10", "9"]),
        pv.Graph(2, [(0, 1)], [0.5], names=["0", "1"]),
    ],
    ids=["huge", "past floats", "fine", "no bonds", "mirrored", "named by number"],
)
def test_nothing_is_rounded_merged_or_reordered(tmp_path, ending, graph):
    back = read_source(save(tmp_path, ending, graph)).graph
    assert_same(back, graph)
    assert back.coordinates is None
    assert back.notices == ()


@WITH_BONDS
@given(names=st.lists(st.text(st.characters(), max_size=4), min_size=5, max_size=5))
def test_any_names_come_back(tmp_path_factory, ending, names):
    path = save(tmp_path_factory.getbasetemp(), ending, team(names))
    assert read_source(path).graph.names == tuple(names)


@WITH_BONDS
def test_awkward_names_come_back(tmp_path, ending):
    names = ["a\x00", "a\x01", "\ud800\ufeff", " two\r\nlines\t", "]]>&amp;"]
    assert read_source(save(tmp_path, ending, team(names))).graph.names == tuple(names)


@WITH_BONDS
@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb", "cubic"])
def test_an_unedited_lattice_comes_back_as_its_recipe(tmp_path, ending, kind):
    problem = Problem(Recipe(kind, 2, periodic=True, seed=5), scale=Fraction(7, 6))
    path = tmp_path / f"lattice{ending}"
    write_partition(problem.solve(), path, problem)
    source = read_source(path)
    assert source.recipe == problem.recipe
    assert pv.solve(source.graph).value == problem.solve().value


@WITH_BONDS
def test_an_edited_lattice_keeps_its_shape_but_is_not_its_recipe(tmp_path, ending):
    problem = Problem(Recipe("cubic", 2), edits=((3, Fraction(9, 7)),))
    path = tmp_path / f"lattice{ending}"
    write_partition(problem.solve(), path, problem)
    source = read_source(path)
    assert source.recipe is None
    assert recipe_of(source.graph).bonds_key == problem.source.bonds_key
    assert_same(source.graph, problem.sample())


def test_parameters_are_written_only_if_they_give_the_weights(tmp_path):
    lattice = pv.lattice("square", 3, seed=4)
    parameters = json.loads(save(tmp_path, ".json", lattice).read_text())["parameters"]
    assert Recipe(**parameters["recipe"]) == Recipe(size=3, seed=4)
    doubled = save(tmp_path, ".json", scaled(lattice, Fraction(2)))
    assert json.loads(doubled.read_text())["parameters"] == {}


def test_pandas_reads_the_csv(tmp_path):
    table = pd.read_csv(save(tmp_path, ".csv"), dtype={"site": str})
    assert list(table) == ["site", "x", "y", "cluster"]
    assert table["site"].tolist() == ["Zoë", "'=1+1", "<b>x</b>", 'a, "b"', "007"]
    assert table["cluster"].tolist() == [0, 0, 0, 1, 2]
    assert np.allclose(table[["x", "y"]], team().coordinates)


def test_the_csv_has_as_many_coordinates_as_the_graph(tmp_path):
    cube = pd.read_csv(save(tmp_path, ".csv", pv.lattice("cubic", 3)))
    assert np.array_equal(cube[["x", "y", "z"]], site_positions(Recipe("cubic", 3)))
    bare = save(tmp_path, ".csv", pv.Graph(2, [(0, 1)], [2]))
    assert bare.read_text() == "site,cluster\n0,0\n1,0\n"


def test_no_name_in_the_csv_is_a_formula(tmp_path):
    formulas = ["=A1", "+1+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", " =1", "-"]
    harmless = ["-1", "-0.5", "a=b", "a\nb"]
    graph = pv.Graph(12, [], [], names=formulas + harmless)
    with save(tmp_path, ".csv", graph).open(newline="") as file:
        names = [row["site"] for row in csv.DictReader(file)]
    assert names == [f"'{name}" for name in formulas] + harmless


@pytest.mark.parametrize("graph", [team(), pv.lattice("cubic", 2), pv.Graph(2, [(0, 1)], [2])])
def test_the_csv_is_not_taken_for_a_graph(tmp_path, graph):
    with pytest.raises(ValueError, match="holds no bonds"):
        read_source(save(tmp_path, ".csv", graph))


def test_json_and_numpy_read_their_formats(tmp_path):
    from_json = json.loads(save(tmp_path, ".json").read_text())
    with np.load(save(tmp_path, ".npz"), allow_pickle=False) as arrays:
        from_numpy = {name: arrays[name].tolist() for name in arrays}
    for data in (from_json, from_numpy):
        assert data["labels"] == [0, 0, 0, 1, 2]
        assert data["names"] == NAMES
        assert data["bonds"][2] == [2, 0]
        assert Fraction(data["weights"][2], data["denominator"]) == Fraction(2, 3)
        assert (data["value"], data["ties"], data["clusters"]) == ("5", "coarsest", 3)
        assert (data["format_version"], data["pottsviz_version"]) == (1, pv.__version__)


def test_networkx_reads_the_graphml(tmp_path):
    network = nx.read_graphml(save(tmp_path, ".graphml"))
    assert dict(network.nodes(data="cluster")) == dict(zip(NAMES, [0, 0, 0, 1, 2], strict=True))
    assert network["Zoë"]["=1+1"][0] == {"weight": 2 / 3, "exact_weight": "2/3"}
    assert network.nodes["007"]["x"] == 5
    assert network.graph["value"] == "5"
    assert network.number_of_edges() == 6


def test_a_weight_changed_in_another_program_wins(tmp_path):
    path = save(tmp_path, ".graphml", pv.lattice("square", 2))
    network = nx.read_graphml(path)
    nx.set_edge_attributes(network, 0.25, "weight")
    nx.write_graphml(network, path)
    graph, _, recipe = read_source(path)
    assert (graph.weights.tolist(), graph.denominator, recipe) == ([1] * 4, 4, None)
    assert "changed" in graph.notices[0]


def rewrite_npz(path, **changes):
    with np.load(path) as arrays:
        fields = dict(arrays)
    np.savez(path, **fields | changes)


@WITH_BONDS
def test_a_newer_format_asks_for_an_upgrade(tmp_path, ending):
    path = save(tmp_path, ending)
    if ending == ".npz":
        rewrite_npz(path, format_version=2)
    else:
        content = path.read_bytes().replace(b'format_version": 1', b'format_version": 2')
        path.write_bytes(content.replace(b'format_version">1', b'format_version">2'))
    with pytest.raises(ValueError, match=r"format version 2.*upgrade"):
        read_source(path)


def test_pickles_are_not_loaded(tmp_path):
    path = save(tmp_path, ".npz")
    rewrite_npz(path, weights=np.array([Fraction(1, 2)] * 6))
    with pytest.raises(ValueError, match="pickled"):
        read_source(path)


@pytest.mark.parametrize(("kind", "shape"), [("<i8", (10**14,)), ("<i8", (10**12, 0))])
def test_an_array_that_claims_a_huge_shape_is_refused(tmp_path, kind, shape):
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        header, {"descr": kind, "fortran_order": False, "shape": shape}
    )
    with zipfile.ZipFile(tmp_path / "huge.npz", "w") as archive:
        archive.writestr("bonds.npy", header.getvalue())
    with pytest.raises(ValueError, match=r"damaged|too large"):
        read_source(tmp_path / "huge.npz")


def test_an_archive_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    np.savez_compressed(tmp_path / "packed.npz", bonds=np.zeros(10**5))
    monkeypatch.setattr("pottsviz.io.core.limits.MOST_BYTES", 10**5)
    with pytest.raises(ValueError, match="too large"):
        read_source(tmp_path / "packed.npz")


@pytest.mark.parametrize("ending", PARTITION_KINDS)
def test_a_failed_write_leaves_the_earlier_file(tmp_path, monkeypatch, ending):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = save(tmp_path, ending.upper())
    earlier = path.read_bytes()
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(OSError, match="earlier file is unchanged"):
        save(tmp_path, ending.upper(), ties="finest")
    assert path.read_bytes() == earlier
    assert list(tmp_path.iterdir()) == [path]


def test_an_unknown_ending_lists_the_known_ones(tmp_path):
    with pytest.raises(ValueError, match=r"\.csv, \.json, \.npz, \.graphml"):
        save(tmp_path, ".xlsx")


def test_a_graph_survives_json():
    graph = scaled(team(), Fraction(1, 3**50))
    assert_same(graph_from_json(json.loads(json.dumps(graph_to_json(graph)))), graph)


@pytest.mark.parametrize(
    "change",
    [
        {"sites": 10**9},
        {"sites": True},
        {"sites": 3},
        {"bonds": [[0, 1.5]] * 6},
        {"bonds": [[0, 10**30]] * 6},
        {"bonds": "01"},
        {"weights": [0.5] * 6},
        {"weights": [1]},
        {"denominator": 0},
        {"names": [1, 2, 3, 4, 5]},
        {"coordinates": [[0, 10**400]] * 5},
        {"coordinates": [[0, float("nan")]] * 5},
        {"lattice": {"size": 4096}},
        {"lattice": {"colour": "red"}},
    ],
    ids=lambda change: next(iter(change)),
)
def test_wrong_json_values_are_refused(change):
    with pytest.raises(ValueError, match=r"site|bond|weight|denominator|names|coordinate|lattice"):
        graph_from_json(graph_to_json(team()) | change)


@pytest.mark.parametrize("scale", ["1", "7/5", "0"])
def test_the_parameters_lead_from_the_users_graph_to_the_saved_weights(scale, tmp_path):
    graph = pv.Graph(3, [(0, 1), (1, 2)], ["1/2", "1/3"])
    problem = Problem(graph, edits=((1, Fraction(2)),), scale=Fraction(scale))
    write_partition(problem.result(), tmp_path / "a.json", problem)
    parameters = json.loads((tmp_path / "a.json").read_text())["parameters"]
    weights = dict(enumerate(["1/2", "1/3"])) | dict(parameters["edits"])
    saved = pv.read_graph(tmp_path / "a.json")
    assert [Fraction(int(each), saved.denominator) for each in saved.weights] == [
        Fraction(weight) * Fraction(parameters["scale"]) for weight in weights.values()
    ]
