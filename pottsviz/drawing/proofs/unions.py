"""The same bonds added to a smaller set and to a larger one, where they gain at least as much.

They are the bonds that B has and A lacks. The upper row adds them to A ∩ B, which makes B, and
the lower row to A, which makes A ∪ B.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.proofs.scores import ScoredSet
from pottsviz.analysis.proofs.unions import FourSets
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import Key, disc_key, draw_heading, draw_note, line_key
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.proofs import score_change
from pottsviz.model.graph import bond_weight, site_name
from pottsviz.scene.core.frame import IN_FULL, Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.hover import Hover
from pottsviz.scene.lattice.patch import bond_segments, label_lines
from pottsviz.scene.proofs.unions_page import FOUR_SETS, NO_UNIONS, sets_of
from pottsviz.types import Floats, Ints

SET_A, SET_B, UNION, INTERSECTION = "A", "B", "A ∪ B", "A ∩ B"  # a hover has one as its mark
_ROLES = {
    INTERSECTION: "what A keeps of B",
    SET_B: "the old best",
    SET_A: "a rival",
    UNION: "the rival, repaired",
}
_CARD_SHARE = 0.38  # of the width, for each of the two in a row
_FULL_SIZE = (50, 36)  # ems; with less room the type shrinks
_FOOT = 3.8  # ems, for the inequality


class _Card(NamedTuple):
    """One of the four bond sets, with the name on its panel."""

    name: str
    scored: ScoredSet


def draw_unions(canvas: Canvas, frame: Frame, look: Look, with_roles: bool = False) -> None:
    """Draw the four sets. `with_roles` names their parts in the proof that clusters only merge."""
    sets = sets_of(frame)
    if sets is None:
        draw_note(canvas, draw_heading(canvas, FOUR_SETS.title), NO_UNIONS)
        return
    remark = "" if canvas.for_print else f"Click bonds in {' and in '.join(_editable(with_roles))}."
    area = draw_heading(canvas, FOUR_SETS.title, remark, _legend(canvas.theme))
    room = np.array([area.width(), area.height()]) / canvas.em
    size = float(min(1, *(room / _FULL_SIZE)))
    _Picture(canvas, frame, sets, size, look.hover, with_roles).draw(area)


def _editable(with_roles: bool) -> tuple[str, ...]:
    """Return the names of the sets in which a click changes a bond."""
    return (SET_A,) if with_roles else (SET_A, SET_B)


def _bond_strokes(theme: Theme, width: float) -> tuple[Stroke, Stroke, Stroke]:
    """Return the strokes for a bond of A alone, of B alone, and of both."""
    return (
        Stroke(theme.clusters[0], width),
        Stroke(theme.clusters[3], width, dashed=True),
        Stroke(theme.ink, 1.5 * width),
    )


def _cluster_colours(theme: Theme) -> tuple[str, str]:
    """Return the fill and the outline of a cluster."""
    return theme.tint(theme.bond, 0.16), theme.tint(theme.bond, 0.7)


def _legend(theme: Theme) -> list[Key]:
    body, outline = _cluster_colours(theme)
    texts = ("only in A", "only in B", "in both")
    return [
        *map(line_key, texts, _bond_strokes(theme, 3)),
        disc_key("a cluster", body, Stroke(outline)),
        disc_key("a new loop", theme.marker, Stroke(theme.marker_edge, 1.5)),
    ]


@dataclass(frozen=True)
class _Picture:
    """Draws the four sets, the gain in each row and the inequality between the two gains."""

    canvas: Canvas
    frame: Frame
    sets: FourSets
    size: float  # of ordinary type, in ems
    hover: Hover | None
    with_roles: bool

    @property
    def em(self) -> float:
        return self.size * self.canvas.em

    def draw(self, area: QRectF) -> None:
        sets, gap = self.sets, 0.3 * self.em
        rows = (
            ("add the orange bonds", _Card(INTERSECTION, sets.intersection), _Card(SET_B, sets.b)),
            ("add the same bonds", _Card(SET_A, sets.a), _Card(UNION, sets.union)),
        )
        width, height = _CARD_SHARE * area.width(), (area.height() - _FOOT * self.em) / 2
        for row, (caption, before, after) in enumerate(rows):
            strip = QRectF(area.left(), area.top() + row * height, area.width(), height)
            strip.adjust(2 * gap, gap, -2 * gap, -gap)
            rest = strip.width() - width
            self._draw_card(before, strip.adjusted(0, 0, -rest, 0))
            self._draw_card(after, strip.adjusted(rest, 0, 0, 0))
            between = strip.adjusted(width + 2 * gap, 0, -width - 2 * gap, 0)
            self._draw_step(caption, before.scored, after.scored, between)
        self._draw_inequality(area.adjusted(self.em, 2 * height, -self.em, 0))

    def _write(
        self,
        at: tuple[float, float],
        text: str,
        style: TextStyle,
        room: float,
        align: float = 0.5,
    ) -> None:
        """Write a text, in smaller type if it would not fit, as a sum must not be cut short."""
        size = self.size * style.size
        width = self.canvas.width_of(text, TextStyle(size, bold=style.bold))
        if width > room:
            size *= 0.96 * room / width
        self.canvas.text(at, text, TextStyle(size, style.colour, style.bold, style.backing), align)

    def _draw_card(self, card: _Card, box: QRectF) -> None:
        canvas, em, scored = self.canvas, self.em, card.scored
        theme = canvas.theme
        is_own = card.name in _editable(self.with_roles)
        canvas.box(box, None, Stroke(theme.bond, 1.5) if is_own else Stroke(theme.faint))
        corner = (box.left() + 0.5 * em, box.top() + em)
        self._write(corner, card.name, TextStyle(1.3, bold=True), box.width(), 0)
        if self.with_roles:
            right = (box.right() - 0.5 * em, corner[1])
            self._write(right, _ROLES[card.name], TextStyle(1.1), box.width() - 5.5 * em, 1)
        score = f"f = c + w = {self._sum(scored.clusters, scored.weight)}"
        self._write((box.center().x(), box.bottom() - em), score, TextStyle(1.1), box.width() - em)
        self._draw_graph(card, box.adjusted(1.6 * em, 2.8 * em, -1.6 * em, -2.8 * em))

    def _sum(self, first: Fraction | int, second: Fraction | int) -> str:
        number, sign = self.frame.number, "−" if second < 0 else "+"
        return f"{number(first)} {sign} {number(abs(Fraction(second)))} {self.frame.equals(first + second)}"

    def _draw_graph(self, card: _Card, area: QRectF) -> None:
        canvas, geometry, em, sets = self.canvas, self.frame.geometry, self.em, self.sets
        theme = canvas.theme
        bonds, segments = bond_segments(geometry, np.arange(len(geometry.bonds)), 0)
        points = np.concatenate([geometry.positions, segments.reshape(-1, 2)])
        bounds = np.array([points.min(axis=0), points.max(axis=0)])
        project = fitted(bounds, area, 11 * em, stretch=1.15)
        segments, sites, spacing = (
            project(segments),
            project(geometry.positions),
            project.scale.min(),
        )
        held, body = card.scored.bonds[bonds], min(0.85 * em, 0.24 * spacing)

        in_a, in_b = sets.a.bonds[bonds], sets.b.bonds[bonds]
        canvas.lines(segments[~held & ~in_b], Stroke(theme.tint(theme.bond, 0.55), 1.5))
        roots = card.scored.roots
        for root in np.unique(roots):  # one by one, so that clusters which cross stay apart
            inside = segments[held & (roots[geometry.bonds[bonds, 0]] == root)]
            self._draw_bodies(sites[roots == root], inside, body, *_cluster_colours(theme))
        if card.name == UNION:
            in_loops = [bond for loop in sets.new_loops for bond in (loop.closing, *loop.rest)]
            looped = segments[np.isin(bonds, in_loops)]
            self._draw_bodies(sites[:0], looped, body, theme.marker, theme.marker_edge)
        to_come = theme.tint(_bond_strokes(theme, 1)[1].colour, 0.7)
        canvas.lines(segments[in_b & ~held], Stroke(to_come, 1.5, dashed=True))
        kinds = (in_a & ~in_b, in_b & ~in_a, in_a & in_b)
        for kind, stroke in zip(kinds, _bond_strokes(theme, max(2, 0.36 * body)), strict=True):
            canvas.lines(segments[held & kind], stroke)
        canvas.discs(sites, max(2, 0.38 * body), theme.paper, Stroke(theme.ink, 1.5))
        self._write_names(sites, body)
        labelled, _ = label_lines(bonds, segments)
        bonds_once, lines = bonds[labelled], segments[labelled]
        self._write_weights(bonds_once[held[labelled]], lines[held[labelled]].mean(axis=1), spacing)
        if card.name == UNION:
            self._count_loops(bonds_once, lines, spacing)
        if self.hover and self.hover.bond is not None:
            pointed = lines[bonds_once == self.hover.bond].mean(axis=1)
            canvas.discs(pointed, 1.3 * body, None, Stroke(theme.accent, 2))
        canvas.add_segments(
            segments, max(0.7 * em, 0.3 * spacing), partial(self._bond_hover, card, bonds)
        )

    def _draw_bodies(
        self, sites: Floats, segments: Floats, radius: float, body: str, outline: str
    ) -> None:
        for colour, reach in ((outline, radius + 1.2), (body, radius)):
            self.canvas.lines(segments, Stroke(colour, 2 * reach))
            self.canvas.discs(sites, reach, colour)

    def _write_names(self, sites: Floats, radius: float) -> None:
        """Write the names of a graph's sites on them, if each is a single letter."""
        canvas, names = self.canvas, self.frame.graph.names
        if names is not None and all(len(name) == 1 for name in names):
            canvas.discs(sites, 0.85 * radius, canvas.theme.paper, Stroke(canvas.theme.ink, 1.5))
            for at, name in zip(sites, names, strict=True):
                canvas.text(at, name, TextStyle(1.15 * radius / canvas.em, bold=True))

    def _write_weights(self, bonds: Ints, middles: Floats, spacing: float) -> None:
        """Write the weights if all have room. Otherwise they show only on hover."""
        canvas, frame = self.canvas, self.frame
        texts = [frame.number(bond_weight(frame.graph, bond)) for bond in bonds.tolist()]
        style = TextStyle(0.85 * self.size, backing=canvas.theme.paper)
        if all(canvas.width_of(text, style) < 0.4 * spacing for text in texts):
            for middle, text in zip(middles, texts, strict=True):
                canvas.text(middle, text, style)

    def _count_loops(self, bonds: Ints, segments: Floats, spacing: float) -> None:
        """Write +1 inside each new loop, next to the bond that closes it."""
        canvas, theme = self.canvas, self.canvas.theme
        size = min(1.1 * self.size, 0.35 * spacing / canvas.em)
        for loop in self.sets.new_loops:
            start, end = segments[bonds == loop.closing][0]
            middle, (across, down) = (start + end) / 2, end - start
            aside = np.array([-down, across]) / (np.hypot(across, down) or 1)
            centre = segments[np.isin(bonds, (loop.closing, *loop.rest))].mean(axis=(0, 1))
            if aside @ (centre - middle) < 0:
                aside = -aside
            at = middle + aside * min(2.1 * self.em, 0.36 * spacing)
            canvas.text(at, "+1", TextStyle(size, theme.paper, bold=True, backing=theme.source))

    def _bond_hover(self, card: _Card, bonds: Ints, segment: int) -> Hover:
        graph, bond = self.frame.graph, int(bonds[segment])
        tail, head = (site_name(graph, site) for site in graph.bonds[bond].tolist())
        standing = f"{'in' if card.scored.bonds[bond] else 'not in'} {card.name}"
        if card.name in _editable(self.with_roles):
            standing += "; click to change"
        lines = [
            f"bond {tail} – {head}",
            f"w {self.frame.equals(bond_weight(graph, bond), IN_FULL)}",
            standing,
        ]
        if card.name == UNION and any(bond == loop.closing for loop in self.sets.new_loops):
            lines.append("it costs B a cluster, but here it closes a loop")
        return Hover(tuple(lines), bond=bond, marks=(card.name,))

    def _draw_step(self, caption: str, before: ScoredSet, after: ScoredSet, area: QRectF) -> None:
        """Draw the arrow from one set to the other, above what that does to the score."""
        canvas, em = self.canvas, self.em
        colour, y = _bond_strokes(canvas.theme, 1)[1].colour, area.center().y() - 2 * em
        self._write((area.center().x(), y - 1.3 * em), caption, TextStyle(), area.width())
        neck = area.right() - em
        canvas.lines(np.array([[[area.left(), y], [neck, y]]]), Stroke(colour, 0.25 * em))
        head = np.array([[neck, y - 0.5 * em], [area.right(), y], [neck, y + 0.5 * em]])
        canvas.polygon(head, colour)
        below = QRectF(area.left(), y + em, area.width(), score_change.HEIGHT * em)
        score_change.draw_score_change(
            canvas, self.frame, before.change_to(after), below, self.size
        )

    def _draw_inequality(self, area: QRectF) -> None:
        surplus, x, room = self.sets.surplus, area.center().x(), area.width()
        style = TextStyle(1.15, self.canvas.theme.source if surplus else None, bold=True)
        self._write((x, area.top() + 1.1 * self.em), _verdict(self.sets), style, room)
        law = "Always f(A ∪ B) − f(A) ≥ f(B) − f(A ∩ B)."
        soft = TextStyle(0.95, self.canvas.theme.soft_ink)
        self._write((x, area.top() + 2.7 * self.em), law, soft, room)


def _verdict(sets: FourSets) -> str:
    """Return a sentence on how the gains of the two rows compare."""
    if sets.new_loops:
        loops = plural(len(sets.new_loops), "new loop")
        return f"In the larger set they close {loops}, and so gain {sets.surplus} more."
    if not sets.b.bonds.any():
        return "B is empty. Give it some bonds, and give A others."
    if sets.a.bonds[sets.b.bonds].all():
        return "A has every bond of B, so there is nothing to add."
    return "They gain the same in both rows."
