"""The parts of a graph whose thresholds are still to be found, and how a solve divides them."""

from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import Kernel, compiled, index
from pottsviz.types import Ints


class Pieces(NamedTuple):
    """Connected pieces with no bond between them. Nodes are numbered in the order in which to add them."""

    bonds: Ints
    weights: Ints
    origins: Ints  # each bond's number in the whole graph
    piece_of_node: Ints
    piece_of_bond: Ints
    tops: Ints  # for each piece, its nodes less one
    bottoms: Ints  # and the weight of its bonds


def pieces_of(n_nodes: int, bonds: Ints, weights: Ints, origins: Ints) -> Pieces:
    """Drop the nodes that have no bond, and sort the rest into pieces."""
    pieces = Pieces(
        bonds.astype(np.int32),
        weights.astype(np.int64),
        origins.astype(np.int32),
        piece_of_node=np.empty(n_nodes, np.int32),
        piece_of_bond=np.empty(len(bonds), np.int32),
        tops=np.full(n_nodes // 2, -1, np.int64),
        bottoms=np.zeros(n_nodes // 2, np.int64),
    )
    links, number = np.arange(n_nodes, dtype=np.int32), np.zeros(n_nodes, np.int32)
    n_nodes, count = _sort_into_pieces(pieces, links, number)
    return pieces._replace(
        piece_of_node=pieces.piece_of_node[:n_nodes],
        tops=pieces.tops[:count],
        bottoms=pieces.bottoms[:count],
    )


def divided(pieces: Pieces, roots: Ints, unsettled: Ints, apart: bool) -> list[Pieces]:
    """Return the clusters and the graph with those shrunk, apart or as one lot of pieces."""
    shrunk = roots.take(pieces.bonds)
    between = shrunk[:, 0] != shrunk[:, 1]
    inner, outer = np.flatnonzero(~between), np.flatnonzero(between & unsettled)
    n_nodes = len(roots)
    parts = [(pieces.bonds.take(inner, axis=0), inner), (shrunk.take(outer, axis=0), outer)]
    if not apart:
        parts = [(np.concatenate([parts[0][0], parts[1][0] + n_nodes]), np.append(inner, outer))]
        n_nodes *= 2
    return [
        pieces_of(n_nodes, bonds, pieces.weights.take(kept), pieces.origins.take(kept))
        for bonds, kept in parts
        if len(kept)
    ]


@compiled
def root_of(links: Ints, node: int) -> int:
    """Follow the links of a union–find forest, and halve the path on the way."""
    node = index(node)
    while links[node] != node:
        links[node] = links[index(links[node])]
        node = index(links[node])
    return node


@Kernel
def _sort_into_pieces(pieces: Pieces, links: Ints, number: Ints) -> tuple[int, int]:
    """Renumber the nodes that have bonds, and return the count of those and of their pieces."""
    bonds = pieces.bonds
    for bond in range(len(bonds)):
        number[index(bonds[bond, 0])] = number[index(bonds[bond, 1])] = 1
        first, second = root_of(links, bonds[bond, 0]), root_of(links, bonds[bond, 1])
        links[max(first, second)] = min(first, second)
    n_nodes = count = 0
    for node in range(len(links)):
        if number[node]:
            # A link leads to an earlier node, which has its piece already.
            piece = count if links[node] == node else pieces.piece_of_node[number[links[node]]]
            number[node], pieces.piece_of_node[n_nodes] = n_nodes, piece
            pieces.tops[piece] += 1
            n_nodes, count = n_nodes + 1, max(count, piece + 1)
    for bond in range(len(bonds)):
        bonds[bond, 0], bonds[bond, 1] = (
            number[index(bonds[bond, 0])],
            number[index(bonds[bond, 1])],
        )
        piece = pieces.piece_of_bond[bond] = pieces.piece_of_node[index(bonds[bond, 0])]
        pieces.bottoms[piece] += pieces.weights[bond]
    return n_nodes, count
