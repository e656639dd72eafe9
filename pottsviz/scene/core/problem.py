"""Everything that determines a run, as one value that is cheap to copy and compare."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.model.graph import Graph, edited, recipe_of, scaled
from pottsviz.model.lattices import build, count_bonds, is_sample_of
from pottsviz.model.number_text import READABLE, Short
from pottsviz.model.paint import Coat, Paint, painted
from pottsviz.model.recipe import Recipe
from pottsviz.model.sketch import is_blank
from pottsviz.model.weights import one_of
from pottsviz.scene.core.plain_text import plural
from pottsviz.solver.history import TIES, History, quickest_run, run
from pottsviz.solver.orders import ORDERS, site_order
from pottsviz.types import Ints, Progress, no_progress

_ROUNDING_ROOM = Fraction(1, 25)  # the share by which w1 + w2 may move for round weights


@dataclass(frozen=True)
class Problem:
    """A lattice or a graph, with the edits, scale, tie rule and order of sites to solve it with."""

    source: Recipe | Graph = Recipe()  # noqa: RUF009 (a Recipe is frozen)
    edits: tuple[tuple[int, Fraction], ...] = ()  # (bond, its weight before scaling)
    scale: Fraction = Fraction(1)  # the factor t on all weights
    ties: str = "finest"
    order: str = "rows"
    picks: tuple[tuple[int, int], ...] = ()  # (step from 0, site), put ahead of the order
    name: str = field(default="", compare=False)  # of the file that a graph came from
    paint: Paint = Paint()  # noqa: RUF009 (it is frozen) Edits override it.

    def __post_init__(self) -> None:
        one_of(self.ties, "ties", TIES)
        one_of(self.order, "the order", ORDERS)
        if self.scale < 0:
            raise ValueError("the weights cannot be scaled by a negative factor")
        if self.paint and not isinstance(self.source, Recipe):
            raise ValueError("only a lattice can be painted, not a graph")

    @cached_property
    def recipe(self) -> Recipe | None:
        """The lattice as the user sees it, with the scale in its weights."""
        if not isinstance(self.source, Recipe):
            return None
        return replace(self.source, w1=self.source.w1 * self.scale, w2=self.source.w2 * self.scale)

    @property
    def n_sites(self) -> int:
        source = self.source
        return math.prod(source.shape) if isinstance(source, Recipe) else source.n_sites

    @property
    def sample_key(self) -> object:
        """A key that is equal for problems that differ only in scale, ties or order."""
        return self.source, self.edits, self.paint

    @property
    def is_edited(self) -> bool:
        """Whether the user has given bonds other weights than the seed or the file did."""
        return bool(self.edits or self.paint)

    @property
    def bonds_key(self) -> object:
        """A key that is equal for problems with the same sites and bonds, whatever their weights."""
        return self.source.bonds_key if isinstance(self.source, Recipe) else self.source

    @property
    def notices(self) -> tuple[str, ...]:
        """Messages on what had to be rounded or interpreted. They do not depend on a lattice's size."""
        source = self.source
        return (build(replace(source, size=1)) if isinstance(source, Recipe) else source).notices

    def plain_sample(self) -> Graph:
        """Build the graph without paint, edits or scaling."""
        return build(self.source) if isinstance(self.source, Recipe) else self.source

    def sample(self, plain: Graph | None = None) -> Graph:
        """Build the graph with its paint and its edits, before scaling."""
        graph = plain or self.plain_sample()
        if isinstance(self.source, Recipe):
            graph = painted(graph, self.source, self.paint)
        return edited(graph, dict(self.edits))

    def with_coat(self, bonds: Ints, coat: Coat) -> "Problem":
        """Return the problem with some bonds painted or restored. Either drops their typed weights."""
        assert isinstance(self.source, Recipe)
        typed = np.array([bond for bond, _ in self.edits], np.int64)
        covered = np.isin(typed, bonds, kind="table")  # left to itself, numpy would sort the bonds
        edits = tuple(edit for edit, gone in zip(self.edits, covered, strict=True) if not gone)
        paint = self.paint.coated(bonds, coat, count_bonds(self.source))
        return replace(self, edits=edits, paint=paint)

    def solve(self, sample: Graph | None = None, progress: Progress = no_progress) -> History:
        """Solve in the problem's own order of sites, so that every step can be shown."""
        graph = scaled(sample or self.sample(), self.scale)
        return run(graph, self.ties, self._site_order(graph), progress)

    def result(self, sample: Graph | None = None, progress: Progress = no_progress) -> History:
        """Solve as fast as possible, ignoring the order and the picks."""
        return quickest_run(scaled(sample or self.sample(), self.scale), self.ties, progress)

    def _site_order(self, graph: Graph) -> Ints:
        order = site_order(graph, self.order)
        for step, site in self.picks:
            if not (0 <= step < graph.n_sites and 0 <= site < graph.n_sites):
                raise ValueError(f"site {site} cannot be added at step {step + 1}")
            order = np.insert(order[order != site], step, site)
        return order

    def with_lattice(self, **changes: Any) -> "Problem":
        """Return the problem with fields of its recipe changed.

        Edits, paint and picks are kept unless the lattice's bonds change.
        """
        if not isinstance(self.source, Recipe):
            return Problem(Recipe(**changes), ties=self.ties, order=self.order)
        problem, source = self, self.source
        if changes.keys() & {"w1", "w2"} and (seen := self.recipe):
            # A typed weight is meant as it stands, so the scale moves into the other weights.
            edits = tuple((bond, weight * self.scale) for bond, weight in self.edits)
            problem, source = replace(self, edits=edits, scale=Fraction(1)), seen
        recipe = replace(source, **changes)
        if recipe.bonds_key != source.bonds_key:
            problem = replace(problem, edits=(), picks=(), paint=Paint())
        return replace(problem, source=recipe)

    @property
    def disorder(self) -> Fraction | None:
        """|w2 − w1| / (w1 + w2), where that has a meaning."""
        source = self.source
        if not isinstance(source, Recipe) or source.w1 + source.w2 <= 0:
            return None
        return abs(source.w2 - source.w1) / (source.w1 + source.w2)

    def with_disorder(self, strength: Fraction) -> "Problem":
        """Return the problem with this `disorder`, and the same w1 + w2."""
        assert isinstance(self.source, Recipe)
        mean = (self.source.w1 + self.source.w2) / 2
        spread = mean * strength * (-1 if self.source.w1 > self.source.w2 else 1)
        return replace(self, source=replace(self.source, w1=mean - spread, w2=mean + spread))

    def describe(self, long_fractions: bool = False) -> str:
        """Name the parameters in one line. Long fractions are for a terminal, not for a picture."""
        recipe = self.recipe
        if recipe is None:
            assert isinstance(self.source, Graph)
            parts = [f"{self.source.n_sites:,} sites", f"{len(self.source.bonds):,} bonds"]
            if self.name:
                parts.insert(0, self.name)
            if self.scale != 1:
                scale = (
                    Short(longest=13).text(self.scale)
                    if long_fractions
                    else READABLE.text(self.scale)
                )
                parts.append(f"weights × {scale}")
        else:
            parts = [recipe.describe(long_fractions=long_fractions)]
        return ", ".join([*parts, *self.describe_edits(), f"{self.ties} optimum"])

    def summary(self) -> str:
        """Name in a few words what the lattice's kind and size leave open."""
        if recipe := self.recipe:
            w1, w2 = recipe.weight_texts
            weights = f"{w1} to {w2}" if recipe.disorder == "uniform" else f"{w1} or {w2}"
            parts = [recipe.boundary, weights, f"seed {recipe.seed}"]
            if recipe.disorder == "bimodal" and recipe.p != Recipe().p:
                parts.append(f"w1 chance {READABLE.text(recipe.p)}")
        elif is_blank(self.source):
            return "blank paper"
        else:
            assert isinstance(self.source, Graph)
            parts = [plural(self.source.n_sites, "site"), plural(len(self.source.bonds), "bond")]
        if self.order != Problem.order:
            parts.append(f"order {self.order}")
        if self.ties != Problem.ties:
            parts.append(f"{self.ties} optimum")
        return ", ".join([*parts, *self.describe_edits()])

    def describe_edits(self) -> list[str]:
        counts = {"painted": self.paint.n_painted, "edited": len(self.edits)}
        return [f"{count:,} {how}" for how, count in counts.items() if count]


def problem_for(graph: Graph) -> Problem:
    """Return the problem for a graph, with a recipe as its source if that gives the same graph.

    Captions can then name the lattice's parameters.
    """
    recipe = recipe_of(graph)
    return Problem(recipe if recipe and is_sample_of(graph, recipe) else graph)


def near_transition(problem: Problem) -> Problem:
    """Return the problem scaled to about the centre of its axis, with round weights if possible."""
    axis, source = axis_of(problem.source), problem.source
    scale = axis.centre / axis.unit
    if not isinstance(source, Recipe) or source.lattice == "square" or problem.disorder is None:
        return replace(problem, scale=scale)
    # The weights keep their ratio, so the least whole numbers in that ratio add up to this.
    parts = (source.w1 / axis.unit).denominator
    for last_place in (Fraction(1, 100), Fraction(1, 1000)):
        step = parts * last_place
        total = round(axis.centre / step) * step
        if abs(total - axis.centre) <= _ROUNDING_ROOM * axis.centre:
            return replace(problem, scale=total / axis.unit)
    return replace(problem, scale=scale)


def is_near_transition(problem: Problem) -> bool:
    axis = axis_of(problem.source)
    return problem.scale in (axis.centre / axis.unit, near_transition(problem).scale)
