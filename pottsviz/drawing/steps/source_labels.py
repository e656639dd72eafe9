"""The labels of the arcs from s that do not cross the cut.

Those arcs fan out closely, so a label beside one would seem to be its neighbour's. Each sits on its
own arc instead, where that is furthest from the others.
"""

from collections.abc import Mapping

import numpy as np

from pottsviz.drawing.core.figure import Layer, Line
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer
from pottsviz.drawing.steps.arc_routes import arc_key
from pottsviz.drawing.steps.cut_sum import FIXED_ARC
from pottsviz.drawing.steps.node_figure import NodeFigure, half_of
from pottsviz.solver.network import Arc
from pottsviz.types import Floats, Points

# The points of an arc that a label may sit on, from the middle outwards.
_SPOTS = np.argsort(np.abs(ALONG - 0.5), kind="stable")[:-8]
_CHOICES = (1, 4, None)  # how many of the roomiest to offer, as a node or a label may be there


def add_supply_labels(
    figure: NodeFigure, placer: LabelPlacer, texts: Mapping[Arc, str], ground: str
) -> None:
    """Write each text on its arc. These arcs and those of the cut must have been added already."""
    keys = {arc: arc_key(figure, arc) for arc in texts}
    lines = {
        key: mark
        for key, mark in figure.marks.items()
        if isinstance(mark, Line)
        and (mark.layer == Layer.LEADING or key == FIXED_ARC or key in keys.values())
    }
    curves = np.array([line.points for line in lines.values()])
    curves = np.concatenate([curves, (curves[:, 1:] + curves[:, :-1]) / 2], axis=1)
    for arc, text in texts.items():
        own = lines[keys[arc]]
        scale = 1.2 if arc.capacity is None else 0.8
        label = figure.label(
            text, figure.theme.source, scale, backing=ground, hover=own.hover, lights=own.lights
        )
        half, places = half_of(label), own.points[_SPOTS]
        others = curves[[key != keys[arc] for key in lines]].ravel()
        others = others[others.real < places.real.max() + 2 * half.real]
        room, key = _elbow_room(places, half, others), arc_key(figure, arc, "label")
        roomiest_first = places[np.argsort(-room, kind="stable")]
        for count in _CHOICES:
            figure.put(key, label, placer, roomiest_first[:count], own.points)
            if key in figure.marks:
                break


def _elbow_room(places: Points, half: complex, points: Points) -> Floats:
    """For a box at each place, return how far it could grow before it met a point, in pixels."""
    moves = places[:, None] - points
    gaps = np.maximum(np.abs(moves.real) - half.real, np.abs(moves.imag) - half.imag)
    room: Floats = gaps.min(axis=1, initial=2 * half.imag)
    return room
