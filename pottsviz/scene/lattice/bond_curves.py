"""Bonds are straight, unless that would hide one behind a site or another bond."""

from collections import Counter

import numpy as np

from pottsviz.scene.lattice.curve_router import CurveRouter, RoutingRules, distances
from pottsviz.types import Flags, Floats, Ints, Points

# The high cost of crowding makes a bond take any bow that is clear before one that is not.
_RULES = RoutingRules(points=19, stride=1, clear=1.2, cost_of_crowding=1e6)
_ALONG = np.linspace(0, 1, _RULES.points)
_MIDDLE = _RULES.points // 2
_HEIGHTS = (0, 2.4, -2.4, 3.4, -3.4, 4.6, -4.6, 6, -6, 8, -8)  # in radii of a site
_BENDS = np.array([(height, 0) for height in _HEIGHTS])
_COST_ON_A_BOND = 0.2  # of a bow whose middle lies on another bond: as much as 2 radii of height


def bond_curves(places: Floats, ends: Ints, radius: float) -> Floats:
    """Return the points along each bond, as (bond, point, x or y), given the places of the sites."""
    sites = places @ np.array([1, 1j])
    starts, stops = sites[ends[:, 0]], sites[ends[:, 1]]
    curves = starts[:, None] + _ALONG * (stops - starts)[:, None]
    straight = curves[:, [0, -1]]
    router = CurveRouter(sites, radius, _RULES)
    seen: Counter[tuple[int, int]] = Counter()
    for bond, (tail, head) in enumerate(ends.tolist()):
        pair = min(tail, head), max(tail, head)
        twins = seen[pair]
        seen[pair] += 1
        if abs(sites[head] - sites[tail]) < 1e-6:
            curves[bond] = _loop(sites[tail], radius * (1.3 + 0.7 * twins))
        elif twins or router.passes_a_node(sites[tail], sites[head]):
            curves[bond] = _bow(router, sites, straight, pair, radius, twins)
    return np.stack([curves.real, curves.imag], axis=-1)


def _loop(site: complex, size: float) -> Points:
    to_centre = size * np.exp(-0.25j * np.pi)
    loop: Points = site + to_centre * (1 - np.exp(2j * np.pi * _ALONG))
    return loop


def _bow(
    router: CurveRouter,
    sites: Points,
    straight: Points,
    pair: tuple[int, int],
    radius: float,
    twins: int,
) -> Points:
    """Return the flattest bow between a pair of sites that is clear of the other sites.

    `twins` counts the earlier bonds of the same pair, which have taken the best bows.
    """
    start, end = sites[list(pair)]
    others = straight[~np.isin(straight, [start, end]).all(axis=1)]

    def extra_cost(bows: Points, bends: Floats) -> Floats:
        # The weight is written at the middle, where it must not be taken for another bond's.
        on_a_bond = (distances(others, bows[:, _MIDDLE]) < radius).any(axis=0)
        return np.where(on_a_bond, _COST_ON_A_BOND, 0.0)

    # Try the side away from the centre of the graph first, as fewer bonds are there.
    to_centre = ((sites.mean() - start) / (end - start)).imag * abs(end - start)
    return router.route(start, end, [_BENDS if to_centre < -1e-6 else -_BENDS], extra_cost, twins)


def is_bowed(curves: Floats) -> Flags:
    """For each curve from `bond_curves`, whether it is a bow or a loop, and not straight."""
    middles, ends = curves[:, _MIDDLE], curves[:, [0, -1]]
    bowed: Flags = ~np.isclose(middles, ends.mean(axis=1)).all(axis=1)
    return bowed
