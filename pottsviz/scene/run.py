"""A solved problem, from which the frame for any position follows."""

from dataclasses import dataclass, replace

import numpy as np

from pottsviz.scene.core.colours import colours_of_roots
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.nodes import FEW_NODES, MANY_NODES, NEAR_NODES, place_nodes
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import Sample, differing_bonds, sample_of
from pottsviz.scene.core.timeline import (
    END,
    STAGES,
    Stage,
    opening_position,
    position_of,
    step_and_stage,
)
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import page_of
from pottsviz.scene.steps.page import Prediction
from pottsviz.solver.forest import NEVER
from pottsviz.solver.history import History, other_rule
from pottsviz.solver.step import recover_step
from pottsviz.types import Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class Run:
    """A solved problem with the history of its steps, from which any frame can be made."""

    problem: Problem
    sample: Sample
    history: History
    other_ties: History | None  # under the other tie rule
    root_colours: Ints
    merge_steps: Ints  # those at which W is more than u
    opening: int  # the position at which it opens
    same_without_picks: bool | None

    def serves(self, problem: Problem, options: ViewOptions) -> bool:
        """Whether this run has all that it takes to show a problem with these options."""
        return self.problem == problem and (self.other_ties is not None or not options.tied_bonds)

    def opening_for(self, options: ViewOptions) -> int:
        """Return the position to open at.

        A page that looks into a step, and predict mode, open at a step even where others would
        open at the result.
        """
        stage = landing_stage(options)
        if stage is None:
            return self.opening
        step, _ = step_and_stage(self.opening, self.sample.graph.n_sites)
        if self.opening == END and len(self.merge_steps):
            step = int(self.merge_steps[len(self.merge_steps) // 2])
        return position_of(step, stage)

    def frame(self, position: int, options: ViewOptions, previous: Frame | None = None) -> Frame:
        """Return the frame at a position, with the colours and letters of the previous frame."""
        position = position_on_display(position, options, self.history.graph.n_sites)
        frame = self._step_frame(position, options).with_colours_from(previous)
        return page_of(options).complete(frame, previous)

    def _step_frame(self, position: int, options: ViewOptions) -> Frame:
        history, geometry = self.history, self.sample.geometry
        graph = history.graph
        time, stage = step_and_stage(position, graph.n_sites)
        site = int(history.order[time])
        limit = self._most_nodes(time, options)
        nearby = geometry.sites_near(site, 200 + 4 * limit)
        step = recover_step(history, site, nearby, limit)
        if stage >= Stage.MERGE:
            roots, steps_done = step.after, time + 1
        else:
            roots, steps_done = step.before, time
        sizes = np.where(step.present, np.bincount(roots, minlength=graph.n_sites), 0)
        tied = None
        if options.tied_bonds and self.other_ties:
            tied = differing_bonds(graph, roots, self.other_ties.forest.roots_at(steps_done))
        # Inside the cut, no node that takes part may be hidden in the rest.
        drawn = MANY_NODES if page_of(options).inside is Stage.CUT else limit
        return Frame(
            problem=self.problem,
            options=options,
            graph=graph,
            geometry=geometry,
            forest=history.forest,
            position=position,
            roots=roots,
            sizes=sizes,
            root_colours=self.root_colours,
            optimal_value=int(np.count_nonzero(sizes)) + history.weight_inside(steps_done),
            tied_bonds=tied,
            step=step,
            nodes=place_nodes(step, geometry, nearby, drawn),
            same_without_picks=self.same_without_picks,
        )

    def _most_nodes(self, time: int, options: ViewOptions) -> int:
        """Return how many nodes of H are drawn at most, at a step counted from 0."""
        if options.many_nodes:
            return MANY_NODES
        absorbed = int(np.count_nonzero(self.history.forest.joined_at < time))
        nodes_in_all = time + 1 - absorbed
        return FEW_NODES if nodes_in_all <= FEW_NODES else NEAR_NODES


def landing_stage(options: ViewOptions) -> Stage | None:
    """Return the stage at which a jump to another step must land, or None if any will do."""
    if (inside := page_of(options).inside) is not None:
        return inside
    return Stage.SHRINK if options.of(Prediction).predict else None


def position_on_display(position: int, options: ViewOptions, n_sites: int) -> int:
    """Return the position that a frame has when this one is asked for."""
    result = STAGES * n_sites
    page = page_of(options)
    if page.about is Subject.BOND_SET:
        return result
    if (
        page.inside is Stage.SHRINK
    ):  # this page shows a guess only at Shrink, whatever a scene names
        step, _ = step_and_stage(position, n_sites)
        return position_of(step, Stage.SHRINK)
    return min(position, result)


def run_of(
    problem: Problem,
    sample: Sample | None = None,
    progress: Progress = no_progress,
    with_other_ties: bool = False,
) -> Run:
    """Solve a problem, and also under the other tie rule if asked, to show the tied bonds."""
    sample = sample_of(problem, sample, progress)
    history = problem.solve(sample.graph, progress)
    other_ties = None
    if with_other_ties:
        other_ties = replace(problem, ties=other_rule(problem.ties)).solve(sample.graph, progress)
    same_without_picks = None
    if problem.picks:
        plain = replace(problem, picks=()).solve(sample.graph, progress)
        same_without_picks = np.array_equal(plain.labels, history.labels)
    joined_at = history.forest.joined_at
    absorbed_by_step = np.bincount(joined_at[joined_at != NEVER])
    merge_steps = np.flatnonzero(absorbed_by_step)
    sizes_of_w = absorbed_by_step[merge_steps] + 1
    return Run(
        problem=problem,
        sample=sample,
        history=history,
        other_ties=other_ties,
        root_colours=colours_of_roots(history.forest),
        merge_steps=merge_steps,
        opening=opening_position(merge_steps, sizes_of_w, sample.graph.n_sites),
        same_without_picks=same_without_picks,
    )
