"""The picture of a cut: its two sides, the line between them, and the sum of the arcs that cross it."""

import itertools
import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.figure import Ground, Label, Layer, Line, Node
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer, trimmed
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.core.w_outline import marker_look
from pottsviz.drawing.steps.arc_routes import INFINITE, arc_key
from pottsviz.drawing.steps.cut_layout import Sides, part_sides, seated_sides, spread
from pottsviz.drawing.steps.cut_sum import (
    FIXED,
    FIXED_ARC,
    FIXED_LABEL,
    CutTerm,
    fixed_label,
    sum_rows,
    term_label,
)
from pottsviz.drawing.steps.node_figure import NodeFigure, half_of
from pottsviz.drawing.steps.source_labels import add_supply_labels
from pottsviz.scene.core.nodes import FEW_NODES
from pottsviz.scene.hover import term_hover
from pottsviz.scene.steps.drawn_arcs import REST, SINK, SOURCE, Capacities, crossing, grouped_arcs
from pottsviz.scene.steps.fixed_part import FixedPart, fixed_part
from pottsviz.scene.steps.page import is_guessing
from pottsviz.solver.network import Arc
from pottsviz.types import Flags, Points

_TERM = 1.2  # the height of a term on the line, in units
_MOST_TERMS = 100
_STEADY_SUM = 70  # units of width that are kept for the terms while the student chooses W
_FADED = 0.38
_FEW_PLACES = 9  # up to so many, with s and t, the arcs within a side need not fade much
_NODE_SCALES = (1, 0.87, 0.75)  # to try in turn: smaller nodes are better than missing ones
_DOWN_THEN_ACROSS = (1e-3, 1)  # weights on (x, y): by height, and in one row from the left
_DOWN_RIGHT = 0.8 + 0.6j  # the direction of the short arrows that stand for arcs to t
# Four control points, times this, give the points of their cubic curve.
_BEZIER = np.array(
    [(1 - ALONG) ** 3, 3 * ALONG * (1 - ALONG) ** 2, 3 * ALONG**2 * (1 - ALONG), ALONG**3]
)


class _Cut(NamedTuple):
    """The layout of a cut: its nodes, arcs, terms and footer."""

    sides: Sides
    node_scale: float
    arcs: Capacities  # between the drawn nodes, less what is in the fixed part
    folded: Capacities  # how much of each arc is in the fixed part
    terms: list[CutTerm]
    footer: list[list[Label]]


def add_cut(figure: NodeFigure, side: Flags, like_the_bill: bool = False) -> None:
    """Draw the cut round the nodes for which side is true, which are those that go with s.

    The arcs that cross are red, unless they are to be coloured like the lines of the bill.
    """
    figure.unit = min(figure.unit, figure.area.height() / 17, figure.area.width() / 30)
    fixed = fixed_part(figure.frame, side)
    if is_guessing(figure.frame):
        room, cut = _in_steady_room(figure, side, fixed)
    else:
        room, cut = _in_largest_room(figure, side, fixed)
    sides, figure.node_scale = cut.sides, cut.node_scale
    x = sides.line
    _add_ground(figure, room, x)
    figure.add_footer("sum", cut.footer)
    nodes = {node: figure.add_node(node, place) for node, place in sides.places.items()}
    ends_of_wide_tiles = [
        mark.points + sign * (mark.stretch - 1) * mark.size
        for mark in nodes.values()
        if mark.stretch > 1
        for sign in (-1, 1)
    ]
    placer = LabelPlacer(
        room, np.concatenate([list(sides.places.values()), *ends_of_wide_tiles]), figure.radius
    )
    if fixed.total:
        gate = complex(x, room.top() + _TERM * figure.unit / 2)
        route = _through(placer, gate, [nodes[SOURCE], nodes[REST]], sides.columns)
        _add_fixed(figure, fixed.total, route, gate)
    for term in cut.terms:
        gate = complex(x, term.y)
        colour = _colour_on_the_bill(figure.theme, term) if like_the_bill else figure.theme.cut
        for arc in term.arcs:
            route = _through(placer, gate, [nodes[arc.tail], nodes[arc.head]], sides.columns)
            _add_crossing(figure, arc, route, cut.folded, colour)
        text = _capacity_text(figure, term.capacity, term.arcs, cut.folded)
        label = term_label(figure, term, cut.folded, text)
        figure.marks[arc_key(figure, term.arcs[0], "label")] = label.but(
            points=np.array([gate]), colour=colour, backing=figure.theme.paper
        )
    for mark in figure.marks.values():
        if isinstance(mark, Label):
            placer.take(mark.points[0], half_of(mark))
    _add_uncut(figure, placer, cut, x)
    supplies = {INFINITE: "∞"}
    for (tail, head), capacity in cut.arcs.items():
        if tail == SOURCE and head >= 0 and side[head]:
            arc = Arc(tail, head, capacity)
            supplies[arc] = _capacity_text(figure, capacity, [arc], cut.folded)
    add_supply_labels(figure, placer, supplies, _ground_colour(figure))
    _explain_more(figure, x)
    _add_vanished_tiles(figure, cut.arcs)


