"""The optimal cooperation algorithm, keeping its flow from one step to the next."""

from typing import NamedTuple

import numpy as np

from pottsviz._types import Ints, Progress
from pottsviz.solver._forest import NEVER, MergeForest
from pottsviz.solver._jit import compiled, kernel


class Network(NamedTuple):
    start: Ints
    arcs: Ints
    head: Ints
    share: Ints
    room: Ints
    capacity: Ints
    parent: Ints
    joined_at: Ints
    size: Ints
    next_site: Ints
    first: Ints
    next_arc: Ints
    seen: Ints
    via: Ints
    queue: Ints
    members: Ints
    clock: Ints


def cooperate(
    bonds: Ints, weights: Ints, capacity: Ints, order: Ints, coarsest: bool, progress: Progress
) -> MergeForest:
    """Add the sites in order, and return the history of the finest or coarsest optimum."""
    n = len(order)
    step_of = np.empty(n, np.int64)
    step_of[order] = np.arange(n)
    keep = (weights > 0) & (bonds[:, 0] != bonds[:, 1])
    tail = np.sort(step_of[bonds[keep]], axis=1)[:, ::-1].ravel()
    share = np.zeros(len(tail), np.int64)
    share[::2] = weights[keep]
    arcs = np.argsort(tail, kind="stable")
    start = np.searchsorted(tail[arcs], np.arange(n + 1))
    net = Network(
        start, arcs, tail[np.arange(len(tail)) ^ 1], share, np.zeros(n, np.int64),
        capacity[order], np.arange(n), np.full(n, NEVER, np.int64), np.ones(n, np.int64),
        np.arange(n), np.full(n, -1), np.full(len(tail), -2), np.zeros(n, np.int64),
        np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(1, np.int64),
    )  # fmt: skip
    for step in range(0, n, 2048):
        progress(step / n)
        _add_sites(net, step, min(n, step + 2048), bool(coarsest))
    return MergeForest(order[net.parent[step_of]], net.joined_at[step_of].astype(np.int32))


@compiled
def _find(net: Network, site: int) -> int:
    while net.parent[site] != site:
        site = net.parent[site]
    return site


@compiled
def _list(net: Network, node: int, arc: int) -> None:
    if net.next_arc[arc] == -2:
        net.next_arc[arc] = net.first[node]
        net.first[node] = arc


@compiled
def _search(net: Network, origin: int, closed: int) -> tuple[int, int]:
    """Return the nearest node with room, or −1, and the number of nodes reached."""
    net.clock[0] += 1
    net.seen[origin] = net.clock[0]
    net.queue[0] = origin
    done, reached = 0, 1
    while done < reached:
        node = net.queue[done]
        done += 1
        if net.room[node] > 0:
            return node, reached
        arc = net.first[node]
        while arc >= 0:
            head = _find(net, net.head[arc])
            if net.share[arc] > 0 and net.seen[head] != net.clock[0] and head != closed:
                net.seen[head] = net.clock[0]
                net.via[head] = arc
                net.queue[reached] = head
                reached += 1
            arc = net.next_arc[arc]
    return -1, reached


@compiled
def _merge(net: Network, count: int, step: int) -> int:
    root = net.members[0]
    for node in net.members[:count]:
        if net.size[node] > net.size[root]:
            root = node
    for node in net.members[:count]:
        if node != root:
            net.parent[node], net.joined_at[node] = root, step
            net.size[root] += net.size[node]
            net.next_site[root], net.next_site[node] = net.next_site[node], net.next_site[root]
    net.first[root] = -1
    return root


@compiled
def _widen(net: Network, count: int, u: int) -> int:
    """Add to W every node that cannot reach room. Members point to u meanwhile."""
    largest = u
    for node in net.members[:count]:
        net.parent[node] = u
    done = 0
    while done < count:
        node = net.members[done]
        done += 1
        if node != u and (largest == u or net.size[node] > net.size[largest]):
            node, largest = largest, node
            if node == u:
                continue
        site = node
        while True:
            for arc in net.arcs[net.start[site] : net.start[site + 1]]:
                other = _find(net, net.head[arc])
                if other < u:
                    found, reached = _search(net, other, u)
                    if found < 0:
                        for member in net.queue[:reached]:
                            net.parent[member] = u
                            net.members[count] = member
                            count += 1
            site = net.next_site[site]
            if site == node:
                break
    for node in net.members[:count]:
        net.parent[node] = node
    return count


@kernel
def _add_sites(net: Network, start: int, stop: int, coarsest: bool) -> None:
    for u in range(start, stop):
        excess = 0
        for arc in net.arcs[net.start[u] : net.start[u + 1]]:
            if net.share[arc] > 0:
                excess += net.share[arc]
                _list(net, u, arc)
        count = 1
        while excess > 0:
            found, reached = _search(net, u, -1)
            if found < 0:
                count = reached
                break
            amount, node = min(excess, net.room[found]), found
            while node != u:
                amount = min(amount, net.share[net.via[node]])
                node = _find(net, net.head[net.via[node] ^ 1])
            excess -= amount
            net.room[found] -= amount
            node = found
            while node != u:
                arc = net.via[node]
                net.share[arc] -= amount
                net.share[arc ^ 1] += amount
                _list(net, node, arc ^ 1)
                node = _find(net, net.head[arc ^ 1])
        net.queue[0] = u
        for place in range(count):
            net.members[place] = net.queue[place]
        if coarsest:
            count = _widen(net, count, u)
        for node in net.members[:count]:
            arc = net.first[node]
            while arc >= 0:
                net.next_arc[arc], arc = -2, net.next_arc[arc]
        root = _merge(net, count, u)
        net.room[root] = net.capacity[u]
