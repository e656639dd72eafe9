"""What the user has asked to see."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal, SignalInstance

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.model.sketch import is_blank, is_redrawn
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of, step_and_stage
from pottsviz.scene.core.view_options import PageOptions, ViewOptions
from pottsviz.scene.pages import PAGES, page_of
from pottsviz.ui.state.appearance import Appearance
from pottsviz.ui.state.frame_solver import FrameSolver
from pottsviz.ui.state.messages import Messages
from pottsviz.ui.state.pointer import Pointer

SHUT_BY_A_LESSON = "The lesson chooses what is shown. Close it to look around."
_NEEDS_A_SITE = "The paper is empty. Click on it to add a site."


class Inputs(QObject):
    """What the user has asked to see: a problem, a position in its run, and the view options.

    The page is one of the options. Each change goes to the solver first, and is then announced. A
    request that changes nothing is announced too, so that the control which made it returns to the
    actual value.
    """

    about_to_change_problem = Signal()  # at the user's request, so it can be undone
    problem_changed = Signal()
    position_changed = Signal()
    options_changed = Signal()
    axis_changed = Signal()  # when the axis changes and the problem does not
    reverted = Signal()  # to the last problem that could be solved

    def __init__(
        self, parent: QObject, pointer: Pointer, appearance: Appearance, messages: Messages
    ) -> None:
        super().__init__(parent)
        self._pointer, self._appearance, self._messages = pointer, appearance, messages
        self.problem = Problem()
        self.position: int | None = None  # None until the run suggests where to open
        self.options = ViewOptions()
        self.axis = axis_of(self.problem.source)  # of the w1+w2 slider
        self.position_limits: tuple[int, int] | None = None  # that a lesson's page has set
        self._step_left: int | None = None  # the position to return to from a page about the result
        self._announcing = False
        self._postponed: Problem | None = None  # requested while a change was being announced
        self.solver = FrameSolver(self, self, pointer, messages)
        self.solver.opening_found.connect(self._take_opening)
        self.solver.gave_up.connect(self._revert)
        self.solver.curve_finder.changed.connect(self._stretch_axis)
        pointer.drag_changed.connect(self._stretch_axis)

    @property
    def page(self) -> Page:
        return page_of(self.options)

    def open(
        self,
        problem: Problem,
        position: int | None = None,
        options: ViewOptions | None = None,
        after: Frame | None = None,
    ) -> None:
        """Show a problem at a position, or with None at one that suits it.

        Its colours and letters do not depend on what was shown before. The exception is when
        `after` is a frame of the same problem or drawing: then they are kept.
        """
        self._set_problem(problem)
        self.position, self.options = position, options or self.options
        self._step_left = None
        turns_to_the_paper = not self._can_show(self.page)
        if turns_to_the_paper:
            self._set_page(next(page for page in PAGES.values() if page.edits_the_graph))
        follows = after and (
            after.problem == problem or is_redrawn(after.problem.source, problem.source)
        )
        self.solver.solve_afresh(after if follows else None)
        self._announce(self.problem_changed, self.position_changed, self.options_changed)
        if turns_to_the_paper:
            self._messages.replied.emit(_NEEDS_A_SITE)

    def request(self, problem: Problem) -> None:
        """Change the problem in a way that can be undone. With the same bonds, the position stays."""
        if self._announcing:
            self._postponed = problem
            return
        if problem != self.problem:
            self.about_to_change_problem.emit()
        self.restore(problem, END if self.position == END else None)

    def restore(self, problem: Problem, position: int | None) -> None:
        """Change the problem without an undo step. The position is used only if the bonds differ."""
        if problem.bonds_key != self.problem.bonds_key:
            self.open(problem, position, self.options.for_other_bonds(), self.solver.frame)
            return
        if problem != self.problem:
            self._set_problem(problem)
            self.solver.solve_for_new_weights()
        self._announce(self.problem_changed)

    def change_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)
        self.solver.update_frame()
        self._announce(self.options_changed)

    def change_page_options(self, kind: type[PageOptions], **changes: Any) -> None:
        self.change_options(of_pages=self.options.changing(kind, **changes).of_pages)

    def refuses_page(self, page: Page) -> bool:
        """Return whether a lesson keeps this page shut, and if so tell the student."""
        shut = self._appearance.view_choice.by_a_lesson and page is not self.page
        if shut:
            self._messages.replied.emit(SHUT_BY_A_LESSON)
        return shut

    def open_page(self, page: Page) -> None:
        """Turn to a page. Widgets ask the `Navigator`, which also handles fallback lattices."""
        if self._appearance.view_choice.by_a_lesson:
            return
        if not self._can_show(page):
            self._announce(self.options_changed)
            self._messages.replied.emit(_NEEDS_A_SITE)
            return
        leaves_the_paper = self.page.edits_the_graph and not page.edits_the_graph
        if leaves_the_paper and self.problem.recipe is None:
            self.axis = axis_of(self.problem.source)  # it was kept fixed during the drawing
            self._announce(self.axis_changed)
            self._step_left = 0  # a drawing is stepped through from its first site
        self._set_page(page)
        if page.inside is not None and (run := self.solver.run) and self.position is not None:
            is_at_the_end = self.position == END
            self._set_position(run.opening_for(self.options) if is_at_the_end else self.position)
        self.solver.update_frame()
        self._announce(self.position_changed, self.options_changed)

    def go_to(self, position: int) -> None:
        if self.position is None or self.page.about is Subject.BOND_SET:
            return
        options = self.options
        self._set_position(position)
        self.solver.update_frame()
        self._announce(self.position_changed)
        if self.options != options:
            self._announce(self.options_changed)

    def _announce(self, *signals: SignalInstance) -> None:
        """Emit signals, and hold back a `request` until all their receivers have seen the change.

        A page that is hidden ends its stroke of the brush and confirms its typed text, for example.
        """
        was_announcing, self._announcing = self._announcing, True
        try:
            for signal in signals:
                signal.emit()
        finally:
            self._announcing = was_announcing
        if self._postponed and not self._announcing:
            problem, self._postponed = self._postponed, None
            self.request(problem)

    def _can_show(self, page: Page) -> bool:
        return page.edits_the_graph or not is_blank(self.problem.source)

    def _set_page(self, page: Page) -> None:
        self.options = replace(self.options, page=page.name)
        if page.about is Subject.STEP:
            if self.position == END and self._step_left is not None:
                self.position = self._step_left
            self._step_left = None
        elif page.about is not Subject.ENSEMBLE:
            if self.position != END:
                self._step_left = self.position
            self.position = END

    def _set_position(self, position: int) -> None:
        if self.position_limits:
            first, last = self.position_limits
            position = min(max(position, first), last)
        n_sites = self.problem.n_sites
        step, stage = step_and_stage(max(position, 0), n_sites)
        old_step, _ = step_and_stage(self.position or 0, n_sites)
        if step != old_step:
            self.options = self.options.for_another_step()
        if self.page.inside is not None:
            stage = self.page.inside
        self.position = END if stage == Stage.DONE else position_of(step, stage)

    def _set_problem(self, problem: Problem) -> None:
        if problem.sample_key != self.problem.sample_key:
            if not self._keeps_the_axis(problem):
                self.axis = axis_of(problem.source)
            self.solver.curve_finder.follow(None)
        self.problem = problem

    def _keeps_the_axis(self, problem: Problem) -> bool:
        """Whether the slider keeps its range, which should not jump with each edit or stroke."""
        if problem.paint:
            return problem.source == self.problem.source
        return self.page.edits_the_graph and is_redrawn(problem.source, self.problem.source)

    def _stretch_axis(self) -> None:
        """Extend the slider past the last breakpoint, as weak paint joins long after the rest."""
        lookup = self.solver.curve_finder.lookup
        if lookup and self.problem.paint and not self._pointer.dragging:
            last = lookup.curves.place_of(len(lookup.curves.levels.breakpoints))
            self.axis = self.axis.reaching_past(last)
            self._announce(self.axis_changed)

    def _take_opening(self, position: int) -> None:
        self.position = position
        self._announce(self.position_changed)

    def _revert(self, problem: Problem, position: int | None) -> None:
        self._set_problem(problem)
        self.position = position
        self._announce(self.reverted, self.problem_changed, self.position_changed)
