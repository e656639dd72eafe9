"""The cubes as an image, which also knows the cube at each of its pixels."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage

from pottsviz.analysis.solid.rays import MISS, cast, cells_of
from pottsviz.analysis.solid.shading import Lighting, shade
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.theme import Theme, mixed
from pottsviz.drawing.solid.box import Box
from pottsviz.scene.core.colours import CLUSTER_COLOURS
from pottsviz.scene.solid.cubes import Cubes
from pottsviz.types import Floats, Ints

_LAMP = np.array([-0.5, -0.72, -0.48])  # where the light comes from: right, down and away
_EXPOSURE = 1.3  # makes up for the shade, so that a cluster looks as bright as in the slice
_LEAST_PEAK = 145  # of a colour's strongest channel; a darker one would leave no room for shading
_MOST_RAYS_MOVING, _MOST_RAYS_AT_REST, _MOST_RAYS_IN_PRINT = 360_000, 2_000_000, 16_000_000
_STOP_SEARCH = 6  # pixels between the places at which clusters are sought for the arrow keys
_FULL_DETAIL_UP_TO = 48  # cells a side; a larger box gets fewer rays while it moves


class Grid(NamedTuple):
    """The device's pixels that an image covers, and how many rays it takes for them."""

    left: int
    top: int
    width: int
    height: int
    density: float  # the device's pixels along one of the canvas
    rays: float  # along one of the device's pixels


def grid_for(canvas: Canvas, area: QRectF, size: int, moving: bool) -> Grid:
    """Return the grid for an area. At rest it has four rays to a pixel, which smooths the edges."""
    density = canvas.painter.deviceTransform().m22()
    left, top = math.floor(area.left() * density), math.floor(area.top() * density)
    width = max(1, math.ceil(area.right() * density) - left)
    height = max(1, math.ceil(area.bottom() * density) - top)
    if canvas.for_print:
        finest, most = 2, float(_MOST_RAYS_IN_PRINT)
    elif moving:
        finest, most = 1, _MOST_RAYS_MOVING * min(1, _FULL_DETAIL_UP_TO / size)
    else:
        finest, most = 2, _MOST_RAYS_AT_REST
    return Grid(left, top, width, height, density, min(finest, math.sqrt(most / (width * height))))


def cell_colours(theme: Theme) -> list[str]:
    """Return the colour for each value of a cell. The first, for an empty one, is never used."""
    plain = [
        *theme.sites[:CLUSTER_COLOURS],
        mixed(theme.marker, theme.marker_edge, 0.45),
        theme.cut,
    ]
    return [theme.paper, *plain, *(mixed(colour, "#ffffff", 0.3) for colour in plain)]


def _channels(colour: str) -> Floats:
    return np.array(list(bytes.fromhex(colour[1:])), dtype=float)


def _lighting(theme: Theme, box: Box) -> Lighting:
    """Light each direction of face by a lamp that stays with the viewer."""
    colours = np.array([_channels(colour) for colour in cell_colours(theme)])
    peaks = colours.max(axis=1, keepdims=True)
    colours *= np.clip(_EXPOSURE * peaks, _LEAST_PEAK, 255) / peaks
    facing = (-np.sign(box.axes[2]) * (_LAMP @ box.axes))[:, None]
    brightness = np.interp(facing, (-0.3, 0.6), (0.56, 1))
    gloss = np.interp(facing, (0.55, 0.9), (0, 0.24))  # without it, a dark colour has no shape
    lit = colours[:, None] * brightness
    seams = float(np.interp(box.cell_pixels, (6, 24), (0, 0.22)))  # so that cubes can be counted
    return Lighting(lit + (255 - lit) * gloss, _channels(theme.paper), seams)


class CubeImage:
    """The rays of one box and grid, cast once, and the image that was last made of them."""

    def __init__(self, cubes: Cubes, box: Box, grid: Grid) -> None:
        self._cubes, self._box, self._grid = cubes, box, grid
        self._corner = np.array([grid.left, grid.top]) / grid.density
        self._pitch = 1 / (grid.density * grid.rays)
        width, height = (math.ceil(side * grid.rays) for side in (grid.width, grid.height))
        self._rays = box.rays(self._corner, self._pitch, width, height)
        self._hits = cast(cubes.cells, self._rays)
        self._image = QImage()
        self._made_for: tuple[Theme, int | None] | None = None

    def draw(self, canvas: Canvas, lit_root: int | None) -> None:
        if self._made_for != (canvas.theme, lit_root):
            self._image = self._shaded(canvas.theme, lit_root)
            self._made_for = canvas.theme, lit_root
        left, top = self._corner
        width, height = self._rays.width * self._pitch, self._rays.height * self._pitch
        canvas.painter.drawImage(QRectF(left, top, width, height), self._image)

    def site_at(self, pixel: Floats) -> int | None:
        """Return the site of the cube that is drawn at a pixel of the canvas, if there is one."""
        column, row = np.floor((pixel - self._corner) / self._pitch).astype(int)
        if not (0 <= column < self._rays.width and 0 <= row < self._rays.height):
            return None
        if (face := self._hits.faces[row, column]) == MISS:
            return None
        return int(self._sites_of(face[None])[0])

    @cached_property
    def stops(self) -> tuple[Floats, Ints]:
        """A pixel on each cluster in sight, for the arrow keys to visit, and the site there."""
        stride = max(1, round(_STOP_SEARCH / self._pitch))
        faces = self._hits.faces[::stride, ::stride]
        rows, columns = np.nonzero(faces != MISS)
        sites = self._sites_of(faces[rows, columns])
        roots = self._cubes.frame.roots[sites]
        order = np.argsort(roots, kind="stable")
        _, starts, counts = np.unique(roots[order], return_index=True, return_counts=True)
        middles = order[starts + counts // 2]
        rays = stride * np.column_stack([columns[middles], rows[middles]])
        return self._corner + (rays + 0.5) * self._pitch, sites[middles]

    def _sites_of(self, faces: Ints) -> Ints:
        return self._cubes.sites_at(cells_of(faces, self._cubes.size))

    def _shaded(self, theme: Theme, lit_root: int | None) -> QImage:
        cubes, rays, grid = self._cubes, self._rays, self._grid
        cells: Ints = cubes.cells if lit_root is None else cubes.with_cluster_lit(lit_root)
        pixels = shade(cells, cubes.counts, rays, self._hits, _lighting(theme, self._box))
        image = QImage(
            pixels.data, rays.width, rays.height, QImage.Format.Format_ARGB32_Premultiplied
        )
        if grid.rays <= 1 or (rays.width, rays.height) == (grid.width, grid.height):
            return image.copy()  # as the pixels are not its own
        return image.scaled(
            grid.width, grid.height, mode=Qt.TransformationMode.SmoothTransformation
        )
