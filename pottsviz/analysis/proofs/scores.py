"""The score f of any bond set, and how it changes from one set to another."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.types import Flags, Ints


class ScoreChange(NamedTuple):
    """By how much a bond set's weight and its number of clusters change."""

    weight: Fraction
    clusters: int

    @property
    def gain(self) -> Fraction:
        return self.weight + self.clusters


@dataclass(frozen=True, eq=False)
class ScoredSet:
    """A bond set with its clusters and its weight, which add up to f."""

    bonds: Flags
    roots: Ints
    weight: Fraction

    @property
    def clusters(self) -> int:
        return len(np.unique(self.roots))

    @property
    def value(self) -> Fraction:
        return self.clusters + self.weight

    def change_to(self, other: "ScoredSet") -> ScoreChange:
        return ScoreChange(other.weight - self.weight, other.clusters - self.clusters)


def scored(graph: Graph, bonds: Flags) -> ScoredSet:
    from scipy.sparse import coo_array  # here, as it is slow to load
    from scipy.sparse.csgraph import connected_components

    tails, heads = graph.bonds[bonds].T
    adjacency = coo_array((np.ones(len(tails)), (tails, heads)), (graph.n_sites,) * 2)
    _, labels = connected_components(adjacency, directed=False)
    _, first_sites = np.unique(labels, return_index=True)
    weight = Fraction(int(graph.weights[bonds].sum()), graph.denominator)
    return ScoredSet(bonds, first_sites[labels], weight)
