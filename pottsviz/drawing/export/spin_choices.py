"""The choices for an export of the spins, checked."""

from dataclasses import replace

from pottsviz.analysis.chain import checked_q
from pottsviz.drawing.export.plan import ALL_VIEWS
from pottsviz.model.weights import one_of
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.pages import page_of, page_with
from pottsviz.scene.spins.page import LOOKS, SIMULATION, SpinOptions


def with_spin_choices(scene: Scene, view: str, q: object, look: str | None) -> Scene:
    """Return the scene on the page Spins with these choices, if the spins are asked for.

    Here q is a number, a pair or "from:to".
    """
    if view != SIMULATION.name and q is None and look is None:
        return scene
    if view not in (SIMULATION.name, ALL_VIEWS):
        raise ValueError(f"q and the look are for the view {SIMULATION.name!r}, not {view!r}")
    options = replace(scene.options, page=page_with(SIMULATION).name)
    if q is not None:
        first, last = _first_and_last(q)
        options = replace(options, q=first).changing(SpinOptions, last_q=last)
    if look is not None:
        options = options.changing(SpinOptions, look=one_of(look, "the look", LOOKS))
    return replace(scene, options=options)


def shows_spins(scene: Scene, view: str) -> bool:
    return view in (SIMULATION.name, ALL_VIEWS) and SIMULATION in page_of(scene.options).views


def _first_and_last(q: object) -> tuple[float, float | None]:
    ends = q.split(":") if isinstance(q, str) else q
    if not isinstance(ends, list | tuple):
        return checked_q(q), None
    if len(ends) not in (1, 2):
        raise ValueError(f"q must be one number, or two as in 2:1e12, not {q!r}")
    first, last = checked_q(ends[0]), checked_q(ends[-1])
    return first, None if last == first else last
