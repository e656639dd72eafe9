"""Runs the simulation in the background, one picture's worth at a time, while its page is on display."""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from pottsviz.model.graph import Graph
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum, exact_optimum_of
from pottsviz.scene.spins.page import SIMULATION, SpinOptions, snapshot_of
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.spins.turn import PICTURE_SECONDS, Turn, TurnResult
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker

FIRST_Q, LAST_Q = 2.0, 1e30  # of the slow rise; by its end, heat no longer lowers f
RISE_SECONDS = 15.0
_LONGEST_TURN = 0.5  # seconds that one turn counts for, so that q does not jump after a stall
_PATIENCE = 0.4  # seconds that a solve may run on after the weights have changed again
_WATCHED_UP_TO = 64  # sites, whose single sweeps can be watched
_WATCHED_SECONDS, _LAYING_SECONDS = 1.4, 0.7  # for such a sweep, and for its bonds to appear


class Status(Enum):
    """What the simulator is doing, or waiting for."""

    HIDDEN = auto()  # its page is not on display
    SWEEPING = auto()  # a turn is under way in the background
    AWAITING_FRAME = auto()  # the frame for what the user wants is being solved
    PAUSED = auto()
    RESTING = auto()  # it plays, but the next picture is not due yet
    DUE = auto()  # for its next turn


@dataclass
class _Requests:
    """What has been asked for since the last turn began, for the next one to carry out."""

    restart: bool = False
    single_sweeps: int = 0
    target: ExactOptimum | None = None  # the optimum for new weights


