"""The experiment of a lesson's page, with the button that starts it."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pottsviz.scene.report import Report
from pottsviz.ui.controllers.workbench import Workbench
from pottsviz.ui.widgets.controls import button
from pottsviz.ui.widgets.report_view import ReportView
from pottsviz.ui.widgets.status import Activity


class LessonReport(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._laboratory = laboratory = bench.laboratory
        self._tutor = bench.tutor
        self.start, self.report = button("Measure", bench.tutor.measure), ReportView(bench.state)
        row = QHBoxLayout()
        row.addWidget(self.start)
        row.addWidget(Activity(laboratory.worker, "Sampling"), 1)
        row.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.report, 1)
        laboratory.changed.connect(self._mirror)
        bench.tutor.turned.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        experiment = self._tutor.experiment
        report = self._laboratory.report if self._laboratory.experiment is experiment else None
        self.report.show_report(report or Report([], [], "", {}, context=[experiment.method]))
