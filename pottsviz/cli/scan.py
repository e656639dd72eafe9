"""Find every breakpoint of a sample, and its curves against w1+w2."""

import argparse
import csv
import io
import json

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.curves import as_columns, curves_of
from pottsviz.cli.arguments import add_file, add_model, add_outputs, scene_from_options
from pottsviz.cli.console import print_result
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.io.core.atomic import check_destination, format_of, write_text
from pottsviz.io.graphs.input_guard import check_not_input
from pottsviz.solver.levels import Levels


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    add_outputs(parser, "write the curves as .csv or .json; by default they are printed as CSV")
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    if options.output:
        ending = format_of(options.output, (".json", ".csv"), "the curves")
        check_destination(options.output)
        check_not_input(options.output, options.file)
    problem = scene_from_options(options, default_order="fastest").problem
    sample = problem.sample()
    with progress_line("finding breakpoints") as progress:
        curves = curves_of(Levels(sample, progress), axis_of(problem.source))
    tell(curves.levels.notices)
    rows = curves.rows()
    result = {
        "sites": sample.n_sites,
        "bonds": len(sample.bonds),
        "axis": curves.axis.name,
        "breakpoints": [row["t"] for row in rows[1:]],
        "curves": as_columns(rows),
    }
    table = io.StringIO()
    writer = csv.DictWriter(table, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    if options.output:
        write_text(
            options.output, json.dumps(result) + "\n" if ending == ".json" else table.getvalue()
        )
        tell([f"wrote {len(rows) - 1} breakpoints to {options.output}"])
    if options.json:
        print_result(json.dumps(result))
    elif not options.output:
        print_result(table.getvalue(), end="")
