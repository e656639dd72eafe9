"""A lesson may be anyone's: which files it can read, and how large it can be."""

import json
import os
import shutil
from pathlib import Path

import pytest
from reference import DATA

from pottsviz.io.lessons import lesson_scenes
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.io.scenes.scene_file import scene_from_document

HEADER = 'format = "pottsviz-lesson"\nversion = 2\n'
PAGE = "[[pages]]\n"
ADVICE = "must be a file in the lesson's folder or below it: copy it there"
needs_links = pytest.mark.skipif(os.name == "nt", reason="making a link takes a privilege")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "course" / "scenes").mkdir(parents=True)
    for name in ("outside.json", "course/a.json", "course/scenes/b.json"):
        shutil.copy(DATA / "scene_v1.json", tmp_path / name)
    return tmp_path / "course"


def read(folder, body):
    (folder / "mine.toml").write_text(HEADER + body, encoding="utf-8")
    return read_lesson(folder / "mine.toml")


def naming(name, field="scene"):
    return f"{PAGE}{field} = {json.dumps(str(name))}\n"


@pytest.mark.parametrize("name", ["a.json", "./a.json", "scenes/b.json", "scenes\\b.json"])
def test_a_scene_beside_or_below_the_lesson_is_read(folder, name):
    assert read(folder, naming(name)).pages[0].scene.position == 123


@pytest.mark.parametrize(
    "name",
    [
        *("../outside.json", "..\\outside.json", "scenes/../a.json", ".. /outside.json"),
        *("/a.json", "\\a.json", "C:\\a.json", "C:a.json", "a.json:stream"),
        *("//host.invalid/share/a.json", "\\\\host.invalid\\share\\a.json", "\\\\?\\C:\\a.json"),
        *("NUL", "scenes/com1.json", "a\0.json", "", "a" * 300),
    ],
)
def test_any_other_name_is_refused_before_the_disk_is_asked(folder, name, monkeypatch):
    scenes, asked = lesson_scenes.LessonScenes(folder), []

    def ask(path, *arguments, **options):
        asked.append(path)
        raise FileNotFoundError

    with monkeypatch.context() as patch, pytest.raises(ValueError) as refusal:
        for function in ("stat", "lstat", "readlink"):
            patch.setattr(os, function, ask)
        scenes.fields(name)
    assert ADVICE in str(refusal.value) and asked == []


def test_no_field_takes_an_absolute_path(folder):
    path = folder.parent / "outside.json"
    for body in (naming(path), naming(path, "answer"), naming(path).removeprefix(PAGE) + PAGE):
        with pytest.raises(ValueError, match=ADVICE):
            read(folder, body)


@needs_links
def test_a_link_may_not_leave_the_folder(folder):
    links = {
        "relative": "../outside.json",
        "absolute": folder.parent / "outside.json",
        "up": "..",
        "twice": "relative",
        "circle": "circle",
    }
    for name, target in links.items():
        (folder / name).symlink_to(target)
    for name in ("relative", "absolute", "up/outside.json", "twice", "circle"):
        with pytest.raises(ValueError, match=ADVICE):
            read(folder, naming(name))


@needs_links
def test_links_within_the_folder_and_to_it_are_followed(folder):
    (folder / "scenes" / "back").symlink_to("../a.json")
    (folder / "absolute").symlink_to(folder.resolve() / "scenes")
    (folder.parent / "shortcut").symlink_to(folder)
    lesson = read(folder.parent / "shortcut", naming("scenes/back") + naming("absolute/b.json"))
    assert [page.scene.position for page in lesson.pages] == [123, 123]


def test_a_scene_file_and_its_graph_are_read_once(folder, monkeypatch):
    path = Path(shutil.copy(DATA / "scene_v2_graph.json", folder / "g.json"))
    alone = scene_from_document(json.loads(path.read_text(encoding="utf-8")))
    reads, text_of = [], lesson_scenes.text_of
    monkeypatch.setattr(lesson_scenes, "text_of", lambda path: reads.append(path) or text_of(path))
    first, second = read(folder, naming("g.json") + naming("./g.json") + "answer.step = 2").pages
    assert len(reads) == 1 and second.answer.problem.source is first.scene.problem.source
    assert (first.scene.position, first.scene.options) == (alone.position, alone.options)
    assert first.scene.problem.describe() == alone.problem.describe()
    assert second.answer.position // 6 == 1


