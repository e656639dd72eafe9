"""The phase diagram, with the model on display as a point in it."""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.curves import as_float
from pottsviz.analysis.phases.percolation import chance_of_a_bond
from pottsviz.analysis.phases.phase_diagram import DISORDER_STEPS, PhaseDiagram
from pottsviz.drawing.core.axes import Axes
from pottsviz.drawing.core.backdrop import Backdrop
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.cells import colour_scale, draw_cells
from pottsviz.drawing.core.legend import draw_title
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.phases.charts import Span
from pottsviz.types import Floats

_SHADES, _COLUMNS = 48, 600
_SMALLEST_TYPE = 0.55  # ems
_WHITE, _BLACK = "#ffffff", "#000000"  # on the colour scale, which is the same in every theme


def draw_phase_diagram(
    canvas: Canvas,
    problem: Problem,
    diagram: PhaseDiagram,
    backdrop: Backdrop | None = None,
    frame: Frame | None = None,
) -> Axes:
    """Draw the phase diagram with the problem as a point in it, and return its axes.

    If the frame's lattice is in another phase than the diagram has at that point, a note says so.
    """
    own = problem.recipe is not None and problem.recipe.size == diagram.recipe.size
    sample = "this sample" if own else f"a smaller sample, of L = {diagram.recipe.size}"
    if problem.is_edited:
        sample += ", unedited"
    paint = partial(_draw_map, diagram, sample)
    (axes,) = backdrop.draw(canvas, paint, [diagram], sample) if backdrop else paint(canvas)
    em, span = canvas.em, axes.spans[0]
    if problem.recipe and problem.disorder is not None:
        place = np.array(
            [as_float(problem.recipe.w1 + problem.recipe.w2), as_float(problem.disorder)]
        )
        within = place.clip([span[0], 0], [span[1], 1])
        on_diagram = (within == place).all()
        fill = canvas.theme.cut if on_diagram else None
        canvas.discs(axes.project(within)[None], 0.5 * em, None, Stroke(_BLACK, 4.5))
        canvas.discs(axes.project(within)[None], 0.5 * em, fill, Stroke(_WHITE, 2.5))
        if (
            frame
            and frame.problem == problem
            and frame.stage == Stage.DONE
            and frame.crossing is not None
        ):
            on_map = diagram.crosses_at(within[0], within[1], problem.ties)
            if on_map is not None and on_map != bool(frame.crossing):
                text = f"but on your lattice {'one' if frame.crossing else 'none'} {_verb(diagram)}"
                _draw_exception(canvas, axes, axes.project(within), text)
    return axes


def _draw_map(diagram: PhaseDiagram, sample: str, canvas: Canvas) -> list[Axes]:
    em, rows = canvas.em, diagram.rows
    remark = f"exact for {sample}"
    if len(rows) <= DISORDER_STEPS:
        remark += f"; {len(rows)} of {DISORDER_STEPS + 1} rows"
    area = draw_title(canvas, "Phase diagram", remark)
    span, half_row = _span(diagram), 0.5 / DISORDER_STEPS
    cell = area.adjusted(0.4 * em, -0.5 * em, -3.2 * em, 0)
    axes = Axes(
        canvas, cell, ("", "w1+w2, the inverse temperature"), (span, (-half_row, 1 + half_row))
    )
    plane, palette = axes.area, colour_scale("viridis", _SHADES)
    canvas.upright_text((0.9 * em, plane.center().y()), "bond disorder", TextStyle(0.85))
    top_edge = _top_edge_text(diagram)
    size = min(0.85, 0.95 * (canvas.width - plane.left()) / canvas.width_of(top_edge, TextStyle()))
    canvas.text((plane.left(), plane.top() - 0.95 * em), top_edge, TextStyle(size), 0)
    _draw_bar(
        canvas, QRectF(plane.right() + 0.7 * em, plane.top(), 0.8 * em, plane.height()), palette
    )
    if rows:
        done, across = np.array(sorted(rows)), np.linspace(*span, 2 * _COLUMNS + 1)[1::2]
        shades = np.array(
            [rows[step].merged[np.searchsorted(rows[step].edges, across) - 1] for step in done]
        )
        nearest = np.abs(np.arange(DISORDER_STEPS, -1, -1)[:, None] - done).argmin(axis=1)
        draw_cells(canvas, (shades[nearest] * _SHADES).astype(int), palette, plane)
        _draw_phases(canvas, axes, diagram)
    return [axes]


