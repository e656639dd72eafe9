"""Average over many samples, and fit exponents."""

import argparse
import json
from pathlib import Path

from pottsviz.analysis.ensembles.averages import averages_by_size, table_of
from pottsviz.analysis.ensembles.ensemble import Row, ensemble_of
from pottsviz.analysis.ensembles.experiments import own_experiment
from pottsviz.analysis.ensembles.findings import finding_of, summary_of
from pottsviz.cli.arguments import add_model, add_outputs, recipe_fields
from pottsviz.cli.console import print_result
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.drawing.export.headless import export_report, prepare_picture
from pottsviz.io.ensembles.ensemble_file import run_ensemble
from pottsviz.io.graphs.input_guard import check_not_input
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import whole_number
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.ensembles.report import report_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sizes", required=True, help="such as 16,32,64")
    parser.add_argument(
        "--samples", required=True, metavar="N", help="for each size: one number, or one for each"
    )
    parser.add_argument(
        "--scan",
        action="store_true",
        help="every w1+w2 of each sample: the critical point, ν and the latent heat",
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers", metavar="N", help="processes on this machine (default: one a core)"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on a Dask distributed cluster")
    add_outputs(parser, "a .csv file that takes the rows as they finish, and can be resumed")
    parser.add_argument(
        "--plot", type=Path, metavar="PICTURE", help="draw the plots as .png, .svg or .pdf"
    )
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    if options.size is not None:
        raise ValueError("an ensemble takes its sizes from --sizes, not from --size")
    ensemble = ensemble_of(
        Recipe(**recipe_fields(options)),
        options.sizes,
        options.samples,
        options.ties or "finest",
        options.scan,
    )
    workers = (
        None if options.workers is None else whole_number(options.workers, "--workers", 1, 1024)
    )
    tell(Problem(ensemble.recipe).notices)
    if options.plot:
        prepare_picture(options.plot)
    rows: list[Row] = []
    try:
        with progress_line("sampling") as progress:
            run_ensemble(
                ensemble,
                rows,
                progress,
                options.output,
                workers,
                options.scheduler,
                lambda text: tell([text]),
            )
    except (KeyboardInterrupt, OSError):
        if options.output and rows:
            tell([f"{len(rows)} rows are safe in {options.output}; the same command resumes"])
        raise
    averages = averages_by_size(rows)
    if options.plot:
        check_not_input(options.plot, options.output)
        export_report(report_of(own_experiment(ensemble), {"": rows}), options.plot)
    if options.json:
        print_result(json.dumps(summary_of(ensemble, averages)))
        return
    for size, samples, *cells in table_of(averages, ensemble.scan):
        print_result(f"{size:>5}{samples:>9}" + "".join(f" {cell:>21}" for cell in cells))
    print_result(finding_of(ensemble, averages))
