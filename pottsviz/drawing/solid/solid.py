"""The solid: the clusters of a cubic lattice as cubes in a box, with a heading and a legend."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import Key, disc_key, draw_legend, draw_title, line_key, u_key
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.solid.box import Box, draw_far_side, draw_near_edges, fit_box
from pottsviz.drawing.solid.cube_image import CubeImage, cell_colours, grid_for
from pottsviz.model.number_text import READABLE
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.q_text import share_text
from pottsviz.scene.hover import Hover, site_hover
from pottsviz.scene.solid.cubes import IN_W, TIED, Cubes, site_of_u
from pottsviz.types import Floats

_TOO_HOT = "It is too hot for clusters. Drag towards cold."


class SolidPicture:
    """Draws the solid. It keeps the last frame's cubes and image, as most redraws need no others."""

    def __init__(self) -> None:
        self._cubes: Cubes | None = None
        self._image: CubeImage | None = None
        self._image_key: object = None

    def __call__(self, canvas: Canvas, frame: Frame, look: Look) -> Projection:
        """Draw a frame, and return the projection of the camera's plane with no zoom."""
        cubes, em = self._cubes_of(frame, look), canvas.em
        area = draw_title(canvas, "Solid", _remark(frame, canvas.for_print))
        area.setBottom(max(area.top() + 1, draw_legend(canvas, _legend(canvas, cubes))))
        inner = area.adjusted(0.5 * em, 0.2 * em, -0.5 * em, -0.2 * em)
        whole_view = fit_box(cubes.size, look.camera, inner)
        box = Box(cubes.size, look.camera.axes, whole_view.seen(canvas, look))
        image = self._image_of(canvas, cubes, box, area, look)
        with canvas.within(area):
            draw_far_side(canvas, box, cubes.counts)
            image.draw(canvas, _lit_root(frame, look))
            draw_near_edges(canvas, box)
            if frame.options.cut_open:
                _draw_cut(canvas, box, cubes.height)
            if (u := site_of_u(frame)) is not None:
                _draw_u(canvas, box, cubes.middle_of(u))
            elif frame.largest == 1 and not canvas.for_print:
                hint = TextStyle(1, canvas.theme.soft_ink, backing=canvas.theme.paper)
                canvas.text(
                    (area.center().x(), area.center().y()), _TOO_HOT, hint, room=area.width()
                )

        def hover(pixel: Floats) -> Hover | None:
            site = image.site_at(pixel)
            return None if site is None else _cube_hover(frame, site)

        if not (look.rough or look.hurried or canvas.for_print):
            stops, sites = image.stops
            canvas.add_points(stops, 0, lambda stop: _cube_hover(frame, int(sites[stop])))
        canvas.targets.append(hover)
        return whole_view

    def _cubes_of(self, frame: Frame, look: Look) -> Cubes:
        cubes = self._cubes
        if cubes is None or cubes.frame is not frame or cubes.shift != look.camera.shift:
            cubes = self._cubes = Cubes(frame, look.camera.shift)
        return cubes

    def _image_of(
        self, canvas: Canvas, cubes: Cubes, box: Box, area: QRectF, look: Look
    ) -> CubeImage:
        grid = grid_for(canvas, box.bounds() & area, cubes.size, look.rough or look.hurried)
        key = cubes, look.camera, grid, box.cell_pixels, box.project.origin.tolist()
        if self._image is None or key != self._image_key:
            self._image, self._image_key = CubeImage(cubes, box, grid), key
        return self._image


def _lit_root(frame: Frame, look: Look) -> int | None:
    if look.hover is None or len(look.hover.sites) != 1:
        return None
    return int(frame.roots[look.hover.sites[0]])


def _cube_hover(frame: Frame, site: int) -> Hover:
    """Name the cluster of a site, by its place in the order of size, and give its size."""
    size, of_site = int(frame.sizes[frame.roots[site]]), site_hover(frame, site)
    if size < 2:  # it has a cube only as a part of W, or for a tied bond
        return Hover((of_site.lines[0], "alone" if size else "still to come"), (site,))
    larger = int(np.count_nonzero(frame.sizes > size))
    name = f"cluster no. {larger + 1:,} by size" if larger else "the largest cluster"
    share = share_text(size / frame.sites_added)
    whole = "all" if site_of_u(frame) is None else "those so far"
    return Hover((name, f"{size:,} sites, {share} of {whole}", of_site.lines[0]), (site,))


def _draw_cut(canvas: Canvas, box: Box, height: int) -> None:
    corners = box.square(2, height)
    canvas.curve(corners[[0, 1, 2, 3, 0]], _cut_stroke(canvas))


def _cut_stroke(canvas: Canvas) -> Stroke:
    return Stroke(canvas.theme.ink, 1.5, dashed=True)


def _draw_u(canvas: Canvas, box: Box, middle: Floats) -> None:
    """Mark u in front of all cubes, with lines across its layer that say where it is in depth."""
    theme, em, (x, y, z) = canvas.theme, canvas.em, middle
    ends = np.array([[[0, y, z], [box.size, y, z]], [[x, 0, z], [x, box.size, z]]])
    canvas.curve(box.square(2, z)[[0, 1, 2, 3, 0]], Stroke(theme.bond))
    canvas.lines(box.pixels_of(ends), Stroke(theme.ink))
    at = box.pixels_of(middle)
    canvas.discs(at[None], 1.1 * em, None, Stroke(theme.paper, 4))
    canvas.discs(at[None], 1.1 * em, None, Stroke(theme.ink, 2))
    canvas.diamond(at, 0.55 * em, theme.ink, Stroke(theme.paper, 1.5))


def _remark(frame: Frame, for_print: bool) -> str:
    recipe = frame.problem.recipe
    assert recipe
    remark = f"L = {recipe.size}, w1 + w2 {READABLE.equals(recipe.w1 + recipe.w2)}"
    if frame.largest == 1 and site_of_u(frame) is None:
        return f"{remark}: every site is alone"
    return remark if for_print else f"{remark}; drag to turn"


def _legend(canvas: Canvas, cubes: Cubes) -> list[Key]:
    """Return the keys. The first is always there, so that the box keeps its size in a drag."""
    frame, colours = cubes.frame, cell_colours(canvas.theme)
    share = share_text(frame.largest / frame.sites_added)
    largest = colours[1 + int(frame.root_colours[frame.sizes.argmax()])]
    keys = [disc_key(f"largest cluster: {share}", largest)]
    if frame.largest == 1:
        keys = [disc_key("lone sites are not drawn", canvas.theme.paper, Stroke(canvas.theme.bond))]
    if site_of_u(frame) is not None:
        keys += [u_key("u"), disc_key("W", colours[IN_W])]
    if frame.tied_bonds is not None:
        keys.append(disc_key(f"{len(frame.tied_bonds):,} tied", colours[TIED]))
    if frame.options.cut_open:
        layer = (cubes.height - 1 - cubes.shift[2]) % cubes.size
        keys.append(line_key(f"cut open at z = {layer}", _cut_stroke(canvas)))
    return keys
