"""What the plots hold. pyqtgraph draws them on screen, and `drawing.pictures.chart` in files.

pyqtgraph's pens have no width of their own in a vector file, which many viewers get wrong.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.averages import CONJECTURED_DIMENSION, Averages, fit_dimension
from pottsviz.analysis.crossing import crossing_text
from pottsviz.analysis.curves import OBSERVABLES, Curves
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import short_text, with_equals
from pottsviz.scene.diagram import power_text
from pottsviz.scene.frame import Frame
from pottsviz.scene.lookup import Lookup
from pottsviz.scene.sentences import plural
from pottsviz.scene.timeline import Stage
from pottsviz.types import Floats

Span = tuple[float, float]
PIN_COLOURS = (3, 2, 1, 7)  # of the theme's cluster colours; the sample on display has 0
SIZES_TITLE, SIZES_AXIS = "Clusters by size", "sites in a cluster"
MASS_TITLE = "Mean mass of the largest cluster"


def tick_step(span: Span, ems: float, horizontal: bool, logarithmic: bool) -> float:
    """Few and large ticks. On a logarithmic axis, the data are base-10 logarithms."""
    length = max(abs(span[1] - span[0]), 1e-12)
    rough = length / max(ems / (4.0 if horizontal else 2.2), 2)
    if logarithmic:
        return max(1, min(math.ceil(rough), math.floor(length / 2)))
    steps = [factor * 10.0 ** math.floor(math.log10(rough)) for factor in (1, 2, 5, 10)]
    roomy = [step for step in steps if step <= length / 2] or steps[:1]  # one tick gives no scale
    return next((step for step in roomy if step >= rough), roomy[-1])


def tick_text(value: float, logarithmic: bool) -> str:
    if not logarithmic:
        return f"{round(value, 12) + 0:.7g}"
    return power_text(round(value)) if abs(value) > 2 else f"{10**value:g}"


class Trace(NamedTuple):
    """The curves of one sample, without its hierarchy, so that they are cheap to keep."""

    name: str
    points: dict[str, tuple[Floats, Floats]]


def trace_of(lookup: Lookup) -> Trace:
    recipe = lookup.sample.problem.source
    words = [lookup.sample.problem.name or plural(lookup.sample.graph.n_sites, "site")]
    if isinstance(recipe, Recipe):
        words = [
            f"L={recipe.size}",
            f"{short_text(recipe.w1)}:{short_text(recipe.w2)}",
            f"seed {recipe.seed}",
        ]
        unusual = [
            name
            for name in ("lattice", "disorder", "boundary", "p")
            if getattr(recipe, name) != getattr(Recipe(), name)
        ]
        words += [
            f"p={short_text(recipe.p)}" if name == "p" else getattr(recipe, name)
            for name in unusual
        ]
    return Trace(", ".join(words), {name: lookup.curves.points(name) for name in OBSERVABLES})


def coloured(current: Trace | None, pins: Sequence[Trace]) -> list[tuple[Trace, int]]:
    """Give each trace its colour. The last is drawn on top."""
    return [*zip(pins, PIN_COLOURS, strict=False), *([(current, 0)] if current else [])]


def heights(traces: Sequence[tuple[Trace, int]], observable: str, span: Span) -> Span:
    """Return the range of the curves over a span. They are all monotonic."""
    seen = [float(y) for trace, _ in traces for y in np.interp(span, *trace.points[observable])]
    low, high = min(seen, default=0), max(seen, default=1)
    high = high if high > low else low + max(1, abs(low))
    return low - 0.07 * (high - low), high + 0.07 * (high - low)


def size_spans(n_sites: int) -> tuple[Span, Span]:
    top = math.log10(2 * n_sites)
    return (-0.02 * top, top), (-0.3, top)


def size_bars(frame: Frame) -> tuple[Floats, Floats, Floats]:
    """Return the left, right and top of a bar for the sizes 1, 2–3, 4–7, …, as logarithms."""
    counts = np.bincount(np.frexp(frame.sizes[frame.sizes > 0].astype(np.float32))[1] - 1)
    octaves = np.flatnonzero(counts)
    return octaves * np.log10(2), (octaves + 1) * np.log10(2), np.log10(counts[octaves])


def phase_notes(frame: Frame, curves: Curves | None, excuse: str = "") -> str:
    notes = [] if curves else [excuse]
    if frame.crossing is not None and (crossing := crossing_text(frame.graph, frame.crossing)):
        so_far = "" if frame.stage == Stage.DONE else f"After {plural(frame.sites_added, 'site')}: "
        notes.insert(0, so_far + crossing)
    if curves:
        notes.append(f"This sample has {plural(len(curves.levels.breakpoints), 'breakpoint')}.")
    if curves and curves.latent_heat:
        jump, where = curves.latent_heat
        notes.append(f"The largest jump in energy (latent heat) is {short_text(jump)},")
        notes.append(f"at {curves.axis.name} {with_equals(short_text(where, longest=8))}.")
    return " ".join(notes)


class MassChart(NamedTuple):
    """The mean mass of the largest cluster against L, as logarithms."""

    x: Floats
    y: Floats
    errors: Floats
    ticks: list[tuple[float, str]]
    lines: dict[str, Floats]  # the fit, then the conjecture: each at both ends of the x span
    spans: tuple[Span, Span]


def mass_chart(averages: Sequence[Averages]) -> MassChart:
    masses = [average.estimates["largest"] for average in averages]
    x, y = (
        np.log10([average.size for average in averages]),
        np.log10([mass.mean for mass in masses]),
    )
    errors = np.array([(mass.error or 0) / mass.mean / math.log(10) for mass in masses])
    ends = np.add(x[[0, -1]], (-0.08, 0.08)) if averages else np.array([0.0, 1.0])
    lines = {}
    if fit := fit_dimension(averages):
        fitted = lines[f"fit: d = {fit.dimension}"] = (
            math.log10(fit.amplitude) + fit.dimension.mean * ends
        )
        lines[f"(5+√5)/4 = {CONJECTURED_DIMENSION:.3f}"] = fitted.mean() + CONJECTURED_DIMENSION * (
            ends - ends.mean()
        )
    ticks = [(float(at), str(average.size)) for at, average in zip(x, averages, strict=True)]
    low, high = math.floor(min(y, default=0.2) - 0.2), math.ceil(max(y, default=2) + 0.2)
    return MassChart(x, y, errors, ticks, lines, ((ends[0], ends[1]), (low - 0.05, high + 0.05)))
