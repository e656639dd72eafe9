"""f(A ∪ B) + f(A ∩ B) ≥ f(A) + f(B) on a small graph, and the loops that make the difference."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.proofs.scores import ScoredSet, scored
from pottsviz.model.graph import Graph
from pottsviz.types import Flags


class NewLoop(NamedTuple):
    """A loop that only the union of two bond sets has."""

    closing: int  # a bond of B alone
    rest: tuple[int, ...]  # bonds of the union that connect its ends


@dataclass(frozen=True, eq=False)
class FourSets:
    """Two bond sets, their union and their intersection."""

    a: ScoredSet
    b: ScoredSet
    union: ScoredSet
    intersection: ScoredSet
    new_loops: tuple[NewLoop, ...]  # one for each unit of the surplus

    @property
    def surplus(self) -> Fraction:
        return self.union.value + self.intersection.value - self.a.value - self.b.value


def four_sets(graph: Graph, in_a: Flags, in_b: Flags) -> FourSets:
    a, b, union, intersection = (
        scored(graph, bonds) for bonds in (in_a, in_b, in_a | in_b, in_a & in_b)
    )
    return FourSets(a, b, union, intersection, _new_loops(graph, in_a, in_b))


def _new_loops(graph: Graph, in_a: Flags, in_b: Flags) -> tuple[NewLoop, ...]:
    """Grow A ∩ B into B, and A into A ∪ B, by the same bonds.

    A bond that costs the smaller set a cluster may be free in the larger, where it closes a loop.
    """
    smaller, larger = in_a & in_b, in_a.copy()
    loops = []
    for bond in np.flatnonzero(in_b & ~in_a).tolist():
        tail, head = graph.bonds[bond].tolist()
        rest = _path(graph, larger, tail, head)
        if rest is not None and _path(graph, smaller, tail, head) is None:
            loops.append(NewLoop(bond, rest))
        smaller[bond] = larger[bond] = True
    return tuple(loops)


def _path(graph: Graph, usable: Flags, start: int, end: int) -> tuple[int, ...] | None:
    """Return the bonds of a shortest path, if there is one."""
    paths: dict[int, tuple[int, ...]] = {start: ()}
    reached = [start]
    for site in reached:
        for bond in np.flatnonzero(usable & (graph.bonds == site).any(axis=1)).tolist():
            for neighbour in graph.bonds[bond].tolist():
                if neighbour not in paths:
                    paths[neighbour] = (*paths[site], bond)
                    reached.append(neighbour)
    return paths.get(end)
