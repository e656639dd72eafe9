"""The optimum for the weights t·w, for every t at once: the principal sequence of partitions."""

from bisect import bisect_left, bisect_right
from decimal import Decimal
from fractions import Fraction

import numpy as np

from pottsviz.model.graph import Graph, with_weights
from pottsviz.model.weights import INT64_ROOM, Weights, summable
from pottsviz.solver.forest import NEVER
from pottsviz.solver.level_forest import forest_of_levels
from pottsviz.solver.orders import site_order
from pottsviz.solver.thresholds import find_thresholds
from pottsviz.types import Flags, Ints, Progress, no_progress


class Levels:
    """`breakpoints` are the increasing factors t at which the optimum changes.

    Level i is the partition between breakpoints i − 1 and i. At a breakpoint itself the finest
    optimum is the level below it, and the coarsest the level above.
    """

    def __init__(self, graph: Graph, progress: Progress = no_progress) -> None:
        """If the weights had to be rounded, `graph` has the rounded ones, and one more notice."""
        self.notices: tuple[str, ...] = ()
        try:
            self.breakpoints, levels = _breakpoints(graph, progress)
        except OverflowError:
            graph = _rounded_to_fit(graph)
            self.notices = graph.notices[-1:]
            self.breakpoints, levels = _breakpoints(graph, progress)
        self.graph = graph
        bonds, weights = _joining_bonds(graph)
        count = len(self.breakpoints)
        self.forest, self.largest = forest_of_levels(graph.n_sites, bonds, levels, count)

        self.inside_from = np.where(graph.weights > 0, 0, count + 1).astype(
            np.min_scalar_type(count + 1)
        )
        self.inside_from[_joins(graph)] = levels + 1  # the first level with each bond in a cluster

        joined_at = self.forest.joined_at
        merges = np.bincount(joined_at[joined_at != NEVER] + 1, minlength=count + 1)
        self.clusters = graph.n_sites - np.cumsum(merges)
        gained = np.zeros(count + 1, dtype=weights.dtype)
        gained[0] = graph.weights[graph.weights > 0].sum() - weights.sum()  # the loops
        np.add.at(gained, levels + 1, weights)
        self.inside = np.cumsum(gained)  # the weight inside clusters, over the denominator

    def level_at(self, t: Fraction, ties: str) -> int:
        return (bisect_left if ties == "finest" else bisect_right)(self.breakpoints, t)

    def value(self, level: int, t: Fraction) -> Fraction:
        return int(self.clusters[level]) + t * Fraction(
            int(self.inside[level]), self.graph.denominator
        )


def _joins(graph: Graph) -> Flags:
    """For each bond, whether it could ever join two clusters: it is positive, and no loop."""
    joins: Flags = (graph.weights > 0) & (graph.bonds[:, 0] != graph.bonds[:, 1])
    return joins


def _joining_bonds(graph: Graph) -> tuple[Ints, Ints]:
    """Return the bonds that could ever join two clusters, and their weights."""
    kept = _joins(graph)
    return (graph.bonds, graph.weights) if kept.all() else (graph.bonds[kept], graph.weights[kept])


def _rounded_to_fit(graph: Graph) -> Graph:
    """Drop digits until the total weight times the number of sites fits. No weight becomes 0."""
    weights = graph.weights.astype(object)
    positive, unit = weights > 0, 10
    while (weights[positive].sum() // unit + len(weights)) * graph.n_sites >= INT64_ROOM // 2:
        unit *= 10
    rounded = np.where(positive, np.maximum((weights + unit // 2) // unit, 1) * unit, weights)
    change = (abs(rounded - weights)[positive] * 10**30 // weights[positive]).max()
    notice = (
        "The weights span too wide a range for exact breakpoints, so for these they were rounded to "
        f"multiples of {Decimal(unit) / graph.denominator:.3g}. "
        f"The most that one changed is {Decimal(change).scaleb(-28):.2g}%."
    )
    return with_weights(
        graph, Weights(summable(rounded, len(rounded)), graph.denominator, (*graph.notices, notice))
    )


def _breakpoints(graph: Graph, progress: Progress) -> tuple[list[Fraction], Ints]:
    """Return the distinct thresholds in order, and for each joining bond the place of its own."""
    bonds, weights = _joining_bonds(graph)
    common = max(1, int(np.gcd.reduce(weights)))
    weights = weights // common
    if int(weights.sum()) >= INT64_ROOM // 2:
        raise OverflowError("the total weight does not fit in 64 bits")
    weights = weights.astype(np.int64, copy=False)
    step_of = np.empty(graph.n_sites, dtype=np.int32)
    step_of[site_order(graph, "fastest")] = np.arange(graph.n_sites)
    of_bond, tops, bottoms = find_thresholds(graph.n_sites, step_of[bonds], weights, progress)

    divisors = np.gcd(tops, bottoms)
    pairs = list(zip((tops // divisors).tolist(), (bottoms // divisors).tolist(), strict=True))
    # Two different fractions here are more than 2^-124 apart, so these keys sort them exactly.
    distinct = sorted(set(pairs), key=lambda pair: (pair[0] << 128) // pair[1])
    place = {pair: level for level, pair in enumerate(distinct)}
    levels = np.array([place[pair] for pair in pairs], dtype=np.int32)[of_bond]
    return [Fraction(top * graph.denominator, bottom * common) for top, bottom in distinct], levels
