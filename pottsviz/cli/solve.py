"""Find the optimal partition and f*."""

import argparse
import json
from decimal import Decimal

import numpy as np

from pottsviz.cli.arguments import add_file, add_model, add_outputs, scene_from_options
from pottsviz.cli.console import print_result
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.io.core.atomic import check_destination, format_of
from pottsviz.io.graphs.input_guard import protect_input_from_partition
from pottsviz.io.graphs.partition_file import PARTITION_KINDS, write_partition
from pottsviz.model.graph import scaled


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    add_outputs(parser, "write the partition as .csv, .json, .npz or .graphml")
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    if options.output:
        format_of(options.output, PARTITION_KINDS, "a partition")
        check_destination(options.output)
    problem = scene_from_options(options, default_order="fastest").problem
    sample = problem.sample()
    if options.output:
        graph = scaled(sample, problem.scale)
        tell(protect_input_from_partition(options.output, options.file, graph))
    has_own_order = problem.picks or options.order not in (None, "fastest")
    solve = problem.solve if has_own_order else problem.result
    with progress_line("solving") as progress:
        solution = solve(sample, progress)
    if options.output:
        write_partition(solution, options.output, problem)
        tell([f"wrote the partition to {options.output}"])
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
        print_result(json.dumps(result))
        return
    print_result(problem.describe(long_fractions=True))
    print_result(f"f*        {solution.value}")
    print_result(
        f"per site  {Decimal(solution.value.numerator) / solution.value.denominator / sample.n_sites:.9g}"
    )
    for name in ("sites", "bonds", "clusters", "largest"):
        print_result(f"{name:10}{result[name]}")
