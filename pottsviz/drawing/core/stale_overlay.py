"""What is laid over a picture that is not yet the one asked for."""

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage

_PALENESS = 0.6


def draw_pill(canvas: Canvas, text: str) -> None:
    style, em = TextStyle(0.95, bold=True), canvas.em
    width = min(canvas.width_of(text, style) + 1.4 * em, canvas.width)
    pill = QRectF((canvas.width - width) / 2, 2.3 * em, width, 1.9 * em)
    canvas.box(pill, canvas.theme.marker, Stroke(canvas.theme.marker_edge))
    canvas.text((pill.center().x(), pill.center().y()), text, style, room=width)


def draw_stale_overlay(canvas: Canvas, frame: Frame) -> None:
    """Pale the picture of a frame that the lattice has left, and say which it is."""
    canvas.painter.setOpacity(_PALENESS)
    canvas.box(QRectF(0, 0, canvas.width, canvas.height), canvas.theme.paper)
    canvas.painter.setOpacity(1)
    draw_pill(canvas, _still_at(frame))


def draw_place(canvas: Canvas, frame: Frame) -> None:
    """Say the same in a corner, and leave the picture to be read."""
    style = TextStyle(0.85, bold=True, backing=canvas.theme.marker)
    canvas.text((canvas.width - 0.6 * canvas.em, canvas.em), _still_at(frame), style, 1)


def _still_at(frame: Frame) -> str:
    if frame.stage == Stage.DONE:
        return "Still at the result"
    return f"Still at step {frame.sites_added:,}"
