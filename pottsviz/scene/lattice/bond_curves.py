"""Bonds are straight, unless that would hide one behind a site or another bond."""

from collections import Counter

import numpy as np

from pottsviz.types import Flags, Floats, Ints, Points

_ALONG = np.linspace(0, 1, 19)
_MIDDLE = len(_ALONG) // 2
_BOW = 4 * _ALONG * (1 - _ALONG)
_HEIGHTS = np.array([0, 2.4, -2.4, 3.4, -3.4, 4.6, -4.6, 6, -6, 8, -8])  # in radii of a site
_CLEAR = 1.2  # radii between a bond and the middle of a site that it passes


def distances(curves: Points, places: Points) -> Floats:
    """Return how near each curve comes to each place."""
    starts, moves = curves[..., :-1, None], (curves[..., 1:] - curves[..., :-1])[..., None]
    along = ((places - starts) / np.where(moves == 0, 1e-9, moves)).real.clip(0, 1)
    return np.abs(starts + along * moves - places).min(axis=-2)


def bond_curves(places: Floats, ends: Ints, radius: float) -> Floats:
    """Return the points along each bond, as (bond, point, x or y), given the places of the sites."""
    sites = places @ np.array([1, 1j])
    starts, stops = sites[ends[:, 0]], sites[ends[:, 1]]
    curves = starts[:, None] + _ALONG * (stops - starts)[:, None]
    straight = curves[:, [0, -1]]
    gaps = distances(straight, sites)
    np.put_along_axis(gaps, ends, np.inf, axis=1)
    passes_a_site = gaps.min(axis=1, initial=np.inf) < _CLEAR * radius
    seen: Counter[tuple[int, int]] = Counter()
    for bond, (tail, head) in enumerate(ends.tolist()):
        pair = min(tail, head), max(tail, head)
        twins = seen[pair]
        seen[pair] += 1
        if abs(sites[head] - sites[tail]) < 1e-6:
            curves[bond] = _loop(sites[tail], radius * (1.3 + 0.7 * twins))
        elif twins or passes_a_site[bond]:
            curves[bond] = _bow(sites, straight, pair, radius, twins)
    return np.stack([curves.real, curves.imag], axis=-1)


def _loop(site: complex, size: float) -> Points:
    to_centre = size * np.exp(-0.25j * np.pi)
    loop: Points = site + to_centre * (1 - np.exp(2j * np.pi * _ALONG))
    return loop


def _bow(
    sites: Points, straight: Points, pair: tuple[int, int], radius: float, twins: int
) -> Points:
    """Return the flattest bow that is clear of other sites and that no twin has taken."""
    start, move = sites[pair[0]], sites[pair[1]] - sites[pair[0]]
    outward = -1j * move / abs(move)
    if ((sites.mean() - start) / outward).real > 1e-6:  # fewer bonds are on the other side
        outward = -outward
    bows = start + _ALONG * move + outward * radius * _HEIGHTS[:, None] * _BOW
    gaps = distances(bows, np.delete(sites, pair)).min(axis=1, initial=_CLEAR * radius)
    # Its weight stands at its middle, where it must not pass for that of another bond.
    others = straight[~np.isin(straight, sites[list(pair)]).all(axis=1)]
    on_a_bond = (distances(others, bows[:, _MIDDLE]) < radius).any(axis=0)
    best_first = np.lexsort((np.abs(_HEIGHTS) + 2 * on_a_bond, -gaps))
    bow: Points = bows[best_first[twins % len(bows)]]
    return bow


def is_bowed(curves: Floats) -> Flags:
    middles, ends = curves[:, _MIDDLE], curves[:, [0, -1]]
    bowed: Flags = ~np.isclose(middles, ends.mean(axis=1)).all(axis=1)
    return bowed
