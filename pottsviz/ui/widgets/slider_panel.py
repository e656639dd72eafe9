"""The sliders for w1 + w2 and for the strength of disorder."""

from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.analysis.axis import Axis
from pottsviz.analysis.curves import as_float
from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.model.weights import exact_text, short_text
from pottsviz.ui.controllers.slider import SliderControl
from pottsviz.ui.state import State
from pottsviz.ui.widgets.controls import Field, Slider, button, check_box, heading, plain_label

_HALF = 1000  # notches on each side of the centre
_DETENT = 30  # notches on each side that all give the centre exactly
_DISORDER_STEPS = 60  # so that 1/6 : 5/6, 0.2 : 0.8, 1/3 : 2/3 and 0.4 : 0.6 are all on it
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


class _Scale(QWidget):
    """The marks under the slider."""

    def __init__(self, state: State, slider: Slider) -> None:
        super().__init__()
        self._state, self._slider = state, slider
        self.texts: list[str] = []
        state.appearance_changed.connect(self._resize)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(round(1.3 * self.fontMetrics().height()))

    def paintEvent(self, event: QPaintEvent) -> None:
        axis, theme = self._state.axis, self._state.theme
        start, span = self._slider.track()
        with QPainter(self) as painter:
            canvas = Canvas(
                painter, self.width(), self.height(), theme, self.font().pixelSize(), blank=False
            )
            near = [
                axis.centre * share for share in (Fraction(9, 10), Fraction(11, 10))
            ] * axis.critical
            middle = axis.centre if axis.name == "t" else Fraction(1)
            for value in (Fraction(0), *near, middle, axis.end):
                x = start + span * notch_at(value, axis) / (2 * _HALF)
                critical = axis.critical and value == axis.centre
                colour = theme.cut if critical else theme.soft_ink
                canvas.lines(np.array([[[x, 0], [x, 4]]]), Stroke(colour, 3 if critical else 1))
                align = 1 if value == axis.end else 0.5
                canvas.text(
                    (x + 6 * (align == 1), 5 + 0.55 * canvas.em),
                    short_text(value),
                    Type(0.85, colour, critical),
                    align,
                )
        self.texts = canvas.texts


class SliderPanel(QWidget):
    def __init__(self, state: State, control: SliderControl, brief: bool = False) -> None:
        """A brief panel has only w1 + w2."""
        super().__init__()
        self._brief = brief
        self._state, self._control = state, control
        self._name = heading("")
        self.field = Field("w1+w2", "The inverse temperature: all weights scale with it")
        self.slider = Slider("w1+w2 slider", 2 * _HALF)
        self.slider.setSingleStep(_DETENT + 10)
        self.slider.setPageStep(200)
        self.scale = _Scale(state, self.slider)
        self.previous = button("‹", partial(control.to_breakpoint, -1), "Previous breakpoint (,)")
        self.critical = button("Critical", control.to_critical, "Go to w1+w2 = 1 exactly (C)")
        self.next = button("›", partial(control.to_breakpoint, 1), "Next breakpoint (.)")
        self._between = plain_label("Breakpoint")
        self._disorder_name = plain_label("Disorder")
        self.disorder = Slider("Strength of disorder", _DISORDER_STEPS)
        self.disorder.setToolTip("(w2 − w1) / (w1 + w2), from a clean lattice to w1 = 0")
        self.tied = check_box(
            "Show tied bonds", "Those on which the finest and the coarsest optimum differ (T)"
        )
        for arrow, name in ((self.previous, "Previous breakpoint"), (self.next, "Next breakpoint")):
            arrow.setAccessibleName(name)
            arrow.setMinimumWidth(36)

        column = QVBoxLayout(self)
        column.setContentsMargins(0, 12, 0, 4)
        column.setSpacing(5)
        for widgets in (
            [self._name, self.field],
            [self.slider],
            [self.scale],
            [self.previous, self.critical, self._between, self.next],
            [self._disorder_name, self.disorder],
            [self.tied],
        ):
            row = QHBoxLayout()
            row.setSpacing(8)
            for widget in widgets:
                row.addWidget(widget)
            column.addLayout(row)

        self.field.entered.connect(control.type_in)
        self.slider.valueChanged.connect(self._slide)
        self.disorder.valueChanged.connect(self._spread)
        self.tied.clicked.connect(lambda on: state.change_options(tied_bonds=on))
        self.tied.setVisible(not brief)
        self._axis: Axis | None = None
        state.changed.connect(self._mirror)
        self._mirror()

    def _slide(self, notch: int) -> None:
        self._control.move_to(value_at(notch, self._control.axis, self._control.fine_step))

    def _spread(self, notch: int) -> None:
        self._state.request(self._state.problem.with_disorder(Fraction(notch, _DISORDER_STEPS)))

    def _mirror(self) -> None:
        axis, value, disorder = (
            self._control.axis,
            self._control.value,
            self._state.problem.disorder,
        )
        if axis != self._axis:
            self._axis = axis
            self._name.setText("Weights ×" if axis.name == "t" else axis.name)
            self.critical.setVisible(axis.critical)
            self._between.setVisible(not axis.critical)
            self.scale.update()
        self.field.mirror(exact_text(value))
        self.slider.mirror(notch_at(value, axis))
        self.tied.setChecked(self._state.options.tied_bonds)
        for widget in (self._disorder_name, self.disorder):
            widget.setVisible(disorder is not None and not self._brief)
        self.disorder.mirror(round(min(disorder or 0, 1) * _DISORDER_STEPS))
