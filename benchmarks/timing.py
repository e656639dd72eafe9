"""The unit of speed, and how times are taken."""

import os
import platform
import statistics
import time
from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

import pottsviz as pv


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """Return the median time of some repeats."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def floor(graph: pv.Graph) -> float:
    """Return one floor: the time that scipy takes just to find the graph's components."""
    tails, heads = graph.bonds.T
    matrix = csr_array((np.ones(len(tails)), (tails, heads)), shape=(graph.n_sites,) * 2)
    return seconds(
        lambda: connected_components(matrix, directed=False), 15 if graph.n_sites < 10**6 else 3
    )


def machine() -> str:
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def report(case: str, measured: float, unit: str, target: float | None = None) -> None:
    """Print one row of a Markdown table."""
    verdict = "" if target is None else f"{target:g}" + ("" if measured <= target else " (missed)")
    print(f"| {case} | {measured:,.{1 if measured < 100 else 0}f} {unit} | {verdict} |", flush=True)
