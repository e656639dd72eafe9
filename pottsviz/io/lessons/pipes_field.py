"""The network of pipes that a page of a lesson can hold."""

from dataclasses import replace
from fractions import Fraction

from pottsviz.io.core.fields import at_most, expect, real, table
from pottsviz.model.weights import exact, one_of
from pottsviz.scene.lessons.pipes import SINK_NAME, SOURCE_NAME, UNLIMITED, Ends, Pipes

_MOST_NODES, _MOST_PIPES, _MOST_ROUTES = 24, 100, 100
_LONGEST_NAME, _LONGEST_LIST = 40, 1000  # characters
_BOTH_WAYS = "<>"


def pipes_of(description: object) -> Pipes:
    given = table(description, "the pipes", ("nodes", "capacities", "sent", "side", "one_way"))
    places = {}
    nodes = expect(given.get("nodes", {}), dict, "the nodes")
    written = expect(given.get("capacities", {}), dict, "the capacities")
    routes = expect(given.get("sent", []), list, "the routes that were sent")
    at_most(len(nodes), _MOST_NODES, "nodes in a network of pipes")
    at_most(len(written), _MOST_PIPES, "pipes in a network")
    at_most(len(routes), _MOST_ROUTES, "routes that were sent")
    for name, place in nodes.items():
        at_most(len(name), _LONGEST_NAME, "characters in the name of a node")
        if len(expect(place, list, f"the place of {name}")) != 2:
            raise ValueError(f"the place of {name} must be a pair [x, y]")
        x, y = (real(along, f"the place of {name}", -1000, 1000) for along in place)
        places[name] = x, y
    if not {SOURCE_NAME, SINK_NAME} <= places.keys():
        raise ValueError("the pipes need nodes named s and t")

    def nodes_in(text: object) -> list[str]:
        names = expect(text, str, "a list of nodes")
        at_most(len(names), _LONGEST_LIST, "characters in a list of nodes")
        return [one_of(name, "a node", tuple(places)) for name in names.split()]

    capacities: dict[Ends, Fraction] = {}
    for text, capacity in written.items():
        both_ways = _BOTH_WAYS in text.split() and _BOTH_WAYS not in places
        ends = nodes_in(text.replace(_BOTH_WAYS, " ") if both_ways else text)
        if len(ends) != 2 or ends[0] == ends[1] or (ends[1], ends[0]) in capacities:
            raise ValueError(f"the pipe {text!r} must join two nodes that no other pipe joins")
        tail, head = ends
        may_be_unlimited = tail == SOURCE_NAME and head != SINK_NAME and not both_ways
        capacities[tail, head] = _capacity(capacity, text, may_be_unlimited)
        if both_ways:
            capacities[head, tail] = capacities[tail, head]
    pipes = Pipes(places, capacities, one_way=expect(given.get("one_way", False), bool, "one_way"))
    for text in routes:
        before = pipes.arrived
        for node in nodes_in(text):
            pipes = pipes.clicked(node)
        if pipes.arrived == before:
            raise ValueError(f"nothing can be sent along {text!r}")
    side = (
        frozenset({SOURCE_NAME, *nodes_in(given["side"])} - {SINK_NAME})
        if "side" in given
        else None
    )
    return replace(pipes, side=side, remark="")


def _capacity(value: object, pipe: str, may_be_unlimited: bool) -> Fraction:
    if value == "inf" and may_be_unlimited:
        return UNLIMITED
    capacity = exact(value, f"the capacity of {pipe!r}")
    if not 0 < capacity <= 999 or 1000 % capacity.denominator:
        raise ValueError(
            f"the capacity of {pipe!r} must be from 0.001 to 999, with three decimals at most"
        )
    return capacity
