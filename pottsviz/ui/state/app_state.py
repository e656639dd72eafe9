"""The one object that holds what is on display. Widgets read it and tell it what the user wants."""

from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QPoint, QTimer, Signal

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.drawing.core.theme import LIGHT, Theme
from pottsviz.errors import complaint_about
from pottsviz.model.sketch import is_redrawn
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of, step_and_stage
from pottsviz.scene.core.view_choice import ViewChoice
from pottsviz.scene.core.view_options import PageOptions, ViewOptions
from pottsviz.scene.editor.page import DRAW
from pottsviz.scene.hover import Hover
from pottsviz.scene.motion import Motion
from pottsviz.scene.pages import page_of
from pottsviz.scene.phases.lookup import result_frame
from pottsviz.scene.run import Run, position_on_display, run_of
from pottsviz.types import Progress
from pottsviz.ui.state.busy_delay import BusyDelay
from pottsviz.ui.state.curve_finder import CurveFinder
from pottsviz.ui.worker import Worker

_FRAMES_AT_ONCE = 100_000  # sites; with more, even one frame is computed in the background
_LOOK_UP_FROM = 1024  # sites; with fewer, a solve is as quick and brings its steps along
_PATIENCE = 0.4  # seconds that a solve may run on after the slider has left its value
_REST = 300  # ms after a look-up, until the steps of that position are solved
SHUT_BY_A_LESSON = "The lesson chooses what is shown. Close it to look around."


class Click(NamedTuple):
    view: str  # its title
    place: QPoint  # on the screen


