"""Why one diagram wins: the leading diagrams, under a slider for q."""

from bisect import bisect_left

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.scene.core.q_text import q_equation
from pottsviz.scene.proofs.diagrams_page import DIAGRAMS, LEADING_DIAGRAMS, OwnDiagram, diagram_of
from pottsviz.ui.common.controls import Slider, button, heading
from pottsviz.ui.common.picture_view import picture_view
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState

_EXPONENTS = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 70, 100, 150, 200, 300)
_Q_VALUES = (2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 20.0, 50.0, *(float(f"1e{n}") for n in _EXPONENTS))


class DiagramsPage(QWidget):
    """The page that shows the leading diagrams at the q of its slider."""

    def __init__(self, state: AppState, navigator: Navigator) -> None:
        super().__init__()
        self._state = state
        self.view = picture_view(state, LEADING_DIAGRAMS, deepest_zoom=1)
        self._q = heading("")
        self.slider = Slider("Number of spin states q", len(_Q_VALUES) - 1)
        self.clear = button(
            "Empty A", lambda: state.inputs.change_page_options(OwnDiagram, bond_set=())
        )
        self.make_small = button("Use a small lattice", lambda: navigator.open(DIAGRAMS))
        row = QHBoxLayout()
        row.setContentsMargins(8, 6, 8, 6)
        for widget in (self._q, self.slider, self.clear, self.make_small):
            row.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(row)
        column.addWidget(self.view, 1)
        self.slider.valueChanged.connect(
            lambda notch: state.inputs.change_options(q=_Q_VALUES[notch])
        )
        state.solver.changed.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        options, frame = self._state.inputs.options, self._state.solver.frame
        if self._state.inputs.page is not DIAGRAMS:
            return
        self._q.setText(q_equation(options.q))
        self._q.setMinimumWidth(self._q.fontMetrics().horizontalAdvance("q = 100000"))
        self.slider.mirror(bisect_left(_Q_VALUES, options.q))
        self.clear.setEnabled(bool(options.of(OwnDiagram).bond_set))
        self.make_small.setVisible(
            self._state.solver.up_to_date and frame is not None and diagram_of(frame) is None
        )
