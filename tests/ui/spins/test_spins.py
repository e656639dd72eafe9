"""The page Spins, worked as a student would."""

import json

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QPushButton

import pottsviz as pv
from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.model.number_text import TWO_PLACES
from pottsviz.scene.core.timeline import END
from pottsviz.scene.lessons.facts import facts_of
from pottsviz.scene.spins.page import snapshot_of
from pottsviz.ui.export.export_dialog import ExportDialog
from pottsviz.ui.spins import simulator


def now(app):
    return app.state.screen.frame and snapshot_of(app.state.screen.frame)


def spins(app, **model):
    app.set(**model)
    app.press("4")
    app.wait(lambda: now(app) and now(app).sweeps > 0)
    return app.window.pages["spins"]


def at_rest(app, page):
    page.simulator.pause()
    app.settle()
    app.wait(lambda: not page.simulator.worker.busy and not now(app).not_yet_laid)
    return now(app)


def test_space_pauses_and_an_arrow_sweeps_once(app):
    page = spins(app, size=12)
    app.press("Space")
    assert page.controls.play.text() == "Play" and not app.window.player.playing
    before = at_rest(app, page).sweeps
    app.press("Right")
    assert at_rest(app, page).sweeps == before + 1
    app.press("Space")
    app.wait(lambda: now(app).sweeps > before + 5)


@pytest.mark.parametrize("start", ["empty", "full", "optimum"])
def test_a_restart_gives_the_run_of_the_library(app, start):
    page = spins(app, size=12)
    at_rest(app, page)
    page.controls.q.slider.setValue(3)
    page.controls.restarts[start].trigger()
    assert at_rest(app, page).sweeps == 0
    app.press("Right", "Right", "Right")
    same = pv.Simulation(app.frame.graph, 5, seed=305, start=start)
    same.run(3)
    assert np.array_equal(at_rest(app, page).in_a, same.bond_set)


def test_the_sliders_act_on_the_running_simulation(app):
    page = spins(app, size=24)
    app.wait(lambda: now(app).coalescence.met)
    assert app.text(page.verdict).startswith("Settled") and "Ising" in app.text(page.simulation)
    sweeps = now(app).sweeps
    app.type(app.window.slider_bar.field, "2")
    app.wait(lambda: now(app).magnetisation > 0.8 and not now(app).target_is_behind)
    assert now(app).sweeps > sweeps and now(app).target.finest.value == app.frame.f
    app.window.sidebar.sample.disorder.setValue(0)
    app.wait(lambda: len(set(now(app).chances)) == 1)


def test_a_jump_is_stuck_and_a_slow_rise_does_better(app, monkeypatch):
    monkeypatch.setattr(simulator, "RISE_SECONDS", 2)
    page = spins(app, size=16)
    app.click(page.controls.jump)
    app.wait(lambda: now(app).q == 1e30 and now(app).sweeps > 200)
    assert app.text(page.verdict).startswith("It may be stuck: only")
    assert facts_of(app.state.screen.frame)["stuck"] == 1
    app.click(page.controls.rise)
    app.wait(lambda: now(app).coalescence is None)
    assert at_rest(app, page).coalescence is None
    paused = app.text(page.verdict)
    assert "do not take it for equilibrium" in paused and "moving" not in paused
    page.simulator.toggle()
    app.wait(lambda: not page.simulator.rising)
    jump, rise = at_rest(app, page).trials
    assert app.state.inputs.options.q == 1e30 and jump.best == 256 < rise.best <= app.frame.f
    scores = app.text(page.record)
    assert (
        f"f* {TWO_PLACES.equals(app.frame.f)}" in scores and TWO_PLACES.equals(rise.best) in scores
    )


def test_a_page_that_is_not_on_display_does_nothing(app, qtbot):
    page = spins(app, size=24)
    app.press("1")
    app.wait(lambda: not page.simulator.worker.busy)
    with qtbot.assertNotEmitted(page.simulator.worker.changed, wait=300):
        app.press("Right", "Space", "Space")
    sweeps = snapshot_of(page.simulator._last.frame).sweeps
    app.press("4")
    app.wait(lambda: now(app) and now(app).sweeps > sweeps)


def test_both_pictures_keep_one_scale(app):
    page = spins(app, size=6)
    at_rest(app, page)
    page.simulation.look_at(2, (0.4, 0.4))
    assert page.optimum.look() == page.simulation.look()
    here, there = (app.find(view, "site 14") for view in (page.simulation, page.optimum))
    assert (here - there).manhattanLength() <= 7


def test_on_a_small_lattice_bonds_are_laid_one_by_one_with_their_chance(app):
    page, laid = spins(app, size=4), []
    at_rest(app, page)
    app.state.screen.changed.connect(lambda: laid.append(len(now(app).not_yet_laid)))
    app.press("Right")
    app.wait(lambda: laid and laid[-1] == 0)
    chances = {text for text in app.texts(page.simulation) if text.endswith("%")}
    assert laid == sorted(laid, reverse=True) and chances == {
        f"{2**w / (1 + 2**w):.0%}" for w in (0.2, 0.8)
    }


