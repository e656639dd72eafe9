"""The views of one step: two pictures above each other, and the pseudocode."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QSplitter

from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.pictures.flow import draw_flow
from pottsviz.drawing.pictures.heights import draw_heights
from pottsviz.drawing.pictures.network import draw_network
from pottsviz.drawing.pictures.shrunk import draw_shrunk
from pottsviz.drawing.pictures.story import BRIEF_HEIGHT, STORY_HEIGHT, draw_story, stage_at
from pottsviz.drawing.projection import Look
from pottsviz.scene.frame import Frame
from pottsviz.scene.sentences import sentence
from pottsviz.scene.timeline import Stage
from pottsviz.solver.textbook import Kind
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
        self._visible = True, True
        state.changed.connect(self._fit_new_step)
        state.changed.connect(self._choose)
        state.shown_changed.connect(self._choose)
        self._choose()

    def wanted(self) -> tuple[bool, bool]:
        raise NotImplementedError

    def _choose(self) -> None:
        if (wanted := self.wanted()) != self._visible:
            self._visible = wanted
            for view, visible in zip(self._views, wanted, strict=True):
                view.setVisible(visible)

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

    def wanted(self) -> tuple[bool, bool]:
        """With room for one, it is the one in which this stage happens."""
        frame = self._state.frame
        cutting = frame is not None and (frame.guessing or frame.stage in (Stage.BUILD, Stage.CUT))
        return self._state.shown.of_pair("shrunk", "network", cutting)


class FlowPage(_TwoViews):
    def __init__(self, state: State) -> None:
        network = PictureView(state, draw_flow, "Flow in N(H, w)")
        heights = PictureView(state, draw_heights, "Nodes by label", deepest_zoom=1)
        super().__init__(state, network, heights, 0.64)
        self.network, self.heights = network, heights

    def wanted(self) -> tuple[bool, bool]:
        frame = self._state.frame
        rising = bool(
            frame and frame.flow and frame.flow.operation.kind in (Kind.RELABEL, Kind.GAP)
        )
        return self._state.shown.of_pair("network", "heights", rising)


class StoryView(PictureView):
    def __init__(self, state: State, player: Player) -> None:
        super().__init__(state, self._draw, "The stages", deepest_zoom=1)
        self._player = player
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        state.changed.connect(self._mirror)
        state.appearance_changed.connect(self._resize)
        state.shown_changed.connect(self._resize)
        state.shown_changed.connect(self._mirror)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(
            round((BRIEF_HEIGHT if self._state.shown.small else STORY_HEIGHT) * self.em)
        )

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_story(canvas, frame, look, brief=self._state.shown.small)

    def _mirror(self) -> None:
        state = self._state
        self.setVisible("stages" in state.shown and state.options.page not in ("phases", "samples"))
        if self._state.frame and not self.isHidden():
            self.setAccessibleDescription(sentence(self._state.frame))

    def clicks_at_once(self, point: QPointF) -> bool:
        return True

    def click_at(self, point: QPointF) -> None:
        if (
            self._state.options.page == "steps"
            and not self._state.shown.small
            and (stage := stage_at(point.y(), self.em)) is not None
        ):
            self._player.to_stage(stage)
