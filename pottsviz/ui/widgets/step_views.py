"""The views of one step: two pictures above each other, and the pseudocode."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QSplitter

from pottsviz.drawing.pictures.flow import draw_flow
from pottsviz.drawing.pictures.heights import draw_heights
from pottsviz.drawing.pictures.network import draw_network
from pottsviz.drawing.pictures.shrunk import draw_shrunk
from pottsviz.drawing.pictures.story import STORY_HEIGHT, draw_story, stage_at
from pottsviz.scene.sentences import sentence
from pottsviz.ui.controllers.player import Player
from pottsviz.ui.state import State
from pottsviz.ui.widgets.picture_view import PictureView


class _TwoViews(QSplitter):
    def __init__(
        self, state: State, upper: PictureView, lower: PictureView, upper_share: float
    ) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.setObjectName(type(self).__name__)
        self._state, self._views, self._upper_share = state, (upper, lower), upper_share
        self._site: int | None = None
        self.addWidget(upper)
        self.addWidget(lower)
        self.share_out()
        state.changed.connect(self._fit_new_step)

    def share_out(self) -> None:
        self.setSizes(
            [round(10_000 * share) for share in (self._upper_share, 1 - self._upper_share)]
        )

    def _fit_new_step(self) -> None:
        frame = self._state.frame
        if frame and frame.step and frame.step.site != self._site:
            self._site = frame.step.site
            for view in self._views:
                view.fit()


class StepsPage(_TwoViews):
    def __init__(self, state: State) -> None:
        shrunk = PictureView(state, draw_shrunk, "Shrunk graph H")
        network = PictureView(state, draw_network, "Network N(H, w)")
        super().__init__(state, shrunk, network, 0.37)
        self.shrunk, self.network = shrunk, network


class FlowPage(_TwoViews):
    def __init__(self, state: State) -> None:
        network = PictureView(state, draw_flow, "Flow in N(H, w)")
        heights = PictureView(state, draw_heights, "Nodes by label", deepest_zoom=1)
        super().__init__(state, network, heights, 0.64)
        self.network, self.heights = network, heights


class StoryView(PictureView):
    def __init__(self, state: State, player: Player) -> None:
        super().__init__(state, draw_story, "The stages", deepest_zoom=1)
        self._player = player
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        state.changed.connect(self._mirror)
        state.appearance_changed.connect(self._resize)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(round(STORY_HEIGHT * self.em))

    def _mirror(self) -> None:
        self.setVisible(self._state.options.page not in ("phases", "samples"))
        if self._state.frame and not self.isHidden():
            self.setAccessibleDescription(sentence(self._state.frame))

    def clicks_at_once(self, point: QPointF) -> bool:
        return True

    def click_at(self, point: QPointF) -> None:
        if (
            self._state.options.page == "steps"
            and (stage := stage_at(point.y(), self.em)) is not None
        ):
            self._player.to_stage(stage)
