"""The pseudocode, and what each stage means in this step's numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import site_name
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.nodes import Nodes
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.timeline import Stage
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
_LISTED = 7


class Pseudocode(NamedTuple):
    """The lines of pseudocode above the sentence, each as a bold part and a plain part."""

    lines: list[tuple[str, str]]
    lit: int | None  # the index of the line that is highlighted


def set_text(members: Flags, nodes: Nodes) -> str:
    """Write a set of nodes: by their names if it is short, else as a count."""
    chosen = np.flatnonzero(members).tolist()
    names = sorted(nodes.names[node] for node in chosen if node != U and node < nodes.drawn)
    if len(chosen) > _LISTED or len(names) < len(chosen) - 1:
        return f"u and {plural(len(chosen) - 1, 'cluster')}"
    return "{" + ", ".join(["u", *names]) + "}"


def numbered(pseudocode: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(f"{number}  {verb}", rest) for number, (verb, rest) in enumerate(pseudocode, 1)]


def stage_listing(frame: Frame) -> Pseudocode:
    return Pseudocode(numbered(PSEUDOCODE), lit=frame.stage)


def stage_sentence(frame: Frame) -> str:
    if frame.step is None or frame.nodes is None or frame.stage == Stage.DONE:
        return _result(frame)
    about_stage = {
        Stage.CHOOSE: _choose,
        Stage.SHRINK: _shrink,
        Stage.BUILD: _build,
        Stage.CUT: _cut,
        Stage.COLLECT: _collect,
        Stage.MERGE: _merge,
    }
    return about_stage[frame.stage](frame, frame.step, frame.nodes)


def _result(frame: Frame) -> str:
    unit = frame.f_unit
    text = (
        f"Every site is in. The {frame.problem.ties} optimum has {plural(frame.clusters, 'cluster')}, "
        f"the largest with {plural(frame.largest, 'site')}, and f* = c + w = {frame.clusters:,} + "
        f"{unit.text(frame.f - frame.clusters)} {unit.equals(frame.f)}."
    )
    if frame.same_without_picks:
        text += " Solved again without your choices of site, it has exactly the same clusters."
    return text


def _choose(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    graph = frame.graph
    bonds = frame.geometry.bonds_of(np.array([step.site]))
    ends = graph.bonds[bonds]
    back = bonds[step.present[ends].all(axis=1) & (ends[:, 0] != ends[:, 1])]
    link = f"It has {plural(len(back), 'bond')} to" if len(back) else "It has no bond to"
    counted = "" if graph.names else ", counted from 0"
    return (
        f"The new site u is site {site_name(graph, step.site)}{counted}. "
        f"{link} earlier sites. "
        f"For now it is a cluster of its own, and f {frame.f_unit.equals(frame.f)}."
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
        amount = frame.network_unit.text(arc.capacity)
        rule = f"s gives u {amount}" if arc.head == U else f"u gives t {amount}"
    return (
        "Each edge splits into two arcs of half its weight, and p(v) adds up those that leave v. "
        "An arc from s brings what p has over 1, and one to t takes what it lacks: "
        f"p(u) {frame.network_unit.equals(step.network.p(U))}, so {rule}."
    )


def _cut(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    network, unit = step.network, frame.network_unit
    return (
        "The arcs that leave s and a set W cost b(W) + K + 1, where b(W) = |W| − 1 − w(W) and "
        f"K {unit.equals(network.offset)} is all finite capacity out of s. The minimum "
        f"cut is {unit.text(network.cut_capacity(step.merging))}, so the least b(W) is "
        f"{unit.text(step.shrunk.b(step.merging))}."
    )


def _collect(frame: Frame, step: StepArrays, nodes: Nodes) -> str:
    size, unit = int(step.merging.sum()), frame.network_unit  # b reads as it does under the cut
    if size == 1:
        return f"W = {{u}}, with b(W) = 0. {_why_alone(frame, step, nodes)}"
    inside, b = step.shrunk.weight_inside(step.merging), step.shrunk.b(step.merging)
    verdict = "so W merges" if b < 0 else "a tie, which the coarsest rule settles by merging"
    return (
        f"W = {set_text(step.merging, nodes)}. Merging loses {plural(size - 1, 'cluster')} and gains "
        f"bonds of weight {unit.text(inside)}: b(W) = {size:,} − 1 − {unit.text(inside)} "
        f"{unit.equals(b)}, {verdict}."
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
    value = f"f {frame.f_unit.equals(frame.f)}"
    if step.merging.sum() == 1:
        return f"Nothing merges: u stays a cluster of its own. {now}, and {value}."
    sites = int(nodes.sizes[step.merging].sum())
    gain = -step.shrunk.b(step.merging)
    return (
        f"W becomes one cluster of {plural(sites, 'site')}, which raises f by −b(W) "
        f"{frame.f_unit.equals(gain)}. {now}, and {value}."
    )
