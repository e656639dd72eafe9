"""Push–relabel as in the textbook, on N(H, w) from zero flow, one operation at a time.

This is what the window shows inside a cut. The engine does the same to shares that it keeps from
step to step, and finds the same W.
"""

from collections import deque
from collections.abc import Iterator
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.solver.network import Network, U
from pottsviz.types import Flags


class Kind(Enum):
    """The kinds of operation of push–relabel."""

    START = auto()
    SATURATE = auto()  # a push that fills an arc out of s
    PUSH = auto()
    RELABEL = auto()
    GAP = auto()
    RESIDUAL = auto()  # this and CUT change nothing: they read the result off
    CUT = auto()


class Operation(NamedTuple):
    """One operation of push–relabel, with what it has changed."""

    kind: Kind
    node: int = -1
    target: int = -1  # of a push
    amount: Fraction = Fraction(0)
    old_label: int = 0  # of a relabel; for a gap, the label that no node has any more
    new_label: int = 0
    lifted: tuple[int, ...] = ()  # by a gap


class Preflow:
    """A flow that may leave excess in the nodes, and the labels that steer it."""

    def __init__(self, network: Network) -> None:
        self.source, self.sink = network.source, network.sink
        count = network.sink + 1
        self.capacity: list[dict[int, Fraction]] = [{} for _ in range(count)]
        arcs = network.arcs()
        # The infinite arc need only carry more than u can ever pass on.
        self.infinity = 1 + sum(
            (arc.capacity for arc in arcs if arc.tail == U and arc.capacity), Fraction(0)
        )
        for tail, head, capacity in arcs:
            self.capacity[tail][head] = self.capacity[tail].get(head, 0) + (
                capacity or self.infinity
            )
            self.capacity[head].setdefault(tail, Fraction(0))
        self.residual = [dict(row) for row in self.capacity]
        self.excess = [Fraction(0)] * count
        self.label = [0] * count
        self.label[self.source] = count

    def flow(self, tail: int, head: int) -> Fraction:
        """The net flow, which is negative if it goes from head to tail."""
        return self.capacity[tail][head] - self.residual[tail][head]

    def exits(self, node: int) -> list[int]:
        """The nodes that an arc with capacity to spare leads to."""
        return [head for head, spare in self.residual[node].items() if spare > 0]

    def apply(self, operation: Operation) -> Operation:
        kind, node, target, amount, _, new_label, lifted = operation
        if kind in (Kind.SATURATE, Kind.PUSH):
            self.residual[node][target] -= amount
            self.residual[target][node] += amount
            self.excess[node] -= amount
            self.excess[target] += amount
        elif kind in (Kind.RELABEL, Kind.GAP):
            for raised in lifted or [node]:
                self.label[raised] = new_label
        return operation

    def source_side(self, ties: str) -> Flags:
        """Read W off a maximum flow: all that s reaches, or all that cannot reach t."""
        forward = ties == "finest"
        found = [self.source if forward else self.sink]
        reached = np.zeros(len(self.label), dtype=bool)
        reached[found] = True
        for node in found:
            for other in self.residual[node]:
                spare = self.residual[node][other] if forward else self.residual[other][node]
                if spare > 0 and not reached[other]:
                    reached[other] = True
                    found.append(other)
        return (reached if forward else ~reached)[: self.source]


def push_relabel(network: Network) -> Iterator[Operation]:
    """Yield the operations that lead to a maximum flow. Active nodes wait their turn in a queue."""
    state = Preflow(network)
    yield Operation(Kind.START)
    active = deque(state.exits(state.source))
    for node in active:
        yield state.apply(
            Operation(Kind.SATURATE, state.source, node, state.residual[state.source][node])
        )
    while active:
        yield from discharge(state, active.popleft(), active)
    yield Operation(Kind.RESIDUAL)
    yield Operation(Kind.CUT)


def discharge(state: Preflow, node: int, active: deque[int]) -> Iterator[Operation]:
    while state.excess[node] > 0:
        lowest = min(state.exits(node), key=lambda head: (state.label[head], head < state.source))
        if state.label[lowest] == state.label[node] - 1:
            if lowest < state.source and state.excess[lowest] == 0:
                active.append(lowest)
            yield push(state, node, lowest)
        else:
            yield from relabel(state, node, state.label[lowest] + 1)


def push(state: Preflow, node: int, target: int) -> Operation:
    amount = min(state.excess[node], state.residual[node][target])
    return state.apply(Operation(Kind.PUSH, node, target, amount))


def relabel(state: Preflow, node: int, label: int) -> Iterator[Operation]:
    old, top = state.label[node], state.label[state.source]
    yield state.apply(Operation(Kind.RELABEL, node, old_label=old, new_label=label))
    # A path to t comes down one label at a time, so none leads past a label that no node has.
    cut_off = tuple(other for other, height in enumerate(state.label) if old < height < top)
    if cut_off and old not in state.label:
        yield state.apply(
            Operation(Kind.GAP, node, old_label=old, new_label=top + 1, lifted=cut_off)
        )
