"""Paint as a value, and the bonds that a brush covers, against the built lattice."""

import pickle
import tracemalloc
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pottsviz.model.graph import bond_weight
from pottsviz.model.lattices import build, count_bonds
from pottsviz.model.paint import Coat, Paint, paint_of
from pottsviz.model.recipe import LARGEST_SIZE, Recipe
from pottsviz.scene.brush.coverage import bonds_under, coats_of_sites
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import sample_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lattice.geometry import geometry_of
from pottsviz.scene.phases.charts import phase_notes, trace_of
from pottsviz.scene.phases.lookup import lookup_of

RECIPES = [
    Recipe(kind, size, periodic)
    for kind in LARGEST_SIZE
    for size in (1, 2, 7)
    for periodic in (False, True)
]


def weights_of(problem):
    graph = problem.solve().graph
    return [bond_weight(graph, bond) for bond in range(len(graph.bonds))]


def distances(points, start, end):
    move = end - start
    along = ((points - start) @ move / max(move @ move, 1e-12)).clip(0, 1)
    return np.hypot(*(start + along[:, None] * move - points).T)


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: str(recipe.bonds_key))
def test_a_brush_covers_the_bonds_whose_middle_it_passes(recipe):
    geometry, random = geometry_of(build(recipe)), np.random.RandomState(0)
    bonds = np.arange(len(geometry.bonds))
    assert count_bonds(recipe) == len(bonds)
    halves = geometry.bond_moves(bonds)[:, :2] / 2
    tails, heads = geometry.bonds.T
    middles = geometry.positions[tails, :2] + halves, geometry.positions[heads, :2] - halves
    for trial in range(150):
        start, end = random.uniform(geometry.bounds[0] - 2, geometry.bounds[1] + 2, (2, 2))
        end = [end, start, np.array([end[0], start[1]]), np.array([start[0], end[1]])][trial % 4]
        size, layer = random.choice([0.5, 1, 2, 5]), random.randint(geometry.layers)
        covered = np.zeros(len(bonds), bool)
        for middle, sites in zip(middles, (tails, heads), strict=True):
            in_layer = geometry.layer_of(sites) == layer
            covered |= in_layer & (distances(middle, start, end) < size / 2)
        assert set(bonds_under(recipe, layer, start, end, size)) == set(bonds[covered])


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: str(recipe.bonds_key))
def test_a_site_shows_the_coats_of_its_bonds_in_the_layer(recipe):
    geometry, random = geometry_of(build(recipe)), np.random.RandomState(1)
    coats = random.choice(3, len(geometry.bonds), p=[0.8, 0.1, 0.1]).astype(np.uint8)
    if not coats.any():
        return
    flat = geometry.bond_moves(np.arange(len(coats)))[:, 2:].sum(axis=1) == 0
    expected = np.zeros(len(geometry.positions), np.uint8)
    np.bitwise_or.at(expected, geometry.bonds[flat], coats[flat, None])
    found = [coats_of_sites(paint_of(coats), recipe, layer) for layer in range(geometry.layers)]
    assert np.array_equal(np.ravel(found), expected)


def test_paint_is_equal_however_it_came_about():
    random, n_bonds = np.random.RandomState(2), 40_000
    coats, paint = np.zeros(n_bonds, np.uint8), Paint()
    for _ in range(30):
        bonds, coat = random.randint(n_bonds, size=300), Coat(random.randint(3))
        coats[bonds], paint = coat, paint.coated(bonds, coat, n_bonds)
    assert np.array_equal(paint.coats, coats) and paint.n_painted == np.count_nonzero(coats)
    assert paint == paint_of(coats) == pickle.loads(pickle.dumps(paint))
    assert hash(paint) == hash(paint_of(coats))
    assert paint.coated(np.arange(n_bonds), Coat.NONE, n_bonds) == Paint()


@pytest.mark.parametrize("disorder", ["bimodal", "uniform"])
@pytest.mark.parametrize(
    ("w1", "w2"), [("1/6", "5/6"), ("0.9", "0.1"), ("-1", "2"), ("1", "1e30"), ("1/2", "1/2")]
)
def test_weak_and_strong_are_the_lattices_own_weights(disorder, w1, w2):
    plain = Problem(Recipe(size=4, disorder=disorder, w1=w1, w2=w2))
    painted = plain.with_coat(np.arange(5), Coat.WEAK).with_coat(np.arange(5, 9), Coat.STRONG)
    for change in (
        lambda problem: problem,
        lambda problem: replace(problem, scale=Fraction(7, 3)),
        lambda problem: problem.with_disorder(Fraction(1, 10)),
        lambda problem: problem.with_lattice(seed=9, w1="0.3"),
    ):
        recipe = change(plain).recipe
        weak, strong = sorted([recipe.w1, recipe.w2])
        expected = [weak] * 5 + [strong] * 4 + weights_of(change(plain))[9:]
        assert weights_of(change(painted)) == expected
    assert not painted.with_lattice(size=5).is_edited


def test_the_later_of_paint_and_a_typed_weight_holds():
    plain = Problem(Recipe(size=3))
    typed = replace(plain, edits=((0, Fraction(1, 7)), (1, Fraction(3))))
    painted = typed.with_coat(np.array([1, 2]), Coat.STRONG)
    assert weights_of(painted)[:3] == [Fraction(1, 7), Fraction(4, 5), Fraction(4, 5)]
    assert weights_of(replace(painted, edits=((2, Fraction(9)),)))[2] == 9
    assert painted.with_coat(np.arange(3), Coat.NONE) == plain
    assert "2 painted, 1 edited" in painted.describe()


def test_200_strokes_at_1024_fit_in_a_few_megabytes():
    random, history = np.random.RandomState(3), [Problem(Recipe(size=1024, periodic=True))]
    tracemalloc.start()
    for _ in range(200):
        bonds = bonds_under(history[0].source, 0, *random.uniform(0, 1024, (2, 2)), 12)
        history.append(history[-1].with_coat(bonds, Coat(random.randint(1, 3))))
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert history[-1].paint.n_painted > 500_000
    assert held < 16 * 2**20  # as plain bytes they would take 400 MiB


def test_a_painted_sample_is_not_passed_off_as_the_plain_one():
    def words(problem):
        lookup = lookup_of(sample_of(problem))
        frame = lookup.frame(problem, ViewOptions(), None)
        return f"{trace_of(lookup).name} {phase_notes(frame, lookup.curves)}"

    for recipe, claim in (
        (Recipe(size=16, w1=0, w2=1), "percolation"),
        (Recipe(size=16, periodic=True, w1="0.49", w2="0.51"), "latent heat"),
    ):
        painted = words(Problem(recipe).with_coat(np.arange(20), Coat.STRONG))
        assert claim in words(Problem(recipe))
        assert claim not in painted and "20 painted" in painted
