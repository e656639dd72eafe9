"""The canvas that every picture is drawn on."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen, QRegion

from pottsviz.drawing.core.batches import Batch, polygon_of
from pottsviz.drawing.core.figure import Figure
from pottsviz.drawing.core.picking import nearest_curve, next_stop
from pottsviz.drawing.core.theme import Theme
from pottsviz.scene.hover import Hover
from pottsviz.types import Floats

Point = Floats | tuple[float, float]
Path = Floats | list[complex]
Face = tuple[int, bool, bool]  # the size in pixels, bold, for print
HoverFinder = Callable[[Floats], Hover | None]
_SMOOTH_UP_TO = 1500  # marks in a picture; antialiasing more of them costs too many frames
_DIAMOND = np.array([[0, -1], [1, 0], [0, 1], [-1, 0]])  # its top, right, bottom and left corners


@dataclass(frozen=True)
class Stroke:
    """The colour, width in pixels and dashing of a line."""

    colour: str
    width: float = 1.0
    dashed: bool = False


@lru_cache(maxsize=256)
def _pen(stroke: Stroke, square_ends: bool = False) -> QPen:
    pen = QPen(QColor(stroke.colour), stroke.width)
    pen.setCapStyle(
        Qt.PenCapStyle.FlatCap if stroke.dashed or square_ends else Qt.PenCapStyle.RoundCap
    )
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if stroke.dashed:
        pen.setDashPattern([2.6, 1.4])
    return pen


@lru_cache(maxsize=256)
def _brush(colour: str | None) -> QBrush:
    return QBrush(QColor(colour)) if colour else QBrush()


def font_of(face: Face) -> QFont:
    pixels, bold, for_print = face
    font = QFont()
    font.setPixelSize(pixels)
    font.setBold(bold)
    if for_print:
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        # Windows would give the letters coloured fringes, which suit only its own screen.
        font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


@lru_cache(maxsize=4096)
def text_width(text: str, face: Face) -> float:
    return QFontMetricsF(font_of(face)).horizontalAdvance(text)


@dataclass(frozen=True)
class TextStyle:
    """How a text is set. Its size is in ems; its colour is the theme's ink unless given."""

    size: float = 1.0
    colour: str | None = None
    bold: bool = False
    backing: str | None = None


