"""The bill for a set W, in which each line concerns one node or one edge.

Each node claims half of each of its edges, which is p. If W takes all the claims of its nodes, it
has also taken halves of the edges that leave it, and must give those back:

    |W| − w(W) = Σ (1 − p(v)) over the nodes of W  +  Σ w/2 over the edges that leave W
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.steps.drawn_arcs import REST, REST_OF_W, grouped_arcs
from pottsviz.scene.steps.fixed_part import FixedPart, fixed_part
from pottsviz.types import Flags


class BillLine(NamedTuple):
    """One line of the bill: a node that joins W, or half of an edge that is given back."""

    text: str
    amount: Fraction
    joins: bool  # or else it gives back
    nodes: tuple[int, ...] = ()  # the one that joins, or the ends of an edge from W outwards
    reason: str = ""
    is_net: bool = False  # whether it sums several arcs, so that no single one charges it


def halves_of(frame: Frame, members: Flags) -> dict[tuple[int, int], Fraction]:
    """Return the half that each drawn node claims of its edge to another, or to a rest."""
    assert frame.nodes
    nodes = np.arange(len(members))
    group_of = np.where(nodes < frame.nodes.drawn, nodes, np.where(members, REST_OF_W, REST))
    arcs = grouped_arcs(frame.network, group_of)
    return {
        (tail, head): half
        for (tail, head), half in arcs.items()
        if tail >= 0 and (head >= 0 or head in (REST, REST_OF_W))
    }


def bill_of(
    frame: Frame, members: Flags, most_lines: int, fixed: FixedPart | None = None
) -> list[BillLine]:
    """Return lines that add up to b(W) + 1: first those that join, then those that give back.

    A caller that has the fixed part already may pass it.
    """
    assert frame.nodes
    halves, names, drawn = halves_of(frame, members), frame.nodes.names, frame.nodes.drawn
    large = (fixed or fixed_part(frame, members)).through
    joining, giving = [], []
    for node in np.flatnonzero(members[:drawn]).tolist():
        name, p, far = names[node], frame.network.p(node), halves.get((node, REST), Fraction(0))
        if node in large:  # it would claim a lot, only to give nearly all of it back
            reason = f"it claims {frame.network_unit.text(far)} more towards the rest, but gives that back"
            text = f"{name} joins: 1 − {frame.network_unit.text(p - far)} (rest cancels)"
            joining.append(BillLine(text, 1 - p + far, True, (node,), reason, is_net=True))
            continue
        reason = f"1 for the node, less the p({name}) that it claims"
        joining.append(
            BillLine(
                f"{name} joins: 1 − {frame.network_unit.text(p)}", 1 - p, True, (node,), reason
            )
        )
        if far:
            reason = f"{name} has claimed half of its edges to nodes that are not drawn"
            giving.append(
                BillLine(f"give back half of {name}–rest", far, False, (node, REST), reason)
            )
    for (tail, head), half in halves.items():
        if head >= 0 and members[tail] and not members[head]:
            reason = f"{names[tail]} has claimed it, but {names[head]} is not in W"
            text = f"give back half of {names[tail]}–{names[head]}"
            giving.append(BillLine(text, half, False, (tail, head), reason))
    hidden = []
    if count := int(members[drawn:].sum()):
        listed = sum(line.amount for line in joining + giving)
        amount = frame.network.shrunk.b(members) + 1 - listed
        reason = "they are not drawn: 1 each, less what they claim and keep"
        hidden.append(BillLine(f"{plural(count, 'far node')} of W", amount, True, (), reason))
    room = max(most_lines - len(hidden), 2)
    for_joining = max(room - len(giving), (room + 1) // 2)
    joining = _shortened(joining, for_joining, "{} more nodes join")
    return joining + hidden + _shortened(giving, room - len(joining), "give back {} more halves")


def _shortened(lines: list[BillLine], most: int, text_of_rest: str) -> list[BillLine]:
    """Return at most so many lines, by adding the last ones up to one."""
    if len(lines) <= most:
        return lines
    kept, rest = lines[: most - 1], lines[most - 1 :]
    amount = sum((line.amount for line in rest), Fraction(0))
    text = text_of_rest.format(len(rest))
    if not kept:
        text = text.replace(" more", "")
    return [*kept, BillLine(text, amount, rest[0].joins, (), "there is no room for a line each")]
