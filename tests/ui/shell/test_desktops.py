"""The window with a trackpad, and on a dark desktop."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.ui.common.settings import settings


def swipe(view, at, angle, pixels=(0, 0), held=Qt.KeyboardModifier.NoModifier):
    at, no_button, phase = QPointF(at), Qt.MouseButton.NoButton, Qt.ScrollPhase.ScrollUpdate
    event = QWheelEvent(at, at, QPoint(*pixels), QPoint(*angle), no_button, held, phase, False)
    QApplication.sendEvent(view.viewport(), event)


def assert_zooms_smoothly_and_never_sideways(view, at, zoom, **held):
    seen = [zoom()]
    for angle in ((8, 0), (30, 2)):
        swipe(view, at, angle, **held)
        assert zoom() == seen[0]
    for angle, pixels in (((0, 2), (0, 1)), ((1, 4), (0, 2)), ((0, 0), (0, 1))):
        swipe(view, at, angle, pixels, **held)
        assert 1 < zoom() / seen[-1] < 1.02
        seen.append(zoom())


def test_a_trackpad_zooms_each_kind_of_picture(app):
    lattice, at = app.window.lattice, QPoint(100, 100)
    assert_zooms_smoothly_and_never_sideways(lattice, at, lambda: lattice.look().zoom)

    app.press("2")
    curves = app.window.pages["phases"].plots
    app.wait(lambda: curves.trace and app.texts(curves) and curves.plots)

    def scale():
        app.texts(curves)
        low, high = curves.plots[0].spans[0]
        return 1 / (high - low)

    assert_zooms_smoothly_and_never_sideways(curves, curves.plots[0].area.center(), scale)

    app.press("5")
    editor = app.window.pages["draw"].editor
    assert_zooms_smoothly_and_never_sideways(
        editor, at, lambda: editor.paper.cell, held=Qt.KeyboardModifier.ControlModifier
    )


@pytest.fixture
def turn_desktop(app, monkeypatch):
    def turn(scheme):
        dark = scheme == Qt.ColorScheme.Dark
        monkeypatch.setattr("pottsviz.ui.shell.panel_layout.desktop_is_dark", lambda: dark)
        QApplication.styleHints().colorSchemeChanged.emit(scheme)
        QApplication.processEvents()
        return app.state.appearance.theme

    return turn


def test_the_theme_follows_the_desktop_until_one_is_chosen(app, turn_desktop):
    layout = app.window.panel_layout

    def theme_at_next_start():
        layout.remember()
        layout.show()
        return app.state.appearance.theme

    settings().setValue("theme", "light")  # as every earlier version left it
    layout.show()
    assert turn_desktop(Qt.ColorScheme.Dark) is DARK
    assert theme_at_next_start() is DARK
    assert turn_desktop(Qt.ColorScheme.Light) is LIGHT

    turn_desktop(Qt.ColorScheme.Dark)
    app.press("D")
    assert theme_at_next_start() is LIGHT

    turn_desktop(Qt.ColorScheme.Light)
    settings().setValue("theme", "dark")
    layout.show()
    assert app.state.appearance.theme is DARK
