"""Graphs of other libraries: networkx graphs and scipy's sparse matrices."""

import itertools
import numbers
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from pottsviz.model.common_denominator import over_one_denominator
from pottsviz.model.graph import Graph, announce, assemble
from pottsviz.model.mirror_images import without_mirror_images
from pottsviz.model.weights import INT64_ROOM, largest_magnitude


def as_graph(given: Any, weight: Hashable = "weight") -> Graph:
    if _is_networkx(given):
        return announce(_from_networkx(given, weight), depth=2)
    if not isinstance(given, Graph) and not hasattr(given, "tocoo"):
        kind = type(given)
        name = kind.__name__
        if kind.__module__ != "builtins":
            name = f"{kind.__module__}.{name}"
        message = f"expected a pottsviz.Graph, a networkx graph or a sparse matrix, not {name}"
        if hasattr(given, "to_networkx"):
            message += ": convert it with its to_networkx()"
        raise ValueError(message)
    if weight != "weight":
        raise ValueError("weight= names an attribute of edges, which only a networkx graph has")
    return given if isinstance(given, Graph) else announce(_from_matrix(given), depth=2)


def own_names(given: Any) -> Sequence[Hashable] | None:
    """Return what the user calls the sites, unless it is their numbers."""
    return list(given) if _is_networkx(given) else getattr(given, "names", None)


def _is_networkx(given: Any) -> bool:
    return hasattr(given, "adj") and hasattr(given, "is_directed")


def _from_networkx(network: Any, name: Hashable) -> Graph:
    """Number the sites in the order of the nodes. As in networkx, a name of None gives weights of 1."""
    sites = {node: site for site, node in enumerate(network)}
    edges = list(network.edges(data=True))
    given = [attributes.get(name) for *_, attributes in edges]
    weights = over_one_denominator([1 if weight is None else weight for weight in given])
    missing, notice = sum(weight is None for weight in given), ""
    if 0 < missing < len(edges):
        notice = f'{missing} of {len(edges)} edges have no "{name}", so theirs is 1.'
    elif missing and name is not None:
        attributes = itertools.chain.from_iterable(each.items() for *_, each in edges)
        others = sorted(
            {repr(key) for key, value in attributes if isinstance(value, numbers.Number)}
        )
        if name != "weight":
            instead = f": they have {', '.join(others)}" if others else ""
            raise ValueError(f"no edge has {name!r}{instead}")
        if others:
            notice = (
                f'No edge has a "weight", so each is 1. They have numbers under {", ".join(others)}: '
                f"to use those, pass weight={others[0]}."
            )
    if notice:
        weights = weights._replace(notices=(*weights.notices, notice))
    bonds = np.array(
        [(sites[tail], sites[head]) for tail, head, _ in edges], dtype=np.int64
    ).reshape(-1, 2)
    if network.is_directed():
        bonds, weights = without_mirror_images(bonds, weights, list(sites))
        if repeats := len(bonds) - len(np.unique(np.sort(bonds, axis=1), axis=0)):
            some = "1 arc repeats" if repeats == 1 else f"{repeats:,} arcs repeat"
            notice = f"{some} a pair of sites. Bonds have no direction, so their weights add."
            weights = weights._replace(notices=(*weights.notices, notice))
    return assemble(len(sites), bonds, weights, names=sites)


def _from_matrix(matrix: Any) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix of weights must be square, not of shape {matrix.shape}")
    matrix = _with_repeats_added(matrix)
    entries = matrix.tocoo()
    upper = (entries.row <= entries.col) & (entries.data != 0)
    weights = over_one_denominator(entries.data[upper] * 1)  # which turns True into 1
    rows, columns = (matrix != matrix.T).nonzero()
    if len(rows):
        i, j = rows[0], columns[0]
        raise ValueError(
            f"the matrix is not symmetric: entry ({i}, {j}) is {matrix[i, j]}, but ({j}, {i}) is "
            f"{matrix[j, i]}. If it holds each bond once, pass m + m.T; to average, (m + m.T) / 2"
        )
    return assemble(matrix.shape[0], np.column_stack([entries.row, entries.col])[upper], weights)


def _with_repeats_added(matrix: Any) -> Any:
    """Return the matrix in CSR form. scipy adds repeats in their own type, which may wrap round."""
    entries = matrix.tocoo(copy=True)
    if entries.dtype.kind in "iu":
        if largest_magnitude(entries.data) < INT64_ROOM:
            entries.data = entries.data.astype(np.int64)
        sizes = entries.copy()
        sizes.data = np.abs(entries.data.astype(float))
        sizes = sizes.tocsr()
        if sizes.nnz < entries.nnz and sizes.max() >= INT64_ROOM:
            raise ValueError(
                "the matrix repeats entries, and its integers are too large to be added in 64 bits: "
                "pass the bonds to pottsviz.Graph instead"
            )
    matrix = entries.tocsr()
    matrix.sum_duplicates()
    return matrix
