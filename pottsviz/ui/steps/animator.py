"""Animates the pictures between neighbouring frames. The state itself changes at once."""

from time import perf_counter

from PySide6.QtCore import QObject, Qt, QTimer

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.motion import SECONDS, Motion, direction, eased
from pottsviz.ui.common.settings import settings
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player


class Animator(QObject):
    """Gives the `Screen` a `Motion` whenever the frame changes to a neighbour, and advances it."""

    def __init__(self, state: AppState, player: Player) -> None:
        super().__init__(state)
        self._state, self._player = state, player
        self.enabled = bool(settings().value("motion", True, bool))
        self._last_frame: Frame | None = None
        self._direction, self._start, self._seconds = 0, 0.0, SECONDS
        self._timer = QTimer(self, interval=16, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        state.solver.changed.connect(self._follow)

    def set_enabled(self, on: bool) -> None:
        self.enabled = on
        settings().setValue("motion", on)
        self._show(None)

    def _follow(self) -> None:
        old, new = self._last_frame, self._state.solver.frame
        under_way = self._state.screen.motion is not None
        if new is old:
            return
        self._last_frame = new
        way = direction(old, new) if old and new else 0
        if not (old and new and way and self.enabled) or self._state.screen.hurried:
            self._show(None)
            return
        # If the user steps back during an animation, it reverses from where it is.
        done = 1 - self._elapsed() if under_way and way == -self._direction else 0
        self._direction, self._seconds = way, min(SECONDS, 0.8 * self._player.seconds_a_move)
        self._start = perf_counter() - done * self._seconds
        self._timer.start()
        earlier, later = (old, new) if way > 0 else (new, old)
        self._show(Motion(earlier, later, self._share()))

    def _elapsed(self) -> float:
        return min(1, (perf_counter() - self._start) / self._seconds)

    def _share(self) -> float:
        return eased(self._elapsed() if self._direction > 0 else 1 - self._elapsed())

    def _tick(self) -> None:
        motion = self._state.screen.motion
        self._show(motion._replace(share=self._share()) if motion and self._elapsed() < 1 else None)

    def _show(self, motion: Motion | None) -> None:
        if motion is None:
            self._timer.stop()
        self._state.screen.show_motion(motion)
