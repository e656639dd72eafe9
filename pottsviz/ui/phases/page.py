"""The phase diagram and the curves, beside the lattice."""

from functools import partial

from PySide6.QtWidgets import QWidget

from pottsviz.scene.phases.page import PHASE_DIAGRAM, PLOTS
from pottsviz.ui.common.controls import button, check_box, plain_label
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.layouts import STRETCH, column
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
        self.swap = check_box("Phase diagram", "A small window has room for it or for the curves")
        self.previous = button("‹", partial(control.to_breakpoint, -1), "Previous breakpoint (,)")
        self.next = button("›", partial(control.to_breakpoint, 1), "Next breakpoint (.)")
        self.previous.setAccessibleName("Previous breakpoint")
        self.next.setAccessibleName("Next breakpoint")
        finding = ProgressBar(state.curve_finder.worker, "Breakpoints")
        self._bar = FoldingRow(
            [
                self.previous,
                plain_label("Breakpoint"),
                self.next,
                self.find_button,
                (finding, 1),
                STRETCH,
            ],
            [self.swap, self.pin, self.unpin],
        )
        self.setLayout(column((self.diagram, 4), (self.plots, 5), self._bar, gap=0))

        self._visible: tuple[bool, ...] = ()
        for signal in (
            state.inputs.problem_changed,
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
        visible = (with_diagram, with_plots, choice.has_control("slider"))
        if visible != self._visible:  # or it would bring back what an enlarged view has hidden
            self._visible = visible
            parts: tuple[QWidget, ...] = self.diagram, self.plots, self._bar
            for widget, wanted in zip(parts, visible, strict=True):
                widget.setVisible(wanted)
        self.swap.setVisible(choice.small and has_diagram and not choice.by_a_lesson)
        self.pin.setVisible(not choice.by_a_lesson)
        self.pin.setEnabled(state.curve_finder.lookup is not None)
        self.unpin.setVisible(bool(self.plots.pins))
        self.find_button.setVisible(state.curve_finder.waits_to_be_asked)
