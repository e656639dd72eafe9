"""The axes of a plot, with their ticks, curves and legend."""

import copy
import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.projection import Projection
from pottsviz.scene.phases import charts
from pottsviz.scene.phases.charts import Span
from pottsviz.types import Floats


class Axes:
    """A plot's title and two axes, drawn on creation, with methods to plot between them."""

    def __init__(
        self,
        canvas: Canvas,
        cell: QRectF,
        names: tuple[str, str],
        spans: tuple[Span, Span],
        logarithmic: bool = False,
        x_ticks: Sequence[tuple[float, str]] = (),
    ) -> None:
        """Draw the axes in a cell. `names` holds the plot's title and the name of the x axis."""
        title, x_name = names
        x_span, y_span = spans
        em, small, line = canvas.em, TextStyle(0.85), Stroke(canvas.theme.soft_ink)
        self._canvas, self.spans = canvas, spans
        self.area = area = cell.adjusted(
            3.1 * em, 1.8 * em, -1.2 * em, -(2.6 if x_name else 1.6) * em
        )
        low, high = np.transpose(spans)
        scale = np.array([max(area.width(), 1), -max(area.height(), 1)]) / (high - low)
        self.project = Projection(scale, np.array([area.left(), area.bottom()]) - low * scale)
        left, bottom = area.left(), area.bottom()
        canvas.text(
            (cell.center().x() + em, cell.top() + em),
            title,
            TextStyle(0.95, bold=True),
            room=cell.width() - 2 * em,
        )
        canvas.text((area.center().x(), bottom + 1.9 * em), x_name, small)
        canvas.curve(np.array([[left, area.top()], [left, bottom], [area.right(), bottom]]), line)
        for value, text in x_ticks or _ticks(x_span, area.width() / em, True, logarithmic):
            x = self.project(np.array([value, 0]))[0]
            canvas.lines(np.array([[[x, bottom], [x, bottom + 4]]]), line)
            canvas.text((x, bottom + 0.9 * em), text, small)
        for value, text in _ticks(y_span, area.height() / em, False, logarithmic):
            y = self.project(np.array([0, value]))[1]
            canvas.lines(np.array([[[left, y], [left - 4, y]]]), line)
            canvas.text((left - 6, y), text, small, 1)

    def on(self, canvas: Canvas) -> "Axes":
        """Return the same axes, to go on drawing on another canvas."""
        moved = copy.copy(self)
        vars(moved).update(_canvas=canvas)
        return moved

    def plot(self, x: Floats, y: Floats, stroke: Stroke) -> None:
        """Draw the curve through (x, y), where x must not decrease.

        A long curve is thinned to a few points for each pixel.
        """
        columns = np.linspace(
            *self.spans[0], max(2, round(self.area.width() * (4 if self._canvas.for_print else 1)))
        )
        after = np.searchsorted(x, columns)
        kept = np.unique(np.concatenate([after - 1, after]).clip(0, len(x) - 1))
        points = self.project(np.column_stack([x[kept], y[kept]]))
        with self._canvas.within(self.area.adjusted(0, -2, 0, 2)):
            self._canvas.curve(points, stroke)

    def at(self, point: Floats) -> Floats | None:
        """Return the values at a pixel, if it is between the axes."""
        return self.project.inverse(point) if self.area.contains(*point) else None

    def mark(self, x: float, stroke: Stroke) -> None:
        """Draw an upright line at a value of x, if that is on the axis."""
        at = self.project(np.array([x, 0]))[0]
        if self.area.left() <= at <= self.area.right():
            self._canvas.lines(
                np.array([[[at, self.area.top()], [at, self.area.bottom()]]]), stroke
            )


def _ticks(span: Span, ems: float, horizontal: bool, logarithmic: bool) -> list[tuple[float, str]]:
    """Return the value and the text of each tick, for an axis that is so many ems long."""
    if logarithmic and span[1] - span[0] < 2.3:
        powers = range(math.floor(span[0]), math.ceil(span[1]))
        digits = (1, 2, 5) if span[1] - span[0] > 0.6 else range(1, 10)
        values = (power + math.log10(digit) for power in powers for digit in digits)
        return [(value, f"{10**value:.6g}") for value in values if span[0] <= value <= span[1]]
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
        for line in canvas.wrapped(name, TextStyle(0.85), area.width() - 2.8 * em):
            canvas.text((left + 2.6 * em, y), line, TextStyle(0.85), 0, area.width() - 2.6 * em)
            y += 1.15 * em
    canvas.paragraph(
        QRectF(left + 0.8 * em, y - 0.2 * em, area.width() - em, area.bottom() - y),
        text,
        TextStyle(0.92),
    )
