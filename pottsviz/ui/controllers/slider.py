"""What the sliders and their keys do to the problem."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import replace
from fractions import Fraction

from pottsviz.analysis.axis import Axis, power_of_ten_below
from pottsviz.model.weights import exact
from pottsviz.ui.state import State


class SliderControl:
    """Values here are on the axis: w1 + w2 on a lattice."""

    def __init__(self, state: State) -> None:
        self._state = state

    @property
    def axis(self) -> Axis:
        return self._state.axis

    @property
    def value(self) -> Fraction:
        return self._state.problem.scale * self.axis.unit

    @property
    def fine_step(self) -> Fraction:
        """0.001 on a lattice, and a power of ten to match on other axes."""
        return power_of_ten_below(self.axis.end / 1000)

    def move_to(self, value: Fraction) -> None:
        self._state.request(replace(self._state.problem, scale=value / self.axis.unit))

    def type_in(self, text: str) -> None:
        try:
            self.move_to(exact(text, self.axis.name))
        except ValueError as error:
            self._state.report(error)

    def nudge(self, steps: int) -> None:
        here = self.value / self.fine_step
        self.move_to(
            max(0, (math.floor(here) if steps > 0 else math.ceil(here)) + steps) * self.fine_step
        )

    def to_critical(self) -> None:
        if self.axis.critical:
            self.move_to(self.axis.centre)

    def to_breakpoint(self, direction: int) -> None:
        state = self._state
        if state.curve_finder.lookup is None:
            if state.curve_finder.waits_to_be_asked:
                state.curve_finder.start()
            state.noticed.emit(state.curve_finder.why_not_ready())
            return
        breakpoints, t = state.curve_finder.lookup.curves.levels.breakpoints, state.problem.scale
        index = bisect_right(breakpoints, t) if direction > 0 else bisect_left(breakpoints, t) - 1
        if 0 <= index < len(breakpoints):
            state.request(replace(state.problem, scale=breakpoints[index]))
