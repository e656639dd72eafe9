"""A whole sequence of nested partitions in two arrays."""

from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import Kernel, index, read_only
from pottsviz.types import Flags, Ints

NEVER = np.iinfo(np.int32).max


class MergeForest(NamedTuple):
    """At time joined_at[v], the cluster whose root was v joined the one whose root is parent[v].

    The largest of the merging clusters keeps its root, so a root names a cluster as it grows,
    and no path to a root is longer than log₂ n. A final root is its own parent, joined at NEVER.
    """

    parent: Ints
    joined_at: Ints

    def roots_at(self, time: int) -> Ints:
        """Return each site's root once all merges before this time are done."""
        roots = np.empty(len(self.parent), np.intp)
        _climb(self.parent, self.joined_at, int(time), roots)
        return roots

    def times_of(self, bonds: Ints) -> Ints:
        """Return the time at which each bond's ends join: −1 for a loop, and maybe NEVER."""
        times = np.empty(len(bonds), np.int32)
        _meet(self.parent, self.joined_at, read_only(bonds, np.int32), times)
        return times


@Kernel
def _climb(parent: Ints, joined_at: Ints, time: int, roots: Ints) -> None:
    for site in range(len(roots)):
        root = index(site)
        while joined_at[root] < time:
            root = index(parent[root])
        roots[site] = root


@Kernel
def _meet(parent: Ints, joined_at: Ints, bonds: Ints, times: Ints) -> None:
    for bond in range(len(bonds)):
        earlier, later, time = index(bonds[bond, 0]), index(bonds[bond, 1]), -1
        while earlier != later and time != NEVER:
            if joined_at[later] < joined_at[earlier]:
                earlier, later = later, earlier
            earlier, time = index(parent[earlier]), joined_at[earlier]
        times[bond] = time


def number_by_first_site(roots: Ints) -> Ints:
    """Turn roots into labels 0, 1, 2, … in the order of each cluster's first site."""
    labels = np.empty(len(roots), np.intp)
    _number(read_only(roots, np.intp), np.full(len(roots), -1, np.int32), labels)
    return labels


@Kernel
def _number(roots: Ints, label_of_root: Ints, labels: Ints) -> None:
    count = 0
    for site in range(len(roots)):
        root = index(roots[site])
        # "If new, give it the next label", as arithmetic: no processor can predict that if.
        is_new = label_of_root[root] < 0
        label_of_root[root] += is_new * (count + 1)
        count += is_new
        labels[site] = label_of_root[root]


def inside_clusters(bonds: Ints, roots: Ints) -> Flags:
    """Return for each bond whether its ends have one root."""
    inside = np.empty(len(bonds), bool)
    _compare_ends(read_only(bonds, np.int32), read_only(roots, np.intp), inside)
    return inside


@Kernel
def _compare_ends(bonds: Ints, roots: Ints, inside: Flags) -> None:
    for bond in range(len(bonds)):
        inside[bond] = roots[index(bonds[bond, 0])] == roots[index(bonds[bond, 1])]
