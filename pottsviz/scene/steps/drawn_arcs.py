"""The arcs of N(H, w) among the nodes that are drawn, with all else summed into a rest."""

from fractions import Fraction

import numpy as np

from pottsviz.solver.network import Network
from pottsviz.types import Flags, Ints

# Beside the nodes of H, which count from 0.
SOURCE, SINK, REST, REST_OF_W = -1, -2, -3, -4
OTHER_NODE_NAMES = {SOURCE: "s", SINK: "t", REST: "rest", REST_OF_W: "rest of W"}

Capacities = dict[tuple[int, int], Fraction]  # of the finite arcs, by tail and head


def first_nodes(network: Network, count: int) -> Ints:
    """Return the grouping that shows so many nodes, and leaves the others to the rest."""
    nodes = np.arange(len(network.shrunk))
    return np.where(nodes < count, nodes, REST)


def grouped_arcs(network: Network, group_of: Ints) -> Capacities:
    """Add up the arcs between groups. Nodes beyond the network's part belong to the rest."""
    shrunk, surplus, beyond = network.shrunk, network.surplus, network.beyond
    tails, heads = group_of[shrunk.edges].T
    source, sink, rest = (np.full_like(group_of, name) for name in (SOURCE, SINK, REST))
    kinds = [
        (tails, heads, shrunk.weights),
        (heads, tails, shrunk.weights),
        (source, group_of, surplus),
        (group_of, sink, -surplus),
    ]
    if beyond:
        kinds += [(group_of, rest, beyond.weights), (rest, group_of, beyond.weights)]
        kinds += [(source[:1], rest[:1], np.array([beyond.from_source], dtype=surplus.dtype))]
    tails, heads, amounts = map(np.concatenate, zip(*kinds, strict=True))
    real = (tails != heads) & (amounts > 0)
    # Each pair of ends becomes one number to sum by. REST_OF_W is the lowest end, so it counts as 0.
    span = len(group_of) - REST_OF_W
    codes, which = np.unique(
        (tails[real] - REST_OF_W) * span + heads[real] - REST_OF_W, return_inverse=True
    )
    sums = np.zeros(len(codes), dtype=amounts.dtype)
    np.add.at(sums, which, amounts[real])
    return {
        (code // span + REST_OF_W, code % span + REST_OF_W): network.halves(amount)
        for code, amount in zip(codes.tolist(), sums.tolist(), strict=True)
    }


def crossing(arcs: Capacities, source_side: Flags) -> Capacities:
    """Keep the arcs that a cut counts: those from the side of s to the other."""

    def with_s(node: int) -> bool:
        return bool(source_side[node]) if node >= 0 else node in (SOURCE, REST_OF_W)

    return {ends: size for ends, size in arcs.items() if with_s(ends[0]) and not with_s(ends[1])}
