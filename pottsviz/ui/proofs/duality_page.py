"""Why the transition is at 1: the lattice under its dual. A click on a bond edits its weight."""

from PySide6.QtCore import QPointF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.proofs.duality import draw_dual
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.proofs.duality_page import WITH_DUAL
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState


class DualityView(PictureView):
    """The picture of the lattice and its dual. A click on nothing replies with what can be done."""

    def __init__(self, state: AppState) -> None:
        super().__init__(state, self._draw, WITH_DUAL.title, deepest_zoom=1)

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_dual(canvas, frame, look, self._state.appearance.view_choice.has_control("swap"))

    def click_at(self, point: QPointF) -> None:
        if self._pick(point) is None:
            self._state.messages.replied.emit(
                "Move the slider, or click a bond to change its weight."
            )
        else:
            super().click_at(point)
