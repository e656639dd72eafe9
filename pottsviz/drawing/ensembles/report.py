"""The plots of an experiment."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.axes import Axes, draw_notes
from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.scene.ensembles.report import Chart, Series
from pottsviz.scene.phases.charts import Span

_FLAT = 0.01  # a logarithm that rises by less leaves the lower left corner free for the legend


def draw_charts(canvas: Canvas, charts: Sequence[Chart]) -> None:
    columns = min(len(charts), 3 if canvas.width > 1.5 * canvas.height else 2)
    for index, chart in enumerate(charts):
        width, height = canvas.width / columns, canvas.height / math.ceil(len(charts) / columns)
        cell = QRectF(index % columns * width, index // columns * height, width, height)
        _draw_chart(
            canvas, cell, chart, with_legend=len(charts) < 4 or index == 0 or chart.logarithmic
        )


def _heights(chart: Chart) -> Span:
    """Return the range of the y axis, which takes in every series with its error bars."""
    seen = []
    for _, x, y, _, style, errors in chart.series:
        if style == "points":
            seen += [y - errors, y + errors] if errors is not None else [y]
        else:
            seen.append(np.interp(chart.x_span, x, y))
    low, high = np.concatenate(seen).min(), np.concatenate(seen).max()
    margin = 0.06 * (high - low) or 0.5
    top = high + margin
    if chart.x_ticks and not chart.logarithmic:
        top += (high - low) * 0.3  # room for the legend above the points
    return low - margin, top


def _stroke(canvas: Canvas, series: Series) -> Stroke:
    palette = canvas.theme.clusters
    colour = canvas.theme.ink if series.colour < 0 else palette[series.colour % len(palette)]
    return Stroke(colour, 1.2 if series.colour < 0 else 2.2, series.style == "dashed")


def _draw_chart(canvas: Canvas, cell: QRectF, chart: Chart, with_legend: bool) -> None:
    axes = Axes(
        canvas,
        cell.adjusted(0.6 * canvas.em, 0, 0, 0),
        (chart.title, chart.x_name),
        (chart.x_span, _heights(chart)),
        chart.logarithmic,
        chart.x_ticks,
    )
    for series in chart.series:
        stroke = _stroke(canvas, series)
        if series.errors is None or series.style != "points":
            axes.plot(series.x, series.y, stroke)
            continue
        ends = [
            axes.project(np.column_stack([series.x, series.y + sign * series.errors]))
            for sign in (-1, 1)
        ]
        beams = [np.stack([end - (6, 0), np.add(end, (6, 0))], axis=1) for end in ends]
        canvas.lines(np.concatenate([np.stack(ends, axis=1), *beams]), Stroke(stroke.colour, 1.3))
        canvas.discs((ends[0] + ends[1]) / 2, 3.5, stroke.colour)
    if with_legend:
        keys = [(series.name, _stroke(canvas, series)) for series in chart.series if series.name]
        falls = chart.logarithmic and all(each.y[0] > each.y[-1] - _FLAT for each in chart.series)
        top = (
            axes.area.bottom() - (1.15 * len(keys) + 0.8) * canvas.em
            if falls
            else axes.area.top() - 0.5 * canvas.em
        )
        draw_notes(canvas, axes.area.translated(0, top - axes.area.top()), keys)
