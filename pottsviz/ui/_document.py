"""The scene as a document: opening it, saving it, and not losing its edits."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pottsviz.analysis._diagrams import can_enumerate
from pottsviz.io._open import open_file
from pottsviz.io._scene import Scene, write_scene
from pottsviz.ui._settings import remember_file
from pottsviz.ui._state import State
from pottsviz.ui._widgets.dialogs import Answer, ask, ask_save_path
from pottsviz.ui._widgets.lattice_view import LatticeView
from pottsviz.ui._worker import Worker


class Document(QObject):
    def __init__(self, window: QWidget, state: State, lattice: LatticeView) -> None:
        super().__init__(window)
        self._window, self._state, self._lattice = window, state, lattice
        self.reader = Worker(self)
        self.path: Path | None = None  # of the scene file, once there is one
        self.exercising = False  # edits made for a lesson are not worth asking about
        self._saved = state.problem
        state.changed.connect(self._show_title)

    @property
    def unsaved(self) -> bool:
        """Whether bonds have weights that are in no file."""
        problem = self._state.problem
        return (
            bool(problem.edits)
            and not self.exercising
            and problem.sample_key != self._saved.sample_key
        )

    def scene(self) -> Scene:
        state, look = self._state, self._lattice.look()
        return Scene(state.problem, state.position, state.options, look.zoom, look.centre)

    def show_scene(self, scene: Scene, path: Path | None = None) -> None:
        self.path, self._saved = path, scene.problem
        self._state.open(scene.problem, scene.position, scene.options)
        self._lattice.look_when_solved(scene.zoom, scene.centre)

    def change_lattice(self, **changes: Any) -> None:
        try:
            problem = self._state.problem.with_lattice(**changes)
        except ValueError as error:
            self._state.report(error)
            return
        keeps_edits = problem.bonds_key == self._state.problem.bonds_key
        self._state.request(
            problem if keeps_edits or self.may_drop_edits() else self._state.problem
        )

    def make_small(self) -> None:
        """Turn to a lattice whose bond sets can all be listed, unless this graph is that small."""
        frame = self._state.frame
        if frame is None or not can_enumerate(frame.graph):
            self.change_lattice(lattice="square", size=3, periodic=False)

    def may_drop_edits(self) -> bool:
        if not self.unsaved:
            return True
        question = "You have changed the weights of some bonds. Save them in a scene first?"
        answer = ask(self._window, question, Answer.Save | Answer.Discard | Answer.Cancel)
        return self.save() if answer == Answer.Save else answer == Answer.Discard

    def open(self, path: Path) -> None:
        self.reader.submit(
            partial(open_file, path), partial(self.on_read, path), self._state.report
        )

    def on_read(self, path: Path | None, scene: Scene) -> None:
        if self.may_drop_edits():
            if path:
                remember_file(path)
            self.show_scene(scene, path if scene.from_scene_file else None)

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        path = ask_save_path(
            self._window, "Save the scene", str(self.path or "scene"), {".json": "Scene"}
        )
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            write_scene(self.scene(), path)
        except OSError as error:
            self._state.report(error)
            return False
        self.path, self._saved = path, self._state.problem
        remember_file(path)
        self._show_title()
        self._state.noticed.emit(f"Saved the scene as {path}.")
        return True

    def _show_title(self) -> None:
        problem = self._state.problem
        name = self.path.name if self.path else problem.name if problem.recipe is None else ""
        title = f"{name}{' (edited)' * self.unsaved}".strip()
        self._window.setWindowTitle(f"{title} – PottsViz" if title else "PottsViz")
