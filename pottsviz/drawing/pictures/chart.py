"""Plots on a canvas."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.curves import OBSERVABLES, Curves, as_float
from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.projection import Projection
from pottsviz.drawing.theme import Theme
from pottsviz.scene import charts
from pottsviz.scene.charts import MassChart, Span, Trace
from pottsviz.scene.frame import Frame
from pottsviz.types import Floats


class Axes:
    """Draws a title and two axes, and then whatever is plotted between them."""

    def __init__(
        self,
        canvas: Canvas,
        cell: QRectF,
        names: tuple[str, str],
        spans: tuple[Span, Span],
        logarithmic: bool = False,
        x_ticks: Sequence[tuple[float, str]] = (),
    ) -> None:
        """The names are the title and that of the x axis."""
        em, small, line = canvas.em, Type(0.85), Stroke(canvas.theme.soft_ink)
        self._canvas = canvas
        self.area = area = cell.adjusted(3.3 * em, 1.9 * em, -1.5 * em, -2.6 * em)
        low, high = np.transpose(spans)
        scale = np.array([area.width(), -area.height()]) / (high - low)
        self.project = Projection(scale, np.array([area.left(), area.bottom()]) - low * scale)
        left, bottom = area.left(), area.bottom()
        canvas.text(
            (cell.center().x() + em, cell.top() + em),
            names[0],
            Type(0.95, bold=True),
            room=cell.width() - 2 * em,
        )
        canvas.text((area.center().x(), bottom + 1.9 * em), names[1], small)
        canvas.curve(np.array([[left, area.top()], [left, bottom], [area.right(), bottom]]), line)
        for value, text in x_ticks or _ticks(spans[0], area.width() / em, True, logarithmic):
            x = self.project(np.array([value, 0]))[0]
            canvas.lines(np.array([[[x, bottom], [x, bottom + 4]]]), line)
            canvas.text((x, bottom + 0.9 * em), text, small)
        for value, text in _ticks(spans[1], area.height() / em, False, logarithmic):
            y = self.project(np.array([0, value]))[1]
            canvas.lines(np.array([[[left, y], [left - 4, y]]]), line)
            canvas.text((left - 6, y), text, small, 1)

    def plot(self, x: Floats, y: Floats, stroke: Stroke) -> None:
        points = self.project(np.column_stack([x, y]))
        # Corners within a tenth of a pixel of the one before would only swell the file.
        keep = np.diff(points.round(1), axis=0, prepend=np.inf).any(axis=1)
        with self._canvas.within(self.area):
            self._canvas.curve(points[keep], stroke)

    def mark(self, x: float, stroke: Stroke) -> None:
        at = self.project(np.array([x, 0]))[0]
        if self.area.left() <= at <= self.area.right():
            self._canvas.lines(
                np.array([[[at, self.area.top()], [at, self.area.bottom()]]]), stroke
            )


def _ticks(span: Span, ems: float, horizontal: bool, logarithmic: bool) -> list[tuple[float, str]]:
    step = charts.tick_step(span, ems, horizontal, logarithmic)
    counts = range(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)
    return [(count * step, charts.tick_text(count * step, logarithmic)) for count in counts]


def draw_notes(
    canvas: Canvas, area: QRectF, keys: Sequence[tuple[str, Stroke]], text: str = ""
) -> None:
    """Draw a legend of lines, and some sentences below it."""
    em, left, y = canvas.em, area.left(), area.top() + canvas.em
    for name, stroke in keys:
        canvas.lines(np.array([[[left + 0.8 * em, y], [left + 2.2 * em, y]]]), stroke)
        canvas.text((left + 2.6 * em, y), name, Type(0.85), 0, area.width() - 2.6 * em)
        y += 1.15 * em
    canvas.paragraph(
        QRectF(left + 0.8 * em, y - 0.2 * em, area.width() - em, area.bottom() - y),
        text,
        Type(0.92),
    )


def draw_phases(
    canvas: Canvas,
    frame: Frame,
    curves: Curves,
    traces: Sequence[tuple[Trace, int]],
    span: Span | None,
) -> None:
    """The plots cover the span, or else all of the slider."""
    theme, axis = canvas.theme, curves.axis
    columns = 3 if canvas.width > 1.5 * canvas.height else 2
    width, height = canvas.width / columns, canvas.height * columns / 6
    cells = [
        QRectF(index % columns * width, index // columns * height, width, height)
        for index in range(6)
    ]
    low, high = span or (0, as_float(axis.end))
    span = (low - 0.025 * (high - low), high + 0.025 * (high - low))
    strokes = [Stroke(theme.clusters[colour], 2.2) for _, colour in traces]
    for cell, (observable, title) in zip(cells, OBSERVABLES.items(), strict=False):
        axes = Axes(
            canvas, cell, (title, axis.name), (span, charts.heights(traces, observable, span))
        )
        axes.mark(as_float(frame.problem.scale * axis.unit), Stroke(theme.soft_ink, 1.6))
        if axis.critical:
            axes.mark(as_float(axis.centre), Stroke(theme.cut, 1.2, dashed=True))
        for (trace, _), stroke in zip(traces, strokes, strict=True):
            axes.plot(*trace.points[observable], stroke)

    spans = charts.size_spans(frame.graph.n_sites)
    axes = Axes(canvas, cells[4], (charts.SIZES_TITLE, charts.SIZES_AXIS), spans, logarithmic=True)
    left, right, top = charts.size_bars(frame)
    corner, opposite = (
        axes.project(np.column_stack(each))
        for each in ((left, top), (right, 0 * top + spans[1][0]))
    )
    canvas.rectangles(np.column_stack([corner, opposite - corner - (1, 0)]), theme.clusters[0])
    keys = [(trace.name, stroke) for (trace, _), stroke in zip(traces, strokes, strict=True)]
    draw_notes(canvas, cells[5], keys[::-1], charts.phase_notes(frame, curves))


def mass_strokes(theme: Theme) -> tuple[Stroke, Stroke]:
    return Stroke(theme.clusters[0], 2), Stroke(theme.cut, 2, dashed=True)


def draw_masses(canvas: Canvas, chart: MassChart) -> None:
    cell, ink = QRectF(0, 0, canvas.width, canvas.height), canvas.theme.ink
    axes = Axes(canvas, cell, (charts.MASS_TITLE, "L"), chart.spans, True, chart.ticks)
    keys = list(zip(chart.lines, mass_strokes(canvas.theme), strict=False))
    for name, stroke in keys:
        axes.plot(np.array(chart.spans[0]), chart.lines[name], stroke)
    ends = [
        axes.project(np.column_stack([chart.x, chart.y + sign * chart.errors])) for sign in (-1, 1)
    ]
    beams = [np.stack([end - (6, 0), np.add(end, (6, 0))], axis=1) for end in ends]
    canvas.lines(np.concatenate([np.stack(ends, axis=1), *beams]), Stroke(ink, 1.3))
    canvas.discs((ends[0] + ends[1]) / 2, 3, ink)
    draw_notes(canvas, axes.area, keys)
