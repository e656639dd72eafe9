"""The picture of the page Draw: a dotted grid, and the edited graph in the colours of its optimum."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.picking import nearest_curve, nearest_point, next_stop
from pottsviz.drawing.core.projection import Projection
from pottsviz.drawing.lattice.close_up import tied_strokes
from pottsviz.drawing.lattice.site_names import freest_sides
from pottsviz.model.number_text import READABLE, SHORT, with_equals
from pottsviz.model.sketch import EditableGraph
from pottsviz.scene.core.colours import LONE
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.editor.conversion import CELLS_A_BOND
from pottsviz.scene.editor.page import same_sites
from pottsviz.scene.lattice.bond_curves import bond_curves
from pottsviz.types import Floats

_CELL = 3.0  # ems
_LABEL_POINTS = [9, 6, 12, 4, 14]  # of a bond's curve, from its middle outward
_BOND_REACH = 0.55  # ems
_LONGEST_NAME = 14  # ems


class GraphItem(NamedTuple):
    """A site or a bond of an editable graph, by its index."""

    is_bond: bool
    number: int


def fitted_paper(editable: EditableGraph, width: float, height: float, em: float) -> Projection:
    """Return the projection that centres a graph, at the usual scale if that suits the graph."""
    places = _places_of(editable) if editable.sites else np.zeros((1, 2))
    low, high = places.min(axis=0), places.max(axis=0)
    lengths = [math.dist(places[tail], places[head]) for (tail, head), _ in editable.bonds]
    longest = max(lengths, default=CELLS_A_BOND)
    wanted = _CELL * em * max(1, CELLS_A_BOND / max(longest, 1))
    room = np.maximum([width - 6 * em, height - 7 * em], em)
    cell = min(wanted, (room / np.maximum(high - low, 1e-9)).min())
    scale = np.array([cell, -cell])
    return Projection(scale, np.array([width / 2, height / 2 + em]) - (low + high) / 2 * scale)


def _places_of(editable: EditableGraph) -> Floats:
    return np.array([site.place for site in editable.sites], dtype=float).reshape(-1, 2)


class Paper:
    """The layout of an editable graph in pixels, with methods to hit-test it and to draw it."""

    def __init__(self, editable: EditableGraph, project: Projection, em: float) -> None:
        self.editable, self.project, self._em = editable, project, em
        self.cell = float(project.scale[0])
        self.radius = float(np.clip(0.45 * self.cell, 0.3 * em, 0.85 * em))
        self.sites = project(_places_of(editable))
        self._ends = np.array([bond.ends for bond in editable.bonds], dtype=int).reshape(-1, 2)
        self._curves = bond_curves(self.sites, self._ends, self.radius)
        self.labels = self._place_weights()

    def _place_weights(self) -> Floats:
        """Return a place for each weight: near the middle of its bond, off sites and other weights."""
        taken = self.sites
        for curve in self._curves:
            choices = curve[_LABEL_POINTS]
            gaps = np.linalg.norm(choices[:, None] - taken, axis=2).min(axis=1)
            taken = np.vstack([taken, choices[np.minimum(gaps, 1.8 * self._em).argmax()]])
        return taken[len(self.sites) :]

    def place_of(self, item: GraphItem) -> Floats:
        place: Floats = (self.labels if item.is_bond else self.sites)[item.number]
        return place

    def site_at(self, point: Floats, reach: float) -> int | None:
        return nearest_point(self.sites, point, reach)

    def item_at(self, point: Floats) -> GraphItem | None:
        """Return the site at a pixel, or else the bond whose weight or curve is there."""
        if (site := self.site_at(point, self.radius + 3)) is not None:
            return GraphItem(False, site)
        bond = nearest_point(self.labels, point, self._em)
        if bond is None:
            bond = nearest_curve(self._curves, point, _BOND_REACH * self._em)
        return None if bond is None else GraphItem(True, bond)

    def next_towards(self, start: Floats, direction: Floats, sites_only: bool) -> Floats:
        """Return the pixel of the next site or weight in a direction, or else the start."""
        stops = self.sites if sites_only else np.vstack([self.sites, self.labels])
        stop = next_stop(stops, start, direction)
        return start if stop is None else stop

    def draw_grid(self, canvas: Canvas) -> None:
        if self.cell < 0.6 * canvas.em:
            return
        left, top = self.project.origin % self.cell
        xs, ys = np.meshgrid(
            np.arange(left, canvas.width, self.cell), np.arange(top, canvas.height, self.cell)
        )
        dots = np.column_stack([xs.ravel() - 1, ys.ravel() - 1, np.full((xs.size, 2), 2.0)])
        canvas.rectangles(dots, canvas.theme.tint(canvas.theme.bond, 0.5))

    def draw_graph(
        self,
        canvas: Canvas,
        frame: Frame,
        factor: Fraction,
        pointed: GraphItem | None,
        chosen: GraphItem | None,
    ) -> None:
        """Draw the graph in the colours of the frame's clusters, with its weights times `factor`.

        For a moment after an edit, the frame is still that of the previous version, so sites are
        matched by name.
        """
        theme, editable = canvas.theme, self.editable
        in_frame = same_sites([site.name for site in editable.sites], frame.graph)
        colours = np.where(in_frame >= 0, frame.colours[in_frame], LONE).clip(max=LONE)
        roots = frame.roots[in_frame]
        weights = [bond.weight * factor for bond in editable.bonds]
        inks = []
        for (tail, head), weight, curve in zip(self._ends, weights, self._curves, strict=True):
            in_cluster = roots[tail] == roots[head] and colours[[tail, head]].max() < LONE
            if in_cluster and weight > 0:
                inks.append(theme.sites[colours[tail]])
                canvas.curve(curve, Stroke(theme.tint(inks[-1], 0.2), 2.8 * self.radius))
            else:
                inks.append(theme.bond)
        if pointed:
            self._draw_glow(canvas, pointed, theme.tint(theme.accent, 0.4), 0)
        if chosen:
            self._draw_glow(canvas, chosen, theme.marker_edge, 2)
            self._draw_glow(canvas, chosen, theme.marker, 0)
        self._draw_bonds(canvas, weights, inks)
        if frame.tied_bonds is not None and len(frame.graph.bonds) == len(weights):
            for curve in self._curves[frame.tied_bonds]:
                for stroke in tied_strokes(theme, self.radius, dashed=True):
                    canvas.curve(curve, stroke)
        for place, colour in zip(self.sites, colours, strict=True):
            outline = Stroke(theme.bond, 1.2) if colour == LONE else None
            canvas.discs(place[None], self.radius, theme.sites[colour], outline)
        size = float(np.clip(self.cell / (2 * canvas.em), 0.75, 1.05))
        self._draw_weights(canvas, weights, size, chosen)
        self._draw_names(canvas, TextStyle(size, theme.soft_ink, bold=True))

    def _draw_glow(self, canvas: Canvas, item: GraphItem, colour: str, rim: float) -> None:
        if item.is_bond:
            canvas.curve(self._curves[item.number], Stroke(colour, self.radius + 4 + 2 * rim))
        else:
            canvas.discs(self.sites[item.number][None], 1.3 * self.radius + 2 + rim, colour)

    def _draw_bonds(self, canvas: Canvas, weights: list[Fraction], inks: list[str]) -> None:
        strongest = max([Fraction(1), *weights])
        for curve, weight, ink in zip(self._curves, weights, inks, strict=True):
            share = float(weight / strongest) if weight > 0 else 0
            canvas.curve(curve, Stroke(ink, 1.2 + 0.4 * self.radius * share, dashed=weight <= 0))

    def _draw_weights(
        self, canvas: Canvas, weights: list[Fraction], size: float, chosen: GraphItem | None
    ) -> None:
        """Write each weight as it would be typed, without the common unit that other pages use."""
        theme = canvas.theme
        for bond, weight in enumerate(weights):
            is_chosen = chosen == GraphItem(True, bond)
            style = TextStyle(
                size, bold=is_chosen, backing=theme.marker if is_chosen else theme.paper
            )
            canvas.text(self.labels[bond], SHORT.text(weight), style)

    def _draw_names(self, canvas: Canvas, style: TextStyle) -> None:
        """Write each name on the side of its site that is freest of bonds."""
        em, room = canvas.em, _LONGEST_NAME * canvas.em
        for number, (site, place) in enumerate(zip(self.editable.sites, self.sites, strict=True)):
            own = self._curves[(self._ends == number).any(axis=1)]
            moves = own[:, [2, -3]].reshape(-1, 2) - place
            side = freest_sides(moves, free=0.5, above_first=True)[0]
            half_width = min(canvas.width_of(site.name, style), room) / 2
            gaps = self.radius + np.array([half_width + 0.5 * em, 0.9 * em])
            canvas.text(place + side * gaps, site.name, style, room=room)

    def draw_ghost(self, canvas: Canvas, at: Floats, site: int | None = None) -> None:
        """Show where a new site would go, or a site that is moved with its bonds."""
        theme = canvas.theme
        if site is not None:
            own = self._ends[(self._ends == site).any(axis=1)]
            for neighbour in self.sites[own[own != site]]:
                canvas.curve(np.array([at, neighbour]), Stroke(theme.tint(theme.bond, 0.5), 1.2))
        canvas.discs(at[None], self.radius, None, Stroke(theme.tint(theme.accent, 0.6), 1.5, True))


def draw_optimum_line(canvas: Canvas, frame: Frame, factor: Fraction) -> None:
    """Write f* along the top, as the number of clusters plus the weight inside them."""
    em, theme = canvas.em, canvas.theme
    inside = frame.f_unit.text(frame.f - frame.clusters)
    parts = f"= {plural(frame.clusters, 'cluster')} + weight {inside} inside"
    if factor != 1:
        parts += f", with all weights × {READABLE.text(factor)}"
    canvas.box(QRectF(0, 0, canvas.width, 2.3 * em), theme.paper)
    value = f"f* {with_equals(frame.f_text)}"
    left = canvas.text((0.7 * em, 1.2 * em), value, TextStyle(1.4, bold=True), 0).right() + 0.4 * em
    canvas.text((left, 1.3 * em), parts, TextStyle(1.05, theme.soft_ink), 0, canvas.width - left)
