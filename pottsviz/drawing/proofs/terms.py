"""The partition function of a graph with a few bonds, multiplied out term by term."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.curves import as_float
from pottsviz.analysis.proofs.diagrams import bonds_in
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import draw_heading, draw_note
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.model.graph import bond_weight
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.q_text import q_equation
from pottsviz.scene.hover import Hover
from pottsviz.scene.proofs.diagrams_page import TERMS, ChosenDiagram, diagram_of

_MOST_BONDS = 3
_TOO_MANY = f"Writing out every term needs a graph with at most {_MOST_BONDS} bonds."
_COLUMNS = {
    "bonds drawn": 0.17,
    "its factor": 0.46,
    "states that count": 0.69,
    "its term of Z": 0.89,
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_MOST_DIGITS = 6  # of a term whose value is written
_TALLEST_ROW = 7.5  # ems

Formula = Sequence[tuple[str, str]]  # pieces of text, each with its exponent or with ""


def draw_terms(canvas: Canvas, frame: Frame, look: Look) -> None:
    """Draw the product over the bonds, a row for each bond set, and the sum of their terms."""
    part, em, theme = diagram_of(frame), canvas.em, canvas.theme
    if part is None or len(frame.graph.bonds) > _MOST_BONDS:
        draw_note(canvas, draw_heading(canvas, TERMS.title), _TOO_MANY)
        return
    area = draw_heading(canvas, TERMS.title, f"at {q_equation(part.q)}")
    bonds, count = range(len(frame.graph.bonds)), len(part.diagrams)
    brackets = [
        piece for bond in bonds for piece in (("(1 + ", ""), *_factor(frame, bond), (") ", ""))
    ]
    _write(canvas, (area.center().x(), area.top() + 2 * em), brackets, 1.5)
    for title, share in _COLUMNS.items():
        at = share * area.width(), area.top() + 5 * em
        canvas.text(at, title, TextStyle(0.95, theme.soft_ink), room=0.22 * area.width())
    top = area.top() + 6 * em
    height = min(_TALLEST_ROW * em, (area.bottom() - top - 4 * em) / count)
    rows = [
        QRectF(0.5 * em, top + chosen * height, area.width() - em, height)
        for chosen in range(count)
    ]
    for chosen, row in enumerate(rows):
        edge = Stroke(theme.accent, 2.5) if chosen == part.chosen else Stroke(theme.faint)
        canvas.box(row.adjusted(0, 3, 0, -3), None, edge)
        _draw_row(canvas, frame, part, chosen, row)
    middles = np.array(
        [[[row.left(), row.center().y()], [row.right(), row.center().y()]] for row in rows]
    )
    canvas.add_segments(
        middles,
        height / 2,
        lambda chosen: Hover(("click to choose it",), bond_set=bonds_in(chosen)),
    )

    values = [_power(part.q, part.diagrams.value(chosen)) for chosen in range(count)]
    if None not in values:
        numbers = [value or 0 for value in values]
        total = f"Z = {' + '.join(f'{each:,.6g}' for each in numbers)} {_equals(sum(numbers))}"
        at = area.center().x(), rows[-1].bottom() + 2 * em
        canvas.text(at, total, TextStyle(1.5, bold=True), room=area.width() - em)


def _draw_row(canvas: Canvas, frame: Frame, part: ChosenDiagram, chosen: int, row: QRectF) -> None:
    em, y, soft = canvas.em, row.center().y(), TextStyle(0.95, canvas.theme.soft_ink)
    picture, factor, states, term = (share * canvas.width for share in _COLUMNS.values())
    _draw_set(
        canvas,
        frame,
        chosen,
        QRectF(picture - 0.12 * canvas.width, y - em, 0.24 * canvas.width, 2 * em),
    )
    pieces: list[tuple[str, str]] = []
    for bond in range(len(frame.graph.bonds)):
        pieces += _factor(frame, bond) if bond in bonds_in(chosen) else [("1", "")]
        pieces.append((" · ", ""))
    _write(canvas, (factor, y), pieces[:-1], 1.2)
    clusters, value = int(part.diagrams.components[chosen]), part.diagrams.value(chosen)
    _write(
        canvas, (states, y - 0.6 * em), _with_value(part.q, Fraction(clusters), str(clusters)), 1.2
    )
    canvas.text((states, y + em), plural(clusters, "cluster"), soft)
    _write(canvas, (term, y - 0.6 * em), _with_value(part.q, value, frame.number(value)), 1.2)
    canvas.text((term, y + em), f"power {clusters} + {frame.number(value - clusters)}", soft)


def _draw_set(canvas: Canvas, frame: Frame, chosen: int, area: QRectF) -> None:
    theme, radius, ends = canvas.theme, 0.75 * canvas.em, frame.graph.bonds
    given = frame.geometry.positions[:, :2]
    sites = fitted(np.array([given.min(axis=0), given.max(axis=0)]), area, 6 * canvas.em)(given)
    held = np.isin(np.arange(len(ends)), bonds_in(chosen))
    canvas.lines(sites[ends[~held]], Stroke(theme.bond, 1.5, dashed=True))
    canvas.lines(sites[ends[held]], Stroke(theme.clusters[0], 0.4 * canvas.em))
    for bond, middle in enumerate(sites[ends].mean(axis=1)):
        weight = frame.number(bond_weight(frame.graph, bond))
        canvas.text(middle - (0, 0.9 * canvas.em), weight, TextStyle(0.85, theme.soft_ink))
    for site, at in enumerate(sites):
        is_joined = site in ends[held]
        fill, ink = (theme.clusters[0], theme.paper) if is_joined else (theme.paper, theme.ink)
        canvas.discs(at[None], radius, fill, Stroke(fill if is_joined else theme.bond, 1.5))
        canvas.text(at, str(site + 1), TextStyle(0.9, ink, bold=True))


def _factor(frame: Frame, bond: int) -> Formula:
    sites = "".join(str(site + 1) for site in frame.graph.bonds[bond].tolist())
    weight = frame.number(bond_weight(frame.graph, bond))
    return [("q", weight), (f" δ{sites.translate(_SUBSCRIPTS)}", "")]


def _power(q: float, exponent: Fraction) -> float | None:
    """Return a power of q, or None if it has too many digits to be written."""
    digits = as_float(exponent) * math.log10(q)
    return q ** as_float(exponent) if abs(digits) < _MOST_DIGITS else None


def _equals(value: float) -> str:
    text = f"{value:,.6g}"
    return f"{'=' if float(text.replace(',', '')) == value else '≈'} {text}"


def _with_value(q: float, exponent: Fraction, written: str) -> Formula:
    value = _power(q, exponent)
    return [("q", written), ("" if value is None else f" {_equals(value)}", "")]


def _write(canvas: Canvas, middle: tuple[float, float], formula: Formula, size: float) -> None:
    base, raised = TextStyle(size), TextStyle(0.7 * size)
    runs = [run for text, exponent in formula for run in ((text, base), (exponent, raised))]
    x, y = middle[0] - sum(canvas.width_of(*run) for run in runs) / 2, middle[1]
    for text, style in runs:
        canvas.text((x, y - 0.42 * size * canvas.em * (style is raised)), text, style, 0)
        x += canvas.width_of(text, style)
