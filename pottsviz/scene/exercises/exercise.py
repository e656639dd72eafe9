"""One exercise, a small graph whose last site is u, and all the numbers of that last step.

Every number is a whole count of tenths. Nothing here calls the solver, so that no change to it can
change a sheet: with five nodes, trying every W is enough.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from typing import NamedTuple

ONE = 10  # the weight 1, as all weights here are counted in tenths
U = 0  # the node of the new site
NODE_NAMES = "uCDEF"
NODES = range(len(NODE_NAMES))

NodeSet = tuple[int, ...]  # in rising order
Pair = tuple[int, int]  # the lower one first

_OLD_NODES = NODES[1:]
EVERY_W: list[NodeSet] = [(U, *more) for size in NODES for more in combinations(_OLD_NODES, size)]


class ExerciseBond(NamedTuple):
    """A bond between two sites of an exercise, with its weight in tenths."""

    tail: int
    head: int
    weight: int


class ExerciseArc(NamedTuple):
    """An arc of N(H, w). A tail of None is s, and a head of None is t."""

    tail: int | None
    head: int | None
    capacity: int


@dataclass(frozen=True)
class ExerciseH:
    """The graph H, with its network N(H, w). All weights are even, so halves are whole."""

    edges: Mapping[Pair, int]

    def edges_inside(self, nodes: NodeSet) -> list[Pair]:
        return [(tail, head) for tail, head in self.edges if tail in nodes and head in nodes]

    def weights_inside(self, nodes: NodeSet) -> list[int]:
        return [self.edges[ends] for ends in self.edges_inside(nodes)]

    def weights_at(self, node: int) -> list[int]:
        return [weight for ends, weight in self.edges.items() if node in ends]

    def price(self, nodes: NodeSet) -> int:
        """Return b(W) = |W| − 1 − w(W) for this set of nodes."""
        return ONE * (len(nodes) - 1) - sum(self.weights_inside(nodes))

    @cached_property
    def prices(self) -> dict[NodeSet, int]:
        return {nodes: self.price(nodes) for nodes in EVERY_W}

    @cached_property
    def b(self) -> int:
        return min(self.prices.values())

    @cached_property
    def minimisers(self) -> list[NodeSet]:
        """The sets W with the least price, the finest first."""
        return [nodes for nodes, price in self.prices.items() if price == self.b]

    def p(self, node: int) -> int:
        return sum(self.weights_at(node)) // 2

    @property
    def offset(self) -> int:
        """The paper's K."""
        return sum(max(self.p(node) - ONE, 0) for node in NODES)

    @property
    def cut(self) -> int:
        return self.b + self.offset + ONE

    def terminal_arcs(self) -> list[ExerciseArc]:
        """List the arcs from s and to t, but for the infinite one to u."""
        arcs = [ExerciseArc(None, node, self.p(node) - ONE) for node in NODES if self.p(node) > ONE]
        return arcs + [
            ExerciseArc(node, None, ONE - self.p(node)) for node in NODES if self.p(node) < ONE
        ]

    def arcs_leaving(self, nodes: NodeSet) -> list[ExerciseArc]:
        """List the arcs of the cut round s and these nodes."""
        arcs = self.terminal_arcs()
        for (tail, head), weight in self.edges.items():
            arcs += [ExerciseArc(tail, head, weight // 2), ExerciseArc(head, tail, weight // 2)]
        return [arc for arc in arcs if arc.tail in (None, *nodes) and arc.head not in nodes]

    def tempting_sets(self) -> list[NodeSet]:
        """List the loops through u that only just fail to lower b, and are no part of a best W."""
        return [
            nodes
            for nodes, price in self.prices.items()
            if price == 2  # the least by which even weights can miss
            and self._is_looped(nodes)
            and not any(set(nodes) <= set(best) for best in self.minimisers)
        ]

    def _is_looped(self, nodes: NodeSet) -> bool:
        ends = [node for edge in self.edges_inside(nodes) for node in edge]
        return all(ends.count(node) >= 2 for node in nodes)


@dataclass(frozen=True)
class Exercise:
    """One sheet's small weighted graph, with the clusters that it has before u is added."""

    seed: int
    number: int  # of the sheet, from 1
    kind: str
    places: tuple[Pair, ...]  # of the sites on a triangular grid: (x in half bonds, row)
    bonds: tuple[ExerciseBond, ...]
    node_of: tuple[int, ...]  # for each site, its cluster before u is added
    asked_set: tuple[ExerciseBond, ...]  # B, whose f is asked for

    @property
    def n_sites(self) -> int:
        return len(self.places)

    @cached_property
    def shrunk(self) -> ExerciseH:
        return shrunk_graph_of(self.bonds, self.node_of)

    def sites_of(self, node: int) -> list[int]:
        return [site for site, own in enumerate(self.node_of) if own == node]

    @cached_property
    def site_names(self) -> list[str]:
        """The sites of cluster C are C1, C2, …, and a lone site has only its letter."""
        names = []
        for site, node in enumerate(self.node_of):
            sites = self.sites_of(node)
            count = str(sites.index(site) + 1) if len(sites) > 1 else ""
            names.append(NODE_NAMES[node] + count)
        return names

    def bonds_between(self, ends: Pair) -> list[ExerciseBond]:
        return [bond for bond in self.bonds if nodes_of(bond, self.node_of) == ends]

    def bonds_after(self, merged: NodeSet) -> list[ExerciseBond]:
        """List the bonds inside clusters, once these nodes have merged. For u alone, that is A."""
        inside = []
        for bond in self.bonds:
            tail, head = nodes_of(bond, self.node_of)
            if tail == head or (tail in merged and head in merged):
                inside.append(bond)
        return inside

    def f(self, bonds: Iterable[ExerciseBond]) -> int:
        bonds = list(bonds)
        return ONE * len(sites_by_cluster(self.n_sites, bonds)) + sum(bond.weight for bond in bonds)

    @property
    def value(self) -> int:
        """f* of the whole graph."""
        return self.f(self.bonds_after(self.shrunk.minimisers[0]))


def nodes_of(bond: ExerciseBond, node_of: tuple[int, ...]) -> Pair:
    tail, head = node_of[bond.tail], node_of[bond.head]
    return min(tail, head), max(tail, head)


def shrunk_graph_of(bonds: Iterable[ExerciseBond], node_of: tuple[int, ...]) -> ExerciseH:
    edges: dict[Pair, int] = {}
    for bond in bonds:
        tail, head = nodes_of(bond, node_of)
        if tail != head:
            edges[tail, head] = edges.get((tail, head), 0) + bond.weight
    return ExerciseH(dict(sorted(edges.items())))


def sites_by_cluster(n_sites: int, bonds: Iterable[ExerciseBond]) -> list[tuple[int, ...]]:
    """Return the clusters that these bonds make, each as a tuple of its sites."""
    labels = list(range(n_sites))
    for tail, head, _ in bonds:
        kept, lost = labels[tail], labels[head]
        labels = [kept if label == lost else label for label in labels]
    return [
        tuple(site for site in range(n_sites) if labels[site] == label)
        for label in dict.fromkeys(labels)
    ]


def rings_without_crossing(edges: Iterable[Pair]) -> Iterable[NodeSet]:
    """Yield the orders of the nodes round a circle, from u, in which no two edges cross."""
    edges = list(edges)
    for others in permutations(_OLD_NODES):
        ring = (U, *others)
        chords = sorted(sorted((ring.index(tail), ring.index(head))) for tail, head in edges)
        if not any(a < c < b < d for (a, b), (c, d) in combinations(chords, 2)):
            yield ring


def plain(tenths: int) -> str:
    """Write a number for a program to read."""
    return f"{tenths / ONE:g}"


def written(tenths: int) -> str:
    """Write a number for a person to read, with a true minus sign."""
    return plain(tenths).replace("-", "−")
