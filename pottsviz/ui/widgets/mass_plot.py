"""The mean mass of the largest cluster against L, with its fitted power law."""

import pyqtgraph as pg

from pottsviz.drawing.pictures.chart import mass_strokes
from pottsviz.drawing.theme import Theme
from pottsviz.scene.charts import MASS_TITLE, MassChart
from pottsviz.ui.widgets.plots import Plots, dress_plot, new_plot


class MassPlot(Plots):
    def __init__(self) -> None:
        super().__init__(MASS_TITLE)
        self.plot = new_plot(logarithmic=True)
        self.addItem(self.plot)
        self.legend = self.plot.addLegend(offset=(14, 4))

    def show_chart(self, chart: MassChart, theme: Theme, em: float) -> None:
        plot = self.plot
        self.setBackground(theme.paper)
        dress_plot(plot, theme, em, MASS_TITLE, "L")
        plot.clear()
        self.legend.setLabelTextColor(theme.ink)
        self.legend.setLabelTextSize(f"{round(0.9 * em)}px")
        plot.getAxis("bottom").setTicks([chart.ticks])
        plot.setRange(xRange=chart.spans[0], yRange=chart.spans[1], padding=0)
        for (name, ends), stroke in zip(chart.lines.items(), mass_strokes(theme), strict=False):
            plot.plot(
                chart.spans[0],
                ends,
                pen=pg.mkPen(
                    stroke.colour, width=stroke.width, dash=[3, 2] if stroke.dashed else None
                ),
                antialias=True,
                name=name,
            )
        if len(chart.x):
            pen = pg.mkPen(theme.ink, width=1.5)
            plot.addItem(
                pg.ErrorBarItem(x=chart.x, y=chart.y, height=2 * chart.errors, beam=0.03, pen=pen)
            )
            # Cached symbols would be blurred on a HiDPI screen.
            plot.addItem(
                pg.ScatterPlotItem(
                    chart.x,
                    chart.y,
                    size=7,
                    brush=theme.ink,
                    pen=None,
                    useCache=False,
                    antialias=True,
                )
            )
