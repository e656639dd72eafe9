"""The factor t at which each bond joins a cluster, when all weights are scaled by t.

A connected piece with n nodes and bonds of weight w(E) has the same f whole as in single nodes at
t = (n − 1) / w(E). Solve it there. If nothing merges, that t is the threshold of all its bonds.
Otherwise the bonds inside the clusters join earlier and those between them later, which gives
smaller pieces. One solve takes a whole lot of pieces, each with a capacity of its own.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from pottsviz.model.weights import INT64_ROOM
from pottsviz.solver.blocks import Blocked, block_count, in_blocks
from pottsviz.solver.cooperation import cooperate
from pottsviz.solver.forest import NEVER
from pottsviz.solver.pieces import Pieces, divided, pieces_of
from pottsviz.solver.threads import work_off
from pottsviz.types import Ints, Progress

_LARGE_LOT = 16_000  # bonds; a larger lot is divided in two, for threads to share


class Thresholds(NamedTuple):
    """Bond k joins at t = tops[i] / bottoms[i] with i = of_bond[k]. The fractions may repeat."""

    of_bond: Ints
    tops: Ints
    bottoms: Ints


def find_thresholds(n_sites: int, bonds: Ints, weights: Ints, progress: Progress) -> Thresholds:
    """The weights are positive integers, and no bond is a loop."""
    of_bond = np.empty(len(bonds), dtype=np.int64)
    tops, bottoms = [np.empty(0, dtype=np.int64)], [np.empty(0, dtype=np.int64)]
    if len(bonds):
        whole = pieces_of(n_sites, bonds, weights, np.arange(len(bonds)))
        threaded, count = len(bonds) > _LARGE_LOT, 0
        settle = partial(_settle, half=len(bonds) // 2)
        for origins, found in work_off(whole, settle, _size, threaded, progress):
            of_bond[origins] = count + found.of_bond
            count += len(found.tops)
            tops.append(found.tops)
            bottoms.append(found.bottoms)
    return Thresholds(of_bond, np.concatenate(tops), np.concatenate(bottoms))


def _size(pieces: Pieces) -> int:
    return len(pieces.bonds)


def _settle(
    pieces: Pieces, progress: Progress, half: int
) -> tuple[tuple[Ints, Thresholds], list[Pieces]]:
    """Solve once. Return the bonds that this settles with their thresholds, and what is left."""
    plan = Blocked(np.arange(len(pieces.piece_of_node), dtype=np.int32), [])
    if _size(pieces) > half:  # of all bonds, so the other threads have little to do
        plan = in_blocks(plan.order, pieces.bonds, block_count(len(plan.order), pieces.weights))
    roots = _solve(pieces, plan, progress)
    splits = np.zeros(len(pieces.tops), dtype=bool)
    splits[pieces.piece_of_node.compress(roots != np.arange(len(roots)))] = True
    unsettled = splits.take(pieces.piece_of_bond)
    settled = np.flatnonzero(~unsettled)
    number = np.cumsum(~splits) - 1
    found = Thresholds(
        number.take(pieces.piece_of_bond.take(settled)),
        pieces.tops[~splits],
        pieces.bottoms[~splits],
    )
    rest = divided(pieces, roots, unsettled, apart=_size(pieces) > _LARGE_LOT)
    return (pieces.origins.take(settled), found), rest


def _solve(pieces: Pieces, plan: Blocked, progress: Progress) -> Ints:
    """Return each node's root in the finest optimum of its piece at t = top / bottom.

    Where those numbers are too large, a t just above serves: any t that splits a piece will do.
    """
    top, bottom, piece_of_node = pieces.tops, pieces.bottoms, pieces.piece_of_node
    nodes = np.arange(len(piece_of_node))
    factor, capacity, rough = top.copy(), bottom.copy(), np.empty(0, dtype=int)
    if int(top.max()) * int(bottom.max()) >= INT64_ROOM // 2:
        at_nodes = sum(np.bincount(ends, pieces.weights, len(nodes)) for ends in pieces.bonds.T)
        heaviest = np.zeros(len(top))
        np.maximum.at(heaviest, piece_of_node, at_nodes)
        rough = np.flatnonzero(heaviest * top >= INT64_ROOM / 2)
        factor[rough] = np.maximum(INT64_ROOM / 4 / heaviest[rough], 1)
        capacity[rough] = bottom[rough].astype(object) * factor[rough] // top[rough]
    weights = pieces.weights * factor.take(pieces.piece_of_bond)
    of_nodes = capacity.take(piece_of_node)
    forest = cooperate(pieces.bonds, weights, of_nodes, plan.order, False, progress, plan.blocks)
    roots = forest.roots_at(NEVER)
    if len(rough):
        clusters = np.bincount(piece_of_node[roots == nodes])[rough]
        if ((clusters == 1) | (clusters > top[rough])).any():
            raise OverflowError("a piece cannot be settled in 64 bits")
    return roots
