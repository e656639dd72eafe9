"""The box round the solid: where it is on the canvas, its walls, its edges and its floor."""

import math
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QTransform

from pottsviz.analysis.solid.rays import Rays
from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.projection import Projection, fitted
from pottsviz.drawing.core.theme import legible_on, mixed
from pottsviz.scene.core.camera import Camera
from pottsviz.types import Floats, Ints

_CORNERS = np.array(list(product((0, 1), repeat=3)))
_EDGES = np.array([(a, b) for a, b in combinations(_CORNERS, 2) if np.abs(a - b).sum() == 1])
_ROUND_A_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
_SHADOW_OPACITY = 0.2, 0.5  # on light paper, and on dark


def fit_box(size: int, camera: Camera, area: QRectF) -> Projection:
    """Return the projection with which the box fits into an area however it is turned."""
    # It does not grow at a flatter tilt than the usual one, so that a drag seldom changes its size.
    tilt = math.radians(min(max(abs(camera.tilt), Camera.tilt + 4), 55))
    half = size / 2 * np.array([math.sqrt(2), math.cos(tilt) + math.sqrt(2) * math.sin(tilt)])
    return fitted(np.array([-half, half]), area, math.inf)


@dataclass(frozen=True, eq=False)
class Box:
    """A box of so many cells a side, as a camera sees it on a canvas."""

    size: int
    axes: Floats  # the camera's
    project: Projection  # from the camera's plane, whose origin is the middle of the box

    @property
    def cell_pixels(self) -> float:
        return float(self.project.scale[0])

    def pixels_of(self, places: Floats) -> Floats:
        return self.project((places - self.size / 2) @ self.axes[:2].T)

    def bounds(self) -> QRectF:
        corners = self.pixels_of(_CORNERS * self.size)
        return QRectF(*corners.min(axis=0), *np.ptp(corners, axis=0))

    def rays(self, corner: Floats, pitch: float, width: int, height: int) -> Rays:
        """Return the rays through the middles of a grid of squares, each so many pixels wide."""
        first = self.size / 2 + self.project.inverse(corner + pitch / 2) @ self.axes[:2]
        across, down = self.axes[:2] * pitch / self.cell_pixels
        return Rays(first, across, down, self.axes[2], width, height)

    def square(self, axis: int, level: float) -> Floats:
        """Return the pixels of the corners of a section across an axis."""
        return self.pixels_of(np.insert(_ROUND_A_SQUARE * float(self.size), axis, level, axis=1))

    def edges(self, in_front: bool) -> Floats:
        """Return the edges that no cube can hide, or else the three at the furthest corner."""
        behind = np.equal(_EDGES, self.axes[2] > 0).all(axis=2).any(axis=1)
        return self.pixels_of(_EDGES[behind != in_front] * self.size)


def draw_far_side(canvas: Canvas, box: Box, counts: Ints) -> None:
    """Draw what is behind the cubes: three walls, their edges, and the shadow on the floor.

    Here counts are the cubes' `running_counts`.
    """
    theme = canvas.theme
    canvas.painter.setRenderHint(
        QPainter.RenderHint.Antialiasing, False
    )  # the edges cover the rims
    for axis, strength in enumerate((0.3, 0.18, 0.48)):
        wall = box.square(axis, box.size * (box.axes[2, axis] > 0))
        canvas.polygon(wall, mixed(theme.paper, theme.faint, strength))
    if box.axes[2, 2] < -0.02:  # the floor is seen from above
        _draw_shadow(canvas, box, counts)
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    canvas.lines(box.edges(in_front=False), Stroke(mixed(theme.faint, theme.bond, 0.35)))


def draw_near_edges(canvas: Canvas, box: Box) -> None:
    canvas.lines(box.edges(in_front=True), Stroke(canvas.theme.bond))


def _draw_shadow(canvas: Canvas, box: Box, counts: Ints) -> None:
    """Darken the floor beneath the cubes, which tells how far back each cluster floats."""
    above = np.diff(np.diff(counts[-1], axis=0), axis=1)
    opacity = _SHADOW_OPACITY[legible_on(canvas.theme.paper) != "#000000"]
    pixels = (255 * opacity * (1 - 0.7**above)).astype(np.uint32) << 24
    image = QImage(pixels.data, box.size, box.size, QImage.Format.Format_ARGB32_Premultiplied)
    corner, along_x, _, along_y = box.square(2, 0)
    canvas.painter.save()
    canvas.painter.setTransform(
        QTransform(*(along_x - corner) / box.size, *(along_y - corner) / box.size, *corner), True
    )
    canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, box.cell_pixels < 16)
    canvas.painter.drawImage(0, 0, image.copy())
    canvas.painter.restore()
