"""Paints a frame's figure, or a moment of the animation between the figures of two frames."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.figure import (
    MIDDLE_POINT,
    Figure,
    Ground,
    Label,
    Layer,
    Line,
    Mark,
    Node,
    Polygon,
    alike,
    at_rest,
    between,
)
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import legible_on
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.types import Floats, Points

Composer = Callable[[Canvas, Frame, Look, QRectF], Figure]
_ENDS = np.array([-1, 1])
_SMALLEST_TYPE = 8  # pixels
_SHORT_LETTERS = ("u", "s")  # lower than a capital, so they are raised to look centred

# A cache, because laying a figure out takes several times as long as painting it.
_composed: WeakKeyDictionary[Frame, dict[Composer, tuple[object, Figure]]] = WeakKeyDictionary()


def draw_figure(
    canvas: Canvas,
    frame: Frame,
    look: Look,
    area: QRectF,
    compose: Composer,
    lit: Collection[Hashable] = (),
) -> None:
    """Paint the figure that `compose` makes of a frame, and let the pointer pick its marks.

    The marks whose keys are in `lit` are highlighted.
    """

    def figure_of(each: Frame) -> Figure:
        setting = (
            area.getRect(),
            canvas.em,
            canvas.theme,
            canvas.for_print,
            look.zoom,
            look.centre,
        )
        known = _composed.setdefault(each, {})
        if compose in known:
            known_setting, known_figure = known[compose]
            if known_setting == setting:
                return known_figure
        composed = compose(canvas, each, look, area)
        known[compose] = setting, composed
        return composed

    figure = at_rest(figure_of(frame))
    canvas.figure = figure
    if motion := look.motion:
        earlier, later = figure_of(motion.earlier), figure_of(motion.later)
        canvas.moving = not alike(earlier, later)
        figure = between(earlier, later, motion.share)
    marks = [*figure.values(), *(_glow(canvas, figure[key]) for key in lit if key in figure)]
    paint_marks(canvas, marks, area)
    _add_targets(canvas, frame, [mark for mark in canvas.figure.values() if mark.hover])


def paint_marks(canvas: Canvas, marks: Iterable[Mark], area: QRectF) -> None:
    """Paint marks layer by layer, clipped to an area. Those too faint or small to see are skipped."""
    with canvas.within(area):
        for mark in sorted(marks, key=lambda mark: mark.layer):
            if mark.opacity > 0.02 and (mark.size > 0.2 or isinstance(mark, Ground | Polygon)):
                canvas.painter.setOpacity(mark.opacity)
                _paint(canvas, mark)


def _xy(points: Points) -> Floats:
    """Return complex points as rows of (x, y)."""
    return np.ascontiguousarray(points, dtype=complex).view(float).reshape(-1, 2)


def _glow(canvas: Canvas, mark: Mark) -> Mark:
    glow = canvas.theme.tint(canvas.theme.accent, 0.55)
    if isinstance(mark, Label):
        return mark.but(backing=canvas.theme.tint(canvas.theme.accent, 0.3))
    if isinstance(mark, Line):
        return Line(
            points=mark.points, colour=glow, size=mark.size + 0.6 * canvas.em, layer=Layer.FAINT
        )
    return Node(points=mark.points, colour=glow, size=1.3 * mark.size + 2, layer=Layer.FAINT)


def _paint(canvas: Canvas, mark: Mark) -> None:
    if isinstance(mark, Line):
        _paint_line(canvas, mark)
    elif isinstance(mark, Node):
        _paint_node(canvas, mark)
    elif isinstance(mark, Label):
        place = complex(mark.points[0])
        style = TextStyle(mark.size / canvas.em, mark.colour, mark.bold, mark.backing)
        canvas.text((place.real, place.imag), mark.text, style)
    elif isinstance(mark, Polygon):
        outline = Stroke(mark.outline, mark.size) if mark.outline else None
        canvas.polygon(_xy(mark.points), mark.colour, outline)
    else:
        corner, opposite = _xy(mark.points)
        canvas.rectangles(np.array([[*corner, *(opposite - corner)]]), mark.colour)


def _paint_line(canvas: Canvas, line: Line) -> None:
    points: list[complex] = line.points.tolist()
    first, tip = points[0], points[-1]
    quarter, middle = points[MIDDLE_POINT // 2], points[MIDDLE_POINT]
    # Fewer points paint faster: a straight line needs two, and a faint one every second.
    if abs(first + tip - 2 * middle) + abs(first + middle - 2 * quarter) < 0.5:
        points = [first, tip]
    elif line.layer <= Layer.FAINT:
        points = points[::2]
    if line.head > 1 and abs(tip - first) > 1:
        head = min(line.head, 0.8 * abs(tip - first))
        while abs(points[-1] - tip) <= head:
            points.pop()
        back = (points[-1] - tip) / abs(points[-1] - tip)
        spread = 1j * back * max(0.42 * head, 0.9 * line.size)
        flush = 0.5j * back * line.size  # a single barb rises from the line's far edge
        corners = [tip, tip + head * back + spread, tip + head * back - spread]
        if line.barbs == 1:
            corners = [tip + flush, tip + head * back + flush, tip + head * back - 1.2 * spread]
        canvas.polygon(corners, line.colour)
        points.append(tip + 0.9 * head * back)
    canvas.curve(points, Stroke(line.colour, line.size, line.dashed))


def _paint_node(canvas: Canvas, node: Node) -> None:
    x, y = node.points[0].real, node.points[0].imag
    radius, outline = node.size, Stroke(node.outline, 1.2) if node.outline else None
    if node.shape == "diamond":
        canvas.diamond((x, y), 1.3 * radius, node.colour, outline)
    elif node.shape == "tile":
        across = radius * node.stretch
        canvas.box(QRectF(x - across, y - radius, 2 * across, 2 * radius), node.colour, outline)
    else:
        canvas.discs(_xy(node.points), radius, node.colour, outline)
    size = node_type_size(node)
    if node.text and size >= _SMALLEST_TYPE:
        style = TextStyle(size / canvas.em, legible_on(node.colour), bold=node.stretch == 1)
        if node.text in _SHORT_LETTERS:
            y -= 0.09 * size
        canvas.text((x, y), node.text, style)


def node_type_size(node: Node) -> float:
    """Return the height of a node's text, in pixels."""
    if node.shape == "tile":
        return node.size * (1.55 if node.stretch == 1 else 1.2)
    return node.size * (1.25 if len(node.text) == 1 else 0.9)


