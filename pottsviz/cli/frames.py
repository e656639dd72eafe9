"""Draw a picture, or film a run, a sweep of w1+w2, the spins or a turning solid."""

import argparse
from dataclasses import replace
from pathlib import Path

from pottsviz.cli.arguments import add_file, add_model, scene_from_options
from pottsviz.cli.reporting import progress_line, tell
from pottsviz.drawing.export.headless import export_film, export_picture
from pottsviz.drawing.export.plan import (
    DETAILS,
    FILM_SIZE,
    PAGED_KINDS,
    PICTURE_KINDS,
    PICTURE_SIZE,
    VIEW_TITLES,
    angles_of,
    check_has_steps,
    film_plan,
)
from pottsviz.drawing.export.solid_choices import with_turn
from pottsviz.drawing.export.spin_choices import shows_spins, with_spin_choices
from pottsviz.io.graphs.input_guard import check_not_input
from pottsviz.scene.core.timeline import STAGE_NAMES, step_position
from pottsviz.scene.spins.page import LOOKS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        required=True,
        help="a film (.mp4, .gif), a web page (.html), a folder for numbered PNGs, or one picture (.png, "
        ".svg, .pdf); with an option for a film, a .pdf has a page for each frame",
    )
    parser.add_argument("--view", choices=VIEW_TITLES, default="all", help="default all")
    parser.add_argument(
        "--pixels", metavar="WxH", help="default 1280x720 for a film, 1920x1080 for a picture"
    )
    film = parser.add_argument_group("a film")
    kind = film.add_mutually_exclusive_group()
    kind.add_argument("--detail", choices=DETAILS, help="one frame for each (default site)")
    kind.add_argument("--sweep", metavar="FROM:TO", help="move w1+w2, or a graph's factor t")
    film.add_argument("--steps", metavar="FIRST:LAST", help="default all")
    film.add_argument(
        "--frames",
        metavar="N",
        help="at most so many (default 240; 101 for a sweep, 150 for a turn)",
    )
    film.add_argument("--fps", metavar="N", help="frames a second")
    film.add_argument("--smooth", action="store_true", help="with the motion between stages")
    picture = parser.add_argument_group("a picture, a sweep or a turn")
    picture.add_argument("--step", metavar="K", help="default: the scene's, or else the result")
    picture.add_argument("--stage", choices=STAGE_NAMES, help="of that step (default collect)")
    spins = parser.add_argument_group("the view spins")
    spins.add_argument(
        "--q",
        metavar="Q[:LAST]",
        help="the number of spin states (default 2), or where it starts and ends",
    )
    spins.add_argument("--look", choices=LOOKS, help="what the simulation shows (default spins)")
    solid = parser.add_argument_group("the view solid, of a cubic lattice")
    solid.add_argument(
        "--turn",
        metavar="DEGREES[:LAST]",
        help="about the vertical (default 30), or where a film starts and ends, as in 0:360",
    )
    add_model(parser)


def run(options: argparse.Namespace) -> None:
    check_not_input(options.output, options.file)
    scene, path = scene_from_options(options, default_order="rows"), options.output
    scene = with_spin_choices(scene, options.view, options.q, options.look)
    simulates = shows_spins(scene, options.view)
    n_sites = scene.problem.n_sites
    choices = (
        options.detail,
        options.steps,
        options.sweep,
        options.frames,
        options.fps,
        options.smooth,
    )
    ending = path.suffix.lower()
    turns = options.turn is not None and len(set(angles_of(options.turn))) > 1
    moves = any(choices) or turns
    still = ending in PICTURE_KINDS and not (ending in PAGED_KINDS and moves)
    if still and moves:
        raise ValueError(f"{path.name} is one picture: for a film, name a .mp4, a .gif or a folder")
    plan = None if still else film_plan(n_sites, *choices, simulates, options.turn)
    if options.stage and options.step is None:
        raise ValueError("--stage needs --step")
    if options.step is not None:
        check_has_steps(options.view)
        if simulates:
            raise ValueError("the spins have no steps: leave out --step")
        if plan and not (plan.sweep or plan.only_turns):
            raise ValueError("a film of the run takes --steps FIRST:LAST, not --step")
        scene = replace(
            scene, position=step_position(options.step, options.stage or "collect", n_sites)
        )
    with progress_line("drawing") as progress:
        if plan is None:
            scene = with_turn(scene, options.view, options.turn)
            export_picture(scene, path, options.view, options.pixels or PICTURE_SIZE, progress)
            report = f"Wrote {path}."
            if ending in PAGED_KINDS and options.step is None and not simulates:
                report += " It is one picture: add --detail stage for a page for each stage."
        else:
            report = export_film(
                scene, path, options.view, options.pixels or FILM_SIZE, plan, progress
            )
    tell([report])
