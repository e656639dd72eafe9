"""The optimal cooperation algorithm: add a site u, find the set W that minimises b, merge it.

The paper builds a new network for each step. Here the shares of one step are the start of the
next, so a step looks only at the surroundings of u. See docs/solver.md for why that is right.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.solver.jit import Kernel, compiled, index
from pottsviz.solver.push_relabel import Ball, empty_ball, gather, push
from pottsviz.solver.shares import (
    END_OF_LIST,
    ROW,
    UNLISTED,
    Shares,
    Wiring,
    drop_shares,
    empty_shares,
    lay_arcs,
    list_row,
    shrink_into,
    wiring_of,
)
from pottsviz.solver.threads import side_by_side
from pottsviz.types import Ints, Progress, within

_WORK_PER_CALL = 200_000  # rows of arcs: a few hundredths of a second


class Merges(NamedTuple):
    """The merge forest as it grows, with sites numbered by step."""

    parent: Ints
    joined_at: Ints  # also marks the members of W until they merge
    size: Ints
    outside_at: Ints  # the last step at which the cluster was shown to be outside W


class _Engine(NamedTuple):
    """The arrays of one run. Threads share them, each within its own block."""

    wiring: Wiring
    shares: Shares
    merges: Merges
    capacity: Ints
    coarsest: bool


def cooperate(
    bonds: Ints,
    weights: Ints,
    capacity: Ints,
    order: Ints,
    coarsest: bool,
    progress: Progress,
    blocks: Sequence[range] = (),
) -> MergeForest:
    """Add the sites in order, and return the history of the finest or the coarsest optimum.

    Weights are integers, and capacity[v] is the integer that stands for 1 at site v. It must be
    positive, below 2⁶¹ and the same all over a connected piece. The bonds of any one site must
    weigh less than 2⁶² in all. Loops, and bonds without a positive weight, are ignored.

    Blocks are ranges of steps with which the run begins, and with no bond from one to another.
    Each gets a thread.
    """
    n_sites = len(order)
    step_of = np.empty(n_sites, np.uint32)
    step_of[order] = np.arange(n_sites, dtype=np.uint32)
    merges = Merges(
        parent=np.arange(n_sites, dtype=np.uint32),
        joined_at=np.full(n_sites, NEVER, np.int32),
        size=np.ones(n_sites, np.int32),
        outside_at=np.zeros(n_sites, np.uint32),
    )
    wiring = wiring_of(bonds, weights, step_of)
    capacity = capacity[order].astype(np.int64, copy=False)
    engine = _Engine(wiring, empty_shares(wiring), merges, capacity, bool(coarsest))
    if blocks:
        seams = range(blocks[-1].stop, n_sites)
        lay_arcs(engine.shares, wiring, seams, progress)  # before any of their ends can merge
        jobs = [partial(_add_block, engine, block) for block in blocks]
        rims = side_by_side(jobs, within(progress, 0, 0.8))
        _take_steps(engine, seams, max(rims), within(progress, 0.8, 1))
        del jobs
    else:
        _add_block(engine, range(n_sites), progress)
    del engine, wiring, capacity  # lowers the peak of memory
    parent = order.take(merges.parent.take(step_of)).astype(np.int32, copy=False)
    return MergeForest(parent, merges.joined_at.take(step_of))


def _add_block(engine: _Engine, steps: range, progress: Progress) -> int:
    lay_arcs(engine.shares, engine.wiring, steps, progress)
    return _take_steps(engine, steps, 0, progress)


def _take_steps(engine: _Engine, steps: range, old_label: int, progress: Progress) -> int:
    """Take steps with labels above an old one, and return the rim of the last ball."""
    _, shares, merges, capacity, coarsest = engine
    ball = empty_ball(len(capacity), old_label)
    members = np.empty(len(capacity), np.uint32)  # the clusters of W, with u first
    step, work = steps.start, 0
    while step < steps.stop:
        # A few late steps can take most of the time, so the work done counts as well.
        progress(0.7 * (step - steps.start) / len(steps) + 0.3 * work / (work + 10 * len(steps)))
        step = _add_sites(shares, ball, members, merges, capacity[: steps.stop], step, coarsest)
        work += int(ball.state[0]["work"])
    return int(ball.state[0]["rim"])


@Kernel
def _add_sites(
    shares: Shares,
    ball: Ball,
    members: Ints,
    merges: Merges,
    capacity: Ints,
    step: int,
    coarsest: bool,
) -> int:
    """Take steps from this one on for a short while, and return the next to take."""
    state = ball.state[0]
    state.work = 0
    while step < len(capacity) and state.work < _WORK_PER_CALL:
        root = u = index(step)
        weight = _arrive(shares, u)
        state.work += shares.clusters[u].n_rows
        # Without u no set has b < 0, and u lowers b by at most weight − 1.
        if weight > capacity[u] or (coarsest and weight == capacity[u]):
            count = _smallest_set(shares, ball, members, merges, u)
            if coarsest:
                count = _largest_set(shares, ball, members, merges, count)
            root = _merge(shares, members, merges, count)
        shares.clusters[root].room += capacity[u]
        step += 1
    return step


@compiled
def _arrive(shares: Shares, u: int) -> int:
    """Start u as a cluster that may hold nothing, and return the weight of its bonds so far.

    Its neighbours take what they have room for. What u still holds makes its room negative.
    """
    cluster = shares.clusters[u]
    cluster.first_holding, cluster.next_active = END_OF_LIST, UNLISTED
    weight, row = 0, u
    while cluster.n_rows == 0 or row != u:
        for slot in range(ROW):
            arc = index(ROW * row + slot)
            if shares.arcs[arc].share > 0:
                weight += shares.arcs[arc].share
                push(shares, shares.arcs[arc].head, arc)
        list_row(shares, u, row)
        cluster.n_rows += 1
        row = shares.next_row[row]
    cluster.room -= weight
    return weight


@compiled
def _smallest_set(shares: Shares, ball: Ball, members: Ints, merges: Merges, u: int) -> int:
    """List the smallest W that minimises b, and return |W|: it is all that u can still reach."""
    members[0], merges.joined_at[u] = u, u
    emptied = gather(shares, ball, u, index(0))
    drop_shares(shares, u)
    return 1 if emptied else _enlist_ball(shares, ball, members, merges, 1)


@compiled
def _largest_set(shares: Shares, ball: Ball, members: Ints, merges: Merges, count: int) -> int:
    """Add to W every cluster that can reach no room, and return |W|.

    A group of those that led into just one old member would have merged with it earlier. So the
    neighbours of one old member need not be tried, and that one is the largest.
    """
    u = members[0]
    done, spared = 0, u
    while done < count:
        member = members[done]
        done += 1
        if member != u and (spared == u or merges.size[member] > merges.size[spared]):
            member, spared = spared, member
            if member == u:
                continue
        row = member
        for _ in range(shares.clusters[member].n_rows):
            for slot in range(ROW):
                arc = shares.arcs[ROW * row + slot]
                leads_in = arc.head < u and shares.arcs[arc.twin].share > 0
                if leads_in and not _reaches_room(shares, ball, members, merges, arc.head):
                    count = _enlist_ball(shares, ball, members, merges, count)
            row = shares.next_row[row]
    return count


@compiled
def _reaches_room(shares: Shares, ball: Ball, members: Ints, merges: Merges, cluster: int) -> bool:
    """Return whether a cluster can reach room. If not, the ball is all that it can reach."""
    u, start = members[0], ball.state[0].work
    if merges.outside_at[cluster] == u:
        return True
    if not gather(shares, ball, cluster, index(1)):
        return False
    # So can all that lead into it. In a dense graph, noting that saves most of the searches.
    n_rows, row = shares.clusters[cluster].n_rows, cluster
    if 1 < n_rows <= ROW * (ball.state[0].work - start):
        for _ in range(n_rows):
            for slot in range(ROW):
                arc = shares.arcs[ROW * row + slot]
                if shares.arcs[arc.twin].share > 0:
                    merges.outside_at[arc.head] = u
            row = shares.next_row[row]
    return True


@compiled
def _enlist_ball(shares: Shares, ball: Ball, members: Ints, merges: Merges, count: int) -> int:
    """Add the clusters of the ball to W, and return |W|."""
    u = members[0]
    for place in range(ball.state[0].count):
        cluster = ball.clusters[place]
        if merges.joined_at[cluster] != u:
            merges.joined_at[cluster] = u
            members[count] = cluster
            count += 1
            drop_shares(shares, cluster)
    return count


@compiled
def _merge(shares: Shares, members: Ints, merges: Merges, count: int) -> int:
    """Shrink W into its largest cluster, the oldest root among equals, and return that root."""
    root = members[0]
    for place in range(1, count):
        member = members[place]
        lead = merges.size[member] - merges.size[root]
        if lead > 0 or (lead == 0 and member < root):
            root = member
    merges.joined_at[root] = NEVER
    for place in range(count):
        member = members[place]
        if member != root:
            shrink_into(shares, root, member)
            merges.size[root] += merges.size[member]
            merges.parent[member] = root
    return index(root)
