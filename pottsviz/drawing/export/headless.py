"""Exports with no window. Qt is loaded on the first call.

The command line calls these itself, and the library calls them through `helper.in_helper`.
"""

from fractions import Fraction
from pathlib import Path

from pottsviz.drawing.application import application, can_draw
from pottsviz.drawing.export.plan import PICTURE_KINDS, VIEW_TITLES, FilmPlan, film_ending, size_of
from pottsviz.io.atomic import check_destination, format_of
from pottsviz.model.weights import one_of
from pottsviz.scene.lookup import frame_of_labels
from pottsviz.scene.problem import Problem
from pottsviz.scene.report import Report
from pottsviz.scene.scene import Scene
from pottsviz.scene.views import LATTICE, WHOLE
from pottsviz.types import Ints, Progress, no_progress


def prepare_picture(path: Path) -> None:
    format_of(path, PICTURE_KINDS, "a picture")
    check_destination(path)
    application(offscreen=True)


def export_picture(scene: Scene, path: Path, view: str, size: object, progress: Progress) -> None:
    view, pixels = one_of(view, "the view", VIEW_TITLES), size_of(size)
    prepare_picture(path)
    from pottsviz.drawing.export.job import Export
    from pottsviz.drawing.export.render import save_sheet

    save_sheet(Export(scene, view, pixels).still(progress), path, progress)


def export_report(report: Report, path: Path) -> None:
    prepare_picture(path)
    from pottsviz.drawing.export.render import save_sheet
    from pottsviz.drawing.export.sheet_layouts import report_sheet
    from pottsviz.drawing.theme import LIGHT

    save_sheet(report_sheet(report, LIGHT), path, no_progress)


def partition_png(problem: Problem, labels: Ints, value: Fraction) -> bytes | None:
    """Return a small picture of a partition, or None where Qt cannot draw."""
    if not can_draw():
        return None
    from pottsviz.drawing.export.render import png_of
    from pottsviz.drawing.export.sheet import Panel, Sheet
    from pottsviz.drawing.export.sheet_layouts import caption_of
    from pottsviz.drawing.pictures.lattice import draw_lattice
    from pottsviz.drawing.projection import Look
    from pottsviz.drawing.theme import LIGHT

    frame = frame_of_labels(problem, labels, value)
    panel = Panel(LATTICE, WHOLE, lambda canvas: draw_lattice(canvas, frame, Look()))
    return png_of(Sheet([panel], caption_of(frame), (620, 660), LIGHT))


def export_film(
    scene: Scene, path: Path, view: str, size: object, plan: FilmPlan, progress: Progress
) -> str:
    view, pixels = one_of(view, "the view", VIEW_TITLES), size_of(size)
    film_ending(path, plan)
    check_destination(path)
    application(offscreen=True)
    from pottsviz.drawing.export.job import Export

    return Export(scene, view, pixels).save_film(path, plan, progress)
