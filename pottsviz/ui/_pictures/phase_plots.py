"""The exact curves of a sample against the slider, and the cluster sizes at its position."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from pottsviz._recipe import Recipe
from pottsviz._weights import short_text, with_equals
from pottsviz.analysis._axis import Axis
from pottsviz.analysis._crossing import crossing_text
from pottsviz.analysis._curves import OBSERVABLES, Curves, as_float
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._display.lookup import Lookup
from pottsviz.ui._display.sentences import plural
from pottsviz.ui._display.timeline import Stage
from pottsviz.ui._pictures.canvas import Canvas, Stroke, Type
from pottsviz.ui._pictures.plots import dress_plot, keep_drawn, new_plot
from pottsviz.ui._theme import LIGHT, Theme

MOST_PINS = 4
_PIN_COLOURS = (3, 1, 2, 7)  # of the theme's cluster colours


class Trace(NamedTuple):
    """The curves of one sample, without its hierarchy, so that they are cheap to keep."""

    name: str
    points: dict[str, tuple[np.ndarray, np.ndarray]]


def trace_of(lookup: Lookup) -> Trace:
    curves, recipe = lookup.curves, lookup.sample.problem.source
    words = [plural(lookup.sample.graph.n_sites, "site")]
    if isinstance(recipe, Recipe):
        words = [
            f"L={recipe.size}",
            f"{short_text(recipe.w1)}:{short_text(recipe.w2)}",
            f"seed {recipe.seed}",
        ]
        words += [
            str(getattr(recipe, name))
            for name in ("lattice", "disorder", "boundary")
            if getattr(recipe, name) != getattr(Recipe(), name)
        ]
    return Trace(", ".join(words), {name: curves.points(name) for name in OBSERVABLES})


class _Notes(pg.GraphicsWidget):
    """The legend and a few sentences, in the cell that has no plot."""

    def __init__(self) -> None:
        super().__init__()
        self.theme, self.em = LIGHT, 15.0
        self.keys: list[tuple[str, Stroke]] = []
        self.text = ""

    def paint(self, painter: QPainter, *_: object) -> None:
        width, height, em = self.size().width(), self.size().height(), self.em
        canvas = Canvas(painter, width, height, self.theme, em, blank=False)
        y = 1.0 * em
        for name, stroke in self.keys:
            canvas.lines(np.array([[[0.8 * em, y], [2.2 * em, y]]]), stroke)
            canvas.text((2.6 * em, y), name, Type(0.85), 0, width - 2.6 * em)
            y += 1.15 * em
        canvas.paragraph(
            QRectF(0.8 * em, y - 0.2 * em, width - em, height - y), self.text, Type(0.92)
        )


class PhasePlots(pg.GraphicsLayoutWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Plots against the slider")
        self.ci.setContentsMargins(4, 2, 12, 2)
        self.ci.setSpacing(4)
        self.plots = {observable: new_plot() for observable in OBSERVABLES}
        self.cursors = [pg.InfiniteLine(movable=True) for _ in self.plots]
        self._critical = [pg.InfiniteLine() for _ in self.plots]
        for index, plot in enumerate(self.plots.values()):
            self.addItem(plot, *divmod(index, 2))
            plot.setMouseEnabled(x=True, y=False)
            plot.addItem(self._critical[index], ignoreBounds=True)
            plot.addItem(self.cursors[index], ignoreBounds=True)
            self.cursors[index].setZValue(-1)
            plot.sigXRangeChanged.connect(self._share_range)
        self.sizes = new_plot(logarithmic=True)
        self.bars = pg.BarGraphItem(x0=[], x1=[], y0=0, height=[])
        self.sizes.addItem(self.bars)
        self.notes = _Notes()
        self.addItem(self.sizes, 2, 0)
        self.addItem(self.notes, 2, 1)
        for cell in (*self.plots.values(), self.sizes, self.notes):
            cell.setPreferredSize(100, 100)
        self._traces: list[Trace] = []
        self._items: list[tuple[Any, Any]] = []
        self._axis: Axis | None = None
        self._n_sites = 0

    def show_curves(
        self,
        axis: Axis,
        current: Trace | None,
        pins: Sequence[Trace],
        theme: Theme,
        em: float,
        for_print: bool = False,
    ) -> None:
        self.setBackground(theme.paper)
        for plot, item in self._items:
            plot.removeItem(item)
        strokes = [Stroke(theme.clusters[colour], 2) for colour in _PIN_COLOURS]
        styled = [
            *zip(pins, strokes, strict=False),
            *([(current, Stroke(theme.clusters[0], 2.4))] if current else []),
        ]
        self._items, self._traces = [], [trace for trace, _ in styled]
        for observable, plot in self.plots.items():
            dress_plot(plot, theme, em, OBSERVABLES[observable], axis.name)
            for trace, stroke in styled:
                x, y = trace.points[observable]
                item = pg.PlotCurveItem(
                    x,
                    y,
                    pen=pg.mkPen(stroke.colour, width=stroke.width),
                    antialias=for_print or len(x) < 3000,
                )
                plot.addItem(item)
                self._items.append((plot, item))
                if not for_print:
                    keep_drawn(item)
        dress_plot(self.sizes, theme, em, "Clusters by size, on display", "sites in a cluster")
        self.bars.setOpts(brush=theme.clusters[0], pen=pg.mkPen(theme.paper))
        for cursor, critical in zip(self.cursors, self._critical, strict=True):
            cursor.setPen(pg.mkPen(theme.soft_ink, width=2))
            cursor.setHoverPen(pg.mkPen(theme.accent, width=4))
            critical.setPen(pg.mkPen(theme.cut, style=Qt.PenStyle.DashLine))
            critical.setValue(as_float(axis.centre))
            critical.setVisible(axis.critical)
        self.notes.theme, self.notes.em = theme, em
        self.notes.keys = [(trace.name, stroke) for trace, stroke in reversed(styled)]
        if self._axis is None or axis.end != self._axis.end:
            self._axis = axis
            self.fit()
        self._fit_heights()

    def show_cursor(self, value: Fraction) -> None:
        for cursor in self.cursors:
            cursor.setValue(as_float(value))

    def show_frame(self, frame: Frame, curves: Curves | None, excuse: str = "") -> None:
        if frame.graph.n_sites != self._n_sites:
            self._n_sites = frame.graph.n_sites
            top = np.log10(2 * self._n_sites)
            self.sizes.setRange(xRange=(0, top), yRange=(-0.3, top), padding=0.02)
        counts = np.bincount(np.frexp(frame.sizes[frame.sizes > 0].astype(np.float32))[1] - 1)
        octaves = np.flatnonzero(counts)
        self.bars.setOpts(
            x0=octaves * np.log10(2),
            x1=(octaves + 1) * np.log10(2),
            y0=-0.3,
            y1=np.log10(counts[octaves]),
            height=None,
        )
        crossing = "" if frame.crossing is None else crossing_text(frame.graph, frame.crossing)
        partial = "" if frame.stage == Stage.DONE else f"After {plural(frame.sites_added, 'site')}:"
        self.notes.text = " ".join(
            filter(None, [crossing and partial, crossing, _about(curves) if curves else excuse])
        )
        self.notes.update()

    def fit(self) -> None:
        if self._axis:
            for plot in self.plots.values():
                plot.setLimits(
                    xMin=-0.03 * as_float(self._axis.end), minXRange=1e-7 * as_float(self._axis.end)
                )
            self.plots["value"].setXRange(0, as_float(self._axis.end), padding=0.025)

    def _share_range(self, _: object, span: tuple[float, float]) -> None:
        for plot in self.plots.values():
            if not np.allclose(plot.viewRange()[0], span, rtol=1e-12, atol=0):
                plot.setXRange(*span, padding=0)
        self._fit_heights()

    def _fit_heights(self) -> None:
        for observable, plot in self.plots.items():
            (left, right), seen = plot.viewRange()[0], []
            for x, y in (trace.points[observable] for trace in self._traces):
                seen += [*np.interp([left, right], x, y)]  # the curves are all monotonic
            low, high = min(seen, default=0), max(seen, default=1)
            plot.setYRange(low, high if high > low else low + max(1, abs(low)), padding=0.07)


def _about(curves: Curves) -> str:
    text = f"This sample has {plural(len(curves.hierarchy.breakpoints), 'breakpoint')}."
    if curves.latent_heat:
        jump, where = curves.latent_heat
        text += f" The largest jump in energy (latent heat) is {short_text(jump)},"
        text += f" at {curves.axis.name} {with_equals(short_text(where, longest=8))}."
    return text
