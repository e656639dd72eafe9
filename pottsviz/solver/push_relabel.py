"""Push–relabel that gathers room at one cluster, the sink, and looks no further than it must.

When a cluster hands part of a share to its neighbour, as much room moves the other way. So room
is the excess here, and it is pushed against the arcs, each taking as much as its share. A label
is a lower bound on the number of arcs with a share that lead from the sink to the cluster.

Excess that does not arrive is simply room in a new place, so it need never be sent back.
"""

from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import compiled, index
from pottsviz.solver.shares import END_OF_LIST, ROW, UNLISTED, Records, Shares, list_row, unlist_row
from pottsviz.types import Ints

# These three affect only the speed. Work is counted in rows of arcs.
_LITTLE_WORK = 1000  # up to here a new search is cheaper than relabelling
_SHORT_SEARCH = 30  # up to here a search ends as soon as it has enough room
_OVERSHOOT = 3  # a longer one goes on to this many times its length

STATE = np.dtype(
    [
        ("count", "i8"),
        ("floor", "i8"),  # the sink's label; lower labels are left from earlier balls
        ("rim", "i8"),  # the highest label that the global relabel gave
        ("work", "i8"),
    ],
    align=True,
)


class Ball(NamedTuple):
    """The clusters nearest to the sink. Push–relabel sees no others."""

    clusters: Ints  # in order of distance
    first_active: Ints  # for each label above the floor, starts a list of clusters with excess
    state: Records  # one record


def empty_ball(n_sites: int, rim: int = 0) -> Ball:
    """Its labels will lie above those of a ball with this rim."""
    clusters, first_active = np.empty((2, n_sites + 1), np.uint32)
    state = np.zeros(9, STATE)[4:5]  # padded, so that no two threads write to one cache line
    state["rim"] = rim
    return Ball(clusters, first_active, state)


