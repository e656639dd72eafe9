"""No command and no function replaces its input with something that is not that input."""

import os
import shutil
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from reference import DATA, bonds_of

import pottsviz as pv
from pottsviz.cli import main

TABLE = "source,target,weight\na,b,0.8\nb,c,0.8\nc,a,0.8\nc,d,0.1\n"


@pytest.fixture
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(TABLE)
    return Path("g.csv")


def link(make, target, name):
    try:
        make(target, name)
    except OSError:
        pytest.skip("this user may not make links")
    if not os.path.lexists(name):
        pytest.skip("Wine reports a symbolic link as made, and makes none")
    return name


SPELLINGS = {
    "same": lambda: "g.csv",
    "absolute": lambda: str(Path("g.csv").absolute()),
    "roundabout": lambda: f"../{Path.cwd().name}/./g.csv",
    "symbolic link": lambda: link(os.symlink, "g.csv", "other.csv"),
    "hard link": lambda: link(os.link, "g.csv", "other.csv"),
    "link with another ending": lambda: link(os.symlink, "g.csv", "other.json"),
}


@pytest.mark.parametrize("command", ["solve", "scan"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_command_refuses_however_the_path_is_spelt(table, command, spelling, capsys):
    assert main([command, "g.csv", "-o", SPELLINGS[spelling]()]) == 2
    assert "file that was read" in capsys.readouterr().err and table.read_text() == TABLE


def test_a_picture_does_not_go_over_the_input(table):
    shutil.copy(table, "g.svg")
    assert main(["frames", "g.svg", "-o", "g.svg"]) == 2
    for save in (pv.save_picture, pv.save_frames):
        with pytest.raises(ValueError, match="file that was read"):
            save(pv.read_graph("g.svg"), "g.svg")
    assert Path("g.svg").read_text() == TABLE


@pytest.mark.parametrize("command", ["solve", "scan"])
def test_a_scene_is_not_replaced_by_a_result(table, command):
    shutil.copyfile(DATA / "scene_v1.json", "scene.json")
    assert main([command, "scene.json", "-o", "scene.json"]) == 2
    assert Path("scene.json").read_bytes() == (DATA / "scene_v1.json").read_bytes()


def test_the_library_remembers_the_file_of_a_graph(table, monkeypatch):
    graph, whole_path = pv.read_graph(table), table.absolute()
    monkeypatch.chdir("..")
    for optimum in (pv.solve(graph), pv.hierarchy(graph).at(2)):
        with pytest.raises(ValueError, match="file that was read"):
            pv.save_partition(optimum, whole_path)
    assert whole_path.read_text() == TABLE


@pytest.mark.parametrize("name", ["g.graphml", "g.json", "g.npz"])
def test_a_format_that_holds_the_graph_may_go_over_itself_but_not_with_other_weights(table, name):
    bonds = bonds_of(pv.read_graph(table))
    assert main(["solve", "g.csv", "-o", name]) == main(["solve", name, "-o", name]) == 0
    pv.save_partition(pv.solve(pv.read_graph(name), "coarsest"), name)
    with pytest.raises(ValueError, match="file that was read"):
        pv.save_partition(pv.hierarchy(pv.read_graph(name)).at(2), name)
    assert bonds_of(pv.read_graph(name)) == bonds and len(os.listdir()) == 2  # noqa: PTH208


@pytest.mark.parametrize("more", [{}, {"colour": "red"}], ids=["plain", "coloured"])
def test_another_programs_graphml_loses_nothing(table, more, capsys):
    nx.write_graphml(nx.Graph([("a", "b", {"weight": 1.5, **more})]), "g.graphml")
    original = Path("g.graphml").read_bytes()
    assert main(["solve", "g.graphml", "-o", "g.graphml"]) == 0
    assert bonds_of(pv.read_graph("g.graphml")) == [(0, 1, Fraction(3, 2))]
    copies = list(Path().glob("g-*"))
    assert [copy.read_bytes() for copy in copies] == ([original] if more else [])
    assert all(copy.name in capsys.readouterr().err for copy in copies)
