"""Arrays of shapes as the arguments of one call to a painter.

The quick way writes into Qt's own memory, through parts of pyqtgraph that are not public. Should a
release change those, the shapes are made one by one.
"""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from pottsviz.types import Floats


class Batch:
    """Lines or rectangles for one call to a painter, made from rows of four numbers.

    Keep a reference to it until `arguments` have been drawn, as it owns their memory.
    """

    def __init__(self, kind: type[QLineF] | type[QRectF], rows: Floats) -> None:
        self.arguments: tuple[Any, ...]
        try:
            self._memory = pg.Qt.internals.PrimitiveArray(kind, 4)
            self._memory.resize(len(rows))
            self._memory.ndarray()[:] = rows
            self.arguments = self._memory.drawargs()
        except (AttributeError, TypeError):
            self.arguments = ([kind(*row) for row in np.asarray(rows, float).tolist()],)


def polygon_of(points: Floats | list[complex]) -> QPolygonF:
    """Return a QPolygonF from rows of (x, y), or from a list of complex points."""
    if isinstance(points, list):  # for a few points this is the faster way
        return QPolygonF([QPointF(point.real, point.imag) for point in points])
    try:
        polygon: QPolygonF = pg.functions.create_qpolygonf(len(points))
        pg.functions.ndarray_from_qpolygonf(polygon)[:] = points
    except (AttributeError, TypeError):
        return QPolygonF([QPointF(x, y) for x, y in points.tolist()])
    return polygon
