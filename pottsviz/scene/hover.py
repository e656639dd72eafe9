"""What the pointer is on: the text that describes it, and what the other views highlight."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from pottsviz.model.graph import bond_weight, site_name
from pottsviz.model.number_text import Unit
from pottsviz.scene.core.frame import IN_FULL, Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.steps.drawn_arcs import (
    OTHER_NODE_NAMES,
    REST,
    REST_OF_W,
    SINK,
    SOURCE,
    Capacities,
)
from pottsviz.scene.steps.flow_page import flow_of
from pottsviz.solver.network import Arc
from pottsviz.types import Flags

_LISTED = 8


@dataclass(frozen=True)
class Hover:
    """The text for what the pointer is on, and the sites, bond or marks to highlight with it.

    One site stands for its cluster. Two stand for one bond, or for all bonds between their
    clusters.
    """

    lines: tuple[str, ...]
    sites: tuple[int, ...] = ()
    bond: int | None = None
    marks: tuple[Hashable, ...] = ()  # the marks of a figure that are highlighted with it
    bond_set: tuple[int, ...] | None = None  # the bonds of the diagram that the pointer is on


def site_hover(frame: Frame, site: int) -> Hover:
    title = f"site {site_name(frame.graph, site)}"
    if frame.geometry.recipe:
        shape, cell = frame.geometry.recipe.shape, []
        rest = site
        for length in reversed(shape):
            rest, index = divmod(rest, length)
            cell.append(str(index))
        title += f" at ({', '.join(cell)})"
    size = int(frame.sizes[frame.roots[site]])
    standing = {0: "still to come: click to add it next", 1: "alone"}.get(
        size, f"in a cluster of {size:,} sites"
    )
    return Hover((title, standing), (site,))


def bond_hover(frame: Frame, bond: int) -> Hover:
    graph = frame.graph
    tail, head = (int(site) for site in graph.bonds[bond])
    weight = bond_weight(graph, bond)
    if frame.bond_set is not None:
        standing = "in A" if frame.bond_set[bond] else "not in A"
    elif not frame.sizes[frame.roots[[tail, head]]].all():
        standing = "still to come"
    elif weight <= 0:
        standing = "never in A: its weight is not positive"
    else:
        standing = (
            "inside a cluster" if frame.roots[tail] == frame.roots[head] else "between clusters"
        )
    title = f"bond {site_name(graph, tail)} – {site_name(graph, head)}"
    return Hover(
        (title, f"w {frame.equals(weight, IN_FULL)}", f"{standing}; click to change"),
        (tail, head),
        bond,
    )


def exactly(frame: Frame, value: Fraction) -> str:
    """Write a number as the network's pictures do, unless they round it."""
    text = frame.network_unit.text(value)
    return frame.number(value, IN_FULL) if text.startswith("≈") else text


def equals_exactly(frame: Frame, value: Fraction, unit: Unit | None = None) -> str:
    """Write a number as its picture does, by default the network, and then in full if that rounds."""
    text = (unit or frame.network_unit).equals(value)
    return f"{text} ({frame.number(value, IN_FULL)})" if text.startswith("≈") else text


def node_name(frame: Frame, node: int) -> str:
    assert frame.nodes
    return OTHER_NODE_NAMES.get(node) or frame.nodes.names[node]


def node_hover(frame: Frame, node: int) -> Hover:
    assert frame.step and frame.nodes
    if node < 0:
        return Hover(_about_other_node(frame, node))
    anchor, size = int(frame.nodes.anchors[node]), int(frame.nodes.sizes[node])
    holds = f"site {site_name(frame.graph, anchor)}" if size == 1 else plural(size, "site")
    p = frame.network.p(node)
    lines = [
        f"its edges weigh {exactly(frame, 2 * p)}",
        f"p {equals_exactly(frame, p)}, half of that",
    ]
    if flow := flow_of(frame):
        state = flow.state
        lines = [
            f"label {state.label[node]}",
            f"excess {equals_exactly(frame, state.excess[node])}",
        ]
    return Hover((f"node {node_name(frame, node)}: {holds}", *lines), (anchor,))


