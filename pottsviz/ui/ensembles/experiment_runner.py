"""Runs an experiment in the background, and keeps its report up to date as samples arrive."""

import math
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from pottsviz.analysis.ensembles.ensemble import Ensemble, Row, measure
from pottsviz.analysis.ensembles.experiments import Experiment
from pottsviz.io.ensembles.ensemble_file import run_ensemble
from pottsviz.scene.ensembles.report import Report, report_of
from pottsviz.types import Progress, within
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker

_FEW_SAMPLES, _FEW_SITES = 10, 100_000


def _is_quick(ensemble: Ensemble) -> bool:
    """Whether it takes less time to solve than to start worker processes."""
    if sum(ensemble.samples.values()) > _FEW_SAMPLES:
        return False
    return sum(math.prod(ensemble.recipe_of(task).shape) for task in ensemble.tasks()) <= _FEW_SITES


class ExperimentRunner(QObject):
    """Runs one experiment at a time, and holds the report on the samples measured so far."""

    changed = Signal()

    def __init__(self, state: AppState) -> None:
        super().__init__(state)
        self._state = state
        self.experiment: Experiment | None = None
        self.report: Report | None = None
        self.worker = Worker(self)
        self._reporter = Worker(self)  # averaging thousands of curves would stall the window
        self._rows: dict[str, list[Row]] = {}  # filled by the worker
        self._reported = self._in_report = 0
        self.worker.changed.connect(self._update)
        self._reporter.changed.connect(self._update)

    @property
    def busy(self) -> bool:
        return self.worker.busy or self._reporter.busy

    @property
    def complete(self) -> bool:
        """Whether the report is on all the samples that were asked for."""
        ensembles = self.experiment.ensembles.values() if self.experiment else ()
        return self._in_report == sum(sum(each.samples.values()) for each in ensembles) > 0

    def run(self, experiment: Experiment, path: Path | None = None) -> None:
        rows: dict[str, list[Row]] = {name: [] for name in experiment.ensembles}

        def work(progress: Progress) -> None:
            for done, (name, ensemble) in enumerate(experiment.ensembles.items()):
                share = within(progress, done / len(rows), (done + 1) / len(rows))
                if path is None and _is_quick(ensemble):
                    rows[name] += measure(ensemble, ensemble.tasks())
                else:
                    run_ensemble(ensemble, rows[name], share, path)

        self.experiment, self._rows, self._reported = experiment, rows, 0
        self._reporter.cancel()
        self.worker.submit(work, lambda _: None, self._state.messages.report)
        self._take(0, report_of(experiment, {name: [] for name in rows}))

    def _update(self) -> None:
        count, experiment = sum(map(len, self._rows.values())), self.experiment
        due = count > self._reported and (not self.worker.busy or count >= 1.08 * self._reported)
        if experiment and due and not self._reporter.busy:
            self._reported, rows = count, {name: list(each) for name, each in self._rows.items()}
            self._reporter.submit(
                lambda _: report_of(experiment, rows),
                partial(self._take, count),
                self._state.messages.report,
            )

    def _take(self, count: int, report: Report) -> None:
        self._in_report, self.report = count, report
        self.changed.emit()
