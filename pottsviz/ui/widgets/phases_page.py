"""The plots beside the lattice, with a cursor that is tied to the slider."""

from fractions import Fraction
from functools import partial
from typing import Any

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.analysis.axis import power_of_ten_below
from pottsviz.analysis.curves import Curves
from pottsviz.scene.charts import PIN_COLOURS, Trace, coloured, phase_notes, trace_of
from pottsviz.ui.controllers.slider import SliderControl
from pottsviz.ui.state import State
from pottsviz.ui.widget_style import em
from pottsviz.ui.widgets.controls import button
from pottsviz.ui.widgets.phase_plots import PhasePlots
from pottsviz.ui.widgets.status import Activity

_EMS_ACROSS = 34
_SNAP = 3  # pixels within which the cursor goes to the critical point


class PhasesPage(QWidget):
    def __init__(self, state: State, control: SliderControl) -> None:
        super().__init__()
        self._state, self._control = state, control
        self.pins: list[Trace] = []
        self._curves: Curves | None = None
        self._trace: Trace | None = None
        self.plots = PhasePlots()
        self.plots.double_clicked.connect(state.enlarge)
        self.pin = button(
            "Pin these curves",
            self._pin,
            "Keep them, to compare with another size, seed or disorder",
        )
        self.unpin = button("Clear pins", self._unpin)
        self.find_button = button("Find breakpoints", state.curve_finder.start)
        row = QHBoxLayout()
        row.setContentsMargins(6, 4, 6, 4)
        for widget in (self.pin, self.unpin, self.find_button):
            row.addWidget(widget)
        row.addWidget(Activity(state.curve_finder.worker, "Breakpoints"), 1)
        row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.plots, 1)
        column.addLayout(row)

        for cursor, plot in zip(self.plots.cursors, self.plots.plots.values(), strict=True):
            cursor.sigDragged.connect(partial(self._on_drag, plot))
        self.plots.scene().sigMouseClicked.connect(self._on_click)
        state.changed.connect(self._show_frame)
        state.curve_finder.changed.connect(self._show_curves)
        state.appearance_changed.connect(self._show_curves)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_curves()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._type_size() != self.plots.notes.em:
            self._show_curves()

    def _type_size(self) -> float:
        """pyqtgraph lets a title push its plot out of the window, so the type has to yield."""
        return min(em(), max(9, self.width() // _EMS_ACROSS))

    def _pin(self) -> None:
        if self._trace and not any(pin is self._trace for pin in self.pins):
            self.pins = [*self.pins, self._trace][-len(PIN_COLOURS) :]
            self._show_curves()

    def _unpin(self) -> None:
        self.pins = []
        self._show_curves()

    def _on_drag(self, plot: Any, cursor: Any) -> None:
        self._move_to(plot, cursor.value())

    def _on_click(self, event: Any) -> None:
        for plot in self.plots.plots.values():
            if plot.vb.sceneBoundingRect().contains(event.scenePos()):
                self._move_to(plot, plot.vb.mapSceneToView(event.scenePos()).x())

    def _move_to(self, plot: Any, x: float) -> None:
        """Go to the roundest number that is within a pixel of x."""
        axis, pixel = self._control.axis, plot.vb.viewPixelSize()[0]
        step = power_of_ten_below(Fraction(pixel))
        snaps = axis.critical and abs(x - axis.centre) < _SNAP * pixel
        self._control.move_to(axis.centre if snaps else max(0, round(Fraction(x) / step)) * step)

    def _show_curves(self) -> None:
        state, lookup = self._state, self._state.curve_finder.lookup
        if not self.isVisible():
            return
        curves = lookup.curves if lookup else None
        if curves is not self._curves:
            self._curves, self._trace = curves, trace_of(lookup) if lookup else None
        self.plots.show_curves(
            state.axis, coloured(self._trace, self.pins), state.theme, self._type_size()
        )
        self.pin.setEnabled(curves is not None)
        self.unpin.setEnabled(bool(self.pins))
        self.find_button.setVisible(state.curve_finder.waits_to_be_asked)
        self._show_frame()

    def _show_frame(self) -> None:
        state = self._state
        if state.frame and self.isVisible():
            notes = phase_notes(state.frame, self._curves, state.curve_finder.why_not_ready())
            self.plots.show_position(self._control.value, state.frame, notes)
