"""Drawing a graph, with the mouse and the keys."""

import json
from fractions import Fraction as F
from functools import partial

import pytest
from driver import LEFT
from pen import TRIANGLE, Pen
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from reading import quotes

from pottsviz.drawing.export.plan import VIEW_TITLES
from pottsviz.drawing.export.render import image_of
from pottsviz.installation import ASSETS
from pottsviz.scene.pages import PAGES
from pottsviz.scene.places import TABS
from pottsviz.types import no_progress
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.editor import selection as selection
from pottsviz.ui.editor.hints import NO_GAIN


@pytest.fixture
def pen(app):
    app.press("Ctrl+N")
    return Pen(app)


def test_the_optimum_follows_each_key_of_a_weight(app, pen):
    pen.triangle(weight="0,6")
    assert (app.frame.clusters, app.frame.f) == (3, 3)
    pen.click(*TRIANGLE[:2])
    pen.write("9")
    assert app.frame.f == 1 + 9 + F(6, 5)
    pen.write("/10")
    assert pen.weights == [F(9, 10), F(3, 5), F(3, 5)] and app.state.inputs.page.name == "draw"
    assert quotes(app.text(pen.editor).partition("f* = ")[2], 3.1, 1, 2.1)
    assert (
        app.colour_at(pen.editor, pen.pixel(TRIANGLE[2])) == app.state.appearance.theme.clusters[0]
    )
    assert pen.graph.coordinates.tolist() == [list(place) for place in TRIANGLE]


def test_each_gesture_is_one_step_of_undo(app, pen):
    a, b = (0, 0), (4, 0)
    gestures = [
        lambda: pen.click(a),
        lambda: pen.write("dora"),
        lambda: pen.click(b),
        lambda: pen.drag(a, b),
        lambda: pen.write("1,25"),
        lambda: app.scroll(pen.editor, pen.pixel(a, b), -3),
        lambda: pen.drag(b, (4, 3)),
        lambda: app.press("Del"),
    ]
    problems = [app.state.inputs.problem]
    for gesture in gestures:
        gesture()
        problems.append(app.state.inputs.problem)
        assert pen.steps == len(problems) - 1
    for problem in reversed(problems[:-1]):
        app.press("Ctrl+Z")
        assert app.state.inputs.problem is problem
    app.press(*["Ctrl+Y"] * 7)
    assert pen.graph.names == ("dora", "2") and pen.weights == [F(11, 10)]
    assert pen.graph.coordinates.tolist() == [[0, 0], [4, 3]]


def test_a_pause_ends_a_burst_of_scrolling(app, pen, monkeypatch):
    pen.triangle()
    steps, on_a_bond = pen.steps, pen.pixel(*TRIANGLE[:2])
    monkeypatch.setattr(selection, "_PAUSE", 1000)
    app.scroll(pen.editor, on_a_bond, 2)
    app.scroll(pen.editor, on_a_bond, -2)
    assert pen.steps == steps  # it ended where it began
    app.scroll(pen.editor, on_a_bond, -20)
    app.settle()
    assert pen.weights[0] == 0 and pen.steps == steps + 1
    monkeypatch.setattr(selection, "_PAUSE", -1)
    app.scroll(pen.editor, on_a_bond, 1)
    assert pen.steps == steps + 2


def test_all_of_it_works_by_keyboard(app, pen):
    app.press("Return", *["Right"] * 4, "Return")
    pen.write("b")
    app.press("Return", "Return", "Shift+Left", "Return")
    pen.write("3/2")
    app.press("Return", "Return", "Up", "Up", "Return")
    assert pen.graph.names == ("1", "b") and pen.weights == [F(3, 2)]
    assert pen.graph.coordinates.tolist() == [[0, 2], [4, 0]]
    app.press("Shift+Right", "Del")
    assert pen.weights == [] and pen.graph.n_sites == 2
    app.press("Shift+Right", "Backspace")
    assert pen.graph.names == ("1",)
    app.press("1")
    assert app.state.inputs.page.name == "steps"


