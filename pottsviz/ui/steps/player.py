"""Moves through the stages of a run or the operations of one cut, on command or by a timer."""

import math
import time
from typing import NamedTuple, Protocol

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import (
    END,
    STAGES,
    Stage,
    neighbouring_merge,
    position_of,
    step_and_stage,
)
from pottsviz.scene.run import landing_stage
from pottsviz.scene.steps.flow_page import PlaceInCut, flow_of
from pottsviz.scene.steps.page import Prediction
from pottsviz.ui.state.app_state import AppState


class Playable(Protocol):
    """What Space and the arrow keys act on: the `Player`, or the simulator of Spins."""

    def toggle(self) -> None: ...

    def pause(self) -> None: ...

    def by_moves(self, count: int) -> None: ...


class Speed(NamedTuple):
    """A playing speed, with its name in the drop-down list."""

    name: str
    moves_per_second: float | None  # None plays the whole run in _WHOLE_RUN seconds


SPEEDS = (
    Speed("1 stage in 2 s", 0.5),
    Speed("1 stage a second", 1),
    Speed("3 stages a second", 3),
    Speed("2 sites a second", 2 * STAGES),
    Speed("10 sites a second", 10 * STAGES),
    Speed("100 sites a second", 100 * STAGES),
    Speed("1,000 sites a second", 1000 * STAGES),
    Speed("whole run in 10 s", None),
)
_NEVER_MERGES = "Nothing merges at these weights. Drag the slider towards cold."
_WHOLE_RUN = 10.0
_BY_STAGE_UP_TO = 12  # stages a second; faster than this they would only flicker
_SMOOTH_UP_TO = 3  # moves a second; faster than this they are not animated
_LONG_RUN = 1200  # moves


