"""The slider's axis: w1 + w2 on a lattice, and the plain factor t on other graphs."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from pottsviz.model.graph import Graph
from pottsviz.model.recipe import Recipe

_NEIGHBOURS = {"square": 4, "triangular": 6, "honeycomb": 3, "cubic": 6}
_FURTHEST_END = Fraction(8)  # a longer slider would be too coarse at the transition


@dataclass(frozen=True)
class Axis:
    """The name and the range of the slider for one lattice or graph."""

    name: str
    unit: Fraction  # the value at t = 1
    end: Fraction
    centre: Fraction  # about where most happens
    critical: bool = False  # whether the centre is known to be the critical point

    @property
    def round_centre(self) -> Fraction:
        step = power_of_ten_below(self.centre / 2)
        return round(self.centre / step) * step

    @property
    def label(self) -> str:
        """The axis's name in the window, where the letter t already means the sink."""
        return "weight factor" if self.name == "t" else self.name

    def reaching_past(self, place: Fraction) -> "Axis":
        """Lengthen the axis to the next half beyond a place, within reason."""
        end = min(Fraction(math.floor(2 * place) + 1, 2), _FURTHEST_END)
        return replace(self, end=max(self.end, end))


def axis_of(source: Recipe | Graph) -> Axis:
    if isinstance(source, Graph):
        return _axis_for_graph(source)
    recipe = source
    if recipe.w1 + recipe.w2 > 0:
        # The clean lattice jumps where a bond weighs n / m.
        centre = round(Fraction(4, _NEIGHBOURS[recipe.lattice]), 2)
        end = Fraction(5 if recipe.lattice == "honeycomb" else 2)  # there the weak bonds must help
        return Axis("w1+w2", recipe.w1 + recipe.w2, end, centre, recipe.self_dual_at_one)
    return Axis("t", Fraction(1), Fraction(4), Fraction(1))


def _axis_for_graph(graph: Graph) -> Axis:
    """Centre on the t at which one cluster of everything is as good as none."""
    total = int(graph.weights[graph.weights > 0].sum())
    even = Fraction(max(1, graph.n_sites - 1) * graph.denominator, total) if total else Fraction(1)
    step = power_of_ten_below(even / 3)
    centre = round(even / step) * step
    return Axis("t", Fraction(1), 4 * centre, centre)


def power_of_ten_below(value: Fraction) -> Fraction:
    return Fraction(10) ** math.floor(math.log10(value.numerator) - math.log10(value.denominator))
