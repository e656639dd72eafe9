"""The user's own bond set A, beside all the others."""

import math
from dataclasses import dataclass
from fractions import Fraction

from pottsviz.analysis.diagrams import MOST_BONDS, Diagrams

TOO_LARGE = f"Listing every bond set needs a graph with at most {MOST_BONDS} bonds, such as the 3×3 lattice."
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, eq=False)
class DiagramView:
    diagrams: Diagrams
    chosen: int
    q: float

    @property
    def components(self) -> int:
        return int(self.diagrams.components[self.chosen])

    @property
    def value(self) -> Fraction:
        return self.diagrams.value(self.chosen)

    @property
    def gap(self) -> Fraction:
        return self.diagrams.best - self.value

    @property
    def optima_share(self) -> float:
        return self.diagrams.optima * self.diagrams.share(int(self.diagrams.ranking[0]), self.q)


def power_text(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def q_text(q: float) -> str:
    exponent = round(math.log10(q))
    return power_text(exponent) if q > 1000 and math.isclose(q, 10.0**exponent) else f"{q:g}"


def share_text(share: float) -> str:
    """Never round a share to nothing or to everything: neither would be true."""
    if share < 1e-4:
        return "< 0.01%"
    return "> 99.9%" if share > 0.999 else f"{100 * share:.3g}%"
