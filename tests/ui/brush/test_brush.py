"""The brush, worked by mouse and keys."""

import threading
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from driver import LEFT
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox
from reference import DATA

import pottsviz as pv
from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.model.paint import Coat
from pottsviz.model.recipe import LARGEST_SIZE, Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END, Stage
from pottsviz.scene.spins.page import snapshot_of
from pottsviz.ui.brush import brush as brush_module
from pottsviz.ui.phases.slider_bar import SliderBar
from pottsviz.ui.state import frame_solver as state_module

SHIFT = Qt.KeyboardModifier.ShiftModifier


def take_brush(app, **model):
    app.window.document.show_scene(Scene(Problem(Recipe(**model))))
    app.settle()
    app.press("Ctrl+B")
    app.qtbot.wait(1)  # its bar takes some room
    assert app.window.brush.on


def pixel(app, place, view=None):
    view = view or app.window.lattice
    view.viewport().grab()
    x, y = view._whole_view.seen(view.canvas, view.look())(np.array(place, dtype=float))
    return QPoint(round(x), round(y))


def stroke(app, coat, *places, view=None):
    app.window.brush_bar.coats[coat].click()
    points = [pixel(app, place, view) for place in places]
    surface = (view or app.window.lattice).viewport()
    QTest.mousePress(surface, LEFT, pos=points[0])
    for point in points[1:]:
        QTest.mouseMove(surface, point)
    QTest.mouseRelease(surface, LEFT, pos=points[-1])
    app.settle()


def painted_pairs(app):
    bonds = app.frame.graph.bonds[np.flatnonzero(app.state.inputs.problem.paint.coats)]
    return {tuple(bond) for bond in bonds.tolist()}


def test_a_stroke_bridges_two_clusters_and_is_one_step_of_undo(app):
    take_brush(app, size=256, periodic=True, w1="1/6", w2="5/6", seed=3)
    before, history = app.frame, app.window.document.history
    assert before.stage == Stage.DONE and app.window.brush.size == 16
    sites = [np.flatnonzero(before.roots == root) for root in np.argsort(before.sizes)[-2:]]
    start, end = (before.geometry.positions[each[0]] for each in sites)
    stroke(app, Coat.STRONG, *np.linspace(start, end, 6))
    assert len(set(app.frame.roots[np.concatenate(sites)])) == 1
    bridged = app.state.inputs.problem
    assert len(history.past) == 1
    app.press("Ctrl+Z")
    assert app.state.inputs.problem == before.problem and app.frame.f == before.f
    app.press("Ctrl+Y")
    assert app.state.inputs.problem == bridged


def test_two_fast_strokes_cut_the_wrapping_cluster_in_two(app):
    take_brush(app, size=64, periodic=True, w1="0.2", w2="1")
    assert crossed_directions(app.frame.graph, app.frame.roots) == "xy"
    assert app.frame.largest > 0.9 * 64**2
    for x in (10, 42):
        stroke(app, Coat.WEAK, (x, -2), (x + 5, 65))  # with no event on the way
    assert crossed_directions(app.frame.graph, app.frame.roots) == "y"
    assert all(0.3 < size / 64**2 < 0.5 for size in np.sort(app.frame.sizes)[-2:])


