"""The pipes of a lesson, to be clicked."""

from PySide6.QtCore import QPointF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.lessons.pipes import draw_pipes
from pottsviz.scene.core.frame import Frame
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.state.app_state import AppState


class PipesView(PictureView):
    """The picture of a lesson's network of pipes, whose nodes the student clicks."""

    def __init__(self, state: AppState, lesson_runner: LessonRunner) -> None:
        super().__init__(state, self._draw, "A network of pipes", deepest_zoom=1)
        self._lesson_runner = lesson_runner
        lesson_runner.changed.connect(self.redraw)

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        if self._lesson_runner.pipes:
            draw_pipes(canvas, self._lesson_runner.pipes)

    def clicks_at_once(self, point: QPointF) -> bool:
        return True

    def click_at(self, point: QPointF) -> None:
        if hover := self._pick(point):
            self._lesson_runner.click_node(str(hover.marks[0]))
        else:
            self._state.messages.replied.emit("Click the nodes, where the pipes meet.")