def _room(figure: NodeFigure, footer_rows: int) -> QRectF:
    return figure.area.adjusted(0, 1.5 * figure.unit, 0, -figure.footer_height(footer_rows))


def _in_largest_room(figure: NodeFigure, side: Flags, fixed: FixedPart) -> tuple[QRectF, _Cut]:
    """Return the area and the layout of a cut, with as few rows for the sum as it needs."""
    for footer_rows in range(2, 9):  # a longer sum leaves less room, and so has fewer terms
        room = _room(figure, footer_rows)
        cut = _laid_out(figure, side, fixed, room, _MOST_TERMS)
        if len(cut.footer) <= footer_rows:
            break
    return room, cut


def _in_steady_room(figure: NodeFigure, side: Flags, fixed: FixedPart) -> tuple[QRectF, _Cut]:
    """Return the area and the layout of a cut while the student chooses W.

    The area must not depend on W, or a click would move every node. So the footer has a fixed
    height, and the terms of a long sum are combined until they fit.
    """
    footer_rows = 1 + math.ceil(_STEADY_SUM * figure.unit / figure.area.width())
    room = _room(figure, footer_rows)
    cut = _laid_out(figure, side, fixed, room, _MOST_TERMS)
    while len(cut.footer) > footer_rows and len(cut.terms) > 1:
        cut = _laid_out(figure, side, fixed, room, len(cut.terms) - 1)
    return room, cut


def _laid_out(
    figure: NodeFigure, side: Flags, fixed: FixedPart, room: QRectF, most_terms: int
) -> _Cut:
    node_scale, sides = _fitted_sides(figure, side, room)
    folded = fixed.within(sides.group_of)
    arcs = {
        ends: more
        for ends, capacity in grouped_arcs(figure.frame.network, sides.group_of).items()
        if (more := capacity - folded.get(ends, 0))
    }
    pitch = _TERM * figure.unit
    below_fixed = room.adjusted(0, pitch, 0, 0) if fixed.total else room
    terms = _terms(sides, crossing(arcs, side), below_fixed, pitch, most_terms)
    footer = sum_rows(figure, terms, side, fixed.total, folded)
    return _Cut(sides, node_scale, arcs, folded, terms, footer)


def _fitted_sides(figure: NodeFigure, side: Flags, room: QRectF) -> tuple[float, Sides]:
    """Return the largest scale at which every node has a place, or else the least, and its layout."""
    heights = figure.nodes.places[: min(figure.nodes.drawn, FEW_NODES)] @ _DOWN_THEN_ACROSS
    lay_out = seated_sides if is_guessing(figure.frame) else part_sides
    for scale in _NODE_SCALES:
        sides = lay_out(figure.frame.network, side, heights, room, figure.radius_at(scale))
        if all(node in sides.places for node in range(len(heights))):
            break
    return scale, sides