class Canvas:
    """A QPainter with the few shapes and kinds of text that the pictures use.

    It records the texts that it writes, and the targets: the functions that say what the pointer is
    over. Lengths are in pixels, and `em` is the height of ordinary text.
    """

    def __init__(
        self,
        painter: QPainter,
        width: float,
        height: float,
        theme: Theme,
        em: float,
        for_print: bool = False,
        vector: bool = False,
        blank: bool = True,
        bare: bool = False,
    ) -> None:
        self.painter, self.width, self.height = painter, width, height
        self.theme, self.em, self.for_print = theme, em, for_print
        self.vector = vector  # whether the device keeps shapes rather than pixels
        self.bare = bare  # whether to leave out headings and legends, as on a small card
        self.texts: list[str] = []
        self.text_places: list[tuple[QRectF, TextStyle]] = []  # one for each of the texts
        self.figure: Figure = {}  # the marks, if the picture is drawn as a Figure
        self.moving = False  # whether it would look different later in the same motion
        self.targets: list[HoverFinder] = []
        self._stops: list[Floats] = []
        self._taken = QRegion()
        self._fonts: dict[Face, tuple[QFont, QFontMetricsF]] = {}
        self._smooth = True
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if blank:
            painter.fillRect(QRectF(0, 0, width, height), QColor(theme.paper))

    def pick(self, point: Point) -> Hover | None:
        """Return the hover of the topmost target at a point, if there is one."""
        return _uppermost(self.targets, np.asarray(point))

    def stop_towards(self, start: Point, direction: Point) -> Floats:
        """Return where an arrow key moves the keyboard's cursor: to the next target in a direction."""
        stops = np.concatenate([*self._stops, np.empty((0, 2))])
        stops = stops[((stops >= 0) & (stops <= (self.width, self.height))).all(axis=1)]
        if (stop := next_stop(stops, np.asarray(start), np.asarray(direction))) is not None:
            return stop
        # Stay at the last stop. In a picture that has none, move a little.
        stride = 0 if len(stops) else self.em / 2
        return np.add(start, np.multiply(direction, stride))

    @contextmanager
    def within(self, area: QRectF, opacity: float = 1.0, marks: int = 0) -> Iterator[None]:
        """Clip to an area meanwhile.

        `marks` is about how many shapes will be drawn. With very many, antialiasing is turned off
        on screen.
        """
        self.painter.save()
        self.painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        self.painter.setOpacity(opacity)
        was_smooth, self._smooth = self._smooth, self.for_print or marks <= _SMOOTH_UP_TO
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, self._smooth)
        try:
            yield
        finally:
            self._smooth = was_smooth
            self.painter.restore()

    @contextmanager
    def with_em(self, em: float) -> Iterator[None]:
        """Change `em` meanwhile, and with it the size of text and of all that is measured in ems."""
        usual, self.em = self.em, em
        try:
            yield
        finally:
            self.em = usual

    @contextmanager
    def covering(self, area: QRectF) -> Iterator[None]:
        """Treat what is drawn meanwhile as an opaque overlay on an area.

        Inside the area, the pointer picks only the new targets, and earlier labels no longer take
        up room.
        """
        beneath, self.targets = self.targets, []
        self._taken -= QRegion(area.toRect())
        yield
        above = self.targets
        self.targets = [
            lambda point: _uppermost(above if area.contains(*point) else beneath, point)
        ]

    def _tools(self, fill: str | None, stroke: Stroke | None) -> None:
        self.painter.setPen(_pen(stroke) if stroke else Qt.PenStyle.NoPen)
        self.painter.setBrush(_brush(fill))

    def lines(self, segments: Floats, stroke: Stroke) -> None:
        """Draw segments given as an array of shape (k, 2, 2)."""
        if len(segments):
            self.painter.setPen(_pen(stroke, square_ends=not self._smooth))
            batch = Batch(QLineF, segments.reshape(-1, 4))
            self.painter.drawLines(*batch.arguments)

    def discs(
        self, centres: Floats, radius: float, fill: str | None, stroke: Stroke | None = None
    ) -> None:
        """Draw discs, or squares where there are too many marks to draw them smoothly."""
        self._tools(fill, stroke)
        if self._smooth:
            for x, y in centres.tolist():
                self.painter.drawEllipse(QPointF(x, y), radius, radius)
        elif len(centres):
            self.rectangles(
                np.column_stack([centres - radius * 0.9, np.full_like(centres, 1.8 * radius)]),
                fill,
                stroke,
            )

    def rectangles(self, boxes: Floats, fill: str | None, stroke: Stroke | None = None) -> None:
        """Draw rows of (left, top, width, height)."""
        self._tools(fill, stroke)
        batch = Batch(QRectF, boxes)
        self.painter.drawRects(*batch.arguments)

    def box(self, area: QRectF, fill: str | None, stroke: Stroke | None = None) -> None:
        self._tools(fill, stroke)
        self.painter.drawRoundedRect(area, self.em / 4, self.em / 4)

    def polygon(self, corners: Path, fill: str | None, stroke: Stroke | None = None) -> None:
        self._tools(fill, stroke)
        self.painter.drawPolygon(polygon_of(corners))

    def stamps(self, places: Floats, corners: Floats, fill: str, stroke: Stroke) -> None:
        """Draw one polygon at many places."""
        self._tools(fill, stroke)
        shape = polygon_of(corners)
        for x, y in places.tolist():
            self.painter.drawPolygon(shape.translated(x, y))

    def diamond(
        self, centre: Point, radius: float, fill: str | None, stroke: Stroke | None = None
    ) -> None:
        self.polygon(_DIAMOND * radius + centre, fill, stroke)

    def curve(self, points: Path, stroke: Stroke) -> None:
        self._tools(None, stroke)
        self.painter.drawPolyline(polygon_of(points))

    def _face(self, style: TextStyle) -> Face:
        return max(1, round(style.size * self.em)), style.bold, self.for_print

    def _font(self, style: TextStyle) -> tuple[QFont, QFontMetricsF]:
        if (face := self._face(style)) not in self._fonts:
            font = font_of(face)
            self._fonts[face] = font, QFontMetricsF(font)
        return self._fonts[face]

    def width_of(self, text: str, style: TextStyle) -> float:
        return text_width(text, self._face(style))

    def _box_of(self, at: Point, text: str, style: TextStyle, align: float) -> QRectF:
        width, height = self.width_of(text, style), 1.1 * style.size * self.em
        return QRectF(at[0] - align * width - 1.5, at[1] - height / 2, width + 3, height)

    def text(
        self, at: Point, text: str, style: TextStyle, align: float = 0.5, room: float | None = None
    ) -> QRectF:
        """Write plain text with its left (0), middle (0.5) or right (1) at a point.

        It is cut short to fit the room, if that is given. Return the box that it takes.
        """
        if not text:
            return QRectF(at[0], at[1], 0, 0)
        font, metrics = self._font(style)
        if not text.isprintable():  # a control character in a name would spoil an SVG file
            text = "".join(letter if letter.isprintable() else " " for letter in text)
        if room is not None:
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room + 1)
        box = self._box_of(at, text, style, align)
        if style.backing:
            self.box(box, style.backing)
        self.painter.setFont(font)
        self.painter.setPen(QColor(style.colour or self.theme.ink))
        self.painter.drawText(QPointF(box.left() + 1.5, at[1] + metrics.capHeight() / 2), text)
        self.texts.append(text)
        self.text_places.append((box, style))
        return box

    def boxes_of(self, start: int, end: int) -> list[tuple[QRectF, TextStyle]]:
        """Return the box and style of each piece of a range of characters.

        `start` and `end` index all the texts written so far, joined by spaces.
        """
        boxes = []
        for text, (box, style) in zip(self.texts, self.text_places, strict=True):
            if start < len(text) and end > 0:
                left = self.width_of(text[: max(start, 0)], style)
                width = self.width_of(text[:end], style) - left
                boxes.append(
                    (QRectF(box.left() + 1.5 + left, box.top(), width, box.height()), style)
                )
            start, end = start - len(text) - 1, end - len(text) - 1
        return boxes

    def upright_text(self, at: Point, text: str, style: TextStyle) -> None:
        """Write text that reads from bottom to top."""
        self.painter.save()
        self.painter.translate(*at)
        self.painter.rotate(-90)
        self.text((0, 0), text, style)
        self.painter.restore()

    def wrapped(self, text: str, style: TextStyle, width: float) -> list[str]:
        """Break a text into lines of at most this width. A longer word stays whole."""
        lines = [""]
        for word in words_of(text):
            longer = f"{lines[-1]} {word}".lstrip()
            if lines[-1] and self.width_of(longer, style) > width:
                lines.append(word)
            else:
                lines[-1] = longer
        return lines

    def paragraph(self, area: QRectF, text: str, style: TextStyle, align: float = 0.0) -> None:
        """Wrap a text, in smaller type if it would not fit."""
        size = style.size
        while True:
            fitted = replace(style, size=size)
            lines, leading = self.wrapped(text, fitted, area.width()), 1.28 * size * self.em
            if len(lines) * leading <= area.height() or size < 0.6:
                break
            size -= 0.05
        top = area.top() + align * (area.height() - len(lines) * leading)
        for row, line in enumerate(lines):
            at = (area.left() + align * area.width(), top + (row + 0.5) * leading)
            self.text(at, line, fitted, align, area.width())

    def keep_clear(self, centres: Floats, radius: float) -> None:
        """Keep labels off these discs."""
        for x, y in centres.tolist():
            self._taken += QRectF(x - radius, y - radius, 2 * radius, 2 * radius).toRect()

    def label(self, places: Iterable[Point], text: str, style: TextStyle, area: QRectF) -> bool:
        """Write text at the first of the places that is free, and return whether there was one.

        A label that is left out appears when zooming in makes room for it.
        """
        for place in places:
            box = self._box_of(place, text, style, 0.5)
            if area.contains(box) and not self._taken.intersects(box.toRect()):
                self._taken += self.text(place, text, style).toRect()
                return True
        return False

    def add_points(self, points: Floats, reach: float, hover: Callable[[int], Hover]) -> None:
        """Let the pointer pick the nearest of these points that is within reach."""
        self.add_segments(points[:, None].repeat(2, axis=1), reach, hover, points)

    def add_segments(
        self,
        segments: Floats,
        reach: float,
        hover: Callable[[int], Hover],
        stops: Floats | None = None,
    ) -> None:
        """Let the pointer pick the nearest of these segments that is within reach.

        `hover` gets the segment's index. Arrow keys visit the `stops`, or else the segments'
        middles.
        """

        def nearest(point: Floats) -> Hover | None:
            index = nearest_curve(segments, point, reach)
            return None if index is None else hover(index)

        if len(segments):
            self.targets.append(nearest)
            self._stops.append(segments.mean(axis=1) if stops is None else stops)


def words_of(text: str) -> list[str]:
    """Split a text into words. Unlike str.split, this does not split at a no-break space."""
    return re.findall(r"[\S\N{NO-BREAK SPACE}]+", text)


def _uppermost(targets: list[HoverFinder], point: Floats) -> Hover | None:
    for target in reversed(targets):
        if hover := target(point):
            return hover
    return None
