"""The nodes of H that are drawn: where each sits and what it is called."""

from dataclasses import dataclass

import numpy as np

from pottsviz.scene.geometry import Geometry, flattened
from pottsviz.solver.network import U
from pottsviz.solver.step import StepArrays
from pottsviz.types import Floats, Ints

_LETTERS = "ABCDEFGJLMPQRVXYZ"  # the rest are taken, as H, K, N, W, s, t and u, or look like digits
FEW_NODES = len(_LETTERS) + 1
NEAR_NODES = 12  # where H has more than a few, the part that is shown
MANY_NODES = 100
_SMALL_CLUSTER = 12
_SMALL_LATTICE = 100


@dataclass(frozen=True, eq=False)
class Nodes:
    """The first `drawn` nodes of a step's shrunk graph are drawn; those are the nearest to u."""

    drawn: int
    anchors: Ints  # for every node, the site at which it sits
    sizes: Ints
    places: Floats  # for every node, from u
    names: list[str]  # of the drawn nodes


def place_nodes(step: StepArrays, geometry: Geometry, nearby: Ints, limit: int) -> Nodes:
    """Put a small cluster at its most central site, and a large one at its site nearest to u.

    A cluster with none of the nearby sites sits at its root.
    """
    count, roots = len(step.shrunk), step.shrunk.roots
    node_of_root = np.full(len(step.before), -1, dtype=np.int32)
    node_of_root[roots] = np.arange(count)
    sites = np.union1d(nearby, roots)
    sites = sites[node_of_root[step.before[sites]] >= 0]
    nodes = node_of_root[step.before[sites]]
    sizes = np.bincount(step.before)[roots]

    # With all of a small torus in view, the eye needs nodes where the lattice has them.
    small = len(step.before) <= _SMALL_LATTICE
    offsets = geometry.offsets(step.site, sites, shortest=not (small and step.whole))
    distance = np.zeros(len(sites))
    for along in offsets.T:
        centre = np.where(
            small | (sizes <= _SMALL_CLUSTER), np.bincount(nodes, along) / np.bincount(nodes), 0
        )
        distance += np.square(along - centre[nodes])
    least = np.full(count, np.inf)
    np.minimum.at(least, nodes, distance)
    best = np.flatnonzero(distance == least[nodes])
    chosen = np.empty(count, dtype=np.intp)
    chosen[nodes[best]] = best

    drawn = min(count, limit)
    places = flattened(offsets[chosen])
    return Nodes(drawn, sites[chosen], sizes, places, _names(places[:drawn]))


def _names(places: Floats) -> list[str]:
    names = ["u"] * len(places)
    reading_order = (node for node in np.lexsort(places.round(3).T) if node != U)
    for rank, node in enumerate(reading_order):
        turn, letter = divmod(rank, len(_LETTERS))
        names[node] = _LETTERS[letter] + (str(turn + 1) if turn else "")
    return names
