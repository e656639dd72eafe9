"""The experiment of a lesson's page, with the button that starts it."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON
from pottsviz.ui.common.controls import button
from pottsviz.ui.common.status import Activity
from pottsviz.ui.ensembles.preview_view import PreviewView
from pottsviz.ui.ensembles.report_view import ReportView
from pottsviz.ui.shell.app_context import Workbench


class LessonReport(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._laboratory = laboratory = bench.laboratory
        self._tutor = bench.tutor
        self.start, self.report = button("Measure", bench.tutor.measure), ReportView(bench.state)
        self.previews = {name: PreviewView(bench.state, name) for name in FOR_A_LESSON}
        row = QHBoxLayout()
        row.addWidget(self.start)
        row.addWidget(Activity(laboratory.worker, "Sampling"), 1)
        row.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.report, 1)
        for view in self.previews.values():
            column.addWidget(view, 1)
        laboratory.changed.connect(self._mirror)
        bench.tutor.turned.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        experiment = self._tutor.experiment
        report = self._laboratory.report if self._laboratory.experiment is experiment else None
        self.start.setToolTip(experiment.method)
        for name, view in self.previews.items():
            view.setVisible(report is None and FOR_A_LESSON[name] is experiment)
        self.report.setVisible(report is not None)
        if report:
            self.report.show_report(report._replace(context=[]))
            self.report.result.setToolTip("\n".join(report.context))
