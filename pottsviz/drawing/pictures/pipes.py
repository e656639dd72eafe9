"""A network as pipes: as wide as their capacity, and filled as far as their flow."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.legend import draw_title
from pottsviz.drawing.marker import draw_marker
from pottsviz.drawing.projection import fitted
from pottsviz.drawing.theme import legible_on
from pottsviz.scene.focus import Focus
from pottsviz.scene.pipes import SINK, SOURCE, Ends, Pipes
from pottsviz.types import Floats


def draw_pipes(canvas: Canvas, pipes: Pipes) -> None:
    em, names = canvas.em, list(pipes.places)
    area = draw_title(canvas, "A network of pipes", "each says what it carries, of its capacity")
    unit = float(np.clip(min(area.width() / 32, area.height() / 26), 0.8 * em, 1.7 * em))
    given = np.array(list(pipes.places.values()), dtype=float)
    room = area.adjusted(3 * unit, 3 * unit, -3 * unit, -3.2 * unit - 5.2 * em)
    places = fitted(np.array([given.min(axis=0), given.max(axis=0)]), room, 1e4, 1.4)(given)
    place_of = dict(zip(names, places, strict=True))

    marked = pipes.route if pipes.side is None else sorted(pipes.side)
    inside = [ends for ends in pipes.capacities if {*ends} <= {*marked}]
    links = pairwise(marked) if pipes.side is None else inside
    draw_marker(
        canvas,
        np.array([place_of[name] for name in marked]),
        np.array([[place_of[tail], place_of[head]] for tail, head in links]).reshape(-1, 2, 2),
        1.9 * unit,
        False,
    )
    for ends in pipes.capacities:
        _draw_pipe(canvas, pipes, ends, place_of[ends[0]], place_of[ends[1]], unit)
    for name, place in place_of.items():
        _draw_node(canvas, pipes, name, place, unit)
    canvas.add_points(places, 2 * unit, lambda i: Focus((), marks=(names[i],)))
    _draw_totals(canvas, pipes, area)


def _draw_pipe(
    canvas: Canvas, pipes: Pipes, ends: Ends, tail: Floats, head: Floats, unit: float
) -> None:
    theme, capacity, flow = canvas.theme, pipes.capacities[ends], pipes.flows.get(ends, 0)
    along = (head - tail) / max(float(np.hypot(*(head - tail))), 1e-9)
    across = np.array([-along[1], along[0]])
    bore = 1.1 * unit / max(pipes.capacities.values())  # for each unit of flow
    start, neck, tip = (
        tail + 1.5 * unit * along,
        head - 2.9 * unit * along,
        head - 1.5 * unit * along,
    )
    wall = theme.cut if ends in pipes.crossing else theme.bond

    def body(width: float) -> Floats:
        side = across * width / 2
        return np.array([start + side, neck + side, neck - side, start - side])

    canvas.polygon(
        body(bore * capacity + 3), theme.paper, Stroke(wall, 3 if wall == theme.cut else 1.5)
    )
    if flow:
        canvas.polygon(body(bore * flow), theme.tint(theme.accent, 0.75))
    barb = across * (bore * capacity / 2 + 0.4 * unit)
    canvas.polygon(np.array([neck + barb, tip, neck - barb]), wall)
    full = flow == capacity
    style = Type(
        0.85 * unit / canvas.em, theme.cut if wall == theme.cut else None, full, theme.paper
    )
    text = f"{flow} of {capacity}, full" if full else f"{flow} of {capacity}"
    canvas.text((start + neck) / 2, text, style)


def _draw_node(canvas: Canvas, pipes: Pipes, name: str, place: Floats, unit: float) -> None:
    theme = canvas.theme
    fill = {SOURCE: theme.source, SINK: theme.accent}.get(name, theme.lone)
    if name in (SOURCE, SINK):
        canvas.box(QRectF(place[0] - unit, place[1] - unit, 2 * unit, 2 * unit), fill)
        role = "source" if name == SOURCE else "sink"
        canvas.text(
            (place[0], place[1] + 2.6 * unit), role, Type(0.8 * unit / canvas.em, fill, True)
        )
    else:
        canvas.discs(place[None], 1.1 * unit, fill, Stroke(theme.bond, 1.5))
    canvas.text(place, name, Type(1.2 * unit / canvas.em, legible_on(fill), bold=True))
    if (
        pipes.side is None
        and (pipes.has_route or len(pipes.route) > 1)
        and name in pipes.next_nodes
    ):
        canvas.discs(place[None], 1.6 * unit, None, Stroke(theme.marker_edge, 2.5, dashed=True))


def _draw_totals(canvas: Canvas, pipes: Pipes, area: QRectF) -> None:
    em, theme, top = canvas.em, canvas.theme, area.bottom() - 5.2 * canvas.em
    totals = [(f"Flow into t: {pipes.arrived}", theme.accent)]
    if pipes.side is not None:
        terms = [str(pipes.capacities[ends]) for ends in pipes.crossing]
        cost = f"{' + '.join(terms)} = {pipes.cut}" if len(terms) > 1 else str(pipes.cut)
        totals.append((f"Cost of the cut: {cost}", theme.cut))
    for place, (text, colour) in enumerate(totals):
        x = area.width() * (place + 0.5) / len(totals)
        canvas.text((x, top + em), text, Type(1.25, colour, bold=True))
    below = QRectF(em, top + 2.1 * em, area.width() - 2 * em, 2.9 * em)
    canvas.paragraph(below, f"{pipes.remark} {pipes.advice}", Type(1.05), 0.5)
