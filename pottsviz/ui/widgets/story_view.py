"""The pseudocode and its sentence, below the lattice."""

from PySide6.QtCore import QPointF, Qt

from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.pictures.story import BRIEF_HEIGHT, STORY_HEIGHT, draw_story, stage_at
from pottsviz.drawing.projection import Look
from pottsviz.scene.frame import Frame
from pottsviz.scene.page import About
from pottsviz.scene.pages import page_of
from pottsviz.scene.views import STORY
from pottsviz.ui.controllers.player import Player
from pottsviz.ui.state import State
from pottsviz.ui.widgets.picture_view import PictureView


class StoryView(PictureView):
    def __init__(self, state: State, player: Player) -> None:
        super().__init__(state, self._draw, STORY.title, deepest_zoom=1)
        self._player = player
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        state.changed.connect(self._mirror)
        state.appearance_changed.connect(self._resize)
        state.view_choice_changed.connect(self._resize)
        state.view_choice_changed.connect(self._mirror)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(
            round((BRIEF_HEIGHT if self._state.view_choice.small else STORY_HEIGHT) * self.em)
        )

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_story(canvas, frame, look, brief=self._state.view_choice.small)

    def _mirror(self) -> None:
        state = self._state
        self.setVisible(STORY in state.page.views and state.view_choice.has(STORY))
        if (frame := state.frame) and not self.isHidden():
            self.setAccessibleDescription(page_of(frame.options).sentence(frame))

    def clicks_at_once(self, point: QPointF) -> bool:
        return True

    def click_at(self, point: QPointF) -> None:
        page, stage = self._state.page, stage_at(point.y(), self.em)
        lists_stages = page.about is About.STEP and page.inside is None
        if lists_stages and not self._state.view_choice.small and stage is not None:
            self._player.to_stage(stage)
