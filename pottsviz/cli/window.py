"""Watch the optimal cooperation algorithm solve the large-q Potts model."""

import argparse
from dataclasses import replace

from pottsviz.cli.arguments import add_file, add_model, recipe_fields, scene_from_options
from pottsviz.io.lessons.lesson_file import ENDING, read_lesson
from pottsviz.scene.core.problem import near_transition
from pottsviz.ui.shell.launch import launch

# The first screen has two clusters, a merge that is easy to see with more to come, and a cut that
# does not cost 1.
FIRST_SEED = 1481


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    if options.file and options.file.suffix.lower() == ENDING:
        return launch(read_lesson(options.file), options.file)
    if bare := options.file is None and not recipe_fields(options):
        options.seed = FIRST_SEED
    scene = scene_from_options(options, default_order="rows")
    if options.lattice and options.w1 is None and options.w2 is None:
        scene = replace(scene, problem=near_transition(scene.problem))
    return launch(scene, options.file, greet=bare)
