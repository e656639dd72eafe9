"""The scene as a document: opening it, saving it, and not losing its edits."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from pottsviz.drawing.core.projection import Look
from pottsviz.io.graphs.input_guard import check_not_input, is_same_file
from pottsviz.io.graphs.parsing.text import first_lines
from pottsviz.io.graphs.tables.roles import ADVICE, UnclearColumns
from pottsviz.io.scenes.any_file import open_file, scene_checksum
from pottsviz.io.scenes.scene_file import write_scene
from pottsviz.model.sketch import is_blank, is_drawn, is_redrawn, origin_of
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import one_line
from pottsviz.scene.core.problem import Problem, is_near_transition, near_transition
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.editor.conversion import editable_graph_of, redrawn
from pottsviz.ui.common.dialogs import Answer, ask, ask_columns, ask_save_path
from pottsviz.ui.common.settings import remember_file
from pottsviz.ui.scenes.undo import UndoHistory
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker


class Zoomable(Protocol):
    """The view whose zoom is part of a scene."""

    def look(self) -> Look: ...
    def look_when_solved(self, zoom: float, centre: tuple[float, float]) -> None: ...


class OwnScene(NamedTuple):
    """The user's own scene and its file, put aside for the course or for a fallback lattice."""

    scene: Scene
    path: Path | None
    saved: Problem
    frame: Frame | None  # for its colours and letters


