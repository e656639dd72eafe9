"""The observables of one sample as exact functions of the slider."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from pottsviz.analysis.phases.axis import Axis
from pottsviz.analysis.phases.crossing import first_crossings
from pottsviz.solver.levels import Levels
from pottsviz.types import Floats, Ints

OBSERVABLES = {
    "value": "f* per site",
    "energy": "Binding energy",
    "largest": "Largest cluster",
    "clusters": "Clusters per site",
}
_FAR = Fraction(10**150)  # floats stop soon after the square of this


@dataclass(frozen=True, eq=False)
class Curves:
    """One sample's hierarchy on the slider's axis, from which each plotted curve is read."""

    levels: Levels
    axis: Axis
    edges: Floats  # on the axis: level i holds from edges[i] to edges[i + 1]
    slopes: Floats  # of f* per site, on each level
    first_crossing: dict[str, int]  # for each direction, the level from which a cluster crosses

    def crossed_at(self, level: int) -> str:
        """Return the directions, of "xyz", in which a cluster spans or wraps at a level."""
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
        """Return that of f* per site along the axis, which is the binding energy."""
        graph = self.levels.graph
        return int(self.levels.inside[level]) / (graph.denominator * self.axis.unit * graph.n_sites)

    def place_of(self, level: int) -> Fraction:
        """Return where on the axis a level starts."""
        return self.levels.breakpoints[level - 1] * self.axis.unit if level else Fraction(0)

    def level_at(self, place: Fraction, ties: str) -> int:
        return self.levels.level_at(place / self.axis.unit, ties)

    def share(self, level: int) -> float:
        """Return the share of all sites that the largest cluster holds."""
        return int(self.levels.largest[level]) / self.levels.graph.n_sites

    def energy_jump(self, place: Fraction) -> Fraction:
        return self.slope(self.level_at(place, "coarsest")) - self.slope(
            self.level_at(place, "finest")
        )

    @property
    def crossing_level(self) -> int | None:
        """The first level in which a cluster spans or wraps. It marks this sample's transition."""
        return min(self.first_crossing.values(), default=None)

    @property
    def lively_span(self) -> tuple[float, float]:
        """The stretch of the axis over which the curves change, with a margin."""
        merged, largest = self.levels.clusters[0] - self.levels.clusters, self.levels.largest
        if len(merged) == 1:
            return 0, as_float(self.axis.end)
        first = np.argmax(merged > 0.004 * merged[-1])
        last = np.argmax((merged >= 0.9 * merged[-1]) & (largest >= 0.9 * largest[-1]))
        ends = [self.edges[first], self.edges[last]]
        if self.axis.critical:
            ends.append(as_float(self.axis.centre))
        margin = max(0.2 * (max(ends) - min(ends)), 0.06 * min(ends))
        return max(0, min(ends) - margin), max(ends) + margin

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


def as_columns(rows: list[dict[str, object]]) -> dict[str, list[object]]:
    return {name: [row[name] for row in rows] for name in rows[0]}


def as_float(value: Fraction) -> float:
    """Return the nearest float, but no further from 0 than 10¹⁵⁰, so that it can be squared."""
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
    return Curves(levels, axis, edges, slopes, first_crossings(levels))
