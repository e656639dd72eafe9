"""Average over many samples, and fit the fractal dimension."""

import argparse
import json
from pathlib import Path

from pottsviz.analysis.averages import (
    COLUMNS,
    CONJECTURED_DIMENSION,
    Averages,
    Fit,
    averages_by_size,
    fit_dimension,
    fit_text,
)
from pottsviz.analysis.ensemble import Ensemble, Row, ensemble_of
from pottsviz.cli.arguments import add_model, add_outputs, recipe_fields
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.drawing.export.headless import export_masses, prepare_picture
from pottsviz.io.ensemble_file import run_ensemble
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import whole_number
from pottsviz.scene.problem import Problem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sizes", required=True, help="such as 16,32,64")
    parser.add_argument("--samples", required=True, metavar="N", help="for each size")
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers", metavar="N", help="processes on this machine (default: one a core)"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on a Dask distributed cluster")
    add_outputs(parser, "a .csv file that takes the rows as they finish, and can be resumed")
    parser.add_argument(
        "--plot", type=Path, metavar="PICTURE", help="draw the log–log plot as .png, .svg or .pdf"
    )
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    if options.size is not None:
        raise ValueError("an ensemble takes its sizes from --sizes, not from --size")
    ensemble = ensemble_of(
        Recipe(**recipe_fields(options)), options.sizes, options.samples, options.ties or "finest"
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
            run_ensemble(ensemble, rows, progress, options.output, workers, options.scheduler)
    except (KeyboardInterrupt, OSError):
        if options.output and rows:
            tell([f"{len(rows)} rows are safe in {options.output}; the same command resumes"])
        raise
    averages = averages_by_size(rows)
    fit = fit_dimension(averages)
    if options.plot:
        export_masses(ensemble, averages, options.plot)
    if options.json:
        print(json.dumps(_as_json(ensemble, averages, fit)))
        return
    print(f"{'L':>5}{'samples':>9}", *(f"{title:>21}" for title in COLUMNS.values()))
    for size, samples, estimates in averages:
        print(f"{size:5}{samples:9}", *(f"{estimate!s:>21}" for estimate in estimates.values()))
    print(fit_text(fit, ensemble.recipe.periodic))


def _as_json(ensemble: Ensemble, averages: list[Averages], fit: Fit | None) -> dict[str, object]:
    by_size = []
    for size, samples, estimates in averages:
        entry: dict[str, object] = {"size": size, "samples": samples}
        for name, (mean, error) in estimates.items():
            entry |= {name: mean, f"{name}_error": error}
        by_size.append(entry)
    return {
        "parameters": ensemble.parameters(),
        "averages": by_size,
        "fractal_dimension": fit and fit.dimension.mean,
        "fractal_dimension_error": fit and fit.dimension.error,
        "conjectured_dimension": CONJECTURED_DIMENSION,
    }
