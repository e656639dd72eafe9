"""A lattice from afar: one cell of colour for each site."""

import math

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QTransform

from pottsviz.drawing.canvas import Canvas, Stroke
from pottsviz.drawing.projection import Projection, corners
from pottsviz.drawing.theme import mixed
from pottsviz.model.lattices import BASES
from pottsviz.scene.colours import TO_COME
from pottsviz.scene.focus import Focus, site_focus
from pottsviz.scene.frame import Frame
from pottsviz.types import Floats, Ints

_MOST_CELLS = 1200  # along one side; a larger lattice shows every second site, or every third…
_IN_W = TO_COME + 1
_TIED = _IN_W + 1
_LIT = _TIED + 1  # added to the colour of a cluster under the pointer


class Grid:
    """The rows and columns of one layer that are in view."""

    def __init__(self, frame: Frame, project: Projection, area: QRectF, layer: int) -> None:
        recipe = frame.geometry.recipe
        assert recipe is not None
        self._frame, self._project, self._layer = frame, project, layer
        self._shape = np.array(recipe.shape[-2:])
        self._basis = BASES[recipe.lattice][-2:, :2]
        cells = self._cell_at(corners(area))
        self._low = np.clip(np.floor(cells.min(axis=0)) - 1, 0, self._shape).astype(int)
        self._high = np.clip(np.ceil(cells.max(axis=0)) + 2, 0, self._shape).astype(int)
        self._stride = max(1, math.ceil((self._high - self._low).max() / _MOST_CELLS))

    def _cell_at(self, pixels: Floats) -> Floats:
        return self._project.inverse(pixels) @ np.linalg.inv(self._basis)

    def _in_view(self, of_sites: Ints) -> Ints:
        rows, columns = (
            slice(*ends, self._stride) for ends in zip(self._low, self._high, strict=True)
        )
        return of_sites.reshape(-1, *self._shape)[self._layer, rows, columns]

    @property
    def sites(self) -> Ints:
        rows, columns = (np.arange(*ends) for ends in zip(self._low, self._high, strict=True))
        sites: Ints = (self._layer * self._shape[0] + rows[:, None]) * self._shape[1] + columns
        return sites

    def draw(self, canvas: Canvas, focus: Focus | None) -> None:
        frame, theme = self._frame, canvas.theme
        cells = self._in_view(frame.colours).copy()
        if cells.size == 0:
            return
        if frame.collected is not None and frame.step and frame.roots is frame.step.before:
            # The largest member keeps its colour, so that one sees what is joining it.
            joining = self._in_view(frame.roots) != frame.step.after[frame.step.site]
            cells[self._in_view(frame.collected) & joining] = _IN_W
        if frame.tied_bonds is not None:
            tied = np.zeros(frame.graph.n_sites, dtype=bool)
            tied[frame.graph.bonds[frame.tied_bonds]] = True
            cells[self._in_view(tied)] = _TIED
        if focus and len(focus.sites) == 1:
            cells[self._in_view(frame.roots) == frame.roots[focus.sites[0]]] += _LIT
        palette = [*theme.sites, mixed(theme.marker, theme.marker_edge, 0.45), theme.cut]
        palette += [mixed(colour, theme.ink, 0.4) for colour in palette]

        (down_x, down_y), (across_x, across_y) = self._basis * self._project.scale * self._stride
        corner = self._project((self._low - 0.5) @ self._basis)
        canvas.painter.save()
        canvas.painter.setTransform(QTransform(across_x, across_y, down_x, down_y, *corner), True)
        (_paint_runs if canvas.vector else _paint_image)(canvas, cells, palette)
        canvas.painter.restore()

        outline = (np.array([[0, 0], [0, 1], [1, 1], [1, 0]]) * self._shape - 0.5) @ self._basis
        canvas.polygon(self._project(outline), None, Stroke(theme.bond))
        if focus and focus.sites:
            places = self._project(frame.geometry.positions[list(focus.sites), :2])
            canvas.discs(places, 0.55 * canvas.em, None, Stroke(theme.accent, 2.5))
        canvas.targets.append(self._site_at)

    def _site_at(self, pixel: Floats) -> Focus | None:
        cell = np.round(self._cell_at(pixel)).astype(int)
        if (cell < 0).any() or (cell >= self._shape).any():
            return None
        return site_focus(
            self._frame, int((self._layer * self._shape[0] + cell[0]) * self._shape[1] + cell[1])
        )


def _paint_image(canvas: Canvas, cells: Ints, palette: list[str]) -> None:
    pixels = np.array([QColor(colour).rgb() for colour in palette], dtype=np.uint32).take(cells)
    image = QImage(pixels.data, cells.shape[1], cells.shape[0], QImage.Format.Format_RGB32)
    shrinking = canvas.painter.deviceTransform().m22() < 1
    canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, shrinking)
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    canvas.painter.drawImage(0, 0, image)


def _paint_runs(canvas: Canvas, cells: Ints, palette: list[str]) -> None:
    """Draw each run of one colour in a row as a rectangle, so that a vector file stays one."""
    height, width = cells.shape
    starts = np.flatnonzero(np.diff(cells.astype(int), axis=1, prepend=-1))
    lengths = np.diff(starts, append=cells.size)
    rows, columns = np.divmod(starts, width)
    # Each run overlaps those drawn after it a little, or viewers would show hairlines between.
    wider = np.minimum(lengths + 0.3, width - columns)
    taller = np.minimum(1.3, height - rows)
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    colours = [QColor(colour) for colour in palette]
    runs = zip(
        *(part.tolist() for part in (columns, rows, wider, taller, cells.ravel()[starts])),
        strict=True,
    )
    for x, y, run_width, run_height, colour in runs:
        canvas.painter.fillRect(QRectF(x, y, run_width, run_height), colours[colour])
