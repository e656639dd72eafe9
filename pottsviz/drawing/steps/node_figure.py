"""What the figures of H and N(H, w) share: their nodes, their labels and the names of their marks."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.figure import MIDDLE_POINT, Figure, Ground, Label, Layer, Line, Node
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.drawing.core.w_outline import outline_marks
from pottsviz.scene.core.colours import STRONG_COLOURS
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.hover import Hover, edge_hover, node_hover
from pottsviz.scene.steps.drawn_arcs import OTHER_NODE_NAMES, REST, SINK, SOURCE
from pottsviz.solver.network import U
from pottsviz.types import Floats, Ints, Points

NO_STEP = "The steps follow when the slider or the brush rests."
# The points of a line that a label may sit on, best first: all but the two at each end.
_MIDDLE_FIRST = np.argsort(np.abs(ALONG - 0.5), kind="stable")[:-4]
# Those that it may stand beside, best first: the middle, a fifth of the line further on and
# further back, and last near the head.
_BESIDE_POINTS = [MIDDLE_POINT + offset for offset in (0, 5, -5, 10)]
_LEAST_TRIANGLE = 3  # radii from a node to the edge between two of its neighbours
_LEGIBLE = 9.5  # pixels in a unit, below which numbers show only on zoom or hover


def extent_remark(frame: Frame) -> str:
    """Return a remark on how much of H is in the picture."""
    assert frame.step and frame.nodes
    step, drawn = frame.step, frame.nodes.drawn
    last = "last step, " if frame.stage == Stage.DONE else ""
    if drawn == step.nodes_in_all:
        return f"{last}{'its one node' if drawn == 1 else f'all {drawn} nodes'}"
    return f"{last}{drawn} nodes near u, of {step.nodes_in_all:,}"


def lit_marks(hover: Hover | None, roots: Ints) -> list[Hashable]:
    """Return the keys of the marks to highlight for a hover, which may come from another picture."""
    if hover is None:
        return []
    ends = sorted({int(roots[site]) for site in hover.sites})
    if len(ends) == 2:
        return [*hover.marks, ("edge", *ends), ("arc", *ends), ("arc", *ends[::-1])]
    return [*hover.marks, *(("node", root) for root in ends)]


class NodeFigure:
    """Builds a figure of H or N(H, w), by adding to `marks`.

    The keys of marks hold the roots of clusters, because those stay the same from step to step.
    """

    def __init__(self, canvas: Canvas, frame: Frame, area: QRectF) -> None:
        assert frame.step and frame.nodes
        self.canvas, self.theme, self.frame, self.area = canvas, canvas.theme, frame, area
        self.step, self.nodes = frame.step, frame.nodes
        self.roots: list[int] = frame.step.shrunk.roots[: frame.nodes.drawn].tolist()
        self.marks: Figure = {}
        self.node_scale = 1.0
        # The unit of all sizes, in pixels. It is larger in a view that fills the window.
        self.unit = float(
            np.clip(np.sqrt(area.width() * area.height() / 1150), canvas.em, 1.6 * canvas.em)
        )

    @property
    def radius(self) -> float:
        return self.radius_at(self.node_scale)

    def radius_at(self, node_scale: float) -> float:
        return 0.8 * self.unit * node_scale

    @property
    def numbered(self) -> bool:
        """Whether the figure is large enough for its numbers to be read."""
        return self.unit >= _LEGIBLE

    def key(self, kind: str, *nodes: int) -> tuple[Hashable, ...]:
        """Return a mark's key: its kind and the roots of its nodes, sorted unless it is an arc."""
        ends = [self.roots[node] if node >= 0 else node for node in nodes]
        return kind, *(ends if kind == "arc" else sorted(ends))

    def thickness(self, capacity: Fraction | None) -> float:
        """Return the width of an arc in pixels. A capacity of None is infinite."""
        units = 0.34 if capacity is None else 0.06 + 0.3 * float(min(capacity, Fraction(1)))
        return max(1.0, self.unit * units)

    def place_as_sites(
        self,
        look: Look,
        area: QRectF,
        ems_each: float,
        margin: float,
        edges: Sequence[tuple[int, int]] = (),
    ) -> tuple[Points, LabelPlacer]:
        """Return places for the nodes, arranged like their sites, and a LabelPlacer for them.

        Empty rows and columns are closed up, and nodes are kept far enough apart for labels. The
        figure's unit shrinks until each node has an area of `ems_each` square units. The margin is
        in units. Any triangle of the given edges is kept from being flat.
        """
        width, height = area.width() * look.zoom, area.height() * look.zoom
        left = area.center().x() - width * look.centre[0]
        whole = QRectF(left, area.center().y() - height * look.centre[1], width, height)
        count = self.nodes.drawn
        each = np.sqrt(max(width * height, 1) / count)
        self.unit = min(self.unit, each / np.sqrt(ems_each))
        across, down = min(margin * self.unit, 0.3 * width), min(margin * self.unit, 0.3 * height)
        room = whole.adjusted(across + self.unit, down, -across - self.unit, -down)
        near = _without_gaps(self.nodes.places[:count])
        bounds = np.array([near.min(axis=0), near.max(axis=0)])
        spread = fitted(bounds, room, 9 * self.unit * look.zoom, 3.5)(near) @ [1, 1j]
        places = _pushed_apart(spread, room, min(0.72 * each, 0.62 * np.sqrt(ems_each) * self.unit))
        if edges:
            places = _with_open_triangles(places, edges, room, _LEAST_TRIANGLE * self.radius)
        return places, LabelPlacer(whole, places, self.radius)

    def add_node(self, node: int, place: complex, **changes: Any) -> Node:
        theme, points = self.theme, np.array([place])
        hover = partial(node_hover, node=node)
        if node >= 0:
            colour = self.frame.colours[self.nodes.anchors[node]]
            mark = Node(
                points=points,
                colour=theme.ink if node == U else theme.sites[colour],
                size=self.radius,
                shape="diamond" if node == U else "disc",
                text=self.nodes.names[node],
                outline=theme.bond if colour >= STRONG_COLOURS and node != U else None,
                hover=hover,
            )
        else:
            fill = {SOURCE: theme.source, SINK: theme.accent}.get(node, theme.paper)
            mark = Node(
                points=points,
                colour=fill,
                size=self.radius,
                shape="tile",
                text=OTHER_NODE_NAMES[node],
                hover=hover,
            )
            if node <= REST:
                width = self.canvas.width_of(
                    mark.text, TextStyle(1.2 * self.radius / self.canvas.em)
                )
                mark = mark.but(outline=theme.bond, stretch=width / (2 * self.radius) + 0.35)
        mark = mark.but(**changes)
        self.marks[self.key("node", node)] = mark
        return mark

    def add_outline(
        self, members: Iterable[int], edges: Iterable[Hashable], guess: bool = False
    ) -> None:
        """Add the outline of W, or of a guess at it, around nodes and edges that have been added."""
        keys = (*(self.key("node", node) for node in members), *edges)
        outlined = {key: self.marks[key] for key in keys}
        self.marks |= outline_marks(self.theme, outlined, self.radius, guess)

    def label(
        self, text: str, colour: str, scale: float = 0.88, bold: bool = False, **fields: Any
    ) -> Label:
        """Make a label that has no place yet."""
        size = round(scale * self.unit)
        width = self.canvas.width_of(text, TextStyle(size / self.canvas.em, bold=bold))
        return Label(
            points=np.zeros(1, complex),
            text=text,
            colour=colour,
            size=size,
            width=width,
            bold=bold,
            **fields,
        )

    def put(
        self,
        key: Hashable,
        label: Label,
        placer: LabelPlacer,
        places: Points,
        line: Points | None = None,
    ) -> None:
        """Add a label at the best of these places that is free, or else leave it out.

        `line` is the line that it labels, which it may cover.
        """
        if self.numbered and (place := placer.label(places, half_of(label), line)) is not None:
            self.marks[key] = label.but(points=np.array([place]))

    def put_on(self, key: Hashable, label: Label, placer: LabelPlacer, line: Points) -> None:
        """Write on a line, or beside it where it is too short."""
        places, move = self.places_beside(label, line), line[-1] - line[0]
        if abs(move) > 2 * _reach(half_of(label), move) + 0.8 * self.unit:
            places = np.concatenate([line[_MIDDLE_FIRST], places])
        self.put(key, label, placer, places, line)

    def places_beside(self, label: Label, line: Points) -> Points:
        """Return places for a label on both sides of a line, best first, and right before left."""
        move = line[-1] - line[0]
        across = 1j * move / max(abs(move), 1e-9)
        if across.real < 0:
            across = -across
        gap = across * (_reach(half_of(label), across) + 0.3 * self.unit)
        return (line[_BESIDE_POINTS, None] + np.array([gap, -gap])).ravel()

    def add_rest_stub(
        self, placer: LabelPlacer, node: int, place: complex, number: str, weight: Fraction
    ) -> None:
        """Add one dashed stub that stands for all of a node's edges to nodes that are not drawn."""
        hover = partial(edge_hover, tail=node, head=REST, weight=weight)
        label = self.label(
            f"rest {number}",
            self.theme.soft_ink,
            0.74,
            backing=self.theme.paper,
            hover=hover,
        )
        route, tile = placer.stub(place, 1.1 * self.unit, half_of(label))
        self.marks[self.key("arc", node, REST)] = Line(
            points=route, colour=self.theme.bond, size=1.5, dashed=True, hover=hover
        )
        if tile is not None and self.numbered:
            self.marks[self.key("label", node, REST)] = label.but(points=np.array([tile]))

    def rows_of(self, phrases: Sequence[Sequence[Label]]) -> list[list[Label]]:
        """Break phrases into rows that fit the figure's width."""
        rows: list[list[Label]] = [[]]
        for phrase in phrases:
            if (
                rows[-1]
                and self._width_of([*rows[-1], *phrase]) > self.area.width() - 1.2 * self.unit
            ):
                rows.append([])
            rows[-1] += phrase
        return rows

    def _width_of(self, row: Sequence[Label]) -> float:
        return sum(label.width + 0.35 * label.size for label in row)

    def footer_height(self, rows: int) -> float:
        return (1.35 * rows + 0.3) * self.unit

    def add_footer(self, name: str, rows: Sequence[Sequence[Label]]) -> QRectF:
        """Write rows at the foot of the figure, and return the area above them."""
        top = self.area.bottom() - self.footer_height(len(rows))
        self.marks[name] = Ground(
            points=np.array([1j * top, self.area.right() + 1j * self.area.bottom()]),
            colour=self.theme.paper,
            layer=Layer.FOOTER,
        )
        for number, row in enumerate(rows):
            x, y = 0.6 * self.unit, top + (0.8 + 1.35 * number) * self.unit
            for column, label in enumerate(row):
                key = (
                    (name, label.lights[0])
                    if label.lights
                    else (name, number, column, label.text, round(x))
                )
                self.marks[key] = label.but(
                    points=np.array([x + label.width / 2 + 1j * y]), layer=Layer.FOOTER
                )
                x += self._width_of([label])
        return self.area.adjusted(0, 0, 0, top - self.area.bottom())


