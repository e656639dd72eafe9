"""The sliders for w1 + w2 and for the strength of disorder."""

from collections.abc import Iterator
from fractions import Fraction

from PySide6.QtWidgets import QFrame, QSizePolicy

from pottsviz.analysis.phases.axis import Axis, power_of_ten_below
from pottsviz.analysis.phases.phase_diagram import DISORDER_STEPS, round_disorder
from pottsviz.drawing.core.slider_marks import SliderMark
from pottsviz.model.number_text import SHORT
from pottsviz.scene.phases.slider_notches import DETENT, LAST_NOTCH, notch_at, value_at
from pottsviz.scene.places import Control
from pottsviz.ui.common.controls import Field, Slider, button, heading, show_or_hide
from pottsviz.ui.common.layouts import BAR, row
from pottsviz.ui.common.slider_marks import SliderMarks, between_hot_and_cold
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.state.app_state import AppState

_TRANSITION_TIPS = {
    "Critical": "Go to w1+w2 = 1, which duality makes the exact critical point",
    "First wrap": "Go to just past where a cluster first wraps this sample",
    "First span": "Go to just past where a cluster first spans this sample",
    "Structure": "Go to where this graph has the most clusters of several sites",
}


def _marks_of(axis: Axis, tells_transition: bool) -> Iterator[SliderMark]:
    step = power_of_ten_below(axis.centre / 2)
    offsets = (sign * step * Fraction(far) for far in (1, 5, 2, "1/2") for sign in (-1, 1))
    near = (axis.round_centre + offset for offset in offsets)
    for value in (
        axis.round_centre,
        Fraction(0),
        axis.end,
        *(each for each in near if 0 < each < axis.end),
    ):
        critical = tells_transition and axis.critical and value == axis.centre
        yield SliderMark(notch_at(value, axis) / LAST_NOTCH, SHORT.text(value), critical)


class SliderBar(QFrame):
    """The slider for w1 + w2. It is at the foot of the window wherever it acts."""

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__()
        self._state, self._control = state, control
        self._name = heading("")
        self.field = Field(
            "w1+w2", "All weights scale with it. At large q, it is the inverse temperature."
        )
        self.field.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.slider = Slider("w1+w2 slider", LAST_NOTCH)
        self.slider.setSingleStep(DETENT + 10)
        self.slider.setPageStep(200)
        self.marks = SliderMarks(
            state, self.slider, lambda: _marks_of(control.axis, self._tells_transition)
        )
        self.transition = button("Critical", control.to_transition)
        track = between_hot_and_cold(self.slider, self.marks)
        self.setLayout(row(self._name, self.field, (track, 1), self.transition, margins=BAR))
        set_role(self, "bar")

        self.field.entered.connect(control.type_in)
        self.slider.valueChanged.connect(self._slide)
        self.slider.held.connect(state.pointer.set_dragging)
        self.slider.sliderReleased.connect(self._mirror)  # near the centre, it snaps to the mark
        self._labelled_for: tuple[Axis, str] | None = None
        state.inputs.problem_changed.connect(self._mirror)
        state.inputs.axis_changed.connect(self._mirror)
        state.tab_changed.connect(self._show_where_it_acts)
        self._mirror()

    @property
    def _tells_transition(self) -> bool:
        """Whether to mark the transition and offer its button. A lesson may have it found instead."""
        return self._state.appearance.view_choice.has_control("critical")

    def _show_where_it_acts(self) -> None:
        choice = self._state.appearance.view_choice
        acts = choice.by_a_lesson or self._state.tab_has(Control.SLIDER)
        show_or_hide(self, acts and choice.has_control("slider"))
        show_or_hide(self.transition, self._tells_transition)
        self.marks.update()

    def _slide(self, notch: int) -> None:
        self._control.move_to(value_at(notch, self._control.axis, self._control.fine_step))

    def _mirror(self) -> None:
        axis, value, name = self._control.axis, self._control.value, self._control.transition_name
        if (axis, name) != self._labelled_for:
            self._labelled_for = axis, name
            self._name.setText("Weights ×" if axis.name == "t" else axis.name)
            self.transition.setText(name)
            self.transition.setToolTip(f"{_TRANSITION_TIPS[name]} (C)")
            self.marks.update()
        self.field.mirror_number(value)
        self.slider.mirror(notch_at(value, axis))


class DisorderSlider(Slider):
    """The slider for the strength of disorder."""

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__("Disorder", DISORDER_STEPS)
        self._state = state
        self.setSingleStep(DISORDER_STEPS // 20)
        self.setToolTip("(w2 − w1) / (w1 + w2), from a clean lattice to w1 = 0")
        self.valueChanged.connect(
            lambda notch: control.move_to(control.value, round_disorder(notch / DISORDER_STEPS))
        )
        self.held.connect(state.pointer.set_dragging)
        state.inputs.problem_changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.mirror(round(min(self._state.inputs.problem.disorder or 0, 1) * DISORDER_STEPS))
