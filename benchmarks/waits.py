"""The waits that users meet outside a single solve: starts, hierarchies, large files and films."""

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from timing import against, floor, row, seconds, table, time_text

import pottsviz as pv
from pottsviz.io.limits import MOST_BONDS
from pottsviz.model.graph import scaled

USUAL = {"w1": "1/6", "w2": "5/6", "periodic": True}
WEAK = {"w1": "0.45", "w2": "0.55"}
COMMAND = [sys.executable, "-m", "pottsviz"]
FIRST_PICTURE = """
import os, sys
from pottsviz.cli import main
from pottsviz.ui.widgets.lattice_view import LatticeView
LatticeView.draw_on_top = lambda *_: os._exit(0)
main([])
"""


def in_floors(work: Callable[[pv.Graph], object], graphs: list[pv.Graph]) -> tuple[float, str]:
    trials = [(seconds(partial(work, graph), 3), floor(graph)) for graph in graphs]
    return median(took / unit for took, unit in trials), time_text(
        median(took for took, _ in trials)
    )


def random_graph(n_sites: int) -> pv.Graph:
    draw = np.random.RandomState(1).randint
    return pv.Graph(
        n_sites, draw(n_sites, size=(4 * n_sites, 2)), draw(1, 500_001, 4 * n_sites), 10**6
    )


def starts() -> None:
    def start(command: list[str], empty_cache: bool) -> float:
        with tempfile.TemporaryDirectory() as folder:
            environment = os.environ | {"XDG_CONFIG_HOME": folder}
            environment |= {"NUMBA_CACHE_DIR": folder} if empty_cache else {}
            return seconds(
                lambda: subprocess.run(command, env=environment, capture_output=True, check=True)
            )

    def typical(command: list[str], empty_cache: bool) -> float:
        return median(start(command, empty_cache) for _ in range(3))

    window, solve = [sys.executable, "-c", FIRST_PICTURE], [*COMMAND, "solve", "--size", "6"]
    against("first picture, empty cache", typical(window, True), " s", 2)
    against("first picture, later", typical(window, False), " s", 2)
    against(
        "`solve` at L=6, empty cache against later",
        typical(solve, True) / typical(solve, False),
        "×",
        1.5,
    )


def solves() -> None:
    usual = [pv.lattice("square", 256, seed=seed, **USUAL) for seed in (41, 42, 43)]
    weak = [pv.lattice("square", 256, seed=seed, **WEAK) for seed in (1, 2, 3)]
    for case, work, graphs, target in (
        ("`solve`, L=256, periodic, 1/6 : 5/6, seeds 41 to 43", pv.solve, usual, 20),
        ("`hierarchy` of those", pv.hierarchy, usual, 200),
        ("`hierarchy`, L=256, open, 0.45 : 0.55", pv.hierarchy, weak, 400),
    ):
        floors, took = in_floors(work, graphs)
        against(case, floors, " floors", target, took)
    tight = [
        scaled(g, Fraction((g.n_sites - 1) * g.denominator, int(g.weights.sum()))) for g in weak
    ]
    row(
        "`solve` of those at t = (n − 1)/w(E), the worst case",
        "{:.0f} floors ({})".format(*in_floors(pv.solve, tight)),
        "",
    )
    cubic = pv.lattice("cubic", 40, w1="0.2", w2="0.46")
    took = seconds(partial(pv.hierarchy, cubic))
    against(
        "`hierarchy`, cubic, L=40, open, 0.2 : 0.46",
        took,
        " s",
        1.65,
        f"{took / floor(cubic):.0f} floors",
    )
    large, small = (seconds(partial(pv.solve, random_graph(n)), 3) for n in (10**5, 10**4))
    against("`solve`, random graph, n = 10⁵ against 10⁴", large / small, "×", 30, time_text(large))
    graph, draws = usual[0], np.random.RandomState(0)
    for kind, weights in (("floats", draws.rand(2**17)), ("integers", draws.permutation(2**17))):
        took = seconds(partial(pv.Graph, graph.n_sites, graph.bonds, weights), 3)
        against(
            f"`pv.Graph` from 131,072 distinct {kind}",
            took / floor(graph),
            " floors",
            30,
            time_text(took),
        )


def files(folder: Path) -> None:
    def read() -> None:
        with suppress(ValueError):
            pv.read_graph(path)

    path, draws = folder / "bonds.csv", np.random.RandomState(0)
    bonds = np.column_stack([draws.randint(250_000, size=(10**6, 2)), draws.rand(10**6)])
    np.savetxt(path, bonds, "%d,%d,%.6f", header="source,target,weight", comments="")
    against("read a CSV of 10⁶ bonds", seconds(partial(pv.read_graph, path)), " s", 4)
    with path.open("a") as file:
        file.write("1,2,0.5\n" * (MOST_BONDS + 1 - len(bonds)))
    against("refuse one with a bond past the limit", seconds(read), " s", 2)
    film = [*COMMAND, "frames", "--size", "256", "-o", str(folder / "run.gif")]
    against(
        "film a run at L=256",
        seconds(lambda: subprocess.run(film, capture_output=True, check=True)),
        " s",
        8,
    )


def main() -> None:
    warnings.simplefilter("ignore", pv.Notice)
    table("Waits", "case", "measured", "target")
    starts()
    solves()
    with tempfile.TemporaryDirectory() as folder:
        files(Path(folder))
