"""Files that can be mistaken for others: each is read rightly, or refused with a way to settle it."""

import bz2
import json
import lzma

import numpy as np
import pytest
from reference import DATA, bonds_of
from scipy import sparse

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.io.graphs.graph_file import read_source

FOLDER = DATA / "misread"
CYCLE = "".join(f"{(site - 2) % 6 + 1} {site % 6 + 1}\n" for site in range(1, 7))
BOTH_WAYS = "".join(f"{a} {b} 0.6\n{b} {a} 0.6\n" for a, b in ("12", "23", "34", "41"))


def graphml(default, body):
    return f'<graphml><key id="n" attr.name="name"/><graph edgedefault="{default}">{body}</graph></graphml>'


PAIR = '<node id="a"/><node id="b"/><edge source="a" target="b"/><edge source="b" target="a"/>'
PORT = (
    '<node id="n0"><data key="n">Ann</data><port name="p"><data key="n">left</data></port></node>'
)
# The text, the columns that the user names, and its bonds.
READ = [
    (",,0\na,b,0.5\nb,c,1", None, "a-b:1/2 b-c:1"),
    ("row,col,0\n1,2,0.5\n2,3,1", None, "1-2:1/2 2-3:1"),
    ("a,b,0\nc,d,0.5", None, "a-b:0 c-d:1/2"),
    ("i1 j1 i2 j2 w\n0 0 0 1 2\n0 1.0 1 1 3", None, "(0, 0)-(0, 1):2 (0, 1)-(1, 1):3"),
    ("from_x,from_y,to_x,to_y\n0,0,0,1", None, "(0, 0)-(0, 1):1"),
    ("x1,y1,x2,y2,node1,node2\n0,0,0,1,a,b", None, "a-b:1"),
    ("node1,node2,group1,group2,w\na,b,x,y,2\nb,c,y,y,3", None, "a-b:2 b-c:3"),
    ("0 1 2 0.5\n1 2 3 0.25\n2 1 3 1", None, "1-2:1/2 2-3:1/4 1-3:1"),
    ("0 1 2\n1 2 2\n2 3 1\n3 4 2\n4 5 1\n5 0 2", None, "0-1:2 1-2:2 2-3:1 3-4:2 4-5:1 5-0:2"),
    ("1 hub 2\n2 hub 0.5", "source,target,weight", "1-hub:2 2-hub:1/2"),
    ("source,target,when\na,b,1082040960\nb,c,1082040999", None, "a-b:1 b-c:1"),
    ("1 2 1082040960\n2 3 1082040961", "source target weight", "1-2:1082040960 2-3:1082040961"),
    ("% sym positive\n1 2 3 1082040960\n2 1 3 1082040961", None, "1-2:3 2-1:3"),
    ("% asym unweighted\n1 2\n2 1", None, "1-2:1"),
    ("0 1 0.800000012\n1 2 0.333333343\n0 2 0.5", None, "0-1:4/5 1-2:1/3 0-2:1/2"),
    ("0 1 0x1.999999999999ap-1", None, "0-1:4/5"),
    (graphml("undirected", PAIR), None, "a-b:1 b-a:1"),
    (graphml("directed", PAIR), None, "a-b:1"),
    (graphml("undirected", PORT + '<edge source="n0" target="n0"/>'), None, "Ann-Ann:1"),
    ("133 147 2 7\n133 126 2 7", "source,target,p,q", "133-147:1 133-126:1"),
    ("a binds b\nc binds a", ["source", "-", "target"], "a-b:1 c-a:1"),
    ("w,x,y,x,y\n2,0,0,0,1", "weight,source,source,target,target", "(0, 0)-(0, 1):2"),
]
UNCLEAR = {
    "layer1,node1,layer2,node2\n1,a,1,b\n2,a,2,b": "both 'layer1' and 'node1'",
    "1 pp 2\n2 pp 3\n1 pp 3": "relation",
    "gene,effect,partner,score\na,up,b,1\nb,up,c,2": "relation",
    "0 1 5 7\n1 2 9 7\n2 3 5 9\n3 4 8 1": "could number the rows",
    "id,parent,length\n1,0,0.5\n2,1,0.25\n3,1,2": "could number the rows",
    "".join(f"{site} {(site + 1) % 7} {(site + 2) % 7}\n" for site in range(7)): "adjacency list",
    f"6 6\n{CYCLE}": "METIS",
}


@pytest.fixture
def read(tmp_path):
    def read(text, columns=None, name="graph"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        graph = read_source(tmp_path / name, columns=columns).graph
        return " ".join(f"{graph.names[a]}-{graph.names[b]}:{w}" for a, b, w in bonds_of(graph))

    return read


@pytest.mark.parametrize(
    "case", json.loads((FOLDER / "expected.json").read_text()), ids=lambda case: case["file"]
)
def test_samples(case, capsys):
    expected = dict(case)
    status = main(
        ["scan" if "breakpoints" in case else "solve", str(FOLDER / expected.pop("file")), "--json"]
    )
    out, err = capsys.readouterr()
    said, excuse = (
        err.lower().partition(case["file"])[2] if status else err,
        expected.pop("or_error_mentions", None),
    )
    if status:
        assert excuse and excuse in said
    else:
        assert expected.pop("notice_mentions", "") in said
        assert {key: json.loads(out)[key] for key in expected} == expected


@pytest.mark.parametrize(("text", "columns", "bonds"), READ)
def test_a_kind_is_read(read, text, columns, bonds):
    assert read(text, columns) == bonds


@pytest.mark.parametrize("text", UNCLEAR)
def test_what_can_mean_two_things_is_refused_with_a_way_out(read, text):
    with pytest.raises(ValueError, match=f"{UNCLEAR[text]}.*--columns"):
        read(text)


@pytest.mark.parametrize("stray", ["1 3 0.6", "1 3 0.6\n3 1 0.7"])
def test_a_nearly_symmetric_list_is_not_doubled(read, stray):
    with pytest.raises(ValueError, match=r"nearly symmetric, but 1 – 3 with weight 0\.6"):
        read(BOTH_WAYS + stray)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("source,weight", "a target"),
        ("source,target,wieght", "did you mean"),
        ("source,target,x,weight", "only 3"),
        (3, "names in order"),
    ],
)
def test_mistakes_in_columns(read, columns, message):
    with pytest.raises(ValueError, match=message):
        read("1 2 3\n2 3 4", columns)


def test_columns_on_the_command_line(tmp_path, capsys):
    (tmp_path / "a.eta").write_text("1 2 2 7\n1 3 2 7\n")
    assert main(["solve", str(tmp_path / "a.eta"), "--columns", "source,target,p,q", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["bonds"] == 2


def test_packed_files_open_and_messages_name_the_cause(read, tmp_path):
    assert {read(packer.compress(b"a b 2")) for packer in (bz2, lzma)} == {"a-b:2"}
    with pytest.raises(ValueError, match="bzip2 file is damaged"):
        read(bz2.compress(b"a b 2")[:-9])
    sparse.save_npz(tmp_path / "m.npz", sparse.csr_array(np.eye(2)))
    with pytest.raises(ValueError, match="sparse matrix from scipy"):
        pv.read_graph(tmp_path / "m.npz")
    igraph = type("Graph", (), {"__module__": "igraph", "to_networkx": None, "is_directed": None})
    with pytest.raises(ValueError, match=r"not igraph\.Graph: convert it with its to_networkx"):
        pv.solve(igraph())
