"""The slider for the number of spin states."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.slider_marks import SliderMark
from pottsviz.scene.core.q_text import q_equation, q_text
from pottsviz.ui.common.controls import Slider, heading
from pottsviz.ui.common.layouts import column, row
from pottsviz.ui.common.slider_marks import SliderMarks
from pottsviz.ui.state.app_state import AppState

_EXPONENTS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 50, 100, 200, 300)
_VALUES = (
    *map(float, (2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100, 200, 500)),
    *(float(f"1e{exponent}") for exponent in _EXPONENTS),
)
_MARKED = (2.0, 1e300, 100.0, 1e6, 10.0, 1e30, 4.0, 1e12, 1e3, 1e100)  # the first have priority


def _notch_of(q: float) -> int:
    return int(np.abs(np.log(_VALUES) - np.log(q)).argmin())


def _mark(q: float) -> SliderMark:
    return SliderMark(_notch_of(q) / (len(_VALUES) - 1), "2: Ising" if q == 2 else q_text(q))


class SpinStatesSlider(QWidget):
    """The value of q beside its slider, which runs from 2 to 10³⁰⁰."""

    chosen = Signal(float)

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self.label = heading("")
        self.slider = Slider("Number of spin states q", len(_VALUES) - 1)
        self.slider.setToolTip("The number of values that a spin can have. The weights stay fixed.")
        self.slider.setPageStep(3)
        self.slider.valueChanged.connect(lambda notch: self.chosen.emit(_VALUES[notch]))
        marks = SliderMarks(state, self.slider, lambda: map(_mark, _MARKED))
        self.setLayout(row(self.label, (column(self.slider, marks, gap=0), 1)))

    def mirror(self, q: float) -> None:
        self.label.setText(q_equation(q))
        self.label.setFixedWidth(self.label.fontMetrics().horizontalAdvance("q = 8.8×10³⁰ "))
        self.slider.mirror(_notch_of(q))
