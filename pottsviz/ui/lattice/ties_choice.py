"""The choice of the rule for ties, which the sidebar and the lessons share."""

from dataclasses import replace

from pottsviz.solver.history import TIES
from pottsviz.ui.common.controls import Choice
from pottsviz.ui.state.app_state import AppState


class TiesChoice(Choice):
    """The drop-down list that chooses between the finest and the coarsest optimum."""

    def __init__(self, state: AppState) -> None:
        tip = "Which optimum to take where several have the same f"
        super().__init__("Ties", {name: name for name in TIES}, tip)
        self.chosen.connect(
            lambda ties: state.inputs.request(replace(state.inputs.problem, ties=ties))
        )
        state.inputs.problem_changed.connect(lambda: self.mirror(state.inputs.problem.ties))
