"""Push–relabel at work: the network with its flow, and the nodes by height."""

from fractions import Fraction

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.legend import disc_key, draw_heading, draw_note, line_key
from pottsviz.drawing.marker import marker_key
from pottsviz.drawing.pictures.network import DrawnArc, NetworkDiagram, cut_stroke, draw_terminal
from pottsviz.drawing.pictures.node_diagram import NO_STEP, draw_node
from pottsviz.drawing.projection import Look
from pottsviz.model.weights import is_decimal
from pottsviz.scene.flow import FlowView
from pottsviz.scene.focus import IN_FULL, Focus
from pottsviz.scene.frame import Frame
from pottsviz.scene.sentences import NO_FLOW
from pottsviz.solver.network import U
from pottsviz.solver.textbook import Kind
from pottsviz.types import Floats

_TITLE = "Flow in N(H, w)"


def _flow_on(flow: FlowView, drawn: DrawnArc, finite_at_u: Fraction) -> Fraction:
    """Of two arcs from s to u, the finite one fills first."""
    net = flow.state.flow(*drawn.arc[:2])
    if drawn.arc[:2] != (flow.state.source, U):
        return net
    return (
        max(net - finite_at_u, Fraction(0)) if drawn.arc.capacity is None else min(net, finite_at_u)
    )


def draw_flow(canvas: Canvas, frame: Frame, look: Look) -> None:
    flow, theme = frame.flow, canvas.theme
    if flow is None:
        draw_note(canvas, draw_heading(canvas, _TITLE), NO_FLOW if frame.step else NO_STEP)
        return
    kind, active, target = flow.operation[:3]
    over = "/" if is_decimal(frame.graph.denominator) else " of "
    legend = [
        line_key(f"flow{over}capacity", Stroke(theme.accent, 2.5)),
        line_key("full", Stroke(theme.cut, 2.5)),
    ]
    if flow.source_side is None:
        legend += [
            disc_key("active node", theme.paper, Stroke(theme.ink, 2.5)),
            disc_key("+excess", theme.marker),
        ]
    else:
        legend = (
            [line_key("residual arc", Stroke(theme.soft_ink, 1.5))]
            if kind == Kind.RESIDUAL
            else legend
        )
        legend += [
            marker_key(canvas, "side of s"),
            *[line_key("cut", cut_stroke(canvas))] * (kind == Kind.CUT),
        ]
    area = draw_heading(canvas, _TITLE, f"{frame.number(flow.arrived)} has reached t", legend)
    diagram = NetworkDiagram(canvas, frame, look, area)
    finite_at_u = max(diagram.network.p(U) - 1, Fraction(0))
    arcs = [(drawn, _flow_on(flow, drawn, finite_at_u)) for drawn in diagram.arcs]
    arcs.sort(key=lambda pair: ({*pair[0].arc[:2]} == {active, target}, pair[1] != 0))

    with canvas.within(area):
        if flow.source_side is not None:
            diagram.draw_source_side(flow.source_side)
        diagram.draw_focus(look.focus)
        for drawn, amount in arcs:
            if {*drawn.arc[:2]} == {active, target}:
                canvas.curve(
                    drawn.route, Stroke(theme.tint(theme.accent, 0.3), 0.9 * diagram.radius)
                )
            _draw_arc(diagram, flow, drawn, amount)
        if 0 <= active < len(diagram.places):
            canvas.discs(
                diagram.places[[active]], 1.5 * diagram.radius, None, Stroke(theme.ink, 2.5)
            )
        diagram.draw_nodes()
        diagram.draw_terminals()
        canvas.add_points(
            diagram.places, diagram.radius + 3, lambda node: _node_focus(frame, flow, node)
        )
        for node, place in enumerate(diagram.places):
            if flow.state.excess[node]:
                around = (
                    np.array([(1.6, -1.3), (-1.6, -1.3), (0, -1.6), (1.6, 1.3), (-1.6, 1.3)])
                    * canvas.em
                )
                style = Type(0.95, bold=True, backing=theme.marker)
                canvas.label(
                    place + around, f"+{frame.number(flow.state.excess[node], 6)}", style, area
                )
        for drawn, amount in reversed(arcs) if kind != Kind.RESIDUAL else ():
            capacity = "∞" if drawn.arc.capacity is None else frame.number(drawn.arc.capacity, 6)
            colour = (
                theme.soft_ink
                if amount == 0
                else theme.cut
                if abs(amount) == drawn.arc.capacity
                else theme.accent
            )
            diagram.label_arc(
                drawn, f"{frame.number(abs(amount), 6)}{over}{capacity}", colour, amount != 0
            )


