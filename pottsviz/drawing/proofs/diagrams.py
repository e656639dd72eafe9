"""The leading diagrams with their shares of Z, and log_q Z approaching f* as q grows."""

import math

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.chain import LARGEST_Q
from pottsviz.analysis.phases.curves import as_float
from pottsviz.analysis.proofs.diagrams import bonds_in
from pottsviz.drawing.core.axes import Axes
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import draw_heading, draw_note
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.q_text import power_text, q_equation, q_text, share_text
from pottsviz.scene.hover import Hover
from pottsviz.scene.lattice.patch import bond_segments
from pottsviz.scene.proofs.diagrams_page import TOO_LARGE, ChosenDiagram, diagram_of

_TITLE = "Leading diagrams"
_COLUMNS, _ROWS = 4, 2


def draw_diagrams(canvas: Canvas, frame: Frame, look: Look) -> None:
    view, em = diagram_of(frame), canvas.em
    if view is None:
        draw_note(canvas, draw_heading(canvas, _TITLE), TOO_LARGE)
        return
    diagrams = view.diagrams
    area = draw_heading(
        canvas, _TITLE, f"of {len(diagrams):,}, with their shares of Z at {q_equation(view.q)}"
    )
    leading = diagrams.ranking[: _COLUMNS * _ROWS].tolist()
    width, height = (area.width() - em) / _COLUMNS, 0.53 * area.height() / _ROWS
    centres = []
    for rank, chosen in enumerate(leading):
        row, column = divmod(rank, _COLUMNS)
        card = QRectF(0.5 * em + column * width, area.top() + row * height, width, height).adjusted(
            3, 3, -3, -3
        )
        _draw_card(canvas, frame, view, chosen, card)
        centres.append((card.center().x(), card.center().y()))

    def hover(rank: int) -> Hover:
        chosen = leading[rank]
        c, value = int(diagrams.components[chosen]), diagrams.value(chosen)
        lines = (
            f"f = c + w = {c} + {frame.number(value - c)} {frame.equals(value)}",
            "click to make it your A",
        )
        return Hover(lines, bond_set=bonds_in(chosen))

    canvas.add_points(np.array(centres), 0.5 * min(width, height), hover)
    top = area.top() + _ROWS * height + 0.2 * em
    optima = "1 optimum holds" if diagrams.optima == 1 else f"{diagrams.optima:,} optima hold"
    summary = (
        f"f* {frame.equals(diagrams.best)}, and {optima} {share_text(view.optima_share)} of Z."
    )
    canvas.text((0.7 * em, top + 0.7 * em), summary, TextStyle(1), 0, canvas.width - em)
    _draw_approach(
        canvas, view, QRectF(0, top + 1.5 * em, canvas.width, area.bottom() - top - 1.5 * em)
    )


def _draw_card(
    canvas: Canvas, frame: Frame, view: ChosenDiagram, chosen: int, card: QRectF
) -> None:
    theme, em, diagrams = canvas.theme, canvas.em, view.diagrams
    canvas.box(
        card, None, Stroke(theme.accent, 2.5) if chosen == view.chosen else Stroke(theme.faint)
    )
    margin = 0.1 if frame.geometry.wraps is None else 0.6
    bounds = frame.geometry.bounds + np.array([[-margin], [margin]])
    project = fitted(bounds, card.adjusted(0.5 * em, 0.5 * em, -0.5 * em, -2.9 * em), 3 * em)
    bonds, segments = bond_segments(frame.geometry, np.arange(len(frame.graph.bonds)), 0)
    used = np.isin(bonds, bonds_in(chosen))
    canvas.lines(project(segments[~used]), Stroke(theme.faint))
    canvas.lines(project(segments[used]), Stroke(theme.clusters[0], 3.5))
    canvas.discs(project(frame.geometry.positions[:, :2]), 2.5, theme.ink)

    value, share = diagrams.value(chosen), diagrams.share(chosen, view.q)
    middle, best = card.center().x(), value == diagrams.best
    canvas.text(
        (middle, card.bottom() - 2.1 * em),
        f"{'f*' if best else 'f'} {frame.equals(value)}",
        TextStyle(0.9, bold=best),
        room=card.width(),
    )
    bar = QRectF(
        card.left() + 0.4 * em, card.bottom() - 1.4 * em, card.width() - 0.8 * em, 1.1 * em
    )
    for length, colour in ((1, theme.window), (share, theme.tint(theme.accent, 0.45))):
        canvas.rectangles(
            np.array([[bar.left(), bar.top(), length * bar.width(), bar.height()]]), colour
        )
    canvas.text((middle, bar.center().y()), share_text(share), TextStyle(0.85))


def _draw_approach(canvas: Canvas, view: ChosenDiagram, cell: QRectF) -> None:
    """Plot log Z / log q against q.

    The axis is log log q, or all the change would be squeezed into its first few pixels.
    """

    def place(q: float) -> float:
        return math.log(math.log(q))

    diagrams, theme = view.diagrams, canvas.theme
    best, span = as_float(diagrams.best), (place(2), place(LARGEST_Q))
    x = np.linspace(*span, 80)
    excess = np.array([diagrams.excess(math.exp(math.exp(at))) for at in x])
    ticks = [(place(q), q_text(q)) for q in (2, 10, 1000)] + [
        (place(10.0**n), power_text(n)) for n in (10, 30, 100, 300)
    ]
    reach = max(excess[0], 0.1, 1e-6 * best)
    here = diagrams.excess(view.q)
    title = (
        f"log Z / log q ≈ f* + {here:.3g}"
        if here >= 5e-4
        else "log Z / log q is within 0.0005 of f*"
    )
    axes = Axes(
        canvas, cell, (title, "q"), (span, (best - 0.1 * reach, best + 1.05 * reach)), x_ticks=ticks
    )
    axes.plot(np.array(span), np.full(2, best), Stroke(theme.cut, 1.5, dashed=True))
    canvas.text(
        np.add(axes.project(np.array([span[0], best])), (canvas.em, -0.7 * canvas.em)),
        "f*",
        TextStyle(0.9, theme.cut, bold=True),
    )
    axes.plot(x, best + excess, Stroke(theme.clusters[0], 2.4))
    canvas.discs(axes.project(np.array([[place(view.q), best + here]])), 5, theme.ink)
