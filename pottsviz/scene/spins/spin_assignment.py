"""Assigns spins to the clusters of a changing bond set, so that the picture does not flash.

Given A, each cluster has any spin with the same chance. Here a cluster keeps the spin of the one
that it mostly came from. That depends on the bond sets alone, so the spins stay fair and independent.
"""

import numpy as np

from pottsviz.analysis.chain import SPIN_STREAM, Clusters
from pottsviz.types import Floats, Ints

_RESTLESSNESS = 0.3  # a cluster of n sites draws afresh with this chance over n


class SpinAssignment:
    """Gives spins to the clusters after each sweep, and remembers them for the next."""

    def __init__(self, seed: int) -> None:
        self._random = np.random.RandomState([seed, SPIN_STREAM])
        self._roots: Ints | None = None
        self._lots: Floats = np.empty(0)

    def assign(self, clusters: Clusters) -> Floats:
        """Return a number from 0 to 1 for each site: its spin is that share of q, rounded down.

        The spins are symmetric, so the largest cluster's can always be called 0.
        """
        roots = np.flatnonzero(clusters.sizes)
        lots = np.empty(len(clusters.roots))
        lots[roots] = self._random.random_sample(len(roots))
        if self._roots is not None:
            heirs, parents = _heirs(clusters, roots, self._roots)
            calm = self._random.random_sample(len(heirs)) * clusters.sizes[heirs] > _RESTLESSNESS
            # Were the largest cluster's 0 inherited, too many clusters would have that spin.
            keeps = calm & (self._lots[parents] > 0)
            lots[heirs[keeps]] = self._lots[parents[keeps]]
        lots[clusters.largest_root] = 0
        self._roots, self._lots = clusters.roots, lots
        return lots.take(clusters.roots)


def _heirs(clusters: Clusters, roots: Ints, old_roots: Ints) -> tuple[Ints, Ints]:
    """Return the roots of new clusters and of their old parents, with no parent named twice."""
    n_sites = len(old_roots)
    # A cluster's parent is the largest old cluster that any of its sites was in.
    old_sizes = np.bincount(old_roots, minlength=n_sites)
    best_parent = np.zeros(n_sites, np.int64)
    np.maximum.at(best_parent, clusters.roots, old_sizes.take(old_roots) * n_sites + old_roots)
    parents = best_parent[roots] % n_sites
    # Of the clusters with one parent, the largest is its heir.
    claims = clusters.sizes[roots] * n_sites + roots
    best_claim = np.zeros(n_sites, np.int64)
    np.maximum.at(best_claim, parents, claims)
    is_heir = claims == best_claim[parents]
    return roots[is_heir], parents[is_heir]
