"""Offers ready-made experiments, or runs many samples of the model on display."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from pottsviz.analysis.ensembles.ensemble import ensemble_of
from pottsviz.analysis.ensembles.experiments import EXPERIMENTS, Experiment, own_experiment
from pottsviz.drawing.export.plan import PICTURE_KINDS
from pottsviz.drawing.export.sheet_layouts import report_sheet
from pottsviz.ui.common.controls import (
    Entry,
    button,
    card,
    check_box,
    heading,
    scrolling,
    turn_to,
)
from pottsviz.ui.common.dialogs import ask_save_path
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.status import ProgressBar
from pottsviz.ui.ensembles.experiment_card import ExperimentCard
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.ensembles.report_view import ReportView
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.state.app_state import AppState


class SamplesPage(QWidget):
    """The page Many samples. It shows the experiments to choose from, or the results of one."""

    def __init__(
        self, state: AppState, experiment_runner: ExperimentRunner, exporter: Exporter
    ) -> None:
        super().__init__()
        self._state, self._exporter, self._experiment_runner = (
            state,
            exporter,
            experiment_runner,
        )
        self.sizes = Entry("Sizes", text="16, 32, 64")
        self.samples = Entry("Samples for each size", "One number, or one for each size", "100")
        self.scan = check_box("Scan every w1+w2", "Gives the critical point, ν and the latent heat")
        self.periodic = check_box("Always periodic", "Open boundaries bias the fit at these sizes")
        self.periodic.setChecked(True)
        self.start = button("Run", self.run)
        self.to_file = button(
            "Run to file…", self._run_to_file, "Save rows as they finish, or resume an earlier file"
        )
        self.cards = {
            name: ExperimentCard(state, name, partial(self._start, each))
            for name, each in EXPERIMENTS.items()
        }
        self.title, self.report = heading(""), ReportView(state)
        self.back = button("‹ Experiments", partial(self._turn, 0))
        self.last = button("The last results ›", partial(self._turn, 1))
        self.cancel = button("Stop", experiment_runner.worker.cancel)
        self.show_table = check_box("Table")
        self.export = button("Export plots…", self._export)

        self._stack = QStackedWidget()
        self._panes = scrolling(self._offers()), self._results()
        for pane in self._panes:
            self._stack.addWidget(pane)
        QVBoxLayout(self).addWidget(self._stack)
        for entry in (self.sizes, self.samples):
            entry.returnPressed.connect(self.run)
        self.show_table.toggled.connect(self.report.table.setVisible)
        experiment_runner.changed.connect(self._mirror)
        experiment_runner.worker.changed.connect(
            lambda: self.cancel.setVisible(experiment_runner.worker.busy)
        )
        self._mirror()

    def _offers(self) -> QWidget:
        offers = QWidget()
        grid = QGridLayout(offers)
        grid.setContentsMargins(0, 0, 0, 0)
        for index, offer in enumerate(self.cards.values()):
            grid.addWidget(offer, *divmod(index, 2))
        own = FoldingRow()
        fields, choices = QFormLayout(), QGridLayout()
        fields.addRow("Sizes", self.sizes)
        fields.addRow("Samples", self.samples)
        for index, widget in enumerate((self.scan, self.start, self.periodic, self.to_file)):
            choices.addWidget(widget, *divmod(index, 2))
        own.first.addLayout(fields)
        own.second.addLayout(choices)
        grid.addWidget(
            card(
                "Your own model",
                "Measures the largest cluster and its fractal dimension, for the model on the left.",
                own,
            ),
            2,
            0,
            1,
            2,
        )
        grid.addWidget(self.last, 3, 1)
        for row in (0, 1):
            grid.setRowStretch(row, 1)
        return offers

    def _results(self) -> QWidget:
        results, row = QWidget(), QHBoxLayout()
        row.addWidget(self.back)
        row.addWidget(self.title)
        row.addWidget(ProgressBar(self._experiment_runner.worker, "Sampling"), 1)
        row.addStretch()
        for widget in (self.cancel, self.show_table, self.export):
            row.addWidget(widget)
        column = QVBoxLayout(results)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        column.addWidget(self.report, 1)
        return results

    def run(self, path: Path | None = None) -> None:
        problem = self._state.inputs.problem
        try:
            if problem.recipe is None:
                raise ValueError("only a lattice has other samples: choose one on the left")
            recipe = replace(
                problem.recipe, periodic=problem.recipe.periodic or self.periodic.isChecked()
            )
            ensemble = ensemble_of(
                recipe, self.sizes.text(), self.samples.text(), problem.ties, self.scan.isChecked()
            )
        except ValueError as error:
            self._state.messages.report(error)
            return
        self._start(own_experiment(ensemble), path)
        if problem.is_edited:
            self._state.messages.noticed.emit(
                "These are fresh samples, without your paint and edits."
            )

    def _start(self, experiment: Experiment, path: Path | None = None) -> None:
        self._experiment_runner.run(experiment, path)
        self._turn(1)

    def _turn(self, pane: int) -> None:
        turn_to(self._stack, self._panes[pane])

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
        experiment, report = self._experiment_runner.experiment, self._experiment_runner.report
        self.last.setVisible(report is not None)
        if experiment and report:
            self.title.setText(experiment.title)
            self.export.setEnabled(bool(report.charts))
            self.report.show_report(report)

    def _export(self) -> None:
        report = self._experiment_runner.report
        if report and (path := ask_save_path(self, "Export the plots", "samples", PICTURE_KINDS)):
            sheet = report_sheet(report, self._state.appearance.theme, self.report.collapse.by_hand)
            self._exporter.save_picture(path, lambda _: sheet)
