"""Which shade each site has, in the three ways to look at a simulation and in the optimum."""

import numpy as np

from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.types import Floats, Ints

LARGEST = 0  # the largest cluster, or its spin
OTHERS = 8  # shades, from 1, for the other clusters or spins
ALONE = OTHERS + 1
PALE = ALONE + 1  # added to a shade, for a tied site
TIME_SHADES = 32


def spin_values(snapshot: Snapshot) -> Floats:
    """Return the spins, from 0. They are floats, as q may be far beyond any integer type."""
    return np.floor(snapshot.lots * snapshot.q)


def spin_shades(snapshot: Snapshot) -> Ints:
    """Return each site's shade by its spin. Where q is large, different spins share a shade too."""
    if snapshot.q <= OTHERS + 1:
        return spin_values(snapshot).astype(np.uint8)
    shares = spin_values(snapshot) / snapshot.q
    return np.ceil(shares * OTHERS).astype(np.uint8)


def cluster_shades(snapshot: Snapshot) -> Ints:
    roots, sizes, _, largest_root, _ = snapshot.clusters
    return _by_root(roots, sizes.take(roots), largest_root)


def time_shades(snapshot: Snapshot) -> Ints:
    return np.rint(snapshot.time_in_largest * (TIME_SHADES - 1)).astype(np.uint8)


def optimum_shades(target: ExactOptimum) -> Ints:
    """Return each site's shade in the optimum: the one it has in a simulation that finds it."""
    coarsest = target.coarsest
    largest_core = int(target.cores[coarsest.largest_root])
    shades = _by_root(target.cores, coarsest.sizes.take(coarsest.roots), largest_core)
    shades[target.tied_sites] += PALE
    return shades


def _by_root(roots: Ints, cluster_sizes: Ints, largest_root: int) -> Ints:
    scattered = roots.astype(np.uint32) * np.uint32(2654435761) >> 20  # or rows would be stripes
    shades = (1 + scattered % OTHERS).astype(np.uint8)
    shades[roots == largest_root] = LARGEST
    shades[cluster_sizes == 1] = ALONE
    return shades
