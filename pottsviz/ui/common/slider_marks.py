"""The numbers under a slider."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.slider_marks import SliderMark, draw_slider_marks
from pottsviz.ui.common.controls import Slider, plain_label
from pottsviz.ui.common.layouts import GAP
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.state.app_state import AppState


class SliderMarks(QWidget):
    """The tick marks and numbers that go under a slider, in a column of the same width."""

    def __init__(
        self, state: AppState, slider: Slider, marks: Callable[[], Iterable[SliderMark]]
    ) -> None:
        super().__init__()
        self._state, self._slider, self._marks = state, slider, marks
        self.texts: list[str] = []  # as last painted
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, size = self._state.appearance.theme, self.font().pixelSize()
        with QPainter(self) as painter:
            canvas = Canvas(painter, self.width(), self.height(), theme, size, blank=False)
            draw_slider_marks(canvas, self._marks(), *self._slider.track())
        self.texts = canvas.texts


def between_hot_and_cold(slider: Slider, marks: SliderMarks) -> QGridLayout:
    """Return a slider that runs from hot to cold, with the names of its ends and its marks."""
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    grid.setContentsMargins(GAP, 0, GAP, 0)
    grid.addWidget(plain_label("hot", role="hot"), 0, 0)
    grid.addWidget(set_role(slider, "hot to cold"), 0, 1)
    grid.addWidget(plain_label("cold", role="cold"), 0, 2)
    grid.addWidget(marks, 1, 1)
    return grid
