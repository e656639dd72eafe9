"""pyqtgraph plots in the app's theme."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont, QMouseEvent

from pottsviz.drawing.theme import Theme
from pottsviz.scene.charts import tick_step, tick_text

_TICK_SIZE = 0.87  # ems


class Plots(pg.GraphicsLayoutWidget):
    double_clicked = Signal(object)  # with itself

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAcceptDrops(False)  # files are for the window
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit(self)


class _Axis(pg.AxisItem):
    def __init__(self, side: str, logarithmic: bool) -> None:
        super().__init__(side, maxTickLength=5)
        self._logarithmic = logarithmic
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        ems = _TICK_SIZE * size / self.style["tickFont"].pixelSize()
        return [(tick_step((low, high), ems, self.orientation == "bottom", self._logarithmic), 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [tick_text(value, self._logarithmic) for value in values]


def new_plot(logarithmic: bool = False) -> Any:
    axes = {side: _Axis(side, logarithmic) for side in ("left", "bottom")}
    plot = pg.PlotItem(axisItems=axes, enableMenu=False)
    plot.hideButtons()
    plot.setMouseEnabled(False, False)
    plot.disableAutoRange()
    return plot


def dress_plot(plot: Any, theme: Theme, em: float, title: str, x_name: str) -> None:
    font = QFont()
    font.setPixelSize(round(_TICK_SIZE * em))
    plot.setTitle(title, color=theme.ink, size=f"{round(0.93 * em)}px", bold=True)
    plot.titleLabel.setMaximumHeight(1.8 * em)
    plot.layout.setRowFixedHeight(0, 1.8 * em)
    for side in ("left", "bottom"):
        axis = plot.getAxis(side)
        axis.setPen(theme.soft_ink)
        axis.setTextPen(theme.ink)
        axis.setTickFont(font)
    plot.getAxis("left").setWidth(3.1 * em)
    plot.getAxis("bottom").setLabel(
        x_name, color=theme.ink, **{"font-size": f"{font.pixelSize()}px"}
    )
    plot.getAxis("bottom").setHeight(2.5 * em)
