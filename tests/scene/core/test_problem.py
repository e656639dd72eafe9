"""What a change to a problem keeps."""

import random
from fractions import Fraction

import numpy as np
import pytest
from reference import enumerated, graph_of

from pottsviz.model.paint import Coat
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of


@pytest.mark.parametrize(
    ("change", "same_bonds"),
    [
        ({"seed": 9}, True),
        ({"w1": "0.3"}, True),
        ({"disorder": "uniform"}, True),
        ({"size": 3}, False),
        ({"periodic": True}, False),
        ({"lattice": "triangular"}, False),
    ],
    ids=str,
)
def test_edits_paint_and_picks_stay_for_as_long_as_the_bonds_do(change, same_bonds):
    own = Problem(edits=((5, Fraction(2)),), picks=((3, 35),)).with_coat(np.arange(3), Coat.WEAK)
    changed, expected = own.with_lattice(**change), own if same_bonds else Problem()
    for part in ("edits", "paint", "picks"):
        assert getattr(changed, part) == getattr(expected, part)


def test_the_disorder_changes_the_gap_between_the_weights_and_nothing_else():
    dice = random.Random(1)
    for _ in range(50):
        w1, w2, strength = (Fraction(each, 20) for each in dice.sample(range(1, 21), 3))
        changed = Problem(Recipe(w1=w1, w2=w2)).with_disorder(strength)
        recipe = changed.source
        assert (changed.disorder, recipe.w1 + recipe.w2) == (strength, w1 + w2)
        assert (recipe.w1 > recipe.w2) == (w1 > w2)


def test_a_tied_bond_has_a_positive_weight_and_is_in_the_coarsest_optimum_alone():
    dice = random.Random(1)
    for _ in range(20):
        bonds = [(*dice.sample(range(5), 2), Fraction(dice.randrange(-1, 3), 2)) for _ in range(8)]
        fine, coarse = enumerated(5, bonds)[1].values()
        run = run_of(Problem(graph_of(5, bonds)), with_other_ties=True)
        assert run.frame(END, ViewOptions(tied_bonds=True)).tied_bonds.tolist() == [
            bond
            for bond, (a, b, weight) in enumerate(bonds)
            if weight > 0 and coarse[a] == coarse[b] and fine[a] != fine[b]
        ]
