"""Turns edits of a drawn graph into changes of the problem, each gesture as one undo step."""

from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pottsviz.model.sketch import EditableGraph, origin_of
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.editor.conversion import blank_paper, editable_graph_of, factor_of, redrawn
from pottsviz.scene.editor.page import DRAW
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.state.app_state import AppState


class _Gesture(NamedTuple):
    """A gesture that may change the graph again, with the problem and the graph from before it."""

    name: object
    problem: Problem
    editable: EditableGraph


class GraphEditor(QObject):
    """Holds the `EditableGraph` of the problem on display, and keeps the two in agreement."""

    started = Signal()  # on blank paper
    changed_elsewhere = Signal(bool)  # as by undo; true if it is another graph altogether

    def __init__(self, state: AppState, document: Document, lesson_runner: LessonRunner) -> None:
        super().__init__(state)
        self._state, self._document, self._lesson_runner = state, document, lesson_runner
        self._problem: Problem | None = None  # that `editable` belongs to
        self._gesture: _Gesture | None = None
        self.editable = EditableGraph()
        self.refusal = ""  # why one cannot draw on the problem
        state.inputs.problem_changed.connect(self._follow)
        state.inputs.options_changed.connect(self._follow)

    @property
    def factor(self) -> Fraction:
        """The factor from the weights of the editable graph to those on display."""
        return factor_of(self._state.inputs.problem)

    def new_graph(self) -> None:
        if self._document.may_drop_edits():
            self._lesson_runner.close()
            self._document.show_scene(Scene(blank_paper(), END, ViewOptions(page=DRAW.name)))
            self.started.emit()

    def change_to(self, editable: EditableGraph, gesture: object = None) -> None:
        """Make an edited graph the problem. Changes in a row by one gesture are one undo step."""
        if self._lesson_runner.lesson:  # whose next page would drop the drawing unasked
            raise ValueError("close the lesson to draw, or start a new graph")
        if editable == self.editable:
            return
        state, begun = self._state, self._gesture
        if gesture is None or begun is None or begun.name != gesture:
            self._problem = redrawn(state.inputs.problem, editable)
            self._gesture = _Gesture(gesture, state.inputs.problem, self.editable)
            self.editable = editable
            state.inputs.request(self._problem)
        elif editable == begun.editable:
            self.editable, self._problem, self._gesture = editable, begun.problem, None
            state.inputs.restore(begun.problem, END)
            self._document.history.drop_idle_step()
        else:
            self.editable, self._problem = editable, redrawn(state.inputs.problem, editable)
            state.inputs.restore(self._problem, END)

    def weight_for(self, seen: Fraction) -> Fraction:
        """Return the weight to store for a bond, so that it is displayed as `seen`."""
        if self.factor == 0:
            raise ValueError("every weight is 0 while the slider is at 0: move it first")
        return seen / self.factor

    def _follow(self) -> None:
        state, problem, earlier = self._state, self._state.inputs.problem, self._problem
        if not state.inputs.page.edits_the_graph or problem is earlier:
            return
        self._problem, self._gesture = problem, None
        old_sites = set(self.editable.sites)
        try:
            self.editable, self.refusal = editable_graph_of(problem), ""
        except ValueError as error:
            self.editable, self.refusal = EditableGraph(), str(error)
        same_drawing = earlier and origin_of(earlier.source) is origin_of(problem.source)
        # Undo can also lead back to the lattice that a drawing began with.
        sites = set(self.editable.sites)
        one_edit_apart = sites & old_sites and len(sites ^ old_sites) <= 2
        self.changed_elsewhere.emit(not (same_drawing or one_edit_apart))
