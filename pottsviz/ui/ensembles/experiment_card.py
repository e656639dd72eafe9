"""The card that offers an experiment, with a picture of what it will measure."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QSizePolicy

from pottsviz.analysis.ensembles.experiments import EXPERIMENTS
from pottsviz.ui.common.controls import button, heading, plain_label
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.layouts import MARGIN, column
from pottsviz.ui.common.widget_style import em, set_role
from pottsviz.ui.ensembles.preview_view import PreviewView
from pottsviz.ui.state.app_state import AppState

_LEAST_WIDTH, _LEAST_HEIGHT = 12, 9  # ems, of the picture


class ExperimentCard(QFrame):
    """A box with an experiment's title, its question, a preview, and the button that runs it."""

    def __init__(self, state: AppState, name: str, run: Callable[[], None]) -> None:
        super().__init__()
        experiment = EXPERIMENTS[name]
        self.picture = PreviewView(state, name)
        self.picture.setMinimumSize(round(_LEAST_WIDTH * em()), round(_LEAST_HEIGHT * em()))
        self.picture.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.start = button("Run, for about a minute", run, experiment.method)
        foot = FoldingRow(
            [(plain_label(experiment.extent, True, "remark"), 1)], [self.start], (0, 0)
        )
        top = heading(experiment.title), plain_label(experiment.question, wrap=True)
        self.setLayout(column(*top, (self.picture, 1), foot, margins=(MARGIN, 8), gap=3))
        set_role(self, "card")
