"""The place on the slider's axis that is worth going to, for any lattice or graph."""

import math
from fractions import Fraction

import numpy as np

from pottsviz.analysis.axis import power_of_ten_below
from pottsviz.analysis.curves import Curves
from pottsviz.model.graph import recipe_of
from pottsviz.solver.forest import NEVER


def transition_of(curves: Curves) -> Fraction | None:
    """Return the exact critical point, or a round number just past what the sample offers instead."""
    if curves.axis.critical:
        return curves.axis.centre
    if not curves.levels.breakpoints:
        return None
    level = curves.crossing_level if recipe_of(curves.levels.graph) else None
    return _just_inside(curves, level or _richest_level(curves))


def _richest_level(curves: Curves) -> int:
    """That with the most clusters of several sites, and of those the nearest to half merged."""
    forest, clusters = curves.levels.forest, curves.levels.clusters
    alone_until = forest.joined_at.copy()
    np.minimum.at(alone_until, forest.parent, forest.joined_at)
    joined = np.cumsum(np.bincount(alone_until[alone_until != NEVER] + 1, minlength=len(clusters)))
    groups = clusters - clusters[0] + joined
    return int(np.lexsort([np.abs(clusters - clusters[0] / 2), -groups])[0])


def _just_inside(curves: Curves, level: int) -> Fraction:
    """At the breakpoint itself, the finest optimum would still be the level below."""
    start = curves.place_of(level)
    room = start / 500
    if level < len(curves.levels.breakpoints):
        room = min(room, (curves.place_of(level + 1) - start) / 2)
    step = power_of_ten_below(room)
    return (math.floor(start / step) + 1) * step
