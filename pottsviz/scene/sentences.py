"""The pseudocode, and what each stage means in this step's numbers."""

import numpy as np

from pottsviz.model.graph import site_name
from pottsviz.scene.diagram import TOO_LARGE, DiagramView, q_text, share_text
from pottsviz.scene.flow import FLOW_LINES, FLOW_PSEUDOCODE, flow_sentence
from pottsviz.scene.frame import Frame
from pottsviz.scene.nodes import MANY_NODES, Nodes
from pottsviz.scene.timeline import Stage
from pottsviz.solver.network import U
from pottsviz.solver.step import StepArrays
from pottsviz.types import Flags

PSEUDOCODE = (
    ("Choose", "a new site u"),
    ("Shrink", "each cluster to one node of H"),
    ("Build", "the network N(H, w)"),
    ("Cut", "it between s and t, at the least cost"),
    ("Collect", "W, the nodes on the side of s"),
    ("Merge", "W into one cluster"),
)
NO_FLOW = f"This cut has more than {MANY_NODES} nodes, too many to follow. Try another step."
_LISTED = 7


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def set_text(members: Flags, nodes: Nodes) -> str:
    """Write a set of nodes out in full if it is short."""
    chosen = np.flatnonzero(members).tolist()
    names = sorted(nodes.names[node] for node in chosen if node != U and node < nodes.drawn)
    if len(chosen) > _LISTED or len(names) < len(chosen) - 1:
        return f"u and {plural(len(chosen) - 1, 'cluster')}"
    return "{" + ", ".join(["u", *names]) + "}"


def listing(frame: Frame) -> tuple[list[tuple[str, str]], int | None]:
    """Return the lines above the sentence, each in two parts, and which of them is lit."""
    if view := frame.diagram:
        bonds = plural(view.chosen.bit_count(), "bond")
        return [
            (f"c(A) = {view.components}", "its clusters, lone sites included"),
            (f"w(A) {frame.equals(view.value - view.components)}", f"the weight of its {bonds}"),
            (f"f(A) {frame.equals(view.value)}", "their sum"),
            (f"f* {frame.equals(view.diagrams.best)}", "the most that any A has"),
        ], 2
    code, current = (
        (FLOW_PSEUDOCODE, FLOW_LINES.get(frame.flow.operation.kind))
        if frame.flow
        else (PSEUDOCODE, frame.stage)
    )
    return [(f"{number}  {verb}", rest) for number, (verb, rest) in enumerate(code, 1)], current


def sentence(frame: Frame) -> str:
    step, nodes = frame.step, frame.nodes
    if frame.options.page == "diagrams":
        return _about_a(frame, frame.diagram) if frame.diagram else TOO_LARGE
    if step and nodes and frame.flow:
        return flow_sentence(frame.flow, [*nodes.names, "s", "t"], frame.number, frame.problem.ties)
    if step is None or nodes is None or frame.stage == Stage.DONE:
        return _result(frame)
    if frame.guess is not None and frame.stage in (Stage.SHRINK, Stage.BUILD, Stage.CUT):
        return (_prediction if frame.guessing else _verdict)(frame, step, nodes, frame.guess)
    return (_choose, _shrink, _build, _cut, _collect, _merge)[frame.stage](frame, step, nodes)


def _result(frame: Frame) -> str:
    text = (
        f"Every site is in. The {frame.problem.ties} optimum has {plural(frame.clusters, 'cluster')}, "
        f"the largest with {plural(frame.largest, 'site')}, and f* = c + w = {frame.clusters:,} + "
        f"{frame.number(frame.value - frame.clusters, 12)} {frame.equals(frame.value, 12)}"
    )
    if "/" in frame.number(frame.value, 12):
        text += f", or about {float(frame.value):,.2f}"
    text += "."
    if frame.same_without_picks:
        text += " Solved again without your choices of site, it has exactly the same clusters."
    return text


def _about_a(frame: Frame, view: DiagramView) -> str:
    standing = f"A is {frame.number(view.gap)} short of f*" if view.gap else "A is optimal"
    share = share_text(view.diagrams.share(view.chosen, view.q))
    hint = "Click a bond to put it in A or to take it out."
    return f"{standing}. At q = {q_text(view.q)} its term is {share} of Z. {hint}"


def _prediction(frame: Frame, step: StepArrays, nodes: Nodes, guess: Flags) -> str:
    inside, b = step.shrunk.weight_inside(guess), step.shrunk.b(guess)
    return (
        f"Predict W: click nodes to make b(W) = |W| − 1 − w(W) as low as you can. "
        f"Your W = {set_text(guess, nodes)} has "
        f"b(W) = {guess.sum()} − 1 − {frame.number(inside)} {frame.equals(b)}. Press → to see the cut."
    )


