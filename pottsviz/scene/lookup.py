"""The result for any position of the slider, read from the hierarchy with no solve."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from pottsviz.analysis.axis import axis_of
from pottsviz.analysis.curves import Curves, curves_of
from pottsviz.model.graph import scaled
from pottsviz.scene.colours import colours_of_roots
from pottsviz.scene.frame import Frame
from pottsviz.scene.joining import JoiningMap, joining_map
from pottsviz.scene.problem import Problem
from pottsviz.scene.run import Sample, differing_bonds, sample_of
from pottsviz.scene.timeline import STAGES
from pottsviz.scene.view_options import ViewOptions
from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.solver.history import TIES
from pottsviz.solver.levels import Levels
from pottsviz.types import Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class Lookup:
    sample: Sample
    curves: Curves
    root_colours: Ints

    @cached_property
    def joining(self) -> JoiningMap:
        return joining_map(self.curves)

    def frame(self, problem: Problem, options: ViewOptions, previous: Frame | None) -> Frame:
        levels, graph = self.curves.levels, self.sample.graph
        found = {ties: levels.level_at(problem.scale, ties) for ties in TIES}
        level = found.pop(problem.ties)
        (other_level,) = found.values()
        roots = levels.forest.roots_at(level)
        tied = None
        if options.tied_bonds:
            tied = np.empty(0, dtype=int)
            if other_level != level:
                tied = differing_bonds(graph, roots, levels.forest.roots_at(other_level))
        return Frame(
            problem,
            options,
            scaled(graph, problem.scale),
            self.sample.geometry,
            levels.forest,
            STAGES * graph.n_sites,
            roots,
            np.bincount(roots, minlength=graph.n_sites),
            self.root_colours,
            levels.value(level, problem.scale),
            tied,
            self.curves.crossed_at(level),
        ).following(previous)


def lookup_of(sample: Sample, progress: Progress = no_progress) -> Lookup:
    levels = Levels(sample.graph, progress)
    curves = curves_of(levels, axis_of(sample.problem.source))
    return Lookup(sample, curves, colours_of_roots(levels.forest))


def frame_of_labels(problem: Problem, labels: Ints, value: Fraction) -> Frame:
    """Return the result's frame for a partition that was found elsewhere."""
    sample, sites = sample_of(problem), np.arange(len(labels))
    roots = np.unique(labels, return_index=True)[1][labels]
    forest = MergeForest(roots, np.where(roots == sites, NEVER, 0))
    sizes, graph = np.bincount(roots, minlength=len(sites)), scaled(sample.graph, problem.scale)
    return Frame(
        problem,
        ViewOptions(),
        graph,
        sample.geometry,
        forest,
        STAGES * len(sites),
        roots,
        sizes,
        colours_of_roots(forest),
        value,
        None,
        None,
    )
