"""Kernels that sample bond sets A in proportion to q^f(A). See docs/spins.md for the method."""

from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import Kernel, compiled, index
from pottsviz.types import Flags, Floats, Ints

_MET = 0  # in place of a queue's length, which is never 0


class Adjacency(NamedTuple):
    """Site v has the places first[v] to first[v + 1] − 1, one for each end of a bond at it."""

    first: Ints
    neighbour: Ints
    bond: Ints


class Search(NamedTuple):
    """Room for a search from both ends of a bond."""

    seen: Ints  # by site, the mark of the last search that reached it
    from_tail: Ints
    from_head: Ints


class Chances(NamedTuple):
    """For each bond, the chance that it is in A, given all other bonds."""

    if_connected: Floats  # its ends are, without it
    if_apart: Floats  # lower by a factor q in the odds, as it would cost a cluster


def adjacency_of(n_sites: int, bonds: Ints) -> Adjacency:
    ends = bonds.ravel()
    by_site = np.argsort(ends, kind="stable")
    first = np.concatenate([[0], np.cumsum(np.bincount(ends, minlength=n_sites))])
    other_ends = bonds[:, ::-1].ravel()
    return Adjacency(
        first.astype(np.uint32),
        other_ends[by_site].astype(np.uint32),
        (by_site // 2).astype(np.uint32),
    )


def empty_search(n_sites: int) -> Search:
    return Search(*(np.zeros(n_sites, np.uint32) for _ in Search._fields))


@Kernel
def redraw_bonds(
    bonds: Ints,
    adjacency: Adjacency,
    search: Search,
    chances: Chances,
    turns: Ints,
    draws: Floats,
    in_a: Flags,
    mark: int,
) -> int:
    """Decide the bonds in `turns` anew, one after another, each by its draw from 0 to 1.

    No site may have been seen with this mark or a higher one. Return the next such mark.
    """
    for turn in range(len(turns)):
        bond, draw = turns[turn], draws[turn]
        if draw < chances.if_apart[bond]:
            in_a[bond] = True
        elif draw >= chances.if_connected[bond]:
            in_a[bond] = False
        else:  # only now does it matter which chance applies
            in_a[bond] = False
            tail, head = index(bonds[bond, 0]), index(bonds[bond, 1])
            in_a[bond] = _are_connected(adjacency, search, in_a, tail, head, mark)
            mark += 2
    return mark


@compiled
def _are_connected(
    adjacency: Adjacency, search: Search, in_a: Flags, tail: int, head: int, mark: int
) -> bool:
    """Search from both ends in turn, so that the smaller cluster bounds the work."""
    if tail == head:
        return True
    seen, from_tail, from_head = search
    seen[tail], seen[head] = mark, mark + 1
    from_tail[0], from_head[0] = tail, head
    tail_count = head_count = 1
    done = 0
    while done < tail_count and done < head_count:
        tail_count = _reach_out(adjacency, in_a, seen, from_tail, done, tail_count, mark, mark + 1)
        if tail_count == _MET:
            return True
        head_count = _reach_out(adjacency, in_a, seen, from_head, done, head_count, mark + 1, mark)
        if head_count == _MET:
            return True
        done += 1
    return False


@compiled
def _reach_out(
    adjacency: Adjacency,
    in_a: Flags,
    seen: Ints,
    queue: Ints,
    done: int,
    count: int,
    own_mark: int,
    other_mark: int,
) -> int:
    """Queue the unseen neighbours in A of the queue's next site. Return its length, or _MET."""
    site = queue[index(done)]
    for place in range(adjacency.first[site], adjacency.first[site + index(1)]):
        if in_a[adjacency.bond[index(place)]]:
            neighbour = adjacency.neighbour[index(place)]
            if seen[neighbour] == other_mark:
                return _MET
            if seen[neighbour] != own_mark:
                seen[neighbour] = own_mark
                queue[index(count)] = neighbour
                count += 1
    return count


@Kernel
def find_clusters(bonds: Ints, in_a: Flags, roots: Ints, sizes: Ints) -> None:
    """Give each site the first site of its cluster as its root, and each root its size."""
    for site in range(len(roots)):
        roots[site], sizes[site] = site, 0
    for bond in range(len(bonds)):
        if in_a[bond]:
            one = _root_of(roots, index(bonds[bond, 0]))
            other = _root_of(roots, index(bonds[bond, 1]))
            roots[max(one, other)] = min(one, other)
    for site in range(len(roots)):  # a site points to an earlier one, whose root is final by now
        root = index(roots[index(roots[site])])
        roots[site] = root
        sizes[root] += 1


@compiled
def _root_of(roots: Ints, site: int) -> int:
    while roots[site] != site:
        roots[site] = roots[index(roots[site])]
        site = index(roots[site])
    return site
