"""Positions for a graph that is not a built-in lattice."""

import math

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.types import Floats, Ints, Progress

_STRESS_LIMIT = 2000  # sites in a piece, as it takes the distances between all of them
_STRESS_ROUNDS = 80
_PIVOTS = 24
_FLIP_Y = (1, -1)  # a graph's own y points up, and a picture's down
_TRIANGLE = ((0, 0), (1, 0), (0.5, 0.87))  # with sides of 1, for a piece of up to three sites


def arrange(graph: Graph, progress: Progress) -> Floats:
    """Return the sites' positions: the graph's own coordinates (y upward), or else a new layout."""
    if graph.coordinates is not None and np.ptp(graph.coordinates / 2, axis=0).any():
        return _in_bond_units(graph.coordinates / np.abs(graph.coordinates).max() * _FLIP_Y)
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    shape = (graph.n_sites, graph.n_sites)
    adjacency = coo_array((np.ones(len(graph.bonds)), graph.bonds.T), shape=shape).tocsr()
    labels = connected_components(adjacency, directed=False)[1]
    by_piece = np.argsort(labels, kind="stable")
    pieces = sorted(np.split(by_piece, np.cumsum(np.bincount(labels))[:-1]), key=len, reverse=True)
    drawings, done = [], 0
    for sites in pieces:
        progress(done / graph.n_sites)
        done += len(sites)
        if len(sites) <= 3:
            drawings.append(np.array(_TRIANGLE)[: len(sites)])
        else:
            drawings.append(_in_bond_units(_connected_layout(adjacency[sites][:, sites], progress)))
    return _shelved(pieces, drawings)


def _connected_layout(adjacency: Floats, progress: Progress) -> Floats:
    """Improve a rough layout by stress majorisation, which makes distances follow path lengths.

    networkx's layouts take minutes at these sizes, and cannot be cancelled.
    """
    from scipy.sparse.csgraph import shortest_path

    positions = _pivot_scaling(adjacency, progress)
    if len(positions) > _STRESS_LIMIT:
        return positions
    paths = shortest_path(adjacency, directed=False, unweighted=True).astype(np.float32)
    np.fill_diagonal(paths, np.inf)
    pull, points = paths**-2, (positions @ [1, 1j]).astype(np.complex64)
    for _ in range(_STRESS_ROUNDS):
        progress(0)
        push = 1 / (paths * np.abs(points[:, None] - points).clip(min=1e-3))
        points = ((pull - push) @ points + push.sum(axis=1) * points) / pull.sum(axis=1)
    return np.column_stack([points.real, points.imag]).astype(float)


def _pivot_scaling(adjacency: Floats, progress: Progress) -> Floats:
    """Pivot MDS: the two main axes of the distances to a few far-apart sites. Linear in size."""
    from scipy.sparse.csgraph import dijkstra

    n_sites = adjacency.shape[0]
    distances, nearest = [], np.full(n_sites, np.inf)
    for _ in range(min(_PIVOTS, n_sites)):
        progress(0)
        pivot = int(np.argmax(nearest))
        distances.append(dijkstra(adjacency, directed=False, indices=pivot, unweighted=True))
        nearest = np.minimum(nearest, distances[-1])
    squares = np.square(distances).T
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    _, axes = np.linalg.eigh(squares.T @ squares)  # as columns, the main one last
    positions: Floats = squares @ axes[:, ::-1][:, :2]
    positions *= np.max(distances) / np.ptp(positions[:, 0])
    # Sites with the same distances, such as the leaves of a hub, would coincide.
    return positions + np.random.RandomState(0).normal(0, 0.15, positions.shape)


def _in_bond_units(positions: Floats) -> Floats:
    """Scale so that a typical site is one unit from the nearest other."""
    from scipy.spatial import KDTree

    distinct = np.unique(positions, axis=0)
    gaps, _ = KDTree(distinct).query(distinct, k=[2])  # the nearest of all is the site itself
    scaled: Floats = (positions - positions.min(axis=0)) / max(float(np.median(gaps)), 1e-9)
    return scaled


def _shelved(pieces: list[Ints], drawings: list[Floats]) -> Floats:
    """Pack the pieces in rows, largest first."""
    extents = [drawing.max(axis=0) + 1.2 for drawing in drawings]
    width = max(extents[0][0], math.sqrt(sum(extent.prod() for extent in extents)))
    positions = np.empty((sum(map(len, pieces)), 2))
    x = y = row_height = 0.0
    for sites, drawing, extent in zip(pieces, drawings, extents, strict=True):
        if x > 0 and x + extent[0] > width:
            x, y, row_height = 0.0, y + row_height, 0.0
        positions[sites] = np.add(drawing, (x, y))
        x, row_height = x + extent[0], max(row_height, extent[1])
    return positions
