"""The shrunk graph H, with its summed weights."""

from fractions import Fraction
from functools import partial

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.legend import draw_heading, draw_note
from pottsviz.drawing.pictures.node_diagram import NO_STEP, NOT_YET, NodeDiagram, extent_remark
from pottsviz.drawing.projection import Look
from pottsviz.scene.focus import edge_focus
from pottsviz.scene.frame import Frame
from pottsviz.scene.timeline import Stage

_TITLE = "Shrunk graph H"


def draw_shrunk(canvas: Canvas, frame: Frame, look: Look) -> None:
    if frame.step is None:
        draw_note(canvas, draw_heading(canvas, _TITLE), NO_STEP)
        return
    theme, shrunk, merging = canvas.theme, frame.step.shrunk, frame.step.merging
    built, collected = frame.stage >= Stage.SHRINK, frame.stage >= Stage.COLLECT
    remark = extent_remark(frame) if built else "comes at stage 2"
    area = draw_heading(
        canvas, _TITLE, f"{remark}; click to predict W" if frame.guessing else remark
    )
    diagram = NodeDiagram(canvas, frame, look, area, area.adjusted(canvas.em, 0, -canvas.em, 0))
    in_w = {edge: collected and merging[shrunk.edges[edge]].all() for edge in diagram.routes}
    with canvas.within(area, 1 if built else NOT_YET):
        if collected:
            diagram.draw_marker(merging)
        elif frame.guess is not None and built:
            diagram.draw_marker(frame.guess, guess=True)
        diagram.draw_focus(look.focus)
        diagram.draw_loose_ends()
        for edge, route in diagram.routes.items():
            width = 1 + 0.3 * diagram.radius * float(min(shrunk.weight(edge), Fraction(1)))
            canvas.curve(route, Stroke(theme.ink if in_w[edge] else theme.bond, width))
            canvas.add_curve(route, partial(edge_focus, frame, edge))
        diagram.draw_nodes()
        for edge in sorted(diagram.routes, key=lambda edge: not in_w[edge]):
            style = Type(
                0.92, bold=bool(in_w[edge]), backing=theme.marker if in_w[edge] else theme.paper
            )
            diagram.label(diagram.routes[edge], frame.number(shrunk.weight(edge), 6), style)
