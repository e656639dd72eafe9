"""Why the transition is at 1: the lattice under its dual. A click on a bond edits its weight."""

from PySide6.QtCore import QPointF

from pottsviz.drawing.views import PICTURES
from pottsviz.scene.proofs.duality_page import WITH_DUAL
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState


class DualityView(PictureView):
    """The picture of the lattice and its dual. A click on nothing replies with what can be done."""

    def __init__(self, state: AppState) -> None:
        super().__init__(state, PICTURES[WITH_DUAL], WITH_DUAL.title, deepest_zoom=1)

    def click_at(self, point: QPointF) -> None:
        if self._pick(point) is None:
            self._state.messages.replied.emit(
                "Move the slider, or click a bond to change its weight."
            )
        else:
            super().click_at(point)
