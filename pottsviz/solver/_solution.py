"""`solve`, and the optimum that it returns."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pottsviz._graph import Graph, as_graph, scaled
from pottsviz._types import Ints, Progress, no_progress
from pottsviz._weights import INT64_ROOM, one_of, whole_number
from pottsviz.solver._forest import MergeForest, number_by_first_site
from pottsviz.solver._orders import site_order
from pottsviz.solver._step import Step, recover_step

TIES = ("finest", "coarsest")


def partition_value(graph: Graph, roots: Ints, present: Ints | None = None) -> Fraction:
    """Return f = c + w for a partition, counting only the present sites if a mask is given."""
    tails, heads = roots.take(graph.bonds).T
    inside = (tails == heads) & (graph.weights > 0)
    is_root = roots == np.arange(graph.n_sites)
    if present is not None:
        inside &= present.take(tails)
        is_root &= present
    weight = Fraction(int(graph.weights @ inside), graph.denominator)
    return int(np.count_nonzero(is_root)) + weight


class Optimum:
    """An optimal partition: `value` is f*, and `labels` gives each site's cluster."""

    def __init__(
        self, graph: Graph, ties: str, roots: Ints, value: Fraction, scale: Fraction = Fraction(1)
    ) -> None:
        self._unscaled, self._scale = graph, scale
        self.ties = ties
        self.value = value
        self.labels = number_by_first_site(roots)

    @cached_property
    def graph(self) -> Graph:
        return scaled(self._unscaled, self._scale)

    def __repr__(self) -> str:
        return f"<{self.ties} optimum: f* = {self.value}, {self.labels.max() + 1} clusters>"


class Solution(Optimum):
    """An optimum together with the run that found it, one site at a time in `order`."""

    def __init__(self, graph: Graph, ties: str, order: Ints, history: MergeForest) -> None:
        roots = history.roots_at(graph.n_sites)
        super().__init__(graph, ties, roots, partition_value(graph, roots))
        self.order = order
        self._history = history

    @cached_property
    def _step_of(self) -> Ints:
        """For each site, how many sites came before it."""
        steps = np.empty_like(self.order)
        steps[self.order] = np.arange(len(self.order))
        return steps

    def labels_at(self, k: int) -> Ints:
        """Return the labels after k sites, with −1 for the sites not yet added."""
        k = whole_number(k, "the number of sites added", 0, self.graph.n_sites)
        present = self._step_of < k
        labels = np.full(self.graph.n_sites, -1)
        place = np.cumsum(present) - 1
        labels[present] = number_by_first_site(place[self._history.roots_at(k)[present]])
        return labels

    def step(self, k: int) -> Step:
        """Return step k, from 1: the site u, H, N(H, w), its minimum cut, W and b(W)."""
        k = whole_number(k, "the step", 1, self.graph.n_sites)
        return Step(recover_step(self.graph, self._history, self._step_of, int(self.order[k - 1])))


def solve(
    graph: Graph | Any, ties: str = "finest", *, order: str | ArrayLike = "fastest"
) -> Solution:
    """Maximise f(A) = c(A) + w(A) exactly, on a Graph or on a networkx graph with "weight".

    Of all optimal partitions, ties picks the "finest" or the "coarsest". The order of sites
    is "rows", "squares", "blocks", "random" or a list; it changes the history, not the result.

    >>> triangle = Graph(3, [(0, 1), (1, 2), (2, 0)], ["2/3"] * 3)
    >>> solve(triangle).labels.tolist(), solve(triangle, "coarsest").labels.tolist()
    ([0, 1, 2], [0, 0, 0])
    """
    graph = as_graph(graph)
    one_of(ties, "ties", TIES)
    return run(graph, ties, site_order(graph, order))


def run(graph: Graph, ties: str, order: Ints, progress: Progress = no_progress) -> Solution:
    # Imported here so that the window and --help do not wait for numba.
    from pottsviz.solver._cooperation import cooperate

    capacity = np.broadcast_to(np.int64(_checked_denominator(graph)), graph.n_sites)
    weights = graph.weights
    if weights.dtype == object or weights.max(initial=0) > graph.denominator:
        # Every weight above 1 joins its sites, however large, so the least of them will do.
        weights = np.clip(weights, 0, graph.denominator + 1).astype(np.int64)
    history = cooperate(graph.bonds, weights, capacity, order, ties == "coarsest", progress)
    return Solution(graph, ties, order, history)


def _checked_denominator(graph: Graph) -> int:
    """Make sure that the weight of all the bonds of any one site fits in int64."""
    room = INT64_ROOM // (graph.denominator + 1)
    if len(graph.bonds) >= room and np.bincount(graph.bonds.ravel(), minlength=1).max() >= room:
        raise ValueError(
            "the weights are too fine for exact 64-bit arithmetic: use fewer digits "
            f"(their common denominator has {len(str(graph.denominator))})"
        )
    return graph.denominator
