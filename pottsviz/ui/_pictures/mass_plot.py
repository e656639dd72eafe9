"""The mean mass of the largest cluster against L, with its fitted power law."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from pottsviz.analysis._averages import CONJECTURED_DIMENSION, Averages, fit_dimension
from pottsviz.ui._pictures.plots import dress_plot, new_plot
from pottsviz.ui._theme import Theme


class MassPlot(pg.GraphicsLayoutWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Mass of the largest cluster against L")
        self.plot = new_plot(logarithmic=True)
        self.addItem(self.plot)
        self.legend = self.plot.addLegend(offset=(14, 4))

    def show_averages(self, averages: Sequence[Averages], theme: Theme, em: float) -> None:
        plot = self.plot
        self.setBackground(theme.paper)
        dress_plot(plot, theme, em, "Mean mass of the largest cluster", "L")
        plot.clear()
        self.legend.setLabelTextColor(theme.ink)
        self.legend.setLabelTextSize(f"{round(0.9 * em)}px")
        x = np.log10([average.size for average in averages])
        plot.getAxis("bottom").setTicks(
            [[(at, str(each.size)) for at, each in zip(x, averages, strict=True)]]
        )
        if not averages:
            plot.setRange(xRange=(0, 1), yRange=(0, 3))
            return
        masses = [average.estimates["largest"] for average in averages]
        y = np.log10([mass.mean for mass in masses])
        errors = np.array([(mass.error or 0) / mass.mean / np.log(10) for mass in masses])
        ends = x[[0, -1]] + [-0.08, 0.08]
        if fit := fit_dimension(averages):
            fitted = np.log10(fit.amplitude) + fit.dimension.mean * ends
            conjectured = fitted.mean() + CONJECTURED_DIMENSION * (ends - ends.mean())
            dashed = pg.mkPen(theme.cut, width=2, style=Qt.PenStyle.DashLine)
            plot.plot(
                ends,
                fitted,
                pen=pg.mkPen(theme.clusters[0], width=2),
                antialias=True,
                name=f"fit: d = {fit.dimension}",
            )
            plot.plot(
                ends,
                conjectured,
                pen=dashed,
                antialias=True,
                name=f"(5+√5)/4 = {CONJECTURED_DIMENSION:.3f}",
            )
        plot.addItem(
            pg.ErrorBarItem(
                x=x, y=y, height=2 * errors, beam=0.03, pen=pg.mkPen(theme.ink, width=1.5)
            )
        )
        # Cached symbols would be blurred on a HiDPI screen, and pixels in a vector file.
        plot.addItem(
            pg.ScatterPlotItem(
                x, y, size=7, brush=theme.ink, pen=None, useCache=False, antialias=True
            )
        )
        plot.setRange(
            xRange=ends, yRange=(np.floor(y.min() - 0.1), np.ceil(y.max() + 0.1)), padding=0.03
        )
