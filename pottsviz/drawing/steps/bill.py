"""The bill for W, which is |W| − w(W) term by term, as bars that add up; and the cut round that W."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.curves import as_float
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.figure import Figure
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.steps.cut import add_cut
from pottsviz.drawing.steps.cut_sum import FIXED, FIXED_LIGHTS
from pottsviz.drawing.steps.node_figure import NodeFigure, lit_marks
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import with_sign
from pottsviz.scene.core.sentences import set_text
from pottsviz.scene.hover import Hover, equals_exactly, identity_hover, offset_hover
from pottsviz.scene.steps.bill import BillLine, bill_of
from pottsviz.scene.steps.bill_page import CUT, LINES
from pottsviz.scene.steps.drawn_arcs import REST, SINK, SOURCE
from pottsviz.scene.steps.fixed_part import fixed_part
from pottsviz.scene.steps.page import guess_of

_LEAST_ROW, _LARGEST_ROW = 1.3, 2.1  # ems
_ROWS_OF_A_TALL_BILL = 9
_FOOT = 3.9  # ems, for the total and what follows from it
_CUT_ROW = 1.25  # ems, for each of the two rows that lead from the total to the cut
_TEXT_SHARE = 0.48  # of the width


def draw_bill(canvas: Canvas, frame: Frame, look: Look, with_cut: bool = True) -> None:
    """Draw the bill for the chosen W. With `with_cut`, add any K to the total to give the cut."""
    members, em, theme = guess_of(frame), canvas.em, canvas.theme
    if members is None or frame.nodes is None:
        draw_title(canvas, LINES.title, "")
        return
    area = draw_title(canvas, LINES.title, f"= {set_text(members, frame.nodes)}")
    with_cut = with_cut and frame.network.offset > 0
    foot = (_FOOT + 2 * _CUT_ROW if with_cut else _FOOT) * em
    room = area.height() - foot
    fixed = fixed_part(frame, members)
    lines = bill_of(frame, members, int(room / (_LEAST_ROW * em)), fixed)
    row = min(room / len(lines), max(_LARGEST_ROW * em, room / _ROWS_OF_A_TALL_BILL))
    totals = list(accumulate((line.amount for line in lines), initial=Fraction(0)))
    text_end = _TEXT_SHARE * canvas.width
    # The scale stays put while the running total is between 0 and 1.2, as it mostly is.
    low, high = min(0, as_float(min(totals))), max(1.2, as_float(max(totals)))
    scale = (canvas.width - text_end - 5 * em) / (high - low)

    def x_of(total: Fraction) -> float:
        return text_end + 0.5 * em + (as_float(total) - low) * scale

    def draw_row(y: float, text: str, ends: list[Fraction], number: str, style: TextStyle) -> None:
        left, right = sorted(map(x_of, ends))
        height = min(0.62 * row, 1.8 * em)
        bar = np.array([[left, y - height / 2, max(right - left, 1.5), height]])
        canvas.rectangles(bar, style.colour or theme.ink)
        words = TextStyle(0.92, bold=style.colour is None)
        canvas.text((text_end, y), text, words, 1, text_end - 0.3 * em)
        canvas.text((right + 0.3 * em, y), number, style, 0)

    even = x_of(Fraction(1))  # the bill for u alone, which a merge must beat
    limits = np.array([[[even, area.top()], [even, area.bottom() - foot + 2.1 * em]]])
    canvas.lines(limits, Stroke(theme.faint, 1.5, dashed=True))
    ys = area.top() + (np.arange(len(lines)) + 0.5) * row
    for index, (line, y) in enumerate(zip(lines, ys.tolist(), strict=True)):
        if _is_lit(frame, line, look.hover):
            _light_row(canvas, y, row)
        style = TextStyle(0.95, _colour(theme, line), bold=True)
        amount = with_sign(frame.network_unit.text(line.amount), line.amount)
        draw_row(y, line.text, totals[index : index + 2], amount, style)
    rows = np.array([[[em, y], [canvas.width - em, y]] for y in ys])
    canvas.add_segments(rows, row / 2, partial(_hover, frame, lines))

    total, top = totals[-1], area.bottom() - foot
    rule = np.array([[[0.7 * em, top + 0.2 * em], [canvas.width - 0.7 * em, top + 0.2 * em]]])
    canvas.lines(rule, Stroke(theme.bond))
    ends = [Fraction(0), total]
    draw_row(
        top + 1.3 * em,
        "|W| − w(W) = b + 1",
        ends,
        frame.network_unit.text(total),
        TextStyle(1, bold=True),
    )
    if with_cut:
        numbers_at = x_of(max(ends)) + 0.3 * em
        _draw_way_to_cut(canvas, frame, look, fixed.total, top + 1.5 * em, text_end, numbers_at)
    verdict = f"{_standing(total, int(members.sum()))}: b {frame.network_unit.equals(total - 1)}"
    canvas.text(
        (canvas.width / 2, area.bottom() - 0.9 * em), verdict, TextStyle(1), room=canvas.width - em
    )


def _draw_way_to_cut(
    canvas: Canvas,
    frame: Frame,
    look: Look,
    fixed: Fraction,
    total_y: float,
    text_end: float,
    numbers_at: float,
) -> None:
    """Add K to the total, in two rows below it."""
    members, em, theme, network = guess_of(frame), canvas.em, canvas.theme, frame.network
    assert members is not None
    fixed_and = f"{FIXED} + " if fixed else ""
    k, cut = (
        fixed_and + frame.network_unit.text(value - fixed)
        for value in (network.offset, network.cut_capacity(members))
    )
    k_y, cut_y = total_y + _CUT_ROW * em, total_y + 2 * _CUT_ROW * em
    height, supply = _CUT_ROW * em, _supply_marks(frame)
    if look.hover and not set(supply).isdisjoint(look.hover.marks):
        _light_row(canvas, k_y, height)
    k_style, cut_style = TextStyle(0.95, theme.source), TextStyle(0.95, theme.cut, bold=True)
    widest = max(canvas.width_of(k, k_style), canvas.width_of(cut, cut_style))
    x = min(numbers_at, canvas.width - widest - 0.5 * em)
    for y, text, number, style in (
        (k_y, "+ K, alike for all W", k, k_style),
        (cut_y, "= cut", cut, cut_style),
    ):
        canvas.text((text_end, y), text, TextStyle(0.92, theme.soft_ink), 1, text_end - 0.3 * em)
        canvas.text((x, y), number, style, 0)

    def hover(index: int) -> Hover:
        if index == 0:
            return replace(offset_hover(frame), marks=supply)
        return replace(identity_hover(frame, members), marks=("line",))

    rows = np.array([[[em, y], [canvas.width - em, y]] for y in (k_y, cut_y)])
    canvas.add_segments(rows, height / 2, hover)


def _supply_marks(frame: Frame) -> tuple[Hashable, ...]:
    """Return the keys of all marks that the cut's figure may have for the finite arcs from s."""
    assert frame.step and frame.nodes
    marks = list(FIXED_LIGHTS)
    for head in (*frame.step.shrunk.roots[: frame.nodes.drawn].tolist(), REST):
        marks += _arc_marks([SOURCE, head])
    return tuple(marks)


