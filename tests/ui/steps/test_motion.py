"""Motion between stages, the loupe, and one view in the whole window."""

import pytest
from driver import LEFT
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from reading import quotes

from pottsviz.scene.core.timeline import Stage
from pottsviz.ui.shell.window import Window


@pytest.fixture
def moving(app, monkeypatch):
    """Motion is on, and its clock stands still until the test moves it."""
    app.window.animator.enabled, app.now = True, 0.0
    monkeypatch.setattr("pottsviz.ui.steps.animator.perf_counter", lambda: app.now)
    return app


def test_a_key_acts_at_once_and_going_back_turns_the_motion_round(moving):
    app, shrunk = moving, moving.window.pages["steps"].shrunk
    app.press("Right")
    assert app.frame.stage == Stage.MERGE and quotes(app.text(app.window.stages), 9, 0.4)
    assert app.state.screen.motion.share == 0 and "P" in app.texts(shrunk)
    app.now = 0.35
    app.wait(lambda: app.state.screen.motion.share == pytest.approx(0.5))
    app.press("Left")
    assert app.frame.stage == Stage.COLLECT and app.state.screen.motion.share == pytest.approx(0.5)
    app.now = 0.5
    app.wait(lambda: app.state.screen.motion.share < 0.3)
    assert (app.state.screen.motion.earlier.stage, app.state.screen.motion.later.stage) == (
        Stage.COLLECT,
        Stage.MERGE,
    )
    app.press("Right")
    app.now = 2
    app.wait(lambda: app.state.screen.motion is None)
    assert "V" not in app.texts(shrunk)


def test_jumps_scrubbing_fast_play_and_the_setting_skip_the_motion(moving):
    app = moving
    app.press("Shift+Right")
    assert app.state.screen.motion is None
    app.window.playback_bar.timeline.setValue(app.frame.position + 1)
    assert app.state.screen.motion is None
    app.choose(app.window.playback_bar.speed, "2 sites a second")
    start = app.frame.position
    app.press("Space")
    app.wait(lambda: app.frame.position > start + 1)
    assert app.state.screen.motion is None
    app.press("Space", "Left")
    assert app.state.screen.motion
    app.window.commands["motion"].setChecked(True)
    app.window.commands["motion"].trigger()
    app.press("Left")
    assert app.state.screen.motion is None
    second = Window()
    assert not second.animator.enabled
    second.deleteLater()


def test_a_push_travels_and_a_relabel_lifts(moving):
    app = moving
    app.press("I", "Right", "Right", "Right")
    page = app.window.pages["flow"]
    low = page.heights.grab() and page.heights.canvas.figure["node", 6].points.imag
    assert page.heights.canvas.figure["node", 20].points.imag < low
    app.press("Right")
    app.now = 0.3
    app.wait(lambda: app.state.screen.motion.share > 0.2)
    assert " 0.2 " in app.texts(page.network)
    app.now = 1
    app.wait(lambda: app.state.screen.motion is None)
    assert " 0.2 " not in app.texts(page.network)


def test_pointing_at_a_term_lights_its_arc(app):
    network = app.window.pages["steps"].network
    network.grab()
    figure = network.canvas.figure
    term, arc = figure["sum", ("label", 6, 9)].points[0], figure["arc", 6, 9].points[18]
    beside_arc = QPoint(round(arc.real), round(arc.imag) + 4)
    unlit = app.colour_at(network, beside_arc)
    app.hover(network, QPoint(round(term.real), round(term.imag)))
    assert app.state.pointer.hover.lines == ("arc P → Q", "capacity w/2 = 0.2")
    assert (
        unlit
        != app.colour_at(network, beside_arc)
        == app.state.appearance.theme.tint(app.state.appearance.theme.accent, 0.55)
    )


@pytest.mark.parametrize("size", [24, 256])
def test_the_loupe_has_the_letters_of_h(app, size):
    app.set(size=size)
    app.press("End")
    assert "u" not in app.texts(app.window.lattice)
    app.state.inputs.go_to(6 * (size * 5 + 7) + Stage.SHRINK)
    letters = {text for text in app.texts(app.window.lattice) if text.isalpha() and len(text) == 1}
    assert {*app.frame.nodes.names[:5]} <= letters <= {*app.frame.nodes.names, "W"}
    lattice = app.window.lattice
    in_loupe = [
        lattice.canvas.pick((lattice.width() - x, lattice.height() - 120))
        for x in range(40, 200, 5)
    ]
    rows, columns = zip(*(divmod(hover.sites[0], size) for hover in in_loupe if hover), strict=True)
    assert 1 <= min(rows) <= max(rows) <= 8 and 3 <= min(columns) < max(columns) <= 13


def test_a_double_click_or_a_key_gives_a_view_the_window_and_edits_nothing(app, monkeypatch):
    monkeypatch.setattr(QApplication, "doubleClickInterval", lambda: 300)
    window, network = app.window, app.window.pages["steps"].network
    sizes = [view.size() for view in (window.lattice, network)]
    to_come = app.place_of(35)
    QTest.mouseClick(window.lattice.viewport(), LEFT, pos=to_come)
    QTest.mouseDClick(window.lattice.viewport(), LEFT, pos=to_come)
    app.wait(lambda: window.lattice.width() == window.width())
    app.wait(lambda: not window.lattice._single_click.isActive())
    app.press("Right")
    assert not (network.isVisible() or window.stages.isVisible() or app.state.inputs.problem.picks)
    app.press("F")
    QTest.mouseDClick(network.viewport(), LEFT, pos=QPoint(9, 9))
    app.wait(lambda: network.size() == window.columns.size())
    app.press("Esc")
    app.wait(lambda: [view.size() for view in (window.lattice, network)] == sizes)
    assert window.stages.isVisible() and window.sidebar.sample.isVisible()