def _about_other_node(frame: Frame, node: int) -> tuple[str, str]:
    return {
        SOURCE: (
            "the source s",
            f"K {equals_exactly(frame, frame.network.offset)}, its finite arcs in all",
        ),
        SINK: ("the sink t", "takes 1 − p(v) from each v with p(v) < 1"),
        REST: ("rest", "the nodes that are not drawn, with their arcs added up"),
        REST_OF_W: ("rest of W", "its nodes that are not drawn, with their arcs added up"),
    }[node]


def _anchors(frame: Frame, *nodes: int) -> tuple[int, ...]:
    assert frame.nodes
    return tuple(int(frame.nodes.anchors[node]) for node in nodes if node >= 0)


def edge_hover(frame: Frame, tail: int, head: int, weight: Fraction) -> Hover:
    lines = (
        f"edge {node_name(frame, tail)} – {node_name(frame, head)}",
        f"summed weight w {equals_exactly(frame, weight, frame.unit)}",
    )
    return Hover(lines, _anchors(frame, tail, head))


def arc_hover(frame: Frame, arc: Arc) -> Hover:
    tail, head, capacity = arc
    title = f"arc {node_name(frame, tail)} → {node_name(frame, head)}"
    if capacity is None:
        return Hover((title, "infinite, so that u is always in W"), _anchors(frame, head))
    p = f"p({node_name(frame, max(tail, head))})" if max(tail, head) >= 0 else "p"
    if tail == SOURCE:
        rule = f"{p} − 1"
    elif head == SINK:
        rule = f"1 − {p}"
    else:
        rule = "w/2"
    if min(tail, head) <= REST:
        rule = f"Σ ({rule})"
    return Hover(
        (title, f"capacity {rule} {equals_exactly(frame, capacity)}"), _anchors(frame, tail, head)
    )


def term_hover(frame: Frame, arcs: Sequence[Arc], folded: Capacities) -> Hover:
    """Describe a term of the cut, which is several arcs where the line has no room for each.

    The arcs come without what has been folded into the cut's fixed part.
    """
    if len(arcs) == 1:
        tail, head, more = arcs[0]
        if more is None or not (share := folded.get((tail, head))):
            return arc_hover(frame, arcs[0])
        whole = arc_hover(frame, Arc(tail, head, share + more))
        fixed, other = (exactly(frame, amount) for amount in (share, more))
        split = f"that is {fixed} within the fixed term, and {other} more"
        return replace(whole, lines=(*whole.lines, split))
    parts = [
        f"{node_name(frame, tail)} → {node_name(frame, head)}: {exactly(frame, capacity or Fraction(0))}"
        for tail, head, capacity in arcs
    ]
    if len(parts) > _LISTED:
        parts = [*parts[:_LISTED], "…"]
    return Hover((f"{len(arcs)} arcs together", *parts))


def fixed_hover(frame: Frame, fixed: Fraction) -> Hover:
    return Hover(
        (
            f"fixed {equals_exactly(frame, fixed)}",
            "every W near u cuts this much, so it decides nothing:",
            "the arcs from s to far nodes, and what large clusters pass on to them",
        )
    )


def identity_hover(frame: Frame, side: Flags) -> Hover:
    shrunk = frame.network.shrunk
    price = f"{side.sum()} − 1 − {exactly(frame, shrunk.weight_inside(side))}"
    offset = equals_exactly(frame, frame.network.offset)
    cut = equals_exactly(frame, frame.network.cut_capacity(side))
    return Hover(
        (
            f"b(W) = |W| − 1 − w(W) = {price}",
            f"K {offset} is all the finite capacity out of s, cut or not",
            f"the cut {cut}",
        )
    )


def offset_hover(frame: Frame) -> Hover:
    return Hover(
        (
            f"K {equals_exactly(frame, frame.network.offset)}, all finite pipes from s",
            "one that ends outside W is cut, but is not on the bill",
            "one that ends in W lowers the bill, but not the cut",
            "so either way the cut is that much above the bill",
        )
    )
