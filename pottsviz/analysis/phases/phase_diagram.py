"""The plane of w1+w2 and disorder. Each row is the whole hierarchy of one sample, so it is exact."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.curves import curves_of
from pottsviz.model.lattices import build
from pottsviz.model.recipe import Recipe
from pottsviz.solver.levels import Levels
from pottsviz.types import Floats, Progress, within

DISORDER_STEPS = 60  # so that 1/6 : 5/6, 0.2 : 0.8, 1/3 : 2/3 and 0.4 : 0.6 all have a row
# The rows that the controls stop at, whose weights are round: twentieths and thirds of the way.
_ROUND_ROWS = [row for row in range(DISORDER_STEPS + 1) if row % 3 == 0 or row % 20 == 0]
_LARGEST_SIZE = {"square": 64, "triangular": 64, "honeycomb": 48, "cubic": 14}


class DiagramRow(NamedTuple):
    """The phase diagram at one strength of disorder."""

    edges: Floats  # level i starts at edges[i]
    merged: Floats  # 1 − clusters per site, on each level
    crossing: float | None  # where a cluster first spans or wraps; None if none ever does


class PhaseDiagram(NamedTuple):
    """The rows of one sample's phase diagram that have been computed so far."""

    recipe: Recipe
    rows: dict[int, DiagramRow]  # by disorder, in steps; those that are done so far

    def crosses_at(self, place: float, disorder: float, ties: str) -> bool | None:
        """Whether the nearest row that is done has a cluster that spans or wraps at this w1+w2."""
        if not self.rows:
            return None
        nearest = min(sorted(self.rows), key=lambda step: abs(step - disorder * DISORDER_STEPS))
        first = self.rows[nearest].crossing
        if first is None:
            return False
        return place > first or (place == first and ties == "coarsest")


def round_disorder(strength: float) -> Fraction:
    """Return the nearest strength of disorder that has a row and gives round weights."""
    row = min(_ROUND_ROWS, key=lambda row: abs(row - strength * DISORDER_STEPS))
    return Fraction(row, DISORDER_STEPS)


def diagram_recipe(recipe: Recipe) -> Recipe:
    """Return what the diagram depends on: the model without its place in the plane, and not too large."""
    w1 = Fraction(recipe.w1 > recipe.w2)
    return replace(recipe, size=min(recipe.size, _LARGEST_SIZE[recipe.lattice]), w1=w1, w2=1 - w1)


def diagram_rows(recipe: Recipe, progress: Progress) -> Iterator[tuple[int, DiagramRow]]:
    """Yield a few rows far apart first, and then those between them."""
    order = list(
        dict.fromkeys(
            step for stride in (12, 6, 3, 1) for step in range(0, DISORDER_STEPS + 1, stride)
        )
    )
    for done, step in enumerate(order):
        spread = (recipe.w2 - recipe.w1) * Fraction(step, DISORDER_STEPS)
        model = replace(recipe, w1=(1 - spread) / 2, w2=(1 + spread) / 2)
        levels = Levels(build(model), within(progress, done / len(order), (done + 1) / len(order)))
        curves = curves_of(levels, axis_of(model))
        crossing = (
            None if curves.crossing_level is None else float(curves.edges[curves.crossing_level])
        )
        yield (
            step,
            DiagramRow(curves.edges[:-1], 1 - levels.clusters / levels.graph.n_sites, crossing),
        )
