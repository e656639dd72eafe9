"""The public functions that write files. Qt is loaded only by those that draw."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from pottsviz._graph import Graph, as_graph
from pottsviz._problem import problem_for
from pottsviz._types import no_progress
from pottsviz._weights import Number
from pottsviz.io._partition import write_partition
from pottsviz.io._scene import Scene, step_position
from pottsviz.solver._solution import Optimum
from pottsviz.ui._export.headless import export_film, export_picture
from pottsviz.ui._export.plan import FILM_SIZE, PICTURE_SIZE, film_plan


def save_partition(optimum: Optimum, path: str | os.PathLike[str]) -> None:
    """Write a result of `solve` or of `hierarchy(g).at` as .csv, .json, .npz or .graphml."""
    if not isinstance(optimum, Optimum):
        raise ValueError(f"expected the result of solve, not {type(optimum).__name__}")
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
) -> None:
    """Draw a step (from 1) or the result (None) as .png, .svg or .pdf. Needs no display."""
    scene = _scene(graph, ties, order)
    position = step_position(step, stage, scene.problem.n_sites)
    export_picture(replace(scene, position=position), Path(path), view, pixels, no_progress)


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
    ties: str = "finest",
    order: str = "rows",
    pixels: tuple[int, int] = FILM_SIZE,
) -> None:
    """Film the run, or a sweep of the slider, as .mp4, .gif or a folder of numbered PNGs."""
    scene = _scene(graph, ties, order)
    plan = film_plan(scene.problem.n_sites, detail, steps, sweep, frames, fps)
    export_film(scene, Path(path), view, pixels, plan, no_progress)


def _scene(graph: Graph | Any, ties: str, order: str) -> Scene:
    return Scene(replace(problem_for(as_graph(graph)), ties=ties, order=order))
