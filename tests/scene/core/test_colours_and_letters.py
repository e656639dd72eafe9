import itertools
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.colours import (
    LARGE,
    STRONG_COLOURS,
    colours_by_size,
    colours_for_new_partition,
    without_colour_clashes,
)
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.lookup import lookup_of
from pottsviz.scene.run import run_of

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
    assert without_colour_clashes(colours, sizes)[1:13].tolist() == [*range(1, 12), 0]
    assert without_colour_clashes(colours, sizes)[0] >= STRONG_COLOURS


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


def letters_by_root(frame):
    letters = {int(frame.roots[site]): letter for site, letter in frame.site_letters.items()}
    assert len(set(letters.values())) == len(frame.site_letters)
    return letters


@pytest.mark.parametrize("size", [4, 6, 10, 20])
def test_a_letter_survives_any_jump(size):
    run, chance = run_of(Problem(Recipe(size=size, seed=305))), random.Random(size)
    frame, kept = run.frame(END, PLAIN), 0
    for _ in range(300):
        nearby = max(0, frame.position + chance.randrange(-40, 40))
        position = chance.choice([nearby, nearby, chance.randrange(6 * size**2), END])
        page = chance.choice(["steps", "flow", "bill", "phases"])
        options = ViewOptions(page=page, many_nodes=chance.random() < 0.2)
        old, frame = letters_by_root(frame), run.frame(position, options, frame)
        new = letters_by_root(frame)
        assert len(set(frame.nodes.names)) == frame.nodes.drawn
        assert all(old[root] == new[root] for root in old.keys() & new)
        kept += len(old.keys() & new)
    assert kept > 600


def test_a_small_lattice_keeps_the_letters_of_clusters_that_h_no_longer_draws():
    run = run_of(Problem(Recipe(size=6, seed=305)))
    frame = run.frame(position_of(13, Stage.MERGE), PLAIN)
    first = letters_by_root(frame)
    assert "".join(first.values()) == "CDEFGJMQRVX"
    for position in [*(position_of(step, Stage.COLLECT) for step in run.merge_steps[1:]), END]:
        old, frame = letters_by_root(frame), run.frame(position, PLAIN, frame)
        still_there = {root: letter for root, letter in old.items() if frame.sizes[root]}
        assert still_there.items() <= letters_by_root(frame).items()
    assert len(frame.site_letters) > frame.nodes.drawn
    assert letters_by_root(frame)[frame.sizes.argmax()] == "M"
    back = run.frame(position_of(13, Stage.MERGE), PLAIN, frame)
    assert letters_by_root(back) == first


def test_a_merged_cluster_has_the_letter_of_the_part_whose_colour_it_has():
    from_lone_sites = from_clusters = 0
    for seed in range(30):
        run = run_of(Problem(Recipe(size=5, seed=seed, w1="0.3", w2="0.9")))
        for step in range(15):
            before = run.frame(position_of(step, Stage.MERGE), PLAIN)
            after = run.frame(END, PLAIN, before)
            old = letters_by_root(before)
            for root, letter in letters_by_root(after).items():
                parts = [part for part in old if after.roots[part] == root]
                coloured = [part for part in parts if before.colours[part] == after.colours[root]]
                lone = [part for part in parts if before.sizes[part] == 1]
                if coloured or lone:
                    assert letter in [old[part] for part in coloured or lone]
                    from_clusters += bool(coloured) and after.sizes[root] > 1
                    from_lone_sites += root not in parts
    assert from_lone_sites > 10 and from_clusters > 10


def test_letters_are_passed_on_by_frames_that_show_none():
    run = run_of(Problem(Recipe(size=3, seed=18)))
    frame = run.frame(position_of(3, Stage.SHRINK), PLAIN)
    frame = run.frame(position_of(8, Stage.SHRINK), PLAIN, run.frame(END, PLAIN, frame))
    assert frame.nodes.names != run.frame(frame.position, PLAIN).nodes.names
    diagrams = run.frame(END, ViewOptions(page="diagrams"), frame)
    for between in (diagrams, lookup_of(run.sample).frame(run.problem, PLAIN, frame)):
        assert between.site_letters == {}
        assert run.frame(frame.position, PLAIN, between).nodes.names == frame.nodes.names


def test_a_piece_that_is_cut_off_takes_no_colour_from_an_untouched_cluster():
    old_roots, roots = np.repeat([0, 8], [8, 2]), np.repeat([0, 5, 8], [5, 3, 2])
    old_colours, sizes = np.repeat([0, 1], [8, 2]), np.bincount(roots, minlength=10)
    old_sizes = np.bincount(old_roots, minlength=10)
    inherited = colours_for_new_partition(
        colours_by_size(sizes), roots, old_roots, old_sizes, old_colours
    )
    assert without_colour_clashes(inherited, sizes)[[0, 5, 8]].tolist() == [0, 2, 1]
