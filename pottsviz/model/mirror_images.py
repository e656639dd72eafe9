"""Lists that give every bond in both directions, as a symmetric matrix does."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from pottsviz.model.number_text import EXACT
from pottsviz.model.weights import Weights
from pottsviz.types import Ints

_LAST_DIGITS = 10**5  # two weights within this share of each other differ only by rounding
_NEARLY = 3  # pairs that match, for each bond that does not, from which a list looks symmetric


def without_mirror_images(
    bonds: Ints, weights: Weights, names: Sequence[object]
) -> tuple[Ints, Weights]:
    """If every bond is listed in both directions, keep each once and say so. Zeros need no image."""
    tails, heads = bonds.T
    numbers = weights.numerators
    forward, backward = (
        np.flatnonzero(side & (numbers != 0)) for side in (tails < heads, tails > heads)
    )
    strays = max(2, len(bonds) // 100)
    if min(len(forward), len(backward)) == 0 or abs(len(forward) - len(backward)) > strays:
        return bonds, weights
    pairs = np.minimum(tails, heads) * len(names) + np.maximum(tails, heads)
    forward, backward = (
        side[np.lexsort([numbers[side], pairs[side]])] for side in (forward, backward)
    )
    odd = np.concatenate(
        [
            one[~np.isin(pairs[one], pairs[other])]
            for one, other in ((forward, backward), (backward, forward))
        ]
    )
    forward, backward = (side[~np.isin(side, odd)] for side in (forward, backward))
    if len(odd) > strays or not np.array_equal(pairs[forward], pairs[backward]):
        return bonds, weights
    gaps = abs(numbers[forward] - numbers[backward])
    unlike = forward[gaps > abs(numbers[forward]) // _LAST_DIGITS]
    if len(odd) or len(unlike):
        faults = len(odd) + len(unlike)
        if faults > strays or len(forward) - len(unlike) < _NEARLY * faults:
            return bonds, weights
        bond = odd[0] if len(odd) else unlike[0]
        weight = EXACT.text(Fraction(int(numbers[bond]), weights.denominator))
        raise ValueError(
            f"the list is nearly symmetric, but {names[tails[bond]]} – {names[heads[bond]]} with weight "
            f"{weight} has no equal the other way, so it is unclear whether a pair is one bond or two: "
            "make them match, or list each pair once with the weight that it should have"
        )
    notice = "Every bond is listed in both directions, so each counts once."
    if gaps.any():
        notice += (
            " Some pairs differ in their last digits, and the entry above the diagonal was used."
        )
    zeros_back = (tails > heads) & (numbers == 0) & np.isin(pairs, pairs[tails < heads])
    kept = ~zeros_back
    kept[backward] = False
    return bonds[kept], Weights(numbers[kept], weights.denominator, (*weights.notices, notice))
