"""A network as pipes: as wide as their capacity, and filled as far as their flow."""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import fitted
from pottsviz.drawing.core.theme import legible_on
from pottsviz.drawing.core.w_outline import draw_marker
from pottsviz.scene.hover import Hover
from pottsviz.scene.lessons.pipes import (
    SINK_NAME,
    SOURCE_NAME,
    UNLIMITED,
    Ends,
    Pipes,
    pipe_amount_text,
)
from pottsviz.types import Floats

_SHORTEST_PIPE = 14  # units: room for two arrowheads and a label


def draw_pipes(canvas: Canvas, pipes: Pipes) -> None:
    em, names = canvas.em, list(pipes.places)
    area = draw_title(canvas, "A network of pipes", "each says what it carries, of its capacity")
    unit = float(np.clip(min(area.width() / 32, area.height() / 26), 0.8 * em, 1.7 * em))
    given = np.array(list(pipes.places.values()), dtype=float)
    room = area.adjusted(3 * unit, 3 * unit, -3 * unit, -3.2 * unit - 5.2 * em)
    places = fitted(np.array([given.min(axis=0), given.max(axis=0)]), room, 1e4, 1.4)(given)
    place_of = dict(zip(names, places, strict=True))
    lengths = (
        float(np.hypot(*(place_of[head] - place_of[tail]))) for tail, head in pipes.capacities
    )
    unit = min(unit, max(0.8 * em, min(lengths, default=math.inf) / _SHORTEST_PIPE))

    marked, links = _marked(pipes)
    draw_marker(
        canvas,
        np.array([place_of[name] for name in marked]),
        np.array([[place_of[tail], place_of[head]] for tail, head in links]).reshape(-1, 2, 2),
        1.9 * unit,
        False,
    )
    for tail, head in pipes.capacities:
        if _stands_for_its_pipe(pipes, tail, head):
            _draw_pipe(canvas, pipes, (tail, head), place_of[tail], place_of[head], unit)
    for name, place in place_of.items():
        _draw_node(canvas, pipes, name, place, unit)
    canvas.add_points(places, 2 * unit, lambda i: Hover((), marks=(names[i],)))
    _draw_totals(canvas, pipes, area)


def _marked(pipes: Pipes) -> tuple[list[str], list[Ends]]:
    """Return the nodes and pipes to lay the marker on: the side of s, or else the route so far."""
    side = pipes.reached if pipes.is_finished else pipes.side
    if side is None:
        return list(pipes.route), list(pairwise(pipes.route))
    return sorted(side), [ends for ends in pipes.capacities if side.issuperset(ends)]


def _stands_for_its_pipe(pipes: Pipes, tail: str, head: str) -> bool:
    """A pipe that runs both ways is drawn once: the way that it is used, if it is."""
    if (head, tail) not in pipes.capacities:
        return True
    return (pipes.flow(tail, head), tail) > (pipes.flow(head, tail), head)


def _draw_pipe(
    canvas: Canvas, pipes: Pipes, ends: Ends, tail: Floats, head: Floats, unit: float
) -> None:
    theme, capacity, flow = canvas.theme, pipes.capacities[ends], pipes.flow(*ends)
    along = (head - tail) / max(float(np.hypot(*(head - tail))), 1e-9)
    across = np.array([-along[1], along[0]])
    widest = max((each for each in pipes.capacities.values() if each < UNLIMITED), default=1)
    both_ways = ends[::-1] in pipes.capacities
    start = tail + (2.9 if both_ways else 1.5) * unit * along
    neck = head - 2.9 * unit * along
    crossing = pipes.leaving(pipes.reached) if pipes.is_finished else pipes.crossing
    is_cut = ends in crossing or (ends[::-1] in crossing and both_ways)
    wall = theme.cut if is_cut else theme.bond

    def width_of(amount: Fraction) -> float:
        return 1.1 * unit * min(float(amount / widest), 1.3)

    def body(width: float) -> Floats:
        side = across * width / 2
        return np.array([start + side, neck + side, neck - side, start - side])

    canvas.polygon(body(width_of(capacity) + 3), theme.paper, Stroke(wall, 3 if is_cut else 1.5))
    if flow:
        canvas.polygon(body(width_of(flow)), theme.tint(theme.accent, 0.75))
    barb = across * (width_of(capacity) / 2 + 0.4 * unit)
    in_use = theme.accent if both_ways and flow and not is_cut else wall
    canvas.polygon(np.array([neck + barb, head - 1.5 * unit * along, neck - barb]), in_use)
    if both_ways:
        back = theme.faint if flow else wall
        canvas.polygon(np.array([start + barb, tail + 1.5 * unit * along, start - barb]), back)
    full = flow == capacity
    style = TextStyle(
        max(0.85 * unit / canvas.em, 0.95), theme.cut if is_cut else None, full, theme.paper
    )
    text = f"{pipe_amount_text(flow)} of {pipe_amount_text(capacity)}"
    canvas.text((start + neck) / 2, f"{text}, full" if full else text, style)


def _draw_node(canvas: Canvas, pipes: Pipes, name: str, place: Floats, unit: float) -> None:
    theme = canvas.theme
    fill = {SOURCE_NAME: theme.source, SINK_NAME: theme.accent}.get(name, theme.lone)
    if name in (SOURCE_NAME, SINK_NAME):
        canvas.box(QRectF(place[0] - unit, place[1] - unit, 2 * unit, 2 * unit), fill)
        role = "source" if name == SOURCE_NAME else "sink"
        at_the_top = pipes.places[name][1] == min(y for _, y in pipes.places.values())
        height = place[1] + (-2.5 if at_the_top else 2.6) * unit  # where no pipe runs
        canvas.text((place[0], height), role, TextStyle(0.8 * unit / canvas.em, fill, True))
    else:
        canvas.discs(place[None], 1.1 * unit, fill, Stroke(theme.bond, 1.5))
    canvas.text(place, name, TextStyle(1.2 * unit / canvas.em, legible_on(fill), bold=True))
    if (
        pipes.side is None
        and (pipes.has_route or len(pipes.route) > 1)
        and name in pipes.next_nodes
    ):
        canvas.discs(place[None], 1.6 * unit, None, Stroke(theme.marker_edge, 2.5, dashed=True))


def _draw_totals(canvas: Canvas, pipes: Pipes, area: QRectF) -> None:
    em, theme, top = canvas.em, canvas.theme, area.bottom() - 5.2 * canvas.em
    totals = [(f"Flow into t: {pipe_amount_text(pipes.arrived)}", theme.accent)]
    if pipes.side is not None:
        terms = [pipe_amount_text(pipes.capacities[ends]) for ends in pipes.crossing]
        cost = (
            f"{' + '.join(terms)} = {pipe_amount_text(pipes.cut)}"
            if len(terms) > 1
            else pipe_amount_text(pipes.cut)
        )
        totals.append((f"Cost of the cut: {cost}", theme.cut))
    for place, (text, colour) in enumerate(totals):
        x = area.width() * (place + 0.5) / len(totals)
        canvas.text((x, top + em), text, TextStyle(1.25, colour, bold=True))
    below = QRectF(em, top + 2.1 * em, area.width() - 2 * em, 2.9 * em)
    canvas.paragraph(below, f"{pipes.remark} {pipes.advice}", TextStyle(1.05), 0.5)
