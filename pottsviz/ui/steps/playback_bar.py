"""The bar with the play buttons, the timeline and the speed."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QToolButton

from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import STAGES, Stage
from pottsviz.scene.steps.flow_page import flow_of
from pottsviz.ui.common.controls import Choice, Slider, icon, plain_label
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import SPEEDS, Player
from pottsviz.ui.steps.scrubber import Scrubber

_BUTTONS = (
    "first",
    "site-back",
    "stage-back",
    "play",
    "stage-forward",
    "site-forward",
    "last",
    "next-merge",
)


class PlaybackBar(FoldingRow):
    """The play and step buttons, the timeline, the number of the step, and the choice of speed."""

    def __init__(
        self, state: AppState, player: Player, scrubber: Scrubber, actions: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._state, self._player, self._actions = state, player, actions
        self.setContentsMargins(8, 4, 8, 4)
        self.first.setSpacing(4)
        self.buttons = {name: QToolButton() for name in _BUTTONS}
        for name, made in self.buttons.items():
            made.setDefaultAction(actions[name])
            made.setAccessibleName(actions[name].text().replace("&", ""))
            made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            made.setIconSize(QSize(1, 1) * round(1.6 * em()))
            made.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
            self.first.addWidget(made)
        self.timeline = Slider("Timeline")
        self.place = plain_label()
        self.speed = Choice("Speed", {index: speed.name for index, speed in enumerate(SPEEDS)})
        self.first.addSpacing(8)
        self.first.addWidget(self.timeline, 1)
        for widget in (self.place, self.speed):
            self.second.addSpacing(6)
            self.second.addWidget(widget)

        self.timeline.valueChanged.connect(scrubber.move_to)
        self.timeline.sliderReleased.connect(scrubber.catch_up)
        self.speed.chosen.connect(player.set_speed)
        state.solver.changed.connect(self._mirror)
        player.changed.connect(self._mirror)
        player.changed.connect(self._draw_play_button)
        state.appearance.changed.connect(self._draw_icons)
        state.appearance.changed.connect(self._mirror)
        self._draw_icons()
        self._mirror()

    def _draw_icons(self) -> None:
        for name in _BUTTONS[:-1]:
            self._actions[name].setIcon(icon(name, self._state.appearance.theme.ink))
        self._play_icon = icon("play", self._state.appearance.theme.accent)
        self._pause_icon = icon("pause", self._state.appearance.theme.accent)
        self._draw_play_button()

    def _draw_play_button(self) -> None:
        self._actions["play"].setIcon(self._pause_icon if self._player.playing else self._play_icon)

    def _mirror(self) -> None:
        frame = self._state.solver.frame
        self.speed.mirror(self._player.speed)
        if frame is None:
            return
        self.setEnabled(self._state.inputs.page.about is not Subject.BOND_SET)
        self.timeline.mirror(self._player.here, self._player.last)
        self.timeline.setPageStep(max(STAGES, self._player.last // 20))
        n_sites = frame.graph.n_sites
        text = f"step {frame.sites_added:,} of {n_sites:,}"
        longest = f"step {n_sites:,} of {n_sites:,}"
        if flow := flow_of(frame):
            last = self._player.last
            text = f"step {frame.sites_added:,}, operation {flow.index} of {last}"
            longest = f"step {n_sites:,}, operation {last} of {last}"
        elif frame.stage == Stage.DONE:
            text = "result"
        self.place.setFixedWidth(self.place.fontMetrics().horizontalAdvance(longest) + 8)
        self.place.setText(text)
