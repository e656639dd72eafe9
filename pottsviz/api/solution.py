"""`solve`, and the optimum that it returns."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from pottsviz.api.step import Step
from pottsviz.model.graph import Graph, as_graph, scaled
from pottsviz.model.weights import one_of, whole_number
from pottsviz.solver.history import TIES, History, run
from pottsviz.solver.orders import site_order
from pottsviz.solver.step import recover_step
from pottsviz.types import Ints


class Optimum:
    """An optimal partition: `value` is f*, and `labels` gives each site's cluster."""

    def __init__(
        self, graph: Graph, ties: str, labels: Ints, value: Fraction, scale: Fraction = Fraction(1)
    ) -> None:
        self._unscaled, self._scale = graph, scale
        self.ties = ties
        self.value = value
        self.labels = labels

    @cached_property
    def graph(self) -> Graph:
        return scaled(self._unscaled, self._scale)

    def __repr__(self) -> str:
        return f"<{self.ties} optimum: f* = {self.value}, {self.labels.max() + 1} clusters>"


class Solution(Optimum):
    """An optimum together with the run that found it, one site at a time in `order`."""

    def __init__(self, history: History) -> None:
        super().__init__(history.graph, history.ties, history.labels, history.value)
        self.order = history.order
        self._history = history

    def labels_at(self, k: int) -> Ints:
        """Return the labels after k sites, with −1 for the sites not yet added."""
        return self._history.labels_at(
            whole_number(k, "the number of sites added", 0, self.graph.n_sites)
        )

    def step(self, k: int) -> Step:
        """Return step k, from 1: the site u, H, N(H, w), its minimum cut, W and b(W)."""
        k = whole_number(k, "the step", 1, self.graph.n_sites)
        return Step(recover_step(self._history, int(self.order[k - 1])))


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
    return Solution(run(graph, ties, site_order(graph, order)))
