"""The five questions on an exercise: their words, their answers, and a reply to each wrong one.

A reply shows the working of its own blank and leaves the sum to the student, and so does its
picture. It says nothing of a later question.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.exercises.exercise import (
    EVERY_W,
    NODE_NAMES,
    NODES,
    ONE,
    Exercise,
    ExerciseBond,
    NodeSet,
    Pair,
    U,
    sites_by_cluster,
    written,
)
from pottsviz.scene.exercises.figures import (
    ExerciseFigure,
    between_figure,
    bond_set_figure,
    cut_figure,
    network_figure,
    optimum_figure,
    shrunk_figure,
)

TITLE = "One step of optimal cooperation"
SETTING = (
    "Each bond has its weight on it. The thick bonds A are the optimum of the sites before u, and "
    "their clusters C, D, E and F are shaded. Now u is added."
)
DEFINITIONS = {
    "f = c + w": "scores a bond set: its number of clusters, lone sites included, plus its weight. "
    "f* is the largest f.",
    "H": "has a node for each cluster and one for u. The bonds between two nodes add up to one edge.",
    "p(v)": "is half of the total weight of all the edges at a node v of H.",
    "N(H, w)": "has half of each edge as an arc each way, and ∞ from s to u. Where p > 1, p − 1 goes "
    "from s to v; elsewhere 1 − p goes from v to t.",
    "K": "is all finite capacity out of s.",
    "b = |W| − 1 − w(W)": "is how much f falls if W merges, a set of nodes with u among them. "
    "The cut round s and W is b + K + 1.",
}


@dataclass(frozen=True)
class ExerciseReply:
    """The reply to a wrong answer: a text, and usually a picture."""

    text: str
    figure: ExerciseFigure | None = None
    billed: NodeSet | None = None  # a wrong W, whose bill the window shows in place of the figure


@dataclass(frozen=True)
class Blank:
    """One number that a question asks for, with its answer and the reply to a wrong one."""

    label: str
    answer: int
    working: str  # the answer as a sum, or empty if there is nothing to add up
    reply: ExerciseReply
    slips: Mapping[int, str] = field(default_factory=dict)  # wrong answers with a known cause
    may_be_empty: bool = False  # which then means 0

    @property
    def solution(self) -> str:
        steps = [self.label, self.working, written(self.answer)]
        return " = ".join(dict.fromkeys(step for step in steps if step))


@dataclass(frozen=True)
class Question:
    """One question of an exercise: its words, and the blanks to fill in."""

    title: str
    text: str
    blanks: tuple[Blank, ...]
    hint: str = ""  # on how to type the answer
    # If W is asked for too: the blanks that go with each best W, and the reply to any other.
    right_sets: Mapping[NodeSet, tuple[Blank, ...]] = field(default_factory=dict)
    wrong_sets: Mapping[NodeSet, ExerciseReply] = field(default_factory=dict)


def questions_of(exercise: Exercise) -> list[Question]:
    bonds = ", ".join(_bond_name(exercise, bond) for bond in exercise.asked_set)
    shrunk = exercise.shrunk
    right_sets = {
        nodes: (_b(exercise, nodes), _cut(exercise, nodes)) for nodes in shrunk.minimisers
    }
    return [
        Question(
            "A bond set",
            f"Leave A aside, and find f of the bond set B = {{{bonds}}} on all eight sites.",
            (_f(exercise),),
        ),
        Question(
            "Shrink",
            "Shrink the shaded clusters to get H, with the weight of each edge.",
            tuple(_edge(exercise, ends) for ends in combinations(NODES, 2)),
            hint="Leave a pair empty if it has no edge.",
        ),
        Question(
            "The network",
            "Find p of each node of H, and K.",
            (*(_p(exercise, node) for node in NODES), _offset(exercise)),
        ),
        Question(
            "The cut",
            "Find a W with the least b, that b, and the minimum cut in N(H, w).",
            right_sets[shrunk.minimisers[0]],
            right_sets=right_sets,
            wrong_sets={
                nodes: _objection(exercise, nodes) for nodes in EVERY_W if nodes not in right_sets
            },
        ),
        Question("The optimum", "Give f* of the whole graph.", (_value(exercise),)),
    ]


def set_name(nodes: NodeSet) -> str:
    return "{" + ", ".join(NODE_NAMES[node] for node in nodes) + "}"


def _bond_name(exercise: Exercise, bond: ExerciseBond) -> str:
    return f"{exercise.site_names[bond.tail]}–{exercise.site_names[bond.head]}"


def _sum(terms: Iterable[int]) -> str:
    return " + ".join(map(written, terms)) or "0"


def _bracketed(terms: Sequence[int]) -> str:
    return f"({_sum(terms)})" if len(terms) > 1 else _sum(terms)


def price_working(exercise: Exercise, nodes: NodeSet) -> str:
    return f"{len(nodes)} − 1 − {_bracketed(exercise.shrunk.weights_inside(nodes))}"


def _f(exercise: Exercise) -> Blank:
    bonds, n_sites = exercise.asked_set, exercise.n_sites
    clusters = sites_by_cluster(n_sites, bonds)
    weights, lone = [bond.weight for bond in bonds], sum(len(sites) == 1 for sites in clusters)
    answer, working = exercise.f(bonds), f"{len(clusters)} + {_bracketed(weights)}"
    text = f"B leaves {len(clusters)} clusters, with {plural(lone, 'lone site')} among them."
    slips = {
        ONE * (n_sites - len(bonds))
        + sum(weights): "A bond that closes a loop takes no cluster away.",
        answer - ONE * lone: "A lone site is a cluster too.",
        sum(weights): "That is only the weight of B.",
    }
    figure = bond_set_figure(exercise, "B and its clusters", bonds)
    return Blank(
        "f(B)",
        answer,
        working,
        ExerciseReply(f"{text} Add the weight of its thick bonds.", figure),
        slips,
    )


def _edge(exercise: Exercise, ends: Pair) -> Blank:
    first, second = (NODE_NAMES[node] for node in ends)
    bonds = exercise.bonds_between(ends)
    weights = [bond.weight for bond in bonds]
    names = " and ".join(_bond_name(exercise, bond) for bond in bonds)
    if not bonds:
        text = f"No bond joins {first} and {second}, so H has no edge there."
    elif len(bonds) == 1:
        text = f"One bond joins {first} and {second}: {names}. The edge has its weight."
    else:
        text = f"{names} join {first} and {second}. They add up to one edge: {_sum(weights)}."
    reply = ExerciseReply(text, between_figure(exercise, ends))
    return Blank(f"{first}–{second}", sum(weights), _sum(weights), reply, may_be_empty=True)


def _p(exercise: Exercise, node: int) -> Blank:
    shrunk, name = exercise.shrunk, NODE_NAMES[node]
    working = f"{_bracketed(shrunk.weights_at(node))} / 2"
    edges = [ends for ends in shrunk.edges if node in ends]
    reply = ExerciseReply(
        f"{name} claims half of each of its edges in H, so p({name}) = {working}.",
        shrunk_figure(exercise, f"The edges at {name}", edges),
    )
    slips = {2 * shrunk.p(node): "That is their whole weight."}
    return Blank(f"p({name})", shrunk.p(node), working, reply, slips)


def _offset(exercise: Exercise) -> Blank:
    shrunk = exercise.shrunk
    rich = [node for node in NODES if shrunk.p(node) > ONE]
    terms = [f"{written(shrunk.p(node))} − 1" for node in rich]
    working = " + ".join(f"({term})" for term in terms) if len(terms) > 1 else terms[0]
    names = " and ".join(NODE_NAMES[node] for node in rich)
    from_source = [arc for arc in shrunk.terminal_arcs() if arc.tail is None]
    reply = ExerciseReply(
        f"Each node whose p is above 1 gets p − 1 from s. Here that is {names}, so K = {working}.",
        network_figure(exercise, "N(H, w), with the arcs that make K", from_source),
    )
    slips = {
        sum(
            arc.capacity for arc in shrunk.terminal_arcs() if arc.head is None
        ): "Those are the arcs to t.",
        sum(shrunk.p(node) - ONE for node in NODES): "A node with p below 1 takes nothing off K.",
        sum(shrunk.p(node) for node in rich): "That adds up p, not p − 1.",
    }
    return Blank("K", shrunk.offset, working, reply, slips)


def _priced(exercise: Exercise, nodes: NodeSet) -> ExerciseFigure:
    inside = exercise.shrunk.edges_inside(nodes)
    return shrunk_figure(exercise, f"W = {set_name(nodes)} and its edges", inside, nodes)


def _objection(exercise: Exercise, nodes: NodeSet) -> ExerciseReply:
    price = written(exercise.shrunk.price(nodes))
    text = f"W = {set_name(nodes)} has b = {price_working(exercise, nodes)} = {price}."
    return ExerciseReply(
        f"{text} Another W has less. {_advice(exercise, nodes)}", _priced(exercise, nodes), nodes
    )


def _advice(exercise: Exercise, nodes: NodeSet) -> str:
    shrunk = exercise.shrunk
    toggled = {node: tuple(sorted({*nodes} ^ {node})) for node in NODES if node != U}
    node = min(toggled, key=lambda node: shrunk.price(toggled[node]))
    gain = shrunk.price(nodes) - shrunk.price(toggled[node])
    if gain <= 0:
        return "No single node helps, in or out. Look for a heavy loop through u."
    if node in nodes:
        return f"{NODE_NAMES[node]} costs 1, and its edges to the rest of W bring only {written(ONE - gain)}."
    return f"A node outside costs 1 too, but one has edges to W that would bring {written(ONE + gain)}."


def _b(exercise: Exercise, nodes: NodeSet) -> Blank:
    b, working = exercise.shrunk.b, price_working(exercise, nodes)
    reply = ExerciseReply(
        f"Your W is right. It has b = |W| − 1 − w(W) = {working}.", _priced(exercise, nodes)
    )
    slips = {b + ONE: "That is the bill, b + 1.", -b: "Mind the sign: a merge that pays has b < 0."}
    return Blank("b", b, working, reply, slips)


def _cut(exercise: Exercise, nodes: NodeSet) -> Blank:
    shrunk = exercise.shrunk
    arcs = shrunk.arcs_leaving(nodes)
    working = _sum(arc.capacity for arc in arcs)
    reply = ExerciseReply(
        f"The cut is the arcs that leave s and W: {working}. That is also b + K + 1.",
        cut_figure(exercise, f"N(H, w), cut round W = {set_name(nodes)}", nodes),
    )
    slips = {shrunk.cut - shrunk.offset: "K is missing.", shrunk.cut - ONE: "The 1 is missing."}
    return Blank("cut", shrunk.cut, working, reply, slips)


def _value(exercise: Exercise) -> Blank:
    shrunk, old = exercise.shrunk, exercise.bonds_after((U,))
    before, best = exercise.f(old), shrunk.minimisers[0]
    working = f"{len(NODES)} + {_bracketed([bond.weight for bond in old])}"
    if shrunk.b < 0:
        text = f"With u alone, f(A) = {working}. Merging W gains −b = {written(-shrunk.b)}."
        working += f" + {written(-shrunk.b)}"
    else:
        text = f"With b = 0 no merge gains anything, so f* is f(A) with u alone: {working}."
    slips = {
        before + shrunk.b: "f* is f(A) − b, not f(A) + b.",
        before: "That is f before the merge.",
        exercise.value - ONE: "Count the clusters again: lone sites count, and so does u.",
    }
    figure = optimum_figure(exercise, best)
    return Blank("f*", exercise.value, working, ExerciseReply(text, figure), slips)
