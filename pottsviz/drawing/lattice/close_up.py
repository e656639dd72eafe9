"""A lattice or a graph from close enough to tell its sites and bonds apart."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.projection import Look, Projection, inside
from pottsviz.drawing.core.theme import Theme, legible_on, mixed
from pottsviz.drawing.core.w_outline import draw_marker
from pottsviz.drawing.lattice.site_names import draw_site_names
from pottsviz.model.graph import bond_weight
from pottsviz.scene.core.colours import LONE, TO_COME
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.hover import Hover, bond_hover, site_hover
from pottsviz.scene.lattice.patch import Patch, label_lines
from pottsviz.scene.motion import Motion
from pottsviz.scene.pages import page_of
from pottsviz.scene.steps.page import guess_of, is_guessing
from pottsviz.types import Flags, Floats, Ints

_THICKNESSES = 8
_PAIR = TO_COME + 1
NUMBERS_FROM = 3.2  # ems for a bond
_NAMES_FROM = 1.6
_SMALL_GRAPH, _MOST_NAMES = 150, 400  # sites


def is_small_graph(frame: Frame) -> bool:
    return frame.geometry.recipe is None and frame.graph.n_sites <= _SMALL_GRAPH


def lettered_at(frame: Frame, spacing: float, em: float) -> bool:
    """Whether sites so many pixels apart have room for the letters of H."""
    return is_small_graph(frame) or spacing >= 1.6 * em


def tied_strokes(theme: Theme, radius: float, dashed: bool) -> tuple[Stroke, Stroke]:
    """Return the strokes that erase a bond and redraw it as tied, between sites of this radius."""
    return Stroke(theme.paper, 0.4 * radius), Stroke(theme.cut, max(2, 0.3 * radius), dashed)


class CloseUp:
    """Draws a patch of a lattice or graph, site by site and bond by bond.

    During an animation, its colours blend from those of one frame to those of the next.
    """

    def __init__(
        self, canvas: Canvas, frame: Frame, project: Projection, area: QRectF, patch: Patch
    ) -> None:
        self._canvas, self._frame, self._area = canvas, frame, area
        self._sites, self._bonds = patch.sites, patch.bonds
        self._places, self._segments = project(patch.positions), project(patch.segments)
        self._ends = frame.graph.bonds[self._bonds]
        self._spacing = float(project.scale[0])
        self._radius = float(np.clip(0.19 * self._spacing, 1.2, 0.85 * canvas.em))
        if self._spacing < 1.5 * canvas.em:
            self._radius = max(1.2, min(0.26 * self._spacing, 0.29 * canvas.em))
        self._body = min(
            0.3 * self._spacing, 1.5 * self._radius
        )  # how far a cluster's shade reaches
        self._rim = min(0.46 * self._spacing, 1.9 * self._radius)  # and the outline of W
        self._motion = Motion(frame, frame, 1)

    def draw(self, look: Look, under_the_labels: Callable[[], None] | None = None) -> None:
        canvas, frame = self._canvas, self._frame
        earlier, later, _ = self._motion = look.motion or self._motion
        canvas.moving = (
            earlier.collected is not later.collected or earlier.sites_added != later.sites_added
        )
        bond_colours = self._passing(self._bond_colours)
        with canvas.within(self._area, marks=len(self._sites) + len(self._bonds)):
            self._draw_backing(bond_colours)
            if look.hover:
                self._draw_hover(look.hover)
            self._draw_bonds(bond_colours)
            if frame.tied_bonds is not None:
                roomy = self._spacing >= 1.5 * canvas.em
                tied = self._segments[np.isin(self._bonds, frame.tied_bonds)]
                for stroke in tied_strokes(canvas.theme, self._radius, dashed=roomy):
                    canvas.lines(tied, stroke)
            self._draw_sites()
            if lettered_at(frame, self._spacing, canvas.em):
                self._draw_letters()
            named = frame.geometry.recipe is None and (
                self._spacing >= _NAMES_FROM * canvas.em or len(self._sites) <= _SMALL_GRAPH
            )
            dense = frame.geometry.recipe and frame.geometry.recipe.lattice == "triangular"
            numbered = self._spacing >= NUMBERS_FROM * canvas.em * (1.6 if dense else 1)
            if under_the_labels:
                under_the_labels()
            if named or numbered:
                canvas.keep_clear(
                    self._places[inside(self._places, self._area)][:1500], self._radius * 0.9
                )
            if named:
                reach = self._rim if page_of(frame.options).about is Subject.STEP else self._body
                sites, places = self._sites[:_MOST_NAMES], self._places[:_MOST_NAMES]
                draw_site_names(canvas, frame, sites, places, reach, self._area)
            if numbered:
                self._draw_weights((frame.colours[self._ends] == TO_COME).any(axis=1))
        reach = min(0.5 * canvas.em, 0.25 * self._spacing)
        canvas.add_segments(
            self._segments, max(reach, 2), lambda i: bond_hover(frame, int(self._bonds[i]))
        )
        canvas.add_points(
            self._places, self._radius + 2, lambda i: site_hover(frame, int(self._sites[i]))
        )

    def _bond_colours(self, frame: Frame) -> Ints:
        roots, colours = frame.roots[self._ends], frame.colours[self._ends]
        to_come = (colours == TO_COME).any(axis=1)
        joined = (roots[:, 0] == roots[:, 1]) & (frame.graph.weights[self._bonds] > 0) & ~to_come
        if frame.bond_set is not None:
            joined = frame.bond_set[self._bonds]
        return np.where(joined, colours[:, 0], np.where(to_come, TO_COME, LONE))

    def _passing(self, colours_in: Callable[[Frame], Ints]) -> Ints:
        """Return the colours in the earlier and the later frame, each pair coded as one number."""
        earlier, later, _ = self._motion
        colours = colours_in(later).astype(int)
        return _PAIR * (colours if earlier is later else colours_in(earlier).astype(int)) + colours

    def _ink(self, palette: Sequence[str], pair: int) -> str:
        """Return the current blend of a pair of colours that `_passing` has coded."""
        return mixed(palette[pair // _PAIR], palette[pair % _PAIR], self._motion.share)

    def _draw_backing(self, bond_colours: Ints) -> None:
        """Shade each cluster, and outline W. As W merges, its outline shrinks away."""
        canvas, frame, theme = self._canvas, self._frame, self._canvas.theme
        if len(self._bonds) < 1200:
            pale = [
                *(theme.tint(colour, 0.2) for colour in theme.sites[:LONE]),
                theme.paper,
                theme.paper,
            ]
            for pair in np.unique(bond_colours).tolist():
                if min(divmod(pair, _PAIR)) < LONE:
                    canvas.lines(
                        self._segments[bond_colours == pair],
                        Stroke(self._ink(pale, pair), 2 * self._body),
                    )
        earlier, later, share = self._motion
        for members, strength in ((earlier.collected, 1 - share), (later.collected, share)):
            if members is not None and strength > 0.05:
                self._outline(members, strength * self._rim)
        if is_guessing(frame) and frame.step:
            guessed = np.isin(frame.step.before, frame.step.shrunk.roots[guess_of(frame)])
            self._outline(guessed, 1.9 * self._radius, guess=True)

    def _outline(self, members: Flags, radius: float, guess: bool = False) -> None:
        links = self._segments[members[self._ends].all(axis=1)]
        draw_marker(self._canvas, self._places[members[self._sites]], links, radius, guess)

    def _draw_bonds(self, colours: Ints) -> None:
        frame, theme = self._frame, self._canvas.theme
        weights = frame.graph.weights[self._bonds]
        capped = np.minimum(np.maximum(weights, 0), frame.strongest)
        shares = (capped / frame.strongest).astype(float)
        thickness = np.where(weights > 0, 1 + np.floor(shares * _THICKNESSES), 0).astype(int)
        thickest = min(0.2 * self._spacing, 0.085 * self._spacing + 1.2, 0.42 * self._canvas.em)
        n_bonds = min(len(self._bonds), len(frame.graph.bonds))  # a bow is in several pieces
        thickest /= max(1, n_bonds / len(self._sites) / 3) if len(self._sites) else 1
        between = (
            theme.bond if self._spacing >= 1.5 * self._canvas.em else theme.tint(theme.bond, 0.5)
        )
        inks = (*theme.sites[:LONE], between, theme.faint)
        styles = colours * (_THICKNESSES + 2) + thickness
        for style in np.unique(styles)[::-1]:
            pair, level = divmod(int(style), _THICKNESSES + 2)
            width = max(
                1.0, thickest * level / (_THICKNESSES + 1) * (0.75 if pair % _PAIR >= LONE else 1)
            )
            self._canvas.lines(
                self._segments[styles == style],
                Stroke(self._ink(inks, pair), width, dashed=level == 0),
            )

    def _draw_sites(self) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        colours = self._passing(lambda frame: frame.colours[self._sites])
        outlined = self._radius >= 3.5
        outlines = (
            {LONE: Stroke(theme.bond, 1.2), TO_COME: Stroke(theme.faint, 1.5)} if outlined else {}
        )
        fills = (
            theme.sites
            if outlined
            else (*theme.sites[:LONE], theme.tint(theme.bond, 0.5), theme.tint(theme.faint, 0.6))
        )
        for pair in np.unique(colours).tolist():
            earlier, later = divmod(pair, _PAIR)
            colour = later if self._motion.share >= 0.5 else earlier
            radius = self._radius * (
                0.7 if colour == TO_COME or (colour == LONE and not outlined) else 1
            )
            canvas.discs(
                self._places[colours == pair], radius, self._ink(fills, pair), outlines.get(colour)
            )

    def _draw_hover(self, hover: Hover) -> None:
        canvas, frame = self._canvas, self._frame
        glow = canvas.theme.tint(canvas.theme.accent, 0.55)
        roots = frame.roots
        if len(hover.sites) == 1:
            members = roots[self._sites] == roots[hover.sites[0]]
            canvas.discs(self._places[members], self._radius * 1.3 + 2, glow)
        elif hover.sites:
            lit = self._bonds == hover.bond
            if hover.bond is None:
                lit = (np.sort(roots[self._ends], axis=1) == np.sort(roots[list(hover.sites)])).all(
                    axis=1
                )
            canvas.lines(self._segments[lit], Stroke(glow, self._radius + 4))

    def _draw_letters(self) -> None:
        """Write each node's letter on the site where it sits."""
        canvas, frame, theme = self._canvas, self._frame, self._canvas.theme
        if frame.stage == Stage.DONE and page_of(frame.options).about is not Subject.STEP:
            return
        radius = max(self._radius, 0.58 * canvas.em)
        colours = self._passing(lambda each: each.colours[self._sites]).tolist()
        letters = frame.site_letters
        for site, place, pair in zip(self._sites.tolist(), self._places, colours, strict=True):
            if letter := letters.get(site):
                fill = self._ink(theme.sites, pair)
                canvas.discs(
                    place[None],
                    radius,
                    fill,
                    Stroke(theme.bond, 1.2) if frame.colours[site] == LONE else None,
                )
                size = min(0.95, (1.45 if len(letter) == 1 else 0.95) * radius / canvas.em)
                canvas.text(place, letter, TextStyle(size, legible_on(fill), bold=True))

    def _draw_weights(self, to_come: Flags) -> None:
        canvas, frame = self._canvas, self._frame
        edited = dict(frame.problem.edits)
        labelled, lines = label_lines(self._bonds, self._segments)
        wanted, shares = ~to_come[labelled], [0.5, 0.35, 0.65]
        if frame.geometry.recipe:  # a stub to another slice is too short for a number
            wanted &= np.hypot(*(lines[:, 1] - lines[:, 0]).T) > 0.55 * self._spacing
            shares = [0.5, 0.8]
        for index, (start, end) in zip(labelled[wanted][:600], lines[wanted], strict=False):
            text = frame.number(bond_weight(frame.graph, self._bonds[index]))
            mine = self._bonds[index] in edited
            ink = canvas.theme.cut if mine else canvas.theme.soft_ink
            style = TextStyle(0.82, ink, bold=mine, backing=canvas.theme.paper)
            places = (start + share * (end - start) for share in shares)
            canvas.label(places, text, style, self._area)


def draw_u(canvas: Canvas, frame: Frame, at: Floats, spacing: float) -> None:
    theme, em = canvas.theme, canvas.em
    radius = float(np.clip(0.3 * spacing, 0.45 * em, 1.25 * em))
    if lettered_at(frame, spacing, em):
        radius = max(radius, 0.8 * em)
    else:  # too small to be found without a ring
        canvas.discs(at[None], 1.1 * em, None, Stroke(theme.paper, 4))
        canvas.discs(at[None], 1.1 * em, None, Stroke(theme.ink, 2))
    canvas.diamond(at, radius, theme.ink, Stroke(theme.paper, 1.5))
    if radius >= 0.7 * em:
        canvas.text(
            at - (0, 0.1 * em), "u", TextStyle(min(1.1, radius / em), theme.paper, bold=True)
        )
