"""Where the sites of a graph sit, and which are near each other."""

import math
from dataclasses import dataclass

import numpy as np

from pottsviz.model.graph import Graph, recipe_of
from pottsviz.model.lattices import BASES, bond_wraps, site_positions
from pottsviz.model.recipe import Recipe
from pottsviz.model.sketch import MOST_BONDS, MOST_SITES
from pottsviz.scene.lattice.bond_curves import bond_curves, is_bowed
from pottsviz.scene.lattice.graph_layout import arrange
from pottsviz.types import Floats, Ints, Progress, no_progress

_SITE_RADIUS = 0.12  # about as it is drawn, in bonds
_DEPTH = np.array([0.42, -0.34])  # where one step in z goes, when a cubic lattice is drawn flat


@dataclass(frozen=True, eq=False)
class Geometry:
    """The positions of a graph's sites, and the bonds at each site.

    Positions are in units of a typical bond, with y downward.
    """

    positions: Floats
    bounds: Floats  # the least and the greatest (x, y)
    bonds: Ints
    first_incident: Ints  # site v's bonds are incident[first_incident[v]:first_incident[v + 1]]
    incident: Ints
    recipe: Recipe | None
    wraps: Ints | None
    bows: dict[int, Floats]  # the points along each bond that a straight line would hide

    @property
    def periods(self) -> Floats:
        """Row i is the move once round a periodic lattice along axis i."""
        assert self.recipe is not None
        return BASES[self.recipe.lattice] * np.array(self.recipe.shape)[:, None]

    @property
    def layers(self) -> int:
        return self.recipe.size if self.recipe and self.recipe.lattice == "cubic" else 1

    def layer_of(self, site: int) -> int:
        return site // (len(self.positions) // self.layers)

    def bonds_of(self, sites: Ints) -> Ints:
        """Return each bond that touches these sites, once."""
        starts = self.first_incident[sites]
        counts = self.first_incident[sites + 1] - starts
        places = np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        found = np.sort(self.incident[places])
        is_new = np.diff(found, prepend=-1) > 0
        return found[is_new]

    def sites_near(self, site: int, most: int) -> Ints:
        """List sites ring by ring from site, until there are about so many."""
        rings, seen, count = [np.array([site])], np.zeros(len(self.positions), dtype=bool), 1
        while len(rings[-1]) and count < most and len(rings) < 2 * math.sqrt(most):
            seen[rings[-1]] = True
            ends = self.bonds[self.bonds_of(rings[-1])].ravel()
            rings.append(np.unique(ends[~seen[ends]]))
            count += len(rings[-1])
        sites = np.concatenate(rings)
        ring_of = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
        distance = np.square(self.offsets(site, sites)).sum(axis=1)
        return sites[np.lexsort((distance, ring_of))]

    def offsets(self, origin: int, sites: Ints, shortest: bool = True) -> Floats:
        """Return the moves from origin to sites; if shortest, across the boundary where that is nearer."""
        moves: Floats = self.positions.take(sites, axis=0) - self.positions[origin]
        if shortest and self.wraps is not None:
            moves -= np.round(moves @ np.linalg.inv(self.periods) * (1 - 1e-9)) @ self.periods
        return moves

    def bond_moves(self, bonds: Ints) -> Floats:
        """Return the move along each bond, which leaves the lattice if the bond wraps around."""
        tails, heads = self.bonds[bonds].T
        moves: Floats = self.positions[heads] - self.positions[tails]
        return moves if self.wraps is None else moves + self.wraps[bonds] @ self.periods


def flattened(moves: Floats) -> Floats:
    """Return moves as (x, y), with any z drawn as a slant."""
    return moves if moves.shape[1] == 2 else moves[:, :2] + moves[:, 2:] * _DEPTH


def _bows(positions: Floats, bonds: Ints) -> dict[int, Floats]:
    """Return the points of each bond that is drawn curved, by bond.

    Only a graph that is small enough for the page Draw has curved bonds.
    """
    if len(positions) > MOST_SITES or len(bonds) > MOST_BONDS:
        return {}
    curves = bond_curves(positions, bonds, _SITE_RADIUS)
    return {bond: curves[bond, ::2] for bond in np.flatnonzero(is_bowed(curves)).tolist()}


def geometry_of(graph: Graph, progress: Progress = no_progress) -> Geometry:
    from scipy.sparse import coo_array

    recipe = recipe_of(graph)
    positions = arrange(graph, progress) if recipe is None else site_positions(recipe)
    n_bonds = len(graph.bonds)
    incidence = coo_array(
        (
            np.ones(2 * n_bonds, dtype=np.int8),
            (graph.bonds.ravel(), np.arange(n_bonds, dtype=np.int32).repeat(2)),
        ),
        shape=(graph.n_sites, max(n_bonds, 1)),
    ).tocsr()
    bows = {} if recipe else _bows(positions, graph.bonds)
    points = np.concatenate([positions, *bows.values()]) if bows else positions
    bounds = np.array(
        [[extreme(points[:, axis]) for axis in (0, 1)] for extreme in (np.min, np.max)]
    )
    wraps = bond_wraps(recipe) if recipe and recipe.periodic else None
    return Geometry(
        positions, bounds, graph.bonds, incidence.indptr, incidence.indices, recipe, wraps, bows
    )