def test_a_loaded_graph_with_an_edit_on_every_look(app, tmp_path):
    (tmp_path / "odd.csv").write_text("a,b,1.5\nb,c,-1\nc,c,0.3\nc,d,0.5\nc,d,0.6\n")
    app.window.open(tmp_path / "odd.csv")
    app.wait(lambda: app.frame.graph.n_sites == 4)
    page = spins(app)
    app.window.clicks.set_weight(1, "1e40")
    app.wait(lambda: now(app).in_a[1] and now(app).chances[1] == 1)
    for look in ("Bond set", "Time in the largest cluster", "Spins"):
        app.open_tab(look)
        app.wait(lambda look=look: look in app.texts(page.simulation))
        assert {*"abcd"} <= {*app.texts(page.optimum)}


def test_a_scene_brings_back_q_the_look_and_the_run(app, tmp_path):
    page = spins(app, size=12)
    page.controls.q.slider.setValue(11)
    app.open_tab("Bond set")
    page.controls.restarts["full"].trigger()
    app.answer_with_file(tmp_path / "scene.json")
    app.press("Ctrl+S")
    view = json.loads((tmp_path / "scene.json").read_text())["view"]
    assert [view[name] for name in ("page", "q", "look", "start")] == [
        "spins",
        100,
        "bonds",
        "full",
    ]
    app.activate()
    app.press("1")
    app.set(size=5)
    app.window.open(tmp_path / "scene.json")
    app.wait(lambda: app.state.inputs.page.name == "spins" and now(app) and now(app).sweeps > 3)
    app.press("Right")  # which ends a sweep that is under way
    snapshot, same = at_rest(app, page), pv.Simulation(app.frame.graph, 100, 305, "full")
    same.run(snapshot.sweeps)
    assert np.array_equal(snapshot.in_a, same.bond_set)


def test_the_dialog_exports_the_moment_on_screen_or_a_film(app, tmp_path):
    page, exporter = spins(app, size=12), app.window.exporter
    snapshot = at_rest(app, page)
    sheet = exporter.export("all", (800, 450)).still(lambda share: None)
    assert (
        f"f = {app.state.screen.frame.f_text}, {snapshot.clusters.number} clusters"
        in sheet.caption[0]
    )
    app.press("Ctrl+Shift+E")
    dialog = app.window.findChild(ExportDialog)
    assert dialog.film.subject.currentData() == "simulation"
    dialog.film.q.setText("0.5")
    app.click(dialog.save, QPoint(5, 5))
    assert "q must be" in dialog.complaint.text()
    dialog.film.q.setText("2:100")
    dialog.film.frames.setText("4")
    dialog.format.mirror(".gif")
    app.answer_with_file(tmp_path / "rise.gif")
    app.click(dialog.save, QPoint(5, 5))
    app.wait(lambda: not exporter.worker.busy)
    with Image.open(tmp_path / "rise.gif") as film:
        assert film.n_frames == 4


def test_the_line_of_f_star_follows_the_weights_while_paused(app):
    page = spins(app, size=6)
    at_rest(app, page)
    app.type(app.window.slider_bar.field, "1.5")
    app.wait(lambda: now(app).record.optimal_value[-1] == float(app.frame.f / 36))


def test_a_small_window_clips_no_button(app):
    page = spins(app, size=6)
    app.window.resize(800, 500)
    app.wait(lambda: page.controls.swap.isVisible() and not page.record.isVisible())
    buttons = [each for each in page.findChildren(QPushButton) if each.isVisible()]
    assert len(buttons) == 5 and all(each.width() >= each.sizeHint().width() for each in buttons)


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_a_cluster_has_the_colour_that_it_has_on_phases(app, theme):
    app.state.appearance.theme = theme
    app.state.appearance.changed.emit()
    app.set(size=12)
    app.press("2", "End")
    for total in (
        "0.8",
        "0.95",
        "1.05",
    ):  # so that colours are handed on, and not those of a new run
        app.type(app.window.slider_bar.field, total)
    frame, beside = app.frame, QPoint(-2, 0)
    roots = np.flatnonzero(frame.sizes > 1).tolist()
    on_phases = [app.colour_at(app.window.lattice, app.place_of(root)) for root in roots]
    page = spins(app)
    at_rest(app, page)
    places = (app.find(page.optimum, f"site {root}") + beside for root in roots)
    assert [app.colour_at(page.optimum, place) for place in places] == on_phases
    assert len({*on_phases}) > 1
    export = app.window.exporter.export("all", (800, 450))
    exported = export.run.frame(END, export.scene.options, export.on_screen)
    assert np.array_equal(exported.colours, frame.colours)
