"""A whole warm solve, beside the floor, one maximum flow, and itself on one core."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any
from unittest.mock import patch

import numpy as np
from peers import network_of
from timing import floor, row, seconds, table, time_text

import pottsviz as pv
from pottsviz.solver import cooperation
from pottsviz.solver.threads import on_one_thread


def lattice(kind: str, size: int, w1: str, w2: str, **more: str) -> Callable[[int], pv.Graph]:
    return lambda seed: pv.lattice(kind, size, w1=w1, w2=w2, seed=seed, periodic=True, **more)


def random_graph(n_sites: int, seed: int) -> pv.Graph:
    draw = np.random.RandomState(seed).randint
    bonds = draw(n_sites, size=(4 * n_sites, 2))
    return pv.Graph(n_sites, bonds, draw(1, 500_001, len(bonds)), 10**6)


# Each with its number of seeds.
CASES = {
    "L=256, 1/6 : 5/6": (lattice("square", 256, "1/6", "5/6"), 9),
    "L=256, uniform on [0, 1]": (lattice("square", 256, "0", "1", disorder="uniform"), 9),
    "L=256, 1/3 : 2/3": (lattice("square", 256, "1/3", "2/3"), 9),
    "L=256, 2/5 : 3/5": (lattice("square", 256, "2/5", "3/5"), 9),
    "L=1024, 1/6 : 5/6": (lattice("square", 1024, "1/6", "5/6"), 3),
    "L=1024, 1/3 : 2/3": (lattice("square", 1024, "1/3", "2/3"), 3),
    "L=1024, 2/5 : 3/5": (lattice("square", 1024, "2/5", "3/5"), 3),
    "triangular, L=256, 1/9 : 5/9": (lattice("triangular", 256, "1/9", "5/9"), 3),
    "honeycomb, L=256, 1/3 : 1": (lattice("honeycomb", 256, "1/3", "1"), 3),
    "cubic, L=40, 1/9 : 5/9": (lattice("cubic", 40, "1/9", "5/9"), 3),
    "random graph, 100,000 sites": (partial(random_graph, 100_000), 1),
    "random graph, 400,000 sites": (partial(random_graph, 400_000), 1),
}


def one_maximum_flow(graph: pv.Graph) -> float:
    """Return PyMaxflow's time in N(G, w) for the whole graph, without the time to build it."""
    kept = graph.bonds[:, 0] != graph.bonds[:, 1]
    edges, capacities = graph.bonds[kept], graph.weights[kept]
    totals = np.bincount(edges.ravel(), capacities.repeat(2), graph.n_sites).astype(np.int64)
    network = network_of(edges, capacities, totals - 2 * graph.denominator, graph.n_sites - 1)
    start = time.perf_counter()
    network.maxflow()
    return time.perf_counter() - start


def trial(graph: pv.Graph) -> tuple[float, float, float, float]:
    """Return the time of a solve, and its ratios to the three others."""
    pairs = []
    for _ in range(1 if len(graph.bonds) == 4 * graph.n_sites else 3):  # random graphs are slow
        shared = seconds(partial(pv.solve, graph))
        with on_one_thread():  # in turns, as the machine's speed drifts
            pairs.append((shared, shared / seconds(partial(pv.solve, graph))))
    took, share = map(median, zip(*pairs, strict=True))
    return took, took / floor(graph), took / one_maximum_flow(graph), share


def serial_share(graph: pv.Graph) -> float:
    """Return the share of a solve's processor time that is not spent on its blocks."""
    in_blocks = []

    def timed(*arguments: Any) -> int:
        start = time.thread_time()
        rim = add_block(*arguments)
        in_blocks.append(time.thread_time() - start)
        return rim

    add_block = cooperation._add_block  # noqa: SLF001
    with patch.object(cooperation, "_add_block", timed):
        start = time.process_time()
        pv.solve(graph)
        return 1 - sum(in_blocks) / (time.process_time() - start)


def main() -> None:
    table("One solve", "case", "time", "floors", "maximum flows", "against one core")
    for case, (make, n_seeds) in CASES.items():
        trials = [trial(make(seed)) for seed in range(1, n_seeds + 1)]
        took, floors, flows, share = map(median, zip(*trials, strict=True))
        row(case, time_text(took), f"{floors:.0f}", f"{flows:.2g}", f"{share:.2f}")
    for case in ("L=1024, 1/6 : 5/6", "L=1024, 2/5 : 3/5"):
        make, n_seeds = CASES[case]
        share = median(serial_share(make(seed)) for seed in range(1, n_seeds + 1))
        print(f"\n{case}: {share:.0%} of the work is on one thread.")
