"""What an ensemble keeps of a sample's whole hierarchy."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.phases.curves import Curves, as_float
from pottsviz.model.recipe import Recipe
from pottsviz.types import Floats

NOTCHES = 1000  # to a unit of w1+w2; the curves are kept exactly at these, from 0 to 6
SCAN_GRID = np.arange(6 * NOTCHES + 1) / NOTCHES


class Scan(NamedTuple):
    """One sample's first crossing, its jumps and its curves."""

    first_crossing: float  # the w1+w2 at which a cluster first spans or wraps; nan if none does
    latent_heat: float  # the jump in energy at the exact critical point, or else at that crossing
    share_jump: float  # that of the largest cluster's share, at the first crossing
    curves: str  # notch:share:energy wherever they change

    def on_grid(self) -> Floats:
        """Return the largest cluster's share and the energy, as two rows."""
        notches, *heights = (
            np.array(self.curves.replace(":", " ").split(), dtype=float).reshape(-1, 3).T
        )
        return np.array(heights)[
            :, np.searchsorted(notches, np.arange(len(SCAN_GRID)), "right") - 1
        ]


def has_exact_jump(recipe: Recipe) -> bool:
    """Whether the energy jumps exactly at a known critical point.

    A clean lattice of finite size jumps just below its critical point, and not at it.
    """
    return recipe.self_dual_at_one and recipe.w1 != recipe.w2


def scan_of(curves: Curves, recipe: Recipe, ties: str) -> Scan:
    level, staircase = curves.crossing_level, _staircase(curves, ties)
    place = Fraction(1) if has_exact_jump(recipe) else curves.place_of(level or 0)
    heat = as_float(curves.energy_jump(place))
    if level is None:
        return Scan(float("nan"), heat, 0.0, staircase)
    return Scan(
        float(curves.edges[level]),
        heat,
        curves.share(level) - curves.share(max(level - 1, 0)),
        staircase,
    )


def _staircase(curves: Curves, ties: str) -> str:
    """Return the curves as text: notch:share:energy at each notch where they change."""
    # Both sides are correctly rounded fractions, so a breakpoint that is on a notch equals it.
    levels = np.searchsorted(curves.edges[1:-1], SCAN_GRID, "left" if ties == "finest" else "right")
    notches = np.flatnonzero(np.diff(levels, prepend=-1))
    return " ".join(
        f"{notch}:{curves.share(levels[notch]):.6g}:{curves.slopes[levels[notch]]:.6g}"
        for notch in notches
    )
