"""The sample on which the window opens."""

import pytest

from pottsviz.cli import main, window
from pottsviz.scene.run import run_of


@pytest.fixture
def scene_for(monkeypatch):
    def opened(*arguments):
        scenes = []
        monkeypatch.setattr(window, "launch", lambda scene, *_, **__: scenes.append(scene))
        assert main(arguments) == 0
        return scenes[0]

    return opened


def test_no_number_of_the_first_cut_looks_like_a_law(scene_for):
    scene = scene_for()
    run = run_of(scene.problem)
    frame = run.frame(run.opening, scene.options)
    cut, k = frame.network.cut_capacity(frame.step.merging), frame.network.offset
    b = frame.step.shrunk.b(frame.step.merging)
    assert b < 0 and len({0, 1, cut, k, -b}) == 5
    assert (frame.sizes > 1).sum() == 2
    assert sum(step >= frame.sites_added for step in run.merge_steps) >= 3


def test_any_other_lattice_has_the_usual_seed(scene_for):
    assert scene_for("--size", "6").problem.recipe.seed == 1
