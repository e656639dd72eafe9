"""The partitions of a merge forest, each found from the last by the merges that lie between."""

from typing import NamedTuple

import numpy as np

from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.solver.jit import Kernel, index
from pottsviz.types import Ints


class Partition(NamedTuple):
    """The clusters after a number of merges."""

    merges_done: int
    roots: Ints
    sizes: Ints  # at each root, the size of its cluster, and 0 at other sites


class _Layout(NamedTuple):
    """The sites in an order in which every cluster there ever is has a range, from its root on."""

    sites: Ints
    start: Ints  # each site's place in that order
    size: Ints  # that each site's own cluster reaches, before it joins another


class NestedPartitions:
    """The partitions of a merge forest, each reached from a nearby one."""

    def __init__(self, forest: MergeForest) -> None:
        n_sites = len(forest.parent)
        joiners = np.flatnonzero(forest.joined_at != NEVER)
        self._parent = forest.parent
        self._joiners = joiners[np.argsort(forest.joined_at[joiners], kind="stable")]
        self._times = forest.joined_at[self._joiners]
        sites, start = np.zeros((2, n_sites), np.int32)
        self._layout = _Layout(sites, start, np.ones(n_sites, np.int32))
        _lay_out(self._layout, self._parent, self._joiners)
        self._last = Partition(0, np.arange(n_sites), np.ones(n_sites, np.int32))

    def at(self, time: int) -> Partition:
        """Return the partition once all merges before this time are done. Any thread may ask."""
        last, wanted = self._last, int(self._times.searchsorted(np.int32(time)))
        found = Partition(wanted, last.roots.copy(), last.sizes.copy())
        _travel(found, self._layout, self._parent, self._joiners, last.merges_done)
        self._last = found
        return found


@Kernel
def _lay_out(layout: _Layout, parent: Ints, joiners: Ints) -> None:
    for joiner in joiners:
        layout.start[joiner] = layout.size[parent[joiner]]  # for now, counted from its parent
        layout.size[parent[joiner]] += layout.size[joiner]
    free = 0
    for site in range(len(parent)):
        if parent[site] == site:
            layout.start[site] = free
            free += layout.size[site]
    for merge in range(len(joiners) - 1, -1, -1):
        layout.start[joiners[merge]] += layout.start[parent[joiners[merge]]]
    for site in range(len(parent)):
        layout.sites[layout.start[site]] = site


@Kernel
def _travel(partition: Partition, layout: _Layout, parent: Ints, joiners: Ints, done: int) -> None:
    """Do or undo merges, from so many to as many as the partition should have."""
    while done != partition.merges_done:
        forwards = done < partition.merges_done
        joiner = index(joiners[done if forwards else done - 1])
        keeper, size = index(parent[joiner]), layout.size[joiner]
        partition.sizes[keeper] += size if forwards else -size
        partition.sizes[joiner] = 0 if forwards else size
        for place in range(layout.start[joiner], layout.start[joiner] + size):
            partition.roots[index(layout.sites[place])] = keeper if forwards else joiner
        done += 1 if forwards else -1
