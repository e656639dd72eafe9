"""A solved problem, from which the frame for any position follows."""

from dataclasses import dataclass, replace

import numpy as np

from pottsviz._graph import Graph
from pottsviz._problem import Problem
from pottsviz._timeline import STAGES, Stage, opening_position, step_and_stage
from pottsviz._types import Ints, Progress, no_progress
from pottsviz._view_options import ViewOptions
from pottsviz.analysis._crossing import crossed_directions
from pottsviz.solver._forest import NEVER
from pottsviz.solver._solution import TIES, Solution, partition_value
from pottsviz.solver._step import recover_step
from pottsviz.ui._display.colours import colours_of_roots
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._display.geometry import Geometry, geometry_of
from pottsviz.ui._display.nodes import FEW_NODES, MANY_NODES, NEAR_NODES, place_nodes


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
    solution: Solution
    rival: Solution | None  # under the other tie rule
    root_colours: Ints
    merge_steps: Ints
    opening: int

    def serves(self, problem: Problem, options: ViewOptions) -> bool:
        return self.problem == problem and (self.rival is not None or not options.tied_bonds)

    def frame(self, position: int, options: ViewOptions) -> Frame:
        solution, geometry = self.solution, self.sample.geometry
        graph = solution.graph
        position = min(position, STAGES * graph.n_sites)
        time, stage = step_and_stage(position, graph.n_sites)
        site = int(solution.order[time])
        nodes_in_all = time + 1 - int(np.count_nonzero(solution._history.joined_at < time))
        limit = (
            MANY_NODES
            if options.many_nodes
            else FEW_NODES
            if nodes_in_all <= FEW_NODES
            else NEAR_NODES
        )
        nearby = geometry.sites_near(site, 200 + 4 * limit)
        step = recover_step(graph, solution._history, solution._step_of, site, nearby, limit)
        roots = step.after if stage >= Stage.MERGE else step.before
        tied = None
        if options.tied_bonds and self.rival:
            tied = differing_bonds(
                graph, roots, self.rival._history.roots_at(time + (stage >= Stage.MERGE))
            )
        return Frame(
            self.problem,
            options,
            graph,
            geometry,
            position,
            roots,
            np.bincount(roots, minlength=graph.n_sites) * step.present,
            self.root_colours,
            partition_value(graph, roots, step.present),
            tied,
            crossed_directions(graph, roots) if options.page == "phases" else None,
            step,
            place_nodes(step, geometry, limit),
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
    solution = problem.solve(sample.graph, progress)
    other_ties = TIES[problem.ties == TIES[0]]
    rival = replace(problem, ties=other_ties).solve(sample.graph, progress) if with_rival else None
    joined_at = solution._history.joined_at
    absorbed = np.bincount(joined_at[joined_at != NEVER])
    merge_steps = np.flatnonzero(absorbed)
    opening = opening_position(merge_steps, absorbed[merge_steps] + 1, sample.graph.n_sites)
    return Run(
        problem, sample, solution, rival, colours_of_roots(solution._history), merge_steps, opening
    )
