"""Where a lattice is painted. Only outlines are drawn, so the clusters show through.

Strong paint has a solid outline and weak paint a dashed one: from close by a box on each bond, and
from afar a line round the sites that have such a bond.
"""

import math
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.legend import Key
from pottsviz.drawing.core.projection import Look, Projection, inside
from pottsviz.drawing.core.site_grid import SiteGrid
from pottsviz.model.paint import Coat, Paint
from pottsviz.scene.brush.coverage import coats_of_sites
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.scene.lattice.patch import patch_of
from pottsviz.types import Flags, Floats

_EACH_BOND_FROM = 1.9  # ems for a bond
_EACH_SITE_FROM = 0.7  # from there on sites are told apart, and a triangle would hide one
# The side of a site's own cell, on the lattices whose grid of rows and columns is sheared.
_CELL_SIDES = {"triangular": 1 / math.sqrt(3), "honeycomb": math.sqrt(3)}
_FINEST_CELL, _DASH, _MARKS_APART = 0.13, 0.3, 1.3  # ems
_AS_IF_MANY = 10**6  # marks, which are then drawn the quick way, with no antialiasing
# Half the width and height of the box on a bond, which holds its weight: in bonds, and in ems.
_BOX, _LARGEST_BOX = np.array([0.245, 0.16]), np.array([1.6, 0.7])
_UPWARD = np.array([[-0.24, 0.18], [0, -0.24], [0.24, 0.18]])  # a triangle, in ems


def paint_in_view(frame: Frame, look: Look) -> Paint:
    return frame.problem.paint if look.paint is None else look.paint


def has_paint_keys(frame: Frame, look: Look) -> bool:
    """Whether the legend has entries for paint.

    They appear as soon as the brush is on, or the first stroke would move the picture.
    """
    return look.paint is not None or bool(frame.problem.paint)


def paint_keys(frame: Frame, look: Look, spacing: float) -> list[Key]:
    if not has_paint_keys(frame, look):
        return []
    return [
        (partial(_draw_swatch, Coat.STRONG, spacing), "painted strong"),
        (partial(_draw_swatch, Coat.WEAK, spacing), "painted weak"),
    ]


def _draw_swatch(coat: Coat, spacing: float, canvas: Canvas, at: Floats) -> None:
    half = np.array([0.6, 0.45]) * canvas.em
    outline = Stroke(canvas.theme.ink, 1.2, dashed=coat is Coat.WEAK)
    canvas.rectangles(np.concatenate([at - half, 2 * half])[None], None, outline)
    if spacing < _EACH_SITE_FROM * canvas.em:
        _draw_marks(canvas, at[None], coat)


def draw_paint(
    canvas: Canvas, frame: Frame, look: Look, project: Projection, area: QRectF, layer: int
) -> None:
    paint = paint_in_view(frame, look)
    if not paint:
        return
    grid, spacing = SiteGrid(frame, project, area, layer), float(project.scale[0])
    if spacing >= _EACH_BOND_FROM * canvas.em:
        _draw_boxes(canvas, frame, paint, project, area, grid)
    else:
        _draw_regions(canvas, frame, paint, project, area, grid, layer)


def _draw_boxes(
    canvas: Canvas, frame: Frame, paint: Paint, project: Projection, area: QRectF, grid: SiteGrid
) -> None:
    sites = grid.sites.ravel()
    patch = patch_of(frame.geometry, sites, frame.geometry.bonds_of(sites))
    spacing, middles = float(project.scale[0]), project(patch.segments.mean(axis=1))
    halves = np.tile(np.minimum(_BOX * spacing, _LARGEST_BOX * canvas.em), (len(middles), 1))
    # A stub to another slice has no number, and room only for a small box at its tip.
    leaves = frame.geometry.bond_moves(patch.bonds)[:, 2:].any(axis=1)
    middles[leaves], halves[leaves] = project(patch.segments[leaves, 1]), 0.06 * spacing
    boxes = np.column_stack([middles - halves, 2 * halves])
    width = float(np.clip(spacing / 40, 1, 0.12 * canvas.em))
    with canvas.within(area):
        for coat in (Coat.WEAK, Coat.STRONG):
            stroke = Stroke(canvas.theme.ink, width, dashed=coat is Coat.WEAK)
            canvas.rectangles(boxes[paint.coats[patch.bonds] == coat], None, stroke)


