"""A lattice from afar: one cell of colour for each site."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QTransform

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.cells import draw_cells
from pottsviz.drawing.core.projection import Look, Projection, corners
from pottsviz.drawing.core.theme import mixed
from pottsviz.model.lattices import BASES
from pottsviz.scene.core.colours import TO_COME, colours_of_sites
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover, site_hover
from pottsviz.types import Floats, Ints

_MOST_CELLS = 1200  # along one side; a larger lattice shows every second site, or every third…
_IN_W = TO_COME + 1
_TIED = _IN_W + 1
_LIT = _TIED + 1  # added to the colour of a cluster under the pointer
_CORNERS = np.array(
    [[0, 0], [0, 1], [1, 1], [1, 0]]
)  # round the grid, in shares of (rows, columns)


class SiteGrid:
    """The sites in view of one layer of a lattice, drawn as a grid of coloured cells."""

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
        """Return the (row, column) at pixels, not rounded."""
        return self._project.inverse(pixels) @ np.linalg.inv(self._basis)

    def _in_view(self, of_sites: Ints) -> Ints:
        """Return the grid that is drawn, from an array with a value for every site."""
        rows, columns = (
            slice(*ends, self._stride) for ends in zip(self._low, self._high, strict=True)
        )
        return of_sites.reshape(-1, *self._shape)[self._layer, rows, columns]

    @property
    def sites(self) -> Ints:
        rows, columns = (np.arange(*ends) for ends in zip(self._low, self._high, strict=True))
        sites: Ints = (self._layer * self._shape[0] + rows[:, None]) * self._shape[1] + columns
        return sites

    def coarsened(self, bits: Ints, stride: int) -> tuple[Ints, Callable[[Floats], Floats]]:
        """Combine the bits of a layer's sites in view by bitwise or, in cells of stride × stride.

        Return those cells, and a function from the (row, column) of their corners to pixels.
        """
        low = self._low // stride * stride  # or cells would change as the view is panned
        cells = bits[low[0] : self._high[0], low[1] : self._high[1]]
        for _ in range(2):
            merged = cells[::stride].copy()
            for offset in range(1, stride):
                more = cells[offset::stride]
                merged[: len(more)] |= more
            cells = np.ascontiguousarray(merged.T)

        def pixels_of(places: Floats) -> Floats:
            in_sites = np.minimum(low + places * stride, self._shape) - 0.5
            return self._project(in_sites @ self._basis)

        return cells, pixels_of

    def draw(self, canvas: Canvas, look: Look) -> None:
        frame, theme, hover = self._frame, canvas.theme, look.hover
        if not canvas.for_print:  # cells smaller than a pixel would only cost time
            pixels = float(self._project.scale[0]) * canvas.painter.deviceTransform().m22()
            sites_a_pixel = round(1 / pixels) if look.rough else int(1 / pixels)
            self._stride = max(self._stride, sites_a_pixel)
        cells = colours_of_sites(frame.root_colours, self._in_view(frame.roots), frame.sizes)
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
        if hover and len(hover.sites) == 1:
            cells[self._in_view(frame.roots) == frame.roots[hover.sites[0]]] += _LIT
        palette = [*theme.sites, theme.marked_cell, theme.cut]
        palette += [mixed(colour, theme.ink, 0.4) for colour in palette]

        self._paint(canvas, cells, palette)
        if hover and hover.sites:
            places = self._project(frame.geometry.positions[list(hover.sites), :2])
            canvas.discs(places, 0.55 * canvas.em, None, Stroke(theme.accent, 2.5))
        self.add_target(canvas, partial(site_hover, frame))

    def draw_shades(self, canvas: Canvas, shades: Ints, palette: Sequence[str]) -> None:
        if (cells := self._in_view(shades)).size:
            self._paint(canvas, cells, palette)

    def _paint(self, canvas: Canvas, cells: Ints, palette: Sequence[str]) -> None:
        (down_x, down_y), (across_x, across_y) = self._basis * self._project.scale * self._stride
        corner = self._project((self._low - 0.5) @ self._basis)
        draw_cells(canvas, cells, palette, QTransform(across_x, across_y, down_x, down_y, *corner))
        outline = (_CORNERS * self._shape - 0.5) @ self._basis
        canvas.polygon(self._project(outline), None, Stroke(canvas.theme.bond))

    def add_target(self, canvas: Canvas, hover: Callable[[int], Hover]) -> None:
        def site_at(pixel: Floats) -> Hover | None:
            cell = np.round(self._cell_at(pixel)).astype(int)
            if (cell < 0).any() or (cell >= self._shape).any():
                return None
            return hover(int((self._layer * self._shape[0] + cell[0]) * self._shape[1] + cell[1]))

        canvas.targets.append(site_at)
