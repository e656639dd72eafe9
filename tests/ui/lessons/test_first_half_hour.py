"""The way in: the welcome, what a page shows, texts that stay true, and small screens."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QAbstractButton, QCheckBox
from reference import RELEASED_LESSONS

from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.core.letters import LETTERS
from pottsviz.ui.common.picture_view import PictureView


def go(app, lesson, page):
    lesson_runner = app.window.lesson_runner
    lesson_runner.start(read_lesson(RELEASED_LESSONS[lesson - 1]), page - 1)
    app.settle()
    app.wait(lambda: lesson_runner.words.text)
    return lesson_runner


def text(app):
    return app.window.lesson.text.toPlainText()


def visible_views(app):
    return {
        view.accessibleName() for view in app.window.findChildren(PictureView) if view.isVisible()
    }


def click_nodes(app, names):
    view = app.window.pages["pipes"]
    for name in names.split():
        view.viewport().grab()
        points = ((x, y) for x in range(0, view.width(), 9) for y in range(0, view.height(), 9))
        at = next(
            point
            for point in points
            if (hover := view.canvas.pick(point)) and hover.marks == (name,)
        )
        app.click(view, QPoint(*at))
    return app.text(view)


def test_the_welcome_comes_once_and_can_be_called_back(app):
    welcome = app.window.welcome
    welcome.show_if_new()
    assert welcome.isVisible()
    app.click(welcome.dismiss)
    welcome.show_if_new()
    assert not welcome.isVisible()
    app.window.commands["welcome"].trigger()
    app.click(welcome.transition)
    app.settle()
    assert (
        app.frame.graph.n_sites == 256**2
        and app.window.slider_bar.isVisible()
        and not welcome.isVisible()
    )


def test_no_cluster_has_a_letter_that_means_something_else():
    assert not set(LETTERS) & set("ABHKLNW")


def test_a_page_shows_its_views_alone_and_closing_brings_all_back(app):
    usual = visible_views(app)
    go(app, 4, 2)
    assert visible_views(app) == {"Shrunk graph H"} and not app.window.playback_bar.isVisible()
    go(app, 2, 1)
    assert visible_views(app) == {"Lattice", "The stages"}
    app.window.lesson_runner.close()
    app.press("1")
    assert visible_views(app) == usual and app.window.playback_bar.isVisible()


def test_flow_is_sent_taken_back_and_cut_by_hand(app):
    lesson_runner = go(app, 5, 1)
    assert "No pipe" in click_nodes(app, "t") and lesson_runner.pipes.arrived == 0
    assert "s → C → E → t" in click_nodes(app, "C E t") and lesson_runner.pipes.arrived == 2
    assert lesson_runner.words.outcome is None
    assert "Flow into t: 3" in click_nodes(app, "s C t") and "Now 3 arrives" in text(app)
    go(app, 5, 2)
    assert "full" in click_nodes(app, "D E t")
    assert "2 back" in click_nodes(app, "C t") and "Now 5 arrives" in text(app)
    go(app, 5, 3)
    costs = [
        click_nodes(app, name).split("Cost of the cut: ")[1].split(" Click")[0] for name in "DEC"
    ]
    assert costs == ["3 + 3 = 6", "3 + 2 = 5", "4 + 2 = 6"]
    assert "done this once" in text(app) and "bottleneck. No flow" not in text(app)


def test_numbers_follow_the_picture(app):
    go(app, 9, 1)
    for place in ("1.1", "1"):
        app.type(app.window.slider_bar.field, place)
        assert f"now holds {100 * app.frame.largest / 256**2:.3g}%" in text(app)


def test_a_text_goes_when_its_picture_does(app):
    go(app, 4, 1)
    panel = app.window.lesson
    app.press(*["Right"] * 9, "End")
    assert "21 sites have become 13 nodes" in text(app)
    app.press("Left")
    assert "done this once" in text(app) and "have become" not in text(app)
    app.press("B")
    assert not panel.warning.isVisible()
    app.press("T")
    assert panel.warning.isVisible() and "diamond" not in text(app)
    app.click(panel.reset)
    app.settle()
    assert not panel.warning.isVisible() and "diamond" in text(app)


@pytest.mark.parametrize(("width", "height", "views"), [(1280, 660, 4), (960, 500, 3)])
def test_a_small_window_clips_no_button_and_shows_fewer_views(app, width, height, views):
    def check():
        app.qtbot.wait(20)
        assert app.window.size().toTuple() == (width, height)
        for button in app.window.findChildren(QAbstractButton):
            if button.isVisible() and button.icon().isNull():
                frame = 22 if isinstance(button, QCheckBox) else 6
                assert (
                    button.width() >= button.fontMetrics().horizontalAdvance(button.text()) + frame
                )

    app.window.resize(width, height)
    check()
    assert len(visible_views(app)) == views and {"P", "V", "X"} <= {*app.texts(app.window.lattice)}
    for key in "23":
        app.press(key)
        check()
    for place in ((1, 2), (6, 3), (8, 2), (9, 2)):
        go(app, *place)
        check()
