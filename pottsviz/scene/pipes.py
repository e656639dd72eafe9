"""A small network through which the student sends flow by hand, and which they then cut."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

SOURCE, SINK = "s", "t"
Ends = tuple[str, str]


@dataclass(frozen=True)
class Pipes:
    places: Mapping[str, tuple[float, float]]
    capacities: Mapping[Ends, int]  # no two of them join the same nodes
    flows: Mapping[Ends, int] = field(default_factory=dict)
    route: tuple[str, ...] = (SOURCE,)  # as far as it has been clicked
    side: frozenset[str] | None = None  # of s, if clicks move nodes across a cut
    one_way: bool = False  # whether flow may not be taken back
    remark: str = ""  # on the last click

    def room(self, tail: str, head: str) -> int:
        """How much more can go from tail to head, by using a pipe or by taking flow back."""
        if (tail, head) in self.capacities:
            return self.capacities[tail, head] - self.flows.get((tail, head), 0)
        return 0 if self.one_way else self.flows.get((head, tail), 0)

    @property
    def arrived(self) -> int:
        """The net flow into t."""
        inward = sum(flow for (_, head), flow in self.flows.items() if head == SINK)
        outward = sum(flow for (tail, _), flow in self.flows.items() if tail == SINK)
        return inward - outward

    @property
    def stuck(self) -> bool:
        """Whether every route that follows the arrows has a full pipe."""
        return not replace(self, one_way=True).has_route

    @property
    def has_route(self) -> bool:
        reached = {SOURCE}
        for _ in self.places:
            reached |= {head for head in self.places for tail in reached if self.room(tail, head)}
        return SINK in reached

    @property
    def crossing(self) -> list[Ends]:
        side = self.side or frozenset()
        return [(tail, head) for tail, head in self.capacities if tail in side and head not in side]

    @property
    def cut(self) -> int:
        return sum(self.capacities[ends] for ends in self.crossing)

    @property
    def next_nodes(self) -> list[str]:
        return [
            node
            for node in self.places
            if node not in self.route and self.room(self.route[-1], node)
        ]

    def clicked(self, node: str) -> "Pipes":
        if self.side is not None:
            if node in (SOURCE, SINK):
                return replace(self, remark="s and t always stay on their own sides.")
            return replace(self, side=self.side ^ {node}, remark="")
        last = self.route[-1]
        if node in self.route:  # the route goes back to it, or drops it if it is the last
            place = self.route.index(node)
            length = place if node == last else place + 1
            return replace(self, route=self.route[: max(length, 1)], remark="")
        if node not in self.next_nodes:
            return replace(self, remark=self._why_not(last, node))
        route = (*self.route, node)
        return self._sent(route) if node == SINK else replace(self, route=route, remark="")

    def _why_not(self, tail: str, head: str) -> str:
        if (tail, head) in self.capacities:
            return f"The pipe from {tail} to {head} is full."
        if (head, tail) in self.capacities:
            if self.one_way:
                return f"That pipe runs from {head} to {tail}."
            return f"That pipe runs from {head} to {tail}, and is empty."
        return f"No pipe joins {tail} to {head}."

    def _sent(self, route: tuple[str, ...]) -> "Pipes":
        """Return the network after as much as fits has gone along a route from s to t."""
        amount, flows = min(self.room(*ends) for ends in pairwise(route)), dict(self.flows)
        remark = f"{amount} went along {' → '.join(route)}."
        for tail, head in pairwise(route):
            if (tail, head) in self.capacities:
                flows[tail, head] = flows.get((tail, head), 0) + amount
            else:
                flows[head, tail] -= amount
                remark += f" That took {amount} back out of the pipe from {head} to {tail}."
        return replace(self, flows=flows, route=(SOURCE,), remark=remark)

    @property
    def advice(self) -> str:
        if self.side is not None:
            return "Click a node to move it to the other side."
        if len(self.route) == 1:
            return (
                "Click a ringed node to start a route."
                if self.has_route
                else "No route reaches t any more."
            )
        route = " → ".join(self.route)
        if self.next_nodes:
            return f"{route}: click a ringed node to go on, or s to start again."
        return f"{route} is a dead end. Click s to start again."
