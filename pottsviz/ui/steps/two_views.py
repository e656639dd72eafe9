"""Two views of one step, above each other."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.views import View
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState


class TwoViews(QSplitter):
    """A splitter with an upper and a lower view. A small window shows only one of them."""

    def __init__(
        self, state: AppState, widgets: dict[View, PictureView], upper_share: float
    ) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.setObjectName(type(self).__name__)  # under which its sizes are remembered
        self._state, self._widgets, self._upper_share = state, widgets, upper_share
        self._site: int | None = None
        for widget in widgets.values():
            self.addWidget(widget)
        self.share_out()
        self._visible = True, True
        state.solver.changed.connect(self._fit_new_step)
        state.solver.changed.connect(self._choose)
        state.appearance.view_choice_changed.connect(self._choose)
        self._choose()

    def happens_below(self, frame: Frame) -> bool:
        """Whether the lower view is the one to show where there is room for only one."""
        raise NotImplementedError

    def _choose(self) -> None:
        upper, lower = self._widgets
        frame = self._state.solver.frame
        below = frame is not None and self.happens_below(frame)
        wanted = self._state.appearance.view_choice.of_pair(upper, lower, below)
        if wanted != self._visible:
            self._visible = wanted
            for widget, visible in zip(self._widgets.values(), wanted, strict=True):
                widget.setVisible(visible)

    def share_out(self) -> None:
        self.setSizes(
            [round(10_000 * share) for share in (self._upper_share, 1 - self._upper_share)]
        )

    def _fit_new_step(self) -> None:
        frame = self._state.solver.frame
        if frame and frame.step and frame.step.site != self._site:
            self._site = frame.step.site
            for widget in self._widgets.values():
                widget.fit()
