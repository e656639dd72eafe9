"""Which shade each site has, in the three ways to look at a simulation and in the optimum.

A shade is one of the colours of `scene/core/colours.py`, or TIED. A cluster of the optimum has the
colour that it has on the other pages, and so has the cluster of the simulation that finds it.
"""

import numpy as np

from pottsviz.analysis.chain import Clusters
from pottsviz.scene.core.colours import (
    LONE,
    PALE_COLOURS,
    STRONG_COLOURS,
    TO_COME,
    colours_of_sites,
    pale_colours,
)
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.types import Ints

BLANK, TIED = TO_COME, TO_COME + 1
TIME_SHADES = 32
# For the spins from 1. Orange is first, as it stands out best from the usual blue of spin 0.
OTHER_SPINS = tuple(STRONG_COLOURS + pale for pale in (2, 0, 1, 4, 3, 5))
SPINS_TOLD_APART = 1 + PALE_COLOURS
_SAMPLED_SITES = 4096  # about; enough to recognise the large clusters by


def leading_colour(optimum: Frame) -> int:
    """Return the strong colour of the optimum's largest cluster, or the first if it has none."""
    colour = int(optimum.colours[optimum.sizes.argmax()])
    return colour if colour < STRONG_COLOURS else 0


def spin_shades(snapshot: Snapshot, optimum: Frame) -> Ints:
    """Return each site's shade by its spin. Where q is large, different spins share a shade too."""
    spins = snapshot.spins
    if snapshot.q <= SPINS_TOLD_APART:
        return np.array([leading_colour(optimum), *OTHER_SPINS], np.uint8).take(spins.astype(int))
    shades = STRONG_COLOURS + (spins / snapshot.q * PALE_COLOURS).astype(np.uint8)
    for root, colour in reversed(_strong_clusters(snapshot.clusters, optimum).items()):
        shades[spins == spins[root]] = colour
    return shades


def cluster_shades(snapshot: Snapshot, optimum: Frame) -> Ints:
    """Return each site's shade by its cluster of A."""
    roots, sizes, *_ = snapshot.clusters
    joined = np.flatnonzero(sizes > 1)
    there = optimum.colours[joined]
    of_roots = np.zeros(len(roots), np.uint8)
    of_roots[joined] = np.where(
        (there >= STRONG_COLOURS) & (there < LONE), there, pale_colours(joined)
    )
    for root, colour in _strong_clusters(snapshot.clusters, optimum).items():
        of_roots[root] = colour
    return colours_of_sites(of_roots, roots, sizes)


def _strong_clusters(clusters: Clusters, optimum: Frame) -> dict[int, int]:
    """Return the roots of the clusters of A that have a strong colour, each with its colour.

    A cluster takes that of a cluster of the optimum if it holds most of it and is not much larger.
    The largest is listed first, and always has one.
    """
    stride = len(clusters.roots) // _SAMPLED_SITES | 1  # odd, or it would keep to a few columns
    strong = np.flatnonzero(optimum.root_colours < STRONG_COLOURS)
    found = {}
    for theirs in strong[optimum.sizes[strong] > 1].tolist():
        colour = int(optimum.root_colours[theirs])
        held_by = clusters.roots[::stride][optimum.colours[::stride] == colour]
        if len(held_by) == 0:
            held_by = clusters.roots[[theirs]]
        root = int(np.sort(held_by)[len(held_by) // 2])  # one that holds most is the median
        holds_most = 2 * np.count_nonzero(held_by == root) > len(held_by)
        if holds_most and 1 < clusters.sizes[root] < 2 * optimum.sizes[theirs]:
            found[root] = colour
    choices = leading_colour(optimum), *range(STRONG_COLOURS)
    unused = next((colour for colour in choices if colour not in found.values()), choices[0])
    return {clusters.largest_root: unused} | found


def time_shades(snapshot: Snapshot) -> Ints:
    return np.rint(snapshot.time_in_largest * (TIME_SHADES - 1)).astype(np.uint8)


def optimum_shades(optimum: Frame, target: ExactOptimum | None) -> Ints:
    """Return each site's shade in the optimum. Its ties are marked once the target is known."""
    return (
        np.where(target.tied_sites, np.uint8(TIED), optimum.colours) if target else optimum.colours
    )


def largest_cluster_shades(optimum: Frame, target: ExactOptimum | None) -> Ints:
    """Return the shades for the optimum's largest cluster alone, with all that is tied to it."""
    shades = np.full(len(optimum.roots), BLANK, np.uint8)
    largest = int(optimum.sizes.argmax())
    if optimum.largest > 1:
        shades[optimum.roots == largest] = leading_colour(optimum)
    if target:
        finest, coarsest = target.finest, target.coarsest
        within = coarsest.roots == (
            coarsest.roots[largest] if optimum.largest > 1 else coarsest.largest_root
        )
        core = np.where(within, finest.sizes, 0).argmax()
        certain = (finest.roots == core) & ~target.tied_sites
        if coarsest.largest > 1:
            shades[within & ~certain] = TIED
    return shades
