"""The public functions that read and write files. Those that draw do so in the render process."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pottsviz.api.solution import Optimum, ValuedSolution
from pottsviz.drawing.export.headless import export_film, export_picture
from pottsviz.drawing.export.plan import (
    FILM_SIZE,
    PICTURE_SIZE,
    VIEW_TITLES,
    check_has_steps,
    film_plan,
    size_of,
)
from pottsviz.drawing.export.render_process import in_render_process
from pottsviz.drawing.export.solid_choices import with_turn
from pottsviz.drawing.export.spin_choices import shows_spins, with_spin_choices
from pottsviz.io.graphs.graph_file import read_source
from pottsviz.io.graphs.input_guard import check_not_input, protect_input_from_partition
from pottsviz.io.graphs.partition_file import write_partition
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import Graph, Notice, announce, file_of
from pottsviz.model.weights import Number, one_of
from pottsviz.scene.core.problem import problem_for
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import step_position
from pottsviz.types import no_progress


def read_graph(
    path: str | os.PathLike[str], *, columns: str | Sequence[str] | None = None
) -> Graph:
    """Read an edge list, CSV, TSV, GraphML, GML or Matrix Market file, or a saved partition.

    columns names those of a table in order, as in "source,target,weight".
    Whatever had to be interpreted is a `Notice` warning, and is kept in `graph.notices`.
    A file that cannot be read raises a ValueError that names the line and the cause.
    """
    return announce(read_source(path, columns=columns).graph)


def save_partition(optimum: Optimum, path: str | os.PathLike[str]) -> None:
    """Write a result of `solve` or of `hierarchy(g).at` as .csv, .json, .npz or .graphml."""
    if not isinstance(optimum, Optimum):
        raise ValueError(f"expected the result of solve, not {type(optimum).__name__}")
    if isinstance(optimum, ValuedSolution) and Path(path).suffix.lower() != ".csv":
        raise ValueError(
            "only .csv takes a result with site_values: the other formats could not reopen it"
        )
    graph = optimum.graph
    for notice in protect_input_from_partition(Path(path), file_of(graph), graph):
        warnings.warn(notice, Notice, stacklevel=2)
    write_partition(optimum, Path(path))


def save_picture(
    graph: Graph | Any,
    path: str | os.PathLike[str],
    *,
    view: str = "all",
    step: int | None = None,
    stage: str = "collect",
    ties: str = "finest",
    order: str = "rows",
    pixels: tuple[int, int] = PICTURE_SIZE,
    q: Number | tuple[Number, Number] | None = None,
    look: str | None = None,
    turn: Number | None = None,
) -> None:
    """Draw a step (from 1) or the result (None) as .png, .svg or .pdf. Needs no display."""
    scene = with_spin_choices(_scene(graph, ties, order, Path(path)), _view(view), q, look)
    if step is not None:
        check_has_steps(view)
    position = step_position(step, stage, scene.problem.n_sites)
    scene = with_turn(replace(scene, position=position), view, turn)
    in_render_process(export_picture, scene, Path(path), _view(view), size_of(pixels), no_progress)


def save_frames(
    graph: Graph | Any,
    path: str | os.PathLike[str],
    *,
    view: str = "all",
    detail: str | None = None,
    steps: tuple[int, int] | None = None,
    sweep: tuple[Number, Number] | None = None,
    frames: int | None = None,
    fps: float | None = None,
    smooth: bool = False,
    ties: str = "finest",
    order: str = "rows",
    pixels: tuple[int, int] = FILM_SIZE,
    q: Number | tuple[Number, Number] | None = None,
    look: str | None = None,
    turn: Number | tuple[Number, Number] | None = None,
) -> None:
    """Film the run, a sweep, the spins or a turn, as .mp4, .gif, .pdf, .html or a folder of PNGs."""
    scene = with_spin_choices(_scene(graph, ties, order, Path(path)), _view(view), q, look)
    simulates = shows_spins(scene, view)
    plan = film_plan(
        scene.problem.n_sites, detail, steps, sweep, frames, fps, smooth, simulates, turn
    )
    in_render_process(
        export_film, scene, Path(path), _view(view), size_of(pixels), plan, no_progress
    )


def _view(view: str) -> str:
    """Check the arguments for a view before they are sent, as a wrong one may not even pickle."""
    return one_of(view, "the view", VIEW_TITLES)


def _scene(given: Graph | Any, ties: str, order: str, output: Path) -> Scene:
    graph = as_graph(given)
    check_not_input(output, file_of(graph))
    return Scene(replace(problem_for(graph), ties=ties, order=order))
