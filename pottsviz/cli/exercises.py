"""Make problems to be done by hand: on paper, as a web page or as JSON."""

import argparse
import json

from pottsviz.cli.arguments import add_outputs
from pottsviz.cli.console import print_result
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.drawing.exercises.files import check_exercise_path, save_exercises
from pottsviz.io.exercises.exercises_json import exercises_json
from pottsviz.scene.exercises.generator import MOST_SHEETS, USUAL_COUNT, generate_exercises
from pottsviz.types import within


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--count",
        metavar="N",
        default=USUAL_COUNT,
        help=f"the number of sheets (default {USUAL_COUNT}, at most {MOST_SHEETS})",
    )
    parser.add_argument("--seed", default=1, help="the same one gives the same sheets (default 1)")
    add_outputs(
        parser,
        "sheets to print (.pdf), with NAME-solutions.pdf beside them, or a page that checks "
        "answers (.html)",
    )


def run(options: argparse.Namespace) -> None:
    if options.output:
        check_exercise_path(options.output)
    elif not options.json:
        raise ValueError("say what to make: -o sheets.pdf, -o practice.html or --json")
    reports = []
    with progress_line("dealing") as progress:
        exercises = generate_exercises(options.count, options.seed, within(progress, 0, 0.3))
        if options.output:
            reports.append(save_exercises(exercises, options.output, within(progress, 0.3, 1)))
    tell(reports)
    if options.json:
        print_result(json.dumps(exercises_json(exercises)))
