"""Which pictures go on a sheet, and where."""

from collections.abc import Collection, Mapping
from functools import partial

from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.ensembles.report import draw_charts
from pottsviz.drawing.export.plan import ALL_VIEWS, PICTURE_SIZE
from pottsviz.drawing.export.sheet import Panel, Sheet
from pottsviz.model.number_text import with_equals
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import STAGE_NAMES, Stage
from pottsviz.scene.core.views import EXPERIMENT, LATTICE, WHOLE, SheetArea, View
from pottsviz.scene.ensembles.report import Collapse, Report
from pottsviz.scene.pages import FIRST_PAGE, VIEWS, page_of, page_with
from pottsviz.scene.phases.page import SIZES
from pottsviz.scene.solid.view import SOLID, shows_solid


def page_for(view_name: str, page: Page) -> Page:
    """Return the page from which a view is exported: this one, if it has the view."""
    if view_name == ALL_VIEWS:
        return page if page.sheet else FIRST_PAGE
    view = VIEWS[view_name]
    return page if view in (*page.views, *page.variants) else page_with(view)


def layout_of(view_name: str, scene: Scene) -> Mapping[View, SheetArea]:
    if view_name != ALL_VIEWS and not VIEWS[view_name].exports_its_page:
        return {VIEWS[view_name]: WHOLE}
    page, options = page_of(scene.options), scene.options
    if sole := page.sole_view(options):
        return {sole: WHOLE}
    lattice = SOLID if shows_solid(page, scene.problem, options) else page.lattice_view(options)
    return {lattice if view is LATTICE else view: place for view, place in page.sheet.items()}


def caption_of(frame: Frame, views: Collection[View] = ()) -> list[str]:
    if SIZES in views and (recipe := frame.problem.recipe):  # the frame's own L is not on the sheet
        return [f"{recipe.describe(with_size=False)}, {frame.problem.ties} optimum"]
    where = "The set A: f" if frame.bond_set is not None else "Result: f*"
    if frame.stage != Stage.DONE:
        where = (
            f"Step {frame.sites_added:,} of {frame.graph.n_sites:,} ({STAGE_NAMES[frame.stage]}): f"
        )
    clusters = (
        f"{plural(frame.clusters, 'cluster')}, the largest of {plural(frame.largest, 'site')}"
    )
    return [f"{where} {with_equals(frame.f_text)}, {clusters}", frame.problem.describe()]


def report_sheet(report: Report, theme: Theme, collapse: Collapse | None = None) -> Sheet:
    charts = report.with_collapse(collapse)
    panel = Panel(EXPERIMENT, WHOLE, partial(draw_charts, charts=charts))
    return Sheet(
        [panel], [report.result, *report.context], PICTURE_SIZE, theme, crowded=len(charts) > 1
    )