def half_of(label: Label) -> complex:
    """Return half the width + i · half the height of a label's box, as LabelPlacer takes it."""
    return complex(label.width / 2 + 1.5, 0.55 * label.size)


def _reach(half: complex, direction: complex) -> float:
    """How far a box of this half size extends in a direction."""
    return (half.real * abs(direction.real) + half.imag * abs(direction.imag)) / max(
        abs(direction), 1e-9
    )


def _without_gaps(places: Floats) -> Floats:
    """Close up empty rows and columns, keeping the nodes' order in both directions."""
    closed = np.empty_like(places)
    for axis in (0, 1):
        values, which = np.unique(places[:, axis].round(6), return_inverse=True)
        closed[:, axis] = np.cumsum(np.minimum(np.diff(values, prepend=values[0]), 1))[which]
    return closed


def _with_open_triangles(
    places: Points, edges: Sequence[tuple[int, int]], room: QRectF, height: float
) -> Points:
    """Move a node off the edge between two of its neighbours, where there is room for that."""
    neighbours: defaultdict[int, set[int]] = defaultdict(set)
    for tail, head in edges:
        neighbours[tail].add(head)
        neighbours[head].add(tail)
    moved: list[complex] = places.tolist()  # one at a time, these are quicker than numpy's
    for tail, head in edges:
        for node in sorted(neighbours[tail] & neighbours[head]):
            start, move = moved[tail], moved[head] - moved[tail]
            if abs(move) < 2 * height:
                continue
            relative = (moved[node] - start) / move
            if not 0 < relative.real < 1 or abs(relative.imag * move) >= height:
                continue
            own_side = 1 if relative.imag > 0 else -1
            for side in (own_side, -own_side):
                place = start + move * (relative.real + 1j * side * height / abs(move))
                nearest = min(abs(at - place) for other, at in enumerate(moved) if other != node)
                if room.contains(place.real, place.imag) and nearest > 1.2 * height:
                    moved[node] = place
                    break
    return np.array(moved)


def _pushed_apart(places: Points, room: QRectF, gap: float) -> Points:
    """Return the places moved until they are about a gap apart, as far as the room allows."""
    for turn in range(40):
        moves = places[:, None] - places
        distance = np.abs(moves) + gap * np.eye(len(places))
        overlap = np.maximum(gap - distance, 0)
        if overlap.max() < 0.06 * gap:
            break
        if turn == 0:  # nodes at one place, or in one row, would never get round each other
            places = places + 0.05 * overlap.max(axis=1) * np.exp(2.4j * np.arange(len(places)))
        places = places + (moves * 0.45 * overlap / (distance + 1e-9)).sum(axis=1)
        places = places.real.clip(room.left(), room.right()) + 1j * places.imag.clip(
            room.top(), room.bottom()
        )
    return places
