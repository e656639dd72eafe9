"""Runs an ensemble of the model on display, and shows its averages as they come."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pottsviz.analysis.averages import COLUMNS, Averages, averages_by_size, fit_dimension, fit_text
from pottsviz.analysis.ensemble import Ensemble, Row, ensemble_of
from pottsviz.drawing.export.plan import PICTURE_KINDS
from pottsviz.drawing.export.sheet_layouts import mass_sheet
from pottsviz.io.ensemble_file import run_ensemble
from pottsviz.scene.charts import mass_chart
from pottsviz.ui.controllers.background_exports import Exporter
from pottsviz.ui.dialogs import ask_save_path
from pottsviz.ui.state import State
from pottsviz.ui.widget_style import em
from pottsviz.ui.widgets.controls import Entry, button, check_box, plain_label
from pottsviz.ui.widgets.mass_plot import MassPlot
from pottsviz.ui.widgets.status import Activity
from pottsviz.ui.worker import Worker

_INVITATION = "Run averages over many samples of the model on the left, on all cores."


class SamplesPage(QWidget):
    def __init__(self, state: State, exporter: Exporter) -> None:
        super().__init__()
        self._state, self._exporter = state, exporter
        self.worker = Worker(self)
        self._ensemble: Ensemble | None = None
        self._rows: list[Row] = []  # filled by the worker
        self._rows_shown = 0
        self.averages: list[Averages] = []
        self.sizes = Entry("Sizes", text="16, 32, 64")
        self.samples = Entry("Samples for each size", text="100")
        self.periodic = check_box("Always periodic", "Open boundaries bias the fit at these sizes")
        self.periodic.setChecked(True)
        self.start = button("Run", self.run)
        self.to_file = button(
            "Run to file…", self._run_to_file, "Save rows as they finish, or resume an earlier file"
        )
        self.cancel = button("Cancel", self.worker.cancel)
        self.plot = MassPlot()
        self.plot.double_clicked.connect(state.enlarge)
        self.export = button("Export plot…", self._export)
        self.summary = plain_label(_INVITATION, wrap=True)
        self.table = QTableWidget(0, 2 + len(COLUMNS))
        self.table.setAccessibleName("Averages by size")
        self.table.setHorizontalHeaderLabels(
            ["L", "samples", *(title.replace(" per ", "/") for title in COLUMNS.values())]
        )
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.verticalHeader().hide()
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)

        row = QHBoxLayout()
        for widget in (
            plain_label("Sizes"),
            self.sizes,
            plain_label("Samples"),
            self.samples,
            self.start,
            self.to_file,
            self.cancel,
        ):
            row.addWidget(widget, 2 if widget is self.sizes else int(widget is self.samples))
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 6, 6, 0)
        column.addLayout(row)
        column.addWidget(Activity(self.worker, "Sampling"))
        column.addWidget(self.plot, 5)
        below = QHBoxLayout()
        below.addWidget(self.summary, 1)
        beside = QVBoxLayout()
        beside.addWidget(self.periodic)
        beside.addWidget(self.export)
        below.addLayout(beside)
        column.addLayout(below)
        column.addWidget(self.table, 2)
        for entry in (self.sizes, self.samples):
            entry.returnPressed.connect(self.run)
        self.worker.changed.connect(self._mirror)
        state.appearance_changed.connect(self._show_averages)
        self._mirror()
        self._show_averages()

    def run(self, path: Path | None = None) -> None:
        problem = self._state.problem
        try:
            if problem.recipe is None:
                raise ValueError("only a lattice has other samples: choose one on the left")
            recipe = (
                replace(problem.recipe, periodic=True)
                if self.periodic.isChecked()
                else problem.recipe
            )
            ensemble = ensemble_of(recipe, self.sizes.text(), self.samples.text(), problem.ties)
        except ValueError as error:
            self._state.report(error)
            return
        rows: list[Row] = []
        self._ensemble, self._rows, self._rows_shown = ensemble, rows, -1
        self.worker.submit(
            lambda progress: run_ensemble(ensemble, rows, progress, path),
            lambda _: None,
            self._state.report,
        )

    def _run_to_file(self) -> None:
        if path := ask_save_path(
            self,
            "Save rows to, or resume from",
            "ensemble",
            {".csv": "Ensemble rows"},
            overwrites=False,
        ):
            self.run(path)

    def _mirror(self) -> None:
        busy = self.worker.busy
        self.start.setVisible(not busy)
        self.to_file.setEnabled(not busy)
        self.cancel.setVisible(busy)
        count = len(self._rows)
        # Averaging again for each few rows of very many would keep the window from its user.
        if count != self._rows_shown and (not busy or count >= 1.05 * self._rows_shown):
            self._rows_shown, self.averages = count, averages_by_size(self._rows[:count])
            self._show_averages()

    def _show_averages(self) -> None:
        self.plot.show_chart(mass_chart(self.averages), self._state.theme, em())
        self.table.setRowCount(len(self.averages))
        for row, (size, samples, estimates) in enumerate(self.averages):
            for column, cell in enumerate((size, samples, *estimates.values())):
                self.table.setItem(row, column, QTableWidgetItem(str(cell)))
        self.export.setEnabled(bool(self.averages))
        if ensemble := self._ensemble:
            fit = fit_text(fit_dimension(self.averages), ensemble.recipe.periodic)
            self.summary.setText(f"{ensemble.describe(self._rows_shown)} {fit}")

    def _export(self) -> None:
        if self._ensemble and (
            path := ask_save_path(self, "Export the plot", "masses", PICTURE_KINDS)
        ):
            sheet = mass_sheet(self._ensemble, self.averages, self._state.theme)
            self._exporter.save_picture(path, lambda _: sheet)
