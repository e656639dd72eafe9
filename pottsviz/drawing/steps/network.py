"""The paper's network N(H, w): a faded copy of H before it is built, then the network, then its cut."""

from functools import partial

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.figure import Figure, Label, Line, Mark
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.label_placer import beside
from pottsviz.drawing.core.legend import draw_note, draw_title
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.steps.arc_routes import ArcRoute, ArcRoutes, arc_key, inner_end
from pottsviz.drawing.steps.cut import add_cut
from pottsviz.drawing.steps.node_figure import NO_STEP, NodeFigure, extent_remark, lit_marks
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.hover import arc_hover
from pottsviz.scene.steps.drawn_arcs import REST, SOURCE
from pottsviz.scene.steps.page import guess_of, is_guessing
from pottsviz.solver.network import Arc

_TITLE = "Network N(H, w)"
_NOT_YET = 0.3  # the opacity of a network that is still to be built


def draw_network(canvas: Canvas, frame: Frame, look: Look) -> None:
    if frame.step is None:
        draw_note(canvas, draw_title(canvas, _TITLE, ""), NO_STEP)
        return
    remark = extent_remark(frame)
    if is_guessing(frame):
        remark = "cut round your W"
    elif frame.stage >= Stage.CUT and not frame.step.whole:
        last = "last step, " if frame.stage == Stage.DONE else ""
        remark = f"{last}{frame.step.nodes_in_all:,} nodes; those far from u are the rest"
    elif frame.stage < Stage.BUILD:
        remark = "is built from H at stage 3"
    area = draw_title(canvas, _TITLE, remark)
    draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, frame.step.before))


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    figure = NodeFigure(canvas, frame, area)
    if is_guessing(frame) and (guess := guess_of(frame)) is not None:
        add_cut(figure, guess)
    elif frame.stage >= Stage.CUT:
        add_cut(figure, figure.step.merging)
    else:
        _add_network(figure, look, built=frame.stage == Stage.BUILD)
    return figure.marks


def _add_network(figure: NodeFigure, look: Look, built: bool) -> None:
    frame, theme = figure.frame, figure.theme
    legend = [
        figure.label("⇌ w/2 each way", theme.ink),
        figure.label("  from s: p − 1", theme.source),
        figure.label("  to t: 1 − p", theme.accent),
        figure.label(
            f"  K {frame.network_unit.equals(frame.network.offset)} from s, besides ∞", theme.source
        ),
    ]
    rows = figure.rows_of([[label] for label in legend])
    routes = ArcRoutes(figure, look, figure.add_footer("legend", rows), built)
    if not built:
        figure.marks.clear()
    for node, place in enumerate(routes.places):
        figure.add_node(node, place, homes=(figure.key("node", REST),))
    for arc_route in routes.arcs:  # the stubs' labels get the first choice of places
        if arc_route.is_stub:
            _add_stub(figure, routes, arc_route)
    for arc_route in routes.arcs:
        if not arc_route.is_stub:
            _add_halves(figure, routes, arc_route, built)
    if not built:
        figure.marks = {key: _faded(mark, theme) for key, mark in figure.marks.items()}
        return
    for node, _, capacity in routes.to_rest:
        assert capacity
        number = frame.network_unit.text(capacity)
        figure.add_rest_stub(routes.placer, node, routes.places[node], number, 2 * capacity)


def _faded(mark: Mark, theme: Theme) -> Mark:
    if isinstance(mark, Label):  # its backing must still hide the line
        return mark.but(colour=theme.tint(mark.colour, _NOT_YET))
    return mark.but(opacity=_NOT_YET, hover=None)


def _add_halves(figure: NodeFigure, routes: ArcRoutes, arc_route: ArcRoute, apart: bool) -> None:
    """Add the two opposite arcs of an edge. Unless they are `apart`, they look like the one edge."""
    (tail, head, capacity), theme = arc_route.arc, figure.theme
    assert capacity
    width = 0.85 * figure.thickness(capacity)
    gap = 0.9 if apart else 0.0
    arrowhead = 0.42 * figure.unit + width if apart else 0.0
    for arc, route in (
        (arc_route.arc, arc_route.route),
        (Arc(head, tail, capacity), arc_route.route[::-1]),
    ):
        figure.marks[arc_key(figure, arc)] = Line(
            points=beside(route, width / 2 + gap),
            colour=theme.bond,
            size=width,
            head=arrowhead,
            barbs=1,
            hover=partial(arc_hover, arc=arc),
        )
    text = figure.frame.network_unit.text(capacity if apart else 2 * capacity)
    routes.add_label(arc_route, figure.label(text, theme.ink, backing=theme.paper))


def _add_stub(figure: NodeFigure, routes: ArcRoutes, arc_route: ArcRoute) -> None:
    arc, theme = arc_route.arc, figure.theme
    colour = theme.source if arc.tail == SOURCE else theme.accent
    width = figure.thickness(arc.capacity)
    figure.marks[arc_key(figure, arc)] = Line(
        points=arc_route.route,
        colour=colour,
        size=width,
        head=0.42 * figure.unit + width,
        homes=(figure.key("node", inner_end(arc)),),
        hover=partial(arc_hover, arc=arc),
    )
    routes.add_tile(arc_route)
    text = "∞" if arc.capacity is None else figure.frame.network_unit.text(arc.capacity)
    routes.add_label(
        arc_route, figure.label(text, colour, 1.2 if text == "∞" else 0.88, backing=theme.paper)
    )
