"""One moment of push–relabel inside a cut, and what to say about it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pottsviz.scene.core.frame import PagePart
from pottsviz.scene.core.sentences import Pseudocode, numbered
from pottsviz.solver.network import Network, U
from pottsviz.solver.textbook import Kind, Operation, Preflow
from pottsviz.types import Flags

_PSEUDOCODE = (
    ("Fill", "every arc out of s"),
    ("Push", "excess to a node one label lower"),
    ("Relabel", "a node that cannot push"),
    ("Lift", "the nodes above a gap"),
    ("Read", "the cut off the residual graph"),
)
_LISTED = 6  # nodes that a sentence names
_LINE_OF = {
    Kind.SATURATE: 0,
    Kind.PUSH: 1,
    Kind.RELABEL: 2,
    Kind.GAP: 3,
    Kind.RESIDUAL: 4,
    Kind.CUT: 4,
}


@dataclass(frozen=True, eq=False)
class FlowMoment(PagePart):
    """The state of push–relabel after one of its operations, with the list of them all."""

    network: Network  # of the part of H that is drawn, as if there were no more
    operations: Sequence[Operation]
    index: int
    state: Preflow  # after that operation
    source_side: Flags | None  # once it is read off

    @property
    def operation(self) -> Operation:
        return self.operations[self.index]

    @property
    def arrived(self) -> Fraction:
        return self.state.excess[self.state.sink]


def flow_moment(
    network: Network, operations: Sequence[Operation], index: int, ties: str
) -> FlowMoment:
    """Replay the operations up to the one at index, or all if there are fewer."""
    index, state = min(index, len(operations) - 1), Preflow(network)
    for operation in operations[: index + 1]:
        state.apply(operation)
    finished = operations[index].kind in (Kind.RESIDUAL, Kind.CUT)
    return FlowMoment(
        network, operations, index, state, state.source_side(ties) if finished else None
    )


def flow_listing(flow: FlowMoment) -> Pseudocode:
    return Pseudocode(numbered(_PSEUDOCODE), lit=_LINE_OF.get(flow.operation.kind))


def flow_sentence(
    flow: FlowMoment,
    names: Sequence[str],
    number: Callable[[Fraction], str],
    ties: str,
) -> str:
    """Tell what has just happened, in the numbers that it has left in the picture.

    `names` are those of the nodes of H, then s and t.
    """
    state = flow.state
    kind, node, target, _, old, new, lifted = flow.operation
    match kind:
        case Kind.START:
            return (
                "Nothing flows yet. Routes would do, but each takes a search from s to t. Here a move "
                "looks only at one node's neighbours, and flow goes downhill: s has label "
                f"{state.label[state.source]}, all others 0."
            )
        case Kind.SATURATE if target == U:
            return (
                "s has flooded u with more than it can pass on, which will do for ∞. So u holds "
                f"{number(state.excess[U])}, its excess: taken in, and not passed on."
            )
        case Kind.SATURATE:
            name = names[target]
            return (
                f"s has filled its arc to {name}. Now {name} holds {number(state.excess[target])}."
            )
        case Kind.PUSH:
            return _after_push(flow, names, number)
        case Kind.RELABEL:
            lowest = min(
                state.exits(node), key=lambda head: (state.label[head], head < state.source)
            )
            return (
                f"{names[node]} holds {number(state.excess[node])}, and had no way down. It has risen "
                f"to label {new}, just above {names[lowest]}, the lowest node that it can push to."
            )
        case Kind.GAP:
            *others, last = sorted(names[each] for each in lifted)
            who = f"{', '.join(others)} and {last}" if others else last
            if len(lifted) > _LISTED:
                who = "the nodes between it and s"
            return (
                f"No node has label {old}, and any way down to t would have to pass that gap. So {who} "
                f"cannot reach t, and {'have' if others else 'has'} been lifted above s, "
                "where excess can flow back."
            )
        case Kind.RESIDUAL:
            rule = (
                "that s can reach along them"
                if ties == "finest"
                else "that cannot reach t along them"
            )
            return (
                "No excess is left, so this flow is a maximum. The arrows now show the residual graph: "
                f"where more could flow. W is the nodes {rule}."
            )
    assert flow.source_side is not None
    network, b = flow.network, flow.network.shrunk.b(flow.source_side)
    return (
        "Every arc that leaves the side of s is full, so no cut can be smaller. "
        f"Flow = {number(flow.arrived)}, cut = {number(network.cut_capacity(flow.source_side))}, and "
        f"b(W) + K + 1 = {number(b)} + {number(network.offset)} + 1 = {number(b + network.offset + 1)}."
    )


def _after_push(flow: FlowMoment, names: Sequence[str], number: Callable[[Fraction], str]) -> str:
    state = flow.state
    _, node, target, amount = flow.operation[:4]
    giver, taker = names[node], names[target]
    left = f"{giver} holds {number(state.excess[node]) if state.excess[node] else 'nothing'}"
    if target == state.source:
        return f"{giver} cannot reach t, and has pushed {number(amount)} back to s. Now {left}."
    effects = []
    if state.flow(node, target) < amount:
        effects.append("took back flow that had come the other way")
    if state.residual[node][target] == 0:
        effects.append("filled the arc")
    effect = f", which {' and '.join(effects)}" if effects else ""
    taken = number(state.excess[target])
    arrived = f"{taken} has reached t" if target == state.sink else f"{taker} holds {taken}"
    return (
        f"{giver} has pushed {number(amount)} down to {taker}{effect}. Now {left}, and {arrived}."
    )
