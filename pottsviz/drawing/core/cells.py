"""A grid of coloured cells: an image on screen, and rectangles in a vector file."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QTransform

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.types import Ints


@cache
def colour_scale(name: str, count: int) -> tuple[str, ...]:
    """Sample one of pyqtgraph's colour maps, which are even to the eye and suit the colour-blind."""
    return tuple(
        colour.name() for colour in pg.colormap.get(name).getLookupTable(nPts=count, mode="qcolor")
    )


def draw_cells(
    canvas: Canvas, cells: Ints, palette: Sequence[str], place: QTransform | QRectF
) -> None:
    """Fill an area with the cells, or map each from the unit square at its column and row."""
    if isinstance(place, QRectF):
        place = QTransform(
            place.width() / cells.shape[1], 0, 0, place.height() / len(cells), place.x(), place.y()
        )
    canvas.painter.save()
    canvas.painter.setTransform(place, True)
    if canvas.vector:
        _paint_runs(canvas, cells, palette)
    else:
        _paint_image(canvas, cells, palette)
    canvas.painter.restore()


def _paint_image(canvas: Canvas, cells: Ints, palette: Sequence[str]) -> None:
    pixels = np.array([QColor(colour).rgb() for colour in palette], dtype=np.uint32).take(cells)
    image = QImage(pixels.data, cells.shape[1], cells.shape[0], QImage.Format.Format_RGB32)
    shrinking = canvas.painter.deviceTransform().m22() < 1
    canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, shrinking)
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    canvas.painter.drawImage(0, 0, image)


def _paint_runs(canvas: Canvas, cells: Ints, palette: Sequence[str]) -> None:
    """Draw each run of one colour in a row as a rectangle, so that a vector file stays one."""
    height, width = cells.shape
    starts = np.flatnonzero(np.diff(cells.astype(int), axis=1, prepend=-1))
    lengths = np.diff(starts, append=cells.size)
    rows, columns = np.divmod(starts, width)
    # Each run overlaps those drawn after it a little, or viewers would show hairlines between.
    wider = np.minimum(lengths + 0.3, width - columns)
    taller = np.minimum(1.3, height - rows)
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    colours = [QColor(colour) for colour in palette]
    runs = zip(
        *(part.tolist() for part in (columns, rows, wider, taller, cells.ravel()[starts])),
        strict=True,
    )
    for x, y, run_width, run_height, colour in runs:
        canvas.painter.fillRect(QRectF(x, y, run_width, run_height), colours[colour])