def test_stripes_order_one_kind_after_the_other_as_the_slider_is_dragged(app):
    take_brush(app, size=48, periodic=True)
    app.press("2", ">", ">", ">")
    assert app.window.brush.size == 12
    for x, coat in ((5.7, Coat.STRONG), (17.7, Coat.WEAK), (29.7, Coat.STRONG), (41.7, Coat.WEAK)):
        stroke(app, coat, (x, -1), (x, 48))
    app.wait(lambda: app.state.curve_finder.lookup)
    assert "painted" in app.window.pages["phases"].plots.trace.name
    slider, stripes = app.window.slider_bar.slider, []
    QTest.mousePress(slider, LEFT, pos=QPoint(15, slider.height() // 2))
    for share in (0.02, 0.5, 0.75, 0.98):
        QTest.mouseMove(slider, QPoint(round(share * slider.width()), slider.height() // 2))
        app.settle()
        frame = app.frame
        assert frame.f == pv.solve(frame.problem.solve().graph).value
        stripes.append(frame.sizes[frame.roots[[6, 18, 30, 42]]].tolist())
    QTest.mouseRelease(slider, LEFT)
    assert stripes[0] == [1, 1, 1, 1] and stripes[-1] == [48 * 48] * 4
    for strong, weak, other_strong, other_weak in stripes[1:-1]:
        assert weak == other_weak == 1 and min(strong, other_strong) >= 11 * 48
    app.type(app.window.slider_bar.field, "2.6")  # where even the weak bonds weigh more than 1/2
    assert app.frame.clusters == 1


@pytest.mark.parametrize("kind", LARGEST_SIZE)
def test_zoomed_in_a_fine_dab_takes_the_bond_under_it(app, kind):
    take_brush(app, lattice=kind, size=24)
    app.state.inputs.change_options(layer=5)
    app.press("<", "<")
    app.window.lattice.look_at(5)
    geometry = app.frame.geometry
    ends = geometry.positions[geometry.bonds]
    aside = np.abs(ends.mean(axis=1)[:, :2] - geometry.bounds.mean(axis=0)).sum(axis=1)
    if kind == "cubic":
        aside[(ends[..., 2] != 5).any(axis=1)] = np.inf
    bond = aside.argmin()
    stroke(app, Coat.WEAK, ends[bond].mean(axis=0)[:2])
    assert np.flatnonzero(app.state.inputs.problem.paint.coats).tolist() == [bond]


def test_the_keys_paint_and_all_under_one_shift_is_one_stroke(app):
    take_brush(app)
    view = app.window.lattice
    app.hover(view, pixel(app, (1, 1)))
    app.press("Down", "Down")
    assert not app.state.inputs.problem.paint
    QTest.keyPress(view, Qt.Key.Key_Shift)
    for _ in range(4):
        QTest.keyPress(view, Qt.Key.Key_Right, SHIFT)
    QTest.keyRelease(view, Qt.Key.Key_Shift)
    app.settle()
    assert painted_pairs(app) == {(13, 14), (14, 15)} and app.state.inputs.position == END
    assert len(app.window.document.history.past) == 1 and not app.state.pointer.dragging
    app.press("Left", "K", "K", "Return")
    assert painted_pairs(app) == {(13, 14)}
    app.press("Esc")
    assert not app.window.brush.on and not app.window.brush_bar.isVisible()


def test_restore_gives_back_the_seeds_weights_also_over_typed_ones(app):
    take_brush(app)
    plain = app.state.inputs.problem
    app.state.inputs.request(replace(plain, edits=((0, Fraction(1, 7)),)))
    stroke(app, Coat.STRONG, (0, 2), (5, 2))
    app.press(">", ">", ">", ">")
    stroke(app, Coat.NONE, (0, 1), (5, 1))
    assert app.state.inputs.problem == plain and not app.window.document.unsaved


def test_paint_is_not_dropped_unasked(app):
    take_brush(app)
    stroke(app, Coat.WEAK, (0, 2), (5, 2))
    painted = app.state.inputs.problem
    app.answer_with(QMessageBox.StandardButton.Cancel)
    app.set(size=8)
    assert app.state.inputs.problem == painted


def test_the_brush_says_when_it_can_do_nothing(app):
    take_brush(app, w1="0.5", w2="0.5")
    stroke(app, Coat.WEAK, (0, 2), (5, 2))
    assert app.window.reply.isVisible() and "w1 = w2" in app.window.reply.text()
    app.window.document.in_lesson = True
    app.window.document.open(DATA / "inputs/names.csv")
    app.wait(lambda: app.frame.problem.recipe is None)
    assert not app.window.brush.on
    app.window.sidebar.sample.brush.click()
    assert app.window.reply.text() == brush_module._NO_LATTICE
    assert (
        not app.window.sidebar.sample.brush.isChecked()
        and not app.window.commands["brush"].isChecked()
    )


@pytest.fixture
def held_solver(monkeypatch):
    """Each solve of a stroke waits for its turn."""
    turns, solve = threading.Semaphore(0), state_module.result_frame

    def held(*arguments):
        assert turns.acquire(timeout=60)
        return solve(*arguments)

    monkeypatch.setattr(state_module, "result_frame", held)
    return turns


def test_the_stroke_runs_ahead_of_a_slow_solve_and_the_clusters_follow(app, held_solver):
    take_brush(app, size=64)
    view, brush, plain = app.window.lattice, app.window.brush, app.frame
    app.state.solver._busy_delay._timer.setInterval(10**6)
    surface, points = view.viewport(), [pixel(app, (x, 30)) for x in (5, 30, 55)]
    near_the_middle = surface.rect().adjusted(points[1].x() - 40, 0, 0, 0)
    near_the_middle.setWidth(20)
    unpainted = surface.grab(near_the_middle).toImage()
    QTest.mousePress(surface, LEFT, pos=points[0])
    for point in points[1:]:
        QTest.mouseMove(surface, point)
    assert app.frame is plain and surface.grab(near_the_middle).toImage() != unpainted
    assert "previous picture" not in app.text(view) and app.window.sidebar.readouts.isEnabled()

    app.state.solver._busy_delay._timer.start(0)  # from now on it says so, steadily
    app.wait(lambda: "previous picture" in app.text(view))
    app.state.solver._busy_delay._timer.setInterval(10**6)
    held_solver.release()
    app.wait(lambda: app.frame is not plain)
    assert "previous picture" in app.text(view)
    held_solver.release()
    app.wait(lambda: app.frame.problem.paint == brush.paint)
    assert brush.is_down and app.frame.roots[30 * 64 + 5] == app.frame.roots[30 * 64 + 55]
    QTest.mouseRelease(surface, LEFT, pos=points[-1])


def test_a_turn_of_the_page_in_mid_stroke_keeps_the_paint_and_is_announced_first(app, monkeypatch):
    take_brush(app)
    inputs, brush, seen = app.state.inputs, app.window.brush, []
    monkeypatch.setattr(brush, "_submit_if_free", lambda: None)  # as while the solver is busy
    QTest.mousePress(app.window.lattice.viewport(), LEFT, pos=pixel(app, (0.5, 2)))
    paint, before = brush.paint, inputs.problem
    inputs.options_changed.connect(lambda: seen.append(inputs.problem))
    app.press("3")
    assert seen == [before] and paint and inputs.problem.paint == paint and not brush.on


def test_undo_in_mid_stroke_ends_it(app):
    take_brush(app)
    surface = app.window.lattice.viewport()
    QTest.mousePress(surface, LEFT, pos=pixel(app, (0.5, 2)))
    app.press("Ctrl+Z")
    QTest.mouseMove(surface, pixel(app, (4, 2)))
    QTest.mouseRelease(surface, LEFT, pos=pixel(app, (4, 2)))
    assert not app.state.inputs.problem.paint and not app.state.pointer.dragging


def test_the_running_simulation_can_be_painted_on(app):
    take_brush(app, size=32)
    app.press("4")
    page = app.window.pages["spins"]
    app.wait(
        lambda: (frame := app.state.screen.frame) and frame.part and snapshot_of(frame).sweeps > 3
    )
    run = page.simulator._last.run
    stroke(app, Coat.STRONG, (2, 8), (29, 8), view=page.simulation)
    stroke(app, Coat.WEAK, (2, 20), (29, 20), view=page.optimum)
    weights = app.state.inputs.problem.sample().weights
    assert set(app.state.inputs.problem.paint.coats.tolist()) == {0, 1, 2}
    app.wait(
        lambda: np.array_equal(snapshot_of(app.state.screen.frame).target.graph.weights, weights)
    )
    assert page.simulator._last.run is run and np.array_equal(run.graph.weights, weights)
    assert "painted weak" in app.text(page.optimum)


def test_with_shift_a_drag_still_pans(app):
    take_brush(app, size=32)
    view = app.window.lattice
    view.look_at(3)
    surface, middle = view.viewport(), view.rect().center()
    QTest.mousePress(surface, LEFT, SHIFT, middle)
    for step in range(1, 5):
        app.qtbot.wait(15)  # pyqtgraph drops moves that come faster
        QTest.mouseMove(surface, middle + QPoint(20 * step, 0))
    QTest.mouseRelease(surface, LEFT, SHIFT, middle + QPoint(80, 0))
    assert view.look().centre[0] < 0.48 and not app.state.inputs.problem.paint


def test_restore_says_when_it_has_nothing_to_do(app):
    take_brush(app, size=12)
    stroke(app, Coat.NONE, (1, 1), (3, 1))
    assert (
        app.window.reply.isVisible() and app.window.reply.text() == brush_module._NOTHING_TO_RESTORE
    )
    assert brush_module._NOTHING_TO_RESTORE in app.window.brush_bar.hint.text()
    stroke(app, Coat.WEAK, (1, 1), (3, 1))
    stroke(app, Coat.NONE, (8, 8), (9, 8))
    assert (
        app.window.reply.isVisible() and app.window.reply.text() != brush_module._NOTHING_TO_RESTORE
    )
    stroke(app, Coat.NONE, (0, 1), (4, 1))
    assert not app.state.inputs.problem.paint and app.window.reply.isHidden()


def test_a_fresh_start_is_never_on_restore(app):
    take_brush(app, size=12)
    coats = app.window.brush_bar.coats
    for start_afresh in (
        lambda: app.press("Ctrl+B", "Ctrl+B"),
        lambda: app.set(size=10),
        lambda: app.set(seed=77),
    ):
        coats[Coat.NONE].click()
        start_afresh()
        assert app.window.brush.coat is Coat.STRONG and coats[Coat.STRONG].isChecked()


def test_the_slider_reaches_where_weak_paint_joins_and_stays_so(app):
    take_brush(app, size=24, periodic=True, w1="0.2", w2="0.8")
    app.window.brush.grow(3)
    stroke(app, Coat.WEAK, (12, 0), (12, 23))
    app.wait(lambda: app.state.curve_finder.lookup)
    slider = next(each for each in app.window.findChildren(SliderBar) if each.isVisible()).slider
    slider.setValue(slider.maximum())
    app.settle()
    assert app.frame.clusters == 1
    ends = set()
    app.state.solver.changed.connect(lambda: ends.add(app.state.inputs.axis.end))
    stroke(app, Coat.STRONG, (0, 12), (1, 12))
    assert ends == {Fraction(5, 2)}  # where a weak bond weighs 1/2
    app.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert not app.state.inputs.problem.paint and app.state.inputs.axis.end == 2
