"""The switches of the solid."""

from PySide6.QtWidgets import QWidget

from pottsviz.scene.solid.cubes import site_of_u, slice_height
from pottsviz.scene.solid.view import offers_solid, shows_solid
from pottsviz.ui.common.controls import check_box
from pottsviz.ui.common.layouts import STRETCH, row
from pottsviz.ui.state.app_state import AppState


class SolidSwitches(QWidget):
    """Chooses the solid or the slice, and how to look inside. It is hidden where there is no solid."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        self.solid = check_box(
            "Solid", "All clusters in space, and not one slice. A drag or Alt+arrows turn them."
        )
        self.largest_alone = check_box("Largest alone", "Leave out all other clusters")
        self.cut_open = check_box("Cut open", "Leave out what is above the slice")
        self.setLayout(row(self.solid, self.largest_alone, self.cut_open, STRETCH))
        self.solid.clicked.connect(self._show_solid)
        self.largest_alone.clicked.connect(lambda on: state.inputs.change_options(largest_alone=on))
        self.cut_open.clicked.connect(lambda on: state.inputs.change_options(cut_open=on))
        state.inputs.options_changed.connect(self._mirror)
        state.inputs.problem_changed.connect(self._mirror)
        self.hide()

    def _show_solid(self, on: bool) -> None:
        """Show the solid or the slice. The slice is the one at which the solid was cut open."""
        frame, layer = self._state.solver.frame, self._state.inputs.options.layer
        if (
            not on
            and layer is None
            and frame
            and frame.options.cut_open
            and site_of_u(frame) is None
        ):
            shift = self._state.turntable.camera.shift
            layer = (slice_height(frame, shift) - shift[2]) % frame.geometry.layers
        self._state.inputs.change_options(solid=on, layer=layer)

    def _mirror(self) -> None:
        inputs = self._state.inputs
        solid = shows_solid(inputs.page, inputs.problem, inputs.options)
        self.setVisible(offers_solid(inputs.page, inputs.problem, inputs.options))
        self.solid.setChecked(solid)
        self.largest_alone.setChecked(inputs.options.largest_alone)
        self.cut_open.setChecked(inputs.options.cut_open)
        for switch in (self.largest_alone, self.cut_open):
            switch.setEnabled(solid)