def _span(diagram: PhaseDiagram) -> Span:
    """Return the range of w1+w2 to draw: round the centre, and wide enough for most crossings."""
    centre = as_float(axis_of(diagram.recipe).centre)
    crossings = [
        row.crossing for step, row in diagram.rows.items() if row.crossing and step % 12 == 0
    ]
    return 0.9 * min([0.55 * centre, *crossings]), 1.1 * min(
        max([1.33 * centre, *crossings]), 2.5 * centre
    )


def _verb(diagram: PhaseDiagram) -> str:
    return "wraps" if diagram.recipe.periodic else "spans"


def _top_edge_text(diagram: PhaseDiagram) -> str:
    """Return a description of the top row, which is too thin to be read from the map."""
    recipe, row = diagram.recipe, diagram.rows.get(DISORDER_STEPS)
    if chance_of_a_bond(recipe) is None:
        text = "Top edge: weights from 0 up"
    else:
        text = "Top edge, past 1: plain bond percolation"
    if row and row.crossing is None:
        text += f"; none ever {_verb(diagram)}"
    return text


def _border(diagram: PhaseDiagram, span: Span) -> Floats:
    """Return the phase border as a staircase, with two corners for each row.

    In a row where no cluster ever spans or wraps, it runs off the map.
    """
    steps = np.array(sorted(diagram.rows))
    crossings = (diagram.rows[step].crossing for step in steps)
    beyond = 2 * span[1]
    places = [beyond if place is None else min(place, beyond) for place in crossings]
    between = np.concatenate([[-0.5], (steps[:-1] + steps[1:]) / 2, [DISORDER_STEPS + 0.5]])
    return np.column_stack([np.repeat(places, 2), between.repeat(2)[1:-1] / DISORDER_STEPS])


def _draw_phases(canvas: Canvas, axes: Axes, diagram: PhaseDiagram) -> None:
    em, plane = canvas.em, axes.area
    points = axes.project(_border(diagram, axes.spans[0]))
    with canvas.within(plane):
        canvas.curve(points, Stroke(_BLACK, 3.2))
        canvas.curve(points, Stroke(_WHITE, 1.6))
    y, verb = plane.bottom() - 1.9 * em, _verb(diagram)
    # A name must be on its own side of the border in every row that it covers.
    beside = points[points[:, 1] >= y - 0.7 * em, 0].clip(plane.left(), plane.right())
    for left, right, ink, name, meaning in (
        (plane.left(), beside.min(), _WHITE, "not magnetised", f"no cluster {verb}"),
        (beside.max(), plane.right(), _BLACK, "magnetised", f"one {verb}"),
    ):
        x, room = (left + right) / 2, right - left
        size = min(0.95, 0.9 * room / canvas.width_of(name, TextStyle(bold=True)))
        if size >= _SMALLEST_TYPE:
            canvas.text((x, y), name, TextStyle(size, ink, bold=True))
        if canvas.width_of(meaning, TextStyle(0.8)) < room:
            canvas.text((x, y + 1.1 * em), meaning, TextStyle(0.8, ink))


def _draw_exception(canvas: Canvas, axes: Axes, point: Floats, text: str) -> None:
    """Write a note above or below the point, towards the middle of the map."""
    em, plane = canvas.em, axes.area
    style = TextStyle(0.85, _BLACK, backing=_WHITE)
    half = canvas.width_of(text, style) / 2 + 3
    x = max(plane.left() + half, min(point[0], plane.right() - half))
    y = point[1] + (1.4 if point[1] < plane.center().y() else -1.4) * em
    canvas.text((x, y), text, style)


def _draw_bar(canvas: Canvas, bar: QRectF, palette: tuple[str, ...]) -> None:
    em, style = canvas.em, TextStyle(0.8)
    draw_cells(canvas, np.arange(_SHADES)[::-1, None], palette, bar)
    for y, text in ((bar.top() + 0.4 * em, "1"), (bar.bottom() - 0.4 * em, "0")):
        canvas.text((bar.right() + 0.25 * em, y), text, style, 0)
    canvas.upright_text((bar.right() + 1.7 * em, bar.center().y()), "1 − clusters per site", style)
