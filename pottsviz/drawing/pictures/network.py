"""The paper's network N(H, w), and its minimum cut."""

from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.legend import Key, disc_key, draw_heading, draw_note, line_key
from pottsviz.drawing.marker import draw_marker, marker_key
from pottsviz.drawing.pictures.node_diagram import NO_STEP, NOT_YET, NodeDiagram, extent_remark
from pottsviz.drawing.projection import Look
from pottsviz.scene.focus import IN_FULL, Focus, edge_focus
from pottsviz.scene.frame import Frame
from pottsviz.scene.timeline import Stage
from pottsviz.solver.network import Arc, U
from pottsviz.types import Flags, Floats

_TITLE = "Network N(H, w)"
_SIDE = 4.4  # ems for s on the left and t on the right


class DrawnArc(NamedTuple):
    arc: Arc
    route: Floats
    edge: int | None  # of H, if the route stands for the arcs both ways


class NetworkDiagram(NodeDiagram):
    """H with s and t beside it, and a route for each arc."""

    def __init__(self, canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> None:
        em = canvas.em
        super().__init__(
            canvas, frame, look, area, area.adjusted(_SIDE * em, 0, -_SIDE * em, -2.2 * em)
        )
        self.network = network = self.step.network
        # Level with u, s and t are near the arcs that matter most.
        level = np.clip(self.places[U, 1] + 2 * em, area.top() + 1.7 * em, area.bottom() - 1.7 * em)
        self.terminals = np.array([[1.7 * em, level], [area.right() - 1.7 * em, level]])
        canvas.keep_clear(self.terminals, em)
        source, sink = self.terminals
        self.arcs: list[DrawnArc] = []
        for node in np.flatnonzero(self.visible).tolist():
            if arc := network.terminal_arc(node):
                ends = (
                    (source, self.places[node]) if arc.head == node else (self.places[node], sink)
                )
                self.arcs.append(DrawnArc(arc, self.route(*ends), None))
        for edge, route in self.routes.items():
            tail, head = self.step.shrunk.edges[edge].tolist()
            self.arcs.append(
                DrawnArc(Arc(tail, head, self.step.shrunk.weight(edge) / 2), route, edge)
            )
        bends = (
            np.array([3, -3, 4.5, -4.5, 6, -6])
            if network.p(U) > 1
            else np.array([0, 2, -2, 3, -3, 5, -5])
        )
        self.arcs.append(
            DrawnArc(Arc(network.source, U, None), self.route(source, self.places[U], bends), None)
        )

    def name(self, node: int) -> str:
        return {self.network.source: "s", self.network.sink: "t"}.get(node) or self.nodes.names[
            node
        ]

    def crosses(self, drawn: DrawnArc, source_side: Flags | None) -> int:
        """Return 1 if the arc leaves the side of s, −1 if its twin the other way does, else 0."""
        if source_side is None:
            return 0
        tail, head = (
            source_side[node] if node < len(source_side) else node == self.network.source
            for node in drawn.arc[:2]
        )
        return int(tail and not head) - int(drawn.edge is not None and head and not tail)

    def draw_source_side(self, source_side: Flags) -> None:
        draw_marker(self.canvas, self.terminals[:1], [], 1.45 * self.canvas.em, self.frame.guessing)
        self.draw_marker(source_side, self.frame.guessing)

    def draw_arc(self, drawn: DrawnArc, stroke: Stroke, forward: bool, backward: bool) -> None:
        canvas, head = self.canvas, min(0.5 * self.canvas.em + stroke.width, self.radius)
        canvas.curve(drawn.route, stroke)
        if forward:
            canvas.arrowhead(drawn.route, stroke.colour, head)
        if backward:
            canvas.arrowhead(drawn.route[::-1], stroke.colour, head)
        focus = (
            partial(self._terminal_focus, drawn.arc)
            if drawn.edge is None
            else partial(edge_focus, self.frame, drawn.edge)
        )
        canvas.add_curve(drawn.route, focus)

    def plain_stroke(self, drawn: DrawnArc) -> Stroke:
        theme = self.canvas.theme
        if drawn.arc.capacity is None:
            return Stroke(theme.ink, 2.6)
        if drawn.edge is not None:
            return Stroke(theme.soft_ink, 1.5 if self.numbered else 1)
        return Stroke(theme.tint(theme.accent, 0.4 if self.numbered else 0.15), 1)

    def label_arc(self, drawn: DrawnArc, text: str, colour: str, bold: bool) -> None:
        """An arc at s or t is labelled near its other end, where it stands apart from the rest."""
        theme, start = self.canvas.theme, 0.5
        if drawn.edge is None and drawn.arc.capacity is not None:
            near = min(
                0.5,
                1.3
                * self.canvas.em
                / max(1.0, float(np.hypot(*(drawn.route[-1] - drawn.route[0])))),
            )
            start = 1 - near if drawn.arc.tail == self.network.source else near
        self.label(
            drawn.route,
            text,
            Type(1.3 if text == "∞" else 0.86, colour, bold, backing=theme.paper),
            start,
        )

    def draw_terminals(self) -> None:
        canvas, em = self.canvas, self.canvas.em
        for place, name in zip(self.terminals, "st", strict=True):
            draw_terminal(canvas, place, name, 0.9 * em)
        offset = f"K {self.frame.equals(self.network.offset, IN_FULL)}, its finite arcs in all"
        focuses = (
            Focus(("the source s", offset)),
            Focus(("the sink t", "takes 1 − p(v) from each v with p(v) < 1")),
        )
        canvas.add_points(self.terminals, em, focuses.__getitem__)

    def _terminal_focus(self, arc: Arc) -> Focus:
        node = min(arc.tail, arc.head)
        title = f"arc {self.name(arc.tail)} → {self.name(arc.head)}"
        if arc.capacity is None:
            return Focus((title, "infinite, so that u is always in W"), (self.step.site,))
        p = f"p({self.name(node)})"
        rule = f"{p} − 1" if arc.head == node else f"1 − {p}"
        lines = (
            title,
            f"{p} {self.frame.equals(self.network.p(node), IN_FULL)}",
            f"capacity {rule} {self.frame.equals(arc.capacity, IN_FULL)}",
        )
        return Focus(lines, (int(self.nodes.anchors[node]),), node=node)


def draw_terminal(canvas: Canvas, place: Floats, name: str, half: float) -> None:
    canvas.box(
        QRectF(place[0] - half, place[1] - half, 2 * half, 2 * half),
        canvas.theme.paper,
        Stroke(canvas.theme.ink, 2),
    )
    canvas.text(place - (0, 0.08 * canvas.em), name, Type(1.33 * half / canvas.em, bold=True))


def cut_stroke(canvas: Canvas) -> Stroke:
    return Stroke(canvas.theme.cut, 0.19 * canvas.em, dashed=True)


def _legend(canvas: Canvas, frame: Frame, source_side: Flags | None) -> list[Key]:
    assert frame.step
    theme = canvas.theme
    keys = [
        line_key("w/2", Stroke(theme.soft_ink, 1.5)),
        line_key("p − 1 or 1 − p", Stroke(theme.accent, 1)),
    ]
    if source_side is not None:
        whose = "your" if frame.guessing else "minimum"
        keys += [
            line_key(
                f"{whose} cut {frame.equals(frame.step.network.cut_capacity(source_side))}",
                cut_stroke(canvas),
            ),
            marker_key(canvas, "side of s", frame.guessing),
            disc_key("side of t", theme.paper, Stroke(theme.bond)),
        ]
    return keys


def draw_network(canvas: Canvas, frame: Frame, look: Look) -> None:
    if frame.step is None:
        draw_note(canvas, draw_heading(canvas, _TITLE), NO_STEP)
        return
    built = frame.stage >= Stage.CUT or frame.guessing
    source_side = frame.guess if frame.guessing else frame.step.merging if built else None
    area = draw_heading(
        canvas,
        _TITLE,
        extent_remark(frame) if built else "comes at stage 3",
        _legend(canvas, frame, source_side),
    )
    diagram = NetworkDiagram(canvas, frame, look, area)
    crossing = [(diagram.crosses(drawn, source_side), drawn) for drawn in diagram.arcs]
    crossing.sort(key=lambda pair: abs(pair[0]))
    with canvas.within(area, 1 if built else NOT_YET):
        if source_side is not None:
            diagram.draw_source_side(source_side)
        diagram.draw_focus(look.focus)
        diagram.draw_loose_ends()
        for direction, drawn in crossing:
            cut = cut_stroke(canvas) if diagram.numbered else Stroke(canvas.theme.cut)
            backward = direction < 0 or (direction == 0 and drawn.edge is not None)
            diagram.draw_arc(
                drawn, cut if direction else diagram.plain_stroke(drawn), direction >= 0, backward
            )
        diagram.draw_nodes()
        diagram.draw_terminals()
        for direction, drawn in reversed(crossing):
            capacity = drawn.arc.capacity
            text = "∞" if capacity is None else frame.number(capacity, 6)
            plain = canvas.theme.accent if drawn.edge is None and capacity else canvas.theme.ink
            diagram.label_arc(
                drawn,
                text,
                canvas.theme.cut if direction else plain,
                bool(direction) or not capacity,
            )
