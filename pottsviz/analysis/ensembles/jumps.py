"""The largest jumps of a sample near its transition."""

from fractions import Fraction
from typing import NamedTuple

from pottsviz.analysis.phases.curves import Curves, as_float

# How far from the critical point a jump still counts. Further off, two weights make jumps that have
# nothing to do with the transition, such as that of every lone square at 0.9.
NEAR = Fraction(1, 20)


class Jumps(NamedTuple):
    """The largest jump of the energy, and that of the largest cluster's share.

    Each is the largest at any one breakpoint, and the two may be at different ones.
    """

    energy: float
    share: float  # of all sites, that the largest cluster gains


def largest_jumps(curves: Curves) -> Jumps:
    """Return the largest within NEAR of the critical point, which must be known."""
    if not curves.axis.critical:
        raise ValueError("jumps near the transition need a lattice whose critical point is known")
    centre = curves.axis.centre
    before = curves.level_at(centre - NEAR, "finest")
    after = curves.level_at(centre + NEAR, "coarsest")
    levels = range(before + 1, after + 1)
    return Jumps(
        max((as_float(curves.slope(each) - curves.slope(each - 1)) for each in levels), default=0),
        max((curves.share(each) - curves.share(each - 1) for each in levels), default=0),
    )
