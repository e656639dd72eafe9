"""A network as pipes: as wide as their capacity, and filled as far as their flow."""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.figure import Figure, Label, Layer, Line, Node, Polygon
from pottsviz.drawing.core.figure_painter import paint_marks
from pottsviz.drawing.core.label_placer import ALONG
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import fitted
from pottsviz.drawing.core.w_outline import outline_marks
from pottsviz.scene.hover import Hover
from pottsviz.scene.lessons.pipes import (
    SINK_NAME,
    SOURCE_NAME,
    UNLIMITED,
    Ends,
    Pipes,
    pipe_amount_text,
)
from pottsviz.types import Points

_SHORTEST_PIPE = 14  # units: room for two arrowheads and a label
_OUTLINED_RADIUS = 1.9 / 1.6  # units; the outline then reaches 1.9 units from a node's centre


def draw_pipes(canvas: Canvas, pipes: Pipes) -> None:
    """Draw the network above its totals. The hover of a node has the node's name as its one mark."""
    em, names = canvas.em, list(pipes.places)
    labels = "its capacity" if _is_only_a_cut(pipes) else "what it carries, of its capacity"
    area = draw_title(canvas, "A network of pipes", f"each says {labels}")
    unit = float(np.clip(min(area.width() / 32, area.height() / 26), 0.8 * em, 1.7 * em))
    given = np.array(list(pipes.places.values()), dtype=float)
    room = area.adjusted(3 * unit, 3 * unit, -3 * unit, -3.2 * unit - (not canvas.bare) * 5.2 * em)
    places = fitted(np.array([given.min(axis=0), given.max(axis=0)]), room, 1e4, 1.4)(given)
    place_of: dict[str, complex] = dict(zip(names, (places @ [1, 1j]).tolist(), strict=True))
    lengths = (abs(place_of[head] - place_of[tail]) for tail, head in pipes.capacities)
    unit = min(unit, max(0.8 * em, min(lengths, default=math.inf) / _SHORTEST_PIPE))
    canvas.figure = _PipeFigure(canvas, pipes, place_of, unit).marks
    paint_marks(canvas, canvas.figure.values(), area)
    canvas.add_points(places, 2 * unit, lambda i: Hover((), marks=(names[i],)))
    if not canvas.bare:
        _draw_totals(canvas, pipes, area)


def _is_only_a_cut(pipes: Pipes) -> bool:
    """Whether the student chooses a cut of empty pipes, so that there is no flow to speak of."""
    return pipes.side is not None and not pipes.arrived


def _marked(pipes: Pipes) -> tuple[list[str], list[Ends]]:
    """Return the nodes and pipes to outline in yellow: the side of s, or else the route so far."""
    side = pipes.reached if pipes.is_finished else pipes.side
    if side is None:
        return list(pipes.route), list(pairwise(pipes.route))
    return sorted(side), [ends for ends in pipes.capacities if side.issuperset(ends)]


def _stands_for_its_pipe(pipes: Pipes, tail: str, head: str) -> bool:
    """Whether to draw the pipe from tail to head.

    A pipe that runs both ways is drawn once, in the direction of its flow if it has any.
    """
    if (head, tail) not in pipes.capacities:
        return True
    return (pipes.flow(tail, head), tail) > (pipes.flow(head, tail), head)


