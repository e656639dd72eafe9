"""The built-in lattices: their bonds, their seeded weights and where their sites sit."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from pottsviz.model.common_denominator import over_one_denominator
from pottsviz.model.graph import Graph, announce, assemble, on_lattice, recipe_of, with_weights
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import Number, Weights, summable
from pottsviz.types import Flags, Floats, Ints

UNIFORM_STEPS = 10**6  # uniform weights lie on this many equal steps from w1 to w2
_HEIGHT = math.sqrt(3) / 2


class _Family(NamedTuple):
    """The bonds that point one way: from every stride-th column, by a step in the site array."""

    step: tuple[int, ...]
    first_column: int = 0
    stride: int = 1


# A seed's weights go to the bonds in this order, so it can never change.
_FAMILIES = {
    "square": [_Family((0, 1)), _Family((1, 0))],
    "triangular": [_Family((0, 1)), _Family((1, 0)), _Family((1, -1))],
    "honeycomb": [_Family((0, 1)), _Family((1, -1), first_column=1, stride=2)],
    "cubic": [_Family((0, 0, 1)), _Family((0, 1, 0)), _Family((1, 0, 0))],
}

# Row i is the move (x, y, …) for one step along axis i of the site array. Bonds have length 1.
BASES: dict[str, Floats] = {
    "square": np.array([[0.0, 1.0], [1.0, 0.0]]),
    "triangular": np.array([[0.5, _HEIGHT], [1.0, 0.0]]),
    "honeycomb": np.array([[_HEIGHT, 1.5], [_HEIGHT, 0.0]]),
    "cubic": np.array([[0.0, 0.0, 1.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]]),
}


def lattice(
    kind: str,
    size: int,
    *,
    w1: Number = "1/5",
    w2: Number = "4/5",
    p: Number = "1/2",
    seed: int = 1,
    periodic: bool = False,
    disorder: str = "bimodal",
) -> Graph:
    """Return a square, triangular, honeycomb or cubic lattice with random weights.

    With bimodal disorder a bond has weight w1 with probability p, else w2. With uniform
    disorder its weight is uniform between them. A seed gives the same sample everywhere.

    >>> lattice("square", 4, w1="1/6", w2="5/6", periodic=True)
    <Graph with 16 sites and 32 bonds>
    """
    fields: Any = (kind, size, periodic, disorder, w1, w2, p, seed)
    return announce(build(Recipe(*fields)))


def build(recipe: Recipe) -> Graph:
    sites = np.arange(math.prod(recipe.shape), dtype=np.int32).reshape(recipe.shape)
    axes = tuple(range(sites.ndim))
    bonds = np.concatenate(
        [
            np.stack([sites[has], np.roll(sites, np.negative(family.step), axes)[has]], axis=1)
            for family, has, _ in _families(recipe)
        ]
    )
    return on_lattice(assemble(sites.size, bonds, _random_weights(recipe, len(bonds))), recipe)


def rebuild(recipe: Recipe, known: Graph) -> Graph:
    """Build a sample from one with the same bonds that was built before, and has not been changed."""
    old = recipe_of(known)
    assert old and old.bonds_key == recipe.bonds_key
    old_ends = over_one_denominator([old.w1, old.w2]).numerators
    tells_its_coins = old.disorder == "bimodal" and old_ends[0] != old_ends[1]
    if tells_its_coins and replace(old, w1=recipe.w1, w2=recipe.w2) == recipe:
        weights = _two_weights(recipe, known.weights == old_ends[0])
    else:
        weights = _random_weights(recipe, len(known.bonds))
    return on_lattice(with_weights(known, weights), recipe)


def _families(recipe: Recipe) -> Iterator[tuple[_Family, Flags, list[Ints]]]:
    """Yield each family, the sites that start such a bond, and how it wraps along each axis."""
    indices = np.indices(recipe.shape, sparse=True)
    for family in _FAMILIES[recipe.lattice]:
        wraps = [
            ((index + step) // length).astype(np.int8)
            for index, step, length in zip(indices, family.step, recipe.shape, strict=True)
        ]
        has = np.zeros(recipe.shape, dtype=bool)
        has[..., family.first_column :: family.stride] = True
        if not recipe.periodic:
            for wrap in wraps:
                has &= wrap == 0
        yield family, has, wraps


class BondGrid(NamedTuple):
    """The bonds of one family. They are numbered as the cells of an array, like the sites."""

    first: int  # the number of its first bond
    shape: tuple[int, int, int]  # layers, rows and columns
    step: tuple[int, int, int]  # from a bond's tail to its head, in those
    first_column: int  # of the tails, in the site array
    stride: int

    @property
    def end(self) -> int:
        return self.first + math.prod(self.shape)


def bond_grids(recipe: Recipe) -> list[BondGrid]:
    """Say where the bonds are, without building them."""
    n_layers, n_rows, n_columns = (1, *recipe.shape)[-3:]
    grids: list[BondGrid] = []
    for family in _FAMILIES[recipe.lattice]:
        deeper, down, right = (0, *family.step)[-3:]
        layers, rows = n_layers, n_rows
        columns = range(family.first_column, n_columns, family.stride)
        if not recipe.periodic:
            layers, rows = layers - deeper, rows - down
            columns = range(max(columns.start, -right), n_columns - max(right, 0), family.stride)
        first = grids[-1].end if grids else 0
        shape = layers, rows, len(columns)
        grids.append(BondGrid(first, shape, (deeper, down, right), columns.start, family.stride))
    return grids


def count_bonds(recipe: Recipe) -> int:
    return bond_grids(recipe)[-1].end


def _two_weights(recipe: Recipe, has_w1: Flags) -> Weights:
    ends = over_one_denominator([recipe.w1, recipe.w2])
    w2_and_w1 = summable(ends.numerators, len(has_w1))[::-1]
    return ends._replace(numerators=w2_and_w1.take(has_w1.view(np.uint8)))


def _random_weights(recipe: Recipe, n_bonds: int) -> Weights:
    # RandomState, unlike Generator, promises the same stream in every numpy.
    draws = np.random.RandomState(recipe.seed).random_sample(n_bonds)
    if recipe.disorder == "bimodal":
        return _two_weights(recipe, draws < float(recipe.p))
    ends = over_one_denominator([recipe.w1, recipe.w2])
    low, high = (Fraction(int(end), ends.denominator) for end in ends.numerators)
    step = (high - low) / UNIFORM_STEPS
    denominator = math.lcm(low.denominator, step.denominator)
    steps = (draws * (UNIFORM_STEPS + 1)).astype(np.int64)
    start = summable(np.ones(1, dtype=np.int64), n_bonds, int(low * denominator))
    numerators = start + summable(steps, n_bonds, int(step * denominator))
    return Weights(summable(numerators, n_bonds), denominator, ends.notices)


def bond_wraps(recipe: Recipe) -> Ints:
    """For each bond and each axis of the site array: ±1 if it crosses the boundary, else 0."""
    return np.concatenate(
        [
            np.stack([np.broadcast_to(wrap, recipe.shape)[has] for wrap in wraps], axis=1)
            for _, has, wraps in _families(recipe)
        ]
    )


def site_positions(recipe: Recipe) -> Floats:
    """Return (x, y) for each site, or (x, y, z) on the cubic lattice."""
    indices = np.indices(recipe.shape, dtype=np.int32).reshape(len(recipe.shape), -1)
    positions: Floats = indices.T @ BASES[recipe.lattice]
    if recipe.lattice == "honeycomb":
        positions[1::2, 1] += 0.5  # each row is a zigzag
    return positions


def has_bonds_of(graph: Graph, recipe: Recipe) -> bool:
    return _built_with_same_bonds(graph, recipe) is not None


def is_sample_of(graph: Graph, recipe: Recipe) -> bool:
    """Whether the recipe gives exactly these bonds and weights."""
    sample = _built_with_same_bonds(graph, recipe)
    return sample is not None and np.array_equal(
        _times(graph.weights, sample.denominator), _times(sample.weights, graph.denominator)
    )


def _built_with_same_bonds(graph: Graph, recipe: Recipe) -> Graph | None:
    if math.prod(recipe.shape) != graph.n_sites:  # first, as a false recipe may be huge
        return None
    sample = build(recipe)
    return sample if np.array_equal(sample.bonds, graph.bonds) else None


def _times(integers: Ints, factor: int) -> Ints:
    """Multiply exactly, in Python's integers if 64 bits would not do."""
    return summable(integers, 1, factor)
