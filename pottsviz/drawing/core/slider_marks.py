"""The tick marks and numbers under a slider."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle


class SliderMark(NamedTuple):
    """A number under a slider, at a share of the way from its left end to its right."""

    share: float
    text: str
    critical: bool = False


def draw_slider_marks(canvas: Canvas, marks: Iterable[SliderMark], start: int, span: int) -> None:
    """Draw the marks in order, and leave out any that would crowd an earlier one."""
    taken: list[QRectF] = []
    for share, text, critical in marks:
        colour = canvas.theme.ink if critical else canvas.theme.soft_ink
        style, x = TextStyle(0.85, colour, critical), start + span * share
        width = canvas.width_of(text, style)
        left = min(max(x - width / 2, 0), canvas.width - width)
        room = QRectF(left - 0.5 * canvas.em, 0, width + canvas.em, 1)
        if not any(room.intersects(other) for other in taken):
            taken.append(room)
            canvas.lines(np.array([[[x, 0], [x, 3]]]), Stroke(colour, 3 if critical else 1))
            canvas.text((left, 4 + 0.5 * canvas.em), text, style, 0)
