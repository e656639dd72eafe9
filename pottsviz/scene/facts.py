"""The numbers that a lesson can quote, and the conditions that it can set on them."""

import operator
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from pottsviz.model.weights import exact
from pottsviz.scene.diagram import q_text, share_text
from pottsviz.scene.frame import Frame
from pottsviz.scene.sentences import set_text

Facts = dict[str, Any]

_OF_ANY_FRAME: dict[str, Callable[[Any], object]] = {
    "sites": lambda frame: frame.graph.n_sites,
    "bonds": lambda frame: len(frame.graph.bonds),
    "step": lambda frame: frame.sites_added,
    "stage": lambda frame: "result" if frame.stage.name == "DONE" else frame.stage.name.lower(),
    "f": lambda frame: frame.value,
    "clusters": lambda frame: frame.clusters,
    "largest": lambda frame: frame.largest,
    "largest_share": lambda frame: frame.largest / frame.sites_added,
    "scale": lambda frame: frame.problem.scale,
    "ties": lambda frame: frame.problem.ties,
    "edits": lambda frame: len(frame.problem.edits),
    "picks": lambda frame: len(frame.problem.picks),
}
# Each group applies where the frame has that part.
_OF_A_PART: dict[str, dict[str, Callable[[Any], object]]] = {
    "tied_bonds": {"tied_bonds": lambda frame: len(frame.tied_bonds)},
    "crossing": {"crossings": lambda frame: len(frame.crossing)},
    "same_without_picks": {"same_without_picks": lambda frame: int(frame.same_without_picks)},
    "step": {
        "nodes": lambda frame: frame.step.nodes_in_all,
        "W": lambda frame: set_text(frame.step.merging, frame.nodes),
        "W_size": lambda frame: int(frame.step.merging.sum()),
        "W_weight": lambda frame: frame.step.shrunk.weight_inside(frame.step.merging),
        "b": lambda frame: frame.step.shrunk.b(frame.step.merging),
        "p_u": lambda frame: frame.network.p(0),
        "K": lambda frame: frame.network.offset,
        "cut": lambda frame: frame.network.cut_capacity(frame.step.merging),
    },
    "guess": {
        "guess_size": lambda frame: int(frame.guess.sum()),
        "guess_b": lambda frame: frame.step.shrunk.b(frame.guess),
        "guess_cut": lambda frame: frame.network.cut_capacity(frame.guess),
    },
    "flow": {
        "operation": lambda frame: frame.flow.operation.kind.name.lower(),
        "flow": lambda frame: frame.flow.arrived,
    },
    "diagram": {
        "q": lambda frame: frame.diagram.q,
        "bond_sets": lambda frame: len(frame.diagram.diagrams),
        "A_size": lambda frame: frame.diagram.chosen.bit_count(),
        "w": lambda frame: frame.value - frame.clusters,
        "f_star": lambda frame: frame.diagram.diagrams.best,
        "optima": lambda frame: frame.diagram.diagrams.optima,
        "optima_share": lambda frame: frame.diagram.optima_share,
    },
}
NAMES = frozenset({*_OF_ANY_FRAME, *(name for group in _OF_A_PART.values() for name in group)})
_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_CONDITION = re.compile(rf"\s*(\w+)\s*({'|'.join(_COMPARISONS)})\s*(\S+)\s*")
QUOTE = re.compile(r"\[\[(\w+)\]\]")


def facts_of(frame: Frame) -> Facts:
    groups = [group for part, group in _OF_A_PART.items() if getattr(frame, part) is not None]
    return {name: fact(frame) for group in (_OF_ANY_FRAME, *groups) for name, fact in group.items()}


def known(name: str) -> str:
    if name not in NAMES:
        raise ValueError(
            f"there is no number called {name!r}: there are {', '.join(sorted(NAMES))}"
        )
    return name


class Condition:
    """Such as `b < 0`, `f = f_star` or `ties = 'coarsest'`."""

    def __init__(self, text: str) -> None:
        match = _CONDITION.fullmatch(text)
        if match is None:
            raise ValueError(f"{text!r} is not a condition such as b < 0")
        self.text, self._name, self._compare = text, known(match[1]), _COMPARISONS[match[2]]
        other = match[3]
        self._other_name = known(other) if other.isidentifier() else None
        self._constant: str | Fraction = (
            other.strip("'") if other[0] == "'" or self._other_name else exact(other, text)
        )

    def holds(self, facts: Facts) -> bool:
        left = facts.get(self._name)
        right = facts.get(self._other_name) if self._other_name else self._constant
        if left is None or right is None or isinstance(left, str) != isinstance(right, str):
            return False
        return bool(self._compare(left, right))


def all_hold(conditions: Iterable[Condition], facts: Facts) -> bool:
    return all(condition.holds(facts) for condition in conditions)


def filled_in(text: str, frame: Frame) -> str:
    """Replace each [[name]] by that number of the frame."""
    facts = facts_of(frame)

    def written(match: re.Match[str]) -> str:
        value = facts.get(match[1], "?")
        if isinstance(value, float):
            return q_text(value) if match[1] == "q" else share_text(value)
        return (
            frame.number(value, 10)
            if isinstance(value, Fraction)
            else f"{value:,}"
            if isinstance(value, int)
            else value
        )

    return QUOTE.sub(written, text)
