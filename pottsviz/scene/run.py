"""A solved problem, from which the frame for any position follows."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pottsviz.analysis.crossing import crossed_directions
from pottsviz.analysis.diagrams import Diagrams, bond_set, can_enumerate
from pottsviz.model.graph import Graph
from pottsviz.scene.colours import CLUSTER_COLOURS, colours_of_roots
from pottsviz.scene.diagram import DiagramView
from pottsviz.scene.flow import flow_view
from pottsviz.scene.frame import Frame
from pottsviz.scene.geometry import Geometry, geometry_of
from pottsviz.scene.nodes import FEW_NODES, MANY_NODES, NEAR_NODES, place_nodes
from pottsviz.scene.problem import Problem
from pottsviz.scene.timeline import (
    END,
    STAGES,
    Stage,
    opening_position,
    position_of,
    step_and_stage,
)
from pottsviz.scene.view_options import ViewOptions
from pottsviz.solver.forest import NEVER
from pottsviz.solver.history import TIES, History, partition_value
from pottsviz.solver.network import Network
from pottsviz.solver.step import recover_step
from pottsviz.solver.textbook import Operation, push_relabel
from pottsviz.types import Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class Sample:
    """The part of a problem that the slider does not change."""

    problem: Problem
    graph: Graph
    geometry: Geometry


def sample_of(
    problem: Problem, known: Sample | None = None, progress: Progress = no_progress
) -> Sample:
    """Build the sample, or as little of it as differs from a known one."""
    if known and known.problem.sample_key == problem.sample_key:
        return known
    graph = problem.sample()
    if known and known.problem.bonds_key == problem.bonds_key:
        return Sample(problem, graph, known.geometry)
    return Sample(problem, graph, geometry_of(graph, progress))


@dataclass(frozen=True, eq=False)
class Run:
    problem: Problem
    sample: Sample
    history: History
    rival: History | None  # under the other tie rule
    root_colours: Ints
    merge_steps: Ints
    opening: int
    same_without_picks: bool | None
    _operations: dict[tuple[int, int], list[Operation]] = field(
        default_factory=dict
    )  # of the last cut

    def serves(self, problem: Problem, options: ViewOptions) -> bool:
        return self.problem == problem and (self.rival is not None or not options.tied_bonds)

    def opening_for(self, options: ViewOptions) -> int:
        """A cut that is to be entered or predicted must not open past its stage."""
        if options.page != "flow" and not options.predict:
            return self.opening
        step = step_and_stage(self.opening, self.sample.graph.n_sites)[0]
        if self.opening == END and len(self.merge_steps):
            step = int(self.merge_steps[len(self.merge_steps) // 2])
        return position_of(step, Stage.CUT if options.page == "flow" else Stage.SHRINK)

    def frame(self, position: int, options: ViewOptions, previous: Frame | None = None) -> Frame:
        """The previous frame hands down its colours and letters."""
        graph = self.history.graph
        end = STAGES * graph.n_sites
        position = end if options.page == "diagrams" else min(position, end)
        frame = self._step_frame(position, options).following(previous)
        if options.page == "diagrams" and can_enumerate(graph):
            return self._with_diagram(frame)
        return self._with_flow(frame) if options.page == "flow" else frame

    def _step_frame(self, position: int, options: ViewOptions) -> Frame:
        history, geometry = self.history, self.sample.geometry
        graph = history.graph
        time, stage = step_and_stage(position, graph.n_sites)
        site = int(history.order[time])
        nodes_in_all = time + 1 - int(np.count_nonzero(history.forest.joined_at < time))
        limit = (
            MANY_NODES
            if options.many_nodes
            else FEW_NODES
            if nodes_in_all <= FEW_NODES
            else NEAR_NODES
        )
        nearby = geometry.sites_near(site, 200 + 4 * limit)
        step = recover_step(history, site, nearby, limit)
        merged = stage >= Stage.MERGE
        roots = step.after if merged else step.before
        tied = None
        if options.tied_bonds and self.rival:
            tied = differing_bonds(graph, roots, self.rival.forest.roots_at(time + merged))
        # Push–relabel can be followed only if every node that it touches is drawn.
        drawn = MANY_NODES if options.page == "flow" else limit
        return Frame(
            self.problem,
            options,
            graph,
            geometry,
            history.forest,
            position,
            roots,
            np.bincount(roots, minlength=graph.n_sites) * step.present,
            self.root_colours,
            partition_value(graph, roots, step.present),
            tied,
            crossed_directions(graph, roots) if options.page == "phases" else None,
            step,
            place_nodes(step, geometry, nearby, drawn),
            same_without_picks=self.same_without_picks,
        )

    def _with_flow(self, frame: Frame) -> Frame:
        assert frame.step and frame.nodes
        if frame.nodes.drawn < len(frame.step.shrunk):
            return frame
        key, network = (frame.step.site, len(frame.step.shrunk)), Network(frame.step.shrunk)
        if (operations := self._operations.get(key)) is None:
            self._operations.clear()
            operations = self._operations[key] = list(push_relabel(network))
        return replace(
            frame, flow=flow_view(network, operations, frame.options.operation, self.problem.ties)
        )

    @cached_property
    def _diagrams(self) -> Diagrams:
        return Diagrams(self.history.graph)

    def _with_diagram(self, frame: Frame) -> Frame:
        graph, options = frame.graph, frame.options
        view = DiagramView(
            self._diagrams,
            bond_set(bond for bond in options.bond_set if bond < len(graph.bonds)),
            options.q,
        )
        roots = self._diagrams.roots[view.chosen].astype(np.intp)
        sizes = np.bincount(roots, minlength=graph.n_sites)
        colours = ((np.cumsum(sizes > 1) - 1) % CLUSTER_COLOURS).astype(np.uint8)
        return replace(
            frame,
            roots=roots,
            sizes=sizes,
            root_colours=colours,
            value=view.value,
            tied_bonds=None,
            diagram=view,
        )


def differing_bonds(graph: Graph, roots: Ints, other_roots: Ints) -> Ints:
    """Return the bonds that are inside a cluster of one partition and not of the other."""
    tails, heads = graph.bonds.T
    inside, other_inside = (each.take(tails) == each.take(heads) for each in (roots, other_roots))
    return np.flatnonzero((inside != other_inside) & (graph.weights > 0))


def run_of(
    problem: Problem,
    sample: Sample | None = None,
    progress: Progress = no_progress,
    with_rival: bool = False,
) -> Run:
    sample = sample_of(problem, sample, progress)
    history = problem.solve(sample.graph, progress)
    other_ties = TIES[problem.ties == TIES[0]]
    rival = replace(problem, ties=other_ties).solve(sample.graph, progress) if with_rival else None
    same = None
    if problem.picks:
        plain = replace(problem, picks=()).solve(sample.graph, progress)
        same = np.array_equal(plain.labels, history.labels)
    joined_at = history.forest.joined_at
    absorbed = np.bincount(joined_at[joined_at != NEVER])
    merge_steps = np.flatnonzero(absorbed)
    opening = opening_position(merge_steps, absorbed[merge_steps] + 1, sample.graph.n_sites)
    return Run(
        problem,
        sample,
        history,
        rival,
        colours_of_roots(history.forest),
        merge_steps,
        opening,
        same,
    )
