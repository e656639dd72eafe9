"""When each site joins the cluster that ends up largest: every position of the slider at once."""

from typing import NamedTuple

import numpy as np

from pottsviz.analysis.curves import Curves
from pottsviz.solver.forest import NEVER
from pottsviz.types import Ints

SHADES = 64  # and one more, for the sites that never join


class JoiningMap(NamedTuple):
    curves: Curves
    levels: Ints  # for each site, the first level at which it belongs; 0 if it never does
    shades: Ints
    shade_of_level: Ints  # by the share of sites that joined earlier, so that no shade is wasted


def joining_map(curves: Curves) -> JoiningMap:
    forest, n_levels = curves.levels.forest, len(curves.slopes)
    winner = np.bincount(forest.roots_at(NEVER)).argmax()
    # A site joins when the last of its ancestors before the winner does.
    branch = np.where(forest.parent == winner, np.arange(len(forest.parent)), forest.parent)
    while not np.array_equal(higher := branch[branch], branch):
        branch = higher
    times = forest.joined_at[branch]
    times[winner] = times.min()
    levels = np.where(times == NEVER, -1, times) + 1
    counts = np.bincount(levels, minlength=n_levels)
    counts[0] = 0
    middles = (np.cumsum(counts) - counts / 2) / max(counts.sum(), 1)
    shade_of_level = np.minimum(middles * SHADES, SHADES - 1).astype(np.uint8)
    return JoiningMap(
        curves,
        levels,
        np.where(levels > 0, shade_of_level[levels], SHADES).astype(np.uint8),
        shade_of_level,
    )
