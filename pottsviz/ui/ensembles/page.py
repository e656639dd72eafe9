"""Offers ready-made experiments, or runs many samples of the model on display."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QGridLayout,
    QStackedWidget,
    QWidget,
)

from pottsviz.analysis.ensembles.ensemble import ensemble_of
from pottsviz.analysis.ensembles.experiments import EXPERIMENTS, Experiment, own_experiment
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.drawing.export.sheet_layouts import report_sheet
from pottsviz.scene.ensembles.page import SamplesOptions
from pottsviz.ui.common.controls import (
    Entry,
    button,
    check_box,
    heading,
    plain_label,
    turn_to,
)
from pottsviz.ui.common.dialogs import ask_save_path
from pottsviz.ui.common.layouts import GAP, MARGIN, STRETCH, column, form, panel, row, scrolling
from pottsviz.ui.common.status import ProgressBar
from pottsviz.ui.ensembles.experiment_card import ExperimentCard
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.ensembles.report_view import ReportView
from pottsviz.ui.state.app_state import AppState

_OWN_MODEL = (
    "This measures the largest cluster and its fractal dimension, on fresh samples of the model "
    "at the left, at the w1+w2 of the slider below."
)


class SamplesPage(QStackedWidget):
    """The page Many samples: the experiments, the form for one's own model, or the results."""

    def __init__(self, state: AppState, experiment_runner: ExperimentRunner) -> None:
        super().__init__()
        self._state, self._experiment_runner = state, experiment_runner
        self.cards = {
            name: ExperimentCard(state, name, partial(self._start, each))
            for name, each in EXPERIMENTS.items()
        }
        self.sizes = Entry("Sizes", text="16, 32, 64")
        self.samples = Entry("Samples of each size", "One number, or one for each size", "100")
        self.scan = check_box("Scan every w1+w2", "Gives the critical point, ν and the latent heat")
        self.periodic = check_box("Always periodic", "Open boundaries bias the fit at these sizes")
        self.periodic.setChecked(True)
        self.start = button("Run", self.run, role="primary")
        self.to_file = button(
            "Run to file…", self._run_to_file, "Save rows as they finish, or resume an earlier file"
        )
        self.title = heading("There are no results yet. Run one of the experiments first.")
        self.report, self.show_table = ReportView(state), check_box("Table")
        self.cancel = button("Stop", experiment_runner.worker.cancel)
        self._tabs = {
            "experiments": self._experiments(),
            "model": self._own_model(),
            "results": self._results(),
        }
        for widget in self._tabs.values():
            self.addWidget(widget)
        for entry in (self.sizes, self.samples):
            entry.returnPressed.connect(self.run)
        self.show_table.toggled.connect(self.report.table.setVisible)
        experiment_runner.changed.connect(self._mirror)
        experiment_runner.worker.changed.connect(self._mirror_work)
        state.tab_changed.connect(self._show_tab)
        self._mirror()
        self._mirror_work()
        self._show_tab()

    @property
    def sheet(self) -> Sheet | None:
        """The plots of the results, for an export."""
        report, theme = self._experiment_runner.report, self._state.appearance.theme
        if report and report.charts:
            return report_sheet(report, theme, self.report.collapse.by_hand)
        return None

    def _experiments(self) -> QWidget:
        grid = QGridLayout()
        grid.setSpacing(MARGIN)
        for index, card in enumerate(self.cards.values()):
            grid.addWidget(card, *divmod(index, 2))
        return scrolling(column(grid, margins=(MARGIN, MARGIN)))

    def _own_model(self) -> QWidget:
        fields = form(self.sizes, self.samples), self.scan, self.periodic
        buttons = row(self.start, self.to_file, STRETCH)
        whole = column(plain_label(_OWN_MODEL, wrap=True), *fields, buttons, STRETCH, gap=MARGIN)
        return panel(row((whole, 3), (row(STRETCH), 2), margins=(2 * MARGIN, 2 * MARGIN)))

    def _results(self) -> QWidget:
        sampling = ProgressBar(self._experiment_runner.worker, "Sampling")
        top = row(self.title, (sampling, 1), STRETCH, self.cancel, self.show_table)
        return panel(column(top, (self.report, 1), STRETCH, margins=(MARGIN, GAP)))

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
        self._state.inputs.change_page_options(SamplesOptions, samples_tab="results")

    def _show_tab(self) -> None:
        turn_to(self, self._tabs[self._state.inputs.options.of(SamplesOptions).samples_tab])

    def _run_to_file(self) -> None:
        if path := ask_save_path(
            self,
            "Save rows to, or resume from",
            "ensemble",
            {".csv": "Ensemble rows"},
            overwrites=False,
        ):
            self.run(path)

    def _mirror_work(self) -> None:
        self.cancel.setVisible(self._experiment_runner.worker.busy)

    def _mirror(self) -> None:
        experiment, report = self._experiment_runner.experiment, self._experiment_runner.report
        for widget in (self.report, self.show_table):
            widget.setVisible(report is not None)
        if experiment and report:
            self.title.setText(experiment.title)
            self.report.show_report(report)
