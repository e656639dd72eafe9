"""The nodes of H that are drawn: where each sits and what it is called."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pottsviz.scene.lattice.geometry import Geometry, flattened
from pottsviz.solver.step import StepArrays
from pottsviz.types import Floats, Ints

FEW_NODES = 18
NEAR_NODES = 12  # where H has more than a few, the part that is drawn
MANY_NODES = 100
_SMALL_CLUSTER = 12
SITES_OF_A_SMALL_LATTICE = 100  # sites
_MOST_SITES = 48  # that are drawn, to show what the nodes were shrunk from


@dataclass(frozen=True, eq=False)
class Nodes:
    """The positions, sizes and names of the nodes of a step's shrunk graph H.

    Only the first `drawn` nodes are drawn. Those are the nearest to u.
    """

    drawn: int
    anchors: Ints  # for every node, the site at which it sits
    sizes: Ints
    places: Floats  # for every node, its position relative to u
    sites: Ints  # the nearest sites of the drawn nodes, to show what they were shrunk from
    site_places: Floats
    names: Sequence[str] = ()  # of the drawn nodes


def place_nodes(step: StepArrays, geometry: Geometry, nearby: Ints, limit: int) -> Nodes:
    """Choose the site at which each node of H is drawn.

    A small cluster sits at its most central site, and a large one at its site nearest to u.

    A cluster with none of the nearby sites sits at its root.
    """
    count, roots = len(step.shrunk), step.shrunk.roots
    node_of_root = np.full(len(step.before), -1, dtype=np.int32)
    node_of_root[roots] = np.arange(count)
    sites = np.union1d(nearby, roots)
    sites = sites[node_of_root[step.before[sites]] >= 0]
    nodes = node_of_root[step.before[sites]]
    sizes = np.bincount(step.before)[roots]

    # When all of a small torus is in view, nodes must sit where the lattice shows their sites.
    small = len(step.before) <= SITES_OF_A_SMALL_LATTICE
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
    members = np.flatnonzero(nodes < drawn)
    if not small:
        distance = np.abs(offsets[members]).max(axis=1)
        members = members[np.argsort(distance, kind="stable")[:_MOST_SITES]]
    members = np.union1d(members, chosen[:drawn])
    return Nodes(drawn, sites[chosen], sizes, places, sites[members], flattened(offsets[members]))
