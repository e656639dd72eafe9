"""Push–relabel at work: the network as pipes that fill."""

from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.figure import Figure, Label, Layer, Line, Node
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.label_placer import LabelPlacer, beside
from pottsviz.drawing.core.legend import draw_note, draw_title
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.arc_routes import ArcRoute, ArcRoutes, arc_key, inner_end
from pottsviz.drawing.steps.cut import add_cut
from pottsviz.drawing.steps.node_figure import NO_STEP, NodeFigure, half_of, lit_marks
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import arc_hover
from pottsviz.scene.steps.drawn_arcs import SINK, SOURCE
from pottsviz.scene.steps.flow_moment import FlowMoment
from pottsviz.scene.steps.flow_page import NO_FLOW, amount_text, flow_of
from pottsviz.solver.network import Arc, U
from pottsviz.solver.textbook import Kind
from pottsviz.types import Points

# Where a node's excess may be written, best first, as (x, y) with y downward: at the corners of
# its box, and then above, right, left and below.
_AROUND = ((1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (-1, 0), (0, 1))


def draw_flow(canvas: Canvas, frame: Frame, look: Look) -> None:
    step, flow = frame.step, flow_of(frame)
    if step is None or flow is None:
        draw_note(canvas, draw_title(canvas, "Flow in N(H, w)", ""), NO_FLOW if step else NO_STEP)
        return
    title, remark = "Flow in N(H, w)", f"{amount_text(frame, flow.arrived)} has reached t"
    if not step.whole:
        title = "Flow in a part of H"
        remark = f"{len(step.shrunk)} of {step.nodes_in_all:,} nodes, with their own p and K"
    area = draw_title(canvas, title, remark)
    draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, step.before))


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    flow, figure, theme = flow_of(frame), NodeFigure(canvas, frame, area), canvas.theme
    assert flow
    if flow.operation.kind == Kind.CUT and flow.source_side is not None:
        add_cut(figure, flow.source_side)
        return figure.marks
    over = " of " if frame.unit.denominator else "/"
    legend = [
        figure.label(f"flow{over}capacity", theme.accent, bold=True),
        figure.label(" full ", theme.cut, bold=True),
        figure.label("+excess", theme.ink, bold=True, backing=theme.marker),
        figure.label(" ◯ active node", theme.ink),
    ]
    if flow.source_side is not None:
        legend = [
            figure.label("⇀ more could flow ", theme.ink),
            figure.label("side of s", theme.ink, backing=theme.marker),
        ]
    routes = ArcRoutes(figure, look, figure.add_footer("legend", [legend]))
    for node, place in enumerate(routes.places):
        figure.add_node(node, place)
    for arc_route in routes.arcs:
        if arc_route.is_stub:
            routes.add_tile(arc_route)
    if flow.source_side is None:
        add_activity(figure, flow, routes.placer, routes.places)
        for arc_route in sorted(
            routes.arcs, key=lambda arc_route: not _in_use(flow, arc_route.arc)
        ):
            _add_pipe(figure, flow, routes, arc_route, over)
    else:
        _add_residual(figure, flow, routes)
        figure.add_outline(np.flatnonzero(flow.source_side).tolist(), [])
    return figure.marks


def _ends(flow: FlowMoment, arc: Arc) -> tuple[int, int]:
    """Return an arc's tail and head as push–relabel numbers them, with s and t after the nodes."""
    terminals = {SOURCE: flow.state.source, SINK: flow.state.sink}
    return terminals.get(arc.tail, arc.tail), terminals.get(arc.head, arc.head)


def _in_use(flow: FlowMoment, arc: Arc) -> bool:
    """Whether the operation on display pushes along this arc, in either direction."""
    return {*_ends(flow, arc)} == {flow.operation.node, flow.operation.target}


def _flow_on(flow: FlowMoment, arc: Arc) -> Fraction:
    """Return the flow along an arc, which is negative if it runs against it.

    Of two arcs from s to u, the finite one fills first.
    """
    net = flow.state.flow(*_ends(flow, arc))
    if (arc.tail, arc.head) != (SOURCE, U):
        return net
    finite = max(flow.network.p(U) - 1, Fraction(0))
    return max(net - finite, Fraction(0)) if arc.capacity is None else min(net, finite)