def _draw_arc(diagram: NetworkDiagram, flow: FlowView, drawn: DrawnArc, amount: Fraction) -> None:
    canvas, capacity = diagram.canvas, drawn.arc.capacity
    if flow.operation.kind == Kind.RESIDUAL:
        forward, backward = (
            amount != capacity,
            amount != (0 if drawn.edge is None else -(capacity or 0)),
        )
        diagram.draw_arc(drawn, Stroke(canvas.theme.soft_ink, 1.5), forward, backward)
    elif amount == 0:
        diagram.draw_arc(
            drawn, Stroke(canvas.theme.tint(canvas.theme.bond, 0.6)), True, drawn.edge is not None
        )
    else:
        stroke = Stroke(canvas.theme.cut if abs(amount) == capacity else canvas.theme.accent, 2.5)
        diagram.draw_arc(
            drawn,
            cut_stroke(canvas) if diagram.crosses(drawn, flow.source_side) else stroke,
            amount > 0,
            amount < 0,
        )


def _node_focus(frame: Frame, flow: FlowView, node: int) -> Focus:
    assert frame.nodes
    excess = f"excess {frame.equals(flow.state.excess[node], IN_FULL)}"
    lines = (f"node {frame.nodes.names[node]}", f"label {flow.state.label[node]}", excess)
    return Focus(lines, (int(frame.nodes.anchors[node]),), node=node)


def draw_heights(canvas: Canvas, frame: Frame, look: Look) -> None:
    flow, theme, em = frame.flow, canvas.theme, canvas.em
    area = draw_heading(
        canvas, "Nodes by label", "with the active node’s unfilled arcs" if flow else ""
    )
    if flow is None or frame.nodes is None:
        return
    state, count = flow.state, flow.state.source
    # Only labels that some node will have get a row, so that s is not far above the rest.
    levels = sorted(
        {0, state.label[count], *(operation.new_label for operation in flow.operations)}
    )
    room = area.adjusted(3.4 * em, 1.1 * em, -1.5 * em, -1.2 * em)
    rows = np.linspace(room.bottom(), room.top(), len(levels))
    columns = np.linspace(room.left(), room.right(), count + 2)
    reading_order = [count, *np.lexsort(frame.nodes.places[:count].round(3).T[::-1]), count + 1]
    places = np.column_stack(
        [columns[np.argsort(reading_order)], rows[np.searchsorted(levels, state.label)]]
    )
    radius = float(np.clip(0.42 * (columns[1] - columns[0]), 2, 0.72 * em))

    for level, y in list(zip(levels, rows, strict=True))[
        :: int(np.ceil(0.9 * em / (rows[0] - rows[1])))
    ]:
        canvas.lines(np.array([[[2.2 * em, y], [canvas.width - 0.5 * em, y]]]), Stroke(theme.faint))
        canvas.text((1.9 * em, y), str(level), Type(0.85, theme.soft_ink), 1)
    for row in np.flatnonzero(np.diff(levels) > 1):  # a zigzag where labels are left out
        zigzag = np.column_stack([np.linspace(0.7, 2.3, 7), np.resize([0.12, -0.12], 7)]) * em
        canvas.curve(np.add(zigzag, (0, rows[row : row + 2].mean())), Stroke(theme.soft_ink))
    _draw_exits(canvas, flow, places, radius)
    for node in range(count):
        draw_node(canvas, frame, node, places[node], radius)
    for place, name in zip(places[count:], "st", strict=True):
        draw_terminal(canvas, place, name, 0.75 * em)
    canvas.keep_clear(places, radius)
    for node in (each for each in range(count) if state.excess[each]):
        around = np.array([(0, -1.45), (2.1, 0), (-2.1, 0), (0, 1.45)]) * em
        text, style = (
            f"+{frame.number(state.excess[node], 6)}",
            Type(0.85, bold=True, backing=theme.marker),
        )
        canvas.label(places[node] + around, text, style, QRectF(area))
    canvas.add_points(places[:count], radius + 3, lambda node: _node_focus(frame, flow, node))


def _draw_exits(canvas: Canvas, flow: FlowView, places: Floats, radius: float) -> None:
    """Show the active node's arcs that have capacity to spare, and the push just made."""
    _, active, target = flow.operation[:3]
    if active < 0:
        return
    for head in [*flow.state.exits(active), *[target] * (target >= 0)]:
        move = places[head] - places[active]
        rim = move * min(0.4, 1.3 * radius / float(np.hypot(*move)))
        route = np.array([places[active] + rim, places[head] - rim])
        stroke = (
            Stroke(canvas.theme.accent, 3) if head == target else Stroke(canvas.theme.bond, 1.2)
        )
        canvas.curve(route, stroke)
        canvas.arrowhead(route, stroke.colour, 0.5 * canvas.em + stroke.width)
    canvas.discs(places[[active]], 1.5 * radius, None, Stroke(canvas.theme.ink, 2.5))
