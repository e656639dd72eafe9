"""The numbers of the picture on display."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from pottsviz.model.sketch import is_blank
from pottsviz.scene.core.timeline import Stage
from pottsviz.ui.common.controls import heading, plain_label
from pottsviz.ui.common.layouts import form
from pottsviz.ui.state.app_state import AppState


class Readouts(QFrame):
    """Shows f, the number of clusters and the size of the largest, for the current frame."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        self._f_name = plain_label("f")
        self.value, self.clusters, self.largest = heading(""), heading(""), heading("")
        self.setLayout(lines := form())
        for name, readout in (
            (self._f_name, self.value),
            (plain_label("Clusters"), self.clusters),
            (plain_label("Largest"), self.largest),
        ):
            readout.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            lines.addRow(name, readout)
        state.solver.changed.connect(self._mirror)

    def showEvent(self, event: QShowEvent) -> None:
        self._mirror()

    def _mirror(self) -> None:
        frame = self._state.solver.frame
        if frame is None or self.isHidden():
            return
        self.setEnabled(not self._state.solver.shows_previous_problem)
        if frame.bond_set is not None:
            self._f_name.setText("f(A)")
        else:
            self._f_name.setText("f*" if frame.stage == Stage.DONE else "f so far")
        if is_blank(frame.problem.source):
            for readout in (self.value, self.clusters, self.largest):
                readout.setText("–")
            self.value.setToolTip("")
            return
        self.value.setText(frame.f_text)
        self.value.setToolTip(f"f = clusters + the weight inside them = {frame.f}")
        self.clusters.setText(f"{frame.clusters:,}")
        self.largest.setText(f"{frame.largest:,} ({frame.largest / frame.sites_added:.0%})")
