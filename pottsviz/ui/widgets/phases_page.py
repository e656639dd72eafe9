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
        self.swap = check_box("Phase diagram", "A small window has room for it or for the curves")
        self._bar = bar = QWidget()
        row = QHBoxLayout(bar)
        row.setContentsMargins(6, 2, 6, 2)
        for widget in (self.swap, self.joining, self.pin, self.unpin, self.find_button):
            row.addWidget(widget)
        row.addWidget(Activity(state.curve_finder.worker, "Breakpoints"), 1)
        row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for part, stretch in ((self.diagram, 4), (self.plots, 5), (bar, 0)):
            column.addWidget(part, stretch)

        self._visible: tuple[bool, ...] = ()
        self.joining.clicked.connect(lambda on: state.change_options(joining_map=on))
        for signal in (
            state.changed,
            state.curve_finder.changed,
            state.shown_changed,
            self.swap.clicked,
            self.pin.clicked,
            self.unpin.clicked,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        state = self._state
        shown, has_diagram = state.shown, state.problem.disorder is not None
        pair = shown.of_pair("phase-diagram", "plots", not self.swap.isChecked())
        visible = (*(pair if has_diagram else (False, True)), shown.chosen is None)
        if visible != self._visible:  # or it would bring back what an enlarged view has hidden
            self._visible = visible
            parts: tuple[QWidget, ...] = self.diagram, self.plots, self._bar
            for widget, wanted in zip(parts, visible, strict=True):
                widget.setVisible(wanted)
        self.swap.setVisible(shown.small and has_diagram)
        self.joining.setChecked(state.options.joining_map)
        self.pin.setEnabled(state.curve_finder.lookup is not None)
        self.unpin.setVisible(bool(self.plots.pins))
        self.find_button.setVisible(state.curve_finder.waits_to_be_asked)