class Simulator(QObject):
    """Runs the simulation in turns, each of which sweeps in the background and gives one picture.

    The run belongs to the worker's thread, so what the user asks for waits for the next turn.
    """

    changed = Signal()  # whether it plays

    def __init__(self, state: AppState, document: Document) -> None:
        super().__init__(state)
        self._state = state
        self.playing = True
        self.worker = Worker(self)
        self.solver = Worker(self)  # for the optimum of new weights, so that the run need not wait
        self._solving: Graph | None = None
        self._last: TurnResult | None = None
        self._requests = _Requests()
        self._risen = 0.0  # how far q has risen, from 0 to 1
        self._turn_started = -math.inf
        self._pacer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._pacer.timeout.connect(self._go_on)
        self._laying = QTimer(self, interval=30)
        self._laying.timeout.connect(self._lay_more)
        state.solver.changed.connect(self._go_on)
        state.appearance.view_choice_changed.connect(self._go_on)
        document.replacing.connect(self._forget)
        self._go_on()

    @property
    def on_display(self) -> bool:
        return (
            SIMULATION in self._state.inputs.page.views
            and not self._state.appearance.view_choice.standing_alone
        )

    @property
    def status(self) -> Status:
        solver, frame = self._state.solver, self._state.solver.frame
        if not self.on_display:
            return Status.HIDDEN
        if self.worker.busy:
            return Status.SWEEPING
        if frame is None or frame.options != self._state.inputs.options:
            return Status.AWAITING_FRAME
        if self._last is None and not solver.up_to_date:
            return Status.AWAITING_FRAME
        if self._has_changes(frame) or self._requests.single_sweeps:
            return Status.DUE
        if not self.playing:
            return Status.PAUSED
        return Status.RESTING if self._pacer.isActive() else Status.DUE

    @property
    def rising(self) -> bool:
        return self._state.inputs.options.of(SpinOptions).last_q is not None

    @property
    def q(self) -> float:
        """The q that was asked for, or the one that it has risen to."""
        live = snapshot_of(self._last.frame) if self._last else None
        return (
            live.q
            if live and self.rising and not self._requests.restart
            else self._state.inputs.options.q
        )

    def toggle(self) -> None:
        self._set_playing(not self.playing)

    def pause(self) -> None:
        self._set_playing(False)

    def by_moves(self, count: int) -> None:
        """Pause, and sweep so many times. A negative count only pauses, as no sweep can be undone."""
        self._requests.single_sweeps += max(count, 0)
        self._set_playing(False)

    def set_q(self, q: float) -> None:
        self._ask_for(q, last_q=None)

    def set_temperature(self, temperature: float | None) -> None:
        """Go on with every coupling divided by this T/Tc. None leaves them as they are."""
        self._state.inputs.change_page_options(SpinOptions, temperature=temperature)

    def restart(self, start: str) -> None:
        q, self._requests.restart = self.q, True
        self._ask_for(q, start=start, last_q=None)

    def raise_slowly(self) -> None:
        self._requests.restart = True
        self._ask_for(FIRST_Q, start="empty", last_q=LAST_Q)
        self._set_playing(True)

    def jump(self) -> None:
        self._requests.restart = True
        self._ask_for(LAST_Q, start="empty", last_q=None)
        self._set_playing(True)

    def _ask_for(self, q: float, **changes: object) -> None:
        options = self._state.inputs.options.changing(SpinOptions, **changes)
        self._state.inputs.change_options(q=q, of_pages=options.of_pages)

    def _set_playing(self, playing: bool) -> None:
        self.playing = playing
        self.changed.emit()
        self._pacer.stop()
        self._go_on()

    def _forget(self) -> None:
        """Drop the run, so that a scene gives the same run whatever came before it."""
        self.worker.cancel()
        self.solver.cancel()
        self._solving = self._requests.target = None
        self._last, self.playing = None, True
        self._state.screen.show_live(None)
        self.changed.emit()

    def _has_changes(self, frame: Frame) -> bool:
        """Whether anything has changed since the last turn that needs a new picture."""
        if self._last is None or self._requests.restart or self._requests.target:
            return True
        return frame is not self._last.frame.optimum

    def _go_on(self) -> None:
        if self.status is Status.DUE and (frame := self._state.solver.frame):
            self._pacer.stop()
            # Where single sweeps are watched, a change is shown alone before the next sweep.
            shows_only_the_change = self._has_changes(frame) and _is_watched(frame)
            self._take_turn(frame, plays=self.playing and not shows_only_the_change)

    def _take_turn(self, frame: Frame, plays: bool) -> None:
        now = perf_counter()
        turn = Turn(
            frame,
            self._last,
            self._requests.restart,
            self._requests.single_sweeps,
            plays,
            self._requests.target,
        )
        if turn.going_on_from is None:  # a new run finds its own optimum
            self.solver.cancel()
        if turn.begins_to_move:
            self._risen = 0
        elif plays:
            self._risen += min(now - self._turn_started, _LONGEST_TURN) / RISE_SECONDS
        turn = replace(turn, risen=self._risen, one_sweep_only=_is_watched(frame))
        self._turn_started, self._requests = now, _Requests()
        self.worker.submit(turn.take, self._show, self._fail)

    def _show(self, outcome: TurnResult) -> None:
        self._last, frame = outcome, outcome.frame
        self._solve_if_behind(outcome)
        self._laying.stop()
        if outcome.new_bonds:
            self._laying.start()
            self._lay_more()
        else:
            self._state.screen.show_live(frame)
        interval = _WATCHED_SECONDS if _is_watched(frame) else PICTURE_SECONDS
        if (wait := self._turn_started + interval - perf_counter()) > 0:
            self._pacer.start(round(1000 * wait))
        last_q = frame.options.of(SpinOptions).last_q
        if (
            last_q is not None
            and self._risen >= 1
            and not self._has_changes(self._state.solver.frame or frame)
        ):
            self.set_q(last_q)
        self._go_on()

    def _solve_if_behind(self, outcome: TurnResult) -> None:
        snapshot, graph = snapshot_of(outcome.frame), outcome.run.graph
        if snapshot and snapshot.target_is_behind and graph is not self._solving:
            self._solving = graph
            self.solver.submit(
                partial(exact_optimum_of, graph), self._take_target, self._fail, _PATIENCE
            )

    def _take_target(self, target: ExactOptimum) -> None:
        self._requests.target = target
        self._go_on()

    def _lay_more(self) -> None:
        """Show more of the last sweep's new bonds, which appear one after another."""
        laid = min(1.0, (perf_counter() - self._turn_started) / _LAYING_SECONDS)
        if laid == 1 or self._last is None:
            self._laying.stop()
        if self._last and (snapshot := snapshot_of(self._last.frame)):
            new_bonds = self._last.new_bonds
            waiting = replace(snapshot, not_yet_laid=new_bonds[int(laid * len(new_bonds)) :])
            self._state.screen.show_live(replace(self._last.frame, part=waiting))

    def _fail(self, error: Exception) -> None:
        self._last, self.playing = None, False
        self.changed.emit()
        self._state.messages.report(error)


def _is_watched(frame: Frame) -> bool:
    """Whether the run goes slowly enough for each sweep to be followed."""
    own = frame.options.of(SpinOptions)
    is_small = frame.graph.n_sites <= _WATCHED_UP_TO
    return is_small and own.look != "magnetisation" and own.last_q is None
