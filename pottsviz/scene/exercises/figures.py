"""An exercise's pictures as plain data, which paper, the window and the web page each paint.

They need no colour. Lengths are in pixels at the natural size, with y downward.
"""

import cmath
import math
from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from pottsviz.scene.exercises.exercise import (
    NODE_NAMES,
    NODES,
    Exercise,
    ExerciseArc,
    ExerciseBond,
    NodeSet,
    Pair,
    U,
    rings_without_crossing,
    sites_by_cluster,
    written,
)

_GRAPH_SIZE, _RING_SIZE, _NETWORK_SIZE = (390, 256), (290, 256), (410, 370)
_BOND = 108
_RING = 104  # the radius on which the nodes of H sit
_STUB = 96  # from a node to its own little s or t
_SEATS = [cmath.rect(1, math.tau * (seat / len(NODES) - 0.25)) for seat in NODES]  # from the top
_NETWORK_NOTE = "Between nodes, an arc runs each way. All s are one node, and so are all t."


class Spot(NamedTuple):
    """A site or a node in an exercise's figure, with its label."""

    x: int
    y: int
    text: str
    shape: Literal["disc", "diamond", "tile"]


class Link(NamedTuple):
    """A line or an arrow between two spots of a figure, with its label."""

    tail: int
    head: int
    text: str
    thick: bool = False
    arrow: bool = False


class ExerciseFigure(NamedTuple):
    """One picture of an exercise: labelled spots, the links between them and shaded groups."""

    title: str
    size: tuple[int, int]
    spots: tuple[Spot, ...]
    links: tuple[Link, ...]
    shaded: tuple[tuple[int, ...], ...] = ()  # groups of spots, each with the links inside it
    note: str = ""  # on how to read it


def problem_figure(exercise: Exercise) -> ExerciseFigure:
    thick = exercise.bonds_after((U,))
    return _graph(exercise, "The graph, with A thick", thick, _old_clusters(exercise))


def bond_set_figure(
    exercise: Exercise, title: str, bonds: Sequence[ExerciseBond]
) -> ExerciseFigure:
    return _graph(exercise, title, bonds, sites_by_cluster(exercise.n_sites, bonds))


def optimum_figure(exercise: Exercise, merged: NodeSet) -> ExerciseFigure:
    return bond_set_figure(exercise, "An optimum and its clusters", exercise.bonds_after(merged))


def between_figure(exercise: Exercise, ends: Pair) -> ExerciseFigure:
    title = "The bonds between {} and {}".format(*(NODE_NAMES[node] for node in ends))
    shaded = [tuple(exercise.sites_of(node)) for node in ends]
    return _graph(exercise, title, exercise.bonds_between(ends), shaded)


def shrunk_figure(
    exercise: Exercise,
    title: str = "The shrunk graph H",
    thick: Collection[Pair] = (),
    shaded: NodeSet = (),
) -> ExerciseFigure:
    links = tuple(
        Link(*ends, written(weight), ends in thick)
        for ends, weight in exercise.shrunk.edges.items()
    )
    spots = _ring_spots(exercise, _RING_SIZE)
    return ExerciseFigure(title, _RING_SIZE, tuple(spots), links, (shaded,) if shaded else ())


