"""The nodes and edges of H on a canvas, shared by the pictures of H and of N(H, w)."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.marker import draw_marker
from pottsviz.drawing.projection import Look, fitted, inside
from pottsviz.drawing.theme import legible_on
from pottsviz.scene.colours import LONE
from pottsviz.scene.focus import Focus, node_focus
from pottsviz.scene.frame import Frame
from pottsviz.scene.timeline import Stage
from pottsviz.solver.network import U
from pottsviz.types import Flags, Floats

_ALONG = np.linspace(0, 1, 21)[:, None]
_BENDS = np.array([0, 1, -1, 2, -2, 3, -3, 4.5, -4.5, 6, -6])  # tried in turn, in node widths
_COMPLEX = np.array([1, 1j])  # points as complex numbers make distances cheap
_ROOMY = 24  # nodes that fit in a view at full size
NOT_YET = 0.28  # the opacity of a picture whose stage is still to come
NO_STEP = "The steps for this value follow when the slider rests."


def extent_remark(frame: Frame) -> str:
    """Say how much of H is in the picture."""
    assert frame.step and frame.nodes
    step, drawn = frame.step, frame.nodes.drawn
    last = "last step, " if frame.stage == Stage.DONE else ""
    if drawn == step.nodes_in_all:
        return f"{last}{'its one node' if drawn == 1 else f'all {drawn} nodes'}"
    remark = f"{last}neighbourhood of u: {drawn} of {step.nodes_in_all:,} nodes"
    hidden = int(step.merging[drawn:].sum())
    return f"{remark}; W has {hidden:,} more" if hidden and frame.stage >= Stage.CUT else remark


def draw_node(canvas: Canvas, frame: Frame, node: int, place: Floats, radius: float) -> None:
    assert frame.nodes
    theme, name, colour = (
        canvas.theme,
        frame.nodes.names[node],
        frame.colours[frame.nodes.anchors[node]],
    )
    fill = theme.ink if node == U else theme.sites[colour]
    if node == U:
        canvas.diamond(place, max(1.35 * radius, 0.4 * canvas.em), fill, Stroke(theme.paper, 1.5))
    else:
        canvas.discs(place[None], radius, fill, Stroke(theme.bond, 1.2) if colour == LONE else None)
    if radius >= 0.55 * canvas.em:
        size = radius / canvas.em * (1.25 if len(name) == 1 else 0.88)
        canvas.text(
            place - (0, 0.1 * canvas.em * (node == U)),
            name,
            Type(size, legible_on(fill), bold=True),
        )


class NodeDiagram:
    def __init__(
        self, canvas: Canvas, frame: Frame, look: Look, area: QRectF, room: QRectF
    ) -> None:
        """Lay the nodes out in room, a part of area."""
        assert frame.step and frame.nodes
        self.canvas, self.frame, self.area = canvas, frame, area
        self.step, self.nodes = frame.step, frame.nodes
        em, drawn = canvas.em, frame.nodes.drawn
        near = frame.nodes.places[:drawn]
        room = room.adjusted(1.6 * em, 1.5 * em, -1.6 * em, -1.5 * em)
        self._roomy = drawn <= _ROOMY
        if self._roomy:
            near = _without_gaps(near)
        project = fitted(
            np.array([near.min(axis=0), near.max(axis=0)]), room, 9 * em, 3 if self._roomy else 1.5
        )
        places = project(near)
        if self._roomy:
            places = _pushed_apart(
                places, room, min(4.2 * em, 0.95 * np.sqrt(room.width() * room.height() / drawn))
            )
        self.places = project.seen(canvas, look)(project.inverse(places))
        spacing = float(project.scale.min()) * look.zoom
        self.radius = 0.8 * em if self._roomy else float(np.clip(0.24 * spacing, 2, 0.8 * em))
        self.numbered = self.radius >= 0.7 * em
        self.visible = inside(self.places, area, self.radius)
        if self.numbered:
            canvas.keep_clear(self.places[self.visible], self.radius)

        edges = self.step.shrunk.edges
        shown = np.flatnonzero(edges[:, 1] < drawn)
        shown = shown[self.visible[edges[shown]].any(axis=1)]
        self.routes: dict[int, Floats] = {}
        self._middles: list[complex] = []  # of the routes, where their labels would like to be
        for edge in shown[np.argsort(np.abs(np.diff(self.places[edges[shown]] @ _COMPLEX))[:, 0])]:
            route = self.routes[int(edge)] = self.route(*self.places[edges[edge]])
            self._middles.append(route[len(route) // 2] @ _COMPLEX)

    def route(self, start: Floats, end: Floats, bends: Floats = _BENDS) -> Floats:
        """Join two nodes, rim to rim, by the least bent curve that is clear of nodes and labels."""
        move = end - start
        length = max(float(np.hypot(*move)), 1e-9)
        rim = min(0.45, (self.radius + 1) / length)
        along = rim + _ALONG * (1 - 2 * rim)
        straight = start + along * move
        if not self.numbered:
            return straight[[0, -1]]
        points = self.places[self.visible] @ _COMPLEX
        others = points[(points != start @ _COMPLEX) & (points != end @ _COMPLEX)]
        obstacles = np.concatenate([others, self._middles])
        if (
            np.abs((straight @ _COMPLEX)[:, None] - obstacles).min(initial=np.inf)
            > 1.55 * self.radius
            and not bends[0]
        ):
            return straight
        sideways = np.array([-move[1], move[0]]) / length * self.radius * 1.15
        curves = straight + bends[:, None, None] * 4 * along * (1 - along) * sideways
        gaps = np.abs((curves @ _COMPLEX)[:, :, None] - obstacles).min(axis=1) / self.radius
        clearance = gaps[:, : len(others)].min(axis=1, initial=1.55)
        labels_hit = (gaps[:, len(others) :] < 1).sum(axis=1)
        leaves = ~inside(curves, self.area, -0.3 * self.radius).all(axis=1)
        return curves[np.argmax(clearance - leaves - 0.08 * labels_hit - 0.012 * np.abs(bends))]

    def draw_marker(self, members: Flags, guess: bool = False) -> None:
        edges = self.step.shrunk.edges
        links = [route for edge, route in self.routes.items() if members[edges[edge]].all()]
        draw_marker(
            self.canvas, self.places[members[: len(self.places)]], links, 1.6 * self.radius, guess
        )

    def draw_loose_ends(self) -> None:
        """Point towards the nodes of W that are too far away to be drawn."""
        edges, drawn = self.step.shrunk.edges, self.nodes.drawn
        near, far = edges[(edges[:, 0] < drawn) & (edges[:, 1] >= drawn)][:60].T
        moves = self.nodes.places[far] - self.nodes.places[near]
        moves *= 2.3 * self.radius / np.maximum(np.hypot(*moves.T), 1e-9)[:, None]
        segments = np.stack([self.places[near], self.places[near] + moves], axis=1)
        self.canvas.lines(segments, Stroke(self.canvas.theme.bond, 1.5, dashed=True))

    def draw_focus(self, focus: Focus | None) -> None:
        if focus is None or not focus.sites:
            return
        glow = self.canvas.theme.tint(self.canvas.theme.accent, 0.55)
        lit = np.isin(self.step.shrunk.roots, self.step.before[list(focus.sites)])
        if len(set(self.step.before[list(focus.sites)])) == 1:
            self.canvas.discs(self.places[lit[: len(self.places)]], 1.3 * self.radius + 2, glow)
        for edge, route in self.routes.items():
            if lit[self.step.shrunk.edges[edge]].all():
                self.canvas.curve(route, Stroke(glow, self.radius))

    def draw_nodes(self) -> None:
        for node in np.flatnonzero(self.visible).tolist():
            draw_node(self.canvas, self.frame, node, self.places[node], self.radius)
        self.canvas.add_points(self.places, self.radius + 3, partial(node_focus, self.frame))

    def label(self, route: Floats, text: str, style: Type, start: float = 0.5) -> None:
        """Write on a route, as near as there is room to the given share of the way."""
        if self.numbered:
            self.canvas.label(_places_along(route, start, self.canvas.em), text, style, self.area)


def _places_along(route: Floats, start: float, em: float) -> Iterator[Floats]:
    nearest_first = route[np.argsort(np.abs(_ALONG[:, 0] - start), kind="stable")]
    yield from nearest_first
    for place in nearest_first[:5]:
        yield from place + em * np.array([(1.3, 0), (-1.3, 0), (0, -0.9), (0, 0.9)])


def _without_gaps(places: Floats) -> Floats:
    """Close up empty rows and columns, keeping the nodes' order in both directions."""
    closed = np.empty_like(places)
    for axis in (0, 1):
        values, which = np.unique(places[:, axis].round(6), return_inverse=True)
        closed[:, axis] = np.cumsum(np.minimum(np.diff(values, prepend=values[0]), 1))[which]
    return closed


def _pushed_apart(places: Floats, room: QRectF, gap: float) -> Floats:
    low, high = (room.left(), room.top()), (room.right(), room.bottom())
    turns = np.arange(len(places))
    places = places + 1e-3 * np.column_stack([np.cos(turns), np.sin(turns)])  # parts equal places
    for _ in range(25):
        moves = places[:, None] - places
        distance = np.hypot(moves[..., 0], moves[..., 1]) + gap * np.eye(len(places))
        overlap = np.maximum(0.8 * gap - distance, 0)
        if overlap.max() < 1:
            break
        places = np.clip(
            places + (moves * (0.4 * overlap / (distance + 1e-9))[..., None]).sum(axis=1), low, high
        )
    return places
