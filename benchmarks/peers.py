"""The paper's method as written: a new network at each step, cut by another library."""

from collections.abc import Callable
from fractions import Fraction

import maxflow
import networkx as nx
import numpy as np

import pottsviz as pv

# Given the edges of H, their capacities, p − 1 at each node, and u, returns which nodes are in W.
MinimumCut = Callable[[np.ndarray, np.ndarray, np.ndarray, int], np.ndarray]


def papers_method(graph: pv.Graph, minimum_cut: MinimumCut) -> Fraction:
    """Return f*. Capacities are whole numbers, in units of half of 1 / denominator."""
    by_step = np.argsort(graph.bonds.max(axis=1), kind="stable")
    bonds, weights = graph.bonds[by_step], graph.weights[by_step]
    known = np.searchsorted(bonds.max(axis=1), np.arange(graph.n_sites), side="right")
    node_of = np.zeros(graph.n_sites, dtype=np.int64)
    count = 0
    for site in range(graph.n_sites):
        node_of[site], count = count, count + 1
        edges = node_of[bonds[: known[site]]]
        between = edges[:, 0] != edges[:, 1]
        edges, capacities = edges[between], weights[: known[site]][between]
        surplus = np.bincount(edges.ravel(), capacities.repeat(2), count).astype(np.int64)
        in_w = minimum_cut(edges, capacities, surplus - 2 * graph.denominator, count - 1)
        count = int((~in_w).sum()) + 1
        node_of[: site + 1] = np.where(in_w, count - 1, np.cumsum(~in_w) - 1)[node_of[: site + 1]]
    inside = weights[node_of[bonds[:, 0]] == node_of[bonds[:, 1]]]
    return count + Fraction(int(inside.sum()), graph.denominator)


def network_of(
    edges: np.ndarray, capacities: np.ndarray, surplus: np.ndarray, u: int
) -> maxflow.GraphInt:
    network = maxflow.Graph[int](len(surplus), len(edges))
    nodes = network.add_grid_nodes(len(surplus))
    if len(edges):
        network.add_edges(edges[:, 0], edges[:, 1], capacities, capacities)
    network.add_grid_tedges(nodes, np.maximum(surplus, 0), np.maximum(-surplus, 0))
    network.add_tedge(u, int(capacities.sum() + np.abs(surplus).sum()) + 1, 0)
    return network


def cut_by_pymaxflow(
    edges: np.ndarray, capacities: np.ndarray, surplus: np.ndarray, u: int
) -> np.ndarray:
    network = network_of(edges, capacities, surplus, u)
    network.maxflow()
    return ~network.get_grid_segments(np.arange(len(surplus)))


def cut_by_networkx(
    edges: np.ndarray, capacities: np.ndarray, surplus: np.ndarray, u: int
) -> np.ndarray:
    network = nx.DiGraph()
    network.add_nodes_from("st")
    for (tail, head), capacity in zip(edges.tolist(), capacities.tolist(), strict=True):
        total = capacity + network.get_edge_data(tail, head, {}).get("capacity", 0)
        network.add_edges_from([(tail, head), (head, tail)], capacity=total)
    for node, amount in enumerate(surplus.tolist()):
        network.add_edge(*(("s", node) if amount > 0 else (node, "t")), capacity=abs(amount))
    network.add_edge("s", u)
    network.edges["s", u].clear()  # no capacity is an infinite one
    return np.isin(np.arange(len(surplus)), list(nx.minimum_cut(network, "s", "t")[1][0] - {"s"}))


PEERS = {"PyMaxflow": cut_by_pymaxflow, "networkx": cut_by_networkx}
