"""The bar with the play buttons, the timeline and the speed."""

from collections.abc import Mapping

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction, QShowEvent

from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import END, STAGES, Stage
from pottsviz.scene.steps.flow_page import flow_of
from pottsviz.ui.common.controls import (
    Choice,
    Slider,
    action_button,
    icon,
    plain_label,
    show_or_hide,
)
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.common.widget_style import em, set_role
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import SPEEDS, Player
from pottsviz.ui.steps.scrubber import Scrubber


class PlaybackBar(FoldingRow):
    """The play and step buttons, the timeline, the number of the step, and the choice of speed."""

    def __init__(
        self, state: AppState, player: Player, scrubber: Scrubber, actions: Mapping[str, QAction]
    ) -> None:
        self.back = action_button("", actions["stage-back"])
        self.play = action_button("", actions["play"], "primary")
        self.forward = action_button("", actions["stage-forward"])
        self.next_merge = action_button("Next merge", actions["next-merge"])
        self.timeline, self.place = Slider("Timeline"), plain_label()
        self.speed = Choice("Speed", {index: speed.name for index, speed in enumerate(SPEEDS)})
        buttons = self.back, self.play, self.forward, self.next_merge
        super().__init__([*buttons, (self.timeline, 1)], [self.place, self.speed])
        set_role(self, "bar")
        self._state, self._player = state, player

        self.timeline.valueChanged.connect(scrubber.move_to)
        self.timeline.sliderReleased.connect(scrubber.catch_up)
        self.speed.chosen.connect(player.set_speed)
        state.appearance.changed.connect(self._draw_icons)
        for signal in (state.solver.changed, player.changed, state.appearance.changed):
            signal.connect(self._mirror)
        player.changed.connect(self._draw_play_button)
        for signal in (
            state.tab_changed,
            state.appearance.view_choice_changed,
            state.inputs.position_changed,
        ):
            signal.connect(self._show_where_it_acts)
        self._draw_icons()

    def _show_where_it_acts(self) -> None:
        """Show the bar on a page with steps. One about the result has it once the user steps back."""
        state = self._state
        page, choice = state.inputs.page, state.appearance.view_choice
        has_steps = state.tab is not None and "timeline" in page.controls
        at_result = page.about is Subject.RESULT and state.inputs.position == END
        show_or_hide(self, has_steps and not at_result and choice.has_control("timeline"))
        self.speed.setVisible(not choice.small)  # the Go menu has the speed too

    def showEvent(self, event: QShowEvent) -> None:
        self._mirror()

    def _draw_icons(self) -> None:
        theme = self._state.appearance.theme
        self.back.setIcon(icon("stage-back", theme.ink))
        self.forward.setIcon(icon("stage-forward", theme.ink))
        self._play_icon, self._pause_icon = icon("play", theme.paper), icon("pause", theme.paper)
        for each in (self.back, self.play, self.forward):
            each.setIconSize(QSize(1, 1) * round(1.2 * em()))
        self._draw_play_button()

    def _draw_play_button(self) -> None:
        self.play.setIcon(self._pause_icon if self._player.playing else self._play_icon)

    def _mirror(self) -> None:
        frame = self._state.solver.frame
        if frame is None or self.isHidden():
            return
        self.speed.mirror(self._player.speed)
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
