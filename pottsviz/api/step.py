"""One step of a run, in the paper's terms and as networkx graphs."""

from collections.abc import Hashable
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from pottsviz.solver.network import U
from pottsviz.solver.step import StepArrays

if TYPE_CHECKING:
    import networkx as nx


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
