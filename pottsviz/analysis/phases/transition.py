"""The place on the slider's axis that is worth going to, for any lattice or graph."""

import math
from fractions import Fraction

import numpy as np

from pottsviz.analysis.phases.axis import power_of_ten_below
from pottsviz.analysis.phases.curves import Curves
from pottsviz.model.graph import recipe_of
from pottsviz.solver.forest import NEVER

_LEAST_SHARES = 500  # however small the lattice, the place is found to within one in so many


def transition_of(curves: Curves) -> Fraction | None:
    """Return the exact critical point, or a round number just past what the sample offers instead."""
    if curves.axis.critical:
        return curves.axis.centre
    if not curves.levels.breakpoints:
        return None
    recipe = recipe_of(curves.levels.graph)
    if recipe and curves.crossing_level:
        # A lattice goes on crossing, and changes little within a share of 1/L of the place.
        start = curves.place_of(curves.crossing_level)
        return _roundest_past(start, start / max(2 * recipe.size, _LEAST_SHARES))
    return _just_inside(curves, _richest_level(curves))


def _richest_level(curves: Curves) -> int:
    """Return the level with the most clusters of several sites; of equals, the nearest to half merged."""
    forest, clusters = curves.levels.forest, curves.levels.clusters
    alone_until = forest.joined_at.copy()
    np.minimum.at(alone_until, forest.parent, forest.joined_at)
    joined = np.cumsum(np.bincount(alone_until[alone_until != NEVER] + 1, minlength=len(clusters)))
    groups = clusters - clusters[0] + joined
    return int(np.lexsort([np.abs(clusters - clusters[0] / 2), -groups])[0])


def _just_inside(curves: Curves, level: int) -> Fraction:
    """Return a place just past the start of a level.

    At the breakpoint itself, the finest optimum would still be the level below.
    """
    start = curves.place_of(level)
    room = start / 50
    if level < len(curves.levels.breakpoints):
        room = min(room, (curves.place_of(level + 1) - start) / 2)
    return _roundest_past(start, room)


def _roundest_past(start: Fraction, room: Fraction) -> Fraction:
    step = power_of_ten_below(room)
    return (math.floor(start / step) + 1) * step