@pytest.mark.parametrize(
    ("places", "text", "cause"),
    [
        (TRIANGLE[:2], "1/0", "The weight divides by zero"),
        (TRIANGLE[:2], "2d", "such as 0.2 or 1/6, not '2d'"),
        (TRIANGLE[:2], "1e-40", "too fine for exact 64-bit arithmetic"),
        (TRIANGLE[:1], "2", "Another site is called “2” already"),
    ],
)
def test_a_bad_text_gets_a_message_and_changes_nothing(app, pen, places, text, cause):
    pen.triangle()
    problem, steps = app.state.inputs.problem, pen.steps
    pen.click(*places)
    pen.write(text)
    app.press("Return")
    assert cause in pen.hint and app.state.inputs.problem is problem
    pen.click((6, 0))
    assert cause in pen.hint and pen.editor.field.text() == text
    app.press("Tab")
    assert cause[1:] in app.window.banner.label.text()
    assert (app.state.inputs.problem, pen.steps) == (problem, steps)


def test_the_windows_commands_work_while_a_weight_is_typed(app, pen):
    pen.triangle()
    pen.click(*TRIANGLE[:2])
    pen.write("3")
    app.press("Ctrl+Z")
    assert pen.weights[0] == F(7, 10) and not pen.editor.field.isVisible()
    pen.click(*TRIANGLE[:2])
    pen.write("3")
    app.press("Ctrl+Up")
    assert (
        app.state.inputs.problem.scale > 1 and pen.weights[0] == 3 * app.state.inputs.problem.scale
    )


@pytest.mark.parametrize("text", ["1e400", "1e-12", "-1e400", "0"])
def test_an_extreme_weight_is_kept_exactly_and_drawn(app, pen, text):
    pen.triangle()
    pen.click(*TRIANGLE[:2])
    pen.write(text)
    app.press("Return")
    assert pen.weights[0] == F(text) and "f* " in app.text(pen.editor)


def test_escape_keeps_the_old_weight(app, pen):
    pen.triangle()
    problem, steps = app.state.inputs.problem, pen.steps
    app.hover(pen.editor, pen.pixel(*TRIANGLE[:2]))
    pen.write("12")
    assert pen.weights[0] == 12
    app.press("Esc")
    assert (app.state.inputs.problem, pen.steps) == (problem, steps)


def test_a_name_is_plain_text_and_is_seen_on_the_other_pages(app, pen):
    pen.triangle()
    QTest.mouseDClick(pen.editor.viewport(), LEFT, pos=pen.pixel(TRIANGLE[0]))
    QTest.mouseRelease(pen.editor.viewport(), LEFT, pos=pen.pixel(TRIANGLE[0]))
    assert pen.editor.field.selectedText() == "1"
    pen.write("<b>Ann</b>")
    app.press("Return")
    assert "<b>Ann</b>" in pen.hint and pen.page.hint.textFormat() == Qt.TextFormat.PlainText
    for key in "12":
        app.press(key)
        assert "<b>Ann</b>" in app.texts(app.window.lattice)


def test_nothing_moves_or_changes_colour_while_one_draws(app, pen):
    def corner():
        return pen.editor.viewport().mapToGlobal(pen.pixel((0, 0)))

    before = corner()
    pen.triangle()
    colour = app.frame.colours[0]
    pen.triangle([(4, 0), (8, 3), (8, -3)], "2")
    pen.click((11, 0))
    pen.drag((11, 0), (8, 3))
    assert app.frame.largest == 4 and app.frame.colours[0] == colour != app.frame.colours[3]
    app.wait(lambda: app.state.curve_finder.lookup)
    assert not app.window.banner.isVisible()
    app.state.messages.noticed.emit("A message takes some of the height.")
    app.press("Ctrl+Z", "Ctrl+Y", "Esc", "1", "5")
    assert corner() == before and app.frame.colours[0] == colour


