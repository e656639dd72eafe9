import pytest

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.phases.page import PhaseOptions

LESSON = """format = "pottsviz-lesson"
version = 4
title = "Sizes"
[[pages]]
views = ["sizes"]
text = "The shares are [[share_32]], [[share_128]] and [[share_512]]."
scene.model = { periodic = true, w1 = "1/6", w2 = "5/6", seed = 3 }
scene.view.page = "phases"
"""


def three_sizes(app, recipe):
    app.state.inputs.open(Problem(recipe))
    app.state.inputs.change_options(page="phases")
    app.state.inputs.change_page_options(PhaseOptions, three_sizes=True)
    app.settle()
    return app.window.pages["sizes"]


@pytest.mark.slow
def test_the_slider_moves_all_three_without_solving(app, monkeypatch):
    view = three_sizes(app, Recipe(periodic=True, w1="1/6", w2="5/6", seed=3))
    app.wait(lambda: app.state.sizes_finder.lookup)
    assert view.isVisible() and not app.window.lattice.isVisible()
    assert {"61%", "49%", "26%"} <= set(app.texts(view))
    monkeypatch.setattr("pottsviz.ui.state.sizes_finder.solve_three_sizes", None)
    app.type(app.window.slider_bar.field, "1.02")
    assert {"69%", "72%", "71%"} <= set(app.texts(view))


def test_a_cubic_lattice_is_told_why_it_has_no_three_sizes(app):
    assert "flat lattice" in app.text(three_sizes(app, Recipe("cubic", 3)))


def test_a_lesson_shows_the_sizes_and_quotes_their_shares(app, tmp_path):
    (tmp_path / "sizes.toml").write_text(LESSON)
    app.window.open(tmp_path / "sizes.toml")
    app.wait(lambda: app.window.lesson_runner.words.text)
    assert app.window.lesson_runner.words.text == "The shares are 61%, 49% and 26%."
    assert app.window.pages["sizes"].isVisible()