def _cost_of_joining(upper: list[Arc], lower: list[Arc]) -> int:
    """Return the cost of combining two neighbouring groups of arcs into one term.

    Short groups are the cheapest, and of those the ones that start at the same node.
    """
    cost = len(upper) + len(lower)
    return cost if upper[0].tail == lower[0].tail else cost + 1


def _terms(sides: Sides, cut: Capacities, room: QRectF, pitch: float, most: int) -> list[CutTerm]:
    """Return the terms of the cut, each near where its arcs would cross the line if straight."""

    def height(arc: Arc) -> float:
        return 0.52 * sides.places[arc.tail].imag + 0.48 * sides.places[arc.head].imag

    arcs = [Arc(*ends, capacity) for ends, capacity in cut.items()]
    groups = [[arc] for arc in sorted(arcs, key=height)]
    while len(groups) > max(1, min(most, room.height() // pitch)):
        costs = [_cost_of_joining(upper, lower) for upper, lower in itertools.pairwise(groups)]
        first = int(np.argmin(costs))
        groups[first : first + 2] = [groups[first] + groups[first + 1]]
    gap = min(1.5 * pitch, room.height() / max(len(groups), 1))
    wanted = np.array([np.mean([height(arc) for arc in group]) for group in groups])
    ys = spread(wanted, gap, room.top() + gap / 2, room.bottom() - gap / 2)
    return [CutTerm(group, y) for group, y in zip(groups, ys.tolist(), strict=True)]


def _capacity_text(
    figure: NodeFigure, capacity: Fraction, arcs: list[Arc], folded: Capacities
) -> str:
    """Return a capacity as text, followed by "more" if the fixed part holds some of these arcs."""
    text = figure.frame.network_unit.text(capacity)
    return f"{text} more" if any(folded.get((arc.tail, arc.head)) for arc in arcs) else text


def _explain_more(figure: NodeFigure, x: float) -> None:
    """Add a note that explains "more", if a label has that word and there is room beside the titles."""
    labels = [mark for mark in figure.marks.values() if isinstance(mark, Label)]
    if not any(label.text.endswith(" more") for label in labels):
        return
    note = figure.label(f"more: on top of {FIXED}", figure.theme.soft_ink, 0.8)
    title = figure.marks["title", -1]
    assert isinstance(title, Label)
    left, place = x + 0.5 * figure.unit, title.points[0]
    if left + note.width < place.real - title.width / 2:
        figure.marks["more"] = note.but(points=np.array([left + note.width / 2 + 1j * place.imag]))


def _ground_colour(figure: NodeFigure) -> str:
    return figure.theme.tint(marker_look(figure.theme, is_guessing(figure.frame))[0], 0.7)


def _add_ground(figure: NodeFigure, room: QRectF, x: float) -> None:
    """Tint the side of s, draw the cut's line at x, and write a title over each side."""
    theme, top, guess = figure.theme, figure.area.top(), is_guessing(figure.frame)
    fill = _ground_colour(figure)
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


def _through(
    placer: LabelPlacer, gate: complex, ends: list[Node], columns: tuple[float, float]
) -> Points:
    """Return the route of an arc from its tail to its head, crossing the cut's line at `gate`."""
    before, after = (
        _from_gate(placer, gate, end, column) for end, column in zip(ends, columns, strict=True)
    )
    return trimmed(np.concatenate([before[::-1], after[1:]]), *map(_rim, ends))


def _add_fixed(figure: NodeFigure, fixed: Fraction, route: Points, gate: complex) -> None:
    label = fixed_label(figure, fixed, f"{FIXED} {figure.frame.network_unit.equals(fixed)}")
    # On bare paper, the arc would seem to strike through a text of its own grey.
    figure.marks[FIXED_LABEL] = label.but(points=np.array([gate]), backing=figure.theme.faint)
    figure.marks[FIXED_ARC] = Line(
        points=route,
        colour=figure.theme.bond,
        size=0.12 * figure.unit,
        head=0.55 * figure.unit,
        hover=label.hover,
        lights=label.lights,
    )


def _colour_on_the_bill(theme: Theme, term: CutTerm) -> str:
    if all(arc.head == SINK for arc in term.arcs):
        return theme.accent
    return theme.source if all(arc.tail == SOURCE for arc in term.arcs) else theme.cut


def _add_crossing(
    figure: NodeFigure, arc: Arc, route: Points, folded: Capacities, colour: str
) -> None:
    width = figure.thickness(arc.capacity) + 0.5
    figure.marks[arc_key(figure, arc)] = Line(
        points=route,
        colour=colour,
        size=width,
        head=0.45 * figure.unit + width,
        layer=Layer.LEADING,
        hover=partial(term_hover, arcs=[arc], folded=folded),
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


def _from_gate(placer: LabelPlacer, gate: complex, end: Node, column: float) -> Points:
    """Return a curve that leaves the cut's line at right angles, and reaches a node past the others."""
    place = complex(end.points[0])
    move = place - gate
    slopes = (0.4, 0.2, 0) if end.stretch == 1 else ()  # a wide tile is always met level
    for slope in slopes:
        leaving = gate + 0.35 * move.real
        arriving = place - 0.4 * move.real - 1j * slope * move.imag
        curve = np.array([gate, leaving, arriving, place]) @ _BEZIER
        if placer.router.clearance(curve) > 1.4:
            return curve
    # Otherwise reach the node's height before its column, and go on level: its row is empty.
    level = complex(column - np.sign(move.real) * end.size * (end.stretch + 1), place.imag)
    half = (level - gate).real / 2
    return np.append(np.array([gate, gate + half, level - half, level]) @ _BEZIER, place)


def _add_uncut(figure: NodeFigure, placer: LabelPlacer, cut: _Cut, x: float) -> None:
    """Add the arcs that stay on one side, faintly."""
    theme, places, unit = figure.theme, cut.sides.places, figure.unit
    arcs = [INFINITE, *(Arc(*ends, capacity) for ends, capacity in cut.arcs.items())]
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
            hover=partial(term_hover, arcs=[arc], folded=cut.folded),
        )
        if head == SINK:
            route = places[tail] + (figure.radius + 1 + 0.85 * unit * ALONG) * _DOWN_RIGHT
            line = line.but(
                points=route, colour=theme.accent, size=0.12 * unit, head=0.42 * unit, opacity=0.65
            )
        elif tail == SOURCE:
            route = placer.route(places[tail], places[head])
            line = line.but(
                points=trimmed(route, 0.2 * unit, 0.2 * unit),
                colour=theme.source,
                head=0.45 * unit + width,
                lights=(arc_key(figure, arc), arc_key(figure, arc, "label")),
            )
        else:
            line = line.but(
                points=placer.route(places[tail], places[head], -1 if on_left else 1),
                opacity=0.7 if len(places) <= _FEW_PLACES else 0.6 * _FADED,
            )
            figure.marks[figure.key("arc", head, tail)] = line.but(points=line.points[::-1])
        if capacity is None:
            line = line.but(opacity=1)
        figure.marks[arc_key(figure, arc)] = line


def _add_vanished_tiles(figure: NodeFigure, arcs: Capacities) -> None:
    """Add an invisible s or t at the end of each arc from s or to t.

    In the animation from the uncut network, the small s or t of a stub then stays on its arc as it
    fades.
    """
    for arc in (INFINITE, *(Arc(*ends, capacity) for ends, capacity in arcs.items())):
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
                hover=None,
            )
