"""The brush: what it paints with, and the stroke that is under way."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from pottsviz.model.paint import Coat, Paint
from pottsviz.model.recipe import Recipe
from pottsviz.scene.brush.coverage import bonds_under, sizes_for, usual_size
from pottsviz.scene.core.page import Page
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.scene.phases.page import PHASES, PhaseOptions
from pottsviz.scene.places import Control
from pottsviz.scene.solid.view import shows_solid
from pottsviz.types import Floats
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.state.inputs import SHUT_BY_A_LESSON
from pottsviz.ui.steps.player import Player

COATS = (Coat.STRONG, Coat.WEAK, Coat.NONE)
_NO_LATTICE = (
    "The brush paints with a lattice’s w1 and w2, which this graph does not have. "
    "Click a bond to change its weight."
)
_NOTHING_TO_RESTORE = "Nothing is painted, so there is nothing to restore. Choose strong or weak."


@dataclass
class _Stroke:
    """A stroke of the brush that is under way."""

    place: Floats
    layer: int
    before: Problem
    problem: Problem  # with all of the stroke so far
    submitted: Problem  # with as much of the stroke as has gone to the `Inputs`


class Brush(QObject):
    """Paints the bonds of a lattice strong or weak, or restores their weights.

    A stroke does not wait for the solver. Whenever the solver is free, it gets all that has been
    painted since its last solve.
    """

    changed = Signal()  # whether it is on, its coat or its size
    painted = Signal()

    def __init__(self, state: AppState, player: Player, turn_to: Callable[[Page], None]) -> None:
        super().__init__(state)
        self._state, self._player, self._turn_to = state, player, turn_to
        self.on = False
        self.coat = Coat.STRONG
        self.sizes: list[float] = [1]
        self.size: float = 1
        self._sized_for: int | None = None
        self._lattice: object = None  # its bonds and its seed
        self._stroke: _Stroke | None = None
        state.inputs.problem_changed.connect(self._follow)
        state.inputs.options_changed.connect(self._follow)
        state.appearance.view_choice_changed.connect(self._follow)
        state.solver.worker.changed.connect(self._submit_if_free)

    @property
    def paint(self) -> Paint:
        """All that has been painted, solved or not."""
        return (self._stroke.problem if self._stroke else self._state.inputs.problem).paint

    @property
    def is_down(self) -> bool:
        return self._stroke is not None

    @property
    def warning(self) -> str:
        """Why painting would change nothing now, or "" if it would have an effect."""
        problem = self._state.inputs.problem
        if self.coat is Coat.NONE:
            return "" if problem.is_edited else _NOTHING_TO_RESTORE
        if problem.scale == 0:
            return "Every weight is 0, so paint changes nothing until you raise the slider."
        if problem.recipe and problem.recipe.w1 == problem.recipe.w2:
            return "w1 = w2, so strong and weak are the same until you raise the disorder."
        return ""

    def turn(self, on: bool) -> None:
        state = self._state
        self.lift()
        self.on = False
        if on and state.inputs.problem.recipe is None:
            state.messages.replied.emit(_NO_LATTICE)
        elif on and state.appearance.view_choice.by_a_lesson:
            state.messages.replied.emit(SHUT_BY_A_LESSON)
        elif on:
            if state.inputs.page is PHASES:
                state.inputs.change_page_options(PhaseOptions, joining_map=False, three_sizes=False)
            if not state.tab_has(Control.BRUSH):
                self._turn_to(FIRST_PAGE)
            if self._shows_solid():
                state.inputs.change_options(solid=False)
            self._show_the_result()
            self._stop_restoring()
            self.on = True
        self.changed.emit()

    def choose_coat(self, coat: Coat) -> None:
        self.coat = coat
        self.changed.emit()

    def next_coat(self) -> None:
        self.choose_coat(COATS[(COATS.index(self.coat) + 1) % len(COATS)])

    def choose_size(self, notch: int) -> None:
        self.size = self.sizes[min(max(notch, 0), len(self.sizes) - 1)]
        self.changed.emit()

    def grow(self, notches: int) -> None:
        self.choose_size(self.sizes.index(self.size) + notches)

    def put_down(self, place: Floats, layer: int) -> None:
        """Begin a stroke, at a place in the units of the lattice."""
        self.lift()
        self._show_the_result()
        problem = self._state.inputs.problem
        self._stroke = _Stroke(place, layer, problem, problem, problem)
        self._state.pointer.set_dragging(True)
        self.move_to(place)

    def move_to(self, place: Floats) -> None:
        if stroke := self._stroke:
            recipe = stroke.problem.source
            assert isinstance(recipe, Recipe)
            bonds = bonds_under(recipe, stroke.layer, stroke.place, place, self.size)
            stroke.place, stroke.problem = place, stroke.problem.with_coat(bonds, self.coat)
            self._submit_if_free()
            self.painted.emit()

    def lift(self) -> None:
        if stroke := self._stroke:
            self._submit(stroke)
            self._drop_the_stroke()
            if self.coat is Coat.NONE:
                if stroke.problem == stroke.before:
                    self._state.messages.replied.emit(
                        self.warning or "There is no paint here to restore."
                    )
            elif self.warning:
                self._state.messages.replied.emit(self.warning)

    def _stop_restoring(self) -> None:
        """Change the coat from "restore" to "strong".

        This is done when the brush is turned on and when the lattice or its seed changes, as the
        user is then more likely to want to paint.
        """
        if self.coat is Coat.NONE:
            self.choose_coat(Coat.STRONG)

    def _drop_the_stroke(self) -> None:
        self._stroke = None
        self._state.pointer.set_dragging(False)
        self.painted.emit()

    def _submit_if_free(self) -> None:
        state = self._state
        answered = (
            state.solver.frame is not None and state.solver.frame.problem == state.inputs.problem
        )
        if self._stroke and (answered or not state.solver.busy):
            self._submit(self._stroke)

    def _submit(self, stroke: _Stroke) -> None:
        if stroke.problem != stroke.submitted and stroke.submitted == self._state.inputs.problem:
            stroke.submitted = stroke.problem
            self._state.inputs.request(stroke.problem)

    def _show_the_result(self) -> None:
        self._player.pause()
        if self._state.inputs.position != END:
            self._state.inputs.go_to(END)

    def _shows_solid(self) -> bool:
        inputs = self._state.inputs
        return shows_solid(inputs.page, inputs.problem, inputs.options)

    def _follow(self) -> None:
        state, source = self._state, self._state.inputs.problem.source
        if self._stroke and self._stroke.submitted != state.inputs.problem:
            self._drop_the_stroke()  # something else has changed the problem, such as undo
        if isinstance(source, Recipe) and (source.bonds_key, source.seed) != self._lattice:
            self._lattice = source.bonds_key, source.seed
            self._stop_restoring()
        if isinstance(source, Recipe) and source.size != self._sized_for:
            self._sized_for = source.size
            self.sizes, self.size = sizes_for(source), usual_size(source)
            self.changed.emit()
        if self.on and (
            not isinstance(source, Recipe)
            or state.appearance.view_choice.by_a_lesson
            or not state.tab_has(Control.BRUSH)
            or self._shows_solid()
        ):
            self.turn(False)
