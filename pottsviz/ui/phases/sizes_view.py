"""The three sizes on screen."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.picture_notices import OUT_OF_DATE, draw_notice
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.phases.sizes import draw_sizes
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.phases.page import SIZES
from pottsviz.scene.phases.sizes import why_no_sizes
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState


class SizesView(PictureView):
    """The model at three sizes. It shows its own progress, and says why if there is no picture."""

    keeps_up = True

    def __init__(self, state: AppState) -> None:
        super().__init__(state, self._draw, SIZES.title, deepest_zoom=1)
        finder = state.sizes_finder
        for signal in (
            finder.changed,
            finder.solving.changed,
            finder.preparing.changed,
            state.inputs.problem_changed,
        ):
            signal.connect(self.redraw)

    def follow_state(self) -> None:
        """Redraw only for the first frame, as the picture does not depend on it."""
        if not (self.canvas and self.canvas.targets):
            self.redraw()

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        finder, problem = self._state.sizes_finder, self._state.inputs.problem
        whole = QRectF(0, 0, canvas.width, canvas.height)
        if reason := why_no_sizes(problem) or (not finder.of(problem) and finder.failure):
            draw_note(canvas, whole, f"{reason[0].upper()}{reason[1:]}.")
        elif finder.newest is None:
            draw_note(canvas, whole, "Solving the three sizes…")
        else:
            draw_sizes(canvas, finder.newest, problem)
            if finder.is_waiting:
                draw_notice(canvas, OUT_OF_DATE)
        worker = finder.preparing if finder.preparing.busy else finder.solving
        if worker.busy:
            bar = QRectF(0, 0, worker.share * canvas.width, 0.25 * canvas.em)
            canvas.painter.fillRect(bar, QColor(canvas.theme.accent))
