"""Where the arcs of N(H, w) run while its nodes sit at their sites."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.figure import Label, Node
from pottsviz.drawing.pictures.node_figure import NodeFigure
from pottsviz.drawing.projection import Look
from pottsviz.scene.excerpt import NAMES, REST, SINK, SOURCE, first_nodes, grouped_arcs
from pottsviz.scene.focus import node_focus
from pottsviz.solver.network import Arc, U
from pottsviz.types import Points

INFINITE = Arc(SOURCE, U, None)


class Wire(NamedTuple):
    arc: Arc  # between two nodes of H, it stands for its twin the other way too
    route: Points
    tile: complex | None = None  # of the s or t at the end of a stub

    @property
    def is_stub(self) -> bool:
        return min(self.arc[:2]) < 0


def arc_key(figure: NodeFigure, arc: Arc, kind: str = "arc") -> Hashable:
    return (
        ("infinite", kind, figure.roots[U]) if arc.capacity is None else figure.key(kind, *arc[:2])
    )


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
        for arc in (INFINITE, *arcs) if with_stubs else ():
            if (arc.tail == SOURCE or arc.head == SINK) and (node := max(arc[:2])) >= 0:
                route, tile = self.board.stub(
                    places[node], 1.55 * figure.unit, self._tile_size * (1 + 1j)
                )
                self.wires.append(Wire(arc, route[::-1] if arc.tail == SOURCE else route, tile))
        self.to_rest = [arc for arc in arcs if arc.tail >= 0 and arc.head == REST]

    def add_tile(self, wire: Wire) -> None:
        figure, (tail, head, _) = self._figure, wire.arc
        terminal = min(tail, head)
        if wire.tile is not None:
            figure.marks[arc_key(figure, wire.arc, "tile")] = Node(
                points=np.array([wire.tile]),
                colour=figure.theme.source if terminal == SOURCE else figure.theme.accent,
                size=self._tile_size,
                shape="tile",
                text=NAMES[terminal],
                homes=(figure.key("node", max(tail, head)),),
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
            across, down = (
                self._tile_size + label.width / 2 + 3,
                self._tile_size + 0.6 * label.size + 1,
            )
            places = np.append(
                places, wire.tile + np.array([across, -across, -1j * down, 1j * down])
            )
        figure.put(key, label, self.board, places, wire.route)
