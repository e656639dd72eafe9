"""The outline round W, or round the user's guess at it."""

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.figure import Figure, Layer, Line, Node
from pottsviz.drawing.core.legend import Key, disc_key
from pottsviz.drawing.core.theme import Theme
from pottsviz.types import Floats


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
    links: Floats,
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
        canvas.lines(links, Stroke(colour, 2 * (0.72 * radius + extra)))


def outline_marks(theme: Theme, members: Figure, radius: float, guess: bool = False) -> Figure:
    """Return the marks of one shape around some nodes of this radius and the lines between them."""
    fill, rim = marker_look(theme, guess)
    outline: Figure = {}
    for key, mark in members.items():
        for layer, colour, extra in ((Layer.OUTLINE, rim.colour, 1.6), (Layer.MARKER, fill, 0)):
            kind: type[Line | Node]
            if isinstance(mark, Line):
                kind, size = Line, 2.3 * radius + 2 * extra
            else:
                kind, size = Node, 1.6 * radius + extra
            outline[layer, key] = kind(
                points=mark.points,
                colour=colour,
                size=size,
                layer=layer,
                homes=mark.homes,
                grows=True,
            )
    return outline
