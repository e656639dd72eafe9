import re
import shutil
from pathlib import Path

import pytest
from PySide6.QtGui import QFont, QTextDocument
from reference import BUILT_IN_LESSONS, DATA, RELEASED_LESSONS

from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lessons.facts import Condition
from pottsviz.scene.lessons.markup import QUOTE
from pottsviz.scene.run import run_of
from pottsviz.ui.lessons.typeset import typeset

HEADER = 'format = "pottsviz-lesson"\nversion = 1\n'
HEADER_3 = HEADER.replace("1", "3") + "[[pages]]\n"
FORMULA = "\ufffc"  # what an image is in a document's plain text


def start(app, path):
    app.window.open(path)
    app.wait(
        lambda: app.window.lesson_runner.lesson and app.window.lesson_runner.words.text is not None
    )


def check(app, facts, conditions, text):
    assert [condition.text for condition in conditions if not condition.holds(facts)] == []
    assert set(QUOTE.findall(text)) <= facts.keys()
    shown = app.window.lesson.text.toPlainText()
    assert not re.search(r"[$\\]|\[\[|\*", shown), "something is not typeset"
    app.window.grab()
    if app.window.lesson_runner.lesson.on_main_path:
        assert app.window.lesson.text.verticalScrollBar().maximum() == 0, "the page needs scrolling"


def work_through(app, path):
    lesson_runner, panel = app.window.lesson_runner, app.window.lesson
    when_done = {}  # a simulation goes on, and may leave its goal again before it is checked

    def note_facts():
        if lesson_runner.lesson and lesson_runner.words.outcome:
            when_done.setdefault(lesson_runner.number, lesson_runner.facts(app.state.screen.frame))

    lesson_runner.changed.connect(note_facts)
    start(app, path)
    for number, page in enumerate(lesson_runner.lesson.pages):
        app.settle()
        app.wait(lambda: lesson_runner.words.text or lesson_runner.words.strayed)
        assert not lesson_runner.words.strayed and lesson_runner.number == number
        assert lesson_runner.words.outcome is None, "the task is done before it starts"
        check(app, lesson_runner.facts(app.state.screen.frame), page.claims, page.text + page.task)
        assert bool(page.task) == bool(page.goal), "a task and a goal go together"
        if page.task:
            app.click(panel.answer)
            app.settle()
            app.wait(lambda: lesson_runner.words.outcome)
            assert not lesson_runner.words.strayed and "Done." in panel.text.toPlainText()
            check(app, when_done[number], page.goal + page.outcome_claims, page.outcome)
        app.click(panel.next)
    assert lesson_runner.lesson is None or lesson_runner.lesson.path > path


def cases(paths):
    """A lesson is slow if it solves many large lattices, or anneals in real time."""
    slow = ("1-spins", "6-finale", "phases", "exponents", "order", "cubic", "10-finale")
    return [
        pytest.param(path, id=path.stem, marks=[pytest.mark.slow] if path.stem in slow else [])
        for path in paths
    ]


@pytest.mark.parametrize("path", cases(BUILT_IN_LESSONS))
def test_what_a_lesson_claims_is_true_and_its_tasks_can_be_done(app, path):
    app.window.resize(1366, 700)  # a screen of 768, less its title bar and task bar
    work_through(app, path)


@pytest.mark.parametrize("path", cases(RELEASED_LESSONS))
def test_a_released_lesson_still_runs_whole(app, path):
    work_through(app, path)


def test_numbers_that_are_said_to_stay_do_stay():
    def values(lesson, page, *parts):
        page = read_lesson(RELEASED_LESSONS[lesson - 1]).pages[page - 1]
        scenes = (getattr(page, part) for part in parts)
        return [run_of(scene.problem).frame(scene.position, ViewOptions()) for scene in scenes]

    finest, coarsest = values(8, 2, "scene", "answer")
    assert finest.f == coarsest.f and finest.clusters > coarsest.clusters
    assert values(3, 2, "answer")[0].f == values(3, 3, "answer")[0].f


def test_a_student_does_the_first_task_with_a_click(app):
    start(app, RELEASED_LESSONS[0])
    assert (
        FORMULA in app.window.lesson.text.toPlainText()
        and not app.window.sidebar.sample.isVisible()
    )
    app.click(app.window.lattice, app.place_of(2, 3))
    assert "down from 4 to 3" in app.window.lesson.text.toPlainText()
    app.click(app.window.lesson.leave)
    assert app.window.sidebar.sample.isVisible()


