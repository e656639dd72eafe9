"""Clusters keep their letters in the window and in films."""

import pytest

from pottsviz.drawing.export.film_frames import film_of_steps
from pottsviz.drawing.export.plan import FilmPlan
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.core.scene import Scene

LESSON = """format = "pottsviz-lesson"
version = 3
[[pages]]
scene = { model = { size = 6, seed = 305 }, step = 14, stage = "merge" }
text = "Does a cluster ever change?"
task = "Go to the result."
goal = ["stage = 'result'"]
answer.step = "result"
side_trips = ["ties"]
"""


@pytest.fixture
def lesson(app, tmp_path):
    (tmp_path / "mine.toml").write_text(LESSON, encoding="utf-8")
    app.window.lesson_runner.start(read_lesson(tmp_path / "mine.toml"))
    app.settle()
    assert letter_of_largest(app.frame) == "M"


def letter_of_largest(frame):
    largest = frame.sizes.argmax()
    return next(text for site, text in frame.site_letters.items() if frame.roots[site] == largest)


def drawn_letters(app):
    return {text for text in app.texts(app.window.lattice) if len(text) == 1 and text.isalpha()}


def test_next_merge_keeps_letters_up_to_the_result(app, lesson):
    for _ in range(6):
        app.press("M")
        assert letter_of_largest(app.frame) == "M" and {*"CDEFGJMR"} <= drawn_letters(app)
    assert app.frame.position == 6 * 36


def test_show_me_keeps_letters_and_colours(app, lesson):
    colour = app.frame.colours[app.frame.sizes.argmax()]
    app.click(app.window.lesson.answer)
    app.settle()
    assert app.frame.position == 6 * 36 and letter_of_largest(app.frame) == "M"
    assert app.frame.colours[app.frame.sizes.argmax()] == colour


def test_a_side_trip_keeps_letters_and_opening_the_page_again_deals_them_afresh(app, lesson):
    first = app.frame.site_letters
    app.press("M", "M", "M", "M")
    left = app.frame.site_letters
    (offer,) = app.window.lesson.side_trips.buttons.values()
    app.click(offer)
    app.settle()
    app.press("L")
    assert app.frame.site_letters == left
    app.window.lesson_runner.turn_to(0)
    app.settle()
    assert app.frame.site_letters == first


@pytest.mark.parametrize("keys", ["2 1", "I I", "B B", "W 1"])
def test_a_visit_to_another_page_keeps_letters(app, keys):
    app.press("M", "M")
    left = letter_of_largest(app.frame)
    assert left != letter_of_largest(
        app.state.solver.run.frame(app.frame.position, app.state.inputs.options)
    )
    app.press(*keys.split())
    assert letter_of_largest(app.frame) == left


def test_a_film_that_skips_steps_keeps_letters(app):
    plan = FilmPlan(detail="site", steps=(15, 36), frames=4)
    film = film_of_steps(app.state.solver.run, Scene(app.state.inputs.problem), plan, None)
    letters = [letter_of_largest(frame) for frame in film.frames]
    assert len(letters) == 4 and len(set(letters)) == 1
