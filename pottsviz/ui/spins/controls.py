"""The controls of a simulation: a large slider for q, and the buttons that run it."""

from functools import partial

import numpy as np
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QSizePolicy, QVBoxLayout, QWidget

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.theme import Theme
from pottsviz.scene.core.q_text import q_equation, q_text
from pottsviz.scene.spins.page import LOOKS, OPTIMUM, RECORD, SpinOptions
from pottsviz.ui.common.controls import Choice, Slider, button, check_box, heading, plain_label
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.spins.simulator import FIRST_Q, LAST_Q, RISE_SECONDS, Simulator
from pottsviz.ui.state.app_state import AppState

_EXPONENTS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 50, 100, 200, 300)
_Q_VALUES = (
    *map(float, (2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100, 200, 500)),
    *(float(f"1e{exponent}") for exponent in _EXPONENTS),
)
_MARKED = (2.0, 1e300, 100.0, 1e6, 10.0, 1e30, 4.0, 1e12, 1e3, 1e100)  # the first have priority
_RISE = "Raise q slowly"
_STARTS = {
    "empty": "from empty: all sites apart",
    "full": "from full: all sites joined",
    "optimum": "from the optimum",
}


def _notch_of(q: float) -> int:
    return int(np.abs(np.log(_Q_VALUES) - np.log(q)).argmin())


def _large_style(theme: Theme) -> str:
    groove, handle = round(0.6 * em()), round(1.6 * em())
    return f"""
        QSlider {{ min-height: {handle + 2}px; }}
        QSlider::groove {{ height: {groove}px; border-radius: 4px; background: {theme.faint}; }}
        QSlider::handle {{
            width: {handle}px; margin: {(groove - handle) // 2}px 0;
            border-radius: {handle // 2}px; background: {theme.accent};
        }}
        QSlider::handle:focus {{ background: {theme.ink}; }}
        QSlider::handle:disabled {{ background: {theme.bond}; }}
    """


class _QMarks(QWidget):
    """The tick marks and numbers under the slider for q."""

    def __init__(self, state: AppState, slider: Slider) -> None:
        super().__init__()
        self._state, self._slider = state, slider

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, (start, span) = self._state.appearance.theme, self._slider.track()
        with QPainter(self) as painter:
            canvas = Canvas(painter, self.width(), self.height(), theme, em(), blank=False)
            taken: list[float] = []
            for q in _MARKED:
                x = start + span * _notch_of(q) / self._slider.maximum()
                if any(abs(x - other) < 4.2 * canvas.em for other in taken):
                    continue
                taken.append(x)
                canvas.lines(np.array([[[x, 0], [x, 4]]]), Stroke(theme.soft_ink))
                text, align = q_text(q), 0.5
                if q == _Q_VALUES[0]:
                    text, x, align = "2: Ising", x - 4, 0
                elif q == _Q_VALUES[-1]:
                    x, align = x + 4, 1
                canvas.text((x, 5 + 0.6 * canvas.em), text, TextStyle(0.95, theme.soft_ink), align)


