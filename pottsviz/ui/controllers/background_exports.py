"""Runs the window's exports in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from pottsviz.drawing.export.exercise_files import save_exercises
from pottsviz.drawing.export.job import Export
from pottsviz.drawing.export.plan import PICTURE_SIZE, FilmPlan
from pottsviz.drawing.export.render import image_of, save_sheet
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.io.partition_file import write_partition
from pottsviz.scene.charts import Trace
from pottsviz.scene.exercises.dealer import deal
from pottsviz.scene.scene import Scene
from pottsviz.types import Progress, within
from pottsviz.ui.state import State
from pottsviz.ui.worker import Worker


class Exporter(QObject):
    """An export takes the scene as it is when asked for; the user may go on meanwhile."""

    def __init__(
        self, state: State, scene: Callable[[], Scene], pins: Callable[[], Sequence[Trace]]
    ) -> None:
        super().__init__(state)
        self._state, self._scene, self._pins = state, scene, pins
        self.worker = Worker(self)
        self.previewer = Worker(self)

    def export(self, view: str, pixels: tuple[int, int]) -> Export:
        state = self._state
        return Export(
            self._scene(),
            view,
            pixels,
            state.theme,
            state.run,
            state.curve_finder.lookup,
            state.on_screen,
            self._pins(),
        )

    def copy(self, view: str = "all", pixels: tuple[int, int] = PICTURE_SIZE) -> None:
        export = self.export(view, pixels)
        self._start(lambda progress: image_of(export.still(progress)), self._to_clipboard)

    def save_picture(self, path: Path, sheet: Callable[[Progress], Sheet]) -> None:
        self._start(
            lambda progress: save_sheet(sheet(progress), path, progress),
            lambda _: self._tell(f"Wrote {path}."),
        )

    def save_film(self, path: Path, export: Export, plan: FilmPlan) -> None:
        self._start(lambda progress: export.save_film(path, plan, progress), self._tell)

    def save_partition(self, path: Path) -> None:
        problem, run = self._state.problem, self._state.current_run

        def work(progress: Progress) -> None:
            write_partition(
                run.history if run else problem.result(None, progress), path, problem, progress
            )

        self._start(work, lambda _: self._tell(f"Wrote the optimal partition to {path}."))

    def save_exercises(self, path: Path, count: int, seed: int) -> None:
        def work(progress: Progress) -> str:
            exercises = deal(count, seed, within(progress, 0, 0.3))
            return save_exercises(exercises, path, within(progress, 0.3, 1))

        self._start(work, self._tell)

    def cancel(self) -> None:
        if self.worker.busy:
            self.worker.cancel()
            self._tell("The export was cancelled. Any earlier file of that name is unchanged.")

    def _start(self, work: Callable[[Progress], Any], done: Callable[[Any], None]) -> None:
        if self.worker.busy:
            self._state.failed.emit("another export is under way: wait for it, or cancel it")
        else:
            self.worker.submit(work, done, self._state.report)

    def _tell(self, text: str) -> None:
        self._state.noticed.emit(text)

    def _to_clipboard(self, image: QImage) -> None:
        QApplication.clipboard().setImage(image)
        self._tell("The picture is on the clipboard.")
