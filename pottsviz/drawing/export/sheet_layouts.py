"""Which pictures go on a sheet, and where."""

from collections.abc import Mapping
from functools import partial

from pottsviz.drawing.export.plan import PICTURE_SIZE
from pottsviz.drawing.export.sheet import WHOLE, Panel, Place, Sheet
from pottsviz.drawing.pictures.diagrams import draw_diagrams
from pottsviz.drawing.pictures.flow import draw_flow
from pottsviz.drawing.pictures.heights import draw_heights
from pottsviz.drawing.pictures.lattice import draw_lattice
from pottsviz.drawing.pictures.network import draw_network
from pottsviz.drawing.pictures.report import draw_charts
from pottsviz.drawing.pictures.shrunk import draw_shrunk
from pottsviz.drawing.pictures.story import draw_story
from pottsviz.drawing.projection import Picture
from pottsviz.drawing.theme import Theme
from pottsviz.model.weights import with_equals
from pottsviz.scene.frame import Frame
from pottsviz.scene.report import Collapse, Report
from pottsviz.scene.sentences import plural
from pottsviz.scene.timeline import STAGE_NAMES, Stage
from pottsviz.scene.view_options import ViewOptions

PICTURES: dict[str, Picture] = {
    "lattice": draw_lattice,
    "shrunk": draw_shrunk,
    "network": draw_network,
    "stages": draw_story,
    "flow": draw_flow,
    "heights": draw_heights,
    "diagrams": draw_diagrams,
}
_LEFT: dict[str, Place] = {"lattice": (0, 0, 0.45, 0.67), "stages": (0, 0.67, 0.45, 0.33)}
_PAGES: dict[str, dict[str, Place]] = {
    "steps": {**_LEFT, "shrunk": (0.45, 0, 0.55, 0.37), "network": (0.45, 0.37, 0.55, 0.63)},
    "phases": {"lattice": (0, 0, 0.48, 1), "plots": (0.48, 0, 0.52, 1)},
    "flow": {**_LEFT, "flow": (0.45, 0, 0.55, 0.64), "heights": (0.45, 0.64, 0.55, 0.36)},
    "diagrams": {**_LEFT, "diagrams": (0.45, 0, 0.55, 1)},
}


def page_for(view: str, page: str) -> str:
    """Return the page that a view needs: this one, if the view is on it."""
    if view in ("joining", "phase-diagram"):
        return "phases"
    if page in _PAGES and (view == "all" or view in _PAGES[page]):
        return page
    return next((name for name, layout in _PAGES.items() if view in layout), "steps")


def layout_of(view: str, options: ViewOptions) -> Mapping[str, Place]:
    if view != "all":
        return {view: WHOLE}
    coloured = "joining" if options.joining_map and options.page == "phases" else "lattice"
    return {
        coloured if name == "lattice" else name: place
        for name, place in _PAGES[options.page].items()
    }


def caption_of(frame: Frame) -> list[str]:
    where = "The set A: f" if frame.diagram else "Result: f*"
    if frame.stage != Stage.DONE:
        where = (
            f"Step {frame.sites_added:,} of {frame.graph.n_sites:,} ({STAGE_NAMES[frame.stage]}): f"
        )
    clusters = (
        f"{plural(frame.clusters, 'cluster')}, the largest of {plural(frame.largest, 'site')}"
    )
    return [f"{where} {with_equals(frame.value_text)}, {clusters}", frame.problem.describe()]


def report_sheet(report: Report, theme: Theme, collapse: Collapse | None = None) -> Sheet:
    charts = report.with_collapse(collapse)
    panel = Panel("report", WHOLE, partial(draw_charts, charts=charts))
    return Sheet(
        [panel], [report.result, *report.context], PICTURE_SIZE, theme, crowded=len(charts) > 1
    )
