"""The controls of a simulation: the slider for q, and the buttons that run it."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from pottsviz.scene.core.q_text import q_text
from pottsviz.scene.spins.page import OPTIMUM, RECORD
from pottsviz.ui.common.controls import button, check_box
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.layouts import BAR, STRETCH, column, panel, row
from pottsviz.ui.common.q_slider import SpinStatesSlider
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.spins.simulator import FIRST_Q, LAST_Q, RISE_SECONDS, Simulator
from pottsviz.ui.state.app_state import AppState

_RISE = "Raise q slowly"
_STARTS = {
    "empty": "from empty: all sites apart",
    "full": "from full: all sites joined",
    "optimum": "from the optimum",
}


class SpinControls(QWidget):
    """The buttons that play and restart the simulation or raise q, above the slider for q."""

    def __init__(self, state: AppState, simulator: Simulator) -> None:
        super().__init__()
        self._state, self._simulator = state, simulator
        self.play = button("Pause", simulator.toggle, "Play or pause (Space)")
        self.sweep = button(
            "One sweep", partial(simulator.by_moves, 1), "Decide every bond anew, once (→)"
        )
        self.restart = button("Restart…", lambda: None, "The same random numbers come again")
        self.restart.setMenu(menu := QMenu(self))
        self.restarts = {start: menu.addAction(text) for start, text in _STARTS.items()}
        for start, action in self.restarts.items():
            action.triggered.connect(lambda _=False, start=start: simulator.restart(start))
        self.swap = check_box("Plots", "A small window has room for them or for the optimum")
        way = f"from {q_text(FIRST_Q)} to {q_text(LAST_Q)}"
        self.rise = button(_RISE, self._rise_or_stop, f"Anneal: {way} in {RISE_SECONDS:.0f} s")
        self.jump = button(
            f"Jump to {q_text(LAST_Q)}", simulator.jump, "Start from no bonds at that q at once"
        )
        self.q = SpinStatesSlider(state)
        self.q.chosen.connect(simulator.set_q)
        self._buttons = FoldingRow(
            [self.play, self.sweep, self.restart, self.swap, STRETCH], [self.rise, self.jump]
        )
        self._q_bar = panel(row(self.q, margins=BAR))
        self.setLayout(column(panel(column(self._buttons, self._q_bar, gap=0), "bar")))
        for signal in (state.inputs.options_changed, state.screen.changed, simulator.changed):
            signal.connect(self._mirror)
        for signal in (state.appearance.changed, state.appearance.view_choice_changed):
            signal.connect(self._arrange)
        self._arrange()
        self._mirror()

    def _rise_or_stop(self) -> None:
        if self._simulator.rising:
            self._simulator.set_q(self._simulator.q)
        else:
            self._simulator.raise_slowly()

    def _arrange(self) -> None:
        choice = self._state.appearance.view_choice
        sweeps, rise, q = map(choice.has_control, ("sweeps", "rise", "q"))
        may_swap = choice.small and choice.has(OPTIMUM) and choice.has(RECORD)
        for each in (self.play, self.sweep, self.restart):
            each.setVisible(sweeps)
        for each in (self.rise, self.jump):
            each.setVisible(rise)
        self.swap.setVisible(may_swap)
        self._buttons.setVisible(sweeps or rise or may_swap)
        self._q_bar.setVisible(q or rise)
        self.q.slider.setEnabled(q)
        self.rise.setMinimumWidth(
            self.rise.fontMetrics().horizontalAdvance(_RISE) + round(1.3 * em())
        )

    def _mirror(self) -> None:
        simulator = self._simulator
        if simulator.on_display:
            self.q.mirror(simulator.q)
            self.play.setText("Pause" if simulator.playing else "Play")
            self.rise.setText("Stay at this q" if simulator.rising else _RISE)
