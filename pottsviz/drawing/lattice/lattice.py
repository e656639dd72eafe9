"""The lattice: numbers when close, sites and bonds further out, one image when far."""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.brush.paint_marks import draw_paint, paint_keys
from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.legend import draw_heading
from pottsviz.drawing.core.projection import Look, Projection, fitted, inside
from pottsviz.drawing.core.site_grid import SiteGrid
from pottsviz.drawing.lattice.close_up import (
    CloseUp,
    draw_u,
    is_small_graph,
    lettered_at,
)
from pottsviz.drawing.lattice.lattice_legend import absent_keys, lattice_keys
from pottsviz.drawing.lattice.loupe import draw_loupe
from pottsviz.drawing.lattice.site_names import NAME_SIZE, name_to_show
from pottsviz.model.number_text import READABLE
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.lattice.patch import patch_of
from pottsviz.scene.motion import Motion
from pottsviz.scene.pages import page_of
from pottsviz.types import Floats, Ints

_CLOSE_FROM = 11.0  # pixels for a bond
_MOST_SITES = 4000
_MOST_BONDS = 12_000  # of a graph on screen; the heaviest are kept
_TYPE_GROWTHS = (1.6, 1.4, 1.2, 1.0)
_ROOMY_BOND, _ROOM_FOR_A_NAME = 4.5, 2.9  # ems


def draw_lattice(canvas: Canvas, frame: Frame, look: Look) -> Projection:
    """Draw the lattice or graph, and return the projection that it would have with no zoom."""
    geometry, layer = frame.geometry, layer_in_view(frame)
    rough = fit_lattice(canvas, frame, QRectF(0, 0, canvas.width, canvas.height - 5 * canvas.em))
    spacing = float(rough.scale[0]) * look.zoom
    in_view = min(frame.graph.n_sites / geometry.layers, canvas.width * canvas.height / spacing**2)
    far = geometry.recipe is not None and (spacing < _CLOSE_FROM or in_view > _MOST_SITES)

    area = draw_heading(
        canvas,
        "Lattice" if geometry.recipe else "Graph",
        _remark(frame, layer),
        lattice_keys(canvas, frame, far, spacing) + paint_keys(frame, look, spacing),
        absent_keys(frame),
    )
    whole_view, em = fit_lattice(canvas, frame, area), canvas.em
    if canvas.for_print and look.zoom == 1 and is_small_graph(frame):
        whole_view, em = _filling_the_sheet(canvas, frame, area, whole_view)
    with canvas.with_em(em):
        _draw_sample(canvas, frame, look, whole_view.seen(canvas, look), area, far)
    return whole_view


def _draw_sample(
    canvas: Canvas, frame: Frame, look: Look, project: Projection, area: QRectF, far: bool
) -> None:
    geometry, layer = frame.geometry, layer_in_view(frame)
    if far:
        with canvas.within(area):
            SiteGrid(frame, project, area, layer).draw(canvas, look)
        draw_paint(canvas, frame, look, project, area, layer)
    else:
        _draw_close(canvas, frame, look, project, area, sites_in_view(frame, project, area, layer))
    if frame.step and frame.stage != Stage.DONE and geometry.layer_of(frame.step.site) == layer:
        spacing = float(project.scale[0])
        magnified = page_of(frame.options).about is Subject.STEP and not (
            look.hurried or lettered_at(frame, spacing, canvas.em)
        )
        with canvas.within(area):
            if magnified:
                draw_loupe(canvas, frame, look, project, area)
            else:
                draw_u(canvas, frame, project(_position_of_u(frame, look)), spacing)


def _draw_close(
    canvas: Canvas, frame: Frame, look: Look, project: Projection, area: QRectF, sites: Ints
) -> None:
    bonds = frame.geometry.bonds_of(sites)
    omitted = 0 if canvas.for_print or frame.geometry.recipe else max(0, len(bonds) - _MOST_BONDS)
    if omitted:
        bonds = bonds[np.argsort(frame.graph.weights[bonds], kind="stable")[omitted:]]
    close_up = CloseUp(canvas, frame, project, area, patch_of(frame.geometry, sites, bonds))
    close_up.draw(
        look, partial(draw_paint, canvas, frame, look, project, area, layer_in_view(frame))
    )
    if omitted:
        note = f"The {omitted:,} lightest bonds in view are left out: zoom in."
        at = (area.center().x(), area.bottom() - 0.7 * canvas.em)
        canvas.text(at, note, TextStyle(0.85, backing=canvas.theme.paper), room=area.width())


def _position_of_u(frame: Frame, look: Look) -> Floats:
    earlier, later, share = look.motion or Motion(frame, frame, 1)
    assert earlier.step and later.step
    start, end = frame.geometry.positions[[earlier.step.site, later.step.site], :2]
    return start + share * (end - start)


def layer_in_view(frame: Frame) -> int:
    """Return the slice of a cubic lattice that is drawn: the chosen one, or that of u."""
    if frame.options.layer is not None:
        return min(frame.options.layer, frame.geometry.layers - 1)
    following = frame.step is not None and frame.stage != Stage.DONE
    return frame.geometry.layer_of(frame.step.site) if frame.step and following else 0


def fit_lattice(canvas: Canvas, frame: Frame, area: QRectF) -> Projection:
    geometry, em = frame.geometry, canvas.em
    margin = 0.75 if geometry.wraps is not None else 0.5
    named = 0 if geometry.recipe else 1.2 * em
    inner = area.adjusted(0.4 * em + named, 0.2 * em, -0.4 * em - named, -0.2 * em - named)
    return fitted(geometry.bounds + np.array([[-margin], [margin]]), inner, 11 * em)


def _filling_the_sheet(
    canvas: Canvas, frame: Frame, area: QRectF, usual: Projection
) -> tuple[Projection, float]:
    """Return the projection and the em for a small graph on a slide.

    The margins just hold the names, and the text is as large as the bonds leave room for.
    """
    names = (name_to_show(frame.graph, site) for site in range(frame.graph.n_sites))
    widest = max(canvas.width_of(name, TextStyle(NAME_SIZE)) for name in names)
    for growth in _TYPE_GROWTHS:
        em = growth * canvas.em
        down = _ROOM_FOR_A_NAME * em
        across = down + min(growth * widest, 0.1 * area.width())
        inner = area.adjusted(across, down, -across, -down)
        view = fitted(frame.geometry.bounds, inner, largest=area.width())
        if view.scale[0] >= max(_ROOMY_BOND * em, usual.scale[0]):
            return view, em
    return usual, canvas.em


def sites_in_view(frame: Frame, project: Projection, area: QRectF, layer: int) -> Ints:
    if frame.geometry.recipe:
        return SiteGrid(frame, project, area, layer).sites.ravel()
    return np.flatnonzero(inside(project(frame.geometry.positions), area, 3 * project.scale[0]))


def _remark(frame: Frame, layer: int) -> str:
    parts = []
    if recipe := frame.problem.recipe:
        parts.append(f"L = {recipe.size}, w1 + w2 {READABLE.equals(recipe.w1 + recipe.w2)}")
    elif frame.problem.scale != 1:
        parts.append(f"weights × {READABLE.text(frame.problem.scale)}")
    if frame.bond_set is not None:
        parts = ["click bonds to build a set A"]
    if frame.geometry.layers > 1:
        parts.append(f"slice z = {layer}")
    return ", ".join(parts)
