"""The page on which the result changes with the slider."""

from dataclasses import dataclass, replace

from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.view_options import PageOptions, ViewOptions
from pottsviz.scene.core.views import LATTICE, View

PLOTS = View("plots", "Phase plots")
PHASE_DIAGRAM = View("phase-diagram", "Phase diagram")
JOINING = View("joining", "Joining map")


@dataclass(frozen=True)
class PhaseOptions(PageOptions):
    """The options of the page Phases."""

    joining_map: bool = False  # whether it takes the place of the clusters


def _lattice_view(options: ViewOptions) -> View:
    return JOINING if options.of(PhaseOptions).joining_map else LATTICE


def _with_crossing(frame: Frame, previous: Frame | None) -> Frame:
    return replace(frame, crossing=crossed_directions(frame.graph, frame.roots))


PHASES = Page(
    name="phases",
    title="Phases",
    command="&Phases",
    key="2",
    about=Subject.RESULT,
    controls=("slider", "timeline"),
    options=PhaseOptions,
    views=(LATTICE, PLOTS, PHASE_DIAGRAM),
    variants=(JOINING,),
    lattice_view=_lattice_view,
    sheet={LATTICE: (0, 0, 0.48, 1), PLOTS: (0.48, 0, 0.52, 1)},
    films=("sweep",),
    complete=_with_crossing,
)
