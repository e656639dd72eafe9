"""Files of each released format open whole. Those releases wrote them, so they are never renewed.

The lessons are the exception: the program only reads those.
"""

import json
import shutil

import pytest
from reference import DATA

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.io.lessons.course import main_path, side_trips
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.io.scenes.any_file import open_file
from pottsviz.io.scenes.scene_file import write_scene

PARTITION_ENDINGS = [".json", ".npz", ".graphml"]


def as_saved(scene, folder):
    """Return the fields that saving a scene writes."""
    write_scene(scene, folder / "saved.json")
    return json.loads((folder / "saved.json").read_text())


def assert_holds(saved, released):
    """A later format may add fields, and it has a header of its own."""
    for name, value in released.items():
        if isinstance(value, dict):
            assert_holds(saved[name], value)
        elif name not in ("version", "written_by"):
            assert saved[name] == value, name


def texts(conditions):
    return [condition.text for condition in conditions]


@pytest.mark.parametrize(
    "name",
    ["scene_v1.json", "scene_v2.json", "scene_v2_graph.json", "scene_v3.json", "scene_v4.json"],
)
def test_a_scene_keeps_every_field(name, tmp_path):
    saved = as_saved(open_file(DATA / name), tmp_path)
    assert_holds(saved, json.loads((DATA / name).read_text()))
    assert saved["written_by"] == pv.__version__


def test_a_lesson_in_format_1(tmp_path):
    lesson = read_lesson(DATA / "lesson_v1.toml")
    (page,) = lesson.pages
    assert (lesson.title, lesson.live, page.title) == ("My lesson", False, "One page")
    assert page.text == "Step [[step]] of [[sites]], in <b>plain</b> words."
    assert (page.task, page.outcome) == ("Go to the end.", "Well done.")
    assert texts(page.claims) == ["ties = 'coarsest'"]
    assert texts(page.goal) == ["stage = 'result'"]
    assert texts(page.outcome_claims) == ["step = sites"]
    # Before format 4, the slider always came with its button Critical.
    assert (list(page.controls), page.views) == (["slider", "ties", "readouts", "critical"], None)
    scene = json.loads((DATA / "scene_v1.json").read_text())
    assert_holds(as_saved(page.scene, tmp_path), scene)
    assert_holds(as_saved(page.answer, tmp_path), {"step": "result", "model": scene["model"]})


def test_a_lesson_in_format_2(tmp_path):
    lesson = read_lesson(DATA / "lesson_v2.toml")
    first, second = lesson.pages
    assert (lesson.title, lesson.live, first.title) == ("A plaquette", True, "The last site")
    assert first.text == "The best set is [[W]], with $b$ = [[b]]."
    assert first.task == "Weaken a bond until they stay apart."
    assert first.outcome == "Now no set has a negative $b$."
    assert (texts(first.goal), texts(first.outcome_claims)) == (["W_size = 1"], ["b = 0"])
    assert (len(first.views), len(second.views)) == (2, 1)
    scene = {"model": {"size": 2, "w1": "4/5", "w2": "4/5"}, "step": 4, "stage": "collect"}
    assert_holds(as_saved(first.scene, tmp_path), scene | {"edits": []})
    assert_holds(as_saved(first.answer, tmp_path), scene | {"edits": [[0, "1/2"]]})
    assert texts(second.goal) == ["flow = 2"]
    assert second.pipes.places == {"s": (0, 0), "C": (1, 1), "t": (2, 0)}
    assert second.pipes.capacities == {("s", "C"): 3, ("C", "t"): 2}
    assert (second.pipes.arrived, second.answer_pipes.arrived) == (0, 2)


def test_a_lesson_in_format_3(tmp_path):
    spins, experiment, *others = read_lesson(DATA / "lesson_v3.toml").pages
    assert_holds(
        as_saved(spins.scene, tmp_path), {"view": {"page": "spins", "q": 3, "look": "bonds"}}
    )
    assert list(spins.controls) == ["q", "rise", "sweeps", "looks"]
    ((when, say),) = spins.replies
    assert (texts(when), say) == (["q > 3", "settled = 0"], "Go on from [[q]].")
    assert [path.stem for path in spins.side_trips] == ["ties", "duality"]
    assert experiment.experiment == "latent-heat"
    assert [len(page.views) for page in (spins, *others)] == [3, 3, 1, 1]


