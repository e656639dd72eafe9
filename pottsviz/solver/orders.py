"""The orders in which sites can be added."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from pottsviz.model.graph import Graph, recipe_of
from pottsviz.model.weights import one_of
from pottsviz.types import Ints

ORDERS = ("rows", "squares", "blocks", "random", "fastest")


def site_order(graph: Graph, order: str | ArrayLike) -> Ints:
    """Return the sites in a named order, or check an order given as a list."""
    if not isinstance(order, str):
        return _checked(order, graph.n_sites)
    one_of(order, "the order", ORDERS)
    recipe = recipe_of(graph)
    if order == "random":
        sites = np.random.RandomState([recipe.seed if recipe else 0, 1]).permutation(graph.n_sites)
    elif order == "fastest" and recipe is None:
        sites = _hubs_last(graph)
    elif order == "rows" or recipe is None:
        sites = np.arange(graph.n_sites)
    elif order == "squares":
        sites = _growing_squares(recipe.shape)
    elif order == "fastest" and len(recipe.shape) == 2:
        sites = _hilbert_curve(recipe.shape)
    else:
        sites = _blocks(recipe.shape)
    return sites.astype(np.int32, copy=False)


def _checked(order: ArrayLike, n_sites: int) -> Ints:
    problem = f"the order must list each site from 0 to {n_sites - 1} once"
    try:
        sites = np.asarray(order)
    except ValueError:
        raise ValueError(problem) from None
    if sites.dtype.kind not in "iu" or not np.array_equal(np.sort(sites), np.arange(n_sites)):
        raise ValueError(problem)
    return sites.astype(np.int32)


def _hubs_last(graph: Graph) -> Ints:
    """Put off the sites with more bonds than usual, as searches through them are slow."""
    degree = np.bincount(graph.bonds.ravel(), minlength=graph.n_sites)
    return np.argsort(np.maximum(degree, np.ceil(degree.mean())), kind="stable")


def _growing_squares(shape: tuple[int, ...]) -> Ints:
    """Complete the lattice of size 1, then that of size 2, and so on."""
    shell = np.zeros(shape, dtype=np.int16)
    for index, length in zip(np.indices(shape, sparse=True), shape, strict=True):
        shell = np.maximum(shell, (index * shape[0] // length).astype(np.int16))
    return np.argsort(shell.ravel(), kind="stable")


def _blocks(shape: tuple[int, ...]) -> Ints:
    """Z-order: complete blocks of side 2, 4, 8, …, doubling along one axis after another."""
    cells = np.zeros((len(shape), 1), dtype=np.int16)
    for level in range((max(shape) - 1).bit_length()):
        for axis in reversed(range(len(shape))):
            copy = cells.copy()
            copy[axis] += 2**level
            cells = np.concatenate([cells, copy], axis=1)
    return _sites_of(cells, shape)


def _hilbert_curve(shape: tuple[int, ...]) -> Ints:
    """Complete blocks too, but never jump: each site finds the room fetched for the last."""
    y = x = np.zeros(1, dtype=np.int16)
    for level in range((max(shape) - 1).bit_length()):
        side = 2**level
        y, x = (
            np.concatenate([x, y, y + side, 2 * side - 1 - x]),
            np.concatenate([y, x + side, x + side, side - 1 - y]),
        )
    return _sites_of((y, x), shape)


def _sites_of(cells: Iterable[Ints], shape: tuple[int, ...]) -> Ints:
    """Number the cells, given by their index along each axis, and drop those off the lattice."""
    sites: Ints = np.zeros(1, dtype=np.int32)
    inside = np.ones(1, dtype=bool)
    for index, length in zip(cells, shape, strict=True):
        sites = sites * length + index
        inside = inside & (index < length)
    return sites[inside]
