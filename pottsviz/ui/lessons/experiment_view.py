"""The experiment of a lesson's page, with the button that starts it."""

from PySide6.QtWidgets import QWidget

from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON
from pottsviz.ui.common.controls import button
from pottsviz.ui.common.layouts import GAP, MARGIN, STRETCH, column, row
from pottsviz.ui.common.status import ProgressBar
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.ensembles.preview_view import PreviewView
from pottsviz.ui.ensembles.report_view import ReportView
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.state.app_state import AppState


class LessonExperimentView(QWidget):
    """Shows the preview of a lesson's experiment, and its report once it has been started."""

    def __init__(
        self, state: AppState, lesson_runner: LessonRunner, experiment_runner: ExperimentRunner
    ) -> None:
        super().__init__()
        self._experiment_runner = experiment_runner
        self._lesson_runner = lesson_runner
        self.start, self.report = (
            button("Measure", lesson_runner.measure, role="primary"),
            ReportView(state),
        )
        self.previews = {name: PreviewView(state, name) for name in FOR_A_LESSON}
        bar = row(self.start, (ProgressBar(experiment_runner.worker, "Sampling"), 1), STRETCH)
        pictures = ((view, 1) for view in self.previews.values())
        self.setLayout(column(bar, (self.report, 1), *pictures, margins=(MARGIN, GAP)))
        experiment_runner.changed.connect(self._mirror)
        lesson_runner.turned.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        experiment = self._lesson_runner.experiment
        report = (
            self._experiment_runner.report
            if self._experiment_runner.experiment is experiment
            else None
        )
        self.start.setToolTip(experiment.method)
        for name, view in self.previews.items():
            view.setVisible(report is None and FOR_A_LESSON[name] is experiment)
        self.report.setVisible(report is not None)
        if report:
            # The lesson explains the result, so the details wait for the pointer.
            brief = report.result if report.brief is None else report.brief
            self.report.show_report(report._replace(result=brief, context=[]))
            self.report.result.setToolTip("\n".join([report.result, *report.context]))
