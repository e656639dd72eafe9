"""How positions map onto a canvas, under a zoom."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.model.paint import Paint
from pottsviz.scene.core.camera import Camera
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.motion import Motion
from pottsviz.types import Floats


@dataclass(frozen=True)
class Look:
    """The viewing state of a picture: zoom, hover, animation and drawing quality."""

    zoom: float = 1.0
    centre: tuple[float, float] = (0.5, 0.5)  # in shares of the whole picture
    hover: Hover | None = None
    motion: Motion | None = None  # to or from the frame that is drawn
    hurried: bool = False  # steps go by too fast to be followed one by one
    rough: bool = False  # a drag is under way, so speed counts for more than the last pixel
    paint: Paint | None = None  # while the brush is on: the latest paint, maybe not yet solved
    camera: Camera = field(default_factory=Camera)  # of the solid


Picture = Callable[[Canvas, Frame, Look], object]
TOP_LEFT, BOTTOM_LEFT, TOP_RIGHT, BOTTOM_RIGHT = range(4)  # the order of corners(area)


@dataclass(frozen=True)
class Projection:
    """A map from positions to pixels, with a scale and an offset for each axis."""

    scale: Floats
    origin: Floats

    def __call__(self, points: Floats) -> Floats:
        return points * self.scale + self.origin

    def inverse(self, pixels: Floats) -> Floats:
        return (pixels - self.origin) / self.scale

    def seen(self, canvas: Canvas, look: Look) -> "Projection":
        """Return this projection under the look's zoom, with its centre in mid-canvas."""
        size = np.array([canvas.width, canvas.height])
        return Projection(
            self.scale * look.zoom, (self.origin - size * look.centre) * look.zoom + size / 2
        )


def fitted(bounds: Floats, area: QRectF, largest: float, stretch: float = 1.0) -> Projection:
    """Return the projection that centres `bounds` in an area, at a scale of at most `largest`.

    The scale of one axis may be up to `stretch` times that of the other.
    """
    room = np.maximum([area.width(), area.height()], 1.0)
    scale = room / np.maximum(bounds[1] - bounds[0], 1e-9)
    scale = np.minimum(scale, min(scale.min() * stretch, largest))
    return Projection(
        scale, np.array([area.center().x(), area.center().y()]) - bounds.mean(axis=0) * scale
    )


def corners(area: QRectF) -> Floats:
    """Return the four corners of an area as rows of (x, y), indexed by TOP_LEFT and the like."""
    return np.array(
        [[x, y] for x in (area.left(), area.right()) for y in (area.top(), area.bottom())]
    )


def inside(points: Floats, area: QRectF, margin: float = 0.0) -> np.ndarray:
    """For each point, whether it is in the area or within the margin round it."""
    low, high = corners(area)[[TOP_LEFT, BOTTOM_RIGHT]]
    within: np.ndarray = ((points >= low - margin) & (points <= high + margin)).all(axis=-1)
    return within