def test_a_lecturers_own_lesson_uses_a_saved_scene(app, tmp_path):
    shutil.copy(DATA / "scene_v1.json", tmp_path)
    start(app, Path(shutil.copy(DATA / "lesson_v1.toml", tmp_path)))
    assert app.frame.position == 123 and app.frame.problem.ties == "coarsest"
    assert "Step 21 of 36, in <b>plain</b> words." in app.window.lesson.text.toPlainText()
    app.press("End")
    assert "Done. Well done." in app.window.lesson.text.toPlainText()


def test_a_lesson_in_format_2_can_be_done(app):
    start(app, DATA / "lesson_v2.toml")
    lesson_runner = app.window.lesson_runner
    assert "The best set is {u, C, D, E}" in lesson_runner.words.text
    app.click(app.window.lesson.answer)
    app.settle()
    assert "The best set is {u}" in lesson_runner.words.text and lesson_runner.words.outcome
    app.press("N")
    app.click(app.window.lesson.answer)
    app.settle()
    assert lesson_runner.pipes.arrived == 2 and lesson_runner.words.outcome is not None


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("title = ", "mine.toml: "),
        ('title = "x"', "not a lesson"),
        (HEADER, r"no \[\[pages\]\]"),
        (HEADER.replace("1", "5"), "newer PottsViz"),
        (HEADER + '[[pages]]\ntext = "[[nope]]"', "page 1: there is no number called 'nope'"),
        (HEADER + '[[pages]]\n[[pages]]\ngoal = ["b is small"]', "page 2: .* not a condition"),
        (HEADER + "[[pages]]\nscene = { model = { size = 0 } }", "page 1: the size L"),
        (HEADER + '[[pages]]\nviews = ["plots"]', "page 1: the page 'steps' has the views"),
        (HEADER + '[[pages]]\nviews = ["pipes"]', "pipes that the scene describes"),
        (HEADER + "[[pages]]\nscene.pipes.nodes.s = [0, 0]", "nodes named s and t"),
        (HEADER + '[[pages]]\nscene = "gone.json"', "gone.json is not a file"),
        (HEADER + "[[pages]]\nreplies = []", "replies needs the line version = 3"),
        (HEADER_3 + 'side_trips = ["../1-spins"]', "page 1: a side trip"),
        (HEADER_3 + f"side_trips = {['ties'] * 6}", "5 side trips"),
        (HEADER_3 + 'replies = [{ when = ["b < 0"] }]', "a reply needs a text"),
        (HEADER_3 + 'replies = [{ when = ["b"], say = "" }]', "not a condition"),
        (HEADER_3 + 'replies = [{ say = "[[nope]]" }]', "no number called 'nope'"),
        (HEADER_3 + "replies = [" + '{ say = "" },' * 21 + "]", "20 replies"),
        pytest.param(
            HEADER_3 + f'text = "x"\nreplies = [{{ say = "{"x" * 20_000}" }}]',
            "characters of text",
            id="long reply",
        ),
    ],
)
def test_a_mistake_in_a_lesson_is_named(content, message, tmp_path):
    (tmp_path / "mine.toml").write_text(content)
    with pytest.raises(ValueError, match=message):
        read_lesson(tmp_path / "mine.toml")


def test_a_missing_lesson_is_called_missing(tmp_path):
    with pytest.raises(ValueError, match=r"mine\.toml: there is no such file"):
        read_lesson(tmp_path / "mine.toml")


def test_conditions_can_fail():
    facts = {"b": -1, "K": 0, "ties": "finest"}
    texts = ["b < K", "ties = 'finest'", "b = -2/2", "b > K", "ties < 1", "flow = 0"]
    assert [Condition(text).holds(facts) for text in texts] == [True] * 3 + [False] * 3


def document_of(markdown, width):
    document, font = QTextDocument(), QFont()
    font.setPixelSize(16)  # the application's font depends on which tests ran before
    document.setDefaultFont(font)
    assert any(typeset(document, markdown, "#000000", 2, width) for _ in range(50))
    return document


def test_a_broken_formula_is_shown_as_written(qapp):
    document = document_of(r"good $x^2$ and bad $\frac{$", 300)
    assert document.toPlainText() == f"good {FORMULA} and bad $\\frac{{$"


def test_no_line_begins_with_the_comma_after_a_formula(qapp):
    for width in range(60, 200, 2):
        document = document_of("Take $x^2 + y^2$, then $z$. That is all", width)
        document.setTextWidth(width)
        document.size()  # which lays it out
        layout, text = document.firstBlock().layout(), document.toPlainText()
        starts = [text[layout.lineAt(line).textStart()] for line in range(layout.lineCount())]
        assert len(starts) > 1 and not {",", "."} & set(starts)
