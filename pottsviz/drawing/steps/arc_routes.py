"""Where the arcs of N(H, w) run while its nodes sit at their sites."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.figure import Label, Node
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.node_figure import NodeFigure
from pottsviz.scene.hover import node_focus
from pottsviz.scene.steps.drawn_arcs import NAMES, REST, SINK, SOURCE, first_nodes, grouped_arcs
from pottsviz.solver.network import Arc, U
from pottsviz.types import Points

INFINITE = Arc(SOURCE, U, None)


class Wire(NamedTuple):
    arc: Arc  # between two nodes of H, it stands for its twin the other way too
    route: Points
    tile: complex | None = None  # of the s or t at the end of a stub

    @property
    def is_stub(self) -> bool:
        """Whether one of its ends is s or t, which have negative numbers."""
        return min(self.arc.tail, self.arc.head) < 0


def arc_key(figure: NodeFigure, arc: Arc, kind: str = "arc") -> Hashable:
    """Name one of an arc's marks. The infinite arc may have the same ends as a finite one."""
    if arc.capacity is None:
        return "infinite", kind, figure.roots[U]
    return figure.key(kind, arc.tail, arc.head)


def inner_end(stub: Arc) -> int:
    """Return the end that is neither s nor t, of an arc from s or to t."""
    return stub.head if stub.tail == SOURCE else stub.tail


class Wiring:
    """Arcs from s and to t are stubs, as a circuit diagram draws its ground."""

    def __init__(
        self, figure: NodeFigure, look: Look, area: QRectF, with_stubs: bool = True
    ) -> None:
        self._figure, network = figure, figure.frame.network
        places, self.board = figure.place_as_sites(look, area, ems_each=62, margin=3.5)
        self.places = places
        capacities = grouped_arcs(network, first_nodes(network, len(places)))
        arcs = [Arc(*ends, capacity) for ends, capacity in capacities.items()]
        edges = [arc for arc in arcs if 0 <= arc.tail < arc.head]
        edges.sort(key=lambda arc: abs(places[arc.tail] - places[arc.head]))
        self.wires = [
            Wire(arc, self.board.route(places[arc.tail], places[arc.head])) for arc in edges
        ]
        self._tile_size = 0.5 * figure.unit
        if with_stubs:
            for arc in (INFINITE, *arcs):
                if (arc.tail == SOURCE or arc.head == SINK) and inner_end(arc) >= 0:
                    self.wires.append(self._stub(arc))
        self.to_rest = [arc for arc in arcs if arc.tail >= 0 and arc.head == REST]

    def _stub(self, arc: Arc) -> Wire:
        place, half_tile = self.places[inner_end(arc)], self._tile_size * (1 + 1j)
        outwards, tile = self.board.stub(place, 1.55 * self._figure.unit, half_tile)
        return Wire(arc, outwards[::-1] if arc.tail == SOURCE else outwards, tile)

    def add_tile(self, wire: Wire) -> None:
        """Draw the little s or t at the end of a stub, if there was room for it."""
        figure = self._figure
        terminal = SOURCE if wire.arc.tail == SOURCE else SINK
        if wire.tile is not None:
            figure.marks[arc_key(figure, wire.arc, "tile")] = Node(
                points=np.array([wire.tile]),
                colour=figure.theme.source if terminal == SOURCE else figure.theme.accent,
                size=self._tile_size,
                shape="tile",
                text=NAMES[terminal],
                homes=(figure.key("node", inner_end(wire.arc)),),
                focus=partial(node_focus, node=terminal),
            )

    def add_label(self, wire: Wire, label: Label) -> None:
        figure = self._figure
        key = arc_key(figure, wire.arc, "label")
        if not wire.is_stub:
            figure.put_on(key, label, self.board, wire.route)
            return
        places = figure.places_beside(label, wire.route)
        if wire.tile is not None:
            across = self._tile_size + label.width / 2 + 3
            down = self._tile_size + 0.6 * label.size + 1
            round_the_tile = wire.tile + np.array([across, -across, -1j * down, 1j * down])
            places = np.append(places, round_the_tile)
        figure.put(key, label, self.board, places, wire.route)
