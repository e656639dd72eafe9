"""A picture of what an experiment will measure."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QShowEvent

from pottsviz.analysis.ensembles.experiments import EXPERIMENTS
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.ensembles.preview import draw_preview
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.ensembles.previews import Preview, preview_of
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker


class PreviewView(PictureView):
    """The preview of an experiment, drawn from a few samples that are solved in the background."""

    def __init__(self, state: AppState, name: str) -> None:
        super().__init__(state, self._draw, EXPERIMENTS[name].title, deepest_zoom=1)
        self._name = name
        self.preview: Preview | None = None
        self._worker = Worker(self)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def showEvent(self, event: QShowEvent) -> None:
        """Start solving the preview only now, so that a page that is never opened costs nothing."""
        super().showEvent(event)
        if self.preview is None and not self._worker.busy:
            self._worker.submit(
                partial(preview_of, self._name), self._take, self._state.messages.report
            )

    def _take(self, preview: Preview) -> None:
        self.preview = preview
        self.redraw()

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        if self.preview:
            draw_preview(canvas, self.preview)
        else:
            draw_note(canvas, QRectF(0, 0, canvas.width, canvas.height), "Solving a few samples…")