def network_figure(
    exercise: Exercise, title: str, thick: Collection[ExerciseArc], shaded: NodeSet = ()
) -> ExerciseFigure:
    """Return the figure of N(H, w), with these arcs thick.

    One line stands for both arcs of an edge, unless one of them is thick.
    """
    shrunk, spots, links = exercise.shrunk, _ring_spots(exercise, _NETWORK_SIZE), []
    for (tail, head), weight in shrunk.edges.items():
        ends = (head, tail) if ExerciseArc(head, tail, weight // 2) in thick else (tail, head)
        marked = ExerciseArc(*ends, weight // 2) in thick
        links.append(Link(*ends, written(weight // 2), marked, marked))
    directions = seats_of(exercise)

    def add_stub(arc: ExerciseArc, text: str, turn: float) -> None:
        node = arc.head if arc.tail is None else arc.tail
        assert node is not None
        move = _STUB * directions[node] * cmath.rect(1, turn)
        place = complex(spots[node].x, spots[node].y) + move
        ends = (len(spots), node) if arc.tail is None else (node, len(spots))
        links.append(Link(*ends, text, arc in thick, arrow=True))
        spots.append(_spot(place, "s" if arc.tail is None else "t"))

    fork = math.radians(32)  # u has two stubs
    add_stub(ExerciseArc(None, U, 0), "∞", -fork)
    for arc in shrunk.terminal_arcs():
        add_stub(arc, written(arc.capacity), fork if U in (arc.tail, arc.head) else 0)
    groups = (shaded,) if shaded else ()
    return _cropped(
        ExerciseFigure(title, _NETWORK_SIZE, tuple(spots), tuple(links), groups, _NETWORK_NOTE)
    )


def cut_figure(exercise: Exercise, title: str, nodes: NodeSet) -> ExerciseFigure:
    return network_figure(exercise, title, exercise.shrunk.arcs_leaving(nodes), nodes)


def seats_of(exercise: Exercise) -> list[complex]:
    """Return the nodes' places on a unit circle: each near its sites, and with no edges crossing."""
    places = site_places(exercise)
    centres = []
    for node in NODES:
        sites = exercise.sites_of(node)
        centres.append(sum(places[site] for site in sites) / len(sites))
    seatings = [
        [_SEATS[ring.index(node) - turn] for node in NODES]
        for ring in rings_without_crossing(exercise.shrunk.edges)
        for turn in NODES
    ]

    def distance(seats: list[complex]) -> float:
        squares = (abs(seat - centre) ** 2 for seat, centre in zip(seats, centres, strict=True))
        return round(sum(squares), 6)  # so that every machine breaks a tie the same way

    return min(seatings, key=distance)


def site_places(exercise: Exercise) -> list[complex]:
    """Return the places in bond lengths, from the middle of the graph."""
    width = max(x for x, _ in exercise.places)
    return [complex(x - width / 2, (row - 1) * math.sqrt(3)) / 2 for x, row in exercise.places]


def _old_clusters(exercise: Exercise) -> list[tuple[int, ...]]:
    return [tuple(exercise.sites_of(node)) for node in NODES if node != U]


def _graph(
    exercise: Exercise,
    title: str,
    thick: Collection[ExerciseBond],
    shaded: Sequence[tuple[int, ...]],
) -> ExerciseFigure:
    middle = complex(*_GRAPH_SIZE) / 2
    spots = tuple(
        _spot(middle + _BOND * place, name)
        for place, name in zip(site_places(exercise), exercise.site_names, strict=True)
    )
    links = tuple(
        Link(bond.tail, bond.head, written(bond.weight), bond in thick) for bond in exercise.bonds
    )
    return ExerciseFigure(title, _GRAPH_SIZE, spots, links, tuple(shaded))


def _ring_spots(exercise: Exercise, size: tuple[int, int]) -> list[Spot]:
    middle = complex(*size) / 2 + 0.1j * _RING  # a pentagon reaches further up than down
    seats = seats_of(exercise)
    return [_spot(middle + _RING * seats[node], NODE_NAMES[node]) for node in NODES]


def _spot(place: complex, text: str) -> Spot:
    x, y = round(place.real), round(place.imag)
    if text in ("s", "t"):
        return Spot(x, y, text, "tile")
    return Spot(x, y, text, "diamond" if text == "u" else "disc")


def _cropped(figure: ExerciseFigure, margin: int = 30) -> ExerciseFigure:
    left = min(spot.x for spot in figure.spots) - margin
    top = min(spot.y for spot in figure.spots) - margin
    spots = tuple(spot._replace(x=spot.x - left, y=spot.y - top) for spot in figure.spots)
    size = max(spot.x for spot in spots) + margin, max(spot.y for spot in spots) + margin
    return figure._replace(spots=spots, size=size)
