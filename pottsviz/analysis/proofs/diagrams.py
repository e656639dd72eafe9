"""Z = Σ q^f(A) for a small graph, from all of its bond sets A.

A bond set is an integer, in which bit k stands for bond k.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import summable
from pottsviz.types import Ints

MOST_BONDS, MOST_SITES = 18, 36


def can_enumerate(graph: Graph) -> bool:
    return len(graph.bonds) <= MOST_BONDS and graph.n_sites <= MOST_SITES


def bond_set(bonds: Iterable[int]) -> int:
    return sum(1 << bond for bond in set(bonds))


def bonds_in(chosen: int) -> tuple[int, ...]:
    """Return the bonds of a set that is given as a number, with bit k for bond k."""
    return tuple(bond for bond in range(chosen.bit_length()) if chosen >> bond & 1)


class Diagrams:
    """Every bond set of a small graph, with its f."""

    def __init__(self, graph: Graph) -> None:
        self._denominator = graph.denominator
        # Each further bond doubles the list: every set so far, without it and with it.
        roots = np.arange(graph.n_sites, dtype=np.int8)[None]
        weights = np.zeros(1, dtype=graph.weights.dtype)
        for (tail, head), weight in zip(graph.bonds, graph.weights, strict=True):
            joined = np.where(roots == roots[:, [head]], roots[:, [tail]], roots)
            roots, weights = (
                np.concatenate([roots, joined]),
                np.concatenate([weights, weights + weight]),
            )
        self.roots: Ints = roots
        self.components: Ints = (roots == np.arange(graph.n_sites)).sum(axis=1)
        self._values = summable(self.components, 1, graph.denominator) + weights
        self.ranking: Ints = np.argsort(-self._values, kind="stable")  # the best first
        values, self._counts = np.unique(self._values, return_counts=True)
        self._levels: list[int] = values.tolist()
        self.best = Fraction(self._levels[-1], graph.denominator)
        self.optima = int(self._counts[-1])
        farthest = 10**6 * graph.denominator  # no float would notice such a term
        self._gaps = np.array(
            [min(self._levels[-1] - level, farthest) / graph.denominator for level in self._levels]
        )

    def __len__(self) -> int:
        return len(self._values)

    def value(self, chosen: int) -> Fraction:
        return Fraction(int(self._values[chosen]), self._denominator)

    def _relative_z(self, q: float) -> float:
        """Z / q^f*, which lies between N and the number of sets however large q is."""
        return float(self._counts @ np.exp(-math.log(q) * self._gaps))

    def excess(self, q: float) -> float:
        """Return log_q Z − f*."""
        return math.log(self._relative_z(q), q)

    def share(self, chosen: int, q: float) -> float:
        """Return q^f(A) / Z."""
        gap = self._gaps[bisect_left(self._levels, int(self._values[chosen]))]
        return math.exp(-math.log(q) * gap) / self._relative_z(q)
