"""The options that the commands share."""

import argparse
import re
from typing import Any, NoReturn

from pottsviz._problem import Problem
from pottsviz._recipe import BOUNDARIES, DISORDERS, LARGEST_SIZE, Recipe
from pottsviz.solver._orders import ORDERS
from pottsviz.solver._solution import TIES

_RECIPE_OPTIONS = ("lattice", "size", "boundary", "disorder", "w1", "w2", "p", "seed")


class Parser(argparse.ArgumentParser):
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
    given = {
        name: value for name in _RECIPE_OPTIONS if (value := getattr(options, name)) is not None
    }
    if "boundary" in given:
        given["periodic"] = given.pop("boundary") == "periodic"
    return given


def problem_of(options: argparse.Namespace, default_order: str) -> Problem:
    recipe = Recipe(**recipe_fields(options))
    return Problem(recipe, ties=options.ties or "finest", order=options.order or default_order)
