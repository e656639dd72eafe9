"""Hit-testing: which point or curve the pointer is at, and where an arrow key moves it."""

import numpy as np

from pottsviz.scene.lattice.curve_router import distances
from pottsviz.types import Floats

_AS_COMPLEX = np.array([1, 1j])


def nearest_point(points: Floats, at: Floats, reach: float) -> int | None:
    """Return the index of the point nearest to a pixel, or None if none is within reach."""
    return _least(np.hypot(*(points - at).T), reach)


def nearest_curve(curves: Floats, at: Floats, reach: float) -> int | None:
    """Return the index of the curve nearest to a pixel, or None if none is within reach.

    The curves have the shape (curve, point, x or y). A segment is a curve of two points.
    """
    return _least(distances(curves @ _AS_COMPLEX, at[None] @ _AS_COMPLEX).ravel(), reach)


def next_stop(stops: Floats, start: Floats, direction: Floats) -> Floats | None:
    """Return the stop that comes next from a pixel in the direction of an arrow key, if any does."""
    ahead = (stops - start) @ direction
    aside = np.abs((stops - start) @ (direction[1], -direction[0]))
    costs = np.where(ahead > 2, ahead + 3 * aside, np.inf)
    return stops[costs.argmin()] if np.isfinite(costs).any() else None


def _least(gaps: Floats, reach: float) -> int | None:
    return int(gaps.argmin()) if gaps.min(initial=np.inf) <= reach else None