class _PipeFigure:
    """Builds the marks of a network of pipes. All sizes are multiples of `unit`, in pixels."""

    def __init__(
        self, canvas: Canvas, pipes: Pipes, place_of: dict[str, complex], unit: float
    ) -> None:
        self._canvas, self._pipes, self._place_of, self._unit = canvas, pipes, place_of, unit
        self.marks: Figure = {}
        for ends in pipes.capacities:
            if _stands_for_its_pipe(pipes, *ends):
                self._add_pipe(*ends)
        for name in place_of:
            self._add_node(name)
        self._add_outline()

    def _width_of(self, amount: Fraction) -> float:
        finite = (each for each in self._pipes.capacities.values() if each < UNLIMITED)
        return 1.1 * self._unit * min(float(amount / max(finite, default=1)), 1.3)

    def _label(self, place: complex, text: str, size: float, colour: str, bold: bool) -> Label:
        width = self._canvas.width_of(text, TextStyle(size / self._canvas.em, bold=bold))
        return Label(
            points=np.array([place]), text=text, size=size, width=width, colour=colour, bold=bold
        )

    def _add_pipe(self, tail: str, head: str) -> None:
        pipes, theme, unit, ends = self._pipes, self._canvas.theme, self._unit, (tail, head)
        capacity, flow = pipes.capacities[ends], pipes.flow(*ends)
        first, last = self._place_of[tail], self._place_of[head]
        along = (last - first) / max(abs(last - first), 1e-9)
        both_ways = (head, tail) in pipes.capacities
        start = first + (2.9 if both_ways else 1.5) * unit * along
        neck = last - 2.9 * unit * along
        crossing = pipes.leaving(pipes.reached) if pipes.is_finished else pipes.crossing
        is_cut = ends in crossing or ((head, tail) in crossing and both_ways)
        wall, bore = theme.cut if is_cut else theme.bond, self._width_of(capacity)

        def body(width: float) -> Points:
            side = 1j * along * width / 2
            return np.array([start + side, neck + side, neck - side, start - side])

        def arrowhead(base: complex, tip: complex, colour: str) -> Polygon:
            barb = 1j * along * (bore / 2 + 0.4 * unit)
            return Polygon(points=np.array([base + barb, tip, base - barb]), colour=colour)

        self.marks["pipe", ends] = Polygon(
            points=body(bore + 3), colour=theme.paper, outline=wall, size=3 if is_cut else 1.5
        )
        if flow:
            water = theme.tint(theme.accent, 0.75)
            self.marks["flow", ends] = Polygon(points=body(self._width_of(flow)), colour=water)
        forward = theme.accent if both_ways and flow and not is_cut else wall
        self.marks["head", ends] = arrowhead(neck, last - 1.5 * unit * along, forward)
        if both_ways:
            back = theme.faint if flow else wall
            self.marks["head", (head, tail)] = arrowhead(start, first + 1.5 * unit * along, back)
        full = flow == capacity
        text = f"{pipe_amount_text(flow)} of {pipe_amount_text(capacity)}{', full' if full else ''}"
        if _is_only_a_cut(pipes):
            text = pipe_amount_text(capacity)
        size, ink = max(0.85 * unit, 0.95 * self._canvas.em), theme.cut if is_cut else theme.ink
        label = self._label((start + neck) / 2, text, size, ink, bold=full)
        # Below the nodes, which the label of a short pipe would otherwise hide.
        self.marks["label", ends] = label.but(backing=theme.paper, layer=Layer.LEADING)

    def _add_node(self, name: str) -> None:
        pipes, theme, unit = self._pipes, self._canvas.theme, self._unit
        place = self._place_of[name]
        node = Node(
            points=np.array([place]),
            colour=theme.lone,
            size=1.1 * unit,
            text=name,
            outline=theme.bond,
        )
        if name in (SOURCE_NAME, SINK_NAME):
            role, fill = ("source", theme.source) if name == SOURCE_NAME else ("sink", theme.accent)
            node = node.but(shape="tile", colour=fill, size=unit, outline=None)
            at_the_top = pipes.places[name][1] == min(y for _, y in pipes.places.values())
            outside = place + 1j * (-2.5 if at_the_top else 2.6) * unit  # where no pipe runs
            self.marks["role", name] = self._label(outside, role, 0.8 * unit, fill, bold=True)
        self.marks["node", name] = node
        is_routing = pipes.side is None and (pipes.has_route or len(pipes.route) > 1)
        if is_routing and name in pipes.next_nodes:
            self.marks["ring", name] = Line(
                points=place + 1.6 * unit * np.exp(2j * np.pi * ALONG),
                colour=theme.marker_edge,
                size=2.5,
                dashed=True,
                layer=Layer.NODES,
            )

    def _add_outline(self) -> None:
        theme, (names, links) = self._canvas.theme, _marked(self._pipes)
        members: Figure = {("node", name): self.marks["node", name] for name in names}
        for ends in links:
            start, end = (self._place_of[name] for name in ends)
            members["pipe", ends] = Line(points=start + ALONG * (end - start), colour=theme.marker)
        self.marks |= outline_marks(theme, members, _OUTLINED_RADIUS * self._unit)


def _draw_totals(canvas: Canvas, pipes: Pipes, area: QRectF) -> None:
    em, theme, top = canvas.em, canvas.theme, area.bottom() - 5.2 * canvas.em
    flow = f"Flow into t: {pipe_amount_text(pipes.arrived)}"
    totals = [] if _is_only_a_cut(pipes) else [(flow, theme.accent)]
    if pipes.side is not None:
        terms = [pipe_amount_text(pipes.capacities[ends]) for ends in pipes.crossing]
        cost = (
            f"{' + '.join(terms)} = {pipe_amount_text(pipes.cut)}"
            if len(terms) > 1
            else pipe_amount_text(pipes.cut)
        )
        totals.append((f"Cost of the cut: {cost}", theme.cut))
    room = area.width() / len(totals)
    widest = max(canvas.width_of(text, TextStyle(1.25, bold=True)) for text, _ in totals)
    size = 1.25 * min(1, 0.92 * room / widest)  # a sum must not be cut short
    for place, (text, colour) in enumerate(totals):
        canvas.text(((place + 0.5) * room, top + em), text, TextStyle(size, colour, bold=True))
    below = QRectF(em, top + 2.1 * em, area.width() - 2 * em, 2.9 * em)
    canvas.paragraph(below, f"{pipes.remark} {pipes.advice}", TextStyle(1.05), 0.5)
