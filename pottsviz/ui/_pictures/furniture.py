"""What the pictures have in common: a heading, a legend, and the mapping onto the rest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz._types import Floats
from pottsviz.ui._display.focus import Focus
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._pictures.canvas import Canvas, Stroke, Type
from pottsviz.ui._theme import Theme


@dataclass(frozen=True)
class Look:
    """How a picture is being looked at."""

    zoom: float = 1.0
    centre: tuple[float, float] = (0.5, 0.5)  # in shares of the whole picture
    focus: Focus | None = None


Picture = Callable[[Canvas, Frame, Look], object]
Swatch = Callable[[Canvas, Floats], None]
Key = tuple[Swatch, str]


@dataclass(frozen=True)
class Projection:
    scale: Floats
    origin: Floats

    def __call__(self, points: Floats) -> Floats:
        return points * self.scale + self.origin

    def inverse(self, pixels: Floats) -> Floats:
        return (pixels - self.origin) / self.scale

    def seen(self, canvas: Canvas, look: Look) -> "Projection":
        size = np.array([canvas.width, canvas.height])
        return Projection(
            self.scale * look.zoom, (self.origin - size * look.centre) * look.zoom + size / 2
        )


def fitted(bounds: Floats, area: QRectF, largest: float, stretch: float = 1.0) -> Projection:
    """Centre bounds in an area. One axis may be up to stretch times as long as the other."""
    room = np.maximum([area.width(), area.height()], 1.0)
    scale = room / np.maximum(bounds[1] - bounds[0], 1e-9)
    scale = np.minimum(scale, min(scale.min() * stretch, largest))
    return Projection(
        scale, np.array([area.center().x(), area.center().y()]) - bounds.mean(axis=0) * scale
    )


def corners(area: QRectF) -> Floats:
    return np.array(
        [[x, y] for x in (area.left(), area.right()) for y in (area.top(), area.bottom())]
    )


def inside(points: Floats, area: QRectF, margin: float = 0.0) -> np.ndarray:
    low, high = corners(area)[[0, -1]]
    within: np.ndarray = ((points >= low - margin) & (points <= high + margin)).all(axis=-1)
    return within


def furnish(canvas: Canvas, title: str, remark: str = "", legend: Sequence[Key] = ()) -> QRectF:
    """Draw the heading and the legend, and return the area left between them."""
    em, soft = canvas.em, Type(0.9, canvas.theme.soft_ink)
    margin, top = 0.6 * em, 1.9 * em
    room = canvas.width - 2 * margin
    heading = canvas.text((margin, em), title, Type(1.1, bold=True), 0, room)
    if canvas.width_of(remark, soft) <= room - heading.width() - margin:
        canvas.text((heading.right() + margin, em * 1.06), remark, soft, 0)
    else:
        for line in canvas.wrapped(remark, soft, room):
            canvas.text((margin, top + 0.35 * em), line, soft, 0, room)
            top += 1.15 * em
    return QRectF(0, top, canvas.width, max(1.0, _legend(canvas, legend) - top))


def _legend(canvas: Canvas, keys: Sequence[Key]) -> float:
    em, style = canvas.em, Type(0.85, canvas.theme.soft_ink)
    x, row = 0.6 * em, 0
    places: list[tuple[float, int]] = []
    for _, text in keys:
        width = 1.6 * em + canvas.width_of(text, style)
        if places and x + width > canvas.width - 0.3 * em:
            x, row = 0.6 * em, row + 1
        places.append((x, row))
        x += width + 0.7 * em
    top = canvas.height - ((row + 1) * 1.3 + 0.3) * em if keys else canvas.height
    for (swatch, text), (x, row) in zip(keys, places, strict=True):
        y = top + (row + 0.6) * 1.3 * em
        swatch(canvas, np.array([x + 0.65 * em, y]))
        canvas.text((x + 1.6 * em, y), text, style, 0)
    return top


def line_key(text: str, stroke: Stroke) -> Key:
    half = np.array([[[-0.55, 0], [0.55, 0]]])
    return lambda canvas, at: canvas.lines(at + half * canvas.em, stroke), text


def disc_key(text: str, fill: str, stroke: Stroke | None = None) -> Key:
    return lambda canvas, at: canvas.discs(at[None], 0.42 * canvas.em, fill, stroke), text


def u_key(text: str = "new site u") -> Key:
    return lambda canvas, at: canvas.diamond(at, 0.52 * canvas.em, canvas.theme.ink), text


def marker_look(theme: Theme, guess: bool) -> tuple[str, Stroke]:
    """Return the fill and the outline of W, or of the user's guess at it."""
    if guess:
        return theme.tint(theme.accent, 0.16), Stroke(theme.accent, 1.5)
    return theme.marker, Stroke(theme.marker_edge, 1.5)


def marker_key(canvas: Canvas, text: str, guess: bool = False) -> Key:
    return disc_key(text, *marker_look(canvas.theme, guess))


def draw_marker(
    canvas: Canvas,
    centres: Floats,
    links: Sequence[Floats] | Floats,
    radius: float,
    guess: bool = False,
) -> None:
    """Outline a set as one shape: its discs and the links between them, drawn twice."""
    fill, edge = marker_look(canvas.theme, guess)
    for colour, extra in (
        (edge.colour, min(1.6, radius / 3)),
        (fill, 0.0),
    ):
        canvas.discs(centres, radius + extra, colour)
        stroke = Stroke(colour, 2 * (0.72 * radius + extra))
        if isinstance(links, np.ndarray):
            canvas.lines(links, stroke)
        else:
            for link in links:
                canvas.curve(link, stroke)


def draw_note(canvas: Canvas, area: QRectF, text: str) -> None:
    """Say why an area is empty."""
    inner = area.adjusted(2 * canvas.em, 0, -2 * canvas.em, 0)
    canvas.paragraph(inner, text, Type(1.0, canvas.theme.soft_ink), 0.5)
