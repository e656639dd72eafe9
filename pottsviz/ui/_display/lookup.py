"""The result for any position of the slider, read from the hierarchy with no solve."""

from dataclasses import dataclass

import numpy as np

from pottsviz._graph import scaled
from pottsviz._problem import Problem
from pottsviz._timeline import STAGES
from pottsviz._types import Ints, Progress, no_progress
from pottsviz._view_options import ViewOptions
from pottsviz.analysis._axis import axis_of
from pottsviz.analysis._curves import Curves, curves_of
from pottsviz.solver._hierarchy import Hierarchy
from pottsviz.solver._solution import TIES
from pottsviz.ui._display.colours import colours_of_roots
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._display.run import Sample, differing_bonds


@dataclass(frozen=True, eq=False)
class Lookup:
    sample: Sample
    curves: Curves
    root_colours: Ints

    def frame(self, problem: Problem, options: ViewOptions) -> Frame:
        hierarchy, graph = self.curves.hierarchy, self.sample.graph
        levels = {ties: hierarchy._level(problem.scale, ties) for ties in TIES}
        level = levels.pop(problem.ties)
        (other_level,) = levels.values()
        roots = hierarchy._forest.roots_at(level)
        tied = None
        if options.tied_bonds:
            tied = np.empty(0, dtype=int)
            if other_level != level:
                tied = differing_bonds(graph, roots, hierarchy._forest.roots_at(other_level))
        return Frame(
            problem,
            options,
            scaled(graph, problem.scale),
            self.sample.geometry,
            STAGES * graph.n_sites,
            roots,
            np.bincount(roots, minlength=graph.n_sites),
            self.root_colours,
            hierarchy._value(level, problem.scale),
            tied,
            self.curves.crossed_at(level),
        )


def lookup_of(sample: Sample, progress: Progress = no_progress) -> Lookup:
    hierarchy = Hierarchy(sample.graph, progress)
    curves = curves_of(hierarchy, axis_of(sample.problem))
    return Lookup(sample, curves, colours_of_roots(hierarchy._forest))
