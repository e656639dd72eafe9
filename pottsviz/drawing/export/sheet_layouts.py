"""Which pictures go on a sheet, and where."""

from collections.abc import Mapping
from functools import partial

from pottsviz.analysis.averages import Averages, fit_dimension, fit_text
from pottsviz.analysis.ensemble import Ensemble
from pottsviz.drawing.export.plan import PICTURE_SIZE
from pottsviz.drawing.export.sheet import WHOLE, Panel, Place, Sheet
from pottsviz.drawing.pictures.chart import draw_masses
from pottsviz.drawing.pictures.diagrams import draw_diagrams
from pottsviz.drawing.pictures.flow import draw_flow
from pottsviz.drawing.pictures.heights import draw_heights
from pottsviz.drawing.pictures.lattice import draw_lattice
from pottsviz.drawing.pictures.network import draw_network
from pottsviz.drawing.pictures.shrunk import draw_shrunk
from pottsviz.drawing.pictures.story import draw_story
from pottsviz.drawing.projection import Picture
from pottsviz.drawing.theme import Theme
from pottsviz.scene.charts import mass_chart
from pottsviz.scene.frame import Frame
from pottsviz.scene.sentences import plural
from pottsviz.scene.timeline import STAGE_NAMES, Stage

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
    if page in _PAGES and (view == "all" or view in _PAGES[page]):
        return page
    return next((name for name, layout in _PAGES.items() if view in layout), "steps")


def layout_of(view: str, page: str) -> Mapping[str, Place]:
    return _PAGES[page] if view == "all" else {view: WHOLE}


def caption_of(frame: Frame) -> list[str]:
    where = "The set A: f" if frame.diagram else "Result: f*"
    if frame.stage != Stage.DONE:
        where = (
            f"Step {frame.sites_added:,} of {frame.graph.n_sites:,} ({STAGE_NAMES[frame.stage]}): f"
        )
    clusters = (
        f"{plural(frame.clusters, 'cluster')}, the largest of {plural(frame.largest, 'site')}"
    )
    return [f"{where} {frame.equals(frame.value, 12)}, {clusters}", frame.problem.describe()]


def mass_sheet(ensemble: Ensemble, averages: list[Averages], theme: Theme) -> Sheet:
    caption = [
        ensemble.describe(sum(average.samples for average in averages)),
        fit_text(fit_dimension(averages), ensemble.recipe.periodic),
    ]
    return Sheet(
        [Panel("masses", WHOLE, partial(draw_masses, chart=mass_chart(averages)))],
        caption,
        PICTURE_SIZE,
        theme,
    )
