"""A small network through which the student sends flow by hand, and which they then cut."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from pottsviz.model.number_text import SHORT

SOURCE_NAME, SINK_NAME = "s", "t"
Ends = tuple[str, str]
UNLIMITED = Fraction(10**9)  # more than all other pipes of a network can carry


def pipe_amount_text(amount: Fraction) -> str:
    return "∞" if amount >= UNLIMITED else SHORT.text(amount)


@dataclass(frozen=True)
class Pipes:
    """A small flow network in a lesson, with the flow, route or cut that the student has made."""

    places: Mapping[str, tuple[float, float]]
    capacities: Mapping[Ends, Fraction]  # a pipe that runs both ways has two equal ones
    flows: Mapping[Ends, Fraction] = field(default_factory=dict)  # never both ways at once
    route: tuple[str, ...] = (SOURCE_NAME,)  # as far as it has been clicked
    side: frozenset[str] | None = None  # the nodes on the side of s, if clicks are making a cut
    one_way: bool = False  # whether flow may not be taken back
    remark: str = ""  # on the last click

    def flow(self, tail: str, head: str) -> Fraction:
        return self.flows.get((tail, head), Fraction(0))

    def room(self, tail: str, head: str) -> Fraction:
        """How much more can go from tail to head, by using a pipe or by taking flow back."""
        spare = self.capacities.get((tail, head), Fraction(0)) - self.flow(tail, head)
        return spare if self.one_way else spare + self.flow(head, tail)

    @property
    def arrived(self) -> Fraction:
        """The net flow into t."""
        net_flows = (
            self.flow(node, SINK_NAME) - self.flow(SINK_NAME, node) for node in self.places
        )
        return sum(net_flows, Fraction(0))

    @property
    def stuck(self) -> bool:
        """Whether every route that follows the arrows has a full pipe."""
        return not replace(self, one_way=True).has_route

    @cached_property
    def reached(self) -> frozenset[str]:
        """The nodes to which a route from s can still go."""
        reached, ahead = {SOURCE_NAME}, [SOURCE_NAME]
        while ahead:
            tail = ahead.pop()
            found = [head for head in self.places if head not in reached and self.room(tail, head)]
            reached.update(found)
            ahead += found
        return frozenset(reached)

    @property
    def has_route(self) -> bool:
        return SINK_NAME in self.reached

    @property
    def is_finished(self) -> bool:
        """Whether the flow is a maximum, and the student is not in the middle of another route."""
        sending = self.side is None and not self.one_way
        return sending and len(self.route) == 1 and not self.has_route

    @property
    def crossing(self) -> list[Ends]:
        """The pipes that leave the side of s."""
        side = self.side or frozenset()
        return self.leaving(side)

    def leaving(self, side: frozenset[str]) -> list[Ends]:
        return [(tail, head) for tail, head in self.capacities if tail in side and head not in side]

    @property
    def cut(self) -> Fraction:
        return sum((self.capacities[ends] for ends in self.crossing), Fraction(0))

    @property
    def next_nodes(self) -> list[str]:
        return [
            node
            for node in self.places
            if node not in self.route and self.room(self.route[-1], node)
        ]

    def clicked(self, node: str) -> "Pipes":
        """Return the network after a click on a node, which changes the route or the cut."""
        if self.side is not None:
            if node in (SOURCE_NAME, SINK_NAME):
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
        return self._sent(route) if node == SINK_NAME else replace(self, route=route, remark="")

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
        remark = f"{pipe_amount_text(amount)} went along {' → '.join(route)}."
        for tail, head in pairwise(route):
            taken_back = min(amount, self.flow(head, tail))
            if taken_back:
                flows[head, tail] -= taken_back
                returned = pipe_amount_text(taken_back)
                remark += f" That took {returned} back out of the pipe from {head} to {tail}."
            if amount > taken_back:
                flows[tail, head] = self.flow(tail, head) + amount - taken_back
        return replace(self, flows=flows, route=(SOURCE_NAME,), remark=remark)

    @property
    def advice(self) -> str:
        if self.side is not None:
            return "Click a node to move it to the other side."
        if self.is_finished:
            return "No route reaches t any more. Yellow is what s can still reach."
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
