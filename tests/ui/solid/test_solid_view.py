from dataclasses import replace
from fractions import Fraction

import pytest
from driver import LEFT
from PIL import Image, ImageSequence
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from pottsviz.io.scenes.scene_file import write_scene
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.camera import Camera
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.solid.centring import centring_shift
from pottsviz.ui.export.export_dialog import ExportDialog

GROWING = Problem(
    Recipe("cubic", 16, periodic=True, w1="1/31", w2="30/31", seed=7), scale=Fraction("0.622")
)
LESSON = """format = "pottsviz-lesson"
version = 4
[scene]
model = { lattice = "cubic", size = 12, periodic = true, w1 = "0.14", w2 = "0.56" }
view.page = "phases"
[[pages]]
views = ["solid"]
controls = ["slider"]
text = "1 : [[ratio]] fills [[largest_share]], of which [[largest_share_jump]] came at once."
claims = ["ratio = 4", "largest_share_jump > 0.9"]
[[pages]]
views = ["lattice"]
"""


def title(app):
    app.settle()
    app.wait(lambda: not app.text(app.window.lattice).startswith("Preparing"))
    return app.texts(app.window.lattice)[0]


def tick(app, switch):
    app.click(switch, QPoint(8, switch.height() // 2))
    app.settle()


@pytest.fixture
def view(app):
    app.state.inputs.open(GROWING, END, ViewOptions(page="phases"))
    assert title(app) == "Solid"
    return app.window.lattice


def test_the_slice_is_one_click_away_and_other_lattices_have_no_switches(app, view):
    switches = app.window.slices.switches
    tick(app, switches.solid)
    assert title(app) == "Lattice" and not switches.cut_open.isEnabled()
    tick(app, switches.solid)
    app.press("1")
    assert title(app) == "Solid"
    app.choose(app.window.sidebar.sample.choices["lattice"], "square")
    assert title(app) == "Lattice" and not switches.isVisible()


def test_a_drag_and_the_keys_turn_it_and_the_wheel_and_the_keys_zoom(app, view):
    turntable, frame, before = app.state.turntable, app.frame, view.viewport().grab().toImage()
    QTest.mousePress(view.viewport(), LEFT, pos=QPoint(200, 200))
    QTest.mouseMove(view.viewport(), QPoint(300, 230))
    QTest.mouseRelease(view.viewport(), LEFT, pos=QPoint(300, 230))
    dragged = turntable.camera
    assert dragged.turn > Camera.turn + 20 and dragged.tilt > Camera.tilt + 5
    app.wait(lambda: not turntable.is_moving)
    assert view.viewport().grab().toImage() != before
    for focused in (view, app.window):
        focused.setFocus()
        app.press("Alt+Right", "Alt+Up")
    assert (turntable.camera.turn, turntable.camera.tilt) == pytest.approx(
        (dragged.turn + 20, dragged.tilt - 20)
    )
    app.press(*["Alt+Down"] * 12, "+")
    assert turntable.camera.tilt == 90 and view.look().zoom == pytest.approx(1.5)
    app.scroll(view, QPoint(200, 200), 1)
    assert view.look().zoom > 2 and app.frame is frame


def test_pointing_names_the_largest_cluster(app, view):
    tick(app, app.window.slices.switches.largest_alone)
    app.hover(view, app.find(view, "the largest cluster"))
    assert f"{app.frame.largest:,} sites" in app.text(view)
    with pytest.raises(AssertionError, match="nothing called"):
        app.find(view, "cluster no.")


def test_the_cut_rises_with_its_slider_and_is_the_slice(app, view):
    bar, shift = app.window.slices, app.state.turntable.camera.shift[2]
    assert shift and not bar.slider.isEnabled()
    tick(app, bar.switches.cut_open)
    assert f"cut open at z = {(7 - shift) % 16}" in app.texts(view)
    tick(app, bar.switches.solid)
    assert f"slice z = {(7 - shift) % 16}" in app.text(view)
    tick(app, bar.switches.solid)
    bar.slider.setValue(15)
    app.settle()
    assert f"cut open at z = {15 - shift}" in app.texts(view) and bar.slider.value() == 15


def test_the_torus_stays_put_in_a_drag_and_then_glides_to_the_middle(app, view):
    turntable = app.state.turntable
    first = turntable.camera.shift
    assert first == centring_shift(app.frame) != (0, 0, 0)
    app.state.pointer.set_dragging(True)
    app.state.inputs.request(GROWING.with_lattice(seed=8))
    app.settle()
    wanted = centring_shift(app.frame, first)
    assert turntable.camera.shift == first != wanted and not turntable.is_moving
    app.state.pointer.set_dragging(False)
    app.wait(lambda: turntable.camera.shift == wanted)


def test_the_brush_paints_on_the_slice(app, view):
    app.press("Ctrl+B")
    assert title(app) == "Lattice" and app.window.brush.on
    tick(app, app.window.slices.switches.solid)
    assert title(app) == "Solid" and not app.window.brush.on


def test_a_scene_brings_back_the_same_picture(app, view, tmp_path):
    def at_rest():
        app.wait(lambda: title(app) == "Solid" and not app.state.turntable.is_moving)
        return view.viewport().grab().toImage()

    tick(app, app.window.slices.switches.cut_open)
    app.press("Alt+Left", "Alt+Down", "+")
    scene, picture = app.window.document.scene(), at_rest()
    write_scene(scene, tmp_path / "solid.json")
    app.window.document.show_scene(
        replace(scene, problem=Problem(), position=None, camera=Camera())
    )
    assert title(app) == "Lattice"
    app.window.open(tmp_path / "solid.json")
    assert at_rest() == picture and app.state.turntable.camera == scene.camera


def test_a_lesson_chooses_the_solid_or_the_slice_and_quotes_the_jump(app, tmp_path):
    (tmp_path / "solid.toml").write_text(LESSON)
    runner = app.window.lesson_runner
    app.window.open(tmp_path / "solid.toml")
    app.wait(lambda: runner.words.text)
    assert title(app) == "Solid" and not app.window.pages.isVisible()
    assert runner.words.text.startswith(
        f"1 : 4 fills {100 * app.frame.largest / 12**3:.3g}%, of which 9"
    )
    runner.turn(1)
    assert title(app) == "Lattice"


def test_the_export_dialog_films_a_turn(app, tmp_path):
    app.state.inputs.open(Problem(Recipe("cubic", 4)))
    app.press("2", "Ctrl+Shift+E")
    dialog = app.window.findChild(ExportDialog)
    dialog.film.subject.mirror("turn")
    dialog.film.subject.chosen.emit("turn")
    assert dialog.view.currentData() == "solid" and dialog.film.turn.isVisible()
    dialog.format.mirror(".gif")
    dialog.pixels.setText("200x200")
    dialog.film.frames.setText("5")
    app.answer_with_file(tmp_path / "turn.gif")
    app.click(dialog.save)
    app.wait(lambda: "Wrote" in app.window.banner.label.text())
    with Image.open(tmp_path / "turn.gif") as film:
        assert len({frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(film)}) == 5
