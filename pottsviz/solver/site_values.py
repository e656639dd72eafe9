"""The paper's remark that the same cuts serve when each site has a value m of its own in place of 1.

The sum to maximise is then w(A) plus each cluster's least m. Sites must come by decreasing m, so
that whatever merges with the new site takes its value, which is all that the engine can express.
"""

import math
from fractions import Fraction

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import INT64_ROOM, Weights, summable
from pottsviz.solver.cooperation import cooperate
from pottsviz.solver.forest import NEVER
from pottsviz.solver.history import History
from pottsviz.types import Ints, no_progress


def run_with_values(
    graph: Graph, ties: str, order: Ints, values: Weights
) -> tuple[History, Fraction]:
    """Return the history and the greatest sum. Sites of equal value keep their order."""
    denominator = math.lcm(graph.denominator, values.denominator)
    capacity = summable(values.numerators, 1, denominator // values.denominator)
    weights = summable(graph.weights, len(graph.weights), denominator // graph.denominator)
    ceiling = int(capacity.max()) + 1  # any weight from here on joins its sites
    if ceiling * np.bincount(graph.bonds.ravel(), minlength=1).max(initial=2).item() >= INT64_ROOM:
        raise ValueError("the site values are too large or too fine for exact 64-bit arithmetic")
    order = order[np.argsort(-capacity[order], kind="stable")]
    clipped = np.clip(weights, 0, ceiling).astype(np.int64)
    forest = cooperate(graph.bonds, clipped, capacity, order, ties == "coarsest", no_progress)

    roots, least = forest.roots_at(NEVER), capacity.copy()
    np.minimum.at(least, roots, capacity)
    inside = (roots[graph.bonds[:, 0]] == roots[graph.bonds[:, 1]]) & (weights > 0)
    total = sum(least[forest.joined_at == NEVER].tolist()) + int(weights[inside].sum())
    return History(graph, ties, order, forest), Fraction(total, denominator)
