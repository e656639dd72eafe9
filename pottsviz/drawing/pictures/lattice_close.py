"""A lattice or a graph from close enough to tell its sites and bonds apart."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.canvas import Canvas, Stroke, Type
from pottsviz.drawing.marker import draw_marker
from pottsviz.drawing.projection import Projection, inside
from pottsviz.drawing.theme import legible_on
from pottsviz.model.graph import bond_weight, site_name
from pottsviz.scene.colours import CLUSTER_COLOURS, LONE, TO_COME
from pottsviz.scene.focus import Focus, bond_focus, site_focus
from pottsviz.scene.frame import Frame
from pottsviz.scene.geometry import Geometry
from pottsviz.scene.timeline import Stage
from pottsviz.types import Flags, Floats, Ints

_STUB = 0.58  # how much of a bond that wraps around is drawn at each of its ends
_DEPTH_STUB = np.array([0.27, -0.27])  # for a bond to the next slice of a cubic lattice
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0)])
_THICKNESSES = 8
_MOST_BONDS = 12_000  # of a graph on screen; the heaviest are kept
NUMBERS_FROM = 3.2  # ems for a bond
_NAMES_FROM = 1.6


def bond_segments(geometry: Geometry, bonds: Ints, layer: int) -> tuple[Ints, Floats]:
    """Return segments, and the bond of each. A bond that leaves the picture is a stub at each end."""
    moves = geometry.bond_moves(bonds)
    tails, heads = (geometry.positions[ends] for ends in geometry.bonds[bonds].T)
    broken = (
        np.zeros(len(bonds), dtype=bool)
        if geometry.wraps is None
        else geometry.wraps[bonds].any(axis=1)
    )
    stubs = moves[:, :2] * _STUB
    tail_shown = head_shown = np.ones(len(bonds), dtype=bool)
    if moves.shape[1] == 3:
        broken |= moves[:, 2] != 0
        stubs += moves[:, 2:] * _DEPTH_STUB
        tail_shown, head_shown = tails[:, 2] == layer, heads[:, 2] == layer
    tails, heads = tails[:, :2], heads[:, :2]
    parts = [
        (~broken, tails, heads),
        (broken & tail_shown, tails, tails + stubs),
        (broken & head_shown, heads, heads - stubs),
    ]
    segments = [np.stack([start[which], end[which]], axis=1) for which, start, end in parts]
    return np.concatenate([bonds[which] for which, _, _ in parts]), np.concatenate(segments)


class CloseUp:
    """Draws the sites in view and their bonds."""

    def __init__(
        self, canvas: Canvas, frame: Frame, project: Projection, area: QRectF, sites: Ints
    ) -> None:
        self._canvas, self._frame, self._area, self._project = canvas, frame, area, project
        self._sites = sites
        self._places = project(frame.geometry.positions[sites, :2])
        self._spacing = float(project.scale[0])
        self._radius = float(np.clip(0.19 * self._spacing, 1.2, 0.85 * canvas.em))
        if self._spacing < 1.5 * canvas.em:
            self._radius = max(1.2, min(0.26 * self._spacing, 0.29 * canvas.em))
        bonds = frame.geometry.bonds_of(sites)
        self._omitted = (
            0 if canvas.for_print or frame.geometry.recipe else max(0, len(bonds) - _MOST_BONDS)
        )
        if self._omitted:
            bonds = bonds[np.argsort(frame.graph.weights[bonds], kind="stable")[self._omitted :]]
        self._bonds, segments = bond_segments(
            frame.geometry, bonds, frame.geometry.layer_of(sites[0]) if len(sites) else 0
        )
        self._segments = project(segments)
        self._ends = frame.graph.bonds[self._bonds]

    def draw(self, focus: Focus | None) -> None:
        canvas, frame = self._canvas, self._frame
        roots, colours = frame.roots[self._ends], frame.colours[self._ends]
        to_come = (colours == TO_COME).any(axis=1)
        joined = (roots[:, 0] == roots[:, 1]) & (frame.graph.weights[self._bonds] > 0) & ~to_come
        if frame.diagram:
            joined = np.isin(self._bonds, frame.options.bond_set)
        bond_colours = np.where(joined, colours[:, 0], np.where(to_come, TO_COME, LONE))
        with canvas.within(self._area, marks=len(self._sites) + len(self._bonds)):
            self._draw_backing(bond_colours)
            if focus:
                self._draw_focus(focus)
            self._draw_bonds(bond_colours)
            if frame.tied_bonds is not None:
                roomy = self._spacing >= 1.5 * canvas.em
                tied = self._segments[np.isin(self._bonds, frame.tied_bonds)]
                canvas.lines(tied, Stroke(canvas.theme.paper, 0.4 * self._radius))
                canvas.lines(
                    tied, Stroke(canvas.theme.cut, max(2, 0.3 * self._radius), dashed=roomy)
                )
            self._draw_sites()
            if self._spacing >= _NAMES_FROM * canvas.em or len(self._sites) <= 150:
                self._draw_names()
            if self._spacing >= NUMBERS_FROM * canvas.em:
                self._draw_weights(to_come)
        if self._omitted:
            note = f"The {self._omitted:,} lightest bonds in view are left out: zoom in."
            at = (self._area.center().x(), self._area.bottom() - 0.7 * canvas.em)
            canvas.text(at, note, Type(0.85, backing=canvas.theme.paper), room=self._area.width())
        reach = min(0.5 * canvas.em, 0.25 * self._spacing)
        canvas.add_segments(
            self._segments, max(reach, 2), lambda i: bond_focus(frame, int(self._bonds[i]))
        )
        canvas.add_points(
            self._places, self._radius + 2, lambda i: site_focus(frame, int(self._sites[i]))
        )

    def _draw_backing(self, bond_colours: Ints) -> None:
        """Mark W, and give each cluster a pale body."""
        canvas, frame = self._canvas, self._frame
        body = min(0.3 * self._spacing, 1.5 * self._radius)
        if frame.collected is not None:
            links = self._segments[frame.collected[self._ends].all(axis=1)]
            draw_marker(
                canvas,
                self._places[frame.collected[self._sites]],
                links,
                min(0.46 * self._spacing, 1.9 * self._radius),
            )
        if frame.guessing and frame.step and frame.guess is not None:
            guessed = np.isin(frame.step.before, frame.step.shrunk.roots[frame.guess])
            links = self._segments[guessed[self._ends].all(axis=1)]
            draw_marker(
                canvas, self._places[guessed[self._sites]], links, 1.9 * self._radius, guess=True
            )
        if len(self._bonds) < 1200:
            unmarked = True if frame.collected is None else ~frame.collected[self._ends[:, 0]]
            for colour in range(CLUSTER_COLOURS):
                pale = canvas.theme.tint(canvas.theme.clusters[colour], 0.2)
                canvas.lines(
                    self._segments[(bond_colours == colour) & unmarked], Stroke(pale, 2 * body)
                )

    def _draw_bonds(self, colours: Ints) -> None:
        frame, theme = self._frame, self._canvas.theme
        weights = frame.graph.weights[self._bonds]
        shares = (np.minimum(np.maximum(weights, 0), frame.strongest) * 1 / frame.strongest).astype(
            float
        )
        thickness = np.where(weights > 0, 1 + np.floor(shares * _THICKNESSES), 0).astype(int)
        thickest = min(0.2 * self._spacing, 0.085 * self._spacing + 1.2, 0.42 * self._canvas.em)
        thickest /= max(1, len(self._bonds) / len(self._sites) / 3) if len(self._sites) else 1
        between = (
            theme.bond if self._spacing >= 1.5 * self._canvas.em else theme.tint(theme.bond, 0.5)
        )
        inks = (*theme.clusters, between, theme.faint)
        styles = colours * (_THICKNESSES + 2) + thickness
        for style in np.unique(styles)[::-1]:
            colour, level = divmod(int(style), _THICKNESSES + 2)
            width = max(
                1.0, thickest * level / (_THICKNESSES + 1) * (0.75 if colour >= LONE else 1)
            )
            self._canvas.lines(
                self._segments[styles == style], Stroke(inks[colour], width, dashed=level == 0)
            )

    def _draw_sites(self) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        colours = self._frame.colours[self._sites]
        outlined = self._radius >= 3.5
        outlines = (
            {LONE: Stroke(theme.bond, 1.2), TO_COME: Stroke(theme.faint, 1.5)} if outlined else {}
        )
        fills = (
            theme.sites
            if outlined
            else (*theme.clusters, theme.tint(theme.bond, 0.5), theme.tint(theme.faint, 0.6))
        )
        for colour in np.unique(colours).tolist():
            radius = self._radius * (
                0.7 if colour == TO_COME or (colour == LONE and not outlined) else 1
            )
            canvas.discs(
                self._places[colours == colour], radius, fills[colour], outlines.get(colour)
            )

    def _draw_focus(self, focus: Focus) -> None:
        canvas, frame = self._canvas, self._frame
        glow = canvas.theme.tint(canvas.theme.accent, 0.55)
        roots = (
            frame.step.before
            if frame.step and focus.bond is None and len(focus.sites) == 2
            else frame.roots
        )
        if focus.node is not None and frame.step:
            roots = frame.step.before
        if len(focus.sites) == 1:
            members = roots[self._sites] == roots[focus.sites[0]]
            canvas.discs(self._places[members], self._radius * 1.3 + 2, glow)
        elif focus.sites:
            lit = self._bonds == focus.bond
            if focus.bond is None:
                lit = (np.sort(roots[self._ends], axis=1) == np.sort(roots[list(focus.sites)])).all(
                    axis=1
                )
            canvas.lines(self._segments[lit], Stroke(glow, self._radius + 4))

    def _draw_names(self) -> None:
        """Letter the sites at which the nodes of H sit, and name the sites of a user's graph."""
        canvas, frame, em = self._canvas, self._frame, self._canvas.em
        canvas.keep_clear(self._places[inside(self._places, self._area)][:1500], self._radius * 0.9)
        if frame.nodes and frame.stage != Stage.DONE and self._radius >= 0.5 * em:
            letters = dict(zip(frame.nodes.anchors.tolist(), frame.nodes.names, strict=False))
            for site, place in zip(self._sites.tolist(), self._places, strict=True):
                if site in letters:
                    ink = legible_on(canvas.theme.sites[frame.colours[site]])
                    size = min(
                        0.95, (1.45 if len(letters[site]) == 1 else 0.95) * self._radius / em
                    )
                    canvas.text(place, letters[site], Type(size, ink, bold=True))
        if frame.geometry.recipe is None:
            self._draw_site_names()

    def _draw_site_names(self) -> None:
        """Write each name on the side of its site that is freest of bonds."""
        canvas, frame, em = self._canvas, self._frame, self._canvas.em
        style = Type(0.9, backing=canvas.theme.paper)
        for site, place in zip(self._sites[:400].tolist(), self._places, strict=False):
            name = " ".join(site_name(frame.graph, site).split())
            name = name if len(name) <= 24 else name[:23] + "…"
            neighbours = frame.graph.bonds[frame.geometry.bonds_of(np.array([site]))].ravel()
            moves = frame.geometry.offsets(site, neighbours[neighbours != site])
            crowding = (_SIDES @ moves.T / (np.hypot(*moves.T) + 1e-9)).max(axis=1, initial=-1)
            gaps = self._radius + np.array([canvas.width_of(name, style) / 2 + 0.4 * em, 0.8 * em])
            canvas.label(
                place + _SIDES[np.argsort(crowding, kind="stable")] * gaps, name, style, self._area
            )

    def _draw_weights(self, to_come: Flags) -> None:
        canvas, frame = self._canvas, self._frame
        edited = dict(frame.problem.edits)
        long_enough = (
            np.hypot(*(self._segments[:, 1] - self._segments[:, 0]).T) > 0.55 * self._spacing
        )
        for index in np.flatnonzero(long_enough & ~to_come)[:600]:
            start, end = self._segments[index]
            text = frame.number(bond_weight(frame.graph, self._bonds[index]), 6)
            mine = self._bonds[index] in edited
            ink = canvas.theme.cut if mine else canvas.theme.soft_ink
            style = Type(0.82, ink, bold=mine, backing=canvas.theme.paper)
            places = (
                start + share * (end - start)
                for share in (0.5, 0.8 if frame.geometry.recipe else 0.35)
            )
            canvas.label(places, text, style, self._area)
