"""Exports with no window. Qt is loaded on the first call.

The command line calls these itself, and the library calls them through `in_render_process`.
"""

from fractions import Fraction
from pathlib import Path

from pottsviz.drawing.core.application import application, can_draw
from pottsviz.drawing.export.plan import PICTURE_KINDS, VIEW_TITLES, FilmPlan, film_ending, size_of
from pottsviz.io.core.atomic import check_destination, format_of
from pottsviz.model.weights import one_of
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.views import LATTICE, WHOLE
from pottsviz.scene.ensembles.report import Report
from pottsviz.scene.phases.lookup import frame_of_labels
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
    from pottsviz.drawing.core.theme import LIGHT
    from pottsviz.drawing.export.render import save_sheet
    from pottsviz.drawing.export.sheet_layouts import report_sheet

    save_sheet(report_sheet(report, LIGHT), path, no_progress)


def partition_png(problem: Problem, labels: Ints, value: Fraction) -> bytes | None:
    """Return a small picture of a partition, or None where Qt cannot draw."""
    if not can_draw():
        return None
    from pottsviz.drawing.core.projection import Look
    from pottsviz.drawing.core.theme import LIGHT
    from pottsviz.drawing.export.render import png_of
    from pottsviz.drawing.export.sheet import Panel, Sheet
    from pottsviz.drawing.export.sheet_layouts import caption_of
    from pottsviz.drawing.lattice.lattice import draw_lattice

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
