"""The observables of one sample as exact functions of the slider."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

import numpy as np

from pottsviz._types import Floats, Ints
from pottsviz.analysis._axis import Axis
from pottsviz.analysis._crossing import crossed_directions
from pottsviz.solver._hierarchy import Hierarchy

OBSERVABLES = {
    "value": "f* per site",
    "energy": "Energy (slope of f*)",
    "largest": "Share of the largest",
    "clusters": "Clusters per site",
}
_FAR = Fraction(10**150)  # floats stop soon after the square of this


@dataclass(frozen=True, eq=False)
class Curves:
    hierarchy: Hierarchy
    axis: Axis
    edges: Floats  # on the axis: level i holds from edges[i] to edges[i + 1]
    slopes: Floats  # of f* per site, on each level
    first_crossing: dict[str, int]  # for each direction, the level from which a cluster crosses

    def crossed_at(self, level: int) -> str:
        return "".join(name for name, first in self.first_crossing.items() if level >= first)

    def points(self, observable: str) -> tuple[Floats, Floats]:
        """Return the corners of a curve: two for each level."""
        hierarchy, x = self.hierarchy, self.edges.repeat(2)[1:-1]
        n_sites = hierarchy.graph.n_sites
        if observable == "value":
            return x, hierarchy._clusters.repeat(2) / n_sites + x * self.slopes.repeat(2)
        levels = {
            "energy": self.slopes,
            "largest": hierarchy._largest / n_sites,
            "clusters": hierarchy._clusters / n_sites,
        }
        return x, levels[observable].repeat(2)

    def slope(self, level: int) -> Fraction:
        graph = self.hierarchy.graph
        return int(self.hierarchy._inside[level]) / (
            graph.denominator * self.axis.unit * graph.n_sites
        )

    @cached_property
    def latent_heat(self) -> tuple[Fraction, Fraction] | None:
        """Return the largest jump of the energy, and where on the axis it is."""
        if not self.hierarchy.breakpoints:
            return None
        level = int(np.argmax(np.diff(self.hierarchy._inside)))
        return self.slope(level + 1) - self.slope(level), self.hierarchy.breakpoints[
            level
        ] * self.axis.unit

    def rows(self) -> list[dict[str, object]]:
        """One row for each level, from where it starts. Fractions are exact, as text."""
        hierarchy, n_sites = self.hierarchy, self.hierarchy.graph.n_sites
        rows: list[dict[str, object]] = []
        for level, t in enumerate([Fraction(0), *hierarchy.breakpoints]):
            value = hierarchy._value(level, t)
            rows.append(
                {
                    "t": str(t),
                    "x": as_float(t * self.axis.unit),
                    "value": str(value),
                    "value_per_site": as_float(value / n_sites),
                    "inside_weight": str(
                        Fraction(int(hierarchy._inside[level]), hierarchy.graph.denominator)
                    ),
                    "energy": float(self.slopes[level]),
                    "clusters": int(hierarchy._clusters[level]),
                    "largest": int(hierarchy._largest[level]),
                    "crossing": self.crossed_at(level),
                }
            )
        return rows


def as_float(value: Fraction) -> float:
    return float(max(-_FAR, min(value, _FAR)))


def curves_of(hierarchy: Hierarchy, axis: Axis) -> Curves:
    graph = hierarchy.graph
    places = [as_float(t * axis.unit) for t in hierarchy.breakpoints]
    edges = np.array([0.0, *places, 1.1 * max(as_float(axis.end), *places[-1:], 0)])
    total = max(1, int(hierarchy._inside[-1]))
    shares: Ints = hierarchy._inside / total
    slopes = shares.astype(float) * as_float(
        total / (graph.denominator * axis.unit * graph.n_sites)
    )

    @cache
    def crossed(level: int) -> str:
        return crossed_directions(graph, hierarchy._forest.roots_at(level))

    levels = range(len(places) + 1)
    first_crossing = {
        name: bisect_left(levels, True, key=lambda level, name=name: name in crossed(level))  # type: ignore[misc]
        for name in crossed(levels[-1])
    }
    return Curves(hierarchy, axis, edges, slopes, first_crossing)
