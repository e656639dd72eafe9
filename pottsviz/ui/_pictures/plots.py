"""pyqtgraph plots in the app's theme."""

import math
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QGraphicsItem

from pottsviz.ui._theme import Theme


class _Axis(pg.AxisItem):
    """Few and large ticks. On a logarithmic axis, the data are base-10 logarithms already."""

    def __init__(self, side: str, logarithmic: bool) -> None:
        super().__init__(side, maxTickLength=5)
        self._logarithmic = logarithmic
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        room = (
            (62 if self.orientation == "bottom" else 34) * self.style["tickFont"].pixelSize() / 13
        )
        rough = max(abs(high - low), 1e-12) / max(size / room, 2)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        return [(max(step, 1) if self._logarithmic else step, 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self._logarithmic:
            return [
                "10" + str(round(value)).translate(_RAISED) if abs(value) > 2 else f"{10**value:g}"
                for value in values
            ]
        return [f"{round(value, 12):.7g}" for value in values]


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def new_plot(logarithmic: bool = False) -> Any:
    axes = {side: _Axis(side, logarithmic) for side in ("left", "bottom")}
    plot = pg.PlotItem(axisItems=axes, enableMenu=False)
    plot.hideButtons()
    plot.setMouseEnabled(False, False)
    plot.disableAutoRange()
    return plot


def dress_plot(plot: Any, theme: Theme, em: float, title: str, x_name: str) -> None:
    font = QFont()
    font.setPixelSize(round(0.87 * em))
    plot.setTitle(title, color=theme.ink, size=f"{round(em)}px", bold=True)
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


def keep_drawn(item: QGraphicsItem) -> None:
    """Spare an item from being drawn again each time that the cursor passes over it."""
    item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
