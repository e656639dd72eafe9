"""A move that can do nothing gets a reply, which goes by itself and shifts no picture."""

import pytest
from PySide6.QtCore import QPoint
from reference import RELEASED_LESSONS

from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.inputs import SHUT_BY_A_LESSON

PAPER = QPoint(3, 90)


def reply(app):
    bubble = app.window.reply
    assert bubble.isHidden() or app.window.rect().contains(bubble.geometry())
    return bubble.text() if bubble.isVisible() else None


def go(app, lesson, page):
    app.window.lesson_runner.start(read_lesson(RELEASED_LESSONS[lesson - 1]), page - 1)
    app.settle()


def view_of_h(app):
    views = app.window.findChildren(PictureView)
    return next(view for view in views if view.accessibleName() == "Shrunk graph H")


def test_a_reply_stands_by_the_click_shifts_nothing_and_goes(app):
    view, bubble = view_of_h(app), app.window.reply
    before = [each.geometry() for each in (app.window.columns, app.window.lattice, view)]
    at = app.find(view, "node C")
    app.click(view, at)
    app.qtbot.wait(20)
    assert "Predict W" in reply(app)
    assert bubble.geometry().adjusted(0, 0, 0, 40).contains(view.mapTo(app.window, at))
    assert [each.geometry() for each in (app.window.columns, app.window.lattice, view)] == before
    assert bubble.timer.isActive()
    bubble.timer.setInterval(1)
    app.wait(bubble.isHidden)
    app.click(app.window.lattice, app.place_of(0))
    assert "in already" in reply(app)
    app.press("Right")
    assert reply(app) is None


def test_clicks_in_predict_mode(app):
    app.set(size=12)
    app.press("P")
    lattice, view, step = app.window.lattice, view_of_h(app), app.frame.step
    app.click(view, app.find(view, "node u"))
    assert "always" in reply(app)
    drawn = step.shrunk.roots[: app.frame.nodes.drawn]
    far = next(site for site in range(step.site) if step.before[site] not in drawn)
    app.click(lattice, app.place_of(far))
    assert "far" in reply(app)
    app.click(view, app.find(view, "edge u"))
    assert "Click a node" in reply(app)
    app.click(view, app.find(view, "node C"))
    assert reply(app) is None
    app.press("Right")
    app.click(view, app.find(view, "node C"))
    assert "Press ←" in reply(app)


def test_clicks_where_bonds_are_wanted(app):
    go(app, 1, 1)
    for at in (app.place_of(0), PAPER):
        app.window.reply.hide()
        app.click(app.window.lattice, at)
        assert "Click a bond" in reply(app)
    app.click(app.window.lattice, app.place_of(0, 1))
    assert reply(app) is None


@pytest.mark.parametrize(
    ("place", "keys", "expected"),
    [
        (None, "End Right", "result"),
        (None, "End Shift+Right", "result"),
        (None, "End Left Left M", "merge"),
        (None, "Home Shift+M", "merge"),
        (None, "Home Left", "first step"),
        (None, "I End Right", "last operation"),
        (None, "W Right", "no steps"),
        (None, "W Space", "no steps"),
        ((4, 1), "Right Right", "ends"),
        ((4, 1), "Right Space", "ends"),
        ((4, 1), "Right M", "ends"),
        ((4, 1), "Left", "starts"),
        ((4, 2), "End", "stays"),
        ((7, 1), "Shift+Right", "stays"),
        ((1, 1), "Right", "no steps"),
        ((1, 1), "Shift+N", "first page"),
        ((5, 1), "Right", "no steps"),
        ((5, 1), "Space", "no steps"),
    ],
)
def test_a_key_that_leads_nowhere(app, place, keys, expected):
    if place:
        go(app, *place)
    *first, last = keys.split()
    app.press(*first)
    assert reply(app) is None
    app.press(last)
    assert expected in reply(app) and not app.window.player.playing


@pytest.mark.parametrize(("lesson", "key"), [(4, "B"), (4, "W"), (4, "I"), (4, "J"), (1, "P")])
def test_a_key_for_a_page_that_the_lesson_keeps_shut_changes_nothing(app, lesson, key):
    go(app, lesson, 1)
    before = app.window.document.scene()
    app.press(key)
    assert reply(app) == SHUT_BY_A_LESSON and app.window.document.scene() == before
    assert not any(app.window.commands[name].isChecked() for name in ("predict", "joining-map"))


def test_playing_stops_at_the_last_stage_of_a_page(app, tmp_path):
    (tmp_path / "mine.toml").write_text(
        'format = "pottsviz-lesson"\nversion = 3\n[[pages]]\nviews = ["lattice"]\n'
        'scene = { step = 3, stage = "choose" }\nanswer.stage = "shrink"'
    )
    app.window.lesson_runner.start(read_lesson(tmp_path / "mine.toml"))
    app.settle()
    app.press("Space")
    app.wait(lambda: app.frame.stage.name == "SHRINK")
    assert not app.window.player.playing


@pytest.mark.parametrize(("keys", "verb"), [("Ctrl+Z", "undo"), ("Ctrl+Y", "redo")])
def test_undo_and_redo_say_when_there_is_no_step(app, keys, verb):
    app.press(keys)
    assert verb in reply(app)
