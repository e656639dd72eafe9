"""The joining map, which colours each site by when it joins the largest cluster."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.curves import as_float
from pottsviz.drawing.brush.paint_marks import draw_paint
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.cells import colour_scale, draw_cells
from pottsviz.drawing.core.legend import draw_title
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.core.site_grid import SiteGrid
from pottsviz.drawing.lattice.lattice import fit_lattice, layer_in_view, sites_in_view
from pottsviz.model.graph import site_name
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.lattice.patch import patch_of
from pottsviz.scene.phases.joining import SHADES, JoiningMap, bar_ticks

_MOST_BONDS, _MOST_NAMES = 12_000, 150


def draw_joining(canvas: Canvas, frame: Frame, look: Look, joining: JoiningMap) -> Projection:
    curves, geometry, layer = joining.curves, frame.geometry, layer_in_view(frame)
    remark = f"when a site joins the largest cluster: {curves.axis.label}, on an uneven scale"
    if geometry.layers > 1:
        remark += f", slice z = {layer}"
    area = draw_title(canvas, "Joining map", remark)
    area.adjust(0, 0, 0, -2.6 * canvas.em)
    palette = (*colour_scale("plasma", SHADES), canvas.theme.lone)
    whole_view = fit_lattice(canvas, frame, area)
    project = whole_view.seen(canvas, look)

    def hover(site: int) -> Hover:
        place = curves.place_of(int(joining.levels[site]))
        when = (
            f"joins at {curves.axis.label} = {place} ≈ {as_float(place):.5g}"
            if place
            else "never joins"
        )
        return Hover((f"site {site_name(frame.graph, site)}", when))

    with canvas.within(area, marks=0 if geometry.recipe else len(geometry.bonds)):
        if geometry.recipe and project.scale[0] < 1.6 * canvas.em:
            grid = SiteGrid(frame, project, area, layer)
            grid.draw_shades(canvas, joining.shades, palette)
            grid.add_target(canvas, hover)
        else:
            sites = sites_in_view(frame, project, area, layer)
            patch = patch_of(geometry, sites, geometry.bonds_of(sites)[:_MOST_BONDS])
            places, radius = (
                project(patch.positions),
                float(np.clip(0.3 * project.scale[0], 1.5, canvas.em)),
            )
            canvas.lines(project(patch.segments), Stroke(canvas.theme.faint, 1.5))
            for shade in np.unique(joining.shades[sites]).tolist():
                canvas.discs(places[joining.shades[sites] == shade], radius, palette[shade])
            canvas.add_points(places, radius + 2, lambda index: hover(int(sites[index])))
            if geometry.recipe is None and len(sites) <= _MOST_NAMES:
                canvas.keep_clear(places, radius)
                for site, place in zip(sites.tolist(), places, strict=True):
                    around = place + np.array([[0, 1], [0, -1]]) * (radius + 0.7 * canvas.em)
                    canvas.label(around, site_name(frame.graph, site)[:24], TextStyle(0.85), area)
    draw_paint(canvas, frame, look, project, area, layer)
    _draw_bar(
        canvas,
        frame,
        joining,
        QRectF(
            2 * canvas.em,
            area.bottom() + 0.5 * canvas.em,
            canvas.width - 4 * canvas.em,
            0.8 * canvas.em,
        ),
    )
    return whole_view


def _draw_bar(canvas: Canvas, frame: Frame, joining: JoiningMap, bar: QRectF) -> None:
    """Draw the colour bar, with a triangle at the slider's value.

    The scale is uneven, as most sites join close to the transition.
    """
    em, curves, ink = canvas.em, joining.curves, canvas.theme.ink
    draw_cells(canvas, np.arange(SHADES)[None], colour_scale("plasma", SHADES), bar)
    xs = bar.left() + (joining.shade_of_level + 0.5) / SHADES * bar.width()
    for value, share in bar_ticks(joining, 3.6 * em / max(bar.width(), 1)):
        x = bar.left() + share * bar.width()
        canvas.lines(np.array([[[x, bar.bottom()], [x, bar.bottom() + 3]]]), Stroke(ink))
        canvas.text((x, bar.bottom() + 0.8 * em), f"{value:g}", TextStyle(0.85))
    x = xs[curves.levels.level_at(frame.problem.scale, frame.problem.ties)]
    pointer = np.array([[0, 0.25], [-0.35, -0.45], [0.35, -0.45]]) * em + (x, bar.top())
    canvas.polygon(pointer, ink, Stroke(canvas.theme.paper))
