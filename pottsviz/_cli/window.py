"""Watch the optimal cooperation algorithm solve the large-q Potts model."""

import argparse

from pottsviz._cli.arguments import add_model, problem_of, recipe_fields
from pottsviz.ui._launch import launch

FIRST_SEED = 305  # for the first screen: a sample with two clusters and a merge that is easy to see


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    if not recipe_fields(options):
        options.seed = FIRST_SEED
    return launch(problem_of(options, default_order="rows"))
