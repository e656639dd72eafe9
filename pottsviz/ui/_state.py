"""The one object that holds what is on display. Widgets read it and tell it what the user wants."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from pottsviz._problem import Problem
from pottsviz._types import Progress
from pottsviz._view_options import ViewOptions
from pottsviz.ui._display.focus import Focus
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._display.run import Run, run_of
from pottsviz.ui._display.timeline import END, STAGES
from pottsviz.ui._theme import LIGHT, Theme
from pottsviz.ui._worker import Worker

_FRAMES_AT_ONCE = 100_000  # sites; with more, even one frame is computed in the background
_PATIENCE = 0.4  # seconds that a solve may run on after the slider has left its value


class State(QObject):
    """`problem` and `position` are what was asked for; `frame` is what has been computed."""

    changed = Signal()
    focus_changed = Signal()
    appearance_changed = Signal()
    failed = Signal(str)
    noticed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.problem = Problem()
        self.position: int | None = None  # None until the run suggests where to open
        self.options = ViewOptions()
        self.run: Run | None = None
        self.frame: Frame | None = None
        self.focus: Focus | None = None
        self.theme: Theme = LIGHT
        self.solver = Worker(self)
        self._framer = Worker(self)

    @property
    def up_to_date(self) -> bool:
        """Whether the frame is that of the problem and the position asked for."""
        frame = self.frame
        if frame is None or self.position is None or frame.problem != self.problem:
            return False
        return frame.position == min(self.position, STAGES * frame.graph.n_sites)

    def open(self, problem: Problem, position: int | None = None) -> None:
        """Show a problem at a position, or at one that suits it."""
        self.problem, self.position = problem, position
        self._solve(patience=0)

    def request(self, problem: Problem) -> None:
        """Change the problem and stay at the same step, if it has the same sites."""
        if problem == self.problem:
            self.changed.emit()
            return
        if problem.bonds_key != self.problem.bonds_key and self.position != END:
            self.position = None
        dragging = problem.bonds_key == self.problem.bonds_key
        self.problem = problem
        self._solve(_PATIENCE if dragging else 0)

    def change_lattice(self, **changes: Any) -> None:
        try:
            self.request(self.problem.with_lattice(**changes))
        except ValueError as error:
            self.failed.emit(str(error))

    def change_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)
        self._refresh()

    def go_to(self, position: int) -> None:
        frame = self.frame
        if frame is None or frame.problem.bonds_key != self.problem.bonds_key:
            return
        self.position = END if position >= STAGES * frame.graph.n_sites else max(position, 0)
        self._refresh()

    def point_at(self, focus: Focus | None) -> None:
        if focus != self.focus:
            self.focus = focus
            self.focus_changed.emit()

    def _solve(self, patience: float) -> None:
        problem, position, options, shown = self.problem, self.position, self.options, self.frame
        sample = self.run.sample if self.run else None

        def work(progress: Progress) -> tuple[Run, Frame, ViewOptions]:
            run = run_of(problem, sample, progress)
            frame = run.frame(
                run.opening if position is None else position, options
            ).coloured_after(shown)
            return replace(run, root_colours=frame.root_colours), frame, options

        self._framer.cancel()
        self.solver.submit(work, self._on_solved, self._on_failure, patience)
        self.changed.emit()

    def _on_solved(self, outcome: tuple[Run, Frame, ViewOptions]) -> None:
        previous = self.run
        self.run, frame, options = outcome
        if self.position is None and frame.problem == self.problem:
            self.position = self.run.opening
        self._show(frame)
        if frame.graph.notices and (previous is None or previous.sample is not self.run.sample):
            self.noticed.emit(" ".join(frame.graph.notices))
        if not self.up_to_date or options != self.options:
            self._refresh()

    def _on_failure(self, error: Exception) -> None:
        if self.frame and not self.solver.busy:
            self.problem, self.position = self.frame.problem, self.frame.position
        self.changed.emit()
        self.report(error)

    def report(self, error: Exception) -> None:
        """Tell the user of their mistake; anything else is ours, and goes to the crash handler."""
        if isinstance(error, MemoryError):
            self.failed.emit("there is not enough memory for this: try a smaller size")
        elif isinstance(error, ValueError | OSError):
            self.failed.emit(str(error))
        else:
            raise error

    def _refresh(self) -> None:
        run, position, options = self.run, self.position, self.options
        if run is None or position is None or run.problem != self.problem:
            self.changed.emit()  # a solve is under way, and will look again when it ends
        elif run.sample.graph.n_sites <= _FRAMES_AT_ONCE:
            self._show(run.frame(position, options))
        else:
            self._framer.submit(
                lambda _: run.frame(position, options), self._show, self.report, _PATIENCE
            )
            self.changed.emit()

    def _show(self, frame: Frame) -> None:
        self.frame, self.focus = frame, None
        self.changed.emit()
