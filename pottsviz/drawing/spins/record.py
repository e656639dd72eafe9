"""Plots of a simulation over time, the time that each method took, and whether the run has settled."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.axes import Axes
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.projection import Look
from pottsviz.model.number_text import THREE_DIGITS, TWO_PLACES
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.phases.charts import Span
from pottsviz.scene.spins.page import snapshot_of
from pottsviz.scene.spins.sentences import time_text
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.scene.spins.verdict import Standing, percent_text, standing_of, verdict_on

_ROW = 1.25  # ems
_SCORE_ROWS = 7  # a title, and two for each of three ways
_SHORTEST_SPAN = 10  # sweeps
_ABOUT_F = Hover(
    (
        "f is the number of clusters",
        "plus the weight of the laid bonds.",
        "f* is the highest there is.",
    )
)
_ABOUT_AGREEMENT = Hover(
    (
        "The bonds whose ends share a",
        "cluster in both pictures, or in",
        "neither. Ties are left out.",
    )
)


def draw_verdict(canvas: Canvas, frame: Frame, look: Look, beside_optimum: bool = True) -> None:
    snapshot, theme, em = snapshot_of(frame), canvas.theme, canvas.em
    if snapshot is None:
        return
    colours = {
        Standing.SETTLED: theme.source,
        Standing.AT_THE_OPTIMUM: theme.accent,
        Standing.STUCK: theme.cut,
    }
    headline, small_print = verdict_on(snapshot, beside_optimum)
    style = TextStyle(1.05, colours.get(standing_of(snapshot)), bold=True)
    area = QRectF(0.6 * em, 0.1 * em, canvas.width - em, 1.35 * em)
    canvas.paragraph(area, headline, style)
    area.setRect(area.left(), area.bottom(), area.width(), canvas.height - area.bottom())
    canvas.paragraph(area, small_print, TextStyle(0.8, theme.soft_ink))


def draw_record(canvas: Canvas, frame: Frame, look: Look) -> None:
    snapshot = snapshot_of(frame)
    if snapshot is None or len(snapshot.record.sweeps) == 0:
        return
    # Times differ from run to run, and an export must not.
    scores = 0 if canvas.for_print else (_SCORE_ROWS * _ROW + 0.5) * canvas.em
    height = (canvas.height - scores) / 2
    left, width = 0.2 * canvas.em, canvas.width - 0.9 * canvas.em
    upper = QRectF(left, 0, width, height - 0.5 * canvas.em)
    lower = QRectF(left, upper.bottom(), width, height + 0.5 * canvas.em)
    _draw_value(canvas, snapshot, upper)
    _draw_agreement(canvas, snapshot, lower)
    canvas.targets.append(lambda point: _ABOUT_F if upper.contains(*point) else None)
    canvas.targets.append(lambda point: _ABOUT_AGREEMENT if lower.contains(*point) else None)
    if scores and not snapshot.target_is_behind:
        _draw_scores(canvas, snapshot, 2 * height)


def _sweep_span(snapshot: Snapshot) -> Span:
    first, last = snapshot.record.sweeps[0], snapshot.record.sweeps[-1]
    return first, max(last, first + _SHORTEST_SPAN)


def _draw_value(canvas: Canvas, snapshot: Snapshot, cell: QRectF) -> None:
    record, theme = snapshot.record, canvas.theme
    low, high = float(record.value.min()), float(record.optimal_value.max())
    margin = 0.1 * max(high - low, 0.02 * abs(high), 1e-3)
    spans = _sweep_span(snapshot), (low - margin, high + 2 * margin)
    axes = Axes(canvas, cell, ("f per site", ""), spans)
    sweeps = np.append(record.sweeps, spans[0][1])
    optimal = np.append(record.optimal_value, record.optimal_value[-1])
    axes.plot(sweeps, optimal, Stroke(theme.cut, 1.5, dashed=True))
    axes.plot(record.sweeps, record.value, Stroke(theme.clusters[0], 1.0))
    x, y = axes.project(np.array([sweeps[0], optimal[-1]]))
    at = x + 0.4 * canvas.em, y - 0.65 * canvas.em
    canvas.text(at, "f*", TextStyle(0.95, theme.cut, bold=True), 0, axes.area.width())


def _draw_agreement(canvas: Canvas, snapshot: Snapshot, cell: QRectF) -> None:
    record, title = (
        snapshot.record,
        "Agreement" if snapshot.target_is_behind else "Every bond is tied",
    )
    if snapshot.agreement is not None:
        title = f"Agreement: {percent_text(snapshot.agreement)}"
    known = np.isfinite(record.agreement)
    lowest = min(50.0, 100 * float(record.agreement[known].min(initial=1)))
    axes = Axes(canvas, cell, (title, "sweeps"), (_sweep_span(snapshot), (lowest - 3, 102)))
    if known.any():
        stroke = Stroke(canvas.theme.clusters[2], 1.0)
        axes.plot(record.sweeps[known], 100 * record.agreement[known], stroke)


def _draw_scores(canvas: Canvas, snapshot: Snapshot, top: float) -> None:
    theme, em, target = canvas.theme, canvas.em, snapshot.target
    left, right = 0.7 * em, canvas.width - 0.7 * em
    optimal = target.finest.value
    ways = [("minimum cuts", f"f* {TWO_PLACES.equals(optimal)}, proven best", target.seconds)]
    for name, best, seconds in snapshot.trials:
        if best is None:
            continue
        standing = f"{THREE_DIGITS.text(optimal - best)} short" if best < optimal else "which is f*"
        ways.append((name, f"best f {TWO_PLACES.equals(best)} ({standing})", seconds))
    y = top + 0.9 * em
    canvas.lines(np.array([[[left, top + 0.1 * em], [right, top + 0.1 * em]]]), Stroke(theme.faint))
    canvas.text((left, y), "What each way took", TextStyle(0.95, bold=True), 0)
    for name, outcome, seconds in ways:
        y += _ROW * em
        canvas.text((left, y), name, TextStyle(0.95), 0)
        canvas.text((right, y), time_text(seconds), TextStyle(0.95, bold=True), 1)
        y += _ROW * em
        at = left + 0.8 * em, y - 0.1 * em
        canvas.text(at, outcome, TextStyle(0.85, theme.soft_ink), 0, right - at[0])
