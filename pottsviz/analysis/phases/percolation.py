"""The top edge of the phase diagram, where two weights leave plain bond percolation."""

import math
from fractions import Fraction

from pottsviz.model.recipe import Recipe

_TRIANGULAR = 2 * math.sin(math.pi / 18)
THRESHOLDS = {
    "square": 1 / 2,
    "triangular": _TRIANGULAR,
    "honeycomb": 1 - _TRIANGULAR,
    "cubic": 0.2488,  # known only numerically
}


def chance_of_a_bond(recipe: Recipe) -> Fraction | None:
    """Return the chance of the other weight, if there are two and one of them is 0.

    Once that weight exceeds 1 every such bond is worth having, so the clusters are simply the
    pieces that they connect. A range of weights has no such point.
    """
    if recipe.disorder != "bimodal" or min(recipe.w1, recipe.w2) != 0 or recipe.w1 == recipe.w2:
        return None
    return recipe.p if recipe.w1 > 0 else 1 - recipe.p
