"""What the sliders and their keys do to the problem."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import replace
from fractions import Fraction

from pottsviz.analysis.phases.axis import Axis, power_of_ten_below
from pottsviz.analysis.phases.curves import Curves
from pottsviz.analysis.phases.transition import transition_of
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import exact
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.editor.page import DRAW
from pottsviz.scene.phases.charts import structure_text
from pottsviz.ui.state.app_state import AppState


class SliderControl:
    """Moves the problem along the slider's axis: to a value, a breakpoint or the transition.

    Values are in the units of the axis, which on a lattice is w1 + w2.
    """

    def __init__(self, state: AppState) -> None:
        self._state = state
        self._waiting_at: Problem | None = None
        state.curve_finder.changed.connect(self._on_curves)

    @property
    def axis(self) -> Axis:
        return self._state.inputs.axis

    @property
    def value(self) -> Fraction:
        return self._state.inputs.problem.scale * self.axis.unit

    @property
    def fine_step(self) -> Fraction:
        """0.001 on a lattice, and a power of ten to match on other axes."""
        return power_of_ten_below(self.axis.end / 1000)

    def move_to(self, value: Fraction, disorder: Fraction | None = None) -> None:
        problem = replace(self._state.inputs.problem, scale=value / self.axis.unit)
        self._state.inputs.request(problem if disorder is None else problem.with_disorder(disorder))

    def type_in(self, text: str) -> None:
        try:
            self.move_to(exact(text, self.axis.label))
        except ValueError as error:
            self._state.messages.report(error)

    def nudge(self, steps: int) -> None:
        here = self.value / self.fine_step
        self.move_to(
            max(0, (math.floor(here) if steps > 0 else math.ceil(here)) + steps) * self.fine_step
        )

    @property
    def transition_name(self) -> str:
        source = self._state.inputs.problem.source
        if not isinstance(source, Recipe):
            return "Structure"
        return (
            "Critical" if self.axis.critical else "First wrap" if source.periodic else "First span"
        )

    def to_transition(self) -> None:
        """Move to the transition. If that needs curves that are not ready, move once they are."""
        state = self._state
        if self.axis.critical:
            self.move_to(self.axis.centre)
        elif (curves := self._curves()) is None:
            self._waiting_at = state.inputs.problem
        elif (place := transition_of(curves)) is None:
            state.messages.noticed.emit(
                "Nothing ever merges here, as no bond has a positive weight."
            )
        else:
            self.move_to(place)

    def to_breakpoint(self, direction: int) -> None:
        if (curves := self._curves()) is None:
            return
        breakpoints, t = curves.levels.breakpoints, self._state.inputs.problem.scale
        index = bisect_right(breakpoints, t) if direction > 0 else bisect_left(breakpoints, t) - 1
        if 0 <= index < len(breakpoints):
            self.move_to(breakpoints[index] * self.axis.unit)

    def _curves(self) -> Curves | None:
        finder = self._state.curve_finder
        if finder.lookup:
            return finder.lookup.curves
        if finder.waits_to_be_asked:
            finder.start()
        self._state.messages.noticed.emit(finder.why_not_ready())
        return None

    def _on_curves(self) -> None:
        state, lookup = self._state, self._state.curve_finder.lookup
        if lookup is None:
            return
        for notice in lookup.curves.levels.notices:
            state.messages.noticed.emit(notice)
        waiting_at, self._waiting_at = self._waiting_at, None
        if waiting_at == state.inputs.problem:
            self.to_transition()
        elif state.inputs.page is DRAW or state.appearance.view_choice.by_a_lesson:
            return  # or the offer below would come again after each edit, and on each page
        elif state.inputs.problem.recipe is None and (
            offer := structure_text(lookup.curves, self.value)
        ):
            state.messages.offered.emit(
                " ".join([*state.inputs.problem.notices, offer]), "Show it", self.to_transition
            )
