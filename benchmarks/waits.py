"""The waits that users meet outside a single solve: starts, hierarchies, large files and films."""

import os
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from timing import against, floor, row, seconds, table, time_text

import pottsviz as pv

USUAL = {"w1": "1/6", "w2": "5/6", "periodic": True}
COMMAND = [sys.executable, "-m", "pottsviz"]
SOLVE = [*COMMAND, "solve", "--boundary", "periodic", "--w1", "1/6", "--w2", "5/6"]
FIRST_PICTURE = """
import os, sys
from pottsviz.cli import main
from pottsviz.ui.lattice.lattice_view import LatticeView
LatticeView.draw_on_top = lambda *_: os._exit(0)
main([])
"""
# A small process starts the solve, as a child inherits its parent's peak.
PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def process_seconds(command: list[str], empty_cache: bool = False) -> float:
    """Return the median of three runs."""
    times = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as folder:
            environment = os.environ | {"XDG_CONFIG_HOME": folder}
            if empty_cache:
                environment["NUMBA_CACHE_DIR"] = folder
            run = partial(subprocess.run, command, env=environment, capture_output=True, check=True)
            times.append(seconds(run))
    return median(times)


def starts() -> None:
    window = process_seconds([sys.executable, "-c", FIRST_PICTURE], empty_cache=True)
    row("the first start, to the first picture", time_text(window), "")
    solve = process_seconds([*SOLVE, "--size", "256"], empty_cache=True)
    row("the first `pottsviz solve` at L=256, which compiles", time_text(solve), "")
    if sys.platform != "win32":
        command = [sys.executable, "-c", PEAK_MEMORY, *SOLVE, "--size", "2048"]
        peak = int(subprocess.check_output(command)) / 2 ** (20 if sys.platform == "darwin" else 10)
        row("peak memory of `pottsviz solve` at L=2048", f"{peak:.0f} MiB", "")


def hierarchies() -> None:
    for case, size, model in (
        ("L=256, 1/6 : 5/6", 256, USUAL),
        ("L=256, open, 0.45 : 0.55", 256, {"w1": "0.45", "w2": "0.55"}),
        ("L=1024, 1/6 : 5/6", 1024, USUAL),
    ):
        graphs = [pv.lattice("square", size, seed=seed, **model) for seed in (1, 2, 3)]
        took = median(seconds(partial(pv.hierarchy, graph)) for graph in graphs)
        floors = took / floor(graphs[0])
        row(f"all breakpoints, {case}", f"{time_text(took)} ({floors:.0f} floors)", "")


def files(folder: Path) -> None:
    path, draws = folder / "bonds.csv", np.random.RandomState(0)
    bonds = np.column_stack([draws.randint(250_000, size=(10**6, 2)), draws.rand(10**6)])
    np.savetxt(path, bonds, "%d,%d,%.6f", header="source,target,weight", comments="")
    row("read a CSV of 10⁶ bonds", time_text(seconds(partial(pv.read_graph, path))), "")
    for name in ("run.mp4", "run.gif"):
        took = process_seconds([*COMMAND, "frames", "--size", "256", "-o", str(folder / name)])
        floors = round(took / floor(pv.lattice("square", 256)), -2)
        against(f"film a run at L=256 as `{name}`", floors, " floors", 5000, time_text(took))


def main() -> None:
    warnings.simplefilter("ignore", pv.Notice)
    table("Other waits", "case", "measured", "target")
    starts()
    hierarchies()
    with tempfile.TemporaryDirectory() as folder:
        files(Path(folder))
