"""One moment of push–relabel inside a cut, and what to say about it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pottsviz.scene.sentences import Listing, numbered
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
_LINE_OF = {
    Kind.SATURATE: 0,
    Kind.PUSH: 1,
    Kind.RELABEL: 2,
    Kind.GAP: 3,
    Kind.RESIDUAL: 4,
    Kind.CUT: 4,
}


@dataclass(frozen=True, eq=False)
class FlowView:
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


def flow_view(network: Network, operations: Sequence[Operation], index: int, ties: str) -> FlowView:
    """Replay the operations up to the one at index, or all if there are fewer."""
    index, state = min(index, len(operations) - 1), Preflow(network)
    for operation in operations[: index + 1]:
        state.apply(operation)
    finished = operations[index].kind in (Kind.RESIDUAL, Kind.CUT)
    return FlowView(
        network, operations, index, state, state.source_side(ties) if finished else None
    )


def flow_listing(flow: FlowView) -> Listing:
    return Listing(numbered(_PSEUDOCODE), lit=_LINE_OF.get(flow.operation.kind))


def flow_sentence(
    flow: FlowView,
    names: Sequence[str],
    number: Callable[[Fraction], str],
    ties: str,
) -> str:
    """Names are those of the nodes of H, then s and t."""
    state = flow.state
    kind, node, target, amount, old, new, lifted = flow.operation
    top = state.label[state.source]
    match kind:
        case Kind.START:
            return (
                f"Nothing flows yet. Each node has a label, its height: s has {top}, the number of "
                "nodes, and all others 0. Flow will only ever go downhill."
            )
        case Kind.SATURATE if target == U:
            return (
                f"s sends {number(amount)} to u. That is more than u can ever pass on, so it will do "
                "for ∞. What a node has taken in and not passed on is its excess."
            )
        case Kind.SATURATE:
            return (
                f"s fills its arc to {names[target]}, which now has an excess of {number(amount)}."
            )
        case Kind.PUSH:
            left, spare = state.excess[node], state.residual[node][target] + amount
            back = " It cannot reach t, so it goes back." if target == state.source else ""
            inner = max(node, target) < min(state.source, state.sink)
            undoes = inner and spare > state.residual[target][node] - amount
            undone = ", with the flow that is taken back" if undoes else ""
            kept = f" and keeps {number(left)}" if left else ", all that it has"
            return (
                f"{names[node]} has an excess of {number(left + amount)}, and the arc down to "
                f"{names[target]} can take {number(spare)}{undone}. "
                f"It pushes {number(amount)}{kept}.{back}"
            )
        case Kind.RELABEL:
            lowest = min(
                state.exits(node), key=lambda head: (state.label[head], head < state.source)
            )
            return (
                f"{names[node]} has an excess of {number(state.excess[node])}, but no arc with capacity "
                f"to spare leads down from label {old}. It rises to {new}, one above {names[lowest]}, "
                "the lowest node that it can push to."
            )
        case Kind.GAP:
            who = (
                ", ".join(names[each] for each in lifted)
                if len(lifted) < 7
                else f"{len(lifted)} nodes"
            )
            return (
                f"No node has label {old} any more, and a path to t would have to pass it. So {who} "
                f"cannot reach t. Lifted to {new}, above s, their excess can flow back."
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
