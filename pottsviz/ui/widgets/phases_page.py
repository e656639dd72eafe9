"""The phase diagram and the curves, beside the lattice."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.ui.controllers.slider import SliderControl
from pottsviz.ui.state import State
from pottsviz.ui.widgets.controls import button, check_box
from pottsviz.ui.widgets.plot_views import CurvesView, DiagramView
from pottsviz.ui.widgets.status import Activity


class PhasesPage(QWidget):
    def __init__(self, state: State, control: SliderControl) -> None:
        super().__init__()
        self._state = state
        self.diagram, self.plots = DiagramView(state, control), CurvesView(state, control)
        self.pin = button(
            "Pin curves",
            self.plots.pin,
            "Keep them, to compare with another size, seed or disorder",
        )
        self.unpin = button("Clear pins", self.plots.unpin)
        self.find_button = button("Find breakpoints", state.curve_finder.start)
        self.joining = check_box(
            "Joining map", "Colour each site by when it joins the largest cluster (J)"
        )
        bar = QWidget()
        row = QHBoxLayout(bar)
        row.setContentsMargins(6, 2, 6, 2)
        for widget in (self.joining, self.pin, self.unpin, self.find_button):
            row.addWidget(widget)
        row.addWidget(Activity(state.curve_finder.worker, "Breakpoints"), 1)
        row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for part, stretch in ((self.diagram, 4), (self.plots, 5), (bar, 0)):
            column.addWidget(part, stretch)

        self._has_diagram = True
        self.joining.clicked.connect(lambda on: state.change_options(joining_map=on))
        for signal in (
            state.changed,
            state.curve_finder.changed,
            self.pin.clicked,
            self.unpin.clicked,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        state = self._state
        if (has_diagram := state.problem.disorder is not None) != self._has_diagram:
            self._has_diagram = has_diagram
            self.diagram.setVisible(has_diagram)
        self.joining.setChecked(state.options.joining_map)
        self.pin.setEnabled(state.curve_finder.lookup is not None)
        self.unpin.setVisible(bool(self.plots.pins))
        self.find_button.setVisible(state.curve_finder.waits_to_be_asked)
