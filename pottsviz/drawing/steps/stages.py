"""The pseudocode with the current line highlighted, and a sentence about it."""

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.projection import Look
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.sentences import PSEUDOCODE
from pottsviz.scene.pages import page_of

STAGES_HEIGHT, BRIEF_HEIGHT = 13.9, 7.6  # ems
_TOP, _ROW = 0.3, 1.33


def stage_at(y: float, em: float) -> int | None:
    """Return the row of the pseudocode at a y in pixels, if there is one."""
    row = int((y / em - _TOP) // _ROW)
    return row if 0 <= row < len(PSEUDOCODE) else None


def draw_stages(canvas: Canvas, frame: Frame, look: Look, brief: bool = False) -> None:
    """Draw the pseudocode above its sentence. With `brief`, draw only its current line."""
    theme, em = canvas.theme, canvas.em
    page = page_of(frame.options)
    lines, current = page.listing(frame)
    if brief:
        lines, current = [line for row, line in enumerate(lines) if row == current], 0
    for row, (lead, rest) in enumerate(lines):
        lit, top = row == current, (_TOP + row * _ROW) * em
        if lit:
            canvas.box(QRectF(0.3 * em, top, canvas.width - 0.6 * em, _ROW * em), theme.accent)
        ink, y = theme.paper if lit else theme.soft_ink, top + _ROW * em / 2
        start = (
            canvas.text((0.7 * em, y), lead, TextStyle(1, ink, bold=True), 0).right() + 0.25 * em
        )
        room = canvas.width - start - 0.5 * em
        size = 1.0 if canvas.width_of(rest, TextStyle(1)) <= room else 0.8
        canvas.text((start, y), rest, TextStyle(size, ink), 0, room)
    top = (_TOP + len(lines) * _ROW + 0.35) * em
    below = QRectF(0.7 * em, top, canvas.width - 1.4 * em, canvas.height - top - 0.2 * em)
    canvas.paragraph(below, page.sentence(frame), TextStyle(1))
