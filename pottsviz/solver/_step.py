"""One step of a run, recovered from its history."""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from pottsviz._graph import Graph
from pottsviz._types import Flags, Ints
from pottsviz.solver._forest import MergeForest
from pottsviz.solver._network import Network, ShrunkGraph, U, shrink

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False)
class StepArrays:
    """The addition of one site u. `before` and `after` give each site's root."""

    site: int
    present: Flags
    before: Ints
    after: Ints
    nodes_in_all: int  # of H, where `shrunk` may be only a part of it
    shrunk: ShrunkGraph
    merging: Flags  # W, over the nodes of `shrunk`

    @cached_property
    def network(self) -> Network:
        return Network(self.shrunk)

    @property
    def whole(self) -> bool:
        return len(self.shrunk) == self.nodes_in_all


def recover_step(
    graph: Graph,
    history: MergeForest,
    step_of: Ints,
    site: int,
    nearby: Ints | None = None,
    limit: int = 0,
) -> StepArrays:
    """Recover the step that adds site.

    If H has more than limit nodes, and nearby lists sites by their distance from u, keep only W
    and the nearest clusters. The same W wins there, as b(W) depends only on the bonds inside W.
    """
    time = int(step_of[site])
    present = step_of <= time
    before = history.roots_at(time)
    all_sites = np.arange(graph.n_sites)
    after = np.where(history.joined_at == time, history.parent, all_sites)[before]
    clusters = np.flatnonzero((before == all_sites) & present)
    kept = [np.array([site])]
    if nearby is not None:
        kept.append(_first_occurrences(before[nearby[present[nearby]]])[:limit])
    whole = nearby is None or len(clusters) <= limit
    kept.append(clusters if whole else clusters[after[clusters] == after[site]])
    shrunk = shrink(graph, before, _first_occurrences(np.concatenate(kept)))
    merging = after[shrunk.roots] == after[site]
    return StepArrays(site, present, before, after, len(clusters), shrunk, merging)


def _first_occurrences(values: Ints) -> Ints:
    return values[np.sort(np.unique(values, return_index=True)[1])]


class Step:
    """One step in the paper's terms. A node of H is named by the first site of its cluster."""

    def __init__(self, arrays: StepArrays) -> None:
        self._arrays = arrays
        roots, first_sites = np.unique(arrays.before, return_index=True)
        self._nodes: list[int] = first_sites[np.searchsorted(roots, arrays.shrunk.roots)].tolist()
        self.u: int = arrays.site
        self.W = frozenset(self._nodes[node] for node in np.flatnonzero(arrays.merging))
        self.b: Fraction = arrays.shrunk.b(arrays.merging)
        self.K: Fraction = arrays.network.offset
        self.cut: Fraction = arrays.network.cut_capacity(arrays.merging)

    @cached_property
    def H(self) -> "nx.Graph[Any]":
        """The shrunk graph, with the summed "weight" on each edge."""
        import networkx as nx

        shrunk, graph = self._arrays.shrunk, nx.Graph()
        graph.add_nodes_from(self._nodes)
        for edge, (tail, head) in enumerate(shrunk.edges):
            graph.add_edge(self._nodes[tail], self._nodes[head], weight=shrunk.weight(edge))
        return graph

    @cached_property
    def N(self) -> "nx.DiGraph[Any]":
        """The network from "s" to "t", with "p" on nodes and "capacity" on arcs.

        The arc from s to u has no capacity, which is how networkx writes an infinite one.
        """
        import networkx as nx

        network, graph = self._arrays.network, nx.DiGraph()
        names: list[Hashable] = [*self._nodes, "s", "t"]
        graph.add_nodes_from((name, {"p": network.p(i)}) for i, name in enumerate(self._nodes))
        graph.add_nodes_from("st")
        for tail, head, capacity in network.arcs():
            graph.add_edge(names[tail], names[head], capacity=capacity)
        graph.edges["s", names[U]].clear()
        return graph
