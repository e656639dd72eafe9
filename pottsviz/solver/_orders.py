"""The orders in which sites can be added."""

import numpy as np
from numpy.typing import ArrayLike

from pottsviz._graph import Graph
from pottsviz._types import Ints
from pottsviz._weights import one_of

ORDERS = ("rows", "squares", "blocks", "random", "fastest")


def site_order(graph: Graph, order: str | ArrayLike) -> Ints:
    """Return the sites in a named order, or check an order given as a list."""
    if not isinstance(order, str):
        return _checked(order, graph.n_sites)
    one_of(order, "the order", ORDERS)
    recipe = graph._recipe
    if order == "random":
        sites = np.random.RandomState([recipe.seed if recipe else 0, 1]).permutation(graph.n_sites)
    elif order == "rows" or recipe is None:
        sites = np.arange(graph.n_sites)
    elif order == "squares":
        sites = _growing_squares(recipe.shape)
    else:
        sites = _blocks(recipe.shape)
    return sites.astype(np.int32)


def _checked(order: ArrayLike, n_sites: int) -> Ints:
    sites = np.asarray(order)
    if sites.dtype.kind not in "iu" or not np.array_equal(np.sort(sites), np.arange(n_sites)):
        raise ValueError(f"the order must list each site from 0 to {n_sites - 1} once")
    return sites.astype(np.int32)


def _growing_squares(shape: tuple[int, ...]) -> Ints:
    """Complete the lattice of size 1, then that of size 2, and so on."""
    shell = np.zeros(shape, dtype=np.int16)
    for index, length in zip(np.indices(shape, sparse=True), shape, strict=True):
        shell = np.maximum(shell, (index * shape[0] // length).astype(np.int16))
    return np.argsort(shell.ravel(), kind="stable")


def _blocks(shape: tuple[int, ...]) -> Ints:
    """Z-order: complete blocks of side 2, 4, 8, … by interleaving the bits of the indices."""
    key = np.zeros(shape, dtype=np.int64)
    for axis, index in enumerate(reversed(np.indices(shape, sparse=True))):
        key += sum((index >> bit & 1) << (bit * len(shape) + axis) for bit in range(13))
    return np.argsort(key.ravel())