def _draw_regions(
    canvas: Canvas,
    frame: Frame,
    paint: Paint,
    project: Projection,
    area: QRectF,
    grid: SiteGrid,
    layer: int,
) -> None:
    em, theme, recipe = canvas.em, canvas.theme, frame.geometry.recipe
    assert recipe
    spacing, of_sites = float(project.scale[0]), coats_of_sites(paint, recipe, layer)
    stride = math.ceil(_FINEST_CELL * em / spacing)
    coats, pixels_of = grid.coarsened(of_sites, stride)
    width = 0.1 * em if canvas.for_print else max(1, round(0.08 * em))
    halo, ink = Stroke(theme.paper, 3 * width), Stroke(theme.ink, width)
    for coat in (Coat.WEAK, Coat.STRONG):
        region = (coats & coat.value) > 0
        if not region.any():
            continue
        if recipe.lattice in _CELL_SIDES and spacing >= _EACH_SITE_FROM * em:
            whole = project(_true_outline(frame.geometry, grid, (of_sites & coat.value) > 0))
        else:
            whole = pixels_of(_outline(region))
        inked = whole
        if coat is Coat.WEAK:
            inked = _dashes(whole, _DASH * em)
        with canvas.within(area, marks=_AS_IF_MANY):
            for lines, stroke in ((whole, halo), (inked, ink)):
                canvas.lines(
                    _lengthened(lines, 0 if canvas.for_print else stroke.width / 2), stroke
                )
        if spacing < _EACH_SITE_FROM * em:
            places = pixels_of(_places_for_marks(region, stride * spacing / em) + 0.5)
            with canvas.within(area):
                _draw_marks(canvas, places[inside(places, area)], coat)


def _outline(region: Flags) -> Floats:
    """Return the straight stretches of a region's border, as pairs of (row, column) corners."""
    rimmed = np.pad(region, 1)
    along_rows = _stretches(rimmed[1:] != rimmed[:-1])
    along_columns = _stretches((rimmed[:, 1:] != rimmed[:, :-1]).T)
    return np.concatenate([along_rows, along_columns[..., ::-1]]).astype(float)


def _true_outline(geometry: Geometry, grid: SiteGrid, region: Flags) -> Floats:
    """Return a line across each bond in view that leaves a region."""
    assert geometry.recipe
    bonds = geometry.bonds_of(grid.sites.ravel())
    has_tail, has_head = region.ravel()[geometry.bonds[bonds]].T
    bonds, has_tail = bonds[has_tail != has_head], has_tail[has_tail != has_head]
    tails, heads = geometry.positions[geometry.bonds[bonds].T]
    halves = geometry.bond_moves(bonds) / 2
    middles = np.where(has_tail[:, None], tails + halves, heads - halves)
    across = halves[:, ::-1] * (1, -1) * _CELL_SIDES[geometry.recipe.lattice]
    return np.stack([middles - across, middles + across], axis=1)


def _stretches(lines: Flags) -> Floats:
    """Return the two ends of each run of True in each row. Every row must start and end with False."""
    changes = np.flatnonzero(lines[:, 1:] != lines[:, :-1])
    return np.stack(np.divmod(changes, lines.shape[1] - 1), axis=-1).reshape(-1, 2, 2)


def _dashes(segments: Floats, length: float) -> Floats:
    """Return the segments cut into dashes of about this length.

    The parts on the black squares of a chessboard are kept, so that dashes continue round corners.
    """
    moves = segments[:, 1] - segments[:, 0]
    counts = np.ceil(np.hypot(*moves.T) / (length / 2)).astype(int)
    owners = np.repeat(np.arange(len(segments)), counts)
    places = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    steps = (moves / counts[:, None])[owners]
    starts = segments[owners, 0] + places[:, None] * steps
    kept = np.floor((starts + steps / 2) / length).sum(axis=1) % 2 == 0
    return np.stack([starts, starts + steps], axis=1)[kept]


def _lengthened(segments: Floats, more: float) -> Floats:
    """Return the segments extended at both ends, which closes the corners where lines have no caps."""
    moves = segments[:, 1] - segments[:, 0]
    extra = moves * (more / np.hypot(*moves.T))[:, None]
    return segments + np.stack([-extra, extra], axis=1)


def _places_for_marks(region: Flags, cell: float) -> Floats:
    """Return evenly spaced cells of a region, at which a triangle keeps clear of the outline."""
    apart, reach = math.ceil(_MARKS_APART / cell), int(0.35 / cell + 0.5)
    rows, columns = np.nonzero(region[::apart, ::apart])
    places = apart * np.column_stack([rows, columns])[(rows + columns) % 2 == 0]
    rimmed = np.pad(region, reach)
    for corner in ((0, 0), (0, 2), (2, 0), (2, 2)):
        places = places[rimmed[tuple((places + reach * np.array(corner)).T)]]
    return places.astype(float)


def _draw_marks(canvas: Canvas, places: Floats, coat: Coat) -> None:
    """Draw filled triangles that point up for strong paint, or hollow ones that point down for weak."""
    ink, paper = canvas.theme.ink, canvas.theme.paper
    if coat is Coat.STRONG:
        canvas.stamps(places, _UPWARD * canvas.em * 1.15, ink, Stroke(paper))
    else:
        canvas.stamps(places, -_UPWARD * canvas.em, paper, Stroke(ink))
