"""The exact optimum, as a simulation is compared with it."""

import time
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pottsviz.analysis.chain import Clusters, clusters_of, optimal_bonds
from pottsviz.model.graph import Graph
from pottsviz.types import Flags, Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class ExactOptimum:
    """The finest and the coarsest exact optimum of a graph, with which a simulation is compared."""

    graph: Graph
    finest_bonds: Flags
    coarsest_bonds: Flags
    seconds: float  # that the finest took to solve

    @cached_property
    def finest(self) -> Clusters:
        return clusters_of(self.graph, self.finest_bonds)

    @cached_property
    def coarsest(self) -> Clusters:
        return clusters_of(self.graph, self.coarsest_bonds)

    @cached_property
    def _untied(self) -> tuple[Ints, Ints, Flags]:
        """The ends of the bonds on which all optima agree, and whether they share a cluster."""
        tails, heads = self.graph.bonds.T
        inside = self.finest.roots[tails] == self.finest.roots[heads]
        untied = inside == (self.coarsest.roots[tails] == self.coarsest.roots[heads])
        return tails[untied].astype(np.intp), heads[untied].astype(np.intp), inside[untied]

    def agreement(self, roots: Ints) -> float | None:
        """Return the share of untied bonds that lie inside a cluster in both, or in neither.

        It is None where every bond is tied.
        """
        tails, heads, inside = self._untied
        if len(inside) == 0:
            return None
        return np.count_nonzero((roots.take(tails) == roots.take(heads)) == inside) / len(inside)

    @cached_property
    def tied_sites(self) -> Flags:
        """The sites that are alone in some optima, and in a cluster in others."""
        alone_at_finest = self.finest.sizes[self.finest.roots] == 1
        return alone_at_finest & (self.coarsest.sizes[self.coarsest.roots] > 1)


def exact_optimum_of(graph: Graph, progress: Progress = no_progress) -> ExactOptimum:
    coarsest = optimal_bonds(graph, "coarsest", progress)  # first, so that no compiling is timed
    started = time.perf_counter()
    finest = optimal_bonds(graph, "finest", progress)
    return ExactOptimum(graph, finest, coarsest, time.perf_counter() - started)
