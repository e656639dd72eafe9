"""Computes the frame for what the user has asked to see, in the background where that takes time."""

from typing import Protocol

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.lookup import result_frame
from pottsviz.scene.run import Run, position_on_display, run_of
from pottsviz.types import Progress
from pottsviz.ui.state.busy_delay import BusyDelay
from pottsviz.ui.state.curve_finder import CurveFinder
from pottsviz.ui.state.messages import Messages
from pottsviz.ui.state.pointer import Pointer
from pottsviz.ui.worker import Worker

_FRAMES_AT_ONCE = 100_000  # sites; with more, even one frame is computed in the background
_LOOK_UP_FROM = 1024  # sites; with fewer, a solve is as quick and gives the steps too
_PATIENCE = 0.4  # seconds that a solve may run on after the slider has left its value
_REST = 300  # ms after a look-up or a preview, until the steps are solved too


class Wanted(Protocol):
    """The part of the `Inputs` that the solver reads. It never writes to them."""

    @property
    def problem(self) -> Problem: ...
    @property
    def position(self) -> int | None: ...
    @property
    def options(self) -> ViewOptions: ...


class FrameSolver(QObject):
    """Solves the problem of the `Inputs`, and holds the newest run and its newest frame.

    A newer request replaces an older one.
    """

    changed = Signal()  # the frame, or whether it is the one that is wanted
    opening_found = Signal(object)  # a position that suits a problem which was opened without one
    gave_up = Signal(object, object)  # the last problem that could be solved, and its position

    def __init__(
        self, parent: QObject, wanted: Wanted, pointer: Pointer, messages: Messages
    ) -> None:
        super().__init__(parent)
        self._wanted, self._pointer, self._messages = wanted, pointer, messages
        self.run: Run | None = None
        self.frame: Frame | None = None
        self.worker = Worker(self)
        self.curve_finder = CurveFinder(self)
        self._framer = Worker(self)
        self._busy_delay = BusyDelay(self)
        self._busy_delay.ran_out.connect(self.changed)
        self._rest = QTimer(self, singleShot=True, interval=_REST)
        self._rest.timeout.connect(self._solve)
        pointer.drag_changed.connect(self._follow_drag)

    @property
    def busy(self) -> bool:
        return self.worker.busy

    @property
    def up_to_date(self) -> bool:
        """Whether the frame is the one that is wanted."""
        frame, wanted = self.frame, self._wanted
        if frame is None or wanted.position is None:
            return False
        position = position_on_display(wanted.position, wanted.options, frame.graph.n_sites)
        shown = (frame.problem, frame.position, frame.options)
        return shown == (wanted.problem, position, wanted.options)

    @property
    def is_within_busy_delay(self) -> bool:
        """Whether the busy sign is still being delayed, as the solve may end soon."""
        return self._busy_delay.is_running

    @property
    def shows_previous_problem(self) -> bool:
        """Whether the frame is that of an earlier problem, and should be marked so."""
        stale = self.frame is not None and self.frame.problem != self._wanted.problem
        return stale and not self.is_within_busy_delay

    @property
    def current_run(self) -> Run | None:
        """The run, if it has all that the problem and the options ask for."""
        wanted = self._wanted
        return self.run if self.run and self.run.serves(wanted.problem, wanted.options) else None

    def solve_afresh(self, after: Frame | None) -> None:
        """Solve a new problem. It takes its colours and letters from `after`, if that is a frame."""
        self._solve(afresh=True, after=after)

    def solve_for_new_weights(self) -> None:
        """Solve a problem with the same bonds as the last: by look-up, preview or a full solve."""
        if self._pointer.dragging:
            self._busy_delay.wait_for_a_picture()
        if not (self._look_up() or self._preview()):
            self._solve(_PATIENCE)

    def update_frame(self) -> None:
        """Make the frame for another position or other options."""
        run, position, options = self.current_run, self._wanted.position, self._wanted.options
        if run is None or position is None:
            if self.busy:
                self.changed.emit()  # `_on_solved` will make the frame that is wanted then
            else:
                self._solve()
        elif run.sample.graph.n_sites <= _FRAMES_AT_ONCE:
            self._take_frame(run.frame(position, options, self.frame))
        else:
            self._framer.submit(
                lambda _: run.frame(position, options, self.frame),
                self._take_frame,
                self._messages.report,
                _PATIENCE,
            )
            self.changed.emit()

    def _follow_drag(self) -> None:
        if self._pointer.dragging:
            self._busy_delay.begin_drag()

    def _wants_a_large_result(self) -> bool:
        return self._wanted.position == END and self._wanted.problem.n_sites >= _LOOK_UP_FROM

    def _look_up(self) -> bool:
        """Take the result from the curve finder's `lookup`, and return whether that was done.

        The hierarchy must be ready, and the result of a large problem must be what is wanted.
        """
        lookup = self.curve_finder.lookup
        if lookup is None or not self._wants_a_large_result():
            return False
        if lookup.curves.levels.notices:  # its weights are rounded, and a solve's are not
            return False
        self.worker.cancel()
        self._framer.cancel()
        self._take_frame(lookup.frame(self._wanted.problem, self._wanted.options, self.frame))
        self._rest.start()
        return True

    def _preview(self) -> bool:
        """During a drag, start a solve for the result alone, and return whether one was started.

        The steps are solved later.
        """
        problem, options = self._wanted.problem, self._wanted.options
        sample = self.run.sample if self.run else None
        if not (self._pointer.dragging and self._wants_a_large_result()) or options.tied_bonds:
            return False

        def take(frame: Frame) -> None:
            self._take_frame(frame)
            if frame.problem == self._wanted.problem:
                self._rest.start()

        self._rest.stop()
        self._framer.cancel()
        self.worker.submit(
            lambda progress: result_frame(problem, sample, options, progress).with_colours_from(
                self.frame
            ),
            take,
            self._on_failure,
            _PATIENCE,
        )
        self.changed.emit()
        return True

    def _solve(self, patience: float = 0, afresh: bool = False, after: Frame | None = None) -> None:
        wanted = self._wanted
        problem, position, options = wanted.problem, wanted.position, wanted.options
        sample = self.run.sample if self.run else None

        def work(progress: Progress) -> tuple[Run, Frame]:
            run = run_of(problem, sample, progress, with_other_ties=options.tied_bonds)
            place = run.opening_for(options) if position is None else position
            return run, run.frame(place, options, after if afresh else self.frame)

        self._rest.stop()
        self._framer.cancel()
        self.worker.submit(work, self._on_solved, self._on_failure, patience)
        self.changed.emit()

    def _on_solved(self, outcome: tuple[Run, Frame]) -> None:
        previous, wanted = self.run, self._wanted
        self.run, frame = outcome
        if wanted.position is None and frame.problem == wanted.problem:
            self.opening_found.emit(self.run.opening_for(wanted.options))
        self._take_frame(frame)
        self._find_curves()
        if frame.graph.notices and (previous is None or previous.sample is not self.run.sample):
            self._messages.noticed.emit(" ".join(frame.graph.notices))
        if not self.up_to_date:
            self.update_frame()

    def _find_curves(self) -> None:
        if self.run and self.run.problem.sample_key == self._wanted.problem.sample_key:
            self.curve_finder.follow(self.run.sample)

    def _on_failure(self, error: Exception) -> None:
        if self.run and not self.busy:
            self.gave_up.emit(self.run.problem, self.frame.position if self.frame else None)
            self._find_curves()
            self.update_frame()
        self.changed.emit()
        self._messages.report(error)

    def _take_frame(self, frame: Frame) -> None:
        self.frame = frame
        self._pointer.hover = None  # it described the previous frame
        self._busy_delay.got_a_picture(waits_for_another=frame.problem != self._wanted.problem)
        self.changed.emit()