class Document(QObject):
    """The scene on display as a document: its file, its undo history, and whether it is saved."""

    replacing = Signal()  # another scene is about to be shown
    saved = Signal()

    def __init__(self, window: QWidget, state: AppState, lattice: Zoomable) -> None:
        super().__init__(window)
        self._window, self._state, self._lattice = window, state, lattice
        self.reader = Worker(self)
        self.history = UndoHistory(state)
        self.path: Path | None = None  # of the scene file, once there is one
        self.input_path: Path | None = None  # of the scene or graph last opened or saved
        self._checksums: dict[Path, str] = {}  # of scene files, as they were last read or written
        self.in_lesson = False  # edits made in a lesson do not count as unsaved work
        self._saved = state.inputs.problem
        state.inputs.problem_changed.connect(self._follow_problem)
        state.inputs.reverted.connect(self._forget_path)

    @property
    def unsaved(self) -> bool:
        """Whether there is a drawing, or there are weights of bonds, that no file has."""
        problem = self._state.inputs.problem
        return (
            (problem.is_edited or self._is_drawing)
            and not self.in_lesson
            and problem.sample_key != self._saved.sample_key
        )

    @property
    def _is_drawing(self) -> bool:
        """Whether the problem is a drawing that is not blank.

        The graph that a saved drawing began with counts too, as undo can lead back to it.
        """
        source = self._state.inputs.problem.source
        return (is_drawn(source) or is_redrawn(source, self._saved.source)) and not is_blank(source)

    def scene(self) -> Scene:
        state, look = self._state, self._lattice.look()
        return Scene(
            state.inputs.problem,
            state.inputs.position,
            state.inputs.options,
            look.zoom,
            look.centre,
            state.turntable.camera,
        )

    def show_scene(
        self, scene: Scene, path: Path | None = None, after: Frame | None = None
    ) -> None:
        self.history.clear()
        self._show(scene, path, after)

    def _show(self, scene: Scene, path: Path | None, after: Frame | None) -> None:
        self.replacing.emit()
        self.path, self._saved = path, scene.problem
        self._state.inputs.open(scene.problem, scene.position, scene.options, after)
        self._lattice.look_when_solved(scene.zoom, scene.centre)
        self._state.turntable.start_from(scene.camera)

    def change_lattice(self, **changes: Any) -> None:
        try:
            problem = self._with_lattice(**changes)
        except ValueError as error:
            self._state.messages.report(error)
            return
        self._state.inputs.request(
            problem if self._may_change_to(problem) else self._state.inputs.problem
        )

    def _with_lattice(self, **changes: Any) -> Problem:
        before = self._state.inputs.problem
        problem = before.with_lattice(**changes)
        if "lattice" in changes and (before.recipe is None or is_near_transition(before)):
            return near_transition(problem)  # or the other lattice would be one flat colour
        return problem

    def _may_change_to(self, problem: Problem) -> bool:
        return problem.bonds_key == self._state.inputs.problem.bonds_key or self.may_drop_edits()

    def _follow_problem(self) -> None:
        if self._state.inputs.problem.bonds_key != self._saved.bonds_key:
            self._forget_path()
        self._show_title()

    def _forget_path(self) -> None:
        """Forget the scene file if the model is another one, so that Save does not overwrite it."""
        if origin_of(self._state.inputs.problem.source) is not origin_of(self._saved.source):
            self.path = None

    def show_fallback_lattice(self, **changes: Any) -> OwnScene | None:
        """Show another lattice, and return the scene to bring back, or None if nothing changed."""
        problem = self._with_lattice(**changes)
        if problem == self._state.inputs.problem or not self._may_change_to(problem):
            return None
        # Taken after the question, in which the user may have saved the scene.
        own = self.own_scene()
        self._state.inputs.request(problem)
        return own

    def own_scene(self) -> OwnScene:
        return OwnScene(self.scene(), self.path, self._saved, self._state.solver.frame)

    def bring_back(self, own: OwnScene) -> None:
        self._show(own.scene, own.path, own.frame)
        self.path, self._saved = own.path, own.saved
        self._show_title()

    def may_drop_edits(self) -> bool:
        """Ask the user about any unsaved work, and return whether the scene may be replaced."""
        if not self.unsaved:
            return True
        question = "This drops the weights that you have changed. Save them in a file first?"
        if self._is_drawing:
            question = "This replaces your drawing, which is not saved. Save it in a file first?"
        answer = ask(self._window, question, Answer.Save | Answer.Discard | Answer.Cancel)
        return self.save() if answer == Answer.Save else answer == Answer.Discard

    def open(self, path: Path, columns: str | None = None) -> None:
        def failed(error: Exception) -> None:
            if isinstance(error, UnclearColumns):
                cause = str(error).removesuffix(ADVICE)
                self._state.messages.offered.emit(
                    f"Error: {cause}", "Name the columns…", partial(self.open_with_columns, path)
                )
            else:
                self._state.messages.report(error)

        self.reader.submit(
            partial(open_file, path, columns=columns), partial(self.on_read, path), failed
        )

    def open_with_columns(self, path: Path) -> None:
        if columns := ask_columns(self._window, first_lines(path)):
            self.open(path, columns)

    def on_read(self, path: Path | None, scene: Scene) -> None:
        was_unsaved = self.unsaved
        if not self.may_drop_edits():
            return
        if path and was_unsaved and not self.unsaved and is_same_file(path, self.path):
            self.open(path)  # the user has just saved over what was read
            return
        if path:
            remember_file(path)
            self.input_path, self._checksums[path] = path, scene.checksum
        self.show_scene(scene, path if scene.from_scene_file else None)

    def show_unsaved(self, scene: Scene) -> None:
        """Show work that an earlier window did not save, as work that is still to be saved."""
        problem = scene.problem
        if not problem.is_edited and problem.recipe is None:  # so it was a drawing
            problem = redrawn(problem, editable_graph_of(problem))
        self.show_scene(replace(scene, problem=problem))
        self._saved = Problem()
        self._show_title()

    def save(self) -> bool:
        if not self._take_typed_value():
            return False
        path = self.path
        if path is None:
            return self.save_as()
        if path.exists() and scene_checksum(path) != self._checksums.get(path):
            answer = ask(
                self._window,
                f"Another program has changed {path.name} since it was last opened or saved here.",
                Answer.Ok | Answer.Discard | Answer.Cancel,
                {Answer.Ok: "Save under another &name…", Answer.Discard: "&Replace it"},
            )
            if answer != Answer.Discard:
                return answer == Answer.Ok and self.save_as()
        return self._write(path)

    def _take_typed_value(self) -> bool:
        """Confirm what stands typed in a field, as Enter would. Return False if it is refused."""
        field, refusals = self._window.focusWidget(), list[str]()
        if isinstance(field, QLineEdit) and field.isModified():
            listening = self._state.messages.failed.connect(lambda text: refusals.append(text))
            field.editingFinished.emit()
            QObject.disconnect(listening)
        return not refusals

    def save_as(self) -> bool:
        if not self._take_typed_value():
            return False
        path = ask_save_path(
            self._window, "Save the scene", str(self.path or "scene"), {".json": "Scene"}
        )
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            # A scene may replace another scene, but not the graph file that was opened.
            if path != self.path and not scene_checksum(path):
                check_not_input(path, self.input_path)
            write_scene(self.scene(), path)
        except (OSError, ValueError) as error:
            self._state.messages.report(error)
            return False
        self.path, self._saved = path, self._state.inputs.problem
        self.input_path, self._checksums[path] = path, scene_checksum(path)
        remember_file(path)
        self._show_title()
        self.saved.emit()
        self._state.messages.noticed.emit(f"Saved the scene as {path}.")
        return True

    def _show_title(self) -> None:
        problem = self._state.inputs.problem
        name = problem.name if problem.recipe is None else ""
        if self.path:
            name = self.path.name
        elif is_drawn(problem.source):
            name = "Drawing"
        name = one_line(name).replace("[*]", "[*][*]")  # alone, Qt takes it for a place holder
        title = f"{name} (edited)".strip() if self.unsaved else name.strip()
        self._window.setWindowTitle(f"{title} – PottsViz" if title else "PottsViz")
