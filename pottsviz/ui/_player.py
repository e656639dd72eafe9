"""Moves through the run: by hand, or by the clock."""

import time
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz._timeline import END, STAGES, Stage, neighbouring_merge
from pottsviz.ui._state import State


class Speed(NamedTuple):
    name: str
    stages_per_second: float | None  # None plays the whole run in _WHOLE_RUN seconds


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
_WHOLE_RUN = 10.0
_BY_STAGE_UP_TO = 12  # stages a second; faster than this they would only flicker
_MANY_SITES = 200


class Player(QObject):
    changed = Signal()

    def __init__(self, state: State) -> None:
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
    def speed(self) -> int:
        """An index into SPEEDS. Until the user chooses, it suits the size of the graph."""
        if self._chosen_speed is not None:
            return self._chosen_speed
        return len(SPEEDS) - 1 if self._last() > STAGES * _MANY_SITES else 1

    def set_speed(self, speed: int) -> None:
        self._chosen_speed = max(0, min(speed, len(SPEEDS) - 1))
        self.changed.emit()

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif self._state.frame:
            if self._here() >= self._last():
                self._state.go_to(0)
            self._clock, self._last_sent = time.monotonic(), None
            self._timer.start()
            self.changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def go_to(self, position: int) -> None:
        self.pause()
        self._state.go_to(position)

    def by_stages(self, count: int) -> None:
        self.go_to(self._here() + count)

    def by_sites(self, count: int) -> None:
        self.by_stages(-1 if count < 0 and self._here() == self._last() else STAGES * count)

    def to_stage(self, stage: int) -> None:
        self.go_to(min(self._here(), self._last() - 1) // STAGES * STAGES + stage)

    def to_merge(self, direction: int) -> None:
        if run := self._state.current_run:
            stop = neighbouring_merge(run.merge_steps, self._here(), direction)
            self.go_to(stop if stop is not None else END if direction > 0 else 0)

    def _last(self) -> int:
        return STAGES * self._state.frame.graph.n_sites if self._state.frame else 0

    def _here(self) -> int:
        return min(self._state.position or 0, self._last())

    def _tick(self) -> None:
        now, state = time.monotonic(), self._state
        elapsed, self._clock = now - self._clock, now
        if state.position is None:
            return
        if state.position != self._last_sent:
            self._playhead = self._here()
        rate = SPEEDS[self.speed].stages_per_second or self._last() / _WHOLE_RUN
        self._playhead += rate * elapsed
        position = int(self._playhead)
        if rate > _BY_STAGE_UP_TO and position < self._last():
            position += Stage.MERGE - position % STAGES
        if position >= self._last():
            self.pause()
        if position != self._here():
            state.go_to(position)
        self._last_sent = state.position
