"""Every way in which the window could drop or overwrite the user's work."""

import json
import shutil
import threading
from dataclasses import replace
from fractions import Fraction

import pytest
from pen import Pen
from PySide6.QtTest import QTest
from reference import DATA, RELEASED_LESSONS, bonds_of

from pottsviz.drawing.export.render import save_sheet
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.io.scenes.any_file import open_file
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.export import exporter as background_exports
from pottsviz.ui.export.export_dialog import ExportDialog
from pottsviz.ui.scenes.autosave import Autosave, copies_folder


def edit(app, weight=2):
    app.state.inputs.request(replace(app.state.inputs.problem, edits=((0, Fraction(weight)),)))
    app.settle()


def save_as(app, path):
    app.activate()
    app.answer_with_file(path)
    app.press("Ctrl+Shift+S")
    app.activate()


def wait_for_files(app):
    window = app.window
    workers = window.document.reader, window.exporter.worker, window.autosave.writer
    app.wait(lambda: not any(worker.busy for worker in workers))
    app.settle()


@pytest.fixture
def scene(app, tmp_path):
    save_as(app, tmp_path / "talk.json")
    return tmp_path / "talk.json"


def test_opening_the_open_scene_after_saving_it_shows_what_was_saved(app, scene):
    edit(app)
    app.answer_with(Answer.Save)
    app.window.open(scene)
    wait_for_files(app)
    app.activate()
    app.press("Ctrl+S")
    assert app.state.inputs.problem.edits == open_file(scene).problem.edits == ((0, 2),)


@pytest.mark.parametrize("outside", ['{"format": "pottsviz-scene", "version": 3}', "my notes"])
def test_a_change_by_another_program_is_replaced_only_on_request(app, scene, outside, tmp_path):
    edit(app)
    scene.write_text(outside)
    app.answer_with(Answer.Cancel)
    assert not app.window.document.save() and scene.read_text() == outside
    app.answer_with(Answer.Discard)
    assert app.window.document.save() and open_file(scene).problem.edits
    scene.write_text(outside)
    app.answer_with(Answer.Ok)
    app.answer_with_file(tmp_path / "mine.json")
    assert app.window.document.save() and scene.read_text() == outside
    assert open_file(tmp_path / "mine.json").problem.edits and app.window.document.save()


def test_a_value_that_stands_typed_is_saved_or_else_its_refusal_is_seen(app, scene):
    def type_and_save(field, text):
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)
        app.press("Ctrl+S")
        return json.loads(scene.read_text())

    assert type_and_save(app.window.slider_bar.field, "1.25")["scale"] == "5/4"
    saved = type_and_save(app.window.sidebar.sample.fields["w1"], "0.35")
    assert saved["model"]["w1"] == "7/20"
    app.state.inputs.go_to(0)
    assert type_and_save(app.window.sidebar.sample.fields["w2"], "nan") == saved
    assert "finite" in app.window.banner.label.text()


def test_a_name_with_a_dot_gets_its_ending_and_is_not_replaced_unasked(app, tmp_path):
    save_as(app, tmp_path / "lecture 2.1")
    (path,) = tmp_path.iterdir()
    assert path.name == "lecture 2.1.json"
    edit(app)
    app.answer_with(Answer.No)
    save_as(app, tmp_path / "lecture 2.1")
    assert not open_file(path).problem.edits


def test_nothing_goes_over_the_file_that_is_open(app, scene, tmp_path):
    window, saved = app.window, scene.read_text()
    window.exporter.save_partition(scene)
    wait_for_files(app)
    assert scene.read_text() == saved and "was read" in window.banner.label.text()
    window.exporter.save_partition(tmp_path / "graph.json")
    wait_for_files(app)
    window.open(tmp_path / "graph.json")
    wait_for_files(app)
    graph = (tmp_path / "graph.json").read_text()
    edit(app)
    window.exporter.save_partition(tmp_path / "graph.json")
    wait_for_files(app)
    app.answer_with(Answer.Yes)  # to the file dialog's own question
    save_as(app, tmp_path / "graph.json")
    assert (tmp_path / "graph.json").read_text() == graph and window.document.unsaved


