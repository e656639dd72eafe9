"""The samples, and each kind of file as the library that is known for it writes it."""

import gzip
import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import pottsviz as pv
from pottsviz import read_graph
from pottsviz.io.graphs.graph_file import read_source

INPUTS = Path(__file__).parents[2] / "data" / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text())
BONDS = [(0, 1, 0.8), (1, 2, 1 / 3), (0, 2, 0.7), (2, 3, 1e-5), (3, 4, -2.0), (4, 5, 1.25)]
WEIGHTS = ["4/5", "1/3", "7/10", "1/100000", "-2", "5/4"]
NAMINGS = {
    "numbers": lambda site: site,
    "words": lambda site: f"Zoë#{site}",
    "tuples": lambda site: divmod(site, 2),
    "nested": lambda site: ((np.int64(site), "a b"), 1),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "graph"


def assert_reads_back(path, name=str):
    graph = read_source(path).graph
    found = [
        (sorted(graph.names[end] for end in bond), Fraction(int(weight), graph.denominator))
        for bond, weight in zip(graph.bonds, graph.weights, strict=True)
    ]
    expected = [
        (sorted(str(name(end)) for end in bond[:2]), Fraction(weight))
        for bond, weight in zip(BONDS, WEIGHTS, strict=True)
    ]
    assert sorted(found) == sorted(expected)
    assert graph.n_sites == 6
    return graph


def network(name=int, number=float, kind=nx.Graph, **attributes):
    graph = kind()
    for tail, head, weight in BONDS:
        graph.add_edge(name(tail), name(head), **attributes, weight=number(weight))
    return graph


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_samples(case):
    if "error_mentions" in case:
        with pytest.raises(ValueError, match=f"{case['file']}: .*{case['error_mentions']}"):
            read_source(INPUTS / case["file"])
        return
    graph = read_source(INPUTS / case["file"]).graph
    solution = pv.solve(graph)
    sizes = np.bincount(solution.labels)
    found = graph.n_sites, str(solution.value), len(sizes), sizes.max()
    assert found == (case["sites"], case["value"], case["clusters"], case["largest"])


def test_only_read_graph_warns():
    assert read_graph(str(INPUTS / "plain.csv")).notices == ()
    with pytest.warns(pv.Notice, match="both directions") as warned:
        graph = read_graph(INPUTS / "both_directions.txt")
    assert warned[0].filename == __file__
    assert read_source(INPUTS / "both_directions.txt").graph.notices == graph.notices


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ", ", ";"])
@pytest.mark.parametrize("comments", ["# ", "#", ""])
def test_numpy(path, delimiter, comments):
    header = delimiter.join(["weight", "i", "j"])
    np.savetxt(path, np.roll(BONDS, 1, 1), delimiter=delimiter, header=header, comments=comments)
    assert assert_reads_back(path).names == tuple("012345")
    np.savetxt(path, BONDS, delimiter=delimiter, header="Sample 3, at T = 0\nsecond try")
    assert assert_reads_back(path).notices == ()


@pytest.mark.parametrize("naming", ["numbers", "words", "tuples"])
@pytest.mark.parametrize("columns", [None, ["source", "target", "weight"], ["who", "whom", "J"]])
@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize(
    "options",
    [{}, {"sep": "\t"}, {"sep": ";", "decimal": ","}, {"quoting": 1}, {"header": False}],
    ids=str,
)
def test_pandas(path, naming, columns, index, options):
    name = NAMINGS[naming]
    table = pd.DataFrame([(name(a), name(b), weight) for a, b, weight in BONDS], columns=columns)
    table.to_csv(path, index=index, **options)
    assert_reads_back(path, name)


@pytest.mark.parametrize("naming", NAMINGS)
@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("number", [float, np.float64])
def test_networkx_edge_lists(path, naming, delimiter, number):
    name = NAMINGS[naming]
    nx.write_weighted_edgelist(network(name, number), path, delimiter=delimiter)
    assert_reads_back(path, name)
    nx.write_edgelist(network(name, number), path, delimiter=delimiter)
    assert assert_reads_back(path, name).notices == ()
    others = {"note": "it's {a}, #1; 'weight': 9", "more": {"weight": [1, 2]}, "at": object()}
    nx.write_edgelist(network(name, number, **others), path, delimiter=delimiter)
    assert_reads_back(path, name)


def test_networkx_fractions_and_empty_dicts(path):
    nx.write_edgelist(network(number=lambda w: Fraction(w).limit_denominator()), path)
    assert_reads_back(path)
    nx.write_edgelist(nx.path_graph(3), path)
    with pytest.warns(pv.Notice, match="no weights"):
        assert read_graph(path).weights.tolist() == [1, 1]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_networkx_graphml_and_gml(path, write, kind):
    def name(site):
        return f'<Zoë> & "{site}"'

    graph = network(name, lambda weight: int(weight) if weight == -2 else weight, kind, hue="red")
    for site, node in enumerate(graph):
        graph.nodes[node].update(x=site / 2, y=-site)
    write(graph, path)
    assert assert_reads_back(path, name).coordinates[3].tolist() == [1.5, -3]


@pytest.mark.parametrize("form", [scipy.sparse.coo_array, np.array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_scipy(tmp_path, form, symmetry):
    scipy.io.mmwrite(tmp_path / "a.mtx", form(nx.to_numpy_array(network())), symmetry=symmetry)
    graph = assert_reads_back(tmp_path / "a.mtx", lambda site: site + 1)
    assert bool(graph.notices) == (symmetry == "general")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(path, encoding, newline):
    name = NAMINGS["words"]
    lines = [f"{name(tail)}\t{name(head)}\t{weight}" for tail, head, weight in BONDS]
    path.write_bytes(newline.join(lines).encode(encoding))
    assert bool(assert_reads_back(path, name).notices) == (encoding == "cp1252")


def test_a_name_in_two_encodings_is_one_site(path):
    path.write_bytes("Zoë,a,1\n".encode() + "Zoë,b,1\n".encode("cp1252"))
    with pytest.warns(pv.Notice, match="Line 2 is not UTF-8"):
        assert read_graph(path).names == ("Zoë", "a", "b")


def test_gzip(tmp_path, monkeypatch):
    nx.write_gml(network(), tmp_path / "a.gml.gz")
    assert_reads_back(tmp_path / "a.gml.gz")
    (tmp_path / "b.gz").write_bytes(gzip.compress(b"0 1 1\n" * 10_000))
    monkeypatch.setattr("pottsviz.io.core.limits.MOST_BYTES", 1000)
    with pytest.raises(ValueError, match="too large"):
        read_source(tmp_path / "b.gz")


def test_a_path_that_gives_no_text_is_a_value_error(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(2**27 + 1)
    (tmp_path / "picture").write_bytes(bytes(range(256)))
    causes = {"absent": "does not exist", "": "folder", "huge": "128 MiB", "picture": "not a text"}
    for name, cause in causes.items():
        with pytest.raises(ValueError, match=cause):
            read_graph(tmp_path / name)


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_graphml, nx.write_gml])
def test_progress_rises_and_can_cancel(path, write):
    class Cancelled(BaseException):
        """Raised from a progress callback, to stop a read."""

    def cancel_midway(share):
        if 0 < share < 0.7:
            raise Cancelled

    write(nx.path_graph(8000), path)
    shares = []
    read_source(path, shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    with pytest.raises(Cancelled):
        read_source(path, cancel_midway)
