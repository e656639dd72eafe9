"""The text around a picture: its heading, its legend, and a note where it is empty."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.types import Floats

Swatch = Callable[[Canvas, Floats], None]
Key = tuple[Swatch, str]

_SWATCH_WIDTH, _DOT_RADIUS, _DOT_PITCH = 1.3, 0.42, 0.6  # ems
_MOST_DOTS = 5


@dataclass(frozen=True)
class _Dots:
    """A swatch of several colours: a row of overlapping dots."""

    fills: Sequence[str]

    def __call__(self, canvas: Canvas, at: Floats) -> None:
        em, rim = canvas.em, Stroke(canvas.theme.paper)
        for place, fill in reversed(list(enumerate(self.fills))):
            canvas.discs(at[None] + (place * _DOT_PITCH * em, 0), _DOT_RADIUS * em, fill, rim)


def draw_heading(
    canvas: Canvas,
    title: str,
    remark: str = "",
    legend: Sequence[Key] = (),
    absent: Collection[str] = (),
) -> QRectF:
    """Draw the heading and the legend, and return the area left between them."""
    if canvas.bare:
        return QRectF(0, 0, canvas.width, canvas.height)
    em, soft = canvas.em, TextStyle(0.9, canvas.theme.soft_ink)
    margin, top = 0.6 * em, 1.9 * em
    room = canvas.width - 2 * margin
    heading = canvas.text((margin, em), title, TextStyle(1.1, bold=True), 0, room)
    if canvas.width_of(remark, soft) <= room - heading.width() - margin:
        canvas.text((heading.right() + margin, em * 1.06), remark, soft, 0)
    else:
        for line in canvas.wrapped(remark, soft, room):
            canvas.text((margin, top + 0.35 * em), line, soft, 0, room)
            top += 1.15 * em
    return QRectF(0, top, canvas.width, max(1.0, draw_legend(canvas, legend, absent=absent) - top))


def draw_title(canvas: Canvas, title: str, remark: str) -> QRectF:
    """Draw a one-line heading, and return the area below it.

    The remark shrinks instead of wrapping, so that the area stays the same during an animation.
    """
    if canvas.bare:
        return QRectF(0, 0, canvas.width, canvas.height)
    em = canvas.em
    left = canvas.text((0.6 * em, em), title, TextStyle(1.1, bold=True), 0).right() + 0.6 * em
    room, soft = canvas.width - left - 0.4 * em, canvas.theme.soft_ink
    size = float(np.clip(0.87 * room / max(canvas.width_of(remark, TextStyle(0.9)), 1), 0.65, 0.9))
    canvas.text((left, 1.06 * em), remark, TextStyle(size, soft), 0, room)
    return QRectF(0, 1.9 * em, canvas.width, max(1.0, canvas.height - 1.9 * em))


def draw_legend(
    canvas: Canvas, keys: Sequence[Key], top: float | None = None, absent: Collection[str] = ()
) -> float:
    """Draw the keys in rows, from a top or else at the foot, and return the y at which they start.

    A key whose text is `absent` is left out. Room is kept for it, and for the most dots, so that
    the picture above stays in place as things come and go in it.
    """
    if canvas.bare:
        return canvas.height if top is None else top
    em, style = canvas.em, TextStyle(0.85, canvas.theme.soft_ink)

    def places_of(widths: list[float]) -> list[tuple[float, int]]:
        x, row = 0.6 * em, 0
        places: list[tuple[float, int]] = []
        for width in widths:
            if places and x + width > canvas.width - 0.3 * em:
                x, row = 0.6 * em, row + 1
            places.append((x, row))
            x += width + 0.7 * em
        return places

    def indent(swatch: Swatch, at_most: bool = False) -> float:
        dots = (_MOST_DOTS if at_most else len(swatch.fills)) if isinstance(swatch, _Dots) else 1
        return (_SWATCH_WIDTH + (dots - 1) * _DOT_PITCH + 0.3) * em

    if top is None:
        widest = [indent(swatch, True) + canvas.width_of(text, style) for swatch, text in keys]
        rows = places_of(widest)[-1][1] + 1 if keys else 0
        top = canvas.height - (rows * 1.3 + 0.3) * em if keys else canvas.height
    keys = [(swatch, text) for swatch, text in keys if text not in absent]
    widths = [indent(swatch) + canvas.width_of(text, style) for swatch, text in keys]
    for (swatch, text), (x, row) in zip(keys, places_of(widths), strict=True):
        y = top + (row + 0.6) * 1.3 * em
        swatch(canvas, np.array([x + _SWATCH_WIDTH / 2 * em, y]))
        canvas.text((x + indent(swatch), y), text, style, 0)
    return top


def line_key(text: str, stroke: Stroke) -> Key:
    half = np.array([[[-0.55, 0], [0.55, 0]]])
    return lambda canvas, at: canvas.lines(at + half * canvas.em, stroke), text


def disc_key(text: str, fill: str, stroke: Stroke | None = None) -> Key:
    return lambda canvas, at: canvas.discs(at[None], _DOT_RADIUS * canvas.em, fill, stroke), text


def colours_key(text: str, fills: Sequence[str]) -> Key:
    """Return a key for things of several colours. Of many, it shows the first few and the last two."""
    if len(fills) > _MOST_DOTS:
        fills = [*fills[: _MOST_DOTS - 2], *fills[-2:]]
    return _Dots(fills), text


def u_key(text: str = "new site u") -> Key:
    return lambda canvas, at: canvas.diamond(at, 0.52 * canvas.em, canvas.theme.ink), text


def draw_note(canvas: Canvas, area: QRectF, text: str) -> None:
    """Write a centred note that says why an area is empty."""
    inner = area.adjusted(2 * canvas.em, 0, -2 * canvas.em, 0)
    canvas.paragraph(inner, text, TextStyle(1.0, canvas.theme.soft_ink), 0.5)
