"""The factor t at which each bond joins a cluster, when all weights are scaled by t.

A connected piece with n nodes and bonds of weight w(E) has the same f whole as in single nodes at
t = (n − 1) / w(E). Solve it there. If nothing merges, that t is the threshold of all its bonds.
Otherwise the bonds inside the clusters join earlier and those between them later, which gives
smaller pieces. One solve takes all the pieces of a round, each with a capacity of its own.
"""

from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import components
from pottsviz.model.weights import INT64_ROOM
from pottsviz.solver.cooperation import cooperate
from pottsviz.solver.forest import NEVER
from pottsviz.types import Ints, Progress, within


class Thresholds(NamedTuple):
    """Bond k joins at t = tops[i] / bottoms[i] with i = of_bond[k]. The fractions may repeat."""

    of_bond: Ints
    tops: Ints
    bottoms: Ints


class _Pieces(NamedTuple):
    """What is still to be settled. Nodes are numbered in the order in which to add them."""

    n_nodes: int
    tails: Ints
    heads: Ints
    weights: Ints
    origins: Ints  # each bond's number in the whole graph


def find_thresholds(n_sites: int, bonds: Ints, weights: Ints, progress: Progress) -> Thresholds:
    """The weights are positive integers, and no bond is a loop."""
    of_bond = np.empty(len(bonds), dtype=np.int64)
    tops, bottoms = [np.empty(0, dtype=np.int64)], [np.empty(0, dtype=np.int64)]
    pieces = _Pieces(n_sites, bonds[:, 0], bonds[:, 1], weights, np.arange(len(bonds)))
    while len(pieces.origins):
        pieces = _without_idle_nodes(pieces)
        piece_of_node = components(pieces.n_nodes, pieces.tails, pieces.heads)
        piece_of_bond = piece_of_node[pieces.tails]
        top = np.bincount(piece_of_node) - 1
        bottom = np.zeros_like(top)
        np.add.at(bottom, piece_of_bond, pieces.weights)

        share = 1 - len(pieces.origins) / len(bonds)
        roots = _solve(pieces, piece_of_node, top, bottom, within(progress, share, share))

        splits = np.zeros(len(top), dtype=bool)
        splits[piece_of_node[roots != np.arange(pieces.n_nodes)]] = True
        settled = ~splits[piece_of_bond]
        number = sum(map(len, tops)) + np.cumsum(~splits) - 1
        of_bond[pieces.origins[settled]] = number[piece_of_bond[settled]]
        tops.append(top[~splits])
        bottoms.append(bottom[~splits])
        pieces = _divided(pieces, roots, np.flatnonzero(~settled))
    return Thresholds(of_bond, np.concatenate(tops), np.concatenate(bottoms))


def _without_idle_nodes(pieces: _Pieces) -> _Pieces:
    used = np.zeros(pieces.n_nodes, dtype=bool)
    used[pieces.tails] = used[pieces.heads] = True
    number = np.cumsum(used, dtype=np.int32) - 1
    return pieces._replace(
        n_nodes=int(number[-1]) + 1, tails=number[pieces.tails], heads=number[pieces.heads]
    )


def _solve(
    pieces: _Pieces, piece_of_node: Ints, top: Ints, bottom: Ints, progress: Progress
) -> Ints:
    """Return each node's root in the finest optimum of its piece at t = top / bottom.

    Where those numbers are too large, a t just above serves: any t that splits a piece will do.
    """
    factor, capacity, rough = top.copy(), bottom.copy(), np.empty(0, dtype=int)
    if int(top.max()) * int(bottom.max()) >= INT64_ROOM // 2:
        at_nodes = sum(
            np.bincount(ends, pieces.weights, pieces.n_nodes)
            for ends in (pieces.tails, pieces.heads)
        )
        heaviest = np.zeros(len(top))
        np.maximum.at(heaviest, piece_of_node, at_nodes)
        rough = np.flatnonzero(heaviest * top >= INT64_ROOM / 2)
        factor[rough] = np.maximum(INT64_ROOM / 4 / heaviest[rough], 1)
        capacity[rough] = bottom[rough].astype(object) * factor[rough] // top[rough]
    bonds = np.column_stack([pieces.tails, pieces.heads])
    weights, order = (
        pieces.weights * factor[piece_of_node[pieces.tails]],
        np.arange(pieces.n_nodes, dtype=np.int32),
    )
    roots = cooperate(bonds, weights, capacity[piece_of_node], order, False, progress).roots_at(
        NEVER
    )
    if len(rough):
        clusters = np.bincount(piece_of_node[roots == order])[rough]
        if ((clusters == 1) | (clusters > top[rough])).any():
            raise OverflowError("a piece cannot be settled in 64 bits")
    return roots


def _divided(pieces: _Pieces, roots: Ints, kept: Ints) -> _Pieces:
    """Part the kept bonds. Node v becomes 2v within its cluster, and 2·root + 1 when shrunk."""
    tails, heads = pieces.tails[kept], pieces.heads[kept]
    between = roots[tails] != roots[heads]
    tails, heads = (np.where(between, 2 * roots[ends] + 1, 2 * ends) for ends in (tails, heads))
    return _Pieces(2 * pieces.n_nodes, tails, heads, pieces.weights[kept], pieces.origins[kept])
