"""The options that the commands share."""

import argparse
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from pottsviz.cli.reporting import tell
from pottsviz.io.scenes.any_file import open_file
from pottsviz.model.recipe import BOUNDARIES, DISORDERS, LARGEST_SIZE, Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.solver.history import TIES
from pottsviz.solver.orders import ORDERS

_RECIPE_OPTIONS = ("lattice", "size", "boundary", "disorder", "w1", "w2", "p", "seed")


class Parser(argparse.ArgumentParser):
    """An argument parser that takes negative fractions as values, and no abbreviations."""

    def __init__(self, **settings: Any) -> None:
        # No abbreviations: a later option could make one ambiguous and break a script.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings
        )
        self._negative_number_matcher = re.compile(r"-[\d.]")  # so that --w1 -1/6 is a value

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def add_model(parser: argparse.ArgumentParser) -> None:
    model = parser.add_argument_group("model")
    model.add_argument("--size", metavar="L", help="sites along a side (default 6, at most 4096)")
    model.add_argument("--lattice", choices=LARGEST_SIZE, help="default square")
    model.add_argument("--boundary", choices=BOUNDARIES, help="default open")
    model.add_argument(
        "--disorder", choices=DISORDERS, help="w1 or w2 (default), or uniform between them"
    )
    model.add_argument("--w1", help="a decimal or a fraction, such as 1/6 (default 0.2)")
    model.add_argument("--w2", help="default 0.8")
    model.add_argument("--p", help="the probability of w1 (default 0.5)")
    model.add_argument("--seed", help="default 1")
    model.add_argument(
        "--ties", choices=TIES, help="which of several optima to take (default finest)"
    )
    model.add_argument("--order", choices=ORDERS, help="of the sites; it never changes the result")


def recipe_fields(options: argparse.Namespace) -> dict[str, Any]:
    """Return the model options that were given, as keywords for a Recipe."""
    given = {
        name: value for name in _RECIPE_OPTIONS if (value := getattr(options, name)) is not None
    }
    if "boundary" in given:
        given["periodic"] = given.pop("boundary") == "periodic"
    return given


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="a graph or a scene, instead of a lattice",
    )
    parser.add_argument(
        "--columns",
        metavar="NAMES",
        help="those of a table in order, as in source,target,weight; other names are left out",
    )


def scene_from_options(options: argparse.Namespace, default_order: str) -> Scene:
    """Read the file or build the model, and pass on what there is to say about it."""
    fields = recipe_fields(options)
    if options.file is None and options.columns:
        raise ValueError("--columns needs a FILE")
    if options.file is None:
        scene = Scene(Problem(Recipe(**fields)))
    elif fields:
        given = next(name for name in _RECIPE_OPTIONS if getattr(options, name) is not None)
        raise ValueError(f"--{given} is for a built-in lattice, and cannot go with a file")
    else:
        scene = open_file(options.file, columns=options.columns)
    problem = scene.problem
    order = options.order or (problem.order if scene.from_scene_file else default_order)
    problem = replace(problem, ties=options.ties or problem.ties, order=order)
    tell(problem.notices)
    return replace(scene, problem=problem)


def add_outputs(parser: argparse.ArgumentParser, file_help: str) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=file_help)
