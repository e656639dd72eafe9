"""Undo and redo. Every change to the model is one undo step, and so is a whole drag."""

from typing import NamedTuple

from PySide6.QtCore import QObject

from pottsviz.scene.core.problem import Problem
from pottsviz.ui.state.app_state import AppState

_MOST_STEPS = 200


class _UndoEntry(NamedTuple):
    """A problem and a position, to which undo or redo can return."""

    problem: Problem
    position: int | None


class UndoHistory(QObject):
    """The undo and redo stacks. They hold whole problems, so redo restores exactly what undo took."""

    def __init__(self, state: AppState) -> None:
        super().__init__(state)
        self._state = state
        self.past: list[_UndoEntry] = []
        self.future: list[_UndoEntry] = []
        self._drag_noted = False
        state.inputs.about_to_change_problem.connect(self._note)
        state.pointer.drag_changed.connect(self._end_drag)
        state.inputs.reverted.connect(self.drop_idle_step)

    def undo(self) -> None:
        self._move(self.past, self.future, "There is nothing to undo.")

    def redo(self) -> None:
        self._move(self.future, self.past, "There is nothing to redo.")

    def clear(self) -> None:
        self.past, self.future = [], []

    def _now(self) -> _UndoEntry:
        return _UndoEntry(self._state.inputs.problem, self._state.inputs.position)

    def _move(self, to: list[_UndoEntry], other: list[_UndoEntry], reply_if_empty: str) -> None:
        if to:
            other.append(self._now())
            self._drag_noted = False
            self._state.inputs.restore(*to.pop())
        else:
            self._state.messages.replied.emit(reply_if_empty)

    def _note(self) -> None:
        if not self._drag_noted:
            self.past, self.future = [*self.past[-_MOST_STEPS:], self._now()], []
        self._drag_noted = self._state.pointer.dragging

    def _end_drag(self) -> None:
        if self._drag_noted:
            self._drag_noted = False
            self.drop_idle_step()

    def drop_idle_step(self) -> None:
        """Remove the last undo step if the problem is the same as before it."""
        if self.past and self.past[-1].problem == self._state.inputs.problem:
            self.past.pop()
