"""Paints an exercise's figure. The script of assets/web/practice.html paints it the same way."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.theme import legible_on
from pottsviz.scene.exercises.figures import ExerciseFigure, Link, Spot

_RADII = {"disc": 17, "diamond": 20, "tile": 12}
_BODY = 25  # how far the shade reaches from a spot or a link
_THIN, _THICK = 1.3, 4.5
_TYPE = 15


def draw_exercise_figure(
    canvas: Canvas,
    figure: ExerciseFigure,
    area: QRectF,
    largest: float = 1.0,
    fills: Mapping[str, str] | None = None,
) -> None:
    """Draw a figure centred in an area, at up to `largest` times its own size.

    `fills` gives the colour of a node by the first letter of its name.
    """
    width, height = figure.size
    scale = min(area.width() / width, area.height() / height, largest)
    canvas.painter.save()
    canvas.painter.translate(area.center())
    canvas.painter.scale(scale, scale)
    canvas.painter.translate(-width / 2, -height / 2)
    for group in figure.shaded:
        _shade(canvas, figure, group)
    for link in figure.links:
        _draw_link(canvas, figure, link)
    for spot in figure.spots:
        _draw_spot(canvas, spot, (fills or {}).get(spot.text[0], canvas.theme.paper))
    canvas.painter.restore()


def _place(spot: Spot) -> complex:
    return complex(spot.x, spot.y)


def _shade(canvas: Canvas, figure: ExerciseFigure, group: tuple[int, ...]) -> None:
    """Shade a group of nodes. The shade has an outline, as a photocopy may lose its grey."""
    places, theme = [_place(spot) for spot in figure.spots], canvas.theme
    linked = {frozenset((link.tail, link.head)) for link in figure.links}
    pairs_and_triangles = [
        corners
        for size in (2, 3)
        for corners in combinations(group, size)
        if all(frozenset(pair) in linked for pair in combinations(corners, 2))
    ]
    centres = np.array([figure.spots[index][:2] for index in group], dtype=float)
    for colour, reach in ((theme.soft_ink, _BODY + 1), (theme.tint(theme.ink, 0.13), _BODY)):
        canvas.discs(centres, reach, colour)
        for corners in pairs_and_triangles:
            canvas.polygon([places[index] for index in corners], colour, Stroke(colour, 2 * reach))


def _draw_link(canvas: Canvas, figure: ExerciseFigure, link: Link) -> None:
    theme, tail, head = canvas.theme, figure.spots[link.tail], figure.spots[link.head]
    way = (_place(head) - _place(tail)) / abs(_place(head) - _place(tail))
    start, end = _place(tail) + _RADII[tail.shape] * way, _place(head) - _RADII[head.shape] * way
    line_end = _place(head)
    if link.arrow:
        tip, end = end - 2 * way, end - 14 * way
        barb = (7 if link.thick else 4.5) * 1j * way
        canvas.polygon([tip, end + barb, end - barb], theme.ink)
        line_end = end
    canvas.curve([_place(tail), line_end], Stroke(theme.ink, _THICK if link.thick else _THIN))
    middle = (start + end) / 2
    canvas.box(QRectF(middle.real - 15, middle.imag - 9, 30, 18), theme.paper)
    canvas.text(
        (middle.real, middle.imag), link.text, TextStyle(_TYPE / canvas.em, bold=link.thick)
    )


def _draw_spot(canvas: Canvas, spot: Spot, fill: str) -> None:
    theme, radius, outline = canvas.theme, _RADII[spot.shape], Stroke(canvas.theme.ink, 1.5)
    if spot.shape == "diamond":
        fill = theme.ink
        canvas.diamond((spot.x, spot.y), radius + 2, fill)
    elif spot.shape == "tile":
        canvas.box(QRectF(spot.x - radius, spot.y - radius, 2 * radius, 2 * radius), fill, outline)
    else:
        canvas.discs(np.array([[spot.x, spot.y]], dtype=float), radius, fill, outline)
    raised = 1.5 if spot.text in ("u", "s") else 0  # they are lower than a capital
    style = TextStyle(_TYPE / canvas.em, legible_on(fill), bold=True)
    canvas.text((spot.x, spot.y - raised), spot.text, style)
