"""Why the transition is at 1: the lattice under its dual. A click on a bond edits its weight."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from pottsviz.drawing.views import PICTURES
from pottsviz.scene.proofs.duality_page import DUALITY, WITH_DUAL, optima_of
from pottsviz.ui.common.controls import button
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState


class _DualView(PictureView):
    """The picture of the lattice and its dual. A click on nothing replies with what can be done."""

    def click_at(self, point: QPointF) -> None:
        if self._pick(point) is None:
            self._state.messages.replied.emit(
                "Move the slider, or click a bond to change its weight."
            )
        else:
            super().click_at(point)


class DualityPage(QWidget):
    """The page that shows the optimum of the lattice with that of its dual."""

    def __init__(self, state: AppState, navigator: Navigator) -> None:
        super().__init__()
        self._state = state
        self.view = _DualView(state, PICTURES[WITH_DUAL], WITH_DUAL.title, deepest_zoom=1)
        self.make_small = button("Use a small square lattice", lambda: navigator.open(DUALITY))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view, 1)
        column.addWidget(self.make_small, alignment=Qt.AlignmentFlag.AlignCenter)
        state.solver.changed.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        state, frame = self._state, self._state.solver.frame
        self.make_small.setVisible(
            state.solver.up_to_date and frame is not None and optima_of(frame) is None
        )
