"""The part of a picture that stays the same during a drag, kept as an image."""

import math
from collections.abc import Callable, Sequence

from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.axes import Axes
from pottsviz.drawing.core.canvas import Canvas


class Backdrop:
    """A cached image of the part of a plot that stays the same during a drag."""

    def __init__(self) -> None:
        self._image = QImage()
        self._setting: object = None
        self._sources: Sequence[object] = ()  # held, so that no other object can take their ids
        self._plots: list[Axes] = []
        self._texts: list[str] = []

    def draw(
        self,
        canvas: Canvas,
        paint: Callable[[Canvas], list[Axes]],
        sources: Sequence[object],
        values: object,
    ) -> list[Axes]:
        """Draw the cached image, and return the axes that `paint` made for it.

        `paint` is called again only if the canvas's size or style has changed, if one of `sources`
        is a different object, or if `values` is no longer equal.
        """
        sharpness = canvas.painter.deviceTransform().m22()
        size = math.ceil(canvas.width * sharpness), math.ceil(canvas.height * sharpness)
        setting = size, canvas.theme, canvas.em, [*map(id, sources)], values
        if setting != self._setting:
            self._image = QImage(*size, QImage.Format.Format_RGB32)
            self._image.fill(canvas.theme.paper)
            self._image.setDevicePixelRatio(sharpness)
            with QPainter(self._image) as painter:
                kept = Canvas(painter, canvas.width, canvas.height, canvas.theme, canvas.em)
                self._plots, self._texts = paint(kept), kept.texts
            self._setting, self._sources = setting, sources
        canvas.painter.drawImage(0, 0, self._image)
        canvas.texts += self._texts
        return [axes.on(canvas) for axes in self._plots]
