"""While the timeline is moved quickly, the lattice follows it and the other views wait."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import LONG_RUN
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player

_REST = 150  # ms without a move, after which the other views catch up


class Scrubber(QObject):
    """Passes moves of the timeline to the player, and tells the `Screen` while they come quickly."""

    def __init__(self, state: AppState, player: Player, has_lattice: Callable[[], bool]) -> None:
        super().__init__(state)
        self._state, self._player, self._has_lattice = state, player, has_lattice
        self._moving = QTimer(self, singleShot=True, interval=_REST)
        self._moving.timeout.connect(self.catch_up)

    def move_to(self, place: int) -> None:
        """Go to a place on the timeline, with no animation."""
        state = self._state
        if self._moving.isActive() and not state.screen.scrubbing and self._others_can_wait():
            state.screen.set_scrubbing(True)
        self._player.go_to(place)
        state.screen.show_motion(None)
        self._moving.start()

    def catch_up(self) -> None:
        self._moving.stop()
        self._state.screen.set_scrubbing(False)

    def _others_can_wait(self) -> bool:
        state = self._state
        moves_by_steps = state.inputs.page.about is Subject.STEP and not self._player.in_cut
        return moves_by_steps and state.inputs.problem.n_sites > LONG_RUN and self._has_lattice()
