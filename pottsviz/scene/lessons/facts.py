"""The numbers that a lesson can quote, and the conditions that it can set on them."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from pottsviz.analysis.phases.curves import Curves
from pottsviz.model.number_text import READABLE
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import exact
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.q_text import q_text, share_text
from pottsviz.scene.core.sentences import set_text
from pottsviz.scene.ensembles.report import Report
from pottsviz.scene.lessons.jump_facts import JUMP_FACTS
from pottsviz.scene.lessons.markup import QUOTE, with_values
from pottsviz.scene.lessons.pipes import Pipes
from pottsviz.scene.pages import PAGES, page_of
from pottsviz.scene.phases.sizes import THREE_SIZES, ThreeSizes, short_share_text
from pottsviz.scene.spins.sentences import energy_text, measured_text

Facts = dict[str, Any]

_OF_ANY_FRAME: dict[str, Callable[[Any], object]] = {
    "sites": lambda frame: frame.graph.n_sites,
    "bonds": lambda frame: len(frame.graph.bonds),
    "step": lambda frame: frame.sites_added,
    "stage": lambda frame: "result" if frame.stage.name == "DONE" else frame.stage.name.lower(),
    "f": lambda frame: frame.f,
    "clusters": lambda frame: frame.clusters,
    "largest": lambda frame: frame.largest,
    "largest_share": lambda frame: Fraction(int(frame.largest), int(frame.sites_added)),
    "scale": lambda frame: frame.problem.scale,
    "ties": lambda frame: frame.problem.ties,
    "edits": lambda frame: len(frame.problem.edits),
    "painted": lambda frame: frame.problem.paint.n_painted,
    "picks": lambda frame: len(frame.problem.picks),
}
# Each group applies where the frame has that field.
_OF_A_FIELD: dict[str, dict[str, Callable[[Any], object]]] = {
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
}
_OF_A_LATTICE: dict[str, Callable[[Any], object]] = {
    "sum": lambda recipe: recipe.w1 + recipe.w2,
    "disorder": lambda recipe: abs(recipe.w2 - recipe.w1) / (recipe.w1 + recipe.w2 or 1),
    "ratio": lambda recipe: _ratio(recipe),
    "weights": lambda recipe: recipe.disorder,
}
_OF_CURVES: dict[str, Callable[[Any], object]] = {
    "breakpoints": lambda curves: len(curves.levels.breakpoints),
    "jump": lambda curves: _roughly(curves.energy_jump(curves.axis.centre)),
    "largest_jump": lambda curves: _roughly(np.diff(curves.slopes).max(initial=0)),
    "largest_share_jump": lambda curves: _largest_share_jump(curves),
}
_OF_THREE_SIZES: dict[str, Callable[[Any], object]] = {
    f"share_{size}": partial(lambda column, sizes: sizes.optima[column].share, column)
    for column, size in enumerate(THREE_SIZES)
}
_OF_PIPES: dict[str, Callable[[Any], object]] = {
    "flow": lambda pipes: pipes.arrived,
    "cut": lambda pipes: pipes.cut,
    "stuck": lambda pipes: int(pipes.stuck),
    "routes_left": lambda pipes: int(pipes.has_route),
}
_OF_A_REPORT: dict[str, Callable[[Any], object]] = {
    "measured": lambda _: 1,
    "dimension": lambda report: str(report.dimension) if report.dimension else None,
    "nu": lambda report: str(report.nu) if report.nu else None,
    **JUMP_FACTS,
}
_GROUPS: list[Mapping[str, Callable[[Any], object]]] = [
    _OF_ANY_FRAME,
    *_OF_A_FIELD.values(),
    *(page.facts for page in PAGES.values()),
    _OF_A_LATTICE,
    _OF_CURVES,
    _OF_THREE_SIZES,
    _OF_PIPES,
    _OF_A_REPORT,
]
FACT_NAMES = frozenset(chain.from_iterable(_GROUPS))
_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_CONDITION = re.compile(rf"\s*(\w+)\s*({'|'.join(_COMPARISONS)})\s*(\S+)\s*")
_SHARES = (
    "largest_share",
    "largest_share_jump",
    "optima_share",
    "agreement",
    "magnetisation",
    "equal_neighbours",
    "commonest_spin",
)
_MEASURED = ("temperature", "coupling", "weak_coupling", "strong_coupling")
_OF_THE_NETWORK = ("p_u", "K", "cut", "guess_bill", "guess_cut", "flow")
_NOT_WEIGHTS = ("scale", "sum", "disorder", "ratio", *_OF_CURVES, *JUMP_FACTS)
_ALMOST_ALL = Fraction(math.nextafter(1, 0))


def facts_of(
    frame: Frame,
    curves: Curves | None = None,
    pipes: Pipes | None = None,
    report: Report | None = None,
    sizes: ThreeSizes | None = None,
) -> Facts:
    """Return the facts that apply, by name. Where two have one name, the later source wins."""
    facts: Facts = {}

    def add(group: Mapping[str, Callable[[Any], object]], source: object) -> None:
        if source is not None:
            values = {name: fact(source) for name, fact in group.items()}
            facts.update({name: value for name, value in values.items() if value is not None})

    add(_OF_ANY_FRAME, frame)
    for name, group in _OF_A_FIELD.items():
        if getattr(frame, name) is not None:
            add(group, frame)
    if frame.part is not None:
        add(page_of(frame.options).facts, frame)
    add(_OF_A_LATTICE, frame.problem.recipe)
    add(_OF_CURVES, curves)
    add(_OF_THREE_SIZES, sizes)
    add(_OF_PIPES, pipes)
    add(_OF_A_REPORT, report)
    if "optima_share" in facts and facts["optima"] < facts["bond_sets"]:
        # At a large q the float is 1, but the other sets always keep a share.
        facts["optima_share"] = min(exact(facts["optima_share"]), _ALMOST_ALL)
    return facts


def _ratio(recipe: Recipe) -> Fraction | None:
    """Return how many times the weaker weight the stronger is, if the weaker is positive."""
    weaker, stronger = sorted((recipe.w1, recipe.w2))
    return Fraction(stronger) / weaker if weaker > 0 else None


def _largest_share_jump(curves: Curves) -> Fraction:
    """Return the most that the largest cluster gains at one breakpoint, as a share of all sites."""
    return Fraction(int(np.diff(curves.levels.largest).max(initial=0)), curves.levels.graph.n_sites)


def _roughly(value: float | Fraction) -> Decimal:
    return Decimal(f"{float(value):.2g}")


def known(name: str) -> str:
    """Return the name if there is such a fact, and raise a ValueError if not."""
    if name not in FACT_NAMES:
        raise ValueError(
            f"there is no number called {name!r}: there are {', '.join(sorted(FACT_NAMES))}"
        )
    return name


class Condition:
    """A comparison that a lesson sets on facts, such as `b < 0`, `f = f_star` or `ties = 'coarsest'`."""

    def __init__(self, text: str) -> None:
        match = _CONDITION.fullmatch(text)
        if match is None:
            raise ValueError(f"{text!r} is not a condition such as b < 0")
        self.text, self._name, self._compare = text, known(match[1]), _COMPARISONS[match[2]]
        other = match[3]
        self._other_name = known(other) if other.isidentifier() else None
        is_word = other.startswith("'") or other.isidentifier()
        self._constant: str | Fraction = other.strip("'") if is_word else exact(other, text)

    def holds(self, facts: Facts) -> bool:
        left = _comparable(facts.get(self._name))
        right = _comparable(facts.get(self._other_name)) if self._other_name else self._constant
        if left is None or right is None or isinstance(left, str) != isinstance(right, str):
            return False
        return bool(self._compare(left, right))


def _comparable(fact: Any) -> Any:
    """Return a fact in a form that compares exactly, or None if it is not finite.

    A float stands for the number that it prints as: 1e30 is 10³⁰, and not its nearest float.
    """
    if isinstance(fact, float | Decimal):
        return exact(fact) if math.isfinite(fact) else None
    return fact


def all_hold(conditions: Iterable[Condition], facts: Facts) -> bool:
    return all(condition.holds(facts) for condition in conditions)


def can_fill(text: str, facts: Facts) -> bool:
    """Whether every [[name]] in the text is among the facts."""
    return facts.keys() >= set(QUOTE.findall(text))


def filled_in(text: str, frame: Frame, facts: Facts) -> str:
    """Replace each [[name]] by that fact, written in the way of the frame's weights."""

    def written(name: str) -> str:
        if (value := facts.get(name)) is None:
            return "?"
        if name in _SHARES:
            return share_text(float(value))
        if name in _OF_THREE_SIZES:
            return short_share_text(value)
        if name == "q":
            return q_text(value)
        if name in _MEASURED:
            return measured_text(value)
        if name == "energy":
            return energy_text(value)
        if name == "f":
            return frame.f_text
        if name in _OF_THE_NETWORK:
            return frame.network_unit.text(value)
        if name in _NOT_WEIGHTS and isinstance(value, Fraction):
            return READABLE.text(value)
        if isinstance(value, Fraction):
            return frame.number(value)
        return value if isinstance(value, str) else f"{value:,}"

    return with_values(text, {name: written(name) for name in set(QUOTE.findall(text))})