def _add_pipe(
    figure: NodeFigure, flow: FlowMoment, routes: ArcRoutes, arc_route: ArcRoute, over: str
) -> None:
    arc, theme, frame = arc_route.arc, figure.theme, figure.frame
    amount, bore = _flow_on(flow, arc), 1.5 * figure.thickness(arc.capacity) + 1
    colour = theme.cut if abs(amount) == arc.capacity else theme.accent
    pipe = Line(
        points=arc_route.route,
        colour=theme.tint(theme.bond, 0.7),
        size=bore + 2,
        layer=Layer.OUTLINE,
        hover=partial(arc_hover, arc=arc),
    )
    figure.marks[arc_key(figure, arc)] = pipe
    figure.marks[arc_key(figure, arc, "bore")] = pipe.but(
        colour=theme.paper, size=bore, layer=Layer.MARKER, hover=None
    )
    if amount:
        forward = amount > 0
        fullness = 0.6 if arc.capacity is None else float(abs(amount) / arc.capacity)
        if arc_route.is_stub:
            home = inner_end(arc)
        elif forward:
            home = arc.tail
        else:
            home = arc.head
        # The direction is in the key, so that a flow which turns round is a new mark.
        key = arc_key(figure, arc, "flow"), forward
        figure.marks[key] = Line(
            points=arc_route.route if forward else arc_route.route[::-1],
            colour=colour,
            size=max(1, fullness * bore),
            head=0.5 * figure.unit + bore,
            homes=(figure.key("node", home),),
        )
        capacity = "∞" if arc.capacity is None else amount_text(frame, arc.capacity)
        text = f"{amount_text(frame, abs(amount))}{over}{capacity}"
        if "/" in capacity and abs(amount) == arc.capacity:
            text = capacity  # two fractions would crowd the picture, and red says that it is full
        routes.add_label(
            arc_route, figure.label(text, colour, 0.84, bold=True, backing=theme.paper)
        )
    # A push between s and u is drawn once, on the infinite arc.
    beside_infinite = (arc.tail, arc.head) == (SOURCE, U) and arc.capacity is not None
    if _in_use(flow, arc) and not beside_infinite:
        tail, _ = _ends(flow, arc)
        add_push(
            figure, flow, arc_route.route if tail == flow.operation.node else arc_route.route[::-1]
        )


def add_push(figure: NodeFigure, flow: FlowMoment, route: Points) -> None:
    """Highlight the route of a push, and add its amount as a label that travels along it."""
    theme = figure.theme
    figure.marks["push", flow.index] = Line(
        points=route,
        colour=theme.tint(theme.accent, 0.25),
        size=1.15 * figure.unit,
        layer=Layer.GROUND,
    )
    figure.marks["drop"] = pushed_label(figure, flow).but(
        points=route, layer=Layer.FOOTER, passing=True
    )


def pushed_label(figure: NodeFigure, flow: FlowMoment) -> Label:
    text = f" {amount_text(figure.frame, flow.operation.amount)} "
    return figure.label(text, figure.theme.paper, 1, bold=True, backing=figure.theme.accent)


def add_activity(figure: NodeFigure, flow: FlowMoment, placer: LabelPlacer, places: Points) -> None:
    """Ring the active node, and write each node's excess beside it."""
    theme, count = figure.theme, flow.state.source
    if 0 <= (active := flow.operation.node) < count:
        for layer, colour, size in (
            (Layer.OUTLINE, theme.ink, 1.62),
            (Layer.MARKER, theme.paper, 1.42),
        ):
            figure.marks["ring", layer, active] = Node(
                points=places[[active]], colour=colour, size=size * figure.radius, layer=layer
            )
    for node in (each for each in range(count) if flow.state.excess[each]):
        text = f"+{amount_text(figure.frame, flow.state.excess[node])}"
        label = figure.label(text, theme.ink, 0.92, bold=True, backing=theme.marker)
        reach = half_of(label) + 1.15 * figure.radius * (1 + 1j)
        around = np.array([complex(x * reach.real, y * reach.imag) for x, y in _AROUND])
        figure.put(figure.key("excess", node), label, placer, places[node] + around)


def _add_residual(figure: NodeFigure, flow: FlowMoment, routes: ArcRoutes) -> None:
    """Draw an arrow beside each arc for each direction in which more could flow."""
    for arc_route in routes.arcs:
        arc, route = arc_route.arc, arc_route.route
        amount, twin = _flow_on(flow, arc), Arc(arc.head, arc.tail, arc.capacity)
        least = 0 if arc_route.is_stub else -(arc.capacity or 0)  # an edge can be full either way
        for each, points, spare in (
            (arc, route, amount != arc.capacity),
            (twin, route[::-1], amount != least),
        ):
            if spare:
                figure.marks["residual", each] = Line(
                    points=beside(points, 0.33 * figure.unit),
                    colour=figure.theme.ink,
                    size=1.6,
                    head=0.7 * figure.unit,
                )
