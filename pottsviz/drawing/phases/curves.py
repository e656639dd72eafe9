"""The exact curves of a sample against the slider."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.axis import Axis
from pottsviz.analysis.phases.curves import OBSERVABLES, Curves, as_float
from pottsviz.drawing.core.axes import Axes, draw_notes
from pottsviz.drawing.core.backdrop import Backdrop
from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.phases import charts
from pottsviz.scene.phases.charts import Span, Trace
from pottsviz.types import Floats

_ALL_FROM = 26  # ems of height; with less, the sizes of the clusters are left out
_SIZES_CELL, _NOTES_CELL = 4, 5  # of the six cells, after one for each observable


def draw_curves(
    canvas: Canvas,
    frame: Frame,
    axis: Axis,
    curves: Curves | None,
    traces: Sequence[tuple[Trace, int]],
    span: Span | None = None,
    excuse: str = "",
    backdrop: Backdrop | None = None,
) -> list[Axes]:
    """Draw the plots, and return the axes of each observable.

    They cover the span if one is given, or else the range in which the curves change.
    """
    theme, em = canvas.theme, canvas.em
    strokes = [Stroke(theme.clusters[colour], 2.2) for _, colour in traces]
    keys = [(trace.name, stroke) for (trace, _), stroke in zip(traces, strokes, strict=True)][::-1]
    roomy = canvas.height >= _ALL_FROM * em
    keys = keys if roomy or len(keys) > 1 else []
    columns = 3 if roomy and canvas.width > 1.5 * canvas.height else 2
    notes_height = 0 if roomy else min((3.9 + 1.15 * len(keys)) * em, 0.45 * canvas.height)
    width, height = (
        canvas.width / columns,
        (canvas.height - notes_height) / (6 // columns if roomy else 2),
    )
    cells = [
        QRectF(index % columns * width, index // columns * height, width, height)
        for index in range(6)
    ]
    across = span or charts.lively_span(traces, axis)

    def draw_plots(canvas: Canvas) -> list[Axes]:
        plots = []
        for index, (observable, title) in enumerate(OBSERVABLES.items()):
            cell, x_name = cells[index], axis.label
            # Without room, only the lower row names the axis, and takes the height that this saves.
            if not roomy and index < columns:
                cell, x_name = cell.adjusted(0, 0, 0, -0.5 * em), ""
            elif not roomy:
                cell = cell.adjusted(0, -0.5 * em, 0, 0)
            names = title, x_name
            axes = Axes(canvas, cell, names, (across, charts.heights(traces, observable, across)))
            if axis.critical:
                axes.mark(as_float(axis.centre), Stroke(theme.cut, 1.2, dashed=True))
            for (trace, _), stroke in zip(traces, strokes, strict=True):
                axes.plot(*trace.points[observable], stroke)
            plots.append(axes)
        if roomy:
            names, spans = (
                ("Clusters by size", "sites in a cluster"),
                charts.size_spans(frame.graph.n_sites),
            )
            plots.append(Axes(canvas, cells[_SIZES_CELL], names, spans, logarithmic=True))
        return plots

    values = across, axis, strokes, frame.graph.n_sites
    plots = (
        backdrop.draw(canvas, draw_plots, [trace for trace, _ in traces], values)
        if backdrop
        else draw_plots(canvas)
    )
    if roomy:
        _draw_sizes(canvas, frame, plots.pop())
    for axes in plots:
        with canvas.within(axes.area.adjusted(-2, 0, 2, 0), opacity=0.4):  # a jump shows through it
            axes.mark(as_float(frame.problem.scale * axis.unit), Stroke(theme.ink, 2))
        if curves:
            canvas.targets.append(partial(_hover, axes, curves))
    below = QRectF(
        0, canvas.height - notes_height - 0.7 * em, canvas.width, notes_height + 0.7 * em
    )
    draw_notes(
        canvas,
        cells[_NOTES_CELL] if roomy else below,
        keys,
        charts.phase_notes(frame, curves, excuse),
    )
    return plots


def _hover(axes: Axes, curves: Curves, point: Floats) -> Hover | None:
    if (values := axes.at(point)) is None:
        return None
    level = curves.level_at(Fraction(max(values[0], 0)), "coarsest")
    start, energy, levels = curves.place_of(level), curves.slope(level), curves.levels
    return Hover(
        (
            f"from {curves.axis.label} = {start} ≈ {as_float(start):.5g}",
            f"energy {energy} ≈ {as_float(energy):.4g}",
            f"{levels.clusters[level]:,} clusters, the largest of {levels.largest[level]:,}",
        )
    )


def _draw_sizes(canvas: Canvas, frame: Frame, axes: Axes) -> None:
    left, right, top = charts.size_bars(frame)
    floor, _ = axes.spans[1]
    corner = axes.project(np.column_stack([left, top]))
    opposite = axes.project(np.column_stack([right, np.full_like(top, floor)]))
    canvas.rectangles(
        np.column_stack([corner, opposite - corner - (1, 0)]), canvas.theme.clusters[0]
    )