def _arc_marks(ends: list[int]) -> tuple[Hashable, ...]:
    label = ("label", *sorted(ends))
    return ("arc", *ends), label, ("sum", label)


def _light_row(canvas: Canvas, y: float, height: float) -> None:
    glow = canvas.theme.tint(canvas.theme.accent, 0.18)
    canvas.box(QRectF(2, y - height / 2, canvas.width - 4, height), glow)


def _standing(total: Fraction, n_nodes: int) -> str:
    if n_nodes == 1:
        return "u alone is billed 1 (dashed)"
    if total == 1:
        return "a tie with u alone"
    return "under 1, so W pays" if total < 1 else "over 1, so W does not pay"


def _colour(theme: Theme, line: BillLine) -> str:
    """Return the colour of a line of the bill, which is that of its arc in the network."""
    if not line.joins:
        return theme.cut
    return theme.source if line.amount < 0 else theme.accent


def _sites(frame: Frame, line: BillLine) -> tuple[int, ...]:
    assert frame.nodes
    return tuple(int(frame.nodes.anchors[node]) for node in line.nodes if node >= 0)


def _is_lit(frame: Frame, line: BillLine, hover: Hover | None) -> bool:
    if hover is None or frame.step is None or not line.nodes:
        return False
    pointed, own = (frame.step.before[list(sites)] for sites in (hover.sites, _sites(frame, line)))
    return set(pointed.tolist()) == set(own.tolist())


def _hover(frame: Frame, lines: list[BillLine], index: int) -> Hover:
    assert frame.step
    line = lines[index]
    ends = [int(frame.step.shrunk.roots[node]) if node >= 0 else node for node in line.nodes]
    pipe = "the pipe that leaves W there charges it"
    if line.joins and line.amount < 0:
        ends, pipe = [SOURCE, *ends], "no pipe pays out: W saves a pipe from s instead"
    elif line.joins:
        ends, pipe = [*ends, SINK], "its pipe to t charges it"
    texts = [f"{line.text} {equals_exactly(frame, line.amount)}", line.reason]
    if line.nodes and line.amount and not line.is_net:
        texts.append(pipe)
    return Hover(tuple(texts), _sites(frame, line), marks=_arc_marks(ends))


def draw_billed_cut(canvas: Canvas, frame: Frame, look: Look) -> None:
    area = draw_title(canvas, CUT.title, "the network, cut round your W")
    if frame.step and guess_of(frame) is not None:
        draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, frame.step.before))


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    figure, members = NodeFigure(canvas, frame, area), guess_of(frame)
    assert members is not None
    add_cut(figure, members, like_the_bill=True)
    return figure.marks
