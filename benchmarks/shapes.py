"""Graphs that are not lattices, each at the weights where one cluster ties with none."""

from fractions import Fraction
from functools import partial

import networkx as nx
import numpy as np
from timing import row, seconds, table, time_text

import pottsviz as pv

SITES = 2**15
SHAPES = {
    "chain": partial(nx.path_graph, SITES),
    "cycle": partial(nx.cycle_graph, SITES),
    "star": partial(nx.star_graph, SITES - 1),
    "wheel": partial(nx.wheel_graph, SITES),
    "two hubs": partial(nx.complete_bipartite_graph, 2, SITES - 2),
    "scale-free": partial(nx.barabasi_albert_graph, SITES, 2, seed=1),
    "random, degree 4": partial(nx.random_regular_graph, 4, SITES, seed=1),
    "complete": partial(nx.complete_graph, 512),
    "grid": partial(nx.grid_2d_graph, 181, 181),
}


def main() -> None:
    table("Other graphs", "graph", "bonds", "equal weights", "random weights", "and shuffled sites")
    random = np.random.RandomState(1)
    for name, make in SHAPES.items():
        network = nx.convert_node_labels_to_integers(make())
        bonds, n = np.array(network.edges), len(network)
        cells = []
        mixed = random.choice([1, 5], len(bonds))
        for ends, weights in (
            (bonds, np.ones(len(bonds), int)),
            (bonds, mixed),
            (random.permutation(n)[bonds], mixed),
        ):
            unit = Fraction(n - 1, int(weights.sum()))
            graph = pv.Graph(n, ends, weights * unit.numerator, unit.denominator)
            cells.append(
                time_text(
                    max(seconds(partial(pv.solve, graph, ties)) for ties in ("finest", "coarsest"))
                )
            )
        row(name, f"{len(bonds):,}", *cells)
