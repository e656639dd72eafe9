"""The unit of speed, how times are taken, and how they are printed."""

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
    """Return one floor: the time that scipy takes just to find the graph's components.

    The matrix is built beforehand and holds each bond once, which makes the floor its lowest.
    """
    tails, heads = graph.bonds.T
    matrix = csr_array((np.ones(len(tails)), (tails, heads)), shape=(graph.n_sites,) * 2)
    return seconds(lambda: connected_components(matrix, directed=False), 9)


def time_text(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 0.9995 else f"{1000 * duration:.3g} ms"


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def against(case: str, measured: float, unit: str, target: float | None, remark: str) -> None:
    digits = f"{measured:,.0f}" if measured >= 100 else f"{measured:.3g}"
    goal = f"{target:,g}{unit}" if target else ""
    if target and measured > target:
        goal += f", missed by {measured / target - 1:.0%}"
    row(case, f"{digits}{unit} ({remark})", goal)
