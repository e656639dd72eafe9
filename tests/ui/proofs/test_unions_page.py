"""Two bond sets, built by clicks."""

from PySide6.QtCore import QPoint

from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.proofs.unions_page import TwoSets


def place_of(view, card, bond):
    view.viewport().grab()
    for y in range(0, view.height(), 12):
        for x in range(0, view.width(), 12):
            hover = view.canvas.pick((x, y))
            if hover and (hover.marks, hover.bond) == ((card,), bond):
                return QPoint(x, y)
    raise AssertionError(f"{card} has no bond {bond}")


def test_clicks_close_a_loop_that_neither_set_has(app):
    app.set(size=2, w1="0.8", w2="0.8")
    app.press("V")
    page = app.window.pages["unions"]
    view = page.view
    for card, bond in (("A", 0), ("A", 2), ("B", 1), ("B", 3)):
        words = "gain the same" if bond == 3 else "B is empty"
        assert words in app.text(view) and "+1" not in app.texts(view)
        app.click(view, place_of(view, card, bond))
    texts = app.texts(view)
    gains = [texts[index - 1] for index, text in enumerate(texts) if text == "gain"]
    assert gains == ["−0.4", "+0.6"] and "+1" in texts and "gain 1 more" in app.text(view)
    for card, word in (("A ∪ B", "union"), ("A ∩ B", "intersection")):
        app.click(view, place_of(view, card, 0))
        assert word in app.window.reply.text()
    app.click(view, place_of(view, "A", 0))
    assert app.state.inputs.options.of(TwoSets) == TwoSets((2,), (1, 3))
    app.click(page.clear)
    assert app.state.inputs.options.of(TwoSets) == TwoSets()


def test_a_fallback_lattice_is_shown_until_the_page_is_left(app):
    own = app.state.inputs.problem
    app.press("V")
    assert app.frame.graph.n_sites == 9
    app.press("1")
    assert app.state.inputs.problem == own


def test_only_the_rival_can_change_where_b_is_called_the_old_best(app):
    lesson = read_lesson(course.main_path()["3-merging"])
    for number, has_roles in ((0, False), (1, True)):
        app.window.lesson_runner.start(lesson, number)
        app.settle()
        view, before = app.window.pages["unions"].view, app.frame.options.of(TwoSets)
        assert ({"the old best", "a rival"} <= set(app.texts(view))) == has_roles
        app.click(view, place_of(view, "B", 0))
        assert ("only the rival" in app.window.reply.text()) == has_roles
        app.click(view, place_of(view, "A", 0))
        after = app.frame.options.of(TwoSets)
        assert after.set_a != before.set_a and (after.set_b == before.set_b) == has_roles