def test_a_lesson_in_format_4(tmp_path):
    solid, sizes, experiment = read_lesson(DATA / "lesson_v4.toml").pages
    view = {"page": "phases", "solid": True, "turn": 100, "tilt": 40, "largest_alone": True}
    assert_holds(as_saved(solid.scene, tmp_path), {"view": view})
    assert_holds(as_saved(solid.answer, tmp_path), {"view": view, "scale": "7/10"})
    assert texts(solid.claims) == ["ratio = 15", "largest_share_jump < 0.9"]
    assert [view.name for view in sizes.views] == ["sizes"]
    assert (experiment.experiment, len(experiment.outcome_claims)) == ("cubic", 2)


def test_a_seed_gives_the_same_exercises(capsys):
    assert main(["exercises", "--count", "3", "--seed", "7", "--json"]) == 0
    released = json.loads((DATA / "exercises_v1.json").read_text())["sheets"]
    for sheet, old in zip(json.loads(capsys.readouterr().out)["sheets"], released, strict=True):
        assert_holds(sheet, old)


def test_the_progress_in_the_lessons(tmp_path):
    pytest.importorskip("PySide6.QtWidgets", exc_type=ImportError)
    from PySide6.QtCore import QSettings

    from pottsviz.ui.lessons.course_progress import CoursePlace, is_done, place

    (tmp_path / "PottsViz").mkdir()
    shutil.copy(DATA / "lesson_progress.ini", tmp_path / "PottsViz" / "PottsViz.ini")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    # Progress goes by the names of the lessons' files, so those must stay too.
    names = [*main_path(), *side_trips()]
    assert [name for name in names if is_done(name)] == ["2-bond-sets"]
    assert place() == CoursePlace("4-flows", 1) and "4-flows" in names


@pytest.mark.parametrize("ending", PARTITION_ENDINGS)
@pytest.mark.parametrize("stem", ["inputs/partition_v1", "partition_v1_lattice"])
def test_a_partition_keeps_every_field(stem, ending, tmp_path):
    """The three formats hold the same partition, so each must give back the JSON file."""
    again = tmp_path / "again.json"
    assert main(["solve", str(DATA / f"{stem}{ending}"), "-o", str(again)]) == 0
    released = json.loads((DATA / f"{stem}.json").read_text())
    assert_holds(json.loads(again.read_text()), released | {"pottsviz_version": pv.__version__})


def measure(solution):
    return {"exact": solution.value, "first": solution.labels[:2].tolist()}


ENSEMBLES = {
    "ensemble_v1.csv": {"sizes": [4, 8], "samples": 9},
    "ensemble_v1_scan.csv": {"sizes": [3, 4], "samples": 2, "scan": True},
    "ensemble_v1_measured.csv": {"sizes": [3, 4], "samples": 2, "measure": measure},
}


@pytest.mark.parametrize("name", ENSEMBLES)
def test_a_finished_ensemble_gives_the_rows_of_a_fresh_run(name, tmp_path):
    path = tmp_path / name
    shutil.copy(DATA / name, path)
    opened = pv.ensemble("square", **ENSEMBLES[name], workers=1, path=path)
    assert path.read_bytes() == (DATA / name).read_bytes()
    assert opened.rows == pv.ensemble("square", **ENSEMBLES[name], workers=1).rows


@pytest.mark.parametrize("name", ENSEMBLES)
def test_a_half_done_ensemble_resumes(name, tmp_path):
    header, *rows = (DATA / name).read_text().splitlines()
    half = len(rows) // 2
    path = tmp_path / name
    cut_short = rows[half][:12]  # as by a crash
    path.write_text("\n".join([header, *rows[:half], cut_short]), newline="\n")
    pv.ensemble("square", **ENSEMBLES[name], workers=1, path=path)
    _, *resumed = path.read_text().splitlines()
    assert resumed[:half] == rows[:half] and sorted(resumed) == sorted(rows)