def pipes(nodes=2, pipes=1, routes=0, name="n"):
    names = ["s", "t", *(f"{name}{number}" for number in range(nodes - 2))]
    ends = [f"{tail} {head}" for i, tail in enumerate(names) for head in names[i + 1 :]]
    return (
        PAGE
        + "".join(f"scene.pipes.nodes.{each} = [0, 0]\n" for each in names)
        + "".join(f"scene.pipes.capacities.'{each}' = 1\n" for each in ends[:pipes])
        + f"scene.pipes.sent = {['s t'] * routes}\n"
    )


EMPTY_GRAPH = "scene.graph = { sites = 1048576, bonds = [], weights = [], denominator = 1 }\n"
LIMITS = {
    "2 MiB": (lambda n: PAGE + "#" * (n - len(HEADER + PAGE) - 3), 2**21, 4),
    "200 pages": (lambda n: PAGE * n, 200, 1),
    "300 characters in a title": (lambda n: f"title = '{'a' * n}'\n{PAGE}", 300, 1),
    "300 characters": (lambda n: f"{PAGE}title = '{'a' * n}'", 300, 1),
    "20,000 characters": (lambda n: f"{PAGE}task = 'a'\ntext = '{'a' * (n - 1)}'", 20_000, 1),
    "50 conditions": (lambda n: f"{PAGE}goal = {['b < 0'] * n}", 50, 1),
    "200 characters": (lambda n: f"{PAGE}goal = ['{'b < 0':{n}}']", 200, 1),
    "2,097,152 sites": (lambda n: (PAGE + EMPTY_GRAPH) * n, 2, 1),
    "200,000 values": (lambda n: f"scene.view.guess = {[0] * 2000}\n{PAGE * n}", 99, 1),
    "1,000 characters in the name of a scene": (
        lambda n: f"{PAGE}scene.name = '{'a' * n}'",
        1000,
        1,
    ),
    "1,000 characters in the name of a site": (
        lambda n: PAGE + EMPTY_GRAPH.replace("1048576", f"1, names = ['{'a' * n}']"),
        1000,
        1,
    ),
    "24 nodes": (lambda n: pipes(nodes=n), 24, 1),
    "100 pipes": (lambda n: pipes(nodes=24, pipes=n), 100, 1),
    "100 routes": (lambda n: pipes(routes=n), 1, 100),
    "40 characters": (lambda n: pipes(nodes=3, name="n" * (n - 1)), 40, 1),
    "1,000 characters": (lambda n: f"{pipes()}scene.pipes.side = '{'s':{n}}'", 1000, 1),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_a_lesson_opens_within_a_limit_and_is_refused_beyond_it(folder, limit):
    body, allowed, excess = LIMITS[limit]
    assert read(folder, body(allowed)).pages
    with pytest.raises(ValueError, match=f"at most {limit}"):
        read(folder, body(allowed + excess))


def test_scene_files_share_one_limit(folder):
    for name in "xy":
        (folder / name).write_text('{"version": 2}' + " " * 9 * 2**20)
    assert read(folder, naming("x") * 3).pages
    with pytest.raises(ValueError, match=r"page 2: .* 16,777,216 bytes of scene files"):
        read(folder, naming("x") + naming("y"))


@pytest.mark.parametrize("part", ["a.", "'a' . ", '"\\"".'])
def test_an_endless_key_is_refused_before_it_is_parsed(folder, part):
    with pytest.raises(ValueError, match="at most 32 names"):
        read(folder, f"{part * 1000}a = 1")


def test_a_lattice_may_have_any_size(folder):
    (page,) = read(folder, f"{PAGE}scene.model.size = 4096").pages
    assert page.scene.problem.n_sites == 4096**2
