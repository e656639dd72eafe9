"""A sheet: one picture or several, over a caption with the parameters."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.theme import Theme
from pottsviz.scene.core.views import SheetArea, View

EM = 16.0


class Panel(NamedTuple):
    """One view on a sheet: where it goes, and the function that draws it."""

    view: View
    place: SheetArea
    draw: Callable[[Canvas], object]


@dataclass(frozen=True)
class Sheet:
    """An exported picture or film frame: panels above a caption, at a size in pixels."""

    panels: Sequence[Panel]
    caption: Sequence[str]
    pixels: tuple[int, int]
    theme: Theme
    crowded: bool = False  # its one panel holds several plots

    def paint(self, painter: QPainter, vector: bool) -> None:
        # The area to draw on is fixed, so a sheet with more pixels is sharper, not fuller.
        several = len(self.panels) > 1
        area_to_draw_on = 1280 * 720 if several or self.crowded else 900 * 600
        scale = math.sqrt(math.prod(self.pixels) / area_to_draw_on)
        painter.resetTransform()  # the pages of a PDF share their painter
        painter.scale(scale, scale)
        width, height = (side / scale for side in self.pixels)
        whole = Canvas(painter, width, height, self.theme, EM, for_print=True)
        height = self._draw_caption(whole)
        for _, (left, top, across, down), draw in self.panels:
            area = QRectF(left * width, top * height, across * width, down * height)
            painter.save()
            painter.translate(area.topLeft())
            draw(
                Canvas(
                    painter,
                    area.width(),
                    area.height(),
                    self.theme,
                    EM,
                    for_print=True,
                    vector=vector,
                )
            )
            painter.restore()
            if several:
                whole.box(area.adjusted(1, 1, -1, -1), None, Stroke(self.theme.faint))

    def _draw_caption(self, canvas: Canvas) -> float:
        """Write the caption at the foot of the sheet, and return where it starts."""
        em, style = canvas.em, TextStyle(0.85, canvas.theme.soft_ink)
        room = canvas.width - 1.2 * em
        lines = [line for part in self.caption for line in canvas.wrapped(part, style, room)][:5]
        top = canvas.height - (1.15 * len(lines) + 0.6) * em
        for row, line in enumerate(lines):
            canvas.text((0.6 * em, top + (0.85 + 1.15 * row) * em), line, style, 0, room)
        return top