def test_the_hint_fits_a_small_window(app, pen):
    app.window.resize(760, 520)
    app.qtbot.wait(50)
    pen.click((0, 0))
    pen.click((2, 0))
    label = pen.page.hint
    needed = label.fontMetrics().boundingRect(label.rect(), Qt.TextFlag.TextWordWrap, pen.hint)
    assert 2 * label.fontMetrics().lineSpacing() < needed.height() <= label.height()


def test_blank_paper_is_no_graph(app, pen):
    assert app.window.sidebar.readouts.value.text() == "–" and "f*" not in app.text(pen.editor)
    assert not app.window.commands["save"].isEnabled()
    assert not app.window.commands["export-picture"].isEnabled()
    app.press("2")
    assert app.state.inputs.page.name == "draw" and "empty" in app.window.reply.text()
    pen.click((0, 0))
    app.press("Esc", "1", "Ctrl+Z")
    assert app.state.inputs.page.name == "draw" and not app.window.document.unsaved
    assert app.window.header.tabs.tabText(app.window.header.tabs.currentIndex()) == "Draw"


@pytest.mark.parametrize(("n_sites", "bonded"), [(1, False), (3, False), (4, True)])
def test_every_page_and_export_works_on_the_result(app, pen, n_sites, bonded):
    for place in [*TRIANGLE, (5, 0)][:n_sites]:
        pen.click(place)
    if bonded:
        pen.drag(*TRIANGLE[:2])
        pen.write("2")
    problem = app.state.inputs.problem
    for tab in TABS:
        if (page := tab.page).name == "duality":  # which is about lattices
            continue
        app.window.navigator.open_tab(tab)
        app.settle()
        app.window.setFocus()
        app.press("Home", "Right", "End")
        assert app.state.inputs.page is page and app.state.inputs.problem is problem
        for view in app.window.findChildren(PictureView):
            if view.isVisible():
                app.wait(partial(app.texts, view))
    app.press("5")
    app.settle()
    assert app.frame.f == n_sites + bonded
    for_lattices = {
        "phase-diagram",
        "sizes",
        "solid",
        *(view.name for view in PAGES["duality"].views),
    }
    for view in VIEW_TITLES.keys() - for_lattices:
        assert not image_of(
            app.window.exporter.export(view, (300, 200)).still(no_progress)
        ).isNull()


def test_it_keeps_its_file_and_reopens_for_more(app, pen, tmp_path):
    path, window = tmp_path / "mine.json", app.window
    pen.triangle()
    assert window.windowTitle() == "Drawing (edited) – PottsViz"
    app.answer_with_file(path)
    app.press("Ctrl+S")
    app.activate()
    pen.click((5, 1))
    window.slider.move_to(1 + F(1, 10**40))  # which cannot be solved, and is taken back
    app.wait(lambda: app.state.inputs.problem.scale == 1)
    app.settle()
    assert window.windowTitle() == "mine.json (edited) – PottsViz"
    app.press("Ctrl+S")
    editable = window.graph_editor.editable
    app.press("Ctrl+N")
    window.open(path)
    app.wait(lambda: window.document.path)
    app.settle()
    assert (
        window.graph_editor.editable == editable and window.windowTitle() == "mine.json – PottsViz"
    )
    pen.drag((5, 1), TRIANGLE[1])
    pen.write("1/7")
    app.press("Ctrl+S")
    graph = json.loads(path.read_text())["graph"]
    assert F(graph["weights"][3], graph["denominator"]) == F(1, 7)
    app.press("Ctrl+Z", "Ctrl+Z")  # to the graph as it was opened
    assert window.windowTitle() == "mine.json (edited) – PottsViz"


WAYS_OUT = {
    "quit": lambda window: window.close(),
    "open": lambda window: window.open(ASSETS / "examples" / "bridge.csv"),
    "lessons": lambda window: window.commands["resume"].trigger(),
    "lattice": lambda window: window.sidebar.sample.choices["lattice"].chosen.emit("square"),
    "new": lambda window: window.commands["new"].trigger(),
    "fallback lattice": lambda window: window.commands["the-transition-is-at-1"].trigger(),
    "welcome": lambda window: window.welcome.transition.click(),
}


