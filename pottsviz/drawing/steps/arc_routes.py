"""Where the arcs of N(H, w) run while its nodes sit at their sites."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.figure import Label, Node
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.node_figure import NodeFigure
from pottsviz.scene.hover import node_hover
from pottsviz.scene.steps.drawn_arcs import (
    OTHER_NODE_NAMES,
    REST,
    SINK,
    SOURCE,
    first_nodes,
    grouped_arcs,
)
from pottsviz.solver.network import Arc, U
from pottsviz.types import Points

INFINITE = Arc(SOURCE, U, None)


class ArcRoute(NamedTuple):
    """An arc of the network, with the points along which it is drawn."""

    arc: Arc  # between two nodes of H, it also stands for the opposite arc
    route: Points
    tile: complex | None = None  # of the s or t at the end of a stub

    @property
    def is_stub(self) -> bool:
        """Whether one of its ends is s or t, which have negative numbers."""
        return min(self.arc.tail, self.arc.head) < 0


def arc_key(figure: NodeFigure, arc: Arc, kind: str = "arc") -> Hashable:
    """Return the key of one of an arc's marks.

    The infinite arc has keys of its own, as it may have the same ends as a finite one.
    """
    if arc.capacity is None:
        return "infinite", kind, figure.roots[U]
    return figure.key(kind, arc.tail, arc.head)


def inner_end(stub: Arc) -> int:
    """Return the end that is neither s nor t, of an arc from s or to t."""
    return stub.head if stub.tail == SOURCE else stub.tail


class ArcRoutes:
    """The places of the drawn nodes of N(H, w), and the routes of its arcs.

    Arcs from s and to t are short stubs, each with its own small s or t, like the ground symbols of
    a circuit diagram.
    """

    def __init__(
        self, figure: NodeFigure, look: Look, area: QRectF, with_stubs: bool = True
    ) -> None:
        self._figure, network = figure, figure.frame.network
        places, self.placer = figure.place_as_sites(look, area, ems_each=62, margin=3.5)
        self.places = places
        capacities = grouped_arcs(network, first_nodes(network, len(places)))
        arcs = [Arc(*ends, capacity) for ends, capacity in capacities.items()]
        edges = [arc for arc in arcs if 0 <= arc.tail < arc.head]
        edges.sort(key=lambda arc: abs(places[arc.tail] - places[arc.head]))
        self.arcs = [
            ArcRoute(arc, self.placer.route(places[arc.tail], places[arc.head])) for arc in edges
        ]
        self._tile_size = 0.5 * figure.unit
        if with_stubs:
            for arc in (INFINITE, *arcs):
                if (arc.tail == SOURCE or arc.head == SINK) and inner_end(arc) >= 0:
                    self.arcs.append(self._stub(arc))
        self.to_rest = [arc for arc in arcs if arc.tail >= 0 and arc.head == REST]

    def _stub(self, arc: Arc) -> ArcRoute:
        place, half_tile = self.places[inner_end(arc)], self._tile_size * (1 + 1j)
        outwards, tile = self.placer.stub(place, 1.55 * self._figure.unit, half_tile)
        return ArcRoute(arc, outwards[::-1] if arc.tail == SOURCE else outwards, tile)

    def add_tile(self, arc_route: ArcRoute) -> None:
        """Draw the little s or t at the end of a stub, if there was room for it."""
        figure = self._figure
        terminal = SOURCE if arc_route.arc.tail == SOURCE else SINK
        if arc_route.tile is not None:
            figure.marks[arc_key(figure, arc_route.arc, "tile")] = Node(
                points=np.array([arc_route.tile]),
                colour=figure.theme.source if terminal == SOURCE else figure.theme.accent,
                size=self._tile_size,
                shape="tile",
                text=OTHER_NODE_NAMES[terminal],
                homes=(figure.key("node", inner_end(arc_route.arc)),),
                hover=partial(node_hover, node=terminal),
            )

    def add_label(self, arc_route: ArcRoute, label: Label) -> None:
        figure = self._figure
        key = arc_key(figure, arc_route.arc, "label")
        if not arc_route.is_stub:
            figure.put_on(key, label, self.placer, arc_route.route)
            return
        places = figure.places_beside(label, arc_route.route)
        if arc_route.tile is not None:
            across = self._tile_size + label.width / 2 + 3
            down = self._tile_size + 0.6 * label.size + 1
            round_the_tile = arc_route.tile + np.array([across, -across, -1j * down, 1j * down])
            places = np.append(places, round_the_tile)
        figure.put(key, label, self.placer, places, arc_route.route)
