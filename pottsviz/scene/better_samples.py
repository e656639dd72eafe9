"""The sample that a page offers when it cannot show the present one well."""

from collections.abc import Mapping
from typing import NamedTuple

from pottsviz.model.recipe import Recipe
from pottsviz.model.sketch import MOST_BONDS, MOST_SITES
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import page_of
from pottsviz.scene.phases.page import PHASES
from pottsviz.scene.phases.sizes import has_three_sizes

THE_TRANSITION = Scene(  # which the welcome offers
    Problem(Recipe(size=256, periodic=True, seed=3)), END, ViewOptions(page=PHASES.name)
)
_FEW_SITES = 400
_SQUARE = {"lattice": "square"}


class BetterSample(NamedTuple):
    """Why the present sample does not suit a page, and the offer of one that does."""

    reason: str
    offer: str  # the text of the button
    lattice: Mapping[str, object] | None  # fields of a recipe, or None for blank paper


def for_the_transition(frame: Frame) -> BetterSample | None:
    return _larger(frame, "A lattice this small has no sharp transition.", flat=256, cubic=32)


def for_spins(frame: Frame) -> BetterSample | None:
    return _larger(frame, "So few spins do not behave like a magnet.", flat=64, cubic=16)


def for_three_sizes(frame: Frame) -> BetterSample | None:
    if has_three_sizes(frame.problem):
        return None
    return BetterSample("This view needs a flat lattice.", "Use a square lattice", _SQUARE)


def for_many_samples(frame: Frame) -> BetterSample | None:
    if frame.problem.recipe:
        return None
    return BetterSample("Only a lattice has other samples.", "Use a square lattice", _SQUARE)


def for_drawing(frame: Frame) -> BetterSample | None:
    if frame.graph.n_sites <= MOST_SITES and len(frame.graph.bonds) <= MOST_BONDS:
        return None
    return BetterSample("This sample is too large to draw on.", "Start on blank paper", None)


def for_a_proof(frame: Frame) -> BetterSample | None:
    fallback = page_of(frame.options).fallback_lattice
    if fallback is None or fallback.suits(frame.graph):
        return None
    return BetterSample("This page needs a small lattice.", "Use a small lattice", fallback.lattice)


def _larger(frame: Frame, reason: str, flat: int, cubic: int) -> BetterSample | None:
    recipe = frame.problem.recipe
    if recipe is None or frame.graph.n_sites >= _FEW_SITES:
        return None
    size = cubic if recipe.lattice == "cubic" else flat
    return BetterSample(reason, f"Use L = {size}", {"size": size})
