"""Exports with no window: for the command line and for Python. Qt is loaded on the first call."""

from pathlib import Path

from pottsviz.analysis.averages import Averages
from pottsviz.analysis.ensemble import Ensemble
from pottsviz.drawing.application import application
from pottsviz.drawing.export.plan import PICTURE_KINDS, VIEWS, FilmPlan, film_ending, size_of
from pottsviz.io.atomic import check_destination, format_of
from pottsviz.model.weights import one_of
from pottsviz.scene.scene import Scene
from pottsviz.types import Progress, no_progress


def prepare_picture(path: Path) -> None:
    format_of(path, PICTURE_KINDS, "a picture")
    check_destination(path)
    application(offscreen=True)


def export_picture(scene: Scene, path: Path, view: str, size: object, progress: Progress) -> None:
    view, pixels = one_of(view, "the view", VIEWS), size_of(size)
    prepare_picture(path)
    from pottsviz.drawing.export.job import Export
    from pottsviz.drawing.export.render import save_sheet

    save_sheet(Export(scene, view, pixels).still(progress), path, progress)


def export_masses(ensemble: Ensemble, averages: list[Averages], path: Path) -> None:
    prepare_picture(path)
    from pottsviz.drawing.export.render import save_sheet
    from pottsviz.drawing.export.sheet_layouts import mass_sheet
    from pottsviz.drawing.theme import LIGHT

    save_sheet(mass_sheet(ensemble, averages, LIGHT), path, no_progress)


def export_film(
    scene: Scene, path: Path, view: str, size: object, plan: FilmPlan, progress: Progress
) -> str:
    view, pixels = one_of(view, "the view", VIEWS), size_of(size)
    film_ending(path, plan)
    check_destination(path)
    application(offscreen=True)
    from pottsviz.drawing.export.job import Export

    return Export(scene, view, pixels).save_film(path, plan, progress)
