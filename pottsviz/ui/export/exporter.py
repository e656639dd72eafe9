"""Runs the window's exports in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from pottsviz.drawing.exercises.files import save_exercises
from pottsviz.drawing.export.job import Export
from pottsviz.drawing.export.plan import ALL_VIEWS, PICTURE_SIZE, FilmPlan
from pottsviz.drawing.export.render import image_of, save_sheet
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.io.graphs.input_guard import check_not_input, protect_input_from_partition
from pottsviz.io.graphs.partition_file import write_partition
from pottsviz.scene.exercises.generator import generate_exercises
from pottsviz.scene.phases.charts import Trace
from pottsviz.types import Progress, within
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Cancelled, Worker

Result = TypeVar("Result")


class Exporter(QObject):
    """Writes pictures, films, partitions and exercises in the background, one at a time.

    An export takes the scene as it is when asked for, so the user may go on meanwhile.
    """

    def __init__(
        self, state: AppState, document: Document, pins: Callable[[], Sequence[Trace]]
    ) -> None:
        super().__init__(state)
        self._state, self._document, self._pins = state, document, pins
        self._cancelling = False
        self.worker = Worker(self)
        self.previewer = Worker(self)

    def export(self, view: str, pixels: tuple[int, int]) -> Export:
        state = self._state
        return Export(
            self._document.scene(),
            view,
            pixels,
            state.appearance.theme,
            state.solver.run,
            state.curve_finder.lookup,
            state.screen.frame,
            self._pins(),
        )

    def copy(self, sheet: Callable[[Progress], Sheet] | None = None) -> None:
        """Put a picture on the clipboard: the one that `sheet` makes, or else the whole page."""
        sheet = sheet or self.export(ALL_VIEWS, PICTURE_SIZE).still
        self._start(lambda progress: image_of(sheet(progress)), self._to_clipboard)

    def save_picture(self, path: Path, sheet: Callable[[Progress], Sheet]) -> None:
        def work(progress: Progress) -> str:
            save_sheet(sheet(progress), path, progress)
            return f"Wrote {path}."

        self._write(path, work)

    def save_film(self, path: Path, export: Export, plan: FilmPlan) -> None:
        self._write(path, lambda progress: export.save_film(path, plan, progress))

    def save_partition(self, path: Path) -> None:
        problem, run = self._state.inputs.problem, self._state.solver.current_run
        input_path = self._document.input_path

        def work(progress: Progress) -> str:
            optimum = run.history if run else problem.result(None, progress)
            notices = protect_input_from_partition(path, input_path, optimum.graph)
            write_partition(optimum, path, problem, progress)
            return " ".join([f"Wrote the optimal partition to {path}.", *notices])

        self._start(work, self._tell)

    def save_exercises(self, path: Path, count: int, seed: int) -> None:
        def work(progress: Progress) -> str:
            exercises = generate_exercises(count, seed, within(progress, 0, 0.3))
            return save_exercises(exercises, path, within(progress, 0.3, 1))

        self._write(path, work)

    def cancel(self) -> None:
        """Ask the export to stop. If it finishes first, it reports its file as usual."""
        self._cancelling = True

    def _write(self, path: Path, work: Callable[[Progress], str]) -> None:
        try:
            check_not_input(path, self._document.input_path)
        except ValueError as error:
            self._state.messages.report(error)
        else:
            self._start(work, self._tell)

    def _start(self, work: Callable[[Progress], Result], done: Callable[[Result], None]) -> None:
        if self.worker.busy:
            self._state.messages.failed.emit(
                "another export is under way: wait for it, or cancel it"
            )
            return

        def work_unless_cancelled(report: Progress) -> Result | None:
            def progress(share: float) -> None:
                if self._cancelling:
                    raise Cancelled
                report(share)

            try:
                return work(progress)
            except Cancelled:
                return None

        def finish(result: Result | None) -> None:
            if result is None:
                self._tell("The export was cancelled. Any earlier file of that name is unchanged.")
            else:
                done(result)

        self._cancelling = False
        self.worker.submit(work_unless_cancelled, finish, self._state.messages.report)

    def _tell(self, text: str) -> None:
        self._state.messages.noticed.emit(text)

    def _to_clipboard(self, image: QImage) -> None:
        QApplication.clipboard().setImage(image)
        self._tell("The picture is on the clipboard.")
