"""H with each edge broken in the middle, to show the half of its weight that each end claims."""

from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.figure import Figure, Line
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.node_figure import NodeFigure, half_of, lit_marks
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover, equals_exactly, exactly, node_name
from pottsviz.scene.steps.bill import halves_of
from pottsviz.scene.steps.bill_page import HALVES
from pottsviz.scene.steps.drawn_arcs import REST
from pottsviz.scene.steps.page import guess_of
from pottsviz.types import Flags, Points

_ALL_NUMBERED_UP_TO = 7  # nodes; with more, only W's halves and its p are written
_SUMS = 6  # ems, for the rows below the figure
_BREAK = 0.3  # units between the halves of an edge
_AROUND = np.exp(1j * np.pi * np.array([-0.5, 0.5, 1, 0, -0.75, -0.25, 0.75, 0.25]))  # above first


def draw_halves(canvas: Canvas, frame: Frame, look: Look, with_sums: bool = False) -> None:
    """Draw the halves. With `with_sums`, work out the weight inside W below them."""
    has_rest = frame.step and frame.nodes and frame.nodes.drawn < frame.step.nodes_in_all
    area = draw_title(canvas, HALVES.title, "rest: all nodes not drawn" if has_rest else "")
    if frame.step is None or (members := guess_of(frame)) is None:
        return
    if with_sums:
        area = area.adjusted(0, 0, 0, -_SUMS * canvas.em)
        _draw_sums(canvas, frame, members, area.bottom())
    draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, frame.step.before))


def _draw_sums(canvas: Canvas, frame: Frame, members: Flags, top: float) -> None:
    """Write what the nodes of W claim, what they give back, and the weight that is left."""
    em, theme, unit = canvas.em, canvas.theme, frame.network_unit
    claims = [frame.network.p(node) for node in np.flatnonzero(members).tolist()]
    red_halves = [
        half
        for (tail, head), half in halves_of(frame, members).items()
        if members[tail] and (head == REST or (head >= 0 and not members[head]))
    ]
    claimed, inside = sum(claims, Fraction(0)), frame.network.shrunk.weight_inside(members)
    given_back = claimed - inside

    def added_up(terms: list[Fraction], total: Fraction) -> str:
        """Return a total, after its terms if they are few and none belongs to a hidden node."""
        if 1 < len(terms) <= _ALL_NUMBERED_UP_TO and sum(terms) == total:
            return f"{' + '.join(map(unit.text, terms))} {unit.equals(total)}"
        return unit.text(total)

    difference = f"{unit.text(claimed)} − {unit.text(given_back)} {unit.equals(inside)}"
    rows = (
        ("the nodes of W claim", added_up(claims, claimed), theme.ink),
        ("they give back", added_up(red_halves, given_back), theme.cut),
        ("the weight inside is", difference, theme.source),
    )
    for row, (name, text, colour) in enumerate(rows):
        y, style = top + (1.2 + 1.7 * row) * em, TextStyle(1.15, colour)
        canvas.text((0.7 * em, y), name, style, 0)
        canvas.text((15 * em, y), text, style, 0, canvas.width - 15.5 * em)


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    figure, members, theme = NodeFigure(canvas, frame, area), guess_of(frame), canvas.theme
    assert members is not None
    legend = [
        figure.label("green: gained by W ", theme.source, bold=True),
        figure.label("red: claimed, not gained", theme.cut, bold=True),
    ]
    above = figure.add_footer("legend", figure.rows_of([[label] for label in legend]))
    halves = halves_of(frame, members)
    edges = [(tail, head) for tail, head in halves if tail < head]
    places, placer = figure.place_as_sites(look, above, ems_each=44, margin=2.5, edges=edges)
    for node, place in enumerate(places):
        figure.add_node(node, place)
    inside = []
    for tail, head in sorted(edges, key=lambda ends: abs(places[ends[0]] - places[ends[1]])):
        route = placer.route(places[tail], places[head])
        for ends, way in (((tail, head), route), ((head, tail), route[::-1])):
            _add_half(figure, ends, way, halves[ends], members)
        if members[tail] and members[head]:  # unseen, for W's outline to follow
            inside.append(figure.key("edge", tail, head))
            figure.marks[inside[-1]] = Line(points=route, colour=theme.paper)
    _add_numbers(figure, placer, places, halves, members)
    figure.add_outline(np.flatnonzero(members[: len(places)]).tolist(), inside, guess=True)
    return figure.marks


def _colour(figure: NodeFigure, ends: tuple[int, int], members: Flags) -> str:
    own, other = ends
    if not members[own]:
        return figure.theme.bond
    return figure.theme.source if members[other] else figure.theme.cut


def _add_half(
    figure: NodeFigure, ends: tuple[int, int], route: Points, half: Fraction, members: Flags
) -> None:
    """Draw the first half of a route, up to the break."""
    width = 1.6 * figure.thickness(half)
    reach = 0.5 - (_BREAK * figure.unit + width) / 2 / max(abs(route[-1] - route[0]), 1)
    figure.marks[figure.key("arc", *ends)] = Line(
        points=np.interp(max(reach, 0.2) * ALONG, ALONG, route),
        colour=_colour(figure, ends, members),
        size=width,
        hover=partial(_half_hover, ends=ends, half=half),
    )


def _add_numbers(
    figure: NodeFigure,
    placer: LabelPlacer,
    places: Points,
    halves: dict[tuple[int, int], Fraction],
    members: Flags,
) -> None:
    frame, theme, unit = figure.frame, figure.theme, figure.frame.network_unit
    numbered = [
        node for node in range(len(places)) if members[node] or len(places) <= _ALL_NUMBERED_UP_TO
    ]
    for (tail, head), half in halves.items():
        if tail in numbered and head >= 0:
            colour = _colour(figure, (tail, head), members)
            label = figure.label(unit.text(half), colour, 0.85, True, backing=theme.paper)
            line = figure.marks[figure.key("arc", tail, head)].points
            figure.put_on(("half", figure.key("arc", tail, head)), label, placer, line)
        elif tail in numbered and head == REST:
            figure.add_rest_stub(placer, tail, places[tail], unit.text(half), 2 * half)
    for node in numbered:
        label = figure.label(
            f"p {unit.equals(frame.network.p(node))}", theme.ink, 0.9, backing=theme.paper
        )
        clear = half_of(label) + (figure.radius + 0.5 * figure.unit) * (1 + 1j)
        around = places[node] + _AROUND.real * clear.real + 1j * _AROUND.imag * clear.imag
        figure.put(figure.key("p", node), label, placer, around)


def _half_hover(frame: Frame, ends: tuple[int, int], half: Fraction) -> Hover:
    assert frame.nodes
    own, other = (node_name(frame, node) for node in ends)
    lines = (
        f"{own}’s half of the edge {own}–{other}",
        f"half of {exactly(frame, 2 * half)} {equals_exactly(frame, half)}",
    )
    return Hover(lines, tuple(int(frame.nodes.anchors[node]) for node in ends))
