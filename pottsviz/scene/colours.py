"""Which colour each cluster has, as an index into the theme's palette."""

import numpy as np

from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.types import Ints

CLUSTER_COLOURS = 9  # indices 0 to 8; the largest cluster starts out with 0 to itself
LONE = CLUSTER_COLOURS
TO_COME = CLUSTER_COLOURS + 1


def colours_of_roots(forest: MergeForest) -> Ints:
    """Deal the colours in the order of birth, so that clusters born side by side differ."""
    n_sites = len(forest.parent)
    birth = np.full(n_sites, NEVER, dtype=np.int32)
    np.minimum.at(birth, forest.parent, forest.joined_at)
    born = np.flatnonzero(birth < NEVER)
    colours = np.ones(n_sites, dtype=np.uint8)
    colours[born[np.argsort(birth[born], kind="stable")]] = 1 + np.arange(len(born)) % (
        CLUSTER_COLOURS - 1
    )
    colours[np.bincount(forest.roots_at(NEVER)).argmax()] = 0
    return colours


def colours_of_sites(of_roots: Ints, roots: Ints, sizes: Ints) -> Ints:
    """Here sizes holds, at each root, the size of its cluster: 0 for a site still to come."""
    by_size = np.array([TO_COME, LONE, 0], dtype=np.uint8).take(np.minimum(sizes, 2))
    colours: Ints = (by_size + of_roots * (sizes > 1)).take(roots)
    return colours


def inherit(of_roots: Ints, roots: Ints, old_roots: Ints, old_site_colours: Ints) -> Ints:
    """Carry colours over to another partition of the same sites.

    An old cluster's heir is the new cluster that holds most of it, and an heir to several takes
    the colour of the largest.
    """
    n_sites = len(roots)
    coloured = old_site_colours < CLUSTER_COLOURS
    pairs = old_roots[coloured].astype(np.int64) * n_sites + roots[coloured]
    pairs, overlaps = np.unique(pairs, return_counts=True)
    old, new = np.divmod(pairs[np.argsort(-overlaps, kind="stable")], n_sites)
    largest_share = np.sort(np.unique(old, return_index=True)[1])
    old, new = old[largest_share], new[largest_share]
    heirs, largest_parent = np.unique(new, return_index=True)
    inherited = of_roots.copy()
    inherited[heirs] = old_site_colours[old[largest_parent]]
    return inherited
