import json
import shutil
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu
from reference import DATA

import pottsviz as pv
from pottsviz.io.scenes.any_file import open_file
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.export.export_dialog import ExportDialog


def opened(app, path):
    app.answer_with_file(path)
    app.press("Ctrl+O")
    app.wait(lambda: not app.window.document.reader.busy)
    app.settle()
    app.activate()


def export_dialog(app, key):
    app.press(key)
    return app.window.findChild(ExportDialog)


def test_a_graph_steps_and_scales_under_its_own_names(app):
    opened(app, DATA / "inputs" / "names.csv")
    assert (
        "names.csv" in app.window.windowTitle()
        and not app.window.sidebar.sample.fields["size"].isVisible()
    )
    assert {"<b>x</b>", "=1+1", "Zoë"} <= set(app.texts(app.window.lattice))
    app.press("Home")
    assert "Zoë" in app.text(app.window.stages)
    app.press("End")
    assert app.frame.f == Fraction(151, 20)
    app.type(app.window.slider_bar.field, "20")
    assert app.frame.clusters == 1
    app.choose(app.window.sidebar.sample.choices["lattice"], "square")
    assert app.frame.graph.n_sites == 36


def test_a_bad_file_leaves_the_picture(app):
    frame = app.frame
    opened(app, DATA / "inputs" / "bad" / "bad_weight_missing.txt")
    assert "line 4" in app.window.banner.label.text() and app.frame is frame


def test_a_dropped_scene_opens_saves_and_is_listed_as_recent(app, tmp_path):
    handed_out, data = Path(shutil.copy(DATA / "scene_v1.json", tmp_path)), QMimeData()
    data.setUrls([QUrl.fromLocalFile(handed_out)])
    rest = (
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    try:
        entering = QDragEnterEvent(QPointF(400, 300), *rest)
    except TypeError:  # older Qt takes whole pixels only
        entering = QDragEnterEvent(QPointF(400, 300).toPoint(), *rest)
    for event in (entering, QDropEvent(QPointF(400, 300), *rest)):
        QApplication.sendEvent(app.window.windowHandle(), event)
    app.wait(lambda: app.frame.position == 123)
    assert (app.window.lattice.look().zoom, app.window.slider_bar.field.text()) == (
        pytest.approx(2),
        "1.1",
    )

    app.answer_with_file(tmp_path / "mine")
    app.press("Ctrl+Shift+S")
    app.activate()
    app.press("Right", "Ctrl+S")
    saved, original = open_file(tmp_path / "mine.json"), open_file(DATA / "scene_v1.json")
    assert (saved.problem, saved.options, saved.position) == (
        original.problem,
        original.options,
        124,
    )
    assert (saved.zoom, *saved.centre) == pytest.approx((2, 0.4, 0.6))
    recent = next(menu for menu in app.window.findChildren(QMenu) if "recent" in menu.title())
    recent.aboutToShow.emit()
    assert [action.text() for action in recent.actions()] == [
        str(tmp_path / "mine.json"),
        str(handed_out),
    ]


def test_edits_are_not_dropped_without_asking(app):
    app.state.inputs.request(replace(app.state.inputs.problem, edits=((0, Fraction(2)),)))
    app.settle()
    app.answer_with(Answer.Cancel)
    app.set(size=4)
    assert app.state.inputs.problem.edits and app.window.sidebar.sample.fields["size"].text() == "6"
    app.answer_with(Answer.Cancel)
    assert not app.window.close()
    app.activate()
    app.answer_with(Answer.Discard)
    app.set(size=4)
    assert (app.state.inputs.problem.edits, app.frame.graph.n_sites) == ((), 16)


def test_the_dialog_saves_and_copies_a_picture(app, tmp_path):
    dialog = export_dialog(app, "Ctrl+E")
    app.wait(lambda: not dialog.preview.pixmap().isNull())
    dialog.pixels.setText("12")
    app.click(dialog.save)
    assert "1920x1080" in dialog.complaint.text()
    dialog.pixels.setText("800x500")
    app.answer_with_file(tmp_path / "slide")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    app.wait(lambda: "Wrote" in app.window.banner.label.text())
    with Image.open(tmp_path / "slide.png") as image:
        assert image.size == (800, 500)
    app.activate()
    app.press("2", "Ctrl+C")
    app.wait(lambda: "clipboard" in app.window.banner.label.text())
    assert QApplication.clipboard().image().width() == 1920


def test_a_film_runs_behind_the_window_and_can_be_cancelled(app, tmp_path):
    path = tmp_path / "sweep.mp4"
    dialog = export_dialog(app, "Ctrl+Shift+E")
    dialog.film.subject.mirror("sweep")
    dialog.film.frames.setText("100000")
    app.answer_with_file(path)
    app.click(dialog.save)
    app.activate()
    app.wait(app.window.exporting.isVisible)
    app.press("Right")
    assert app.frame.position == 125
    app.click(app.window.exporting.cancel)
    app.wait(lambda: not app.window.exporter.worker.busy)
    assert not list(tmp_path.iterdir()) and "cancelled" in app.window.banner.label.text()


def test_the_partition_is_that_of_the_slider(app, tmp_path):
    app.type(app.window.slider_bar.field, "1.25")
    app.answer_with_file(tmp_path / "partition.json")
    app.click(export_dialog(app, "Ctrl+P").save)
    app.wait(lambda: "Wrote" in app.window.banner.label.text())
    expected = pv.solve(pv.lattice("square", 6, w1="1/4", w2=1, seed=305))
    assert np.array_equal(
        json.loads((tmp_path / "partition.json").read_text())["labels"], expected.labels
    )
    app.activate()
    app.set(size=3)
    opened(app, tmp_path / "partition.json")
    app.press("End")
    assert app.frame.f == expected.value


def test_a_scene_that_cannot_be_solved_is_not_saved_over(app, tmp_path):
    problem, path = app.state.inputs.problem, tmp_path / "scene.json"
    path.write_text(json.dumps({"format": "pottsviz-scene", "version": 1, "edits": [[999, "1"]]}))
    opened(app, path)
    assert "bond 999 does not exist" in app.window.banner.label.text()
    assert (app.state.inputs.problem, app.window.document.path) == (problem, None)


def test_an_unclear_table_offers_to_name_its_columns(app, tmp_path):
    (tmp_path / "a.txt").write_text("1 2 2 7\n1 3 2 7\n")
    opened(app, tmp_path / "a.txt")
    assert "4 columns" in app.window.banner.label.text()
    app._when_asked(
        QInputDialog, lambda dialog: dialog.setTextValue("source, target") or dialog.accept()
    )
    app.click(app.window.banner.offer)
    app.wait(lambda: app.frame.graph.n_sites == 3)


@pytest.mark.parametrize("ending", [".pdf", ".html"])
def test_a_choice_for_a_film_alone_does_not_count_for_slides(app, ending, tmp_path):
    dialog = export_dialog(app, "Ctrl+Shift+E")
    dialog.film.smooth.setChecked(True)
    dialog.film.steps.setText("1:1")
    dialog.tabs.setCurrentIndex(2)
    dialog.format.mirror(ending)
    app.answer_with_file(tmp_path / f"run{ending}")
    app.click(dialog.save)
    app.wait(lambda: not app.window.exporter.worker.busy)
    assert (tmp_path / f"run{ending}").exists(), app.window.banner.label.text()
