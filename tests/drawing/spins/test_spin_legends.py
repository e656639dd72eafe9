"""The words and keys under a simulation."""

import numpy as np
import pytest
from figures import canvas_of, colours_in, pixels_of

from pottsviz.drawing.core.theme import LIGHT
from pottsviz.io.scenes.scene_file import scene_of
from pottsviz.scene.run import run_of
from pottsviz.scene.spins.page import new_run, with_snapshot
from pottsviz.types import no_progress


def simulated(model, **view):
    scene = scene_of({"model": model, "step": "result", "view": {"page": "spins", **view}})
    frame = run_of(scene.problem).frame(scene.position, scene.options)
    return with_snapshot(frame, new_run(frame, no_progress).snapshot())


@pytest.mark.parametrize("size", [(280, 400), (400, 480), (800, 500)])
@pytest.mark.parametrize("temperature", [None, 2])
def test_nothing_under_a_small_lattice_is_cut_off(size, temperature):
    canvas = canvas_of("spins", simulated({}, q=1e30, temperature=temperature), size)
    assert max(box.bottom() for box, _ in canvas.text_places) <= size[1]
    assert "laid" in canvas.texts and not any("…" in text for text in canvas.texts)


@pytest.mark.parametrize("look", ["spins", "bonds"])
def test_the_key_to_the_others_has_the_strong_colour_of_the_second_cluster(look):
    frame = simulated({"size": 64, "seed": 3}, q=1e30, start="optimum", look=look)
    optimum = frame.optimum
    second = LIGHT.sites[optimum.root_colours[np.argsort(optimum.sizes)[-2]]]
    in_picture = colours_in(pixels_of("spins", frame)[:-50])
    in_legend = colours_in(pixels_of("spins", frame)[-50:])
    assert second in in_picture & in_legend
