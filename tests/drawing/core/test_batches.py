"""Drawing survives a pyqtgraph whose private parts have changed."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.theme import LIGHT


def picture():
    image = QImage(40, 40, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, 40, 40, LIGHT, 16)
        canvas.lines(np.array([[[1.5, 2], [30, 9]], [[3, 30], [9, 4]]]), Stroke("#000000", 2))
        canvas.rectangles(np.array([[20, 20, 5, 9], [30, 1, 4, 4]]), "#ff0000")
        canvas.rectangles(np.empty((0, 4)), "#ff0000")
        canvas.diamond((12.5, 30), 6, "#0000ff")
    return image


def test_the_slow_way_draws_the_same(monkeypatch):
    quick = picture()
    monkeypatch.delattr(pg.Qt, "internals")
    monkeypatch.delattr(pg.functions, "create_qpolygonf")
    assert picture() == quick
