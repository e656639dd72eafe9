"""The page on which the result changes with the slider."""

from dataclasses import dataclass, replace

from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.view_options import PageOptions, ViewOptions
from pottsviz.scene.core.views import LATTICE, View
from pottsviz.scene.solid.view import SOLID

PLOTS = View("plots", "Phase plots")
PHASE_DIAGRAM = View("phase-diagram", "Phase diagram")
JOINING = View("joining", "Joining map")
SIZES = View("sizes", "Three sizes", fills_its_page=True, shape=0.6)


@dataclass(frozen=True)
class PhaseOptions(PageOptions):
    """The options of the page Phases."""

    joining_map: bool = False  # whether it takes the place of the clusters
    three_sizes: bool = False  # whether they take the place of all other views


def _lattice_view(options: ViewOptions) -> View:
    return JOINING if options.of(PhaseOptions).joining_map else LATTICE


def _sole_view(options: ViewOptions) -> View | None:
    return SIZES if options.of(PhaseOptions).three_sizes else None


def _with_crossing(frame: Frame, previous: Frame | None) -> Frame:
    return replace(frame, crossing=crossed_directions(frame.graph, frame.roots))


PHASES = Page(
    name="phases",
    about=Subject.RESULT,
    controls=("slider", "timeline"),
    options=PhaseOptions,
    views=(LATTICE, PLOTS, PHASE_DIAGRAM, SIZES),
    variants=(JOINING, SOLID),
    other_names={SOLID.name: LATTICE},
    lattice_view=_lattice_view,
    sole_view=_sole_view,
    sheet={LATTICE: (0, 0, 0.48, 1), PLOTS: (0.48, 0, 0.52, 1)},
    films=("sweep",),
    complete=_with_crossing,
)
