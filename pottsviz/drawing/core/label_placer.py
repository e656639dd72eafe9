"""Finds room for the lines, stubs and labels of a figure, among its nodes and each other."""

import itertools
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.figure import LINE_POINTS, MIDDLE_POINT
from pottsviz.scene.lattice.curve_router import CurveRouter, RoutingRules
from pottsviz.types import Flags, Floats, Points

ALONG = np.linspace(0, 1, LINE_POINTS)  # how far along its line each point is
_RULES = RoutingRules(points=LINE_POINTS, stride=2, clear=1.5, cost_of_crowding=30)
# The heights of the bows and the S-shaped waves that a line may take.
_BOWS = (1, -1, 1.7, -1.7, 2.4, -2.4, 3.2, -3.2, 4.2, -4.2, 5.5, -5.5, 7, -7)  # in node radii
_WAVES = (0.8, -0.8, 1.6, -1.6, 2.6, -2.6)
_ANY_BEND = np.array(list(itertools.product((0, *_BOWS), _WAVES)))
_PLAIN_BENDS = np.array([(bow, 0) for bow in (0, *_BOWS)])
# A stub has 24 directions and two lengths to choose from. Long and upright ones look tidiest.
_DIRECTIONS = np.exp(2j * np.pi * np.arange(48) / 24)  # twice round, in steps of 15°
_LENGTHS = np.repeat([1, 0.65], 24)  # long on the first round, short on the second
_COST_OF_SLANT = (0, 0.5, 0.35, 0.2, 0.35, 0.5)  # at 0°, 15°, … 75° past an axis
_UNTIDY = np.resize(_COST_OF_SLANT, 48) + np.where(_LENGTHS < 1, 1.2, 0)
_ALONG_SHAFT = np.array([0.4, 1])  # where a stub is tested for room: short of halfway, and its tip


class Stub(NamedTuple):
    """A short line that leaves a node, and the centre of the box at its far end."""

    route: Points  # from the node outwards
    tile: complex | None  # None if there is no room for one


def trimmed(curve: Points, first: float, last: float) -> Points:
    """Return a curve with these lengths cut off its two ends, and its points evenly spaced."""
    lengths = np.concatenate([[0], np.abs(np.diff(curve)).cumsum()])
    shrink = min(1, 0.9 * lengths[-1] / max(first + last, 1e-9))
    first, last = shrink * first, shrink * last
    return np.interp(first + ALONG * (lengths[-1] - first - last), lengths, curve)


def beside(curve: Points, gap: float) -> Points:
    """Return the parallel curve at a gap to the left, looking from the start to the end."""
    ahead = np.concatenate([curve[1:], curve[-1:]]) - np.concatenate([curve[:1], curve[:-1]])
    return curve - 1j * gap * ahead / np.maximum(np.abs(ahead), 1e-9)


