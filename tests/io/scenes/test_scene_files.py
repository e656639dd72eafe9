import errno
import json
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import DATA, bonds_of, graph_of

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.installation import ASSETS
from pottsviz.io.scenes.any_file import open_file
from pottsviz.io.scenes.scene_file import scene_from_document, write_scene
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions

VERSION_1 = DATA / "scene_v1.json"


def test_a_version_1_scene_opens_whole():
    problem = Problem(
        Recipe(seed=305, periodic=True),
        ((3, Fraction(1, 3)),),
        Fraction(11, 10),
        "coarsest",
        "squares",
        ((0, 14),),
    )
    options = ViewOptions(many_nodes=True, tied_bonds=True)
    assert open_file(VERSION_1) == Scene(problem, 123, options, 2, (0.4, 0.6))
    assert problem.solve().order[:5].tolist() == [14, 0, 1, 6, 7]


def test_solve_takes_a_scene_with_its_edits_and_its_slider(capsys):
    bonds = bonds_of(pv.lattice("square", 6, seed=305, periodic=True))
    bonds = [
        (a, b, (Fraction(1, 3) if k == 3 else w) * Fraction(11, 10))
        for k, (a, b, w) in enumerate(bonds)
    ]
    assert main(["solve", str(VERSION_1), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (Fraction(result["value"]), result["ties"]) == (
        pv.solve(graph_of(36, bonds)).value,
        "coarsest",
    )
    assert main(["solve", str(VERSION_1), "--size", "4"]) == 2
    assert "--size is for a built-in lattice" in capsys.readouterr().err


def test_a_scene_carries_its_own_graph(tmp_path):
    graph = pv.Graph(
        3,
        [(0, 1), (1, 2)],
        ["1/3", "1e30"],
        names=["Zoë", "=1+1", "<b>"],
        coordinates=[(0, 0), (1, 2), (3, 1)],
    )
    write_scene(Scene(Problem(graph, name="mine.csv"), END), tmp_path / "scene.json")
    scene = open_file(tmp_path / "scene.json")
    opened = scene.problem.source
    assert (bonds_of(opened), opened.names, opened.coordinates.tolist()) == (
        bonds_of(graph),
        graph.names,
        graph.coordinates.tolist(),
    )
    assert (scene.position, scene.problem.name) == (END, "mine.csv")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 5}, "needs a newer PottsViz"),
        ({"step": 37}, "step must be a whole number from 1 to 36"),
        ({"scale": "nan"}, "scale must be a finite number"),
        ({"model": {"size": 0}}, "size L"),
        ({"view": {"pgae": "steps"}}, "no field 'pgae'"),
        ({"edits": [[72, "1"]]}, "bond 72 does not exist"),
        ({"picks": [[1, 36]]}, "site 36 cannot be added"),
    ],
)
def test_a_damaged_scene_names_its_fault(change, message, tmp_path, capsys):
    (tmp_path / "scene.json").write_text(json.dumps(json.loads(VERSION_1.read_text()) | change))
    assert main(["solve", str(tmp_path / "scene.json")]) == 2
    assert message in capsys.readouterr().err


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-3, 50) | st.floats() | st.text(max_size=4),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
)


@settings(max_examples=200)
@given(st.data(), ANYTHING)
def test_any_damage_gives_a_scene_or_a_clear_error(data, value):
    document = json.loads(VERSION_1.read_text())
    part = data.draw(st.sampled_from([document, document["view"], document["model"]]))
    part[data.draw(st.sampled_from([*part, "graph"]))] = value
    try:
        problem = scene_from_document(document).problem
        assert len(problem.solve().labels) == problem.n_sites
    except ValueError as error:
        assert " " in str(error) and "\n" not in str(error)


def test_a_full_disk_leaves_the_earlier_file(tmp_path, monkeypatch):
    path = tmp_path / "scene.json"
    path.write_text("earlier")

    def fill_up(scratch, text, **_):
        scratch.write_bytes(text[:10].encode())
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_text", fill_up)
    with pytest.raises(OSError, match=r"No space left on device\. The earlier file is unchanged"):
        write_scene(Scene(), path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        ("scene.json", "earlier")
    ]


def test_the_examples_show_what_they_promise():
    def read(name):
        return pv.read_graph(ASSETS / "examples" / name)

    assert pv.solve(read("researchers.graphml")).labels.tolist() == [0, 0, 0, 1, 1, 1, 1, 2, 3, 4]
    assert [
        pv.solve(read("petersen.graphml"), ties).labels.max() + 1 for ties in ("finest", "coarsest")
    ] == [10, 1]
    assert pv.hierarchy(read("bridge.csv")).breakpoints == [Fraction(20, 21), 1, Fraction(5, 3)]
