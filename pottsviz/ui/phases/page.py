"""The phase diagram and the curves, beside the lattice."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from pottsviz.scene.phases.page import PHASE_DIAGRAM, PLOTS, PhaseOptions
from pottsviz.ui.common.controls import button, check_box
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.status import ProgressBar
from pottsviz.ui.phases.plots import CurvesView, PhaseDiagramView
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.state.app_state import AppState


class PhasesPage(QWidget):
    """The page Phases: the phase diagram, the curves against the slider, and their buttons."""

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__()
        self._state = state
        self.diagram, self.plots = PhaseDiagramView(state, control), CurvesView(state, control)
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
        self._bar = bar = FoldingRow(growing=1)
        bar.setContentsMargins(6, 2, 6, 2)
        for switch in (self.swap, self.joining):
            bar.first.addWidget(switch)
        for each in (self.pin, self.unpin, self.find_button):
            bar.second.addWidget(each)
        bar.second.addWidget(ProgressBar(state.curve_finder.worker, "Breakpoints"), 1)
        bar.second.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for part, stretch in ((self.diagram, 4), (self.plots, 5), (bar, 0)):
            column.addWidget(part, stretch)

        self._visible: tuple[bool, ...] = ()
        self.joining.clicked.connect(
            lambda on: state.inputs.change_page_options(PhaseOptions, joining_map=on)
        )
        for signal in (
            state.inputs.problem_changed,
            state.inputs.options_changed,
            state.curve_finder.changed,
            state.appearance.view_choice_changed,
            self.swap.clicked,
            self.pin.clicked,
            self.unpin.clicked,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        state = self._state
        choice, has_diagram = (
            state.appearance.view_choice,
            state.inputs.problem.disorder is not None,
        )
        with_diagram, with_plots = False, True
        if has_diagram:
            with_diagram, with_plots = choice.of_pair(
                PHASE_DIAGRAM, PLOTS, not self.swap.isChecked()
            )
        visible = (with_diagram, with_plots, not choice.by_a_lesson)
        if visible != self._visible:  # or it would bring back what an enlarged view has hidden
            self._visible = visible
            parts: tuple[QWidget, ...] = self.diagram, self.plots, self._bar
            for widget, wanted in zip(parts, visible, strict=True):
                widget.setVisible(wanted)
        self.swap.setVisible(choice.small and has_diagram)
        self.joining.setChecked(state.inputs.options.of(PhaseOptions).joining_map)
        self.pin.setEnabled(state.curve_finder.lookup is not None)
        self.unpin.setVisible(bool(self.plots.pins))
        self.find_button.setVisible(state.curve_finder.waits_to_be_asked)
