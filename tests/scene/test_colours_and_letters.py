import itertools
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pottsviz.model.recipe import Recipe
from pottsviz.scene.colours import LARGE, STRONG_COLOURS, kept_apart
from pottsviz.scene.lookup import lookup_of
from pottsviz.scene.problem import Problem
from pottsviz.scene.run import run_of
from pottsviz.scene.timeline import END, Stage, position_of
from pottsviz.scene.view_options import ViewOptions

PLAIN = ViewOptions()


def check_colours(frame, previous=None):
    """A large cluster has its colour to itself, and the largest keeps the one that it had."""
    by_size = np.argsort(-frame.sizes, kind="stable")[:STRONG_COLOURS]
    large = by_size[frame.sizes[by_size] >= max(2, LARGE * frame.graph.n_sites)]
    for root in large:
        assert np.array_equal(frame.colours == frame.colours[root], frame.roots == root)
    if previous and previous.largest >= LARGE * frame.graph.n_sites:
        root = previous.sizes.argmax()
        assert not frame.sizes[root] or frame.colours[root] == previous.colours[root]
    return len(large)


@pytest.mark.parametrize("seed", [3, 4])
def test_large_clusters_have_colours_of_their_own_through_play_and_drags(seed):
    problem = Problem(Recipe(size=256, periodic=True, w1="1/6", w2="5/6", seed=seed))
    run, previous = run_of(problem), None
    for step in range(2000, 256**2, 2000):
        frame = run.frame(position_of(step, Stage.MERGE), PLAIN, previous)
        check_colours(frame, previous)
        previous = frame
    assert check_colours(run.frame(END, PLAIN)) >= 3
    lookup = lookup_of(run.sample)
    previous = lookup.frame(problem, PLAIN, run.frame(END, PLAIN, previous))
    for thousandths in [*range(1000, 970, -2), *range(970, 1020, 2)]:
        frame = lookup.frame(replace(problem, scale=Fraction(thousandths, 1000)), PLAIN, previous)
        check_colours(frame, previous)
        previous = frame


def test_a_large_cluster_takes_the_colour_of_the_smallest_holder():
    sizes, colours = np.zeros(10_000, dtype=int), np.full(10_000, STRONG_COLOURS, dtype=np.uint8)
    sizes[:13], colours[:12] = [*range(2, 14), 500], range(12)
    assert kept_apart(colours, sizes)[1:13].tolist() == [*range(1, 12), 0]
    assert kept_apart(colours, sizes)[0] >= STRONG_COLOURS


@pytest.mark.parametrize("size", [6, 20])
def test_a_cluster_keeps_its_letter_while_it_is_drawn(size):
    run, frame, seen = run_of(Problem(Recipe(size=size, seed=305))), None, []
    for step in [*range(size**2), *range(size**2 - 1, size**2 - 9, -1)]:
        frame = run.frame(position_of(step, Stage.SHRINK), PLAIN, frame)
        names = frame.nodes.names
        assert len(set(names)) == frame.nodes.drawn and all(len(name) == 1 for name in names)
        seen.append(dict(zip(frame.step.shrunk.roots.tolist()[1:], names[1:], strict=False)))
    kept = [
        old[root] == new[root] for old, new in itertools.pairwise(seen) for root in old.keys() & new
    ]
    assert all(kept) and len(kept) > 5 * size**2
