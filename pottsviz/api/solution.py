"""`solve`, and the optimum that it returns."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from pottsviz.api.site_arguments import checked_values, numbered_order
from pottsviz.api.step import Step
from pottsviz.drawing.export.headless import partition_png
from pottsviz.drawing.export.render_process import in_render_process
from pottsviz.model.foreign import as_graph, own_names
from pottsviz.model.graph import Graph, Notice, scaled
from pottsviz.model.weights import Number, one_of, whole_number
from pottsviz.scene.core.problem import problem_for
from pottsviz.solver.history import TIES, History, quickest_run, run
from pottsviz.solver.orders import site_order
from pottsviz.solver.site_values import run_with_values
from pottsviz.solver.step import recover_step
from pottsviz.types import Ints


class Optimum:
    """An optimal partition: `value` is f*, and `labels` gives each site's cluster."""

    def __init__(
        self,
        graph: Graph,
        names: Sequence[Hashable] | None,
        ties: str,
        labels: Ints,
        value: Fraction,
        scale: Fraction = Fraction(1),
    ) -> None:
        self._unscaled, self._names, self._scale = graph, names, scale
        self.ties = ties
        self.value = value
        self.labels = labels

    @cached_property
    def graph(self) -> Graph:
        return scaled(self._unscaled, self._scale)

    @cached_property
    def clusters(self) -> list[set[Hashable]]:
        """The sites of each label, under the user's own names."""
        clusters: list[set[Hashable]] = [set() for _ in range(self.labels.max() + 1)]
        for name, label in zip(
            self._names or range(len(self.labels)), self.labels.tolist(), strict=True
        ):
            clusters[label].add(name)
        return clusters

    def __repr__(self) -> str:
        return f"<{self.ties} optimum: f* = {self.value}, {self.labels.max() + 1} clusters>"

    def _repr_png_(self) -> bytes | None:
        """Give a notebook a picture. Without Qt it shows the text above instead."""
        problem = replace(problem_for(self._unscaled), scale=self._scale, ties=self.ties)
        try:
            return in_render_process(partition_png, problem, self.labels, self.value)
        except ChildProcessError:
            return None


class Solution(Optimum):
    """An optimum together with the run that found it, one site at a time in `order`."""

    def __init__(
        self,
        history: History,
        names: Sequence[Hashable] | None = None,
        value: Fraction | None = None,
    ) -> None:
        super().__init__(
            history.graph,
            names,
            history.ties,
            history.labels,
            history.value if value is None else value,
        )
        # A run on several threads has an order of its own, so its history is not the one asked for.
        self._known_history = None if history.threaded else history

    @cached_property
    def order(self) -> Ints:
        known = self._known_history
        return known.order if known else site_order(self.graph, "fastest")

    @property
    def _history(self) -> History:
        if self._known_history is None:
            self._known_history = run(self.graph, self.ties, self.order)
        return self._known_history

    def labels_at(self, k: int) -> Ints:
        """Return the labels after k sites, with −1 for the sites not yet added."""
        return self._history.labels_at(
            whole_number(k, "the number of sites added", 0, self.graph.n_sites)
        )

    def step(self, k: int) -> Step:
        """Return step k, from 1: the site u, H, N(H, w), its minimum cut, W and b(W)."""
        k = whole_number(k, "the step", 1, self.graph.n_sites)
        return Step(recover_step(self._history, int(self.order[k - 1])))


class ValuedSolution(Solution):
    """A solution with site values, to which the paper's H, N(H, w) and b(W) do not apply."""

    def step(self, k: int) -> Step:
        raise ValueError("steps are given only without site_values; labels_at(k) works with them")


def solve(
    graph: Graph | Any,
    ties: str = "finest",
    *,
    order: str | ArrayLike = "fastest",
    weight: Hashable = "weight",
    site_values: Iterable[Number] | Mapping[Hashable, Number] | None = None,
) -> Solution:
    """Maximise f(A) = c(A) + w(A) exactly, on a Graph, a networkx graph or a sparse matrix.

    Of all optimal partitions, ties picks the "finest" or the "coarsest". The order of sites
    is "rows", "squares", "blocks", "random" or a list; it changes the history, not the result.
    With site_values, a cluster counts the least value of its sites instead of 1.

    >>> triangle = Graph(3, [(0, 1), (1, 2), (2, 0)], ["2/3"] * 3)
    >>> solve(triangle).labels.tolist(), solve(triangle, "coarsest").clusters
    ([0, 1, 2], [{0, 1, 2}])
    """
    names, graph = own_names(graph), as_graph(graph, weight)
    one_of(ties, "ties", TIES)
    if isinstance(order, str) and order == "fastest" and site_values is None:
        return Solution(quickest_run(graph, ties), names)
    notices: list[str] = []
    sites = site_order(graph, numbered_order(order, names, notices))
    values = None
    if site_values is not None:
        values = checked_values(site_values, names or range(graph.n_sites), notices)
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=2)
    if values is None:
        return Solution(run(graph, ties, sites), names)
    history, value = run_with_values(graph, ties, sites, values)
    return ValuedSolution(history, names, value)
