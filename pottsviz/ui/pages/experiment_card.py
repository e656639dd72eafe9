"""The card that offers an experiment, with a picture of what it will measure."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPalette, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout

from pottsviz.analysis.experiments import EXPERIMENTS
from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.legend import draw_note
from pottsviz.drawing.pictures.preview import draw_preview
from pottsviz.drawing.projection import Look
from pottsviz.scene.frame import Frame
from pottsviz.scene.previews import Preview, preview_of
from pottsviz.ui.state import State
from pottsviz.ui.widgets.controls import button, heading, plain_label
from pottsviz.ui.widgets.picture_view import PictureView
from pottsviz.ui.worker import Worker

_LEAST_HEIGHT = 150  # pixels, of the picture


class ExperimentCard(QFrame):
    def __init__(self, state: State, name: str, run: Callable[[], None]) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self._state, self._name, experiment = state, name, EXPERIMENTS[name]
        self.preview: Preview | None = None
        self._worker = Worker(self)
        self.picture = PictureView(state, self._draw, experiment.title, deepest_zoom=1)
        self.picture.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.picture.setMinimumHeight(_LEAST_HEIGHT)
        self.picture.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.start = button("Run, for about a minute", run, experiment.method)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        foot = QHBoxLayout()
        foot.addWidget(plain_label(experiment.extent, wrap=True), 1)
        foot.addWidget(self.start)
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 8, 14, 8)
        column.setSpacing(3)
        column.addWidget(heading(experiment.title))
        column.addWidget(plain_label(experiment.question, wrap=True))
        column.addWidget(self.picture, 1)
        column.addLayout(foot)

    def showEvent(self, event: QShowEvent) -> None:
        """Nothing is solved for a page that is never opened."""
        super().showEvent(event)
        if self.preview is None and not self._worker.busy:
            self._worker.submit(partial(preview_of, self._name), self._take, self._state.report)

    def _take(self, preview: Preview) -> None:
        self.preview = preview
        self.picture.redraw()

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        if self.preview:
            draw_preview(canvas, self.preview)
        else:
            draw_note(canvas, QRectF(0, 0, canvas.width, canvas.height), "Solving a few samples…")
