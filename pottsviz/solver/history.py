"""One run of the engine on a graph, and the history that it leaves."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import INT64_ROOM
from pottsviz.solver.blocks import Blocked, block_count, in_blocks
from pottsviz.solver.cooperation import cooperate
from pottsviz.solver.forest import NEVER, MergeForest, inside_clusters, number_by_first_site
from pottsviz.solver.orders import site_order
from pottsviz.types import Ints, Progress, no_progress

TIES = ("finest", "coarsest")


def other_rule(ties: str) -> str:
    """Return the rule for ties that is not the given one."""
    return "coarsest" if ties == "finest" else "finest"


def partition_value(graph: Graph, roots: Ints) -> Fraction:
    """Return f = c + w for a partition."""
    inside = inside_clusters(graph.bonds, roots) & (graph.weights > 0)
    is_root = roots == np.arange(graph.n_sites)
    weight = Fraction(int(graph.weights @ inside), graph.denominator)
    return int(np.count_nonzero(is_root)) + weight


@dataclass(frozen=True, eq=False)
class History:
    """A whole run: the sites were added in `order`, and merged as the forest says."""

    graph: Graph
    ties: str
    order: Ints
    forest: MergeForest
    threaded: bool = False  # if so, the order and the roots depend on the number of cores

    @cached_property
    def _roots(self) -> Ints:
        return self.forest.roots_at(self.graph.n_sites)

    @cached_property
    def value(self) -> Fraction:
        return partition_value(self.graph, self._roots)

    @cached_property
    def labels(self) -> Ints:
        """Each site's cluster in the result, numbered from 0 by first site."""
        return number_by_first_site(self._roots)

    @cached_property
    def step_of(self) -> Ints:
        """For each site, how many sites came before it."""
        steps = np.empty_like(self.order)
        steps[self.order] = np.arange(len(self.order))
        return steps

    @cached_property
    def _lives_of_bonds(self) -> tuple[Ints, Ints]:
        """The steps that bring each bond's second end, and that put it inside a cluster."""
        tails, heads = self.step_of.take(self.graph.bonds).T
        arrives = np.where(self.graph.weights > 0, np.maximum(tails, heads), NEVER)
        return arrives, np.maximum(arrives, self.forest.times_of(self.graph.bonds))

    def bonds_between_clusters(self, step: int) -> Ints:
        """Return the bonds that make up the edges of H, at a step counted from 0."""
        arrives, goes_inside = self._lives_of_bonds
        return np.flatnonzero((arrives <= step) & (step <= goes_inside))

    def weight_inside(self, k: int) -> Fraction:
        """Return that of the bonds inside clusters, after k steps."""
        _, goes_inside = self._lives_of_bonds
        return Fraction(int(self.graph.weights @ (goes_inside < k)), self.graph.denominator)

    def labels_at(self, k: int) -> Ints:
        """Return the labels after k sites, with −1 for the sites not yet added."""
        present = self.step_of < k
        labels = np.full(self.graph.n_sites, -1)
        place = np.cumsum(present) - 1
        labels[present] = number_by_first_site(place[self.forest.roots_at(k)[present]])
        return labels


def run(graph: Graph, ties: str, order: Ints, progress: Progress = no_progress) -> History:
    return _run(graph, ties, Blocked(order, []), progress)


def quickest_run(graph: Graph, ties: str, progress: Progress = no_progress) -> History:
    """Run in the fastest order, or in one near it that uses all cores. It is for the result alone."""
    count = block_count(graph.n_sites, graph.weights)
    plan = in_blocks(site_order(graph, "fastest"), graph.bonds, count)
    return _run(graph, ties, plan, progress)


def _run(graph: Graph, ties: str, plan: Blocked, progress: Progress) -> History:
    weights, one = in_64_bits(graph)
    capacity = np.broadcast_to(np.int64(one), graph.n_sites)
    coarsest = ties == "coarsest"
    forest = cooperate(graph.bonds, weights, capacity, plan.order, coarsest, progress, plan.blocks)
    return History(graph, ties, plan.order, forest, threaded=bool(plan.blocks))


def in_64_bits(graph: Graph) -> tuple[Ints, int]:
    """Return weights and the integer for 1 with the same optima, such that a site's bonds add up in int64."""
    weights, one = graph.weights, graph.denominator
    if weights.dtype == object or weights.max(initial=0) > one:
        # Every weight above 1 joins its sites, however large, so the least of them will do.
        weights = np.clip(weights.astype(object) if one >= INT64_ROOM else weights, 0, one + 1)
    if (len(weights) + 1) * (one + 1) >= INT64_ROOM:
        degree = int(np.bincount(graph.bonds.ravel(), minlength=1).max())
        if degree * int(weights.max(initial=0)) < one:  # no site's bonds weigh 1, so none merges
            return np.zeros(len(weights), dtype=np.int64), 1
        if degree * (one + 1) >= INT64_ROOM:
            raise ValueError(
                "the weights are too fine for exact 64-bit arithmetic: use fewer digits "
                f"(their common denominator has {len(str(one))})"
            )
    return weights.astype(np.int64, copy=False), one