class AppState(QObject):
    """`problem`, `position` and `options` were asked for; `frame` is what has been computed."""

    changed = Signal()
    changing = Signal()  # the user is about to change the problem
    live_changed = Signal()
    axis_stretched = Signal()
    drag_changed = Signal()
    pace_changed = Signal()  # views have been left behind, or are to catch up
    reverted = Signal()  # to the last problem that could be solved
    hover_changed = Signal()
    moved = Signal()  # the motion has gone on, or ended
    clicked = Signal(object)  # the Focus that was clicked in a picture, or None
    enlarge = Signal(object)  # the view that is to have the whole window, or to give it back
    appearance_changed = Signal()
    view_choice_changed = Signal()
    failed = Signal(str)
    noticed = Signal(str)
    replied = Signal(str)  # to a move that could not do what it was meant to
    offered = Signal(str, str, object)  # a notice, with the name and the action of a button

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.problem = Problem()
        self.axis = axis_of(self.problem.source)
        self.position: int | None = None  # None until the run suggests where to open
        self._step_left: int | None = None  # for a page about the result, and to be come back to
        self.options = ViewOptions()
        self.run: Run | None = None
        self.frame: Frame | None = None
        self.live: Frame | None = None  # the latest of a page that goes on by itself
        self.hover: Hover | None = None
        self.click: Click | None = None  # while it is being dealt with
        self.motion: Motion | None = None  # while the pictures are on their way to the frame
        self.dragging = False  # whether a slider or a point is being held
        self.hurried = False  # steps go by too fast to be followed one by one
        self.left_behind: Frame | None = None  # what all but the lattice show during a quick scrub
        self.view_choice = ViewChoice()
        self.position_limits: tuple[int, int] | None = (
            None  # the positions that a lesson's page is about
        )
        self.theme: Theme = LIGHT
        self.solver = Worker(self)
        self.curve_finder = CurveFinder(self)
        self.curve_finder.changed.connect(self._stretch_axis)
        self.drag_changed.connect(self._stretch_axis)
        self._framer = Worker(self)
        self._busy_delay = BusyDelay(self)
        self._busy_delay.ran_out.connect(self.changed)
        self._rest = QTimer(self, singleShot=True, interval=_REST)
        self._rest.timeout.connect(self._solve)

    @property
    def page(self) -> Page:
        return page_of(self.options)

    @property
    def on_screen(self) -> Frame | None:
        """The frame that the page on display draws."""
        if self.live and self.live.options.page == self.options.page:
            return self.live
        return self.frame

    @property
    def up_to_date(self) -> bool:
        frame = self.frame
        if frame is None or self.position is None:
            return False
        position = position_on_display(self.position, self.options, frame.graph.n_sites)
        wanted = (self.problem, position, self.options)
        return (frame.problem, frame.position, frame.options) == wanted

    @property
    def answers_at_once(self) -> bool:
        """Whether the picture that is being solved will come too soon to be announced."""
        return self._busy_delay.lasts

    @property
    def is_behind(self) -> bool:
        """Whether the picture should own up to being that of an earlier problem."""
        stale = self.frame is not None and self.frame.problem != self.problem
        return stale and not self.answers_at_once

    @property
    def current_run(self) -> Run | None:
        """The run, if it has all that the problem and the options ask for."""
        return self.run if self.run and self.run.serves(self.problem, self.options) else None

    def open(
        self,
        problem: Problem,
        position: int | None = None,
        options: ViewOptions | None = None,
        after: Frame | None = None,
    ) -> None:
        """Show a problem at a position, or at one that suits it.

        It looks the same whatever came before, unless it comes after a frame of the same problem
        or drawing, whose colours and letters it then keeps.
        """
        self._ask_for(problem)
        self.position, self.options = position, options or self.options
        self._step_left = None
        follows = after and (
            after.problem == problem or is_redrawn(after.problem.source, problem.source)
        )
        self._solve(afresh=True, after=after if follows else None)

    def request(self, problem: Problem) -> None:
        """Change the problem and stay at the same step, if it has the same sites."""
        if problem != self.problem:
            self.changing.emit()
        self.restore(problem, END if self.position == END else None)

    def restore(self, problem: Problem, position: int | None) -> None:
        """Change the problem with no step of undo. The position is for one with other sites."""
        if problem == self.problem:
            self.changed.emit()
        elif problem.bonds_key != self.problem.bonds_key:
            self.open(problem, position, self.options.for_other_bonds(), self.frame)
        else:
            self._ask_for(problem)
            if self.dragging:
                self._busy_delay.wait_for_a_picture()
            if not (self._look_up() or self._preview()):
                self._solve(_PATIENCE)

    def set_dragging(self, dragging: bool) -> None:
        self.dragging = dragging
        if dragging:
            self._busy_delay.begin_drag()
        self.drag_changed.emit()

    def change_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)
        self._refresh()

    def change_page_options(self, kind: type[PageOptions], **changes: Any) -> None:
        self.options = self.options.changing(kind, **changes)
        self._refresh()

    def refuses_page(self, page: Page) -> bool:
        """Return whether a lesson keeps this page shut, and if so tell the student."""
        shut = self.view_choice.by_a_lesson and page is not self.page
        if shut:
            self.replied.emit(SHUT_BY_A_LESSON)
        return shut

    def open_page(self, page: Page) -> None:
        if self.view_choice.by_a_lesson:
            return
        if self.page is DRAW and page is not DRAW and self.problem.recipe is None:
            self.axis = axis_of(self.problem.source)  # it has kept still during the drawing
        self.options = replace(self.options, page=page.name)
        if page.about is Subject.STEP:
            if self.position == END and self._step_left is not None:
                self.position = self._step_left
            self._step_left = None
        elif page.about is not Subject.ENSEMBLE:
            if self.position != END:
                self._step_left = self.position
            self.position = END
        if page.inside is not None and self.run and self.position is not None:
            self.go_to(
                self.run.opening_for(self.options) if self.position == END else self.position
            )
        self._refresh()

    def go_to(self, position: int) -> None:
        if self.position is None or self.page.about is Subject.BOND_SET:
            return
        if self.position_limits:
            first, last = self.position_limits
            position = min(max(position, first), last)
        n_sites = self.problem.n_sites
        step, stage = step_and_stage(max(position, 0), n_sites)
        old_step, _ = step_and_stage(self.position, n_sites)
        if step != old_step:
            self.options = self.options.for_another_step()
        if self.page.inside is not None:
            stage = self.page.inside
        self.position = END if stage == Stage.DONE else position_of(step, stage)
        self._refresh()

    def point_at(self, hover: Hover | None) -> None:
        if hover != self.hover:
            self.hover = hover
            self.hover_changed.emit()

    def show_motion(self, motion: Motion | None) -> None:
        self.motion = motion
        self.moved.emit()

    def show_live(self, frame: Frame | None) -> None:
        self.live = frame
        self.live_changed.emit()

    def set_hurried(self, hurried: bool) -> None:
        if hurried != self.hurried:
            self.hurried = hurried
            self.show_motion(None)

    def leave_behind(self, frame: Frame | None) -> None:
        if frame is not self.left_behind:
            self.left_behind = frame
            self.pace_changed.emit()

    def choose_views(self, choice: ViewChoice) -> None:
        if choice != self.view_choice:
            self.view_choice = choice
            self.view_choice_changed.emit()

    def report(self, error: Exception) -> None:
        self.failed.emit(complaint_about(error))

    def _ask_for(self, problem: Problem) -> None:
        if problem.sample_key != self.problem.sample_key:
            if not self._keeps_the_axis(problem):
                self.axis = axis_of(problem.source)
            self.curve_finder.follow(None)
        self.problem = problem

    def _keeps_the_axis(self, problem: Problem) -> bool:
        """The slider's range should not jump with each edit of a drawing, or each stroke."""
        if problem.paint:
            return problem.source == self.problem.source
        return self.page is DRAW and is_redrawn(problem.source, self.problem.source)

    def _stretch_axis(self) -> None:
        """A patch of weak paint joins long after the rest, and the slider should get there."""
        lookup = self.curve_finder.lookup
        if lookup and self.problem.paint and not self.dragging:
            last = lookup.curves.place_of(len(lookup.curves.levels.breakpoints))
            self.axis = self.axis.reaching_past(last)
            self.axis_stretched.emit()

    def _look_up(self) -> bool:
        """Show the result straight from the hierarchy, if that is ready and the result is wanted."""
        lookup = self.curve_finder.lookup
        if lookup is None or self.position != END or self.problem.n_sites < _LOOK_UP_FROM:
            return False
        if lookup.curves.levels.notices:  # its weights are rounded, and a solve's are not
            return False
        self.solver.cancel()
        self._framer.cancel()
        self._show(lookup.frame(self.problem, self.options, self.frame))
        self._rest.start()
        return True

    def _preview(self) -> bool:
        """During a drag, solve for the result alone and leave the steps for later."""
        problem, options, sample = self.problem, self.options, self.run.sample if self.run else None
        if (
            not self.dragging
            or self.position != END
            or problem.n_sites < _LOOK_UP_FROM
            or options.tied_bonds
        ):
            return False

        def show(frame: Frame) -> None:
            self._show(frame)
            if frame.problem == self.problem:
                self._rest.start()

        self._rest.stop()
        self._framer.cancel()
        self.solver.submit(
            lambda progress: result_frame(problem, sample, options, progress).following(self.frame),
            show,
            self._on_failure,
            _PATIENCE,
        )
        self.changed.emit()
        return True

    def _solve(self, patience: float = 0, afresh: bool = False, after: Frame | None = None) -> None:
        problem, position, options = self.problem, self.position, self.options
        sample = self.run.sample if self.run else None

        def work(progress: Progress) -> tuple[Run, Frame]:
            run = run_of(problem, sample, progress, with_other_ties=options.tied_bonds)
            place = run.opening_for(options) if position is None else position
            return run, run.frame(place, options, after if afresh else self.frame)

        self._rest.stop()
        self._framer.cancel()
        self.solver.submit(work, self._on_solved, self._on_failure, patience)
        self.changed.emit()

    def _on_solved(self, outcome: tuple[Run, Frame]) -> None:
        previous = self.run
        self.run, frame = outcome
        if self.position is None and frame.problem == self.problem:
            self.position = self.run.opening_for(self.options)
        self._show(frame)
        self._find_curves()
        if frame.graph.notices and (previous is None or previous.sample is not self.run.sample):
            self.noticed.emit(" ".join(frame.graph.notices))
        if not self.up_to_date:
            self._refresh()

    def _find_curves(self) -> None:
        if self.run and self.run.problem.sample_key == self.problem.sample_key:
            self.curve_finder.follow(self.run.sample)

    def _on_failure(self, error: Exception) -> None:
        if self.run and not self.solver.busy:
            self._ask_for(self.run.problem)
            self.position = self.frame.position if self.frame else None
            self._find_curves()
            self.reverted.emit()
            self._refresh()
        self.changed.emit()
        self.report(error)

    def _refresh(self) -> None:
        run, position, options = self.current_run, self.position, self.options
        if run is None or position is None:
            if self.solver.busy:
                self.changed.emit()  # the solve will look again when it ends
            else:
                self._solve()
        elif run.sample.graph.n_sites <= _FRAMES_AT_ONCE:
            self._show(run.frame(position, options, self.frame))
        else:
            self._framer.submit(
                lambda _: run.frame(position, options, self.frame),
                self._show,
                self.report,
                _PATIENCE,
            )
            self.changed.emit()

    def _show(self, frame: Frame) -> None:
        self.frame, self.hover = frame, None
        self._busy_delay.got_a_picture(waits_for_another=frame.problem != self.problem)
        self.changed.emit()
