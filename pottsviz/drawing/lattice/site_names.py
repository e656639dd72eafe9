"""The names of a graph's sites, each on the side that is freest of bonds."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.model.graph import Graph, site_name
from pottsviz.scene.core.frame import Frame
from pottsviz.types import Floats, Ints

# Below, above, right and left, and then the corners. Of equally free sides, the first is taken.
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_DIRECTIONS = _SIDES / np.hypot(*_SIDES.T)[:, None]
_FREE = 0.3  # a bond is out of a name's way if the cosine of their angle is at most this
_LONGEST = 24  # letters
NAME_SIZE = 0.9


def name_to_show(graph: Graph, site: int) -> str:
    """Return a site's name on one line, cut short if it is long."""
    name = " ".join(site_name(graph, site).split())
    return name if len(name) <= _LONGEST else name[: _LONGEST - 1] + "…"


def freest_sides(bonds: Floats, free: float = _FREE, above_first: bool = False) -> Floats:
    """Return unit vectors to the eight sides of a site, with the side freest of bonds first.

    `bonds` has the direction in which each bond leaves the site. A bond is out of the way of a
    side if the cosine of the angle between them is at most `free`.
    """
    sides = _DIRECTIONS * (1, -1 if above_first else 1)
    cosines = sides @ bonds.T / (np.hypot(*bonds.T) + 1e-9)
    # Rounded, or a name could jump between equally free sides as the view moves.
    ordered: Floats = sides[np.argsort(cosines.max(axis=1, initial=free).round(3), kind="stable")]
    return ordered


def draw_site_names(
    canvas: Canvas, frame: Frame, sites: Ints, places: Floats, reach: float, area: QRectF
) -> None:
    """Write the names of these sites where there is room, outside a radius `reach` around each."""
    style, em = TextStyle(NAME_SIZE, backing=canvas.theme.paper), canvas.em
    for site, place in zip(sites.tolist(), places, strict=True):
        name = name_to_show(frame.graph, site)
        neighbours = frame.graph.bonds[frame.geometry.bonds_of(np.array([site]))].ravel()
        moves = frame.geometry.offsets(site, neighbours[neighbours != site])
        sides = freest_sides(moves)
        half_box = np.array([canvas.width_of(name, style) / 2 + 0.3 * em, 0.65 * em])
        canvas.label(place + reach * sides + half_box * np.sign(sides), name, style, area)
