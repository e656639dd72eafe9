"""The table from each view to the function that draws it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pottsviz.analysis.phases.phase_diagram import PhaseDiagram, diagram_recipe, diagram_rows
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.drawing.lattice.lattice import draw_lattice
from pottsviz.drawing.phases.curves import draw_curves
from pottsviz.drawing.phases.joining import draw_joining
from pottsviz.drawing.phases.phase_diagram import draw_phase_diagram
from pottsviz.drawing.phases.sizes import draw_sizes
from pottsviz.drawing.proofs.diagrams import draw_diagrams
from pottsviz.drawing.proofs.duality import draw_dual
from pottsviz.drawing.proofs.terms import draw_terms
from pottsviz.drawing.proofs.unions import draw_unions
from pottsviz.drawing.solid.solid import SolidPicture
from pottsviz.drawing.spins.record import draw_record, draw_verdict
from pottsviz.drawing.spins.simulation import draw_optimum, draw_simulation
from pottsviz.drawing.steps.bill import draw_bill, draw_billed_cut
from pottsviz.drawing.steps.flow import draw_flow
from pottsviz.drawing.steps.halves import draw_halves
from pottsviz.drawing.steps.heights import draw_heights
from pottsviz.drawing.steps.network import draw_network
from pottsviz.drawing.steps.shrunk import draw_shrunk
from pottsviz.drawing.steps.stages import draw_stages
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import Sample
from pottsviz.scene.core.views import LATTICE, STAGES_VIEW, View
from pottsviz.scene.phases.charts import Span, Trace, coloured, trace_of
from pottsviz.scene.phases.lookup import Lookup, lookup_of
from pottsviz.scene.phases.page import JOINING, PHASE_DIAGRAM, PLOTS, SIZES
from pottsviz.scene.phases.sizes import sizes_lookup_of, solve_three_sizes
from pottsviz.scene.proofs.diagrams_page import LEADING_DIAGRAMS, TERMS
from pottsviz.scene.proofs.duality_page import WITH_DUAL
from pottsviz.scene.proofs.unions_page import FOUR_SETS
from pottsviz.scene.solid.view import SOLID
from pottsviz.scene.spins.page import OPTIMUM, RECORD, SIMULATION, VERDICT
from pottsviz.scene.steps.bill_page import CUT, HALVES, LINES
from pottsviz.scene.steps.flow_page import FLOW_IN_NETWORK, HEIGHTS
from pottsviz.scene.steps.page import NETWORK, SHRUNK
from pottsviz.types import Progress

# The views that need nothing but a frame.
PICTURES: dict[View, Picture] = {
    LATTICE: draw_lattice,
    STAGES_VIEW: draw_stages,
    SHRUNK: draw_shrunk,
    NETWORK: draw_network,
    FLOW_IN_NETWORK: draw_flow,
    HEIGHTS: draw_heights,
    LEADING_DIAGRAMS: draw_diagrams,
    TERMS: draw_terms,
    FOUR_SETS: draw_unions,
    WITH_DUAL: draw_dual,
    HALVES: draw_halves,
    LINES: draw_bill,
    CUT: draw_billed_cut,
    SIMULATION: draw_simulation,
    OPTIMUM: draw_optimum,
    VERDICT: draw_verdict,
    RECORD: draw_record,
}


@dataclass
class ExportData:
    """The data from which an export draws the views that need more than a frame."""

    problem: Problem
    sample: Sample
    progress: Progress
    known_lookup: Lookup | None = None
    pins: Sequence[Trace] = ()
    span: Span | None = None  # of the plots
    sweeps: bool = False  # whether the frames move the slider
    lookup: Lookup | None = None  # once a view has needed it

    def find_lookup(self) -> Lookup:
        """Return the sample's lookup, computing it the first time if none was given."""
        self.lookup = self.lookup or self.known_lookup or lookup_of(self.sample, self.progress)
        return self.lookup


def _plots(data: ExportData) -> Picture:
    lookup = data.find_lookup()
    curves, traces = lookup.curves, coloured(trace_of(lookup), data.pins)
    return lambda canvas, frame, look: draw_curves(
        canvas, frame, curves.axis, curves, traces, data.span
    )


def _joining(data: ExportData) -> Picture:
    joining = data.find_lookup().joining
    return lambda canvas, frame, look: draw_joining(canvas, frame, look, joining)


def _phase_diagram(data: ExportData) -> Picture:
    source = data.sample.problem.source
    if not isinstance(source, Recipe):
        raise ValueError("a phase diagram needs a lattice, whose disorder can be varied")
    recipe = diagram_recipe(source)
    diagram = PhaseDiagram(recipe, dict(diagram_rows(recipe, data.progress)))
    return lambda canvas, frame, look: draw_phase_diagram(
        canvas, frame.problem, diagram, frame=frame
    )


def _sizes(data: ExportData) -> Picture:
    lookup = sizes_lookup_of(data.problem, data.progress) if data.sweeps else None
    first = solve_three_sizes(data.problem, data.progress) if lookup is None else None

    def draw(canvas: Canvas, frame: Frame, look: Look) -> None:
        problem = frame.problem
        sizes = lookup.at(problem) if lookup and lookup.serves(problem) else first
        draw_sizes(canvas, sizes or solve_three_sizes(problem), problem)

    return draw


_PREPARATIONS: dict[View, Callable[[ExportData], Picture]] = {
    PLOTS: _plots,
    JOINING: _joining,
    SIZES: _sizes,
    SOLID: lambda data: SolidPicture(),
    PHASE_DIAGRAM: _phase_diagram,
}


def picture_of(view: View, data: ExportData) -> Picture:
    """Return what draws a view, after computing all that it needs beyond a frame."""
    return PICTURES[view] if view in PICTURES else _PREPARATIONS[view](data)
