"""The exact curves of a sample against the slider, and the cluster sizes at its position."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsItem

from pottsviz.analysis.axis import Axis
from pottsviz.analysis.curves import OBSERVABLES, as_float
from pottsviz.drawing.canvas import Canvas, Stroke
from pottsviz.drawing.pictures.chart import draw_notes
from pottsviz.drawing.theme import LIGHT, Theme
from pottsviz.scene import charts
from pottsviz.scene.charts import Span, Trace
from pottsviz.scene.frame import Frame
from pottsviz.ui.widgets.plots import Plots, dress_plot, new_plot

_SMOOTH_UP_TO = 3000  # corners; antialiasing a longer curve takes too long


class _Notes(pg.GraphicsWidget):
    """The legend and a few sentences, in the cell that has no plot."""

    def __init__(self) -> None:
        super().__init__()
        self.theme, self.em = LIGHT, 15.0
        self.keys: list[tuple[str, Stroke]] = []
        self.text = ""

    def paint(self, painter: QPainter, *_: object) -> None:
        area = self.rect()
        draw_notes(
            Canvas(painter, area.width(), area.height(), self.theme, self.em, blank=False),
            area,
            self.keys,
            self.text,
        )


class PhasePlots(Plots):
    def __init__(self) -> None:
        super().__init__("Plots against the slider")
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
            self.cursors[index].setZValue(-1)  # a jump under the cursor must stay in sight
            plot.sigXRangeChanged.connect(self._share_range)
        self.sizes = new_plot(logarithmic=True)
        self.bars = pg.BarGraphItem(x0=[], x1=[], y0=0, height=[])
        self.sizes.addItem(self.bars)
        self.notes = _Notes()
        self.addItem(self.sizes, 2, 0)
        self.addItem(self.notes, 2, 1)
        for cell in (*self.plots.values(), self.sizes, self.notes):
            cell.setPreferredSize(100, 100)
        self._traces: Sequence[tuple[Trace, int]] = []
        self._items: list[tuple[Any, Any]] = []
        self._end = 0.0
        self._n_sites = 0

    def show_curves(
        self, axis: Axis, traces: Sequence[tuple[Trace, int]], theme: Theme, em: float
    ) -> None:
        self.setBackground(theme.paper)
        for plot, item in self._items:
            plot.removeItem(item)
        self._items, self._traces = [], traces
        for observable, plot in self.plots.items():
            dress_plot(plot, theme, em, OBSERVABLES[observable], axis.name)
            for trace, colour in traces:
                x, y = trace.points[observable]
                item = pg.PlotCurveItem(
                    x,
                    y,
                    pen=pg.mkPen(theme.clusters[colour], width=2.2),
                    antialias=len(x) < _SMOOTH_UP_TO,
                )
                # Or it would be drawn again each time that the cursor passes over it.
                item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
                plot.addItem(item)
                self._items.append((plot, item))
        dress_plot(self.sizes, theme, em, charts.SIZES_TITLE, charts.SIZES_AXIS)
        self.bars.setOpts(brush=theme.clusters[0], pen=pg.mkPen(theme.paper))
        for cursor, critical in zip(self.cursors, self._critical, strict=True):
            cursor.setPen(pg.mkPen(theme.soft_ink, width=2))
            cursor.setHoverPen(pg.mkPen(theme.accent, width=4))
            critical.setPen(pg.mkPen(theme.cut, style=Qt.PenStyle.DashLine))
            critical.setValue(as_float(axis.centre))
            critical.setVisible(axis.critical)
        self.notes.theme, self.notes.em = theme, em
        self.notes.keys = [
            (trace.name, Stroke(theme.clusters[colour], 2.2)) for trace, colour in reversed(traces)
        ]
        if as_float(axis.end) != self._end:
            self._end = as_float(axis.end)
            self.fit()
        self._fit_heights()

    def show_position(self, value: Fraction, frame: Frame, notes: str) -> None:
        for cursor in self.cursors:
            cursor.setValue(as_float(value))
        across, up = charts.size_spans(frame.graph.n_sites)
        if frame.graph.n_sites != self._n_sites:
            self._n_sites = frame.graph.n_sites
            self.sizes.setRange(xRange=across, yRange=up, padding=0)
        left, right, top = charts.size_bars(frame)
        self.bars.setOpts(x0=left, x1=right, y0=up[0], y1=top, height=None)
        self.notes.text = notes
        self.notes.update()
        self.setAccessibleDescription(notes)

    def fit(self) -> None:
        if self._end:
            for plot in self.plots.values():
                plot.setLimits(xMin=-0.03 * self._end, minXRange=1e-7 * self._end)
            self.plots["value"].setXRange(0, self._end, padding=0.025)

    def _share_range(self, _: object, span: Span) -> None:
        for plot in self.plots.values():
            if not np.allclose(plot.viewRange()[0], span, rtol=1e-12, atol=0):
                plot.setXRange(*span, padding=0)
        self._fit_heights()

    def _fit_heights(self) -> None:
        for observable, plot in self.plots.items():
            plot.setYRange(
                *charts.heights(self._traces, observable, plot.viewRange()[0]), padding=0
            )
