"""What the pointer is on: its numbers, and enough for the other views to light it."""

from dataclasses import dataclass

from pottsviz.model.graph import bond_weight, site_name
from pottsviz.scene.frame import Frame
from pottsviz.scene.sentences import plural

IN_FULL = 40  # characters for a number, where there is room to be exact


@dataclass(frozen=True)
class Focus:
    """One site stands for its cluster; two stand for one bond, or for all between their clusters."""

    lines: tuple[str, ...]
    sites: tuple[int, ...] = ()
    bond: int | None = None
    node: int | None = None
    bond_set: tuple[int, ...] | None = None  # a diagram


def site_focus(frame: Frame, site: int) -> Focus:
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
    return Focus((title, standing), (site,))


def bond_focus(frame: Frame, bond: int) -> Focus:
    graph = frame.graph
    tail, head = (int(site) for site in graph.bonds[bond])
    weight = bond_weight(graph, bond)
    if frame.diagram:
        standing = "in A" if frame.diagram.chosen >> bond & 1 else "not in A"
    elif not frame.sizes[frame.roots[[tail, head]]].all():
        standing = "still to come"
    elif weight <= 0:
        standing = "never in A: its weight is not positive"
    else:
        standing = (
            "inside a cluster" if frame.roots[tail] == frame.roots[head] else "between clusters"
        )
    title = f"bond {site_name(graph, tail)} – {site_name(graph, head)}"
    return Focus(
        (title, f"w {frame.equals(weight, IN_FULL)}", f"{standing}; click to change"),
        (tail, head),
        bond,
    )


def node_focus(frame: Frame, node: int) -> Focus:
    assert frame.step and frame.nodes
    anchor, size = int(frame.nodes.anchors[node]), int(frame.nodes.sizes[node])
    holds = f"site {site_name(frame.graph, anchor)}" if size == 1 else plural(size, "site")
    p = frame.step.network.p(node)
    lines = (
        f"node {frame.nodes.names[node]}: {holds}",
        f"its edges{'' if frame.step.whole else ' in this part'} weigh {frame.number(2 * p, IN_FULL)}",
        f"p {frame.equals(p, IN_FULL)}, half of that",
    )
    return Focus(lines, (anchor,), node=node)


def edge_focus(frame: Frame, edge: int) -> Focus:
    assert frame.step and frame.nodes
    tail, head = frame.step.shrunk.edges[edge]
    weight = frame.step.shrunk.weight(edge)
    lines = (
        f"edge {frame.nodes.names[tail]} – {frame.nodes.names[head]}",
        f"summed weight w {frame.equals(weight, IN_FULL)}",
        f"capacity each way w/2 {frame.equals(weight / 2, IN_FULL)}",
    )
    return Focus(lines, (int(frame.nodes.anchors[tail]), int(frame.nodes.anchors[head])))
