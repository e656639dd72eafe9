"""Why one diagram wins: the leading diagrams, above a slider for q."""

from PySide6.QtWidgets import QWidget

from pottsviz.scene.core.views import LATTICE
from pottsviz.scene.proofs.diagrams_page import LEADING_DIAGRAMS, OwnDiagram
from pottsviz.ui.common.controls import button
from pottsviz.ui.common.layouts import BAR, column, row
from pottsviz.ui.common.picture_view import picture_view
from pottsviz.ui.common.q_slider import SpinStatesSlider
from pottsviz.ui.state.app_state import AppState


class DiagramsPage(QWidget):
    """The page that shows the leading diagrams at the q of its slider."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        self.view = picture_view(state, LEADING_DIAGRAMS, deepest_zoom=1)
        self.q = SpinStatesSlider(state)
        self.clear = button(
            "Empty A", lambda: state.inputs.change_page_options(OwnDiagram, bond_set=())
        )
        self.setLayout(column((self.view, 1), row((self.q, 1), self.clear, margins=BAR), gap=0))
        self.q.chosen.connect(lambda q: state.inputs.change_options(q=q))
        for signal in (state.inputs.options_changed, state.appearance.changed):
            signal.connect(self._mirror)
        state.appearance.view_choice_changed.connect(self._arrange)
        self._arrange()
        self._mirror()

    def _arrange(self) -> None:
        self.clear.setVisible(self._state.appearance.view_choice.has(LATTICE))

    def _mirror(self) -> None:
        options = self._state.inputs.options
        self.q.mirror(options.q)
        self.clear.setEnabled(bool(options.of(OwnDiagram).bond_set))
