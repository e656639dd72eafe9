import pytest
from reading import numbers_in

from pottsviz.drawing.export import job
from pottsviz.drawing.export.plan import FilmPlan
from pottsviz.drawing.steps.shrunk import draw_shrunk
from pottsviz.drawing.views import PICTURES
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.steps.page import SHRUNK
from pottsviz.types import no_progress


def drawings_of_h(monkeypatch, path, size=40, view="all", fps=8):
    """Film 10 frames. Return the step and the last words of each drawing of H."""
    drawn = []

    def spy(canvas, frame, look):
        draw_shrunk(canvas, frame, look)
        drawn.append((frame.sites_added, canvas.texts))

    monkeypatch.setitem(PICTURES, SHRUNK, spy)
    export = job.Export(Scene(Problem(Recipe(size=size))), view, (640, 360))
    export.save_film(path, FilmPlan(steps=(11, 20), fps=fps), no_progress)
    return [(step, texts[-1]) for step, texts in drawn]


def test_a_racing_film_holds_h_and_says_at_which_step(monkeypatch, tmp_path):
    *held, (last_step, last_words) = drawings_of_h(monkeypatch, tmp_path / "run.mp4")
    assert [(step, numbers_in(words)) for step, words in held] == [(k, [k]) for k in (11, 12, 16)]
    assert last_step == 20 and "Still" not in last_words


@pytest.mark.parametrize(
    ("name", "choices"),
    [("frames", {}), ("a.mp4", {"size": 8}), ("a.mp4", {"view": "shrunk"}), ("a.mp4", {"fps": 2})],
)
def test_other_films_draw_h_for_every_frame(monkeypatch, tmp_path, name, choices):
    drawn = drawings_of_h(monkeypatch, tmp_path / name, **choices)
    assert [step for step, words in drawn if "Still" not in words] == list(range(11, 21))
