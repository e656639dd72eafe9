"""Slows down the views beside the lattice in a fast film, so that they can be read."""

import math

from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.picture_notices import draw_lagging_label
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.scene.core.frame import Frame

_SECONDS = 0.5


class ThrottledPicture:
    """A picture that is redrawn only about twice a second, and for the last frame of its film."""

    def __init__(self, picture: Picture, n_frames: int, fps: float) -> None:
        self._picture, self._frames_left = picture, n_frames
        self._period = math.ceil(_SECONDS * fps)
        self._image: QImage | None = None

    def __call__(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        self._frames_left -= 1
        if self._frames_left == 0:
            self._picture(canvas, frame, look)
            return
        if self._image is None or self._frames_left % self._period == 0:
            self._image = self._drawn(canvas, frame, look)
        canvas.painter.drawImage(QPointF(), self._image)

    def _drawn(self, like: Canvas, frame: Frame, look: Look) -> QImage:
        scale = like.painter.deviceTransform().m11()
        width, height = int(like.width * scale), int(like.height * scale)
        image = QImage(width, height, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(scale)
        with QPainter(image) as painter:
            canvas = Canvas(painter, like.width, like.height, like.theme, like.em, for_print=True)
            self._picture(canvas, frame, look)
            draw_lagging_label(canvas, frame)
        return image
