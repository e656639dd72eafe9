"""An experiment's plots, findings and table, with the sliders that collapse its curves."""

from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.ensembles.report import draw_charts
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.ensembles.report import Collapse, Report
from pottsviz.ui.common.controls import Slider, button, heading, plain_label
from pottsviz.ui.common.layouts import column, row
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState

_NU_STEP, _LEAST_NU, _NU_NOTCHES = 0.01, 0.2, 230
_PLACE_STEP, _PLACE_NOTCHES = 0.0002, 400


class CollapseBar(QWidget):
    """The sliders for ν and the critical point, with which the student collapses the curves.

    They follow the fit until the student moves one.
    """

    def __init__(self, view: PictureView) -> None:
        super().__init__()
        self._view = view
        self.by_hand: Collapse | None = None
        self._fitted = Collapse(1, 1)
        self._centre = 1.0  # of the slider for the critical point
        self.nu = Slider("The exponent ν", _NU_NOTCHES)
        self.place = Slider("The critical point", _PLACE_NOTCHES)
        self._names = heading(""), heading("")
        self.use_fit = button("Use the fit", self.reset_to_fit)
        sliders = self._names[0], self.nu, self._names[1], self.place
        self.setLayout(row(plain_label("Collapse by hand:"), *sliders, self.use_fit))
        for slider in (self.nu, self.place):
            slider.valueChanged.connect(self._read_sliders)

    def follow(self, fitted: Collapse) -> None:
        self._fitted = fitted
        if self.by_hand is None:
            self.reset_to_fit()

    def reset_to_fit(self) -> None:
        self.by_hand, self._centre = None, round(self._fitted.critical_point, 2)
        self.nu.mirror(round(min((self._fitted.nu - _LEAST_NU) / _NU_STEP, _NU_NOTCHES)))
        self.place.mirror(
            round((self._fitted.critical_point - self._centre) / _PLACE_STEP) + _PLACE_NOTCHES // 2
        )
        self._show()

    def _read_sliders(self) -> None:
        place = self._centre + (self.place.value() - _PLACE_NOTCHES // 2) * _PLACE_STEP
        self.by_hand = Collapse(_LEAST_NU + self.nu.value() * _NU_STEP, place)
        self._show()

    def _show(self) -> None:
        nu, place = self.by_hand or self._fitted
        self._names[0].setText(f"ν = {nu:.2f}")
        self._names[1].setText(f"critical point {place:.4f}")
        self.use_fit.setEnabled(self.by_hand is not None)
        self._view.redraw()


class ReportView(QWidget):
    """Shows an experiment's report: its plots, its result and the table of averages."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._report: Report | None = None
        self.plots = PictureView(state, self._draw, "Plots of the experiment", deepest_zoom=1)
        self.collapse = CollapseBar(self.plots)
        self.result, self.context = heading(""), plain_label(wrap=True)
        self.result.setWordWrap(True)
        self.table = QTableWidget()
        self.table.setAccessibleName("Averages by size")
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)
        self.table.hide()
        findings = self.collapse, self.result, self.context
        self.setLayout(column((self.plots, 3), *findings, (self.table, 1)))

    def show_report(self, report: Report) -> None:
        self._report = report
        self.collapse.setVisible(report.fitted is not None)
        if report.fitted:
            self.collapse.follow(report.fitted)
        else:
            self.collapse.reset_to_fit()
        self.result.setText(report.result)
        self.context.setText("\n".join(report.context))
        titles, *rows = report.table or [[]]
        self.table.setColumnCount(len(titles))
        self.table.setHorizontalHeaderLabels(titles)
        self.table.setRowCount(len(rows))
        for down, cells in enumerate(rows):
            for across, cell in enumerate(cells):
                self.table.setItem(down, across, QTableWidgetItem(cell))
        self.plots.redraw()

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        if self._report:
            draw_charts(canvas, self._report.with_collapse(self.collapse.by_hand))
