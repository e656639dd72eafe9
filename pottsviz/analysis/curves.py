"""The observables of one sample as exact functions of the slider."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

import numpy as np

from pottsviz.analysis.axis import Axis
from pottsviz.analysis.crossing import crossed_directions
from pottsviz.solver.levels import Levels
from pottsviz.types import Floats, Ints

OBSERVABLES = {
    "value": "f* per site",
    "energy": "Energy (slope of f*)",
    "largest": "Share of the largest",
    "clusters": "Clusters per site",
}
_FAR = Fraction(10**150)  # floats stop soon after the square of this


@dataclass(frozen=True, eq=False)
class Curves:
    levels: Levels
    axis: Axis
    edges: Floats  # on the axis: level i holds from edges[i] to edges[i + 1]
    slopes: Floats  # of f* per site, on each level
    first_crossing: dict[str, int]  # for each direction, the level from which a cluster crosses

    def crossed_at(self, level: int) -> str:
        return "".join(name for name, first in self.first_crossing.items() if level >= first)

    def points(self, observable: str) -> tuple[Floats, Floats]:
        """Return the corners of a curve: two for each level."""
        levels, x = self.levels, self.edges.repeat(2)[1:-1]
        n_sites = levels.graph.n_sites
        if observable == "value":
            return x, levels.clusters.repeat(2) / n_sites + x * self.slopes.repeat(2)
        heights = {
            "energy": self.slopes,
            "largest": levels.largest / n_sites,
            "clusters": levels.clusters / n_sites,
        }
        return x, heights[observable].repeat(2)

    def slope(self, level: int) -> Fraction:
        graph = self.levels.graph
        return int(self.levels.inside[level]) / (graph.denominator * self.axis.unit * graph.n_sites)

    @cached_property
    def latent_heat(self) -> tuple[Fraction, Fraction] | None:
        """Return the largest jump of the energy, and where on the axis it is."""
        if not self.levels.breakpoints:
            return None
        level = int(np.argmax(np.diff(self.levels.inside)))
        return self.slope(level + 1) - self.slope(level), self.levels.breakpoints[
            level
        ] * self.axis.unit

    def rows(self) -> list[dict[str, object]]:
        """One row for each level, from where it starts. Fractions are exact, as text."""
        levels, n_sites = self.levels, self.levels.graph.n_sites
        rows: list[dict[str, object]] = []
        for level, t in enumerate([Fraction(0), *levels.breakpoints]):
            value = levels.value(level, t)
            rows.append(
                {
                    "t": str(t),
                    "x": as_float(t * self.axis.unit),
                    "value": str(value),
                    "value_per_site": as_float(value / n_sites),
                    "inside_weight": str(
                        Fraction(int(levels.inside[level]), levels.graph.denominator)
                    ),
                    "energy": float(self.slopes[level]),
                    "clusters": int(levels.clusters[level]),
                    "largest": int(levels.largest[level]),
                    "crossing": self.crossed_at(level),
                }
            )
        return rows


def as_float(value: Fraction) -> float:
    return float(max(-_FAR, min(value, _FAR)))


def curves_of(levels: Levels, axis: Axis) -> Curves:
    graph = levels.graph
    places = [as_float(t * axis.unit) for t in levels.breakpoints]
    edges = np.array([0.0, *places, 1.1 * max(as_float(axis.end), *places[-1:], 0)])
    total = max(1, int(levels.inside[-1]))
    shares: Ints = levels.inside / total
    slopes = shares.astype(float) * as_float(
        total / (graph.denominator * axis.unit * graph.n_sites)
    )

    @cache
    def crossed(level: int) -> str:
        return crossed_directions(graph, levels.forest.roots_at(level))

    numbers = range(len(places) + 1)
    first_crossing = {
        name: bisect_left(numbers, True, key=lambda level, name=name: name in crossed(level))  # type: ignore[misc]
        for name in crossed(numbers[-1])
    }
    return Curves(levels, axis, edges, slopes, first_crossing)
