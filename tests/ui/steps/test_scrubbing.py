"""The lattice follows the timeline at once, and a view that does not says so."""

import pytest
from reading import numbers_in

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.steps import scrubber


@pytest.fixture(autouse=True)
def every_drag_is_quick(monkeypatch):
    monkeypatch.setattr(scrubber, "_REST", 600_000)


def scrub(app, *steps):
    for step in steps:
        app.window.playback_bar.timeline.setValue(6 * (step - 1) + 3)


def waiting(app):
    """The steps at which views say that they still are."""
    views = [view for view in app.window.findChildren(PictureView) if view.isVisible()]
    notes = {view.accessibleName(): app.texts(view)[-1] for view in views}
    return {name: note for name, note in notes.items() if note.startswith("Still at")}


@pytest.fixture
def large(app):
    app.state.inputs.open(Problem(Recipe(size=64)))
    app.settle()
    return app


def test_one_jump_is_shown_whole_and_further_ones_by_the_lattice_alone(large):
    scrub(large, 1000)
    assert waiting(large) == {}
    scrub(large, 2000, 3000)
    assert large.frame.sites_added == 3000
    names = ("Shrunk graph H", "Network N(H, w)", "The stages")
    steps = {name: numbers_in(words) for name, words in waiting(large).items()}
    assert steps == {name: [1000] for name in names}
    large.window.playback_bar.timeline.sliderReleased.emit()
    assert waiting(large) == {}


def test_the_other_views_catch_up_when_the_timeline_rests(large):
    scrub(large, 1000, 2000)
    sentence = large.window.stages.accessibleDescription()
    assert waiting(large)
    large.state.findChild(scrubber.Scrubber)._moving.start(1)
    large.wait(lambda: not waiting(large))
    assert large.window.stages.accessibleDescription() != sentence


def test_nothing_waits_on_a_small_lattice_or_without_the_lattice(app):
    scrub(app, 10, 20, 30)
    assert waiting(app) == {}
    app.state.inputs.open(Problem(Recipe(size=64)))
    app.settle()
    app.window.views.toggle_enlarged(app.window.stages)
    scrub(app, 1000, 2000)
    assert waiting(app) == {}
