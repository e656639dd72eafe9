"""What the algorithm keeps from step to step: who holds how much of each bond.

A bond's weight is split into two shares, one for the cluster at each end. A cluster holds at
most 1 in all, and what is left of that is its room. A bond is stored as two twin arcs, one out
of each end, and an arc carries the share of the cluster that it leaves.

Sites are numbered here by the step that adds them, and a cluster goes by its root site.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pottsviz.solver.jit import Kernel, compiled, index, read_only
from pottsviz.types import Ints, Progress

Records: TypeAlias = NDArray[Any]

# Arcs come in rows of four, because a loop of fixed length is much the fastest to run.
# Row v belongs to site v. A site with more bonds has further rows, after those of all the sites.
ROW = 4
END_OF_LIST = 2**32 - 1  # ends a linked list
UNLISTED = END_OF_LIST - 1  # the link of something that is in no list
_BONDS_PER_CALL = 2**20

# Indices are unsigned, which spares numba its check for negative ones.
ARC = np.dtype([("share", "i8"), ("head", "u4"), ("twin", "u4")], align=True)
CLUSTER = np.dtype(
    [
        ("room", "i8"),
        ("label", "i8"),
        ("via", "u4"),  # the arc into it that push–relabel tries first
        ("next_active", "u4"),
        ("first_holding", "u4"),
        ("n_rows", "u4"),
    ],
    align=True,
)


class Shares(NamedTuple):
    """The shrunk graph H, with the share of each arc and the room of each cluster."""

    arcs: Records  # an arc's head is always a root
    clusters: Records
    next_row: Ints  # links all the rows of a cluster in a ring
    next_holding: Ints  # links those that may hold a share in a list, from first_holding


class Wiring(NamedTuple):
    """The bonds that are still to be turned into arcs."""

    bonds: Ints
    weights: Ints
    step_of: Ints
    n_laid: Ints  # the arcs that each site has so far


def wiring_of(bonds: Ints, weights: Ints, step_of: Ints) -> Wiring:
    n_laid = np.zeros(len(step_of), np.uint32)
    return Wiring(read_only(bonds, np.int32), read_only(weights, np.int64), step_of, n_laid)


def empty_shares(wiring: Wiring) -> Shares:
    """Return shares with the rows that each site needs, and with no arc in them yet."""
    n_sites = len(wiring.step_of)
    degree = np.zeros(n_sites, np.uint32)
    n_rows = _count_rows(wiring, degree)
    shares = Shares(
        arcs=np.zeros(ROW * n_rows, ARC),
        clusters=np.zeros(n_sites, CLUSTER),
        next_row=np.arange(n_rows, dtype=np.uint32),
        next_holding=np.full(n_rows, UNLISTED, np.uint32),
    )
    if n_rows > n_sites:
        _link_rows(shares.next_row, degree, wiring.step_of)
    return shares


def lay_arcs(shares: Shares, wiring: Wiring, steps: range, progress: Progress) -> None:
    """Lay the bonds that these steps bring.

    Each is given wholly to its later end, so that no search finds a site before its step.
    """
    for start in range(0, len(wiring.bonds), _BONDS_PER_CALL):
        progress(0.0)
        part = slice(start, start + _BONDS_PER_CALL)
        some = wiring._replace(bonds=wiring.bonds[part], weights=wiring.weights[part])
        _lay_arcs(shares, some, steps.start, steps.stop)


@Kernel
def _count_rows(wiring: Wiring, degree: Ints) -> int:
    bonds = wiring.bonds
    for bond in range(len(bonds)):
        if wiring.weights[bond] > 0 and bonds[bond, 0] != bonds[bond, 1]:
            degree[index(bonds[bond, 0])] += 1
            degree[index(bonds[bond, 1])] += 1
    n_rows = 0
    for site in range(len(degree)):
        n_rows += (degree[site] + ROW - 1) // ROW if degree[site] else 1
    return n_rows


@Kernel
def _link_rows(next_row: Ints, degree: Ints, step_of: Ints) -> None:
    """Give each site with many bonds its further rows, one after another."""
    free_row = len(degree)
    for site in range(len(degree)):
        row = step_of[site]
        for _ in range(ROW, degree[site], ROW):
            next_row[row] = free_row
            row, free_row = index(free_row), free_row + 1
        next_row[row] = step_of[site]


@Kernel
def _lay_arcs(shares: Shares, wiring: Wiring, start: int, stop: int) -> None:
    bonds, weights, step_of = wiring.bonds, wiring.weights, wiring.step_of
    for bond in range(len(bonds)):
        tail, head = step_of[index(bonds[bond, 0])], step_of[index(bonds[bond, 1])]
        if start <= max(tail, head) < stop and weights[bond] > 0 and tail != head:
            arc, twin = _new_arc(shares, wiring, tail), _new_arc(shares, wiring, head)
            shares.arcs[arc].head, shares.arcs[arc].twin = head, twin
            shares.arcs[twin].head, shares.arcs[twin].twin = tail, arc
            shares.arcs[arc if tail > head else twin].share = weights[bond]


@compiled
def _new_arc(shares: Shares, wiring: Wiring, site: int) -> int:
    """Return an unused arc of the site."""
    full_rows, slot = wiring.n_laid[site] // ROW, wiring.n_laid[site] % ROW
    wiring.n_laid[site] += 1
    first = ROW * index(shares.next_row[site] + full_rows - 1 if full_rows else site)
    if slot == 0:
        # An unused arc is an empty loop, and its own twin. So it leads no thread into another's block.
        for arc in range(first, first + ROW):
            shares.arcs[arc].head, shares.arcs[arc].twin = site, arc
    return index(first + slot)


@compiled
def list_row(shares: Shares, cluster: int, row: int) -> None:
    """Note that a row may hold a share."""
    if shares.next_holding[row] == UNLISTED:
        shares.next_holding[row] = shares.clusters[cluster].first_holding
        shares.clusters[cluster].first_holding = row


@compiled
def unlist_row(shares: Shares, cluster: int, row: int, previous: int) -> None:
    """Note that a row holds nothing. It follows previous in the list, or END if it is first."""
    if previous == END_OF_LIST:
        shares.clusters[cluster].first_holding = shares.next_holding[row]
    else:
        shares.next_holding[previous] = shares.next_holding[row]
    shares.next_holding[row] = UNLISTED


@compiled
def drop_shares(shares: Shares, cluster: int) -> None:
    """Forget all that a cluster holds, as those bonds are about to be inside a larger one."""
    while shares.clusters[cluster].first_holding != END_OF_LIST:
        row = shares.clusters[cluster].first_holding
        for slot in range(ROW):
            shares.arcs[ROW * row + slot].share = 0
        unlist_row(shares, cluster, row, index(END_OF_LIST))
    shares.clusters[cluster].room = 0


@compiled
def shrink_into(shares: Shares, root: int, cluster: int) -> None:
    """Make the arcs of a cluster, and those into it, the root's."""
    ring, row = shares.next_row, cluster
    for _ in range(shares.clusters[cluster].n_rows):
        for slot in range(ROW):
            shares.arcs[shares.arcs[ROW * row + slot].twin].head = root
        row = ring[row]
    ring[root], ring[cluster] = ring[cluster], ring[root]
    shares.clusters[root].n_rows += shares.clusters[cluster].n_rows
