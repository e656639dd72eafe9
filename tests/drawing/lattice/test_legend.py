"""The legend of the lattice names what is drawn."""

import numpy as np
import pytest
from figures import colours_in, pixels_of, texts_of

from pottsviz.drawing.core.theme import LIGHT
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of

SIZE, FOOT = (626, 412), 24  # pixels; the legend's one row is in the foot


def frame_at(position, **recipe):
    return run_of(Problem(Recipe(seed=305, **recipe))).frame(position, ViewOptions())


@pytest.mark.parametrize(("size", "count"), [(6, 2), (128, 5)])
def test_the_key_to_the_clusters_has_several_of_their_colours(size, count):
    pixels = pixels_of("lattice", frame_at(position_of(size**2 * 5 // 9, 0), size=size), SIZE)
    in_the_key = colours_in(pixels[-FOOT:]) & {*LIGHT.sites[:-2]}
    assert len(in_the_key) == count and in_the_key <= colours_in(pixels[:-FOOT])


@pytest.mark.parametrize(
    ("position", "weights", "keys"),
    [
        (position_of(0, Stage.CHOOSE), {}, {"alone", "to come"}),
        (position_of(20, Stage.COLLECT), {}, {"clusters", "alone", "to come", "W"}),
        (position_of(35, Stage.CUT), {}, {"clusters", "alone"}),
        (END, {"w1": 2, "w2": 3}, {"clusters"}),
    ],
)
def test_it_names_nothing_that_is_not_there(position, weights, keys):
    texts = texts_of("lattice", frame_at(position, **weights))
    assert {"clusters", "alone", "to come", "W"} & {*texts} == keys


def test_the_lattice_stays_in_place_as_keys_come_and_go():
    for width in range(300, 560, 20):
        last_rows = []
        for position in (position_of(0, Stage.CHOOSE), position_of(20, Stage.COLLECT)):
            pixels = pixels_of("lattice", frame_at(position), (width, 300))
            last_rows.append(pixels[205:245])  # of sites that are still to come
        assert np.array_equal(*last_rows)
