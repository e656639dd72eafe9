"""The paper's shrunk graph H and its network N(H, w), as they are shown to the user.

The engine never builds these. Its shares give the same cuts, but are not a flow in N(H, w).
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import INT64_ROOM
from pottsviz.types import Flags, Ints

U = 0  # the node of the new site


@dataclass(frozen=True, eq=False)
class ShrunkGraph:
    """Node i is the cluster with root roots[i]. Parallel bonds are summed into one edge."""

    roots: Ints
    edges: Ints
    weights: Ints
    denominator: int

    def __len__(self) -> int:
        return len(self.roots)

    def weight(self, edge: int) -> Fraction:
        return Fraction(int(self.weights[edge]), self.denominator)

    def weight_inside(self, nodes: Flags) -> Fraction:
        return Fraction(int(self.weights[nodes[self.edges].all(axis=1)].sum()), self.denominator)

    def b(self, nodes: Flags) -> Fraction:
        """Return b(W) = |W| − 1 − w(W): what f loses if these nodes merge."""
        return int(nodes.sum()) - 1 - self.weight_inside(nodes)


class Links(NamedTuple):
    """The bonds that lead from one cluster to another, with the roots at their ends."""

    tails: Ints
    heads: Ints
    weights: Ints


def links_of(graph: Graph, roots: Ints, bonds: Ints) -> Links:
    tails, heads = (roots.take(ends) for ends in graph.bonds.take(bonds, axis=0).T)
    return Links(tails, heads, graph.weights.take(bonds))


def shrink(graph: Graph, links: Links, kept: Ints) -> ShrunkGraph:
    """Shrink each cluster to a node, and take the part induced by the kept roots."""
    node_of_root = np.full(graph.n_sites, -1, dtype=np.int32)
    node_of_root[kept] = np.arange(len(kept))
    tails, heads = node_of_root.take(links.tails), node_of_root.take(links.heads)
    between = np.flatnonzero((tails >= 0) & (heads >= 0))
    tails, heads = tails[between].astype(np.int64), heads[between]
    pairs, edge_of_bond = np.unique(
        np.minimum(tails, heads) * len(kept) + np.maximum(tails, heads), return_inverse=True
    )
    # The capacities of a cut add up to as much as 2 for each node, over the same denominator.
    fits = 4 * len(kept) * graph.denominator < INT64_ROOM
    weights = np.zeros(len(pairs), dtype=graph.weights.dtype if fits else object)
    np.add.at(weights, edge_of_bond, links.weights[between].astype(weights.dtype))
    edges = np.stack(np.divmod(pairs, len(kept)), axis=1)
    return ShrunkGraph(kept, edges, weights, graph.denominator)


class Beyond(NamedTuple):
    """What a part of H leaves out, as far as the numbers of N(H, w) depend on it."""

    weights: Ints  # for each node of the part, that of its edges to nodes outside
    from_source: int  # Σ (p − 1) over the nodes outside with p > 1, over twice the denominator


def beyond(graph: Graph, links: Links, part: ShrunkGraph) -> Beyond:
    """Weigh every node of H, without listing its edges."""
    fits = 4 * graph.n_sites * graph.denominator < INT64_ROOM
    totals = np.zeros(graph.n_sites, dtype=graph.weights.dtype if fits else object)
    weights = links.weights.astype(totals.dtype, copy=False)
    for ends in (links.tails, links.heads):
        np.add.at(totals, ends, weights)
    leaving = totals[part.roots]
    for ends in part.edges.T:
        np.subtract.at(leaving, ends, part.weights.astype(totals.dtype))
    totals[part.roots] = 0
    return Beyond(leaving, int(np.maximum(totals - 2 * graph.denominator, 0).sum()))


class Arc(NamedTuple):
    """An arc of the network N(H, w)."""

    tail: int
    head: int
    capacity: Fraction | None  # None on the infinite arc from s to u


@dataclass(frozen=True, eq=False)
class Network:
    """N(H, w): the nodes of H, then s and t.

    Each edge gives two arcs of half its weight, and p(v) is the sum of those that leave v.
    An arc s → v carries p(v) − 1 if that is positive, or else an arc v → t carries 1 − p(v).
    With `beyond`, only a part is listed, but p, K and the cuts are those of the whole.
    """

    shrunk: ShrunkGraph
    beyond: Beyond | None = None

    @property
    def source(self) -> int:
        return len(self.shrunk)

    @property
    def sink(self) -> int:
        return len(self.shrunk) + 1

    @cached_property
    def surplus(self) -> Ints:
        """p(v) − 1 for each node, over twice the denominator."""
        shrunk = self.shrunk
        surplus = np.full(len(shrunk), -2 * shrunk.denominator, dtype=shrunk.weights.dtype)
        for ends in shrunk.edges.T:
            np.add.at(surplus, ends, shrunk.weights)
        return surplus if self.beyond is None else surplus + self.beyond.weights

    def halves(self, numerator: int) -> Fraction:
        return Fraction(int(numerator), 2 * self.shrunk.denominator)

    def p(self, node: int) -> Fraction:
        return 1 + self.halves(self.surplus[node])

    @property
    def offset(self) -> Fraction:
        """The paper's K: the capacity of the finite arcs out of s."""
        outside = self.beyond.from_source if self.beyond else 0
        return self.halves(int(np.maximum(self.surplus, 0).sum()) + outside)

    def terminal_arc(self, node: int) -> Arc | None:
        surplus = self.halves(self.surplus[node])
        if surplus > 0:
            return Arc(self.source, node, surplus)
        return Arc(node, self.sink, -surplus) if surplus < 0 else None

    def arcs(self) -> list[Arc]:
        arcs = [Arc(self.source, U, None)]
        arcs += filter(None, map(self.terminal_arc, range(len(self.shrunk))))
        for edge, (tail, head) in enumerate(self.shrunk.edges.tolist()):
            half = self.shrunk.weight(edge) / 2
            arcs += [Arc(tail, head, half), Arc(head, tail, half)]
        return arcs

    def cut_capacity(self, source_side: Flags) -> Fraction:
        """Add up the arcs that leave s and these nodes, which must include u."""
        tails, heads = source_side[self.shrunk.edges].T
        outside = 0
        if self.beyond:
            outside = self.beyond.from_source + int(self.beyond.weights[source_side].sum())
        return self.halves(
            outside
            + int(np.maximum(self.surplus[~source_side], 0).sum())
            + int(np.maximum(-self.surplus[source_side], 0).sum())
            + int(self.shrunk.weights[tails != heads].sum())
        )