def test_the_frames_of_an_earlier_film_are_not_replaced_unasked(app, tmp_path):
    (tmp_path / "frame-00001.png").write_text("earlier")
    app.press("Ctrl+Shift+E")
    dialog = app.window.findChild(ExportDialog)
    dialog.format.mirror("")
    app.answer_with_file(tmp_path)
    app.answer_with(Answer.No)
    app.click(dialog.save)
    assert dialog.isVisible() and not app.window.exporter.worker.busy
    dialog.reject()


@pytest.fixture
def held_export(app, tmp_path, monkeypatch):
    """An export that has written its picture, and waits to be let go before it says so."""
    written, let_go = threading.Event(), threading.Event()

    def save_and_wait(*arguments):
        save_sheet(*arguments)
        written.set()
        let_go.wait(60)

    monkeypatch.setattr(background_exports, "save_sheet", save_and_wait)
    exporter = app.window.exporter
    exporter.save_picture(tmp_path / "a.png", exporter.export("lattice", (99, 99)).still)
    app.wait(written.is_set)
    yield let_go
    let_go.set()


def test_quitting_during_an_export_asks_first(app, held_export):
    app.answer_with(Answer.Cancel)
    assert not app.window.close() and app.window.exporter.worker.busy
    app.answer_with(Answer.Discard)
    assert app.window.close()


def test_a_cancel_that_comes_too_late_does_not_say_that_nothing_was_written(app, held_export):
    app.window.exporter.cancel()
    held_export.set()
    wait_for_files(app)
    assert "a.png" in app.window.banner.label.text()


def copies(app):
    """Let the time until the next copy pass, and return the problems that are on the disk."""
    autosave = app.window.autosave
    if autosave.timer.isActive():
        autosave.timer.start(0)
    app.wait(lambda: not autosave.timer.isActive() and not autosave.writer.busy)
    return [open_file(path).problem for path in copies_folder().glob("*.json")]


def test_a_copy_follows_unsaved_work_and_goes_when_that_is_saved_or_discarded(app, tmp_path):
    app.set(seed=2)
    assert copies(app) == []
    for weight in (2, 3):
        edit(app, weight)
        assert copies(app) == [app.state.inputs.problem]
    save_as(app, tmp_path / "mine.json")
    assert copies(app) == []
    edit(app, 4)
    app.answer_with(Answer.Cancel)
    assert not app.window.close() and copies(app) == [app.state.inputs.problem]
    app.answer_with(Answer.Discard)
    assert app.window.close() and not list(copies_folder().iterdir())


def test_the_copy_of_a_window_that_is_still_open_is_not_offered(app):
    edit(app)
    assert copies(app)
    Autosave(app.window, app.state, app.window.document).offer_earlier_work()
    assert not app.unexpected_questions


@pytest.mark.parametrize("work", ["drawing", "edit"])
def test_work_that_a_kill_has_left_comes_back_as_unsaved_even_from_a_lesson(app, work, tmp_path):
    window = app.window
    if work == "drawing":
        app.press("Ctrl+N")
        Pen(app).triangle()
    else:
        edit(app)
    graph, page = app.state.inputs.problem.sample(), app.state.inputs.page
    assert window.autosave.write_now()
    shutil.copy(next(copies_folder().glob("*.json")), copies_folder() / "killed.json")
    app.answer_with(Answer.Discard)
    window.lesson_runner.start(read_lesson(RELEASED_LESSONS[0]))
    app.answer_with(Answer.Cancel)
    assert len(copies(app)) == 1
    window.autosave.offer_earlier_work()
    app.answer_with(Answer.Open)
    window.autosave.offer_earlier_work()
    wait_for_files(app)
    assert bonds_of(app.frame.graph) == bonds_of(graph) and app.state.inputs.page is page
    assert window.document.unsaved and not window.lesson_runner.lesson and len(copies(app)) == 1
    save_as(app, tmp_path / "mine.json")
    assert copies(app) == []


def test_an_unwanted_copy_is_deleted(app):
    copies_folder().mkdir(parents=True)
    shutil.copyfile(DATA / "scene_v1.json", copies_folder() / "killed.json")
    app.answer_with(Answer.Discard)
    app.window.autosave.offer_earlier_work()
    assert not list(copies_folder().iterdir())


def test_where_no_copy_can_be_kept_the_window_says_so(app):
    copies_folder().parent.mkdir(parents=True, exist_ok=True)
    copies_folder().touch()
    edit(app)
    assert copies(app) == [] and app.window.banner.isVisible()
