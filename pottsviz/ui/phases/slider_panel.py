"""The sliders for w1 + w2 and for the strength of disorder."""

from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from pottsviz.analysis.phases.axis import Axis, power_of_ten_below
from pottsviz.analysis.phases.curves import as_float
from pottsviz.analysis.phases.phase_diagram import DISORDER_STEPS, round_disorder
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.model.number_text import SHORT
from pottsviz.ui.common.controls import Field, Slider, button, check_box, heading, plain_label
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.state.app_state import AppState

_HALF = 1000  # notches on each side of the centre
_DETENT = 30  # notches on each side that all give the centre exactly
_TRANSITION_TIPS = {
    "Critical": "Go to w1+w2 = 1, which duality makes the exact critical point",
    "First wrap": "Go to just past where a cluster first wraps this sample",
    "First span": "Go to just past where a cluster first spans this sample",
    "Structure": "Go to where this graph has the most clusters of several sites",
}
_TRAVEL = np.linspace(0, 1, _HALF - _DETENT + 1)
_REACH = 0.12 * _TRAVEL + 0.88 * _TRAVEL**3  # slow near the centre, where everything happens


def value_at(notch: int, axis: Axis, fine_step: Fraction) -> Fraction:
    reach = _REACH[max(0, abs(notch - _HALF) - _DETENT)]
    side = axis.end - axis.centre if notch > _HALF else -axis.centre
    step = fine_step if reach < 0.1 else 5 * fine_step
    return max(Fraction(0), axis.centre + round(side * Fraction(reach) / step) * step)


def notch_at(value: Fraction, axis: Axis) -> int:
    if value == axis.centre:
        return _HALF
    sign, side = (1, axis.end - axis.centre) if value > axis.centre else (-1, -axis.centre)
    travel = np.interp(as_float((value - axis.centre) / side), _REACH, _TRAVEL)
    return _HALF + sign * (_DETENT + round(float(travel) * (_HALF - _DETENT)))


class _AxisMarks(QWidget):
    """The tick marks and numbers under the slider for w1 + w2."""

    def __init__(self, state: AppState, slider: Slider) -> None:
        super().__init__()
        self._state, self._slider = state, slider
        self.texts: list[str] = []
        state.appearance.changed.connect(self._resize)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(round(1.3 * self.fontMetrics().height()))

    def paintEvent(self, event: QPaintEvent) -> None:
        axis, theme = self._state.inputs.axis, self._state.appearance.theme
        start, span = self._slider.track()
        with QPainter(self) as painter:
            canvas = Canvas(
                painter, self.width(), self.height(), theme, self.font().pixelSize(), blank=False
            )
            step = power_of_ten_below(axis.centre / 2)
            near = [
                axis.round_centre + sign * step * Fraction(far)
                for far in (1, 5, 2, "1/2")
                for sign in (-1, 1)
            ]
            taken: list[float] = []
            for value in (
                axis.round_centre,
                Fraction(0),
                axis.end,
                *(each for each in near if 0 < each < axis.end),
            ):
                x = start + span * notch_at(value, axis) / (2 * _HALF)
                if any(
                    abs(x - other) < (2.6 if axis.critical else 3.4) * canvas.em for other in taken
                ):
                    continue
                taken.append(x)
                critical = axis.critical and value == axis.centre
                colour = theme.cut if critical else theme.soft_ink
                canvas.lines(np.array([[[x, 0], [x, 4]]]), Stroke(colour, 3 if critical else 1))
                align = 0.5
                if value == axis.end:  # or it would be cut off
                    x, align = x + 6, 1
                canvas.text(
                    (x, 5 + 0.55 * canvas.em),
                    SHORT.text(value),
                    TextStyle(0.85, colour, critical),
                    align,
                )
        self.texts = canvas.texts


class SliderPanel(QWidget):
    """The slider for w1 + w2, as a column for the side or as a wide bar."""

    def __init__(self, state: AppState, control: SliderControl, wide: bool = False) -> None:
        super().__init__()
        self._state, self._control = state, control
        self._name = heading("")
        self.field = Field("w1+w2", "The inverse temperature: all weights scale with it")
        self.slider = Slider("w1+w2 slider", 2 * _HALF)
        self.slider.setSingleStep(_DETENT + 10)
        self.slider.setPageStep(200)
        self.scale = _AxisMarks(state, self.slider)
        self.previous = button("‹", partial(control.to_breakpoint, -1), "Previous breakpoint (,)")
        self.transition = button("Critical", control.to_transition)
        self.next = button("›", partial(control.to_breakpoint, 1), "Next breakpoint (.)")
        for arrow, name in ((self.previous, "Previous breakpoint"), (self.next, "Next breakpoint")):
            arrow.setAccessibleName(name)
            arrow.setFixedWidth(round(2.4 * em()))

        track = QVBoxLayout()
        track.setSpacing(0)
        track.addWidget(self.slider)
        track.addWidget(self.scale)
        box = QHBoxLayout(self) if wide else QVBoxLayout(self)
        box.setContentsMargins(*((10, 6, 10, 2) if wide else (0, 8, 0, 0)))
        box.addLayout(_row(self._name, self.field))
        box.addLayout(track, 1 if wide else 0)
        box.addLayout(_row(self.previous, self.transition, self.next))
        if wide:
            self.field.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

        self.field.entered.connect(control.type_in)
        self.slider.valueChanged.connect(self._slide)
        self.slider.held.connect(state.pointer.set_dragging)
        self._labelled_for: tuple[Axis, str] | None = None
        state.inputs.problem_changed.connect(self._mirror)
        state.inputs.axis_changed.connect(self._mirror)
        self._mirror()

    def _slide(self, notch: int) -> None:
        self._control.move_to(value_at(notch, self._control.axis, self._control.fine_step))

    def _mirror(self) -> None:
        axis, value, name = self._control.axis, self._control.value, self._control.transition_name
        if (axis, name) != self._labelled_for:
            self._labelled_for = axis, name
            self._name.setText("Weights ×" if axis.name == "t" else axis.name)
            self.transition.setText(name)
            self.transition.setToolTip(f"{_TRANSITION_TIPS[name]} (C)")
            self.scale.update()
        self.field.mirror_number(value)
        self.slider.mirror(notch_at(value, axis))


class DisorderPanel(QWidget):
    """The slider for the strength of disorder, and the check box that shows tied bonds."""

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__()
        self._state = state
        self._name = plain_label("Disorder")
        self.slider = Slider("Strength of disorder", DISORDER_STEPS)
        self.slider.setSingleStep(DISORDER_STEPS // 20)
        self.slider.setToolTip("(w2 − w1) / (w1 + w2), from a clean lattice to w1 = 0")
        self.tied = check_box(
            "Show tied bonds", "Those on which the finest and the coarsest optimum differ (T)"
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 4)
        column.addLayout(_row(self._name, self.slider))
        column.addWidget(self.tied)
        self.slider.valueChanged.connect(
            lambda notch: control.move_to(control.value, round_disorder(notch / DISORDER_STEPS))
        )
        self.slider.held.connect(state.pointer.set_dragging)
        self.tied.clicked.connect(lambda on: state.inputs.change_options(tied_bonds=on))
        state.inputs.problem_changed.connect(self._mirror)
        state.inputs.options_changed.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        disorder = self._state.inputs.problem.disorder
        self.tied.setChecked(self._state.inputs.options.tied_bonds)
        for widget in (self._name, self.slider):
            widget.setVisible(disorder is not None)
        self.slider.mirror(round(min(disorder or 0, 1) * DISORDER_STEPS))


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
