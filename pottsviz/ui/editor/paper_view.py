"""The paper on screen, with its zoom and its panning. It moves only when it is asked to."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.editor.paper import GraphItem, Paper, draw_optimum_line, fitted_paper
from pottsviz.model.sketch import Place, is_blank
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.editor.page import DRAW
from pottsviz.types import Floats
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.editor.selection import Selection
from pottsviz.ui.state.app_state import AppState

_CELLS = (0.3, 12)  # the least and the most ems for a cell


class PaperView(PictureView):
    """Draws the paper of the page Draw: its grid, the graph and the pointer."""

    def __init__(self, state: AppState, graph_editor: GraphEditor) -> None:
        super().__init__(state, self._draw, "Paper", deepest_zoom=1)
        self._graph_editor = graph_editor
        self.selection = Selection(graph_editor)
        self.at: Floats | None = None  # the pixel of the pointer, or of the keyboard's cursor
        self.by_keys = False
        self.snaps = True
        self._camera: Projection | None = None  # None until the graph has been fitted in
        self._fitted_for = (0, 0.0)
        self._paper: Paper | None = None

    @property
    def paper(self) -> Paper:
        editable, size, paper = self._graph_editor.editable, self.viewport().size(), self._paper
        # Not refitted for a new height, or the graph would move whenever a message appears.
        if self._camera is None or self._fitted_for != (size.width(), self.em):
            self._fitted_for = size.width(), self.em
            self._camera = fitted_paper(editable, size.width(), size.height(), self.em)
        if paper is None or paper.editable is not editable or paper.project is not self._camera:
            paper = self._paper = Paper(editable, self._camera, self.em)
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
        graph_editor, selection = self._graph_editor, self.selection
        whole = QRectF(0, 0, canvas.width, canvas.height)
        if graph_editor.refusal:
            draw_note(canvas, whole, graph_editor.refusal)
            return
        paper = self.paper
        paper.draw_grid(canvas)
        paper.draw_graph(canvas, frame, graph_editor.factor, selection.pointed, selection.subject)
        self._draw_pointer(canvas)
        if not graph_editor.editable.sites:
            draw_note(
                canvas, whole.adjusted(0, 0, 0, -3 * canvas.em), "Click anywhere to add a site."
            )
        elif frame.options.page == DRAW.name and not is_blank(frame.problem.source):
            draw_optimum_line(canvas, frame, graph_editor.factor)

    def _draw_pointer(self, canvas: Canvas) -> None:
        paper, selection, accent = self.paper, self.selection, canvas.theme.accent
        if self.at is None or selection.typed_into:
            return
        end = paper.place_of(selection.pointed) if selection.pointed else self.snapped(self.at)
        if selection.pointed is None:
            paper.draw_ghost(canvas, end, selection.carried)
        if selection.carried is not None:
            start = paper.place_of(GraphItem(False, selection.carried))
            stroke = Stroke(accent, 4) if selection.pointed else Stroke(accent, 2, dashed=True)
            canvas.curve(np.array([start, end]), stroke)
        if self.by_keys and self.hasFocus():
            canvas.discs(self.at[None], paper.radius + 0.5 * canvas.em, None, Stroke(accent, 2.5))

    def draw_on_top(self, canvas: Canvas) -> None:
        """Draw no numbers at the pointer, as the hint says what is pointed at."""