@compiled
def gather(shares: Shares, ball: Ball, sink: int, goal: int) -> bool:
    """Raise the sink's room to the goal, and return whether that was possible.

    If not, the ball is all that the sink can reach, and none of it has room.
    """
    state = ball.state[0]
    start, spent = state.work, 0
    while shares.clusters[sink].room < goal:
        if not global_relabel(
            shares, ball, sink, goal - shares.clusters[sink].room, state.work - start
        ):
            return False
        searched = state.work - start
        if searched <= _LITTLE_WORK:
            _push_along_search_tree(shares, ball)
        else:
            # Exact labels are better, so local relabels get only half as much work as searches.
            spent += _discharge_highest_first(shares, ball, goal, searched // 2 - spent)
    return True


@compiled
def global_relabel(shares: Shares, ball: Ball, sink: int, need: int, earlier: int) -> bool:
    """Label by breadth-first search until the ball has enough room. Return whether it has any.

    The more work the earlier rounds for this sink took, the further it searches.
    """
    state = ball.state[0]
    floor = state.rim + 2  # above every old label, so none has to be cleared
    shares.clusters[sink].label = floor
    ball.clusters[0] = sink
    done, size, work = 0, 1, 0
    missing, most = need, 2**62
    while done < size and work < most:
        cluster = ball.clusters[done]
        done += 1
        label = shares.clusters[cluster].label + 1
        previous, row = index(END_OF_LIST), shares.clusters[cluster].first_holding
        while row != END_OF_LIST and work < most:
            held = 0
            for slot in range(ROW):
                arc = ROW * row + slot
                share, head = shares.arcs[arc].share, shares.arcs[arc].head
                other = shares.clusters[head]
                # "If new: label it and add it", as arithmetic: no processor can predict that if.
                new = (share > 0) & (other.label < floor)
                other.label += new * (label - other.label)
                other.via += new * (arc - other.via)
                ball.clusters[index(size)] = head
                size += new
                missing = max(missing - new * other.room, 0)
                held |= share
            following = shares.next_holding[row]
            if held:
                previous = row
            else:
                unlist_row(shares, cluster, row, previous)
            row = following
            work += 1
            # If room is far away, bring more than is needed, or the next steps would go as far again.
            if missing == 0:
                most = min(
                    most, work if work <= _SHORT_SEARCH else _OVERSHOOT * work + earlier // 2
                )
    state.count, state.floor, state.work = size, floor, state.work + work
    state.rim = shares.clusters[ball.clusters[size - 1]].label
    return missing < need


@compiled
def push(shares: Shares, cluster: int, arc: int) -> None:
    """Move as much of a cluster's room as possible to the tail of an arc into it."""
    inward = shares.arcs[arc]
    outward = shares.arcs[inward.twin]
    amount = min(inward.share, shares.clusters[cluster].room)
    inward.share -= amount
    outward.share += amount
    shares.clusters[cluster].room -= amount
    shares.clusters[outward.head].room += amount
    list_row(shares, cluster, index(inward.twin // ROW))


@compiled
def _push_along_search_tree(shares: Shares, ball: Ball) -> None:
    """Let each cluster push once, from the rim inwards."""
    for place in range(ball.state[0].count - 1, 0, -1):
        cluster = ball.clusters[place]
        if shares.clusters[cluster].room > 0:
            push(shares, cluster, shares.clusters[cluster].via)


@compiled
def _discharge_highest_first(shares: Shares, ball: Ball, goal: int, budget: int) -> int:
    """Discharge from the rim inwards, so that bits of room travel together. Return the work."""
    state, sink = ball.state[0], shares.clusters[ball.clusters[0]]
    for height in range(state.rim - state.floor + 2):
        ball.first_active[height] = END_OF_LIST
    for place in range(1, state.count):
        if shares.clusters[ball.clusters[place]].room > 0:
            _activate(shares, ball, ball.clusters[place])
    height, spent = state.rim - state.floor, 0
    while height > 0:
        cluster = ball.first_active[height]
        if cluster == END_OF_LIST:
            height -= 1
            continue
        ball.first_active[height] = shares.clusters[cluster].next_active
        shares.clusters[cluster].next_active = UNLISTED
        if sink.room < goal:
            spent += discharge(shares, ball, cluster, budget - spent)
            height = shares.clusters[cluster].label - state.floor
    return spent


@compiled
def discharge(shares: Shares, ball: Ball, cluster: int, budget: int) -> int:
    """Push a cluster's room to lower labels, and relabel it if some is left. Return the work.

    A cluster with more rows than the budget tries one arc and waits for the global relabel.
    """
    record, state = shares.clusters[cluster], ball.state[0]
    _push_if_downhill(shares, ball, cluster, record.via)
    if record.room == 0 or record.n_rows > budget:
        return 0
    lowest = state.rim + 1
    row = shares.arcs[record.via].twin // ROW  # go on round the ring from the last push
    for work in range(1, record.n_rows + 1):
        for slot in range(ROW):
            arc = shares.arcs[ROW * row + slot].twin
            label = shares.clusters[shares.arcs[ROW * row + slot].head].label
            if label >= state.floor and shares.arcs[arc].share > 0:
                _push_if_downhill(shares, ball, cluster, arc)
                if record.room == 0:
                    record.via = arc
                    return work
                if record.label <= label < lowest:
                    lowest, record.via = label, arc
        row = shares.next_row[row]
    relabel(shares, ball, cluster, lowest)
    return int(record.n_rows)


@compiled
def relabel(shares: Shares, ball: Ball, cluster: int, lowest: int) -> None:
    """Lift a cluster above the lowest one that it can push to. Beyond the rim it rests."""
    rim = ball.state[0].rim
    shares.clusters[cluster].label = min(lowest, rim) + 1
    if lowest <= rim:
        _activate(shares, ball, cluster)


@compiled
def _push_if_downhill(shares: Shares, ball: Ball, cluster: int, arc: int) -> None:
    tail = shares.arcs[shares.arcs[arc].twin].head
    if shares.arcs[arc].share > 0 and shares.clusters[tail].label < shares.clusters[cluster].label:
        push(shares, cluster, arc)
        _activate(shares, ball, tail)


@compiled
def _activate(shares: Shares, ball: Ball, cluster: int) -> None:
    """Queue a cluster for discharge, unless it is the sink or is queued already."""
    record = shares.clusters[cluster]
    height = record.label - ball.state[0].floor
    if height > 0 and record.next_active == UNLISTED:
        record.next_active = ball.first_active[height]
        ball.first_active[height] = cluster
