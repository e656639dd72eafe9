"""The data for the plots of one sample: curves, axis ranges, ticks and notes."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.phases.axis import Axis
from pottsviz.analysis.phases.crossing import crossing_text
from pottsviz.analysis.phases.curves import OBSERVABLES, Curves, as_float
from pottsviz.analysis.phases.percolation import THRESHOLDS, chance_of_a_bond
from pottsviz.model.graph import recipe_of
from pottsviz.model.number_text import SHORT, THREE_DIGITS
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.q_text import power_text
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.phases.lookup import Lookup
from pottsviz.types import Floats

Span = tuple[float, float]
PIN_COLOURS = (3, 2, 1, 7)  # of the theme's cluster colours; the sample on display has 0


def tick_step(span: Span, ems: float, horizontal: bool, logarithmic: bool) -> float:
    """Return the distance between ticks for an axis that is so many ems long.

    Ticks are few and large. On a logarithmic axis, the data are base-10 logarithms.
    """
    length = max(abs(span[1] - span[0]), 1e-12)
    rough = length / max(ems / (4.0 if horizontal else 2.2), 2)
    if logarithmic:
        return max(1, min(math.ceil(rough), math.floor(length / 2)))
    steps = [factor * 10.0 ** math.floor(math.log10(rough)) for factor in (1, 2, 5, 10)]
    roomy = [step for step in steps if step <= length / 2] or steps[:1]  # one tick gives no scale
    return next((step for step in roomy if step >= rough), roomy[-1])


def tick_text(value: float, logarithmic: bool) -> str:
    if not logarithmic:
        return f"{round(value, 12) + 0:.7g}"  # adding 0 turns −0 into 0
    return power_text(round(value)) if abs(value) > 2 else f"{10**value:g}"


class Trace(NamedTuple):
    """The curves of one sample, without its hierarchy, so that they are cheap to keep."""

    name: str
    points: dict[str, tuple[Floats, Floats]]
    span: Span  # where they change


def trace_of(lookup: Lookup) -> Trace:
    recipe = lookup.sample.problem.source
    words = [lookup.sample.problem.name or plural(lookup.sample.graph.n_sites, "site")]
    if isinstance(recipe, Recipe):
        words = [
            f"L={recipe.size}",
            ":".join(recipe.weight_texts),
            f"seed {recipe.seed}",
        ]
        unusual = [
            name
            for name in ("lattice", "disorder", "boundary", "p")
            if getattr(recipe, name) != getattr(Recipe(), name)
        ]
        words += [
            f"w1 chance {SHORT.text(recipe.p)}" if name == "p" else getattr(recipe, name)
            for name in unusual
        ]
    words += lookup.sample.problem.describe_edits()
    points = {name: lookup.curves.points(name) for name in OBSERVABLES}
    return Trace(", ".join(words), points, lookup.curves.lively_span)


def coloured(current: Trace | None, pins: Sequence[Trace]) -> list[tuple[Trace, int]]:
    """Give each trace its colour. The last is drawn on top."""
    return [*zip(pins, PIN_COLOURS, strict=False), *([(current, 0)] if current else [])]


def heights(traces: Sequence[tuple[Trace, int]], observable: str, span: Span) -> Span:
    """Return the range of the curves over a span. They are all monotonic."""
    seen = [float(y) for trace, _ in traces for y in np.interp(span, *trace.points[observable])]
    low, high = min(seen, default=0), max(seen, default=1)
    high = high if high > low else low + max(1, abs(low))
    return low - 0.07 * (high - low), high + 0.07 * (high - low)


def lively_span(traces: Sequence[tuple[Trace, int]], axis: Axis) -> Span:
    """Return the span of the axis in which any of the curves changes."""
    spans = [trace.span for trace, _ in traces] or [(0, as_float(axis.end))]
    return min(low for low, _ in spans), max(high for _, high in spans)


def size_spans(n_sites: int) -> tuple[Span, Span]:
    """Return the ranges of both axes of the plot of cluster sizes, as logarithms."""
    top = math.log10(2 * n_sites)
    return (-0.02 * top, top), (-0.3, top)


def size_bars(frame: Frame) -> tuple[Floats, Floats, Floats]:
    """Return the left, right and top of a bar for the sizes 1, 2–3, 4–7, …, as logarithms."""
    _, binary_digits = np.frexp(frame.sizes[frame.sizes > 0].astype(np.float32))
    counts = np.bincount(binary_digits - 1)
    octaves = np.flatnonzero(counts)
    return octaves * np.log10(2), (octaves + 1) * np.log10(2), np.log10(counts[octaves])


def phase_notes(frame: Frame, curves: Curves | None, excuse: str = "") -> str:
    notes = [] if curves else [excuse]
    if frame.crossing is not None and (crossing := crossing_text(frame.graph, frame.crossing)):
        so_far = "" if frame.stage == Stage.DONE else f"After {plural(frame.sites_added, 'site')}: "
        notes.insert(0, so_far + crossing)
    source = frame.problem.source
    if (
        isinstance(source, Recipe)
        and not frame.problem.is_edited
        and chance_of_a_bond(source) is not None
    ):
        notes += _about_percolation(source, curves)
    elif curves:
        notes += _about_the_transition(curves, bool(frame.problem.paint))
    if curves:
        notes.append(f"This sample has {plural(len(curves.levels.breakpoints), 'breakpoint')}.")
    return " ".join(notes)


def _about_percolation(recipe: Recipe, curves: Curves | None) -> Iterator[str]:
    chance, threshold = chance_of_a_bond(recipe), THRESHOLDS[recipe.lattice]
    assert chance is not None
    if chance == threshold:
        side = "at its threshold"
    else:
        side = f"{'above' if chance > threshold else 'below'} its threshold of {threshold:.3g}"
    yield f"Past w1+w2 = 1 this is plain bond percolation, with chance {SHORT.text(chance)}: {side}."
    if curves is None:
        return
    verb, level = "wraps" if recipe.periodic else "spans", curves.crossing_level
    luck = "By luck, " if chance == threshold else "Here "
    if level is None:
        yield f"{luck}none ever {verb}."
    else:
        yield f"{luck}one {verb} past {curves.edges[level]:.5g}."


def _about_the_transition(curves: Curves, painted: bool) -> Iterator[str]:
    """Yield sentences on where a cluster first spans or wraps, and on the latent heat.

    A painted patch merges all at once, and the jump that it makes is no latent heat.
    """

    def jump(place: Fraction) -> str:
        return THREE_DIGITS.text(curves.energy_jump(place))

    recipe, level, axis = recipe_of(curves.levels.graph), curves.crossing_level, curves.axis
    if recipe and level:
        place, before, after = curves.place_of(level), curves.share(level - 1), curves.share(level)
        change = f"goes from {before:.0%} to {after:.0%}"
        if f"{before:.0%}" == f"{after:.0%}":
            change = f"stays at about {after:.0%}"
        yield (
            f"One first {'wraps' if recipe.periodic else 'spans'} just past {as_float(place):.5g}, "
            f"where the largest {change}."
        )
        if after - before > 1 / 2 and not painted:
            yield f"The energy jumps there by {jump(place)}: the latent heat."
            return
    if axis.critical and not painted and curves.energy_jump(axis.centre):
        yield f"At the critical point the energy jumps by {jump(axis.centre)}: the latent heat."


def structure_text(curves: Curves, place: Fraction) -> str:
    """Say where a graph has clusters worth seeing, if at this place it has none."""
    breakpoints = curves.levels.breakpoints
    if not breakpoints or breakpoints[0] <= place <= breakpoints[-1]:
        return ""
    now = (
        "every site is alone" if place < breakpoints[0] else "all that is connected is one cluster"
    )
    first, last = (f"{as_float(end):.4g}" for end in (breakpoints[0], breakpoints[-1]))
    if len(breakpoints) == 1:
        return f"At these weights {now}. It goes from none to all at once, at weights × {first}."
    return f"At these weights {now}. Its structure appears from weights × {first} to × {last}."
