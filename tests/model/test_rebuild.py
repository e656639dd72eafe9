import itertools

import numpy as np

from pottsviz.model.graph import recipe_of
from pottsviz.model.lattices import build, rebuild
from pottsviz.model.recipe import Recipe

CHANGES = [
    {},
    {"w1": "1/3", "w2": "2/3"},
    {"w1": "0.5", "w2": "0.5"},
    {"w1": "0.9", "w2": "-0.1"},
    {"w1": "1e-30", "w2": "2e-30"},
    {"w1": "0.1234567891234", "w2": "0.1234567891235"},  # which are rounded to one weight
    {"w1": "1e25"},
    {"seed": 2},
    {"p": "1/3"},
    {"disorder": "uniform"},
]


def test_a_sample_is_the_same_whichever_it_is_rebuilt_from():
    recipes = [Recipe(size=7, **changes) for changes in CHANGES]
    for old, new in itertools.product(recipes, recipes):
        found, expected = rebuild(new, build(old)), build(new)
        np.testing.assert_array_equal(found.weights, expected.weights)
        assert (found.denominator, found.notices) == (expected.denominator, expected.notices)
        assert recipe_of(found) == new
