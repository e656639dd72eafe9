"""A cut: two sides, one line between them, and the capacities on that line adding up below."""

import itertools
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.board import ALONG, Board, trimmed
from pottsviz.drawing.figure import Ground, Label, Layer, Line, Node
from pottsviz.drawing.marker import marker_look
from pottsviz.drawing.pictures.cut_layout import LINE, Sides, part_sides, spread
from pottsviz.drawing.pictures.node_figure import NodeFigure, half_of
from pottsviz.drawing.pictures.wiring import INFINITE, arc_key
from pottsviz.model.weights import with_equals
from pottsviz.scene.excerpt import REST, SINK, SOURCE, crossing
from pottsviz.scene.focus import arc_focus, identity_focus, term_focus
from pottsviz.scene.nodes import FEW_NODES
from pottsviz.scene.pages.steps import is_guessing
from pottsviz.solver.network import Arc
from pottsviz.types import Flags, Floats, Points

_TERM = 1.2  # the height of a term on the line, in units
_DIGITS = 10
_FADED = 0.38
_NODE_SCALES = (1, 0.87, 0.75)  # to try in turn: smaller nodes are better than missing ones
_DOWN_THEN_ACROSS = (1e-3, 1)  # weights on (x, y): by height, and in one row from the left
_DOWN_RIGHT = 0.8 + 0.6j  # the direction of the short arrows that stand for arcs to t
# Four control points, times this, give the points of their cubic curve.
_BEZIER = np.array(
    [(1 - ALONG) ** 3, 3 * ALONG * (1 - ALONG) ** 2, 3 * ALONG**2 * (1 - ALONG), ALONG**3]
)


class _Term(NamedTuple):
    arcs: list[Arc]  # several, where the line has no room for each
    y: float

    @property
    def capacity(self) -> Fraction:
        return sum((arc.capacity or Fraction(0) for arc in self.arcs), Fraction(0))


def add_cut(figure: NodeFigure, side: Flags) -> None:
    """Draw the cut round the nodes for which side is true, which are those that go with s."""
    figure.unit = min(figure.unit, figure.area.height() / 17, figure.area.width() / 30)
    unit = figure.unit
    heights = figure.nodes.places[: min(figure.nodes.drawn, FEW_NODES)] @ _DOWN_THEN_ACROSS
    for footer_rows in range(2, 9):  # a longer sum leaves less room, and so has fewer terms
        room = figure.area.adjusted(0, 1.5 * unit, 0, -figure.footer_height(footer_rows))
        node_scale, sides = _fitted_sides(figure, side, heights, room)
        terms = _terms(sides, side, room, _TERM * unit)
        rows = _sum(figure, terms, side)
        if len(rows) <= footer_rows:
            break
    figure.node_scale = node_scale
    x = room.left() + LINE * room.width()
    _add_ground(figure, room, x)
    figure.add_footer("sum", rows)
    nodes = {node: figure.add_node(node, place) for node, place in sides.places.items()}
    ends_of_wide_tiles = [
        mark.points + sign * (mark.stretch - 1) * mark.size
        for mark in nodes.values()
        if mark.stretch > 1
        for sign in (-1, 1)
    ]
    board = Board(
        room, np.concatenate([list(sides.places.values()), *ends_of_wide_tiles]), figure.radius
    )
    for term in terms:
        gate = complex(x, term.y)
        for arc in term.arcs:
            _add_crossing(
                figure, board, arc, gate, [nodes[arc.tail], nodes[arc.head]], sides.columns
            )
        label = _term_label(figure, term)
        figure.marks[arc_key(figure, term.arcs[0], "label")] = label.but(
            points=np.array([gate]), backing=figure.theme.paper
        )
    for mark in figure.marks.values():
        if isinstance(mark, Label):
            board.take(mark.points[0], half_of(mark))
    _add_uncut(figure, board, sides, x)
    _add_vanished_tiles(figure, sides)


def _fitted_sides(
    figure: NodeFigure, side: Flags, heights: Floats, room: QRectF
) -> tuple[float, Sides]:
    """Return the largest scale at which every node has a place, or else the least, and its layout."""
    for scale in _NODE_SCALES:
        sides = part_sides(figure.frame.network, side, heights, room, figure.radius_at(scale))
        if all(node in sides.places for node in range(len(heights))):
            break
    return scale, sides


def _cost_of_joining(upper: list[Arc], lower: list[Arc]) -> int:
    """Short groups share a term first, and of those the ones that start at the same node."""
    cost = len(upper) + len(lower)
    return cost if upper[0].tail == lower[0].tail else cost + 1


