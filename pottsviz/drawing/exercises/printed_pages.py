"""An exercise on paper, in black and white: the student's sheet, and its worked solution."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle, words_of
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.exercises.figures import draw_exercise_figure
from pottsviz.drawing.export.render import pdf_of
from pottsviz.scene.exercises.exercise import NODE_NAMES, Exercise, written
from pottsviz.scene.exercises.figures import ExerciseFigure, problem_figure, shrunk_figure
from pottsviz.scene.exercises.line_breaks import JOINER, with_whole_formulas
from pottsviz.scene.exercises.questions import (
    DEFINITIONS,
    SETTING,
    TITLE,
    Blank,
    Question,
    questions_of,
    set_name,
)
from pottsviz.scene.exercises.takeaway import takeaway_of
from pottsviz.types import Progress

_A4 = (794, 1123)  # at 96 pixels to the inch
_LEFT, _MIDDLE, _RIGHT = 56, 397, 738
_HEAD, _FOOT = 62, 1040
# US Letter is 67 pixels shorter, and a printer takes them off either end. At this scale, in the
# middle of the page, the ink stays a quarter of an inch from the edge in both cases.
_SCALE = 0.935
_EM, _LEADING = 13.0, 17.0
_PRINT = replace(LIGHT, ink="#000000", soft_ink="#333333", bond="#777777", faint="#cccccc")
_PLAIN = TextStyle()


def sheets_pdf(exercises: Sequence[Exercise], progress: Progress) -> bytes:
    return pdf_of(_pages(exercises, draw_sheet, progress), _A4)


def solutions_pdf(exercises: Sequence[Exercise], progress: Progress) -> bytes:
    return pdf_of(_pages(exercises, draw_solution, progress), _A4)


def _pages(
    exercises: Sequence[Exercise], draw: Callable[[Canvas, Exercise], None], progress: Progress
) -> Iterator[Callable[[QPainter], None]]:
    def paint(exercise: Exercise, painter: QPainter) -> None:
        painter.resetTransform()  # the pages share their painter
        painter.translate(_A4[0] / 2, _A4[1] / 2)
        painter.scale(_SCALE, _SCALE)
        painter.translate(-_MIDDLE, -(_HEAD + _FOOT) / 2 + 2)  # the head has the larger type
        draw(Canvas(painter, *_A4, _PRINT, _EM, for_print=True, vector=True), exercise)

    for done, exercise in enumerate(exercises):
        progress(done / len(exercises))
        yield partial(paint, exercise)


def draw_sheet(canvas: Canvas, exercise: Exercise) -> None:
    _draw_head(canvas, f"Sheet {exercise.number}", exercise)
    _draw_blank(canvas, "Name", 490, _RIGHT, 68)
    _write(canvas, SETTING, _LEFT, _RIGHT, 104)
    draw_exercise_figure(canvas, problem_figure(exercise), QRectF(_LEFT - 12, 140, 390, 270))
    y = 150.0
    for symbol, meaning in DEFINITIONS.items():
        y = _write(canvas, meaning, 446, _RIGHT, y, lead=symbol, size=0.92) + 4

    bond_set, shrink, network, cut, optimum = questions_of(exercise)
    _draw_question(canvas, 1, bond_set, _LEFT, _RIGHT, 430)
    _draw_blank(canvas, "f(B) =", 600, _RIGHT, 500)

    _draw_question(canvas, 2, shrink, _LEFT, _MIDDLE - 14, 524)
    nodes_alone = shrunk_figure(exercise)._replace(links=())
    draw_exercise_figure(canvas, nodes_alone, QRectF(_LEFT, 568, 320, 232))
    _draw_question(canvas, 3, network, _MIDDLE + 14, _RIGHT, 524)
    for row, blank in enumerate(network.blanks):
        _draw_blank(canvas, f"{blank.label} =", _MIDDLE + 14, _RIGHT, 584 + 39 * row)

    _draw_question(canvas, 4, cut, _LEFT, _RIGHT, 806)
    _draw_blank(canvas, "W =", _LEFT, 370, 940)
    _draw_blank(canvas, "b =", 400, 550, 940)
    _draw_blank(canvas, "cut =", 580, _RIGHT, 940)
    _draw_question(canvas, 5, optimum, _LEFT, _RIGHT, 964)
    _draw_blank(canvas, "f* =", 600, _RIGHT, 1016)


def draw_solution(canvas: Canvas, exercise: Exercise) -> None:
    _draw_head(canvas, f"Solution {exercise.number}", exercise)
    bond_set, shrink, network, cut, optimum = questions_of(exercise)
    shrunk, text_end = exercise.shrunk, 430
    (f,), (b, capacity), (value,) = bond_set.blanks, cut.blanks, optimum.blanks

    y = _draw_question(canvas, 1, bond_set, _LEFT, text_end, 86)
    y = _write(canvas, f.reply.text, _LEFT, text_end, y + 4)
    _draw_solutions(canvas, [f], y, text_end)
    _draw_beside(canvas, f.reply.figure, 86, 190)

    y = _draw_question(canvas, 2, shrink, _LEFT, text_end, 280)
    _draw_solutions(canvas, [blank for blank in shrink.blanks if blank.answer], y, text_end)
    _draw_beside(canvas, shrunk_figure(exercise), 280, 190)

    y = _draw_question(canvas, 3, network, _LEFT, text_end, 474)
    _draw_solutions(canvas, network.blanks, y, text_end)
    _draw_beside(canvas, capacity.reply.figure, 474, 330)

    y = _draw_question(canvas, 4, cut, _LEFT, text_end, 622)
    best = " or ".join(map(set_name, shrunk.minimisers))
    y = _write(canvas, "", _LEFT, text_end, y + 4, lead=f"W = {best}")
    y = _draw_solutions(canvas, cut.blanks, y - 4, text_end)
    check = f"b + K + 1 = {written(b.answer)} + {written(shrunk.offset)} + 1 = {written(shrunk.cut)} too."
    _write(canvas, f"{check} {takeaway_of(exercise)}", _LEFT, text_end, y + 4)

    y = _draw_question(canvas, 5, optimum, _LEFT, text_end, 836)
    y = _write(canvas, value.reply.text, _LEFT, text_end, y + 4)
    y = _draw_solutions(canvas, [value], y, text_end)
    _draw_prices(canvas, exercise, y + 8)
    _draw_beside(canvas, value.reply.figure, 836, 190)


def _draw_head(canvas: Canvas, name: str, exercise: Exercise) -> None:
    box = canvas.text((_LEFT, _HEAD), name, TextStyle(1.7, bold=True), 0)
    canvas.text((box.right() + 14, _HEAD + 3), TITLE, _PLAIN, 0)
    origin = f"PottsViz exercises, seed {exercise.seed}, sheet {exercise.number}"
    canvas.text((_LEFT, _FOOT), origin, TextStyle(0.75, canvas.theme.soft_ink), 0)


def _draw_question(
    canvas: Canvas, number: int, question: Question, left: float, right: float, top: float
) -> float:
    _rule(canvas, left, right, top, canvas.theme.faint)
    return _write(canvas, question.text, left, right, top + 16, lead=f"{number}.")


def _draw_blank(canvas: Canvas, label: str, left: float, right: float, y: float) -> None:
    box = canvas.text((left, y), label, _PLAIN, 0)
    _rule(canvas, box.right() + 5, right, y + 7, canvas.theme.bond)


def _rule(canvas: Canvas, left: float, right: float, y: float, colour: str) -> None:
    canvas.lines(np.array([[[left, y], [right, y]]], dtype=float), Stroke(colour, 0.8))


def _draw_solutions(canvas: Canvas, blanks: Sequence[Blank], y: float, right: float) -> float:
    y += 4
    for blank in blanks:
        working, _, answer = blank.solution.rpartition(" ")
        y = _write(canvas, working, _LEFT, right, y, result=answer)
    return y


def _draw_prices(canvas: Canvas, exercise: Exercise, top: float) -> None:
    """List every W with its price, which shows that the best is best and helps to mark a wrong one."""
    canvas.text((_LEFT, top), "b of every W", TextStyle(0.85, bold=True), 0)
    for index, (nodes, price) in enumerate(exercise.shrunk.prices.items()):
        column, row = divmod(index, 4)
        x, y = _LEFT + 94 * column, top + 15 * (row + 1)
        style = TextStyle(0.85, bold=price == exercise.shrunk.b)
        letters = "".join(NODE_NAMES[node] for node in nodes)
        canvas.text((x, y), f"{letters}: {written(price)}", style, 0)


def _draw_beside(canvas: Canvas, figure: ExerciseFigure | None, top: float, height: float) -> None:
    assert figure
    area = QRectF(440, top + 22, _RIGHT - 430, height - 22)
    canvas.text((area.center().x(), top + 14), figure.title, TextStyle(0.85, bold=True))
    draw_exercise_figure(canvas, figure, area)
    below = QRectF(area.left() + 30, area.bottom(), area.width() - 60, 30)
    canvas.paragraph(below, figure.note, TextStyle(0.8), 0.5)


def _write(
    canvas: Canvas,
    text: str,
    left: float,
    right: float,
    y: float,
    lead: str = "",
    result: str = "",
    size: float = 1.0,
) -> float:
    """Wrap a text between a bold lead and a bold result, and return the y of the next line."""
    plain, bold = TextStyle(size), TextStyle(size, bold=True)
    x, space = left, canvas.width_of(" ", plain)
    for phrase, style in ((lead, bold), (text, plain), (result, bold)):
        words = words_of(with_whole_formulas(phrase).replace(JOINER, ""))
        while words:
            fitting = canvas.wrapped(" ".join(words), style, right - x)[0]
            if x > left and canvas.width_of(fitting, style) > right - x:
                x, y = left, y + size * _LEADING
                continue
            canvas.text((x, y), fitting, style, 0)
            x += canvas.width_of(fitting, style) + space
            words = words[len(words_of(fitting)) :]
    return y + size * _LEADING
