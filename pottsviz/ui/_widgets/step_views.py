"""The views of one step: H and N(H, w) above each other, and the pseudocode."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QSplitter

from pottsviz.ui._display.sentences import sentence
from pottsviz.ui._pictures.network import draw_network
from pottsviz.ui._pictures.shrunk import draw_shrunk
from pottsviz.ui._pictures.story import STORY_HEIGHT, draw_story, stage_at
from pottsviz.ui._player import Player
from pottsviz.ui._state import State
from pottsviz.ui._widgets.picture_view import PictureView


class StepsPage(QSplitter):
    def __init__(self, state: State) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._state = state
        self._site: int | None = None
        self.shrunk = PictureView(state, draw_shrunk, "Shrunk graph H")
        self.network = PictureView(state, draw_network, "Network N(H, w)")
        self.addWidget(self.shrunk)
        self.addWidget(self.network)
        self.setSizes([4200, 5800])
        state.changed.connect(self._fit_new_step)

    def _fit_new_step(self) -> None:
        frame = self._state.frame
        if frame and frame.step and frame.step.site != self._site:
            self._site = frame.step.site
            self.shrunk.fit()
            self.network.fit()


class StoryView(PictureView):
    def __init__(self, state: State, player: Player) -> None:
        super().__init__(state, draw_story, "The five stages", deepest_zoom=1)
        self._player = player
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(self._go_to_stage)
        state.changed.connect(self._mirror)
        state.appearance_changed.connect(self._resize)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(round(STORY_HEIGHT * self.em))

    def _mirror(self) -> None:
        self.setVisible(self._state.options.page == "steps")
        if self._state.frame and not self.isHidden():
            self.setAccessibleDescription(sentence(self._state.frame))

    def _go_to_stage(self, _: object, point: QPointF) -> None:
        if (stage := stage_at(point.y(), self.em)) is not None:
            self._player.to_stage(stage)