class LabelPlacer:
    """Places the lines, stubs and labels of one figure, each clear of those placed before.

    A box is given by its centre and its half size, which is half its width + i · half its height.
    """

    def __init__(self, area: QRectF, nodes: Points, radius: float) -> None:
        self._centre = complex(area.center().x(), area.center().y())
        self._half = complex(area.width(), area.height()) / 2
        self.router, self._radius = CurveRouter(nodes, radius, _RULES), radius
        self._box_centres, self._box_halves = nodes, np.full(len(nodes), 1.1 * radius * (1 + 1j))
        # A row for each line, with every second of its points.
        self._line_points = np.empty((0, LINE_POINTS // 2 + 1), complex)

    def _outside(self, places: Points, half: complex) -> Flags:
        """For each place, whether a box there would stick out of the area."""
        apart, room = places - self._centre, self._half - half
        return (np.abs(apart.real) > room.real) | (np.abs(apart.imag) > room.imag)

    def _taken(self, places: Points, half: complex) -> Flags:
        """For each place, whether a box there would overlap another or stick out of the area."""
        hits = _within(places[..., None] - self._box_centres, self._box_halves + half)
        return hits.any(axis=-1) | self._outside(places, half)

    def _points_near(self, place: complex, reach: float, but: Points | None = None) -> Points:
        """Return the points within reach of a place, of all lines but the one given."""
        points = self._line_points
        if but is not None:
            # Lines may share an end, so the next point that is kept tells them apart.
            kept = but[::2]
            points = points[points[:, 1] != kept[1]]
        return points[np.abs(points - place) < reach]

    def _add_line(self, line: Points) -> Points:
        self._line_points = np.concatenate([self._line_points, line[None, ::2]])
        return line

    def take(self, place: complex, half: complex) -> None:
        """Keep what is placed later out of this box."""
        self._box_centres = np.concatenate([self._box_centres, [place]])
        self._box_halves = np.concatenate([self._box_halves, [half]])

    def route(self, start: complex, end: complex, side: complex = 0) -> Points:
        """Add and return a line from the rim of one node to that of another, around the other nodes.

        If it has to bend, it prefers to bow in the direction `side`.
        """
        move, rim = end - start, self._radius + 1
        if abs(move) < 1e-6:  # a very small view can put two nodes at one place
            return self._add_line(start + ALONG * move)
        middles = self._line_points[:, MIDDLE_POINT // 2]
        meets_a_middle = (np.abs(middles - start - move / 2) < self._radius).any()
        if not (meets_a_middle or self.router.passes_a_node(start, end)):
            share = min(0.45, rim / abs(move))
            return self._add_line(start + (share + ALONG * (1 - 2 * share)) * move)

        def extra_cost(curves: Points, bends: Floats) -> Floats:
            leaves_area = self._outside(curves, 0.3 * self._radius * (1 + 1j)).any(axis=1)
            # Lines with nearby middles would want the same place for their labels.
            near_middles = np.abs(curves[:, MIDDLE_POINT, None] - middles) < self._radius
            bows_wrong_way = bends[:, 0] * (1j * move * side.conjugate()).real < 0
            costs: Floats = 3 * leaves_area + 0.4 * near_middles.sum(axis=1) + 2 * bows_wrong_way
            return costs

        curve = self.router.route(start, end, (_PLAIN_BENDS, _ANY_BEND), extra_cost)
        return self._add_line(trimmed(curve, rim, rim))

    def stub(self, node: complex, length: float, half: complex) -> Stub:
        """Add and return a stub from a node, in its freest direction, to a box of this half size."""
        start, lengths = self._radius + 1, length * _LENGTHS
        to_edge = 1 / np.maximum(
            np.abs(_DIRECTIONS.real) / half.real, np.abs(_DIRECTIONS.imag) / half.imag
        )
        tiles = node + _DIRECTIONS * (start + lengths + to_edge)
        shafts = node + _DIRECTIONS[:, None] * (start + lengths[:, None] * _ALONG_SHAFT)
        reach = start + length + 2 * abs(half) + self._radius
        boxes = self._box_centres[
            (np.abs(self._box_centres - node) < reach + self._radius) & (self._box_centres != node)
        ]
        near = np.concatenate([self._points_near(node, reach), boxes])
        to_lines = np.abs(shafts[..., None] - near).min(axis=(1, 2), initial=self._radius)
        elbow_room = np.abs(tiles[:, None] - near).min(axis=1, initial=np.inf) - abs(half)
        blocked = self._taken(tiles, half + 1 + 1j)
        costs = _UNTIDY.copy()
        costs[blocked] += 8
        costs[self._taken(shafts, 0).any(axis=1)] += 20  # the shaft runs into something
        costs[_within(tiles[:, None] - near, half + 3 + 3j).any(axis=1)] += (
            4  # a line under the tile
        )
        costs += 5 * (1 - to_lines / self._radius) + 1.2 * np.maximum(
            1 - elbow_room / (2 * self._radius), 0
        )
        best = costs.argmin()
        route = self._add_line(node + _DIRECTIONS[best] * (start + ALONG * lengths[best]))
        if blocked[best]:
            return Stub(route, None)
        self.take(tiles[best], half)
        return Stub(route, complex(tiles[best]))

    def label(self, places: Points, half: complex, line: Points | None = None) -> complex | None:
        """Reserve and return a place for a label of this half size, or None if no place is free.

        Of the free places, it takes the first that is least crossed by lines other than its own
        `line`.
        """
        places = places[~self._taken(places, half)]
        if len(places) == 0:
            return None
        near = self._points_near(places[0], np.abs(places - places[0]).max() + 2 * abs(half), line)
        place = places[_within(places[:, None] - near, half + 3 + 3j).sum(axis=1).argmin()]
        self.take(place, half)
        return complex(place)


def _within(moves: Points, half: Points | complex) -> Flags:
    """For each move from the centre of a box, whether it stays inside."""
    return (np.abs(moves.real) < half.real) & (np.abs(moves.imag) < half.imag)
