"""The card that offers an experiment, with a picture of what it will measure."""

from collections.abc import Callable

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QSizePolicy, QVBoxLayout

from pottsviz.analysis.ensembles.experiments import EXPERIMENTS
from pottsviz.ui.common.controls import button, heading, plain_label
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.ensembles.preview_view import PreviewView
from pottsviz.ui.state.app_state import AppState

_LEAST_WIDTH, _LEAST_HEIGHT = 12, 9  # ems, of the picture


class ExperimentCard(QFrame):
    """A box with an experiment's title, its question, a preview, and the button that runs it."""

    def __init__(self, state: AppState, name: str, run: Callable[[], None]) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        experiment = EXPERIMENTS[name]
        self.picture = PreviewView(state, name)
        self.picture.setMinimumSize(round(_LEAST_WIDTH * em()), round(_LEAST_HEIGHT * em()))
        self.picture.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.start = button("Run, for about a minute", run, experiment.method)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        foot = FoldingRow()
        foot.first.addWidget(plain_label(experiment.extent, wrap=True), 1)
        foot.second.addWidget(self.start)
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 8, 14, 8)
        column.setSpacing(3)
        column.addWidget(heading(experiment.title))
        column.addWidget(plain_label(experiment.question, wrap=True))
        column.addWidget(self.picture, 1)
        column.addWidget(foot)