class Player(QObject):
    """Plays, pauses and steps through a run.

    A move is one stage, or inside the cut one operation of push–relabel. A place counts moves from
    the start.
    """

    changed = Signal()

    def __init__(self, state: AppState) -> None:
        super().__init__(state)
        self._state = state
        self._chosen_speed: int | None = None
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)
        self._clock = self._playhead = 0.0
        self._last_sent: int | None = None

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def in_cut(self) -> bool:
        """Whether a move is an operation of push–relabel rather than a stage."""
        return self._state.inputs.page.inside is Stage.CUT

    @property
    def last(self) -> int:
        frame = self._state.solver.frame
        if self.in_cut:
            flow = flow_of(frame) if frame else None
            return len(flow.operations) - 1 if flow else 0
        return STAGES * frame.graph.n_sites if frame else 0

    @property
    def _stop(self) -> int:
        """The last place that can be reached."""
        position_limits = self._state.inputs.position_limits
        return (
            min(position_limits[1], self.last) if position_limits and not self.in_cut else self.last
        )

    @property
    def _is_limited(self) -> bool:
        return self._state.inputs.position_limits is not None and not self.in_cut

    @property
    def _has_steps(self) -> bool:
        state = self._state
        return (
            state.inputs.page.about is not Subject.BOND_SET
            and not state.appearance.view_choice.standing_alone
        )

    @property
    def here(self) -> int:
        if self.in_cut:
            return min(self._state.inputs.options.of(PlaceInCut).operation, self.last)
        return min(self._state.inputs.position or 0, self.last)

    @property
    def speed(self) -> int:
        """An index into SPEEDS. Until the user chooses, it suits the length of the run."""
        if self._chosen_speed is not None:
            return self._chosen_speed
        return len(SPEEDS) - 1 if self.last > _LONG_RUN else 1

    @property
    def _rate(self) -> float:
        return SPEEDS[self.speed].moves_per_second or self.last / _WHOLE_RUN

    @property
    def seconds_a_move(self) -> float:
        return 1 / max(self._rate, 1e-3) if self.playing else math.inf

    def set_speed(self, speed: int) -> None:
        self._chosen_speed = max(0, min(speed, len(SPEEDS) - 1))
        self.changed.emit()

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif not self._has_steps or (self._is_limited and self.here >= self._stop):
            self._say_why_not(1, self.in_cut)
        elif self._state.solver.frame:
            if self.here >= self.last:
                self._move_to(0)
            self._clock, self._last_sent = time.perf_counter(), None
            self._timer.start()
            self.changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self._state.screen.set_hurried(False)
        self.changed.emit()

    def go_to(self, place: int) -> None:
        self.pause()
        start = self.here
        if self._has_steps:
            self._move_to(place)
        if self.here == start and (place != start or not self._has_steps):
            self._say_why_not(place - start, self.in_cut)

    def by_moves(self, count: int) -> None:
        # Such a page shows only one stage of each step.
        if self._state.inputs.page.inside is not None and not self.in_cut:
            self.by_sites(count)
            return
        place, options = self.here + count, self._state.inputs.options
        if options.of(Prediction).predict and not self.in_cut and place % STAGES == Stage.BUILD:
            place += count  # the student's own cut has shown the network already
        self.go_to(place)

    def by_sites(self, count: int) -> None:
        step, stage = self._step_and_stage()
        if stage == Stage.DONE and count > 0:
            self.pause()
            self._say_why_not(count)
        elif stage == Stage.DONE:
            self._to_step(position_of(step, self._landing(Stage.MERGE)))
        else:
            self._to_step(position_of(step + count, self._landing(stage)))

    def to_stage(self, stage: int) -> None:
        self._to_step(position_of(self._step_and_stage()[0], stage))

    def to_merge(self, direction: int) -> None:
        state = self._state
        if run := state.solver.current_run:
            stop = neighbouring_merge(
                run.merge_steps, state.inputs.position or 0, direction, self._landing(Stage.COLLECT)
            )
            if stop is not None:
                self._to_step(stop)
                return
            self._to_step(END if direction > 0 else 0)
            if self._has_steps and not state.inputs.position_limits:
                reply = "No merge is left." if direction > 0 else "No merge is earlier."
                state.messages.replied.emit(reply if len(run.merge_steps) else _NEVER_MERGES)

    def _landing(self, stage: Stage) -> Stage:
        """Return the stage at which a jump to another site arrives.

        It is the given one, unless that could give away a cut that is to be predicted.
        """
        required = landing_stage(self._state.inputs.options)
        return stage if required is None else required

    def _step_and_stage(self) -> tuple[int, Stage]:
        return step_and_stage(self._state.inputs.position or 0, self._state.inputs.problem.n_sites)

    def _to_step(self, position: int) -> None:
        self.pause()
        start = self._state.inputs.position or 0
        if self._has_steps:
            self._state.inputs.go_to(position)
        if self._state.inputs.position == start and (position != start or not self._has_steps):
            self._say_why_not(position - start)

    def _say_why_not(self, direction: int, among_operations: bool = False) -> None:
        """Tell the user why a move forwards (direction above 0) or back had no effect."""
        state, forwards = self._state, direction > 0
        if not state.solver.up_to_date:
            return
        position_limits = None if among_operations else state.inputs.position_limits
        turn = " N turns the page." if state.appearance.view_choice.by_a_lesson else ""
        if not self._has_steps:
            reply = "This page has no steps." + turn
        elif position_limits and (self.in_cut or position_limits[0] == position_limits[1]):
            reply = "This page stays at this step." + turn
        elif position_limits:
            reply = "This page ends at this stage." + turn if forwards else "This page starts here."
        elif among_operations:
            reply = f"This is the {'last' if forwards else 'first'} operation of this cut."
        elif state.inputs.position == END:
            reply = "This is the result: every site is in. Play, or the key Home, starts again."
        else:
            reply = f"This is the {'last' if forwards else 'first'} step."
        state.messages.replied.emit(reply)

    def _move_to(self, place: int) -> None:
        if self.in_cut:
            self._state.inputs.change_page_options(
                PlaceInCut, operation=max(0, min(place, self.last))
            )
        else:
            self._state.inputs.go_to(place)

    def _tick(self) -> None:
        now = time.perf_counter()
        elapsed, self._clock = now - self._clock, now
        if self._state.inputs.position is None:
            return
        if self.here != self._last_sent:
            self._playhead = self.here
        rate = self._rate
        self._state.screen.set_hurried(rate > _SMOOTH_UP_TO)
        self._playhead += rate * elapsed
        place = int(self._playhead)
        if rate > _BY_STAGE_UP_TO and place < self.last and not self.in_cut:
            place += Stage.MERGE - place % STAGES
        if place >= self._stop:
            self.pause()
        if place != self.here:
            self._move_to(place)
        self._last_sent = self.here
