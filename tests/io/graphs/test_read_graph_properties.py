"""Whatever the bytes, a reader gives a graph or one clear line."""

import csv
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pottsviz as pv
from pottsviz.io.graphs.graph_file import ENDINGS, read_source
from pottsviz.model.common_denominator import over_one_denominator

INPUTS = Path(__file__).parents[2] / "data" / "inputs"
SAMPLES = sorted(path for path in INPUTS.rglob("*") if path.suffix in ENDINGS)
PIECES = [
    *" \t\n\r,;|\"'#%()[]{}<>&:=-./\\\0",
    *("0", "1", "2", "7", "0.5", "1e400", "9" * 30, "NA", "²", "é", "null", "sep=", "0,1,2\n"),
    *("source", "target", "weight", "a", "b", "graph [", "node [ id ", "{'weight': ", "\n\n"),
]
pieces = st.lists(st.sampled_from(PIECES), max_size=40).map("".join).map(str.encode)
edits = st.tuples(st.integers(0, 5000), st.integers(0, 12), st.sampled_from(["", *PIECES]))

# Python's own messages, which would mean that a reader fell over.
LEAKS = ("invalid literal", "could not convert", "unpack (", "zip()", "empty sequence", "codec")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("graphs")


def assert_graph_or_clear_error(path, content):
    path.write_bytes(content)
    try:
        graph = read_source(path).graph
    except ValueError as error:
        message = str(error)
        assert message.startswith(f"{path}: ")
        assert len(message.splitlines()) == 1
        assert len(message) < len(str(path)) + 300
        assert not [leak for leak in LEAKS if leak in message]
    else:
        assert isinstance(graph, pv.Graph)
        assert graph.bonds.shape == (len(graph.weights), 2)
        assert graph.bonds.max(initial=0) < graph.n_sites


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
@settings(max_examples=20)
@given(changes=st.lists(edits, min_size=1, max_size=4))
def test_damaged_samples(folder, sample, changes):
    content = sample.read_bytes()
    for place, length, piece in changes:
        place %= len(content) + 1
        content = content[:place] + piece.encode() + content[place + length :]
    assert_graph_or_clear_error(folder / sample.name, content)


@settings(max_examples=200)
@given(content=st.binary(max_size=60) | pieces, ending=st.sampled_from([".txt", ".gml"]))
def test_noise(folder, content, ending):
    assert_graph_or_clear_error(folder / f"noise{ending}", content)


@given(
    field=st.sampled_from(sorted(json.loads((INPUTS / "partition_v1.json").read_text()))),
    value=st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
        lambda inner: st.lists(inner) | st.dictionaries(st.sampled_from(["recipe", "p"]), inner),
        max_leaves=6,
    ),
)
def test_any_value_in_a_partition(folder, field, value):
    data = json.loads((INPUTS / "partition_v1.json").read_text()) | {field: value}
    assert_graph_or_clear_error(folder / "partition.json", json.dumps(data).encode())


weight_texts = st.one_of(
    st.decimals(-(10**7), 10**7, places=9).map(str),
    st.decimals(-2, 2, places=11).map(str),
    st.floats(-2000, 2000).map(repr),
    st.fractions(0, 2, max_denominator=12).map(str),
    st.sampled_from(["0", "1e-400", "1e30", "0.0000000005", "0.0000000015"]),
)


@given(texts=st.lists(weight_texts, min_size=1, max_size=12))
def test_weights_are_those_that_a_graph_makes_of_the_same_texts(folder, texts):
    (folder / "weights").write_text("".join(f"a b {text}\n" for text in texts))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pottsviz.model.common_denominator._PROBE", 2)
        graph = read_source(folder / "weights").graph
    expected = over_one_denominator(texts)
    assert graph.weights.tolist() == expected.numerators.tolist()
    assert graph.denominator == expected.denominator


names = st.text("ab1 ,;|'\"#()[]{}=é", min_size=1, max_size=6).map(lambda text: f"x{text}".strip())


@settings(max_examples=200)
@given(
    bonds=st.lists(st.tuples(names, names), min_size=1, max_size=5), mark=st.sampled_from(",;\t")
)
def test_names_come_through_any_csv(folder, bonds, mark):
    with (folder / "names").open("w", encoding="utf-8", newline="") as file:
        rows = [(*bond, weight) for weight, bond in enumerate(bonds)]
        csv.writer(file, delimiter=mark).writerows([("source", "target", "weight"), *rows])
    graph = read_source(folder / "names").graph
    assert [(graph.names[tail], graph.names[head]) for tail, head in graph.bonds] == bonds
