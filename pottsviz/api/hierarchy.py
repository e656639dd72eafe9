"""`hierarchy`: the optimum for the weights t·w, for every t at once."""

from typing import Any

from pottsviz.api.solution import Optimum
from pottsviz.model.graph import Graph, as_graph
from pottsviz.model.weights import Number, exact, one_of
from pottsviz.solver.forest import number_by_first_site
from pottsviz.solver.history import TIES
from pottsviz.solver.levels import Levels


class Hierarchy:
    """`breakpoints` are the increasing factors t at which the optimum changes."""

    def __init__(self, levels: Levels) -> None:
        self._levels = levels
        self.graph = levels.graph
        self.breakpoints = list(levels.breakpoints)  # a copy, which a caller may edit

    def at(self, t: Number, ties: str = "finest") -> Optimum:
        """Return the optimum for the weights t·w, with its `value` and `labels`."""
        factor, levels = exact(t, "t"), self._levels
        if factor < 0:
            raise ValueError(f"t must not be negative, but is {factor}")
        level = levels.level_at(factor, one_of(ties, "ties", TIES))
        labels = number_by_first_site(levels.forest.roots_at(level))
        return Optimum(self.graph, ties, labels, levels.value(level, factor), factor)

    def __repr__(self) -> str:
        return f"<hierarchy with {len(self._levels.breakpoints)} breakpoints>"


def hierarchy(graph: Graph | Any) -> Hierarchy:
    """Find every factor t on the weights at which the optimum changes, exactly.

    >>> levels = hierarchy(Graph(3, [(0, 1), (1, 2)], ["1/2", "1/4"]))
    >>> levels.breakpoints, levels.at(3).labels.tolist()
    ([Fraction(2, 1), Fraction(4, 1)], [0, 0, 1])
    """
    return Hierarchy(Levels(as_graph(graph)))
