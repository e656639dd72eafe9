"""The nodes of H that are drawn: where each sits and what it is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pottsviz.scene.geometry import Geometry, flattened
from pottsviz.solver.network import U
from pottsviz.solver.step import StepArrays
from pottsviz.types import Floats, Ints

# The rest are taken, as A, B, H, K, L, N, W, s, t and u, or look like digits.
_LETTERS = "CDEFGJMPQRVXYZΓΘΛ"
FEW_NODES = len(_LETTERS) + 1
NEAR_NODES = 12  # where H has more than a few, the part that is drawn
MANY_NODES = 100
_SMALL_CLUSTER = 12
_SMALL_LATTICE = 100
_MOST_SITES = 48  # that are drawn, to show what the nodes were shrunk from
_REMEMBERED = 300  # clusters that get their letter back, if it is free when they return


@dataclass(frozen=True, eq=False)
class Nodes:
    """The first `drawn` nodes of a step's shrunk graph are drawn; those are the nearest to u."""

    drawn: int
    anchors: Ints  # for every node, the site at which it sits
    sizes: Ints
    places: Floats  # for every node, from u
    sites: Ints  # the nearest sites of the drawn nodes, to show what they were shrunk from
    site_places: Floats
    names: Sequence[str] = ()  # of the drawn nodes
    letters: Mapping[int, str] = field(default_factory=dict)  # by root, the latest drawn last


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
    members = np.flatnonzero(nodes < drawn)
    if not small:
        distance = np.abs(offsets[members]).max(axis=1)
        members = members[np.argsort(distance, kind="stable")[:_MOST_SITES]]
    members = np.union1d(members, chosen[:drawn])
    return Nodes(drawn, sites[chosen], sizes, places, sites[members], flattened(offsets[members]))


def lettered(nodes: Nodes, roots: Ints, earlier: Mapping[int, str], jumped: bool) -> Nodes:
    """Let clusters keep the letters that they last had, and give the others the longest unused.

    After a jump to other surroundings, the alphabet is dealt afresh in reading order.
    """
    reading_order = np.lexsort(nodes.places[: nodes.drawn].round(3).T)
    drawn = [int(roots[node]) for node in reading_order if node != U]
    if jumped and 2 * len({*drawn} & {*list(earlier)[-len(drawn) :]}) <= len(drawn):
        earlier = {}
    turns = range(1, max(len(drawn) - 1, 0) // len(_LETTERS) + 2)
    alphabet = [letter + (str(turn) if turn > 1 else "") for turn in turns for letter in _LETTERS]
    owners = {letter: root for root, letter in earlier.items() if root in drawn}
    letters = {root: letter for letter, root in owners.items() if letter in alphabet}
    last_used = {letter: time for time, letter in enumerate(earlier.values())}
    free = sorted(
        (letter for letter in alphabet if letter not in owners),
        key=lambda letter: last_used.get(letter, -1),
    )
    letters |= zip([root for root in drawn if root not in letters], free, strict=False)
    others = [entry for entry in earlier.items() if entry[0] not in letters]
    names = ["u", *(letters[root] for root in roots[1 : nodes.drawn].tolist())]
    return replace(nodes, names=names, letters=dict(others[-_REMEMBERED:]) | letters)
