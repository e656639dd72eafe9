"""`hierarchy`: the optimum for the weights t·w, for every t at once."""

import warnings
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.curves import as_columns, curves_of
from pottsviz.api.solution import Optimum
from pottsviz.model.foreign import as_graph, own_names
from pottsviz.model.graph import Graph, Notice
from pottsviz.model.weights import Number, exact, one_of
from pottsviz.scene.core.problem import problem_for
from pottsviz.solver.forest import number_by_first_site
from pottsviz.solver.history import TIES
from pottsviz.solver.levels import Levels


class Hierarchy:
    """The optimum at every factor t on the weights.

    `breakpoints` are the increasing factors t at which the optimum changes.
    """

    def __init__(self, levels: Levels, names: Sequence[Hashable] | None) -> None:
        self._levels, self._names = levels, names
        self.graph = levels.graph
        self.breakpoints = list(levels.breakpoints)  # a copy, which a caller may edit

    @cached_property
    def curves(self) -> dict[str, list[object]]:
        """The columns that `pottsviz scan` writes, with a row for t = 0 and for each breakpoint."""
        return as_columns(curves_of(self._levels, axis_of(problem_for(self.graph).source)).rows())

    def at(self, t: Number, ties: str = "finest") -> Optimum:
        """Return the optimum for the weights t·w, with its `value` and `labels`."""
        factor, levels = exact(t, "t"), self._levels
        if factor < 0:
            raise ValueError(f"t must not be negative, but is {factor}")
        level = levels.level_at(factor, one_of(ties, "ties", TIES))
        labels = number_by_first_site(levels.forest.roots_at(level))
        return Optimum(self.graph, self._names, ties, labels, levels.value(level, factor), factor)

    def __repr__(self) -> str:
        return f"<hierarchy with {len(self._levels.breakpoints)} breakpoints>"


def hierarchy(graph: Graph | Any, *, weight: Hashable = "weight") -> Hierarchy:
    """Find every factor t on the weights at which the optimum changes, exactly.

    >>> levels = hierarchy(Graph(3, [(0, 1), (1, 2)], ["1/2", "1/4"]))
    >>> levels.breakpoints, levels.at(3).labels.tolist()
    ([Fraction(2, 1), Fraction(4, 1)], [0, 0, 1])
    """
    levels = Levels(as_graph(graph, weight))
    for notice in levels.notices:
        warnings.warn(notice, Notice, stacklevel=2)
    return Hierarchy(levels, own_names(graph))