class QBar(QWidget):
    """The large slider for q, with the buttons that raise q slowly or all at once."""

    def __init__(self, parent: QWidget, state: AppState, simulator: Simulator) -> None:
        super().__init__(parent)
        self._state, self._simulator = state, simulator
        self.q = heading("")
        self.slider = Slider("Number of spin states q", len(_Q_VALUES) - 1)
        self.slider.setToolTip("The number of values that a spin can have. The weights stay fixed.")
        self.slider.setPageStep(3)
        self._scale = _QMarks(state, self.slider)
        way = f"from {q_text(FIRST_Q)} to {q_text(LAST_Q)}"
        self.rise = button(_RISE, self._rise_or_stop, f"Anneal: {way} in {RISE_SECONDS:.0f} s")
        self.jump = button(
            f"Jump to {q_text(LAST_Q)}", simulator.jump, "Start from no bonds at that q at once"
        )
        track = QVBoxLayout()
        track.setSpacing(0)
        track.addWidget(self.slider)
        track.addWidget(self._scale)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 10, 4)
        row.addWidget(self.q)
        row.addLayout(track, 1)
        row.addSpacing(8)
        row.addWidget(self.rise)
        row.addWidget(self.jump)
        self.slider.valueChanged.connect(lambda notch: simulator.set_q(_Q_VALUES[notch]))
        for signal in (state.inputs.options_changed, state.screen.changed):
            signal.connect(self._mirror)
        for signal in (state.appearance.changed, state.appearance.view_choice_changed):
            signal.connect(self._arrange)
        self._arrange()
        self._mirror()

    def _rise_or_stop(self) -> None:
        if self._simulator.rising:
            self._simulator.set_q(self._simulator.q)
        else:
            self._simulator.raise_slowly()

    def _arrange(self) -> None:
        choice, font = self._state.appearance.view_choice, self.q.font()
        font.setPixelSize(round((1.1 if choice.small else 1.6) * em()))
        self.q.setFont(font)
        self.q.setFixedWidth(self.q.fontMetrics().horizontalAdvance("q = 8.8×10³⁰ "))
        self.slider.setStyleSheet(_large_style(self._state.appearance.theme))
        self._scale.setFixedHeight(round(1.6 * em()))
        self.rise.setMinimumWidth(self.rise.fontMetrics().horizontalAdvance(_RISE) + round(em()))
        self.setVisible(choice.has_control("q") or choice.has_control("rise"))
        self.slider.setEnabled(choice.has_control("q"))
        for widget in (self.rise, self.jump):
            widget.setVisible(choice.has_control("rise"))

    def _mirror(self) -> None:
        if not self._simulator.on_display:
            return
        q = self._simulator.q
        self.q.setText(q_equation(q))
        self.slider.mirror(_notch_of(q))
        self.rise.setText("Stay at this q" if self._simulator.rising else _RISE)


class RunBar(QWidget):
    """The buttons that play, sweep and restart the simulation, and the choice of how it is shown."""

    def __init__(self, state: AppState, simulator: Simulator) -> None:
        super().__init__()
        self._state, self._simulator = state, simulator
        self.play = button("Pause", simulator.toggle, "Play or pause (Space)")
        self.sweep = button(
            "One sweep", partial(simulator.by_moves, 1), "Decide every bond anew, once (→)"
        )
        self.restart = button("Restart", lambda: None, "The same random numbers come again")
        self.restart.setMenu(menu := QMenu(self))
        self.restarts = {start: menu.addAction(text) for start, text in _STARTS.items()}
        for start, action in self.restarts.items():
            action.triggered.connect(lambda _=False, start=start: simulator.restart(start))
        self.swap = check_box("Plots", "A small window has room for them or for the optimum")
        self.look = Choice("Way to look", LOOKS)
        self.look.setMinimumContentsLength(8)
        self.look.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._looks = [plain_label("Show"), self.look]
        self._sweeps: list[QWidget] = [self.play, self.sweep, self.restart]
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 6, 10, 0)
        for widget in self._looks:
            row.addWidget(widget)
        row.addWidget(self.swap)
        row.addStretch()
        for widget in self._sweeps:
            row.addWidget(widget)
        self.look.chosen.connect(
            lambda look: state.inputs.change_page_options(SpinOptions, look=look)
        )
        for signal in (
            state.inputs.options_changed,
            state.appearance.view_choice_changed,
            simulator.changed,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        choice = self._state.appearance.view_choice
        for control, widgets in (("looks", self._looks), ("sweeps", self._sweeps)):
            for widget in widgets:
                widget.setVisible(choice.has_control(control))
        self.swap.setVisible(choice.small and choice.has(OPTIMUM) and choice.has(RECORD))
        self.play.setText("Pause" if self._simulator.playing else "Play")
        self.look.mirror(self._state.inputs.options.of(SpinOptions).look)
