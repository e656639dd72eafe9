"""The shrunk graph H: its clusters before they contract, its summed weights, and W as it closes."""

from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.figure import Figure, Line, Node
from pottsviz.drawing.core.figure_painter import draw_figure
from pottsviz.drawing.core.label_placer import ALONG, LabelPlacer
from pottsviz.drawing.core.legend import draw_note, draw_title
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.drawing.steps.node_figure import (
    NO_STEP,
    NodeFigure,
    extent_remark,
    lit_marks,
)
from pottsviz.model.graph import bond_weight
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.hover import edge_hover, site_hover
from pottsviz.scene.steps.drawn_arcs import REST, first_nodes, grouped_arcs
from pottsviz.scene.steps.page import guess_of, is_guessing
from pottsviz.solver.network import U
from pottsviz.types import Points

_TITLE = "Shrunk graph H"


def draw_shrunk(canvas: Canvas, frame: Frame, look: Look) -> None:
    if frame.step is None:
        draw_note(canvas, draw_title(canvas, _TITLE, ""), NO_STEP)
        return
    remark = extent_remark(frame)
    if frame.stage == Stage.CHOOSE:
        remark = "its clusters, before they shrink"
    elif is_guessing(frame):
        remark += "; click to predict W"
    elif frame.stage >= Stage.MERGE and frame.step.merging.sum() > 1:
        remark = "W is one node now"
        if frame.stage == Stage.DONE:
            remark = f"last step, {remark}"
    area = draw_title(canvas, _TITLE, remark)
    draw_figure(canvas, frame, look, area, _compose, lit_marks(look.hover, frame.roots))


def _compose(canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> Figure:
    figure = NodeFigure(canvas, frame, area)
    places, placer = figure.place_as_sites(look, area, ems_each=36, margin=1.5)
    if frame.stage == Stage.CHOOSE:
        _add_sites(figure)
    else:
        _add_graph(figure, places, placer)
    return figure.marks


def _width(figure: NodeFigure, weight: Fraction) -> float:
    return 1 + 0.26 * figure.unit * float(min(weight, Fraction(1)))


def _add_sites(figure: NodeFigure) -> None:
    """Draw the sites and bonds near u, each with the node or edge of H that it shrinks into."""
    frame, nodes, before, theme = figure.frame, figure.nodes, figure.step.before, figure.theme
    near, margin = nodes.site_places, 1.3 * figure.unit
    room = figure.area.adjusted(margin, margin, -margin, -margin)
    project = fitted(np.array([near.min(axis=0), near.max(axis=0)]), room, 5 * figure.unit, 1.6)
    place_of = dict(zip(nodes.sites.tolist(), (project(near) @ [1, 1j]).tolist(), strict=True))
    radius = min(figure.radius, 0.42 * float(project.scale.min()))
    for bond in frame.geometry.bonds_of(nodes.sites).tolist():
        tail, head = frame.graph.bonds[bond].tolist()
        if tail not in place_of or head not in place_of or frame.graph.weights[bond] <= 0:
            continue
        move = place_of[head] - place_of[tail]
        if frame.geometry.recipe and abs(move) > 1.5 * project.scale.max():
            continue  # it wraps round the lattice
        ends = sorted(before[[tail, head]].tolist())
        inside = ends[0] == ends[1]
        figure.marks["bond", bond] = Line(
            points=place_of[tail] + ALONG * move,
            colour=theme.sites[frame.colours[tail]] if inside else theme.bond,
            size=_width(figure, bond_weight(frame.graph, bond)),
            homes=(("node", ends[0]) if inside else ("edge", *ends),),
        )
    anchors = nodes.anchors[: nodes.drawn].tolist()
    for site, place in place_of.items():
        if site in anchors:
            figure.add_node(anchors.index(site), place, size=radius)
        else:
            figure.marks["site", site] = Node(
                points=np.array([place]),
                colour=theme.sites[frame.colours[site]],
                size=0.7 * radius,
                homes=(("node", int(before[site])),),
                hover=partial(site_hover, site=site),
            )


def _add_graph(figure: NodeFigure, places: Points, placer: LabelPlacer) -> None:
    """Draw H with its weights: W is outlined when it is collected, and one node once merged."""
    frame, step, theme, drawn = figure.frame, figure.step, figure.theme, figure.nodes.drawn
    group_of = first_nodes(step.network, drawn)
    merged_roots = step.after[figure.roots].tolist()
    root_of_w = merged_roots[U]
    # The node that W merges into: the one whose root it keeps, if that is drawn.
    survivor = figure.roots.index(root_of_w) if root_of_w in figure.roots else U
    if frame.stage >= Stage.MERGE:
        group_of[step.merging] = survivor
        figure.roots = merged_roots
    in_w = step.merging[:drawn] & (frame.stage == Stage.COLLECT)
    for node in np.unique(group_of[group_of >= 0]).tolist():
        homes = (("node", root_of_w),) if in_w[node] else ()
        figure.add_node(node, places[node], homes=homes)
    if frame.stage >= Stage.MERGE:
        key = figure.key("node", survivor)
        hover = partial(site_hover, site=int(figure.nodes.anchors[survivor]))
        figure.marks[key] = figure.marks[key].but(hover=hover)

    arcs = grouped_arcs(step.network, group_of)
    edges = {(tail, head): 2 * half for (tail, head), half in arcs.items() if 0 <= tail < head}
    for tail, head in sorted(edges, key=lambda ends: abs(places[ends[0]] - places[ends[1]])):
        first, second = sorted((tail, head), key=figure.roots.__getitem__)
        low, high = sorted((merged_roots[tail], merged_roots[head]))
        home = ("node", low) if low == high else ("edge", low, high)
        figure.marks[figure.key("edge", tail, head)] = Line(
            points=placer.route(places[first], places[second]),
            colour=theme.ink if in_w[tail] and in_w[head] else theme.bond,
            size=_width(figure, edges[tail, head]),
            homes=(home,) if frame.stage == Stage.COLLECT else (),
            hover=partial(edge_hover, tail=tail, head=head, weight=edges[tail, head]),
        )
    edges_in_w = [(tail, head) for tail, head in edges if in_w[tail] and in_w[head]]
    other_edges = [ends for ends in edges if ends not in edges_in_w]
    for ends in edges_in_w + other_edges:  # the weights in W get the first choice of places
        inside = ends in edges_in_w
        line = figure.marks[figure.key("edge", *ends)]
        backing = theme.marker if inside else theme.paper
        label = figure.label(frame.number(edges[ends]), theme.ink, 0.92, inside, backing=backing)
        figure.put_on(figure.key("label", *ends), label, placer, line.points)
    for (tail, head), half in arcs.items():
        if tail >= 0 and head == REST:
            figure.add_rest_stub(placer, tail, places[tail], frame.number(2 * half), 2 * half)

    members, guessed = in_w, False
    guess = guess_of(frame)
    if guess is not None and frame.stage < Stage.COLLECT:
        members, guessed = guess[:drawn], True
    among = [figure.key("edge", *ends) for ends in edges if members[list(ends)].all()]
    figure.add_outline(np.flatnonzero(members).tolist(), among, guessed)