def _add_targets(canvas: Canvas, frame: Frame, marks: list[Mark]) -> None:
    """Let the pointer pick these marks: a node before a label, and a label before a line."""
    lines = [mark for mark in marks if isinstance(mark, Line)]
    labels = [mark for mark in marks if isinstance(mark, Label)]
    nodes = [mark for mark in marks if isinstance(mark, Node)]

    def add(group: Sequence[Mark], paths: Points, reach: float) -> None:
        def hover(segment: int) -> Hover:
            mark = group[segment // (paths.shape[1] - 1)]
            assert mark.hover
            return replace(mark.hover(frame), marks=mark.lights)

        segments = _xy(np.stack([paths[:, :-1], paths[:, 1:]], axis=-1)).reshape(-1, 2, 2)
        middles = (paths[:, (paths.shape[1] - 1) // 2] + paths[:, paths.shape[1] // 2]) / 2
        canvas.add_segments(segments, reach, hover, _xy(middles))

    if lines:
        add(lines, np.array([line.points for line in lines]), 0.4 * canvas.em)
    if labels:
        spans = [each.points + _ENDS * max(each.width - each.size, 0) / 2 for each in labels]
        add(labels, np.array(spans), 0.6 * labels[0].size)
    if nodes:
        spans = [each.points + _ENDS * each.size * (each.stretch - 1) for each in nodes]
        add(nodes, np.array(spans), max(each.size for each in nodes) + 2)
