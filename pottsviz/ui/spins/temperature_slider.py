"""The slider for a true temperature, from white noise to order."""

import math

from PySide6.QtWidgets import QFrame, QWidget

from pottsviz.drawing.core.slider_marks import SliderMark
from pottsviz.scene.spins.page import SpinOptions
from pottsviz.scene.spins.sentences import temperature_equation
from pottsviz.ui.common.controls import Slider, button, heading
from pottsviz.ui.common.layouts import BAR, STRETCH, panel, row
from pottsviz.ui.common.slider_marks import SliderMarks, between_hot_and_cold
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.spins.simulator import Simulator
from pottsviz.ui.state.app_state import AppState

# T/Tc at each notch. Hot is on the left, as on the slider for w1+w2, and 1 is in the middle.
_HOT = (100, 20, 10, 5, 4, 3, 2.5, 2, 1.7, 1.5, 1.3, 1.2, 1.1, 1.05)
_COLD = (0.98, 0.95, 0.92, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5, 0.4, 0.3)
TEMPERATURES = tuple(map(float, (*_HOT, 1, *_COLD)))
_MARKED = (1, 100, 0.3, 2, 0.7, 5, 0.5, 1.2, 0.9)  # the first have priority


def _mark(temperature: float) -> SliderMark:
    share = TEMPERATURES.index(temperature) / (len(TEMPERATURES) - 1)
    return SliderMark(share, f"{temperature:g}" if temperature != 1 else "Tc", temperature == 1)


class TemperatureSlider(QFrame):
    """The slider for T/Tc, which is shown only where a lesson lists the control "temperature".

    A temperature can outlast its lesson, or come with a scene. A button then takes it away.
    """

    def __init__(self, parent: QWidget, state: AppState, simulator: Simulator) -> None:
        super().__init__(parent)
        self._state = state
        self.reading = heading("")
        self.slider = Slider("Temperature", len(TEMPERATURES) - 1)
        self.slider.setToolTip("Every coupling J/T is divided by T/Tc.")
        self.slider.setPageStep(4)
        self.reset = button(
            "Remove the temperature",
            lambda: simulator.set_temperature(None),
            "Let the weights alone set J/T",
        )
        marks = SliderMarks(state, self.slider, lambda: map(_mark, _MARKED))
        self._track = panel(between_hot_and_cold(self.slider, marks))
        self.setLayout(row(self.reading, (self._track, 1), self.reset, STRETCH, margins=BAR))
        set_role(self, "bar")
        self.slider.valueChanged.connect(
            lambda notch: simulator.set_temperature(TEMPERATURES[notch])
        )
        for signal in (
            state.inputs.options_changed,
            state.appearance.view_choice_changed,
            state.appearance.changed,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        choice = self._state.appearance.view_choice
        temperature = self._state.inputs.options.of(SpinOptions).temperature
        is_listed = "temperature" in choice.controls
        is_left_over = temperature is not None and not is_listed and not choice.by_a_lesson
        self.setVisible(is_listed or is_left_over)
        self.reset.setVisible(is_left_over)
        self._track.setVisible(is_listed)
        self.reading.setText(temperature_equation(temperature or 1))
        self.reading.setFixedWidth(self.reading.fontMetrics().horizontalAdvance("T = 0.0888 Tc "))
        distances = [abs(math.log(each / (temperature or 1))) for each in TEMPERATURES]
        self.slider.mirror(distances.index(min(distances)))
