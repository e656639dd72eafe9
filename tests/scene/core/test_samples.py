"""A sample that is made from the last one equals one that is made afresh."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from reference import bonds_of

from pottsviz.model.lattices import count_bonds
from pottsviz.model.paint import Coat
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import sample_of

FIELDS = {
    "w1": ["0.2", "1/6", "0.5", "0", "0.9"],
    "w2": ["0.8", "5/6", "0.5", "0.1"],
    "p": ["1/2", "1/3"],
    "seed": [1, 2],
    "disorder": ["bimodal", "bimodal", "uniform"],
    "size": [4, 5],
    "periodic": [False, True],
}


def after_an_edit(problem, dice):
    n_bonds = count_bonds(problem.source)
    match dice.choice(["paint", "paint", "disorder", "disorder", "weight", "field", "slider"]):
        case "paint":
            bonds = np.array(dice.sample(range(n_bonds), dice.choice([3, n_bonds // 2, n_bonds])))
            return problem.with_coat(bonds, dice.choice(list(Coat)))
        case "disorder":
            return problem.with_disorder(Fraction(dice.randrange(11), 10))
        case "weight":
            weight = Fraction(dice.randrange(-2, 12), dice.choice([7, 10]))
            edits = dict(problem.edits) | {dice.randrange(n_bonds): weight}
            return replace(problem, edits=tuple(edits.items()))
        case "field":
            name = dice.choice(list(FIELDS))
            return problem.with_lattice(**{name: dice.choice(FIELDS[name])})
    return replace(problem, scale=Fraction(dice.randrange(1, 20), 10))


@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb", "cubic"])
def test_after_any_edits_a_sample_is_that_of_a_fresh_start(kind):
    dice = random.Random(kind)
    for _ in range(6):
        problems = [Problem(Recipe(kind, 4))]
        sample = sample_of(problems[0])
        for _ in range(20):
            is_undo = dice.random() < 0.15
            problem = dice.choice(problems) if is_undo else after_an_edit(problems[-1], dice)
            problems.append(problem)
            sample = sample_of(problem, sample)
            assert bonds_of(sample.graph) == bonds_of(problem.sample()), problems
