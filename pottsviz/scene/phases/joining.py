"""When each site joins the cluster that ends up largest: every position of the slider at once."""

import math
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.phases.curves import Curves
from pottsviz.solver.forest import NEVER
from pottsviz.types import Ints

SHADES = 64  # and one more, for the sites that never join
_TICK_STEPS = (1, 0.5, 0.1, 0.05, 0.01, 0.005, 0.001)  # of the nearest power of ten, roundest first


class JoiningMap(NamedTuple):
    """For each site, the level at which it joins the final largest cluster, and its shade."""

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


def bar_ticks(joining: JoiningMap, gap: float) -> list[tuple[float, float]]:
    """Return round values on the axis, each with its place on the colour bar, from 0 to 1.

    Of those that would be closer than the gap, the roundest is kept.
    """
    counts = np.bincount(joining.levels, minlength=len(joining.curves.slopes))[1:]
    if not counts.any():
        return []
    places, counts = joining.curves.edges[1:-1][counts > 0], counts[counts > 0]
    joined = np.concatenate([[0], np.cumsum(counts)]) / counts.sum()
    at_each_shade = places[np.searchsorted(joined[1:-1], np.linspace(0, 1, SHADES + 1))]
    ticks: list[tuple[float, float]] = []
    for value in _round_values(at_each_shade.tolist()):
        # Sites that join at exactly this value have the shade in the middle of their stretch.
        start = joined[np.searchsorted(places, value, "left")]
        end = joined[np.searchsorted(places, value, "right")]
        share = float(start + end) / 2
        if all(abs(share - taken) >= gap for _, taken in ticks):
            ticks.append((value, share))
    return sorted(ticks)


def _round_values(places: list[float]) -> list[float]:
    """Return round numbers next to these sorted places: the roundest, and then the nearest, first."""
    ranks: dict[float, tuple[int, float]] = {}
    for place in filter(None, places):
        power = 10.0 ** round(math.log10(place))
        for rank, factor in enumerate(_TICK_STEPS):
            step = factor * power
            for count in (math.floor(place / step), math.ceil(place / step)):
                value = float(f"{count * step:.6g}")
                if 0.9 * places[0] <= value <= 1.1 * places[-1]:
                    found = rank, abs(value - place)
                    ranks[value] = min(found, ranks.get(value, found))
    return sorted(ranks, key=lambda value: ranks[value])
