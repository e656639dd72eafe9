"""Finds curves that join two nodes and keep clear of the other nodes.

It bends both the bonds of a small graph and the arcs in the figures of H and N(H, w). Points are
complex numbers, x + iy.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pottsviz.types import Floats, Points

_COST_OF_BEND = (0.1, 0.3)  # for each radius of bow, and for each radius of wave
_GOOD_ENOUGH = 2  # below this cost, no further set of bends is tried


def distances(curves: Points, places: Points) -> Floats:
    """Return how near each curve comes to each place."""
    starts, moves = curves[..., :-1, None], (curves[..., 1:] - curves[..., :-1])[..., None]
    along = ((places - starts) / np.where(moves == 0, 1e-9, moves)).real.clip(0, 1)
    return np.abs(starts + along * moves - places).min(axis=-2)


class RoutingRules(NamedTuple):
    """How finely curves are sampled, and how strictly they avoid nodes."""

    points: int  # on each curve
    stride: int  # only every so many points are tested against the nodes, for speed
    clear: float  # the wanted distance from a curve to the centre of another node, in radii
    cost_of_crowding: float  # multiplies the square of the radii by which a curve is too near


class CurveRouter:
    """Chooses among bent curves between two of a set of nodes, which all have one radius.

    A bend is a pair (bow, wave): the heights of an arch and of an S-shaped wave, in radii. Their
    sum moves the straight line sideways, towards i · (end − start) where it is positive.
    """

    def __init__(self, nodes: Points, radius: float, rules: RoutingRules) -> None:
        self._nodes, self._radius, self._rules = nodes, radius, rules
        self._along = along = np.linspace(0, 1, rules.points)
        # The bow and the wave, each scaled to a height of 1.
        self._shapes = [4 * along * (1 - along), 10.4 * along * (1 - along) * (1 - 2 * along)]

    def clearance(self, curves: Points) -> Floats:
        """Return how near each curve comes to a node that it does not end at, in radii.

        All the curves must have the same two ends. The result is capped at the rules' `clear`.
        """
        ends = curves.reshape(-1, curves.shape[-1])[0, [0, -1]]
        others = self._nodes[np.abs(self._nodes - ends[:, None]).min(axis=0) > 1e-6]
        cap = self._rules.clear * self._radius
        return distances(curves, others).min(axis=-1, initial=cap) / self._radius

    def passes_a_node(self, start: complex, end: complex) -> bool:
        """Whether the straight line between two nodes comes too near a third."""
        move = end - start
        relative = (self._nodes - start) / move
        gaps = np.abs(relative - relative.real.clip(0, 1)) * abs(move)
        return bool(np.count_nonzero(gaps < self._rules.clear * self._radius) > 2)

    def route(
        self,
        start: complex,
        end: complex,
        bend_sets: Sequence[Floats],
        extra_cost: Callable[[Points, Floats], Floats],
        rank: int = 0,
    ) -> Points:
        """Return the cheapest curve from start to end, or the next cheapest for rank 1, and so on.

        A curve costs more the nearer it comes to other nodes and the more it bends. `extra_cost`
        gets the candidate curves and their bends, and returns what the caller adds for each. The
        sets of bends are tried in turn, until one has a curve that is good enough.
        """
        rules, move = self._rules, end - start
        across, least = 1j * self._radius * move / abs(move), np.inf
        for bends in bend_sets:
            curves = start + self._along * move + (bends @ self._shapes) * across
            too_near = rules.clear - self.clearance(curves[:, :: rules.stride])
            costs = rules.cost_of_crowding * too_near**2 + np.abs(bends) @ _COST_OF_BEND
            costs += extra_cost(curves, bends)
            # Rounded, so that of two equal curves the earlier wins, whatever the rounding errors.
            chosen = np.argsort(costs.round(9), kind="stable")[rank % len(costs)]
            if costs[chosen] < least:
                best: Points = curves[chosen]
                least = costs[chosen]
            if least < _GOOD_ENOUGH:
                break
        return best
