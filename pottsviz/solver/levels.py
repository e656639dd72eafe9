"""The optimum for the weights t·w, for every t at once: the principal sequence of partitions."""

from bisect import bisect_left, bisect_right
from fractions import Fraction

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import summable
from pottsviz.solver.forest import NEVER
from pottsviz.solver.orders import site_order
from pottsviz.types import Ints, Progress, no_progress


class Levels:
    """`breakpoints` are the increasing factors t at which the optimum changes.

    Level i is the partition between breakpoints i − 1 and i. At a breakpoint itself the finest
    optimum is the level below it, and the coarsest the level above.
    """

    def __init__(self, graph: Graph, progress: Progress = no_progress) -> None:
        # Imported here so that the window and --help do not wait for numba.
        from pottsviz.solver.level_forest import forest_of_levels

        self.graph = graph
        positive, loop = graph.weights > 0, graph.bonds[:, 0] == graph.bonds[:, 1]
        bonds, weights = graph.bonds[positive & ~loop], graph.weights[positive & ~loop]
        self.breakpoints, levels = _breakpoints(graph, bonds, weights, progress)
        count = len(self.breakpoints)
        self.forest, self.largest = forest_of_levels(graph.n_sites, bonds, levels, count)

        joined_at = self.forest.joined_at
        merges = np.bincount(joined_at[joined_at != NEVER] + 1, minlength=count + 1)
        self.clusters = graph.n_sites - np.cumsum(merges)
        gained = np.zeros(count + 1, dtype=weights.dtype)
        gained[0] = graph.weights[positive & loop].sum()
        np.add.at(gained, levels + 1, weights)
        self.inside = np.cumsum(gained)  # the weight inside clusters, over the denominator

    def level_at(self, t: Fraction, ties: str) -> int:
        return (bisect_left if ties == "finest" else bisect_right)(self.breakpoints, t)

    def value(self, level: int, t: Fraction) -> Fraction:
        return int(self.clusters[level]) + t * Fraction(
            int(self.inside[level]), self.graph.denominator
        )


def _breakpoints(
    graph: Graph, bonds: Ints, weights: Ints, progress: Progress
) -> tuple[list[Fraction], Ints]:
    """Return the distinct thresholds in order, and for each bond the place of its own."""
    from pottsviz.solver.thresholds import TOO_WIDE, find_thresholds

    common = max(1, int(np.gcd.reduce(weights)))
    weights = summable(weights // common, len(weights))
    if weights.dtype == object:
        raise ValueError(TOO_WIDE)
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
