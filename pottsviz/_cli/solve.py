"""Find the optimal partition and f*."""

import argparse
import json
from decimal import Decimal

import numpy as np

from pottsviz._cli.arguments import add_model, problem_of
from pottsviz._cli.reporting import progress_line, tell


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    problem = problem_of(options, default_order="fastest")
    sample = problem.sample()
    tell(sample.notices)
    with progress_line("solving") as progress:
        solution = problem.solve(sample, progress)
    sizes = np.bincount(solution.labels)
    result = {
        "sites": sample.n_sites,
        "bonds": len(sample.bonds),
        "value": str(solution.value),
        "clusters": len(sizes),
        "largest": int(sizes.max()),
        "ties": problem.ties,
    }
    if options.json:
        print(json.dumps(result))
        return
    print(problem.describe())
    print(f"f*        {solution.value}")
    print(
        f"per site  {Decimal(solution.value.numerator) / solution.value.denominator / sample.n_sites:.9g}"
    )
    for name in ("sites", "bonds", "clusters", "largest"):
        print(f"{name:10}{result[name]}")
