"""Small files, each with the graph, the notice or the error that it must give."""

import re
from fractions import Fraction

import pytest

from pottsviz.io.graphs.graph_file import read_source

NUMBERED = "1-2:4/5 2-3:1/2 1-3:2"
NAMED = "Ann-Bo:4/5 Bo-Cy:1/2 Ann-Cy:2"
BANNER = "%%MatrixMarket matrix "


def graphml(body, keys='<key id="w" for="edge" attr.name="weight"/>'):
    return f'<graphml xmlns:y="urn:y">{keys}\n<graph>\n{body}</graph></graphml>'


# The text, its bonds, and words of its notices (none: there must be no notice).
GRAPHS = {
    "R write.table": ('"from" "to" "w"\n"1" "Ann" "Bo" 0.8\n"2" "Bo" "Cy" 0.5\n"3" "Ann" "Cy" 2', NAMED, ""),
    "R matrix": ('"V1" "V2" "V3"\n"1" 1 2 0.8\n"2" 2 3 0.5\n"3" 1 3 2', NUMBERED, "'V3'"),
    "R subset": ("from to weight\n4 1 2 0.8\n7 2 3 0.5\n9 1 3 2", NUMBERED, "row names"),
    "R no weights": ('"V1" "V2"\n"1" 5 6\n"2" 6 7', "5-6:1 6-7:1", "row names"),
    "R write.csv": ('"","from","to","weight"\n"1",1,2,0.8\n"2",2,3,0.5\n"3",1,3,2', NUMBERED, ""),
    "R write.csv2": ('"";"a";"b";"w"\n"1";1;2;0,8\n"2";2;3;0,5\n"3";1;3;2', NUMBERED, ""),
    "R 1e+05": ("1e+05 2 0.5\n2 100001 1e-04", "100000-2:1/2 2-100001:1/10000", ""),
    "R quotes": ('"A \\"B\\"" "C D" 0.5', 'A "B"-C D:1/2', ""),
    "Fortran D": ("    1    2  0.8000D+00\n    2    3  5.0d-1\n    1    3  2.", NUMBERED, ""),
    "Fortran full": (" 9981000-0.50\n10001001 0.25\n   1   2 1.00", "998-1000:-1/2 1000-1001:1/4 1-2:1", ""),
    "count of bonds": ("  3\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "count"),
    "count of both": ("3 3\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "count"),
    "count with comment": ("3 3 ! n, m\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "count"),
    "count of lone sites": ("5 3\n1 2 .8\n2 3 .5\n1 3 2", f"{NUMBERED} 4 5", "5 sites"),
    "count as wide as a bond": ("3 3 3\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "count"),
    "count without weights": ("3 3\n0 1\n1 2\n0 2", "0-1:1 1-2:1 0-2:1", "count"),
    "count or bond": ("3 2\n1 2\n1 3", "3-2:1 1-2:1 1-3:1", "read as a bond"),
    "sep line": ("sep=;\nAnn;Bo;0,8\nBo;Cy;0,5\nAnn;Cy;2", NAMED, ""),
    "quoted decimal commas": ('Ann,Bo,"0,8"\nBo,Cy,"0,5"\nAnn,Cy,2', NAMED, ""),
    "blanks and decimal commas": ("Ann Bo 0,8\nBo Cy 0,5\nAnn Cy 2", NAMED, ""),
    "maybe thousands": ("a;b;1,250", "a-b:5/4", "thousands"),
    "empty rows and columns": (",,,,\n,Ann,Bo,,0.8\n\n,Bo,Cy,,0.5\n,,,,\n,Ann,Cy,,2", NAMED, ""),
    "titles": ("My bonds\nDate,2020\n\nWeight (eV),To,From\n0.8,2,1\n0.5,3,2\n2,3,1", NUMBERED, "title"),
    "title and no header": ("Bonds of sample 3\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "title"),
    "title as wide as a bond": ("Couplings sample 3\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "title"),
    "title of two numbers": ("L = 3, seed = 7\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "title"),
    "header with spaces": ("site 1 site 2 weight\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "title"),
    "other words": ("Kraft;Person A;Person B\n0,8;Ann;Bo\n0,5;Bo;Cy\n2;Ann;Cy", NAMED, "Kraft"),
    "capital J": ("i j J\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, "'J'"),
    "J first": ("J i j\n8 1 2\n5 2 3", "1-2:8 2-3:5", "'J'"),
    "J first in a comment": ("# J i j\n.8 1 2\n.5 2 3\n2 1 3", NUMBERED, "'J'"),
    "a sentence in a comment": ("# edges with weight\n1 2 .8\n2 3 .5\n1 3 2", NUMBERED, ""),
    "weight first in a sentence": ("# weight is last\n1 2 8\n2 3 5", "1-2:8 2-3:5", "third"),
    "x, y, z": ("x,y,z\n1,2,3\n2,3,4", "1-2:3 2-3:4", "'z'"),
    "weight with no title": ("from to\n1 2 .8\n2 3 .5\n3 4 2", "1-2:4/5 2-3:1/2 3-4:2", "untitled"),
    "Gephi": ("Source,Target,Type,Id,Label,Weight\n1,2,Undirected,0,,0.8", "1-2:4/5", ""),
    "a year is no weight": ("source,target,year\na,b,1999", "a-b:1", "'year'"),
    "header twice": ("from,to\nAnn,Bo\nfrom,to\nBo,Cy", "Ann-Bo:1 Bo-Cy:1", "again"),
    "header or bond": ("who,whom\nAnn,Bo", "who-whom:1 Ann-Bo:1", "If it is a header"),
    "sites like titles": ("a b\nb c", "a-b:1 b-c:1", "no weights"),
    "sites like numbered titles": ("n1,n2\nn3,n4", "n1-n2:1 n3-n4:1", "no weights"),
    "sites called source and target": ("source target 2\nsource a 1", "source-target:2 source-a:1", ""),
    "0,1,2 as a bond": ("0,1,2\n1,2,3\n0,2,1\n2,3,1", "0-1:2 1-2:3 0-2:1 2-3:1", "pandas"),
    "comments": ("% a\n1 2 .8 # b, c\n  # 9 9 9\n2 3 .5 ! d\n// e\n1 3 2 #f", NUMBERED, ""),
    "comment after a dict": ("a b {'weight': 2} # c\nb c {'weight': 1} ", "a-b:2 b-c:1", ""),
    "comments in CSV": ("# a\n1,2,.8 # b, c\n2,3,.5\n1,3,2", NUMBERED, ""),
    "a bond commented out": ("1 2 .8\n#3 4 1\n2 3 .5\n1 3 2", NUMBERED, "Line 2"),
    "hashtags": ("#a,#b,0.5\n#b,c,1", "#a-#b:1/2 #b-c:1", "begin with #"),
    "mixed blanks": ("1 2\t.8\n2\t3\t.5\n1  3 2", NUMBERED, ""),
    "tabs that align": ("Ann\tBo\t\t0.8\nBo\t\tCy\t\t0.5\nAnn\tCy\t2", NAMED, ""),
    "padded commas": ('"Ann" ,\tBo ,\t0.8\nBo,\tCy,\t0.5\nAnn,\tCy,\t2', NAMED, ""),
    "spaces in names": ("Room 1,Room 2\nRoom 2,Room 3", "Room 1-Room 2:1 Room 2-Room 3:1", "no weights"),
    "commas in names": ("Li, A\tNg, B\t0.5", "Li, A-Ng, B:1/2", ""),
    "007 and 7": ("007 7 0.5", "007-7:1/2", "different sites"),
    "NA as a name": ("NA,ZA,1\nZA,BW,1", "NA-ZA:1 ZA-BW:1", "'NA'"),
    "some repeats": ("1 2 .5\n2 1 .5\n2 3 1\n3 3 1", "1-2:1/2 2-1:1/2 2-3:1 3-3:1", "parallel"),
    "pattern": (f"{BANNER}coordinate pattern symmetric\n3 3 1\n2 1", "2-1:1 3", "no weights"),
    "diagonal": (f"{BANNER}array integer symmetric\n2 2\n3\n1\n0", "1-1:3 2-1:1", "loops"),
    "GML repeats": (
        'graph [ node [ id 1 label "A&amp;B" ] # note\n node [ id 2 label "[c]" ]'
        + " edge [ source 1 target 2 weight 0.5 value 9 ]" * 2 + "]",
        "A&B-[c]:1/2 A&B-[c]:1/2",
        "parallel",
    ),
    "GML shared labels": ('graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]', "1 2", "share"),
    "GraphML other attribute": (
        graphml('<node id="a"/><edge source="a" target="a"><data key="cost">3</data></edge>'),
        "a-a:1",
        "'cost'",
    ),
}  # fmt: skip

ERRORS = {
    "1 2\n2 3 .5\n1 3 2": "line 1: the weight is missing",
    "a b\nb c .5\na c 2": "line 1: the weight is missing",
    "1 2\n2 3\n1 3 2": "line 1: the weight is missing",
    "a,b,NA\nc,d,1\ne,f,2": "line 1: the weight must be",
    "a,b,heavy\nb,c,1\na,c,2": "line 1: the weight must be",
    "a,b,0.8x\nc,d,1\ne,f,2": "line 1: the weight must be",
    "a b 1\nsource target w\nb c 2\nc d 1": "line 2: the weight must be",
    "1 2 *****\n2 3 1": "line 1: the weight must be",
    "source,target,weight\n\n1,2,": "line 3: the weight is missing",
    '"from" "to" "w"\n"1" 1 2 1\n"2" 2 3 NA': "line 3: the weight must be",
    '"from" "to" "w"\n"1" 1 2 1\n"2" 2 3\n"3" 1 3 1': "line 3",
    "1,2,1\n2,NA,1\n3,4,1": "line 2: a site is missing",
    'a,"b\nb",1\nc,d,inf': "line 3: the weight must be",
    'a,b,1\nb,"c,1\nc,d,1': "line 2: a quote",
    "a;b;0,5\nb;c;1.250": "line 2: .*decimal mark",
    "source,target,weight\n1,2,0,8\n1,3,0,5": "line 2: there are 4 columns",
    "a b 1\nAna María b 1\nb c 1": "line 2: there are 4 columns",
    "7 8 2 7\n7 9 2 7\n8 9 1 5": "line 1: there are 4 columns and no header",
    "0.8 1 2\n0.5 2 3": "line 1: '0.8' looks like a weight",
    "source,target,cost,length\n1,2,3,4": "line 1: any of 'cost', 'length'",
    "5\n1 2 1\n2 3 1": "line 1: this count does not match",
    "999999999999 2\n1 2 1\n2 3 1": "too large",
    "0 .5 1\n.5 0 2\n1 2 0": "adjacency matrix",
    "0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0": "adjacency matrix",
    ",a,b\na,0,1\nb,1,0": "adjacency matrix",
    ",0,1,2\n0,0,1,1\n1,1,0,1\n2,1,1,0": "adjacency matrix",
    "a\nb\n": "line 1: a bond needs two sites",
    "# nothing\n": "empty",
    "source,target,weight\n": "empty",
    "0 1 {'weight': 1}\n1 2 {}": "line 2: the weight is missing",
    "0 1 {'weight': 1+1}": "line 1: the weight must be",
    "0 1 1e999999999": "line 1: the weight must have an exponent",
    "*Vertices 2\n*Edges\n1 2": "Pajek",
    '{"format": "pottsviz-scene"}': "a scene and not a graph",
    '{"nodes": []}': "not a partition",
    f"{BANNER}coordinate real general\n9999999999 9999999999 1\n1 2 1": "line 2: .*too large",
    f"{BANNER}array real general\n99999 99999\n1": "line 2: .*too large",
    f"{BANNER}coordinate real general\n2 3 0": "line 2: .*square",
    f"{BANNER}coordinate real general\n2 2 2\n1 2 1": "line 2: .*has only 1",
    f"{BANNER}coordinate real general\n2 2 1\n0 1 1": "line 3: the bond goes to '0'",
    f"{BANNER}coordinate real general\n2 2 1\n2 1": "line 3: the weight is missing",
    f"{BANNER}coordinate complex general\n2 2 0": "line 1: .*'complex'",
    "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]": "line 2: the bond goes to '2'",
    "graph [ node [ id 1 ]\nnode [ id 1 ] ]": "line 2: there is already",
    "graph [ node [ id 1 ]\nedge [ source 1 target 1 value 1 ]\nedge [ source 1 target 1 ] ]": "line 3",
    "graph [\nnode [ id 1 ]": "line 2: the file ends",
    graphml('<node id="a"/>\n<edge source="a" target="a"><data key="w">NaN</data></edge>'): "line 4",
    graphml("<hyperedge/>"): "line 3: a hyperedge",
    graphml("<node>"): "line 3: the node has no id",
    graphml('<node id="a">'): "line 3: the XML is damaged",
    '<!DOCTYPE g [<!ENTITY a "b">]>' + graphml('<node id="&a;"/>'): "entities are not allowed",
    '<?xml version="1.0"?><gexf/>': "not GraphML",
}  # fmt: skip


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "graph").write_bytes(text.encode(encoding))
        return read_source(tmp_path / "graph").graph

    return read


def spelled(graph):
    """Write each bond as tail-head:weight, and then the sites that have none."""
    names = graph.names
    bonds = [
        f"{names[tail]}-{names[head]}:{Fraction(int(weight), graph.denominator)}"
        for (tail, head), weight in zip(graph.bonds, graph.weights, strict=True)
    ]
    return " ".join(bonds + [name for site, name in enumerate(names) if site not in graph.bonds])


@pytest.mark.parametrize("form", GRAPHS)
def test_a_form_gives_its_graph(read, form):
    text, bonds, notice = GRAPHS[form]
    graph = read(text)
    assert spelled(graph) == bonds
    assert notice in " ".join(graph.notices) if notice else graph.notices == ()


@pytest.mark.parametrize("text", ERRORS)
def test_a_mistake_names_the_file_and_its_cause(read, tmp_path, text):
    with pytest.raises(ValueError, match=f"^{re.escape(str(tmp_path))}.*{ERRORS[text]}"):
        read(text)


def test_whole_numbers_are_sorted_and_other_names_come_as_they_appear(read):
    assert read("10 9 1\n-1 100 1").names == ("-1", "9", "10", "100")
    assert read("10 9 1\nb a 1").names == ("10", "9", "b", "a")
    graph = read("graph [ node [ id 10 x 1 y 2 ] node [ id 9 x 3 y 4 ] ]")
    assert (graph.names, graph.coordinates.tolist()) == (("9", "10"), [[3, 4], [1, 2]])


def test_y_points_upward_whoever_drew_the_graph(read):
    drawn = "graph [ node [ id 0 graphics [ x 1 y 2 ] ] ]"
    assert read(drawn).coordinates.tolist() == [[1, -2]]
    assert read(f'Creator "Gephi"\n{drawn}').coordinates.tolist() == [[1, 2]]
    yed = read(
        graphml(
            '<node id="n0"><data key="d"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/>'
            "<y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        )
    )
    assert (yed.names, yed.coordinates.tolist()) == (("Ann",), [[2, -11]])


def test_coordinates_for_some_sites_are_not_used(read):
    graph = read("graph [ node [ id 0 x 1 y 2 ] node [ id 1 ] ]")
    assert graph.coordinates is None
    assert "1 of 2 sites" in graph.notices[0]


def test_xml_is_read_in_the_encoding_that_it_declares(read):
    text = '<?xml version="1.0" encoding="Shift_JIS"?>' + graphml('<node id="表"/>')
    assert read(text, "shift_jis").names == ("表",)


@pytest.mark.parametrize("limit", ["MOST_SITES", "MOST_BONDS"])
def test_a_graph_past_a_limit_is_refused(read, monkeypatch, limit):
    monkeypatch.setattr(f"pottsviz.io.core.limits.{limit}", 2)
    with pytest.raises(ValueError, match="the limit for a file is 2 "):
        read("1 2\n2 3\n3 4")
