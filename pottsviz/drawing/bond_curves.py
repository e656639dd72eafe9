"""Bonds are straight, unless that would hide one behind a site or another bond."""

from collections import Counter

import numpy as np

from pottsviz.drawing.board import distances
from pottsviz.types import Floats, Ints, Points

_ALONG = np.linspace(0, 1, 21)
_BOW = 4 * _ALONG * (1 - _ALONG)
_HEIGHTS = np.array([0, 2.4, -2.4, 3.4, -3.4, 4.6, -4.6, 6, -6, 8, -8])  # in radii of a site
_CLEAR = 1.2  # radii between a bond and the middle of a site that it passes


def bond_curves(places: Floats, ends: Ints, radius: float) -> Floats:
    """Return the points along each bond, as (bond, point, x or y), given the places of the sites."""
    sites = places @ np.array([1, 1j])
    starts, stops = sites[ends[:, 0]], sites[ends[:, 1]]
    curves = starts[:, None] + _ALONG * (stops - starts)[:, None]
    gaps = distances(curves[:, [0, -1]], sites)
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
            curves[bond] = _bow(sites, pair, radius, twins)
    return np.stack([curves.real, curves.imag], axis=-1)


def _loop(site: complex, size: float) -> Points:
    to_centre = size * np.exp(-0.25j * np.pi)
    loop: Points = site + to_centre * (1 - np.exp(2j * np.pi * _ALONG))
    return loop


def _bow(sites: Points, pair: tuple[int, int], radius: float, twins: int) -> Points:
    """Return the flattest bow that is clear of other sites and that no twin has taken."""
    start, move = sites[pair[0]], sites[pair[1]] - sites[pair[0]]
    bows = start + _ALONG * move - 1j * move / abs(move) * radius * _HEIGHTS[:, None] * _BOW
    gaps = distances(bows, np.delete(sites, pair)).min(axis=1, initial=_CLEAR * radius)
    best_first = np.argsort(-gaps, kind="stable")
    bow: Points = bows[best_first[twins % len(bows)]]
    return bow


def pieces_of(curves: Floats) -> Floats:
    """Return the straight pieces of curves, as `Canvas.lines` takes them."""
    return np.stack([curves[:, :-1], curves[:, 1:]], axis=2).reshape(-1, 2, 2)
