"""The nodes of push–relabel, each drawn at the height of its label."""

import itertools

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.figure import MIDDLE_POINT, Figure, Layer, Line
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.flow import add_activity, add_push, pushed_label
from pottsviz.drawing.steps.node_figure import NodeFigure, half_of, lit_marks
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.steps.drawn_arcs import SINK, SOURCE
from pottsviz.scene.steps.flow_moment import FlowMoment
from pottsviz.scene.steps.flow_page import amount_text, flow_of
from pottsviz.solver.textbook import Kind
from pottsviz.types import Points


def draw_heights(canvas: Canvas, frame: Frame, look: Look) -> None:
    remark = "arrows: where the active node has room to push" if flow_of(frame) else ""
    area = draw_title(canvas, "Nodes by label", remark)
    if flow_of(frame) and frame.step:
        draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, frame.step.before))


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    flow, figure, em = flow_of(frame), NodeFigure(canvas, frame, area), canvas.em
    assert flow
    state, count = flow.state, flow.state.source
    # Only labels that some node will have get a row, so that s is not far above the rest.
    levels = sorted({0, state.label[state.source], *(each.new_label for each in flow.operations)})
    room = area.adjusted(3.6 * em, 1.2 * em, -1.5 * em, -1.3 * em)
    rows = dict(
        zip(levels, np.linspace(room.bottom(), room.top(), len(levels)).tolist(), strict=True)
    )
    columns = np.linspace(room.left(), room.right(), count + 2)
    x, y = figure.nodes.places[:count].round(3).T
    left_to_right = [state.source, *np.lexsort([y, x]), state.sink]  # by x, and then by y
    places = columns[np.argsort(left_to_right)] + 1j * np.array(
        [rows[label] for label in state.label]
    )
    active = flow.operation.node
    _add_levels(figure, rows, state.label[active if active >= 0 else state.source])
    figure.unit = min(0.9 * figure.unit, 0.45 * (columns[1] - columns[0]))
    placer = LabelPlacer(area.adjusted(2.4 * em, 0, 0, 0), places, figure.radius)
    for node, place in zip([*range(count), SOURCE, SINK], places, strict=True):
        figure.add_node(node, place)
    _add_arrived(figure, flow, placer, places[state.sink])
    _add_exits(figure, flow, placer, places)
    if flow.operation.kind == Kind.GAP:
        _add_gap(figure, placer, flow.operation.old_label, rows[flow.operation.old_label])
    add_activity(figure, flow, placer, places)
    return figure.marks


def _across(figure: NodeFigure, y: float) -> Points:
    """Return a level line at y, from beside the numbers to the right edge."""
    em = figure.canvas.em
    return 2.4 * em + ALONG * (figure.area.width() - 2.9 * em) + 1j * y


def _add_levels(figure: NodeFigure, rows: dict[int, float], told: int) -> None:
    """Draw a line for each label. `rows` gives its y, from the bottom up.

    Where not all have room for a number, the label `told`, which the sentence mentions, comes
    first.
    """
    theme, em = figure.theme, figure.canvas.em
    numbered: list[float] = []
    for level in sorted(rows, key=lambda level: level != told):
        y = rows[level]
        figure.marks["level", level] = Line(
            points=_across(figure, y), colour=theme.faint, size=1, layer=Layer.GROUND
        )
        if all(abs(y - other) >= 0.95 * figure.unit for other in numbered):
            numbered.append(y)
            label = figure.label(str(level), theme.soft_ink, 0.8)
            figure.marks["number", level] = label.but(
                points=np.array([1.9 * em - label.width / 2 + 1j * y])
            )
    for (low, y), (high, next_y) in itertools.pairwise(rows.items()):
        if high > low + 1:  # a zigzag where labels are left out
            zigzag = (2.2 + 1.1 * ALONG + 0.13j * np.sin(6 * np.pi * ALONG)) * em + 0.5j * (
                y + next_y
            )
            figure.marks["break", low] = Line(
                points=zigzag, colour=theme.soft_ink, size=1, layer=Layer.GROUND
            )


def _add_gap(figure: NodeFigure, placer: LabelPlacer, level: int, y: float) -> None:
    theme, row = figure.theme, _across(figure, y)
    band = theme.tint(theme.cut, 0.2)
    figure.marks["gap"] = Line(points=row, colour=band, size=figure.canvas.em, layer=Layer.GROUND)
    unit = figure.unit
    figure.unit = figure.canvas.em  # this label keeps its size, however small the nodes are
    label = figure.label(
        f"gap: no node has label {level}", theme.cut, 0.85, bold=True, backing=band
    )
    figure.unit = unit
    place = placer.label(row[np.argsort(np.abs(ALONG - 0.5))], complex(half_of(label).real, 1))
    figure.marks["gap", "label"] = label.but(
        points=np.array([row[MIDDLE_POINT] if place is None else place])
    )
    placer.take(figure.marks["gap", "label"].points[0], half_of(label))


def _add_arrived(figure: NodeFigure, flow: FlowMoment, placer: LabelPlacer, sink: complex) -> None:
    """Write above t how much has reached it."""
    if flow.arrived:
        text = amount_text(figure.frame, flow.arrived)
        label = figure.label(text, figure.theme.accent, 0.92, bold=True, backing=figure.theme.paper)
        half = half_of(label)
        above = sink - 1j * (half.imag + 1.3 * figure.radius)
        figure.put("arrived", label, placer, np.array([above, above - half.real]))


def _add_exits(figure: NodeFigure, flow: FlowMoment, placer: LabelPlacer, places: Points) -> None:
    """Show the active node's arcs that have capacity to spare, and the push just made."""
    kind, active, target = flow.operation[:3]
    if active < 0 or kind == Kind.GAP:
        return
    for head in {*flow.state.exits(active), target} - {-1}:
        route, pushed = placer.route(places[active], places[head]), head == target
        figure.marks["exit", active, head] = Line(
            points=route,
            colour=figure.theme.accent if pushed else figure.theme.bond,
            size=3 if pushed else 1.2,
            head=0.5 * figure.unit + (3 if pushed else 0),
        )
        if pushed:
            add_push(figure, flow, route)
            figure.put_on(("pushed", flow.index), pushed_label(figure, flow), placer, route)
