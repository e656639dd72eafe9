"""The result for any position of the slider, from the hierarchy or from one quick solve."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.analysis.phases.curves import Curves, curves_of
from pottsviz.model.graph import scaled
from pottsviz.scene.core.colours import colours_by_size, colours_of_roots
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import Sample, differing_bonds, sample_of
from pottsviz.scene.core.timeline import STAGES
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.joining import JoiningMap, joining_map
from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.solver.history import other_rule, partition_value
from pottsviz.solver.levels import Levels
from pottsviz.solver.nested import NestedPartitions
from pottsviz.types import Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class Lookup:
    """A sample's whole hierarchy, from which the result at any scale is read without solving."""

    sample: Sample
    curves: Curves
    root_colours: Ints
    partitions: NestedPartitions

    @cached_property
    def joining(self) -> JoiningMap:
        return joining_map(self.curves)

    def frame(self, problem: Problem, options: ViewOptions, previous: Frame | None) -> Frame:
        levels, graph = self.curves.levels, self.sample.graph
        level = levels.level_at(problem.scale, problem.ties)
        other_level = levels.level_at(problem.scale, other_rule(problem.ties))
        _, roots, sizes = self.partitions.at(level)
        tied = None
        if options.tied_bonds:
            tied = np.empty(0, dtype=int)
            if other_level != level:
                tied = differing_bonds(graph, roots, levels.forest.roots_at(other_level))
        value, crossing = levels.value(level, problem.scale), self.curves.crossed_at(level)
        frame = _frame_of(
            problem, options, self.sample, levels.forest, roots, value, sizes, self.root_colours
        )
        return replace(frame, tied_bonds=tied, crossing=crossing).with_colours_from(previous)


def lookup_of(sample: Sample, progress: Progress = no_progress) -> Lookup:
    levels = Levels(sample.graph, progress)
    curves = curves_of(levels, axis_of(sample.problem.source))
    partitions = NestedPartitions(levels.forest)
    partitions.at(levels.level_at(sample.problem.scale, "coarsest"))  # here, not as a drag begins
    return Lookup(sample, curves, colours_of_roots(levels.forest), partitions)


def result_frame(
    problem: Problem, known: Sample | None, options: ViewOptions, progress: Progress
) -> Frame:
    """Solve for the result alone. That needs no history, so it can use all cores."""
    sample = sample_of(problem, known, progress)
    history = problem.result(sample.graph, progress)
    roots = history.forest.roots_at(NEVER)
    frame = _frame_of(
        problem, options, sample, history.forest, roots, partition_value(history.graph, roots)
    )
    return replace(frame, crossing=crossed_directions(frame.graph, roots))


def frame_of_labels(problem: Problem, labels: Ints, value: Fraction) -> Frame:
    """Return the result's frame for a partition that was found elsewhere."""
    _, first_sites = np.unique(labels, return_index=True)
    roots = first_sites[labels]
    joined_at = np.where(roots == np.arange(len(roots)), NEVER, 0)
    forest = MergeForest(roots.astype(np.int32), joined_at.astype(np.int32))
    return _frame_of(problem, ViewOptions(), sample_of(problem), forest, roots, value)


def _frame_of(
    problem: Problem,
    options: ViewOptions,
    sample: Sample,
    forest: MergeForest,
    roots: Ints,
    value: Fraction,
    sizes: Ints | None = None,
    colours: Ints | None = None,
) -> Frame:
    """Return the frame of a result, which has no step."""
    if sizes is None:
        sizes = np.bincount(roots, minlength=len(roots))
    return Frame(
        problem=problem,
        options=options,
        graph=scaled(sample.graph, problem.scale),
        geometry=sample.geometry,
        forest=forest,
        position=STAGES * len(roots),
        roots=roots,
        sizes=sizes,
        root_colours=colours_by_size(sizes) if colours is None else colours,
        optimal_value=value,
    )
