"""A piece of a lattice or a graph, with its bonds as segments."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pottsviz.model.lattices import BASES
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.types import Floats, Ints

_STUB = 0.58  # how much of a bond that wraps around is drawn at each of its ends
_DEPTH_STUB = np.array([0.27, -0.27])  # for a bond to the next slice of a cubic lattice


class Patch(NamedTuple):
    """Some sites with their positions, and the line segments of their bonds."""

    sites: Ints
    positions: Floats
    bonds: Ints  # one for each segment, so a bond in pieces comes several times
    segments: Floats


def patch_of(geometry: Geometry, sites: Ints, bonds: Ints) -> Patch:
    layer = geometry.layer_of(sites[0]) if len(sites) else 0
    return Patch(sites, geometry.positions[sites, :2], *bond_segments(geometry, bonds, layer))


def patch_around(geometry: Geometry, site: int, box: Floats) -> Patch:
    """Return what lies between two corners, measured from a site, even across a periodic boundary."""
    sites = np.arange(len(geometry.positions))
    if recipe := geometry.recipe:
        reach = int(2 * np.abs(box).max() / BASES[recipe.lattice][-1, 0]) + 1
        *layer, row, column = np.unravel_index(site, recipe.shape)
        rows, columns = (np.arange(at - reach, at + reach + 1) for at in (row, column))
        sites = np.unique(
            np.ravel_multi_index((*layer, rows[:, None], columns), recipe.shape, "wrap")
        )
    offsets = geometry.offsets(site, sites)[:, :2]
    within = ((offsets >= box[0] - 1) & (offsets <= box[1] + 1)).all(axis=1)
    sites, offsets = sites[within], offsets[within]
    bonds = geometry.bonds_of(sites)
    tails, heads = geometry.bonds[bonds].T
    moves = geometry.bond_moves(bonds)
    flat = moves[:, 2:].sum(axis=1) == 0
    from_tail = np.isin(tails, sites)
    starts = offsets[np.searchsorted(sites, np.where(from_tail, tails, heads))]
    ends = starts + moves[:, :2] * np.where(from_tail, 1, -1)[:, None]
    return Patch(sites, offsets, bonds[flat], np.stack([starts, ends], axis=1)[flat])


def bond_segments(geometry: Geometry, bonds: Ints, layer: int) -> tuple[Ints, Floats]:
    """Return segments, and the bond of each. A bond that leaves the picture is a stub at each end."""
    if geometry.bows:
        return _with_bows(geometry, bonds)
    moves = geometry.bond_moves(bonds)
    tails, heads = (geometry.positions[ends] for ends in geometry.bonds[bonds].T)
    broken = (
        np.zeros(len(bonds), dtype=bool)
        if geometry.wraps is None
        else geometry.wraps[bonds].any(axis=1)
    )
    stubs = moves[:, :2] * _STUB
    tail_in_layer = head_in_layer = np.ones(len(bonds), dtype=bool)
    if moves.shape[1] == 3:
        broken |= moves[:, 2] != 0
        stubs += moves[:, 2:] * _DEPTH_STUB
        tail_in_layer, head_in_layer = tails[:, 2] == layer, heads[:, 2] == layer
    tails, heads = tails[:, :2], heads[:, :2]
    parts = [
        (~broken, tails, heads),
        (broken & tail_in_layer, tails, tails + stubs),
        (broken & head_in_layer, heads, heads - stubs),
    ]
    segments = [np.stack([start[which], end[which]], axis=1) for which, start, end in parts]
    return np.concatenate([bonds[which] for which, _, _ in parts]), np.concatenate(segments)


def _with_bows(geometry: Geometry, bonds: Ints) -> tuple[Ints, Floats]:
    owners, segments = [], []
    for bond in bonds.tolist():
        for piece in pairwise(geometry.bows.get(bond, geometry.positions[geometry.bonds[bond]])):
            owners.append(bond)
            segments.append(piece)
    return np.array(owners, dtype=int), np.array(segments).reshape(-1, 2, 2)


def label_lines(bonds: Ints, segments: Floats) -> tuple[Ints, Floats]:
    """Return which segments bear a label, and the line along which each may stand.

    Of a curved bond only the middle segment does, and its line is as long as the whole curve.
    """
    is_first = np.ones(len(bonds), dtype=bool)
    is_first[1:] = (bonds[1:] != bonds[:-1]) | (segments[1:, 0] != segments[:-1, 1]).any(axis=1)
    firsts = np.flatnonzero(is_first)
    counts = np.diff(firsts, append=len(bonds))
    bearers = firsts + counts // 2
    middles = segments[bearers].mean(axis=1, keepdims=True)
    return bearers, middles + (segments[bearers] - middles) * counts[:, None, None]
