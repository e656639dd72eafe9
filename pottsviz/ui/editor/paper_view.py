"""The paper on screen, and where it lies. It moves only when it is asked to."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.editor.paper import Paper, Thing, draw_optimum_line, fitted_paper
from pottsviz.model.sketch import Place, is_blank
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.editor.page import DRAW
from pottsviz.types import Floats
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.editor.graph_editor import Sketcher
from pottsviz.ui.editor.selection import Hand
from pottsviz.ui.state.app_state import State

_CELLS = (0.3, 12)  # the least and the most ems for a cell


class PaperView(PictureView):
    def __init__(self, state: State, sketcher: Sketcher) -> None:
        super().__init__(state, self._draw, "Paper", deepest_zoom=1)
        self._sketcher = sketcher
        self.hand = Hand(sketcher)
        self.at: Floats | None = None  # the pixel of the pointer, or of the keyboard's cursor
        self.by_keys = False
        self.snaps = True
        self._camera: Projection | None = None  # None until the sketch has been fitted in
        self._fitted_for = (0, 0.0)
        self._paper: Paper | None = None

    @property
    def paper(self) -> Paper:
        sketch, size, paper = self._sketcher.sketch, self.viewport().size(), self._paper
        # A message takes some of the height while one draws, and that must move nothing.
        if self._camera is None or self._fitted_for != (size.width(), self.em):
            self._fitted_for = size.width(), self.em
            self._camera = fitted_paper(sketch, size.width(), size.height(), self.em)
        if paper is None or paper.sketch is not sketch or paper.project is not self._camera:
            paper = self._paper = Paper(sketch, self._camera, self.em)
        return paper

    @property
    def middle(self) -> Floats:
        return np.array([self.viewport().width(), self.viewport().height()]) / 2

    def place_at(self, pixel: Floats) -> Place:
        x, y = self.paper.project.inverse(pixel).round(0 if self.snaps else 2) + 0.0  # not −0.0
        return float(x), float(y)

    def snapped(self, pixel: Floats) -> Floats:
        return self.paper.project(np.array(self.place_at(pixel)))

    def fit(self) -> None:
        self._camera = None
        self.redraw()

    def zoom_by(self, factor: float, about: Floats | None = None) -> None:
        paper, fixed = self.paper, self.middle if about is None else about
        least, most = (ems * self.em / paper.cell for ems in _CELLS)
        factor = float(np.clip(factor, min(least, 1), max(most, 1)))
        camera = paper.project
        self._camera = Projection(camera.scale * factor, fixed + (camera.origin - fixed) * factor)
        self.redraw()

    def pan_by(self, pixels: Floats) -> None:
        camera = self.paper.project
        self._camera = Projection(camera.scale, camera.origin + pixels)
        self.redraw()

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        sketcher, hand = self._sketcher, self.hand
        whole = QRectF(0, 0, canvas.width, canvas.height)
        if sketcher.refusal:
            draw_note(canvas, whole, sketcher.refusal)
            return
        paper = self.paper
        paper.draw_grid(canvas)
        paper.draw_sketch(canvas, frame, sketcher.factor, hand.pointed, hand.subject)
        self._draw_hand(canvas)
        if not sketcher.sketch.sites:
            draw_note(
                canvas, whole.adjusted(0, 0, 0, -3 * canvas.em), "Click anywhere to add a site."
            )
        elif frame.options.page == DRAW.name and not is_blank(frame.problem.source):
            draw_optimum_line(canvas, frame, sketcher.factor)

    def _draw_hand(self, canvas: Canvas) -> None:
        paper, hand, accent = self.paper, self.hand, canvas.theme.accent
        if self.at is None or hand.typed_into:
            return
        end = paper.place_of(hand.pointed) if hand.pointed else self.snapped(self.at)
        if hand.pointed is None:
            paper.draw_ghost(canvas, end, hand.carried)
        if hand.carried is not None:
            start = paper.place_of(Thing(False, hand.carried))
            stroke = Stroke(accent, 4) if hand.pointed else Stroke(accent, 2, dashed=True)
            canvas.curve(np.array([start, end]), stroke)
        if self.by_keys and self.hasFocus():
            canvas.discs(self.at[None], paper.radius + 0.5 * canvas.em, None, Stroke(accent, 2.5))

    def draw_on_top(self, canvas: Canvas) -> None:
        """The hint says what the pointer is at, so no numbers hang from it."""
