"""Which colour each cluster has, as an index into the theme's palette.

A strong colour belongs to one cluster at a time, and every large cluster has one. So a large
cluster never looks like a part of another. The other clusters share the pale colours.
"""

import math

import numpy as np

from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.types import Ints

STRONG_COLOURS, PALE_COLOURS = 12, 6
CLUSTER_COLOURS = STRONG_COLOURS + PALE_COLOURS
LONE = CLUSTER_COLOURS
TO_COME = CLUSTER_COLOURS + 1
LARGE = 1 / 200  # of all sites


def colours_of_roots(forest: MergeForest) -> Ints:
    """Return a colour for each root. The strong ones go to the clusters that will grow largest."""
    n_sites = len(forest.parent)
    greatest = np.ones(n_sites, dtype=np.int32)  # the size that each root reaches
    ancestors = forest.parent[forest.joined_at != NEVER]
    while len(ancestors):
        greatest += np.bincount(ancestors, minlength=n_sites)
        ancestors = forest.parent[ancestors[forest.joined_at[ancestors] != NEVER]]
    return colours_by_size(greatest)


def colours_by_size(sizes: Ints) -> Ints:
    """Return a colour for each root. The strong ones go to the roots with the largest sizes."""
    colours = pale_colours(np.arange(len(sizes), dtype=np.uint32))
    leaders = _largest_first(np.flatnonzero(sizes > 1), sizes)[:STRONG_COLOURS]
    colours[leaders] = np.arange(len(leaders))
    return colours


def pale_colours(roots: Ints) -> Ints:
    """Return a pale colour for each root, by a hash of its number."""
    scattered = roots.astype(np.uint32) * np.uint32(2654435761) >> 20  # or rows would be stripes
    return (STRONG_COLOURS + scattered % PALE_COLOURS).astype(np.uint8)


def _largest_first(roots: Ints, sizes: Ints) -> Ints:
    return roots[np.argsort(-sizes[roots], kind="stable")]


def without_colour_clashes(of_roots: Ints, sizes: Ints) -> Ints:
    """Change as few colours as it takes for each large cluster to have a strong one to itself.

    Here sizes holds, at each root, the size of its cluster.
    """
    least = max(2, math.ceil(LARGE * len(sizes)))
    large = _largest_first(np.flatnonzero(sizes >= least), sizes)[:STRONG_COLOURS]
    strong = np.flatnonzero(of_roots < STRONG_COLOURS)
    claimants = _largest_first(strong[sizes[strong] > 1], sizes)
    holders = claimants[np.sort(np.unique(of_roots[claimants], return_index=True)[1])]
    losers, wanting = np.setdiff1d(claimants, holders), large[~np.isin(large, holders)]
    if len(losers) == len(wanting) == 0:
        return of_roots
    unused = np.setdiff1d(np.arange(STRONG_COLOURS), of_roots[holders])
    demoted = holders[~np.isin(holders, large)][::-1][: max(0, len(wanting) - len(unused))]
    colours = of_roots.copy()
    colours[losers], colours[demoted] = pale_colours(losers), pale_colours(demoted)
    colours[wanting] = np.concatenate([unused, of_roots[demoted]])[: len(wanting)]
    return colours


def colours_of_sites(of_roots: Ints, roots: Ints, sizes: Ints) -> Ints:
    """Return the colour of each site whose root is given.

    Here sizes holds, at each root, the size of its cluster: 0 for a site still to come.
    """
    # This runs for each frame of a large lattice, so it chooses by byte arithmetic, not np.where.
    roots = np.ascontiguousarray(roots)
    own_colours, own_sizes = of_roots.take(roots), sizes.take(roots)
    to_come, in_cluster = (own_sizes == 0).view(np.uint8), own_sizes > 1
    alone = np.uint8(LONE) + to_come  # TO_COME follows LONE
    colours: Ints = alone + (own_colours - alone) * in_cluster
    return colours


def colours_for_new_partition(
    of_roots: Ints, roots: Ints, old_roots: Ints, old_sizes: Ints, of_old_roots: Ints
) -> Ints:
    """Carry colours over to another partition of the same sites.

    An old cluster's heir is the new cluster that holds most of it, and an heir to several takes
    the colour of the largest. No new cluster takes a strong colour that has an heir.
    """
    old, new = _overlaps(roots, old_roots, old_sizes)
    largest_share = np.sort(np.unique(old, return_index=True)[1])
    old, new = old[largest_share], new[largest_share]
    heirs, largest_parent = np.unique(new, return_index=True)
    heir_colours = of_old_roots[old[largest_parent]]
    strong = np.flatnonzero(of_roots < STRONG_COLOURS)
    clashing = strong[np.isin(of_roots[strong], heir_colours) & (roots[strong] == strong)]
    inherited = of_roots.copy()
    inherited[clashing] = pale_colours(clashing)
    inherited[heirs] = heir_colours
    return inherited


def _overlaps(roots: Ints, old_roots: Ints, old_sizes: Ints) -> tuple[Ints, Ints]:
    """List the old clusters and the new ones that share sites, from the most sites to the fewest."""
    n_sites = len(roots)
    # Most sites are still with their old root, and need not be sorted to be counted.
    strays = np.flatnonzero(roots != roots.take(old_roots))
    homes = old_roots[strays].astype(np.int64)
    pairs, counts = np.unique(homes * n_sites + roots[strays], return_counts=True)
    old = np.flatnonzero(old_sizes > 1)
    stayed = old_sizes[old] - np.bincount(homes, minlength=n_sites)[old]
    pairs, counts = np.append(pairs, old * n_sites + roots[old]), np.append(counts, stayed)
    return np.divmod(pairs[np.lexsort((pairs, -counts))], n_sites)
