"""The solver against its targets: warm, periodic, at w1 + w2 = 1, as the median over seeds."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from statistics import median

from timing import against, floor, seconds, table, time_text

import pottsviz as pv

SEEDS = range(1, 10)
MODELS = {
    "1/6 : 5/6": ({"w1": "1/6", "w2": "5/6"}, 25),
    "1/3 : 2/3": ({"w1": "1/3", "w2": "2/3"}, 50),
    "uniform on [0, 1]": ({"w1": 0, "w2": 1, "disorder": "uniform"}, 50),
    "2/5 : 3/5": ({"w1": "2/5", "w2": "3/5"}, 150),
}
SOLVE = [
    sys.executable,
    "-m",
    "pottsviz",
    "solve",
    "--boundary",
    "periodic",
    "--w1",
    "1/6",
    "--w2",
    "5/6",
]


def samples(size: int, model: str) -> list[pv.Graph]:
    return [
        pv.lattice("square", size, seed=seed, periodic=True, **MODELS[model][0]) for seed in SEEDS
    ]


def solve_time(graph: pv.Graph, ties: str = "finest") -> float:
    return seconds(partial(pv.solve, graph, ties), 3)


def peak_memory() -> float:
    """In MiB. A small process starts the solve, as a child inherits its parent's peak."""
    script = "import subprocess as s, resource as r, sys; s.run(sys.argv[1:], stdout=s.DEVNULL, check=True);"
    script += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    peak = int(
        subprocess.check_output(
            [sys.executable, "-c", script, *SOLVE, "--size", "2048"], stderr=subprocess.DEVNULL
        )
    )
    return peak / 2 ** (20 if sys.platform == "darwin" else 10)


def cold_start() -> float:
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        return seconds(
            lambda: subprocess.run(
                [*SOLVE, "--size", "256"], env=environment, capture_output=True, check=True
            )
        )


def main() -> None:
    table("Targets", "case", "measured", "target")
    penalties = []
    for model, (_, target) in MODELS.items():
        trials = [
            (floor(graph), solve_time(graph), solve_time(graph, "coarsest"))
            for graph in samples(256, model)
        ]
        took = time_text(median(finest for _, finest, _ in trials))
        against(
            f"L=256, {model}",
            median(finest / unit for unit, finest, _ in trials),
            " floors",
            target,
            took,
        )
        penalties.append(median(coarsest / finest for _, finest, coarsest in trials))
    against("coarsest against finest, the worst of those four", max(penalties), "×", 2)
    small = samples(256, "1/6 : 5/6")
    pairs = zip(samples(1024, "1/6 : 5/6"), small, strict=True)
    against(
        "L=1024 against L=256, 1/6 : 5/6",
        median(solve_time(large) / solve_time(each) for large, each in pairs),
        "×",
        20,
    )
    against(
        "`hierarchy` against `solve`, L=256, 1/6 : 5/6",
        median(seconds(partial(pv.hierarchy, each)) / solve_time(each) for each in small),
        "×",
        20,
    )
    look_ups = [seconds(partial(pv.hierarchy(each).at, 1), 9) / floor(each) for each in small]
    against("a look-up in that hierarchy", median(look_ups), " floors", 2)
    if sys.platform != "win32":
        against("peak memory of `pottsviz solve --size 2048`", peak_memory(), " MiB", 1024)
    against("first run with an empty cache, to the result at L=256", cold_start(), " s", 10)