def _terms(sides: Sides, side: Flags, room: QRectF, pitch: float) -> list[_Term]:
    """Give each arc of the cut a place on the line, near where it would cross if it ran straight."""

    def height(arc: Arc) -> float:
        return 0.52 * sides.places[arc.tail].imag + 0.48 * sides.places[arc.head].imag

    arcs = [Arc(*ends, capacity) for ends, capacity in crossing(sides.arcs, side).items()]
    groups = [[arc] for arc in sorted(arcs, key=height)]
    while len(groups) > max(1, room.height() // pitch):
        costs = [_cost_of_joining(upper, lower) for upper, lower in itertools.pairwise(groups)]
        first = int(np.argmin(costs))
        groups[first : first + 2] = [groups[first] + groups[first + 1]]
    gap = min(1.5 * pitch, room.height() / max(len(groups), 1))
    wanted = np.array([np.mean([height(arc) for arc in group]) for group in groups])
    ys = spread(wanted, gap, room.top() + gap / 2, room.bottom() - gap / 2)
    return [_Term(group, y) for group, y in zip(groups, ys.tolist(), strict=True)]


def _term_label(figure: NodeFigure, term: _Term) -> Label:
    own = arc_key(figure, term.arcs[0], "label")
    return figure.label(
        figure.frame.number(term.capacity, _DIGITS),
        figure.theme.cut,
        0.95,
        bold=True,
        focus=partial(term_focus, arcs=term.arcs),
        lights=(own, ("sum", own), *(arc_key(figure, arc) for arc in term.arcs)),
    )


def _sum(figure: NodeFigure, terms: Sequence[_Term], side: Flags) -> list[list[Label]]:
    """Return the rows of the footer: the terms added up, and then b(W) + K + 1."""
    frame, network = figure.frame, figure.frame.network
    red = partial(figure.label, colour=figure.theme.cut, scale=0.95)
    plain = partial(figure.label, colour=figure.theme.ink, scale=0.95)
    labels = [_term_label(figure, term) for term in terms]
    capacity = sum((term.capacity for term in terms), Fraction(0))
    total = frame.number(capacity, _DIGITS + 2)
    b = frame.number(network.shrunk.b(side), _DIGITS + 2)
    offset = frame.number(network.offset, _DIGITS + 2)
    phrases = [
        [red(f"{'your' if is_guessing(frame) else 'minimum'} cut =", bold=True), *labels[:1]]
    ]
    phrases += [[red("+"), label] for label in labels[1:]]
    if len(labels) != 1:
        phrases += [[red(with_equals(total) if labels else total, bold=True)]]
    identity = [
        [plain("b(W) + K + 1 =")],
        [plain(f"{b} + {offset} + 1", focus=partial(identity_focus, side=side))],
        [plain(with_equals(total), bold=True)],
    ]
    return figure.rows_of(phrases) + figure.rows_of(identity)


def _add_ground(figure: NodeFigure, room: QRectF, x: float) -> None:
    """Tint the side of s, draw the cut's line at x, and write a title over each side."""
    theme, top, guess = figure.theme, figure.area.top(), is_guessing(figure.frame)
    fill = theme.tint(marker_look(theme, guess)[0], 0.7)
    figure.marks["side of s"] = Ground(
        points=np.array([0.3 * figure.unit + 1j * top, x + 1j * room.bottom()]), colour=fill
    )
    figure.marks["line"] = Line(
        points=x + 1j * (top + ALONG * (room.bottom() - top)),
        colour=theme.cut,
        size=0.17 * figure.unit,
        dashed=True,
        layer=Layer.FAINT,
    )
    for text, edge, sign in (
        ("side of s: your W" if guess else "side of s: W", 0, 1),
        ("side of t (↘ goes to t)", room.right(), -1),
    ):
        label = figure.label(text, theme.ink, 0.9, bold=True)
        place = complex(
            edge + sign * (0.7 * figure.unit + label.width / 2), top + 0.8 * figure.unit
        )
        figure.marks["title", sign] = label.but(points=np.array([place]))


def _add_crossing(
    figure: NodeFigure,
    board: Board,
    arc: Arc,
    gate: complex,
    ends: list[Node],
    columns: tuple[float, float],
) -> None:
    """Draw an arc of the cut from its tail, through its gate on the line, to its head."""
    before, after = (
        _from_gate(board, gate, end, column) for end, column in zip(ends, columns, strict=True)
    )
    width = figure.thickness(arc.capacity) + 0.5
    rims = [_rim(end) for end in ends]
    figure.marks[arc_key(figure, arc)] = Line(
        points=trimmed(np.concatenate([before[::-1], after[1:]]), *rims),
        colour=figure.theme.cut,
        size=width,
        head=0.45 * figure.unit + width,
        layer=Layer.LEADING,
        focus=partial(arc_focus, arc=arc),
        lights=(
            arc_key(figure, arc),
            arc_key(figure, arc, "label"),
            ("sum", arc_key(figure, arc, "label")),
        ),
    )


def _rim(node: Node) -> float:
    """Return how far from a node's middle an arc stops. Corners need more room than a disc."""
    radii = node.stretch if node.shape == "disc" else node.stretch + 0.25
    return node.size * radii + 1


def _from_gate(board: Board, gate: complex, end: Node, column: float) -> Points:
    """Leave the line at right angles, and reach a node as directly as its neighbours allow."""
    place = complex(end.points[0])
    move = place - gate
    slopes = (0.4, 0.2, 0) if end.stretch == 1 else ()  # a wide tile is always met level
    for slope in slopes:
        leaving = gate + 0.35 * move.real
        arriving = place - 0.4 * move.real - 1j * slope * move.imag
        curve = np.array([gate, leaving, arriving, place]) @ _BEZIER
        if board.clearance(curve) > 1.4:
            return curve
    # Or else be level with it before its column, where nothing else stands in its row.
    level = complex(column - np.sign(move.real) * end.size * (end.stretch + 1), place.imag)
    half = (level - gate).real / 2
    return np.append(np.array([gate, gate + half, level - half, level]) @ _BEZIER, place)


def _add_uncut(figure: NodeFigure, board: Board, sides: Sides, x: float) -> None:
    """Add the arcs that stay on one side, faintly."""
    theme, places, unit = figure.theme, sides.places, figure.unit
    arcs = [INFINITE, *(Arc(*ends, capacity) for ends, capacity in sides.arcs.items())]
    for arc in arcs:
        tail, head, capacity = arc
        on_left = places[tail].real < x
        crosses = on_left != (places[head].real < x)
        touches_a_rest = min(tail, head) <= REST
        drawn_with_its_twin = 0 <= head < tail
        if crosses or touches_a_rest or drawn_with_its_twin:
            continue
        width = figure.thickness(capacity)
        line = Line(
            points=ALONG + 0j,
            colour=theme.bond,
            size=width,
            opacity=_FADED,
            layer=Layer.FAINT,
            focus=partial(arc_focus, arc=arc),
        )
        if head == SINK:
            route = places[tail] + (figure.radius + 1 + 0.85 * unit * ALONG) * _DOWN_RIGHT
            line = line.but(
                points=route, colour=theme.accent, size=0.12 * unit, head=0.42 * unit, opacity=0.65
            )
        elif tail == SOURCE:
            route = board.route(places[tail], places[head])
            line = line.but(
                points=trimmed(route, 0.2 * unit, 0.2 * unit),
                colour=theme.source,
                head=0.45 * unit + width,
            )
        else:
            line = line.but(
                points=board.route(places[tail], places[head], -1 if on_left else 1),
                opacity=0.6 * _FADED,
            )
            figure.marks[figure.key("arc", head, tail)] = line.but(points=line.points[::-1])
        if capacity is None:
            line = line.but(opacity=1)
        if tail == SOURCE:
            text = "∞" if capacity is None else figure.frame.number(capacity, 6)
            label = figure.label(text, theme.source, 0.8 if capacity else 1.2)
            figure.put(
                arc_key(figure, arc, "label"),
                label,
                board,
                figure.places_beside(label, line.points),
                route,
            )
        figure.marks[arc_key(figure, arc)] = line


def _add_vanished_tiles(figure: NodeFigure, sides: Sides) -> None:
    """Give the little s or t of each stub somewhere to go: it stays on its arc as it fades."""
    for arc in (INFINITE, *(Arc(*ends, capacity) for ends, capacity in sides.arcs.items())):
        line = figure.marks.get(arc_key(figure, arc))
        if line and (arc.tail == SOURCE or arc.head == SINK):
            if arc.tail == SOURCE:
                terminal, place = SOURCE, line.points[0]
            else:
                terminal, place = SINK, line.points[-1]
            tile = figure.marks[figure.key("node", terminal)]
            figure.marks[arc_key(figure, arc, "tile")] = tile.but(
                points=np.array([place]),
                size=0.5 * figure.unit,
                opacity=0,
                focus=None,
            )
