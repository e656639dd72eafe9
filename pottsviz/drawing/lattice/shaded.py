"""A lattice or a graph with a shade on each site: cells from afar, and discs on bonds from close by."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.brush.paint_marks import draw_paint, paint_in_view, paint_keys
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.site_grid import SiteGrid
from pottsviz.drawing.core.theme import legible_on
from pottsviz.drawing.lattice.lattice import fit_lattice, layer_in_view, sites_in_view
from pottsviz.drawing.lattice.site_names import draw_site_names
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.lattice.patch import label_lines, patch_of
from pottsviz.types import Flags, Ints

_CLOSE_FROM, _LABELLED_FROM = 1.4, 3.4  # ems for a bond
_MOST_BONDS, _MOST_LABELS, _MOST_NAMES = 12_000, 300, 150


class ShadedSample:
    """Draws a lattice or graph with a given shade on each site.

    From afar it has no bonds, and the methods that draw them do nothing, so callers need not check.
    """

    def __init__(self, canvas: Canvas, frame: Frame, look: Look, area: QRectF) -> None:
        self._canvas, self._frame, self._area = canvas, frame, area
        geometry, layer = frame.geometry, layer_in_view(frame)
        self.whole_view = whole_view = fit_lattice(canvas, frame, area)
        project = whole_view.seen(canvas, look)
        self._spacing = float(project.scale[0])
        self._paint = paint_in_view(frame, look)
        self._draw_paint = partial(draw_paint, canvas, frame, look, project, area, layer)
        self.paint_keys = paint_keys(frame, look, self._spacing)
        self.is_close = geometry.recipe is None or self._spacing >= _CLOSE_FROM * canvas.em
        self._grid = None if self.is_close else SiteGrid(frame, project, area, layer)
        self._sites = self._bonds = np.empty(0, np.intp)
        self._places, self._segments = np.empty((0, 2)), np.empty((0, 2, 2))
        if self.is_close:
            self._sites = sites_in_view(frame, project, area, layer)
            patch = patch_of(geometry, self._sites, geometry.bonds_of(self._sites)[:_MOST_BONDS])
            self._bonds = patch.bonds
            self._places, self._segments = project(patch.positions), project(patch.segments)
        self._radius = float(np.clip(0.27 * self._spacing, 1.5, 0.85 * canvas.em))
        self._marks = len(self._sites) + len(self._bonds)
        lowest = whole_view(geometry.bounds[1] + 0.75)[1] + (0 if geometry.recipe else canvas.em)
        self.bottom = area.bottom() if look.zoom > 1 else min(float(lowest), area.bottom())

    def thick(self, colour: str) -> Stroke:
        return Stroke(colour, float(np.clip(0.1 * self._spacing, 1, 0.3 * self._canvas.em)))

    def draw_bonds(self, which: Flags, stroke: Stroke) -> None:
        with self._canvas.within(self._area, marks=self._marks):
            self._canvas.lines(self._segments[which[self._bonds]], stroke)

    def label_bonds(self, which: Flags, text_of: Callable[[int], str]) -> None:
        """Write beside some bonds, where there is room."""
        canvas = self._canvas
        if self._spacing < _LABELLED_FROM * canvas.em or len(self._bonds) > _MOST_LABELS:
            return
        style = TextStyle(0.72, canvas.theme.soft_ink)
        canvas.keep_clear(self._places, 0.9 * self._radius)
        labelled, _ = label_lines(self._bonds, self._segments)
        for index in labelled[which[self._bonds[labelled]]].tolist():
            text, (start, end) = text_of(int(self._bonds[index])), self._segments[index]
            right, down = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
            clearance = canvas.width_of(text, style) / 2 + 0.3 * canvas.em, 0.62 * canvas.em
            aside = np.array([down, -right]) * clearance
            middle = (start + end) / 2
            if self._paint and self._paint.coats[self._bonds[index]]:  # its box is for the number
                canvas.label([middle], text, replace(style, backing=canvas.theme.paper), self._area)
            else:
                canvas.label([middle + aside, middle - aside], text, style, self._area)

    def draw_sites(
        self, shades: Ints, palette: Sequence[str], text_of: Callable[[int], str] | None = None
    ) -> None:
        canvas = self._canvas
        with canvas.within(self._area, marks=self._marks):
            if self._grid:
                self._grid.draw_shades(canvas, shades, palette)
                self._draw_paint()
                return
            self._draw_paint()
            outline = Stroke(canvas.theme.bond, 1) if self._radius >= 3 else None
            in_view = shades[self._sites]
            for shade in np.unique(in_view).tolist():
                canvas.discs(self._places[in_view == shade], self._radius, palette[shade], outline)
            if text_of and self._radius >= 0.55 * canvas.em:
                size = min(1.0, 1.15 * self._radius / canvas.em)
                for site, place in zip(self._sites.tolist(), self._places, strict=True):
                    ink = legible_on(palette[shades[site]])
                    canvas.text(place, text_of(site), TextStyle(size, ink, bold=True))
            if self._frame.geometry.recipe is None and len(self._sites) <= _MOST_NAMES:
                canvas.keep_clear(self._places, 0.7 * self._radius)
                draw_site_names(
                    canvas, self._frame, self._sites, self._places, self._radius, self._area
                )

    def add_targets(
        self, site_hover: Callable[[int], Hover], bond_hover: Callable[[int], Hover]
    ) -> None:
        canvas = self._canvas
        if self._grid:
            self._grid.add_target(canvas, site_hover)
            return
        reach = min(0.5 * canvas.em, 0.25 * self._spacing)
        canvas.add_segments(self._segments, reach, lambda i: bond_hover(int(self._bonds[i])))
        canvas.add_points(self._places, self._radius + 2, lambda i: site_hover(int(self._sites[i])))