def _verdict(frame: Frame, step: StepArrays, nodes: Nodes, guess: Flags) -> str:
    b, least = step.shrunk.b(guess), step.shrunk.b(step.merging)
    yours, found = set_text(guess, nodes), set_text(step.merging, nodes)
    if b > least:
        return (
            f"Not the minimum: your W = {yours} has b {frame.equals(b)}, which is {frame.number(b - least)} "
            f"too much. The cut finds {found}, with b {frame.equals(least)}."
        )
    tie = f" It ties with {found}, which the {frame.problem.ties} rule takes."
    right = f"Right: your W = {yours} has the least b there is, {frame.number(b)}."
    return right if np.array_equal(guess, step.merging) else right + tie


def _choose(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    graph = frame.graph
    bonds = frame.geometry.bonds_of(np.array([step.site]))
    ends = graph.bonds[bonds]
    back = bonds[step.present[ends].all(axis=1) & (ends[:, 0] != ends[:, 1])]
    link = f"It has {plural(len(back), 'bond')} to" if len(back) else "It has no bond to"
    return (
        f"The new site u is site {site_name(graph, step.site)}{', counted from 0' * (not graph.names)}. "
        f"{link} earlier sites. "
        f"For now it is a cluster of its own, and f {frame.equals(frame.value, 12)}."
    )


def _shrink(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    if frame.sites_added == 1:
        return "There are no clusters yet, so H is the single node u."
    return (
        f"Clusters never split, so each can act as one node. The {frame.sites_added:,} sites "
        f"become the {plural(step.nodes_in_all, 'node')} of H, and the bonds between two "
        "clusters add up to one weight."
    )


def _build(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    arc = step.network.terminal_arc(U)
    rule = "u needs neither"
    if arc and arc.capacity:
        amount = frame.number(arc.capacity)
        rule = f"s gives u {amount}" if arc.head == U else f"u gives t {amount}"
    return (
        "Each edge splits into two arcs of half its weight, and p(v) adds up those that leave v. "
        "An arc from s brings what p has over 1, and one to t takes what it lacks: "
        f"p(u) {frame.equals(step.network.p(U))}, so {rule}."
    )


def _cut(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    network = step.network
    return (
        "The arcs that leave s and a set W cost b(W) + K + 1, where b(W) = |W| − 1 − w(W) and "
        f"K {frame.equals(network.offset, 12)} is all finite capacity out of s. The minimum "
        f"cut is {frame.number(network.cut_capacity(step.merging), 12)}, so the least b(W) is "
        f"{frame.number(step.shrunk.b(step.merging))}."
    )


def _collect(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    size, number = int(step.merging.sum()), frame.number
    if size == 1:
        return f"W = {{u}}, with b(W) = 0. {_why_alone(frame, step, nodes)}"
    inside, b = step.shrunk.weight_inside(step.merging), step.shrunk.b(step.merging)
    verdict = "so W merges" if b < 0 else "a tie, which the coarsest rule settles by merging"
    return (
        f"W = {set_text(step.merging, nodes)}. Merging loses {plural(size - 1, 'cluster')} and gains "
        f"bonds of weight {number(inside)}: b(W) = {size:,} − 1 − {number(inside)} "
        f"{frame.equals(b)}, {verdict}."
    )


def _why_alone(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    shrunk = step.shrunk
    at_u = np.flatnonzero((shrunk.edges[:, 0] == U) & (shrunk.edges[:, 1] < nodes.drawn))
    if len(at_u) == 0:
        return "No positive bond joins u to an earlier site, so it stays alone."
    edge = at_u[np.argmax(shrunk.weights[at_u])]
    weight = shrunk.weight(edge)
    rule = (
        "No set gains more than it loses"
        if frame.problem.ties == "finest"
        else "Every larger set loses"
    )
    return (
        f"Joining {nodes.names[shrunk.edges[edge, 1]]} would lose 1 cluster and gain "
        f"{frame.number(weight)}, so b {frame.equals(1 - weight)}. {rule}, so u stays alone."
    )


def _merge(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    now = f"There {'is' if frame.clusters == 1 else 'are'} now {plural(frame.clusters, 'cluster')}"
    value = f"f {frame.equals(frame.value, 12)}"
    if step.merging.sum() == 1:
        return f"Nothing merges: u stays a cluster of its own. {now}, and {value}."
    sites = int(nodes.sizes[step.merging].sum())
    gain = -step.shrunk.b(step.merging)
    return (
        f"W becomes one cluster of {plural(sites, 'site')}, which raises f by −b(W) "
        f"{frame.equals(gain)}. {now}, and {value}."
    )