@pytest.mark.parametrize("way", WAYS_OUT)
def test_the_window_asks_before_it_drops_a_drawing(app, pen, monkeypatch, way):
    pen.click((0, 0))
    problem, questions = app.state.inputs.problem, []

    def cancel(parent, question, answers):
        questions.append(question)
        return Answer.Cancel

    monkeypatch.setattr("pottsviz.ui.scenes.document.ask", cancel)
    WAYS_OUT[way](app.window)
    app.wait(lambda: not app.window.document.reader.busy)
    assert len(questions) == 1 and "drawing" in questions[0]
    assert app.state.inputs.problem is problem and app.window.isVisible()


def test_a_drawing_saved_for_a_fallback_lattice_comes_back_with_its_file(app, pen, tmp_path):
    pen.triangle()
    app.answer_with(Answer.Save)
    app.answer_with_file(tmp_path / "mine.json")
    app.window.commands["the-transition-is-at-1"].trigger()
    app.activate()
    assert app.state.inputs.problem.recipe
    app.window.commands["draw"].trigger()
    app.settle()
    assert pen.weights == [F(7, 10)] * 3 and app.window.windowTitle() == "mine.json – PottsViz"


def test_one_starts_from_the_lattice_on_display(app):
    app.set(size=3)
    app.window.slider.move_to(F(6, 5))
    app.press("5")
    pen, lattice = Pen(app), app.state.inputs.problem
    seen, before = pen.weights, pen.pixel((0, 0))
    assert lattice.recipe and not app.window.document.unsaved
    pen.drag((0, 0), (3, -3))
    assert pen.weights == [*seen, F(1, 2)] and app.window.document.unsaved
    app.press("Ctrl+Z")
    assert app.state.inputs.problem is lattice and pen.pixel((0, 0)) == before
    app.set(size=11)
    assert quotes(app.text(pen.editor), 121, 100)
    pen.click((0, 0))
    assert app.state.inputs.problem.recipe.size == 11


def test_a_typed_weight_is_the_one_seen_wherever_the_slider_is(app, pen):
    pen.triangle()
    app.window.slider.move_to(F(2))
    pen.click(*TRIANGLE[:2])
    pen.write("0.5")
    assert pen.weights == [F(1, 2), F(7, 5), F(7, 5)]
    app.window.slider.move_to(F(0))
    app.scroll(pen.editor, pen.pixel(*TRIANGLE[:2]), 1)
    assert "slider is at 0" in pen.hint


@pytest.mark.parametrize("weight", ["0", "-0.5"])
def test_a_weight_that_gains_nothing_is_explained(app, pen, weight):
    pen.triangle()
    assert app.window.reply.isHidden()
    pen.click(*TRIANGLE[:2])
    assert NO_GAIN not in pen.hint
    pen.write(weight)
    app.press("Return")
    assert app.window.reply.isVisible() and app.window.reply.text() == NO_GAIN
    pen.click(*TRIANGLE[:2])
    assert NO_GAIN in pen.hint


def test_the_slider_keeps_its_range_until_the_drawing_is_left(app, pen):
    ends = set()
    app.state.solver.changed.connect(lambda: ends.add(app.state.inputs.axis.end))
    pen.triangle(weight="0.1")
    assert ends == {4}
    app.press("Esc", "1")
    assert app.state.inputs.axis.end == 28


def test_a_lattice_too_large_to_draw_on_points_to_the_brush(app):
    app.set(size=64)
    app.window.lattice.setFocus()
    app.press("5")
    assert "use the brush" in app.text(Pen(app).editor)
    app.press("Ctrl+B")
    assert app.window.brush.on and app.window.lattice.isVisible()


def test_a_drawing_is_stepped_through_from_its_first_site(app, pen):
    assert app.window.sidebar.sample.summary.text() == "blank paper"
    pen.click((0, 0))
    assert app.window.sidebar.sample.summary.text() == "1 site, 0 bonds"
    pen.click((2, 0))
    app.click(app.window.pages["draw"].step)
    app.settle()
    assert (app.state.tab.title, app.frame.position) == ("Network", 0)
