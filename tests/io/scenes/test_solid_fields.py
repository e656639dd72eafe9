import pytest

from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.io.scenes.scene_file import scene_from_document, scene_of
from pottsviz.scene.pages import page_of
from pottsviz.scene.solid.view import shows_solid

CUBIC = 'scene = { model.lattice = "cubic", view.page = "phases" }'


def is_solid(scene):
    return shows_solid(page_of(scene.options), scene.problem, scene.options)


def first_page(folder, version, fields):
    path = folder / "lesson.toml"
    path.write_text(f'format = "pottsviz-lesson"\nversion = {version}\n[[pages]]\n{fields}')
    return read_lesson(path).pages[0]


@pytest.mark.parametrize("version", [3, 4])
def test_files_from_before_the_solid_keep_their_slice(version, tmp_path):
    document = {"version": version, "model": {"lattice": "cubic"}, "view": {"page": "phases"}}
    assert is_solid(scene_from_document(document)) == (version == 4)
    assert is_solid(first_page(tmp_path, version, CUBIC).scene) == (version == 4)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("solid", 1),
        ("turn", "left"),
        ("turn", float("nan")),
        ("tilt", 91),
        ("shift", [1, 2]),
        ("shift", [1, 2, -3]),
    ],
)
def test_a_wrong_field_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        scene_of({"view": {name: value}})


@pytest.mark.parametrize(
    ("version", "fields", "cause"),
    [
        (4, 'views = ["solid"]', "needs a cubic lattice"),
        (3, f'views = ["solid"]\n{CUBIC}', "version = 4"),
        (4, f'views = ["solid", "lattice"]\n{CUBIC}', "only one of them"),
    ],
)
def test_a_lesson_that_cannot_show_the_solid_is_refused(version, fields, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        first_page(tmp_path, version, fields)
