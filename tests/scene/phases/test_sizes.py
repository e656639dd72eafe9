from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.phases.sizes import (
    ALONE,
    IN_THE_LARGEST,
    short_share_text,
    sizes_lookup_of,
    solve_three_sizes,
)

MODEL = Problem(Recipe(periodic=True, w1=Fraction(1, 6), w2=Fraction(5, 6), seed=3))


def test_each_size_shows_the_optimum_of_that_lattice():
    for optimum in solve_three_sizes(MODEL).optima:
        graph = pv.lattice("square", optimum.size, periodic=True, w1="1/6", w2="5/6", seed=3)
        labels = pv.solve(graph).labels
        sizes = np.bincount(labels)
        assert np.array_equal(optimum.kinds.ravel() == IN_THE_LARGEST, labels == sizes.argmax())
        assert np.array_equal(optimum.kinds.ravel() == ALONE, sizes[labels] == 1)
        assert optimum.share == Fraction(int(sizes.max()), graph.n_sites)


@pytest.mark.slow
def test_the_hierarchies_give_what_a_solve_gives():
    lookup = sizes_lookup_of(MODEL)
    for scale, ties in [("0.98", "finest"), (1, "finest"), (1, "coarsest"), (0, "finest")]:
        problem = replace(MODEL, scale=Fraction(scale), ties=ties)
        assert lookup.serves(problem)
        pairs = zip(lookup.at(problem).optima, solve_three_sizes(problem).optima, strict=True)
        assert all(np.array_equal(read.kinds, solved.kinds) for read, solved in pairs)
    assert not lookup.serves(MODEL.with_lattice(seed=4))


def test_a_share_is_never_rounded_to_nothing_or_to_all():
    shares = [Fraction(26, 100), Fraction(1, 512**2), 1 - Fraction(1, 512**2), Fraction(1)]
    usual, least, nearly_all, everything = map(short_share_text, shares)
    assert (usual, everything) == ("26%", "100%")
    assert least != "0%" and nearly_all != "100%"
