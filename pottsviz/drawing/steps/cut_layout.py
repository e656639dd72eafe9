"""Where the nodes stand once the two sides of a cut have moved apart.

The ends of the cut's arcs stand in two columns that face each other across the line, so that
nothing is in the way of those arcs. While the student chooses W, each node instead has a fixed
place, its seat, on each side. Nodes for which there is no room are merged into one, the rest.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.scene.steps.drawn_arcs import (
    REST,
    REST_OF_W,
    SINK,
    SOURCE,
    Capacities,
    crossing,
    grouped_arcs,
)
from pottsviz.solver.network import Network
from pottsviz.types import Flags, Floats, Ints

_LEFT, _LINE, _RIGHT = 0.2, 0.41, 0.62  # in shares of the width
_ROW, _WIDEST_ROW, _COLUMN = 2.35, 6.0, 3.7  # in radii
# In shares of the width: the inner columns of seats, the line, and the way to an outer column.
_SEATS_LEFT, _SEATS_LINE, _SEATS_RIGHT, _STAGGER = 0.36, 0.52, 0.69, 0.16
_LANE = 1.25  # radii between rows of seats that alternate
_ROW_WITH_PIPE = 4.0  # radii between rows of one column, if an arc is to show between them


class Sides(NamedTuple):
    """The places of the nodes on the two sides of a cut, and of the line between them."""

    places: dict[int, complex]
    group_of: Ints  # for each node of H, itself or the rest that it has joined
    columns: tuple[float, float]  # the x of the left one and of the right one
    line: float  # its x


def spread(wanted: Floats, gap: float, low: float, high: float) -> Floats:
    """Move increasing values as little as it takes for them to be a gap apart, within bounds."""
    from scipy.optimize import isotonic_regression

    steps = gap * np.arange(len(wanted), dtype=np.float64)
    if len(wanted) == 0:
        return steps
    return isotonic_regression(wanted - steps).x.clip(low, high - steps[-1]) + steps


def part_sides(
    network: Network, side: Flags, heights: Floats, area: QRectF, radius: float
) -> Sides:
    """Place the nodes for which side is true left of the line, and the others right of it.

    The heights are those of the drawn nodes on the lattice, which come nearest to u first.
    """
    top, bottom = area.top() + 1.3 * radius, area.bottom() - 1.3 * radius
    rows = max(3, int((bottom - top) / (_ROW * radius)) + 1)
    node_rows = rows - 2  # each column keeps a row for s or t, and one for a rest
    left_x, right_x = (area.left() + share * area.width() for share in (_LEFT, _RIGHT))
    back_room = area.right() - 2.2 * radius - right_x

    nodes = np.arange(len(side))
    group_of = np.where(nodes < len(heights), nodes, np.where(side, REST_OF_W, REST))
    group_of[np.flatnonzero(side)[node_rows:]] = REST_OF_W
    arcs = grouped_arcs(network, group_of)
    facing = sorted({head for _, head in crossing(arcs, side) if head >= 0})
    group_of[facing[node_rows:]] = REST
    others = [node for node in range(len(heights)) if not side[node] and node not in facing]
    layers = _layers(
        facing[:node_rows], others, arcs, node_rows, int(back_room / (_COLUMN * radius))
    )
    group_of[list(set(others).difference(*layers))] = REST
    if len(facing) > node_rows or len(others) > sum(map(len, layers)):
        arcs = grouped_arcs(network, group_of)

    cut = crossing(arcs, side)
    tails, heads = {tail for tail, _ in cut}, {head for _, head in cut}
    left = sorted(group_of[side & (group_of >= 0)].tolist(), key=heights.__getitem__)
    right = sorted(facing[:node_rows], key=heights.__getitem__)
    if SOURCE in tails:
        left.insert(0, SOURCE)
    if (group_of == REST_OF_W).any():
        left.append(REST_OF_W)
    if REST in heads or network.beyond is not None or (group_of == REST).any():
        right.insert(0, REST)
    right.append(SINK)
    left, right = _untangled(left, right, cut)

    def column(members: Sequence[int], x: float) -> dict[int, complex]:
        pitch = min((bottom - top) / max(len(members) - 1, 1), _WIDEST_ROW * radius)
        first = (top + bottom - pitch * (len(members) - 1)) / 2
        return {node: complex(x, first + row * pitch) for row, node in enumerate(members)}

    places = column(left, left_x) | column(right, right_x)
    places[SOURCE] = complex(
        area.left() + 1.8 * radius, places.get(SOURCE, 0.5j * (top + bottom)).imag
    )
    lowest = max(places[SINK].imag, top + _ROW * radius * max(map(len, layers), default=0))
    places[SINK] = complex(right_x + 1.5 * radius, lowest)
    for depth, layer in enumerate(layers, 1):
        x = right_x + depth * min(back_room / len(layers), 6 * radius)
        wanted = {
            node: _mean(
                [places[other].imag for other in places if other >= 0 and (other, node) in arcs],
                (top + lowest) / 2,
            )
            for node in layer
        }
        order = sorted(layer, key=lambda node: (wanted[node], heights[node]))
        floor = lowest - _ROW * radius
        gap = min(3.4 * radius, (floor - top) / max(len(layer) - 1, 1))
        ys = spread(np.array([wanted[node] for node in order]), gap, top, floor)
        places |= {node: complex(x, y) for node, y in zip(order, ys, strict=True)}
    return Sides(places, group_of, (left_x, right_x), area.left() + _LINE * area.width())


def seated_sides(
    network: Network, side: Flags, heights: Floats, area: QRectF, radius: float
) -> Sides:
    """Return a layout in which each node has its own row, so that it can change sides alone.

    Where rows are too close for one column, they alternate between two, and arcs reach the outer
    one between the nodes of the inner. The first row is for s and the rest, and the last for t.
    """
    top, bottom = area.top() + 1.3 * radius, area.bottom() - 1.3 * radius
    most_gaps = max(2, int((bottom - top) / (_LANE * radius)) // 2 * 2)
    seated = min(len(heights), most_gaps - 1)
    gaps, stagger = seated + 1, 0.0
    if gaps * _ROW_WITH_PIPE * radius > bottom - top:
        gaps += gaps % 2  # with an even count, the first and last rows share a column
        stagger = _STAGGER * area.width()
    pitch = min((bottom - top) / gaps, _WIDEST_ROW * radius)
    first = (top + bottom - pitch * gaps) / 2
    left_x, right_x = (area.left() + share * area.width() for share in (_SEATS_LEFT, _SEATS_RIGHT))

    def seat(row: int, with_s: bool) -> complex:
        x = left_x - stagger if with_s else right_x
        return complex(x if row % 2 else x + stagger, first + row * pitch)

    nodes = np.arange(len(side))
    group_of = np.where(nodes < seated, nodes, np.where(side, REST_OF_W, REST))
    order = sorted(range(seated), key=heights.__getitem__)
    places = {node: seat(row, side[node]) for row, node in enumerate(order, 1)}
    places[SOURCE] = complex(area.left() + 1.8 * radius, first)
    places[SINK] = complex(area.right() - 1.8 * radius, first + gaps * pitch)
    if network.beyond is not None or seated < len(side):
        places[REST] = seat(0, with_s=False)
    if (group_of == REST_OF_W).any():
        places[REST_OF_W] = seat(gaps, with_s=True)
    return Sides(places, group_of, (left_x, right_x), area.left() + _SEATS_LINE * area.width())


def _mean(values: Sequence[float], default: float) -> float:
    return sum(values) / len(values) if values else default


def _layers(
    first: list[int], others: list[int], arcs: Capacities, most: int, depth: int
) -> list[list[int]]:
    """Return as many other nodes as fit in columns behind `first`, by their distance from it.

    There are up to `depth` columns of at most `most` nodes each. `first` is not among them.
    """
    layers, waiting = [first], others
    while waiting and len(layers) <= depth:
        near = [node for node in waiting if any((other, node) in arcs for other in layers[-1])]
        far = [node for node in waiting if node not in near]
        layers_left = depth + 1 - len(layers)
        share = math.ceil(len(waiting) / layers_left)  # so that none are left over
        count = min(most, max(len(near), share))
        layer = (near + far)[:count]
        layers.append(layer)
        waiting = [node for node in waiting if node not in layer]
    return layers[1:]


def _untangled(left: list[int], right: list[int], cut: Capacities) -> tuple[list[int], list[int]]:
    """Sort each column by the mean row of its partners. s, t and the rests stay at the ends."""

    def by_partners(column: list[int], other: list[int]) -> list[int]:
        def row(node: int) -> float:
            partners = [
                place
                for place, each in enumerate(other)
                if (node, each) in cut or (each, node) in cut
            ]
            return _mean(partners, column.index(node) * len(other) / len(column))

        movable = iter(sorted((node for node in column if node >= 0), key=row))
        return [next(movable) if node >= 0 else node for node in column]

    for _ in range(2):
        left = by_partners(left, right)
        right = by_partners(right, left)
    return left, right
