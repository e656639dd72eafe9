"""A figure is a dictionary of marks, which can be animated into another figure.

A mark with the same key in both figures moves from its old place to its new one. Points are complex
numbers, x + iy in pixels, which keeps the geometry short.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal, Self

import numpy as np

from pottsviz.drawing.core.theme import mixed
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.types import Points

LINE_POINTS = 25  # the same for every line, so that any two can be interpolated
MIDDLE_POINT = LINE_POINTS // 2


class Layer(IntEnum):
    """The order in which marks are painted, from the back to the front."""

    GROUND = 0
    OUTLINE = 1
    MARKER = 2
    FAINT = 3
    LINES = 4
    LEADING = 5
    NODES = 6
    LABELS = 7
    FOOTER = 8


@dataclass(frozen=True, kw_only=True)
class Mark:
    """One element of a figure: the base of Node, Line, Label, Polygon and Ground."""

    points: Points
    colour: str
    size: float = 0.0  # a radius, a line's width or a height of type, in pixels
    layer: Layer
    opacity: float = 1.0
    homes: tuple[Hashable, ...] = ()  # keys of marks to merge into, if the other figure lacks it
    grows: bool = False  # whether it appears by growing instead of fading in
    passing: bool = False  # shown only during the animation, travelling along its points
    hover: Callable[[Frame], Hover] | None = None
    lights: tuple[Hashable, ...] = ()  # keys of the marks to highlight when it is hovered

    def but(self, **changes: Any) -> Self:
        """Return a copy with some fields changed.

        Unlike `dataclasses.replace`, it is fast enough for every mark in every frame of an
        animation.
        """
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), **changes)
        return changed

    def looks_like(self, other: "Mark") -> bool:
        return (
            (self.colour, self.size, self.opacity) == (other.colour, other.size, other.opacity)
            and vars(self).get("text") == vars(other).get("text")
            and self.points.tobytes() == other.points.tobytes()
        )


@dataclass(frozen=True, kw_only=True)
class Node(Mark):
    """A disc, diamond or tile at one point, with a name written in it."""

    layer: Layer = Layer.NODES
    shape: Literal["disc", "diamond", "tile"] = "disc"
    text: str = ""
    outline: str | None = None
    stretch: float = 1.0  # a tile's width over its height


@dataclass(frozen=True, kw_only=True)
class Line(Mark):
    """A line or an arrow through LINE_POINTS points."""

    layer: Layer = Layer.LINES
    head: float = 0.0  # the length of its arrowhead
    barbs: int = 2  # 1 where the opposite arc runs beside it
    dashed: bool = False


@dataclass(frozen=True, kw_only=True)
class Label(Mark):
    """A text centred on one point. Its width is in pixels, and its backing is a colour behind it."""

    layer: Layer = Layer.LABELS
    text: str
    width: float
    bold: bool = False
    backing: str | None = None


@dataclass(frozen=True, kw_only=True)
class Polygon(Mark):
    """A filled shape with corners at its points. Its size is the width of its outline, if any."""

    layer: Layer = Layer.LINES
    outline: str | None = None


@dataclass(frozen=True, kw_only=True)
class Ground(Mark):
    """A rectangle behind all else, between two corners."""

    layer: Layer = Layer.GROUND


Figure = dict[Hashable, Mark]


def at_rest(figure: Figure) -> Figure:
    """Return the figure without the marks that show only during the animation towards it."""
    return {key: mark for key, mark in figure.items() if not mark.passing}


def alike(earlier: Figure, later: Figure) -> bool:
    """Whether two figures look the same, so that there is nothing to animate."""
    return earlier.keys() == later.keys() and all(
        mark.looks_like(earlier[key]) for key, mark in later.items()
    )


def between(earlier: Figure, later: Figure, share: float) -> Figure:
    """Return the figure at a share, from 0 to 1, of the way from earlier to later."""
    start, end = at_rest(earlier), at_rest(later)
    blend = {key: _leaving(mark, end, share) for key, mark in start.items() if key not in end}
    for key, mark in later.items():
        if mark.passing:
            place = np.interp([share], np.linspace(0, 1, len(mark.points)), mark.points)
            blend[key] = mark.but(points=place, opacity=min(1, 12 * share, 12 - 12 * share))
        elif key in start:
            blend[key] = mark if mark.looks_like(start[key]) else _blended(start[key], mark, share)
        else:
            blend[key] = _leaving(mark, start, 1 - share)
    return blend


def _blended(start: Mark, end: Mark, share: float) -> Mark:
    def mean(first: float, second: float) -> float:
        return first + share * (second - first)

    mark = (start if share < 0.5 else end).but(
        points=start.points + share * (end.points - start.points),
        colour=mixed(start.colour, end.colour, share),
        size=mean(start.size, end.size),
        opacity=mean(start.opacity, end.opacity),
    )
    if isinstance(mark, Line) and isinstance(start, Line) and isinstance(end, Line):
        return mark.but(head=mean(start.head, end.head))
    if isinstance(start, Label) and isinstance(end, Label) and start.text != end.text:
        return mark.but(opacity=mark.opacity * min(1, 4 * abs(share - 0.5)))
    return mark


def _leaving(mark: Mark, other: Figure, share: float) -> Mark:
    """Return a mark at a share of the way to a figure that lacks it.

    It moves into the first of its homes that the figure has, and fades or shrinks.
    """
    home = next((other[key] for key in mark.homes if key in other), None)
    points = mark.points
    if home is None:
        visibility = 1 - 2.5 * share  # with nowhere to go, it fades early
    else:
        goal = home.points if len(home.points) == len(points) else home.points.mean(keepdims=True)
        way_straight = abs(goal[0] - points[0]) + abs(goal[-1] - points[-1])
        way_reversed = abs(goal[-1] - points[0]) + abs(goal[0] - points[-1])
        if way_reversed < way_straight:  # a line should not turn round on its way
            goal = goal[::-1]
        points = points + share * (goal - points)
        visibility = min(1, 4 * (1 - share))  # it fades only as it arrives
    if mark.grows:
        return mark.but(points=points, size=mark.size * (1 - share))
    return mark.but(points=points, opacity=mark.opacity * max(visibility, 0))
