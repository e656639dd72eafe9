"""Notices on a picture: that it is of the previous problem, or lags behind the timeline."""

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage

OUT_OF_DATE = "Solving… this is the previous picture"
_PALENESS = 0.6


def draw_notice(canvas: Canvas, text: str) -> None:
    """Write a message in a yellow box near the top of the picture."""
    style, em = TextStyle(0.95, bold=True), canvas.em
    width = min(canvas.width_of(text, style) + 1.4 * em, canvas.width)
    pill = QRectF((canvas.width - width) / 2, 2.3 * em, width, 1.9 * em)
    canvas.box(pill, canvas.theme.marker, Stroke(canvas.theme.marker_edge))
    canvas.text((pill.center().x(), pill.center().y()), text, style, room=width)


def draw_lagging_overlay(canvas: Canvas, frame: Frame) -> None:
    """Fade a picture that lags behind the lattice, and say which step it still shows."""
    canvas.painter.setOpacity(_PALENESS)
    canvas.box(QRectF(0, 0, canvas.width, canvas.height), canvas.theme.paper)
    canvas.painter.setOpacity(1)
    draw_notice(canvas, _still_at(frame))


def draw_lagging_label(canvas: Canvas, frame: Frame) -> None:
    """Say in a corner which step a picture still shows, without fading it."""
    style = TextStyle(0.85, bold=True, backing=canvas.theme.marker)
    canvas.text((canvas.width - 0.6 * canvas.em, canvas.em), _still_at(frame), style, 1)


def _still_at(frame: Frame) -> str:
    if frame.stage == Stage.DONE:
        return "Still at the result"
    return f"Still at step {frame.sites_added:,}"
