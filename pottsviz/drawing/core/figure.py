"""A figure is a set of named marks. Marks that two figures both name travel from one to the other.

Points are complex numbers, x + iy in pixels, which keeps the geometry short.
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

LINE_POINTS = 25  # every line has as many, so that any can turn into any other
MIDDLE_POINT = LINE_POINTS // 2


class Layer(IntEnum):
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
    points: Points
    colour: str
    size: float = 0.0  # a radius, a line's width or a height of type, in pixels
    layer: Layer
    opacity: float = 1.0
    homes: tuple[Hashable, ...] = ()  # in a figure that lacks it, it goes into one of these marks
    grows: bool = False  # whether it comes and goes by its size instead of fading
    passing: bool = False  # seen only on the way to its figure, as it travels along its points
    hover: Callable[[Frame], Hover] | None = None
    lights: tuple[Hashable, ...] = ()  # the marks that pointing at it lights

    def but(self, **changes: Any) -> Self:
        """Do what `dataclasses.replace` does, fast enough for every mark in every frame of a motion."""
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
    layer: Layer = Layer.NODES
    shape: Literal["disc", "diamond", "tile"] = "disc"
    text: str = ""
    outline: str | None = None
    stretch: float = 1.0  # a tile's width over its height


@dataclass(frozen=True, kw_only=True)
class Line(Mark):
    layer: Layer = Layer.LINES
    head: float = 0.0  # the length of its arrowhead
    barbs: int = 2  # 1 where its twin the other way runs beside it
    dashed: bool = False


@dataclass(frozen=True, kw_only=True)
class Label(Mark):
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
    """Return the figure without the marks that are seen only on the way to it."""
    return {key: mark for key, mark in figure.items() if not mark.passing}


def alike(earlier: Figure, later: Figure) -> bool:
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
    """Return a mark on its way to a figure that lacks it."""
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
