"""The solver's speed in floors: warm, periodic, at w1 + w2 = 1, as the median over seeds."""

import statistics
from functools import partial

from timing import floor, machine, report, seconds

import pottsviz as pv

SEEDS = range(1, 8)


def main() -> None:
    pv.solve(pv.lattice("square", 256, periodic=True))
    print(f"{machine()}\n\n| case | measured | target |\n|---|---|---|")
    samples = [
        pv.lattice("square", 256, w1="1/6", w2="5/6", seed=seed, periodic=True) for seed in SEEDS
    ]
    ratios = [seconds(partial(pv.solve, sample), 3) / floor(sample) for sample in samples]
    report("L=256, 1/6 : 5/6", statistics.median(ratios), "floors", 80)


if __name__ == "__main__":
    main()
