import base64
import json
import tracemalloc
import zlib
from dataclasses import replace

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.io.scenes.any_file import open_file
from pottsviz.io.scenes.scene_file import scene_of, write_scene
from pottsviz.model.paint import Coat
from pottsviz.model.recipe import Recipe
from pottsviz.scene.brush.coverage import bonds_under
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.run import run_of

GRAPH = {"sites": 2, "bonds": [[0, 1]], "weights": [1], "denominator": 1}


def text_of(content, level=6):
    return base64.b64encode(zlib.compress(content, level)).decode()


def striped(size):
    problem = Problem(Recipe(size=size))
    for index, x in enumerate(np.linspace(0, size, 6)):
        ends = np.array([[x, 0], [x + size / 10, size]])
        bonds = bonds_under(problem.source, 0, *ends, size / 10)
        problem = problem.with_coat(bonds, Coat(1 + index % 2))
    return problem


def lesson_with(folder, scene, pages=1):
    (folder / "start.json").write_text(json.dumps({"version": 3, **scene}))
    head = 'format = "pottsviz-lesson"\nversion = 3\ntitle = "Paint"\nscene = "start.json"\n'
    (folder / "paint.toml").write_text(head + '[[pages]]\ntitle = "A page"\n' * pages)
    return folder / "paint.toml"


def test_a_scene_keeps_its_paint_in_little_room(tmp_path):
    problem, path = striped(1024), tmp_path / "stripes.json"
    write_scene(Scene(problem), path)
    assert open_file(path).problem == problem
    assert problem.paint.n_painted > 500_000 and path.stat().st_size < 30_000


def test_the_field_is_a_byte_for_each_bond():
    scene = scene_of({"model": {"size": 2, "p": 1}, "paint": text_of(bytes([2, 0, 1, 2]))})
    assert scene.problem.sample().weights.tolist() == [4, 1, 1, 4]


def test_the_commands_take_the_paint(tmp_path, capsys):
    problem, scene, output = striped(20), tmp_path / "stripes.json", tmp_path / "partition.json"
    write_scene(Scene(problem), scene)
    weights = np.choose(problem.paint.coats, [problem.plain_sample().weights, 1, 4])
    by_hand = pv.Graph(400, problem.plain_sample().bonds, weights, 5)
    assert pv.solve(by_hand).value != pv.solve(problem.plain_sample()).value

    assert main(["solve", str(scene), "--json", "-o", str(output)]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == str(pv.solve(by_hand).value)
    assert np.array_equal(open_file(output).problem.sample().weights, weights)
    parameters = json.loads(output.read_text())["parameters"]
    assert parameters["paint"] == json.loads(scene.read_text())["paint"]

    assert main(["scan", str(scene), "--json"]) == 0
    breakpoints = json.loads(capsys.readouterr().out)["breakpoints"]
    assert breakpoints == [str(each) for each in pv.hierarchy(by_hand).breakpoints]


@pytest.mark.parametrize(
    ("scene", "cause"),
    [
        ({"paint": [1, 2]}, "the paint must be text"),
        ({"paint": "not base 64!"}, "not zlib data"),
        ({"paint": "äöüß"}, "not zlib data"),
        ({"paint": "AAAA"}, "not zlib data"),
        ({"paint": text_of(bytes(60), 0)[:-8]}, "its end is missing"),
        ({"paint": base64.b64encode(zlib.compress(bytes(60)) + b"x").decode()}, "follows it"),
        ({"paint": text_of(bytes([3]) * 60)}, "a bond has 3"),
        ({"paint": text_of(bytes(59))}, "for 59 bonds, but this lattice has 60"),
        ({"paint": text_of(bytes(61))}, "for a larger lattice"),
        ({"paint": "A" * 10**6}, "for a larger lattice"),
        ({"paint": text_of(bytes([1])), "graph": GRAPH}, "only a lattice can be painted"),
    ],
)
def test_bad_paint_is_refused_in_a_scene_and_in_a_lesson(scene, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        scene_of(scene)
    with pytest.raises(ValueError, match=cause):
        read_lesson(lesson_with(tmp_path, scene))


def test_oversized_paint_is_refused_before_it_is_unpacked():
    scene = {"model": {"size": 256}, "paint": text_of(bytes(50 * 2**20))}
    tracemalloc.start()
    with pytest.raises(ValueError, match="for a larger lattice"):
        scene_of(scene)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 2 * 2**20


def test_a_lesson_cannot_unpack_a_large_paint_on_every_page(tmp_path):
    scene = {"model": {"size": 2048, "periodic": True}, "paint": text_of(bytes(2 * 2048**2))}
    with pytest.raises(ValueError, match="bonds in all its painted lattices"):
        read_lesson(lesson_with(tmp_path, scene, pages=200))


def test_a_lessons_page_notices_other_paint(tmp_path):
    (page,) = read_lesson(lesson_with(tmp_path, {"paint": text_of(bytes([2]) * 60)})).pages
    frame = run_of(page.scene.problem).frame(END, page.scene.options)
    assert frame.largest == 36 and page.is_about(frame)
    repainted = frame.problem.with_coat(np.array([0]), Coat.WEAK)
    assert not page.is_about(replace(frame, problem=repainted))
