"""A lattice and its dual, each with its own optimum.

Beside them are their two sums w1 + w2, and what the crossing under the pointer does to their scores.
"""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.phases.curves import as_float
from pottsviz.analysis.proofs.duality import DualOptima, swap_at
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import Key, disc_key, draw_heading, draw_note, line_key
from pottsviz.drawing.core.projection import Look, fitted
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.proofs import score_change
from pottsviz.model.graph import Graph, bond_weight
from pottsviz.scene.core.frame import IN_FULL, Frame
from pottsviz.scene.hover import Hover
from pottsviz.scene.proofs.duality_page import NO_DUAL, WITH_DUAL, optima_of, sums_of
from pottsviz.types import Flags, Floats

_SIDE = (19, 32)  # ems for all beside the lattices; with less room its type shrinks
_CROSSING = 7.4 + score_change.HEIGHT  # ems of that, for the two scores


def draw_dual(canvas: Canvas, frame: Frame, look: Look, with_swap: bool = False) -> None:
    """Draw the two optima. `with_swap` leaves room for the crossing under the pointer."""
    optima, em = optima_of(frame), canvas.em
    if optima is None:
        draw_note(canvas, draw_heading(canvas, WITH_DUAL.title), NO_DUAL)
        return
    remark = "each solved on its own"
    area = draw_heading(canvas, WITH_DUAL.title, remark, _legend(canvas.theme))
    width, height = _SIDE
    size = min(1, 0.38 * area.width() / (width * em), area.height() / (height * em))
    square = min(area.height(), area.width() - size * (width + 1.5) * em)
    left = (area.width() - square - size * width * em) / 3
    lattices = QRectF(left, area.top(), square, area.height())
    ringed = look.hover.bond if look.hover else None
    _draw_lattices(canvas, frame, optima, lattices.adjusted(6, 6, -6, -10), ringed)
    side = QRectF(2 * left + square, area.top(), size * width * em, area.height())
    sums = side.adjusted(0, 0, 0, -_CROSSING * size * em if with_swap else 0)
    _draw_sums(canvas, frame, sums, size)
    if not with_swap:
        return
    below = side.adjusted(0, sums.height(), 0, 0)
    if ringed is not None:
        _draw_crossing(canvas, frame, optima, ringed, below, size)
    else:
        hint = "Point at a crossing to see why the two fit together."
        canvas.paragraph(below, hint, TextStyle(size, canvas.theme.soft_ink), 0.5)


def _strokes(theme: Theme, width: float) -> tuple[Stroke, Stroke]:
    """Return the strokes for the bonds in the lattice's optimum, and for those in its dual's."""
    return Stroke(theme.clusters[0], 1.3 * width), Stroke(theme.clusters[3], width, dashed=True)


def _thin(stroke: Stroke) -> Stroke:
    return Stroke(stroke.colour, max(1, 0.4 * stroke.width), dashed=stroke.dashed)


def _legend(theme: Theme) -> list[Key]:
    own, dual = _strokes(theme, 3)

    def diamond(canvas: Canvas, at: Floats) -> None:
        canvas.diamond(at, 0.45 * canvas.em, dual.colour)

    def frame_line(canvas: Canvas, at: Floats) -> None:
        box = np.concatenate([at - 0.4 * canvas.em, np.full(2, 0.8 * canvas.em)])
        canvas.rectangles(box[None], None, Stroke(dual.colour, 2))

    return [
        disc_key("site", own.colour),
        line_key("optimum", own),
        (diamond, "dual site"),
        (frame_line, "the dual site outside"),
        line_key("the dual’s optimum", dual),
        line_key("thin: weak", _thin(own)),
    ]


def _draw_lattices(
    canvas: Canvas, frame: Frame, optima: DualOptima, area: QRectF, ringed: int | None
) -> None:
    theme, geometry = canvas.theme, frame.geometry
    bounds = geometry.bounds + np.array([[-0.5], [0.5]])
    project = fitted(bounds, area, 12 * canvas.em)
    spacing, sites = float(project.scale.min()), project(geometry.positions)
    bonds = sites[geometry.bonds]
    middles = bonds.mean(axis=1, keepdims=True)
    dual_bonds = middles + (bonds - middles)[..., ::-1]  # turned by a right angle
    width = float(np.clip(0.075 * spacing, 1.8, 6))
    own, dual = _strokes(theme, width)

    canvas.lines(bonds[~optima.held], Stroke(theme.faint))
    _draw_bonds(canvas, dual_bonds, optima.dual, optima.dual_held, dual)
    canvas.lines(bonds[optima.held], Stroke(theme.tint(own.colour, 0.2), 0.4 * spacing))
    _draw_bonds(canvas, bonds, frame.graph, optima.held, own)
    corner, far_corner = project(bounds)
    outside = np.concatenate([corner, far_corner - corner])
    canvas.rectangles(outside[None], None, Stroke(dual.colour, 1.3 * width))
    canvas.discs(sites, 1.4 * width, own.colour)
    has_face = (geometry.positions < geometry.bounds[1]).all(axis=1)  # to its lower right
    for face in sites[has_face] + spacing / 2:
        canvas.diamond(face, 1.7 * width, dual.colour)
    canvas.discs(middles[optima.mismatches, 0], 0.3 * spacing, None, Stroke(theme.cut, 3))

    style = TextStyle(0.85, theme.cut, bold=True, backing=theme.paper)
    for bond in dict(frame.problem.edits):
        canvas.text(middles[bond, 0], frame.number(bond_weight(frame.graph, bond)), style)
    if ringed is not None:
        canvas.discs(middles[ringed], 0.3 * spacing, None, Stroke(theme.ink, 2.5))
    canvas.add_points(middles[:, 0], 0.5 * spacing, partial(_hover, frame, optima))


def _draw_bonds(canvas: Canvas, lines: Floats, graph: Graph, held: Flags, stroke: Stroke) -> None:
    """Draw the bonds that are held. Those in the lower half of the range of weights are thin."""
    weights = graph.weights
    is_weak = weights - weights.min() < weights.max() - weights
    canvas.lines(lines[held & is_weak], _thin(stroke))
    canvas.lines(lines[held & ~is_weak], stroke)


def _hover(frame: Frame, optima: DualOptima, bond: int) -> Hover:
    weight, dual_weight = (bond_weight(graph, bond) for graph in (frame.graph, optima.dual))
    own, dual = ("drawn" if held[bond] else "not drawn" for held in (optima.held, optima.dual_held))
    lines = (
        "a bond and its dual",
        f"bond: w {frame.equals(weight, IN_FULL)}, {own}",
        f"dual: 1 − w {frame.equals(dual_weight, IN_FULL)}, {dual}",
        "click to change w",
    )
    return Hover(lines, bond=bond)


def _draw_sums(canvas: Canvas, frame: Frame, area: QRectF, size: float) -> None:
    """Draw w1 + w2 of the lattice and of its dual as two bars: one falls as the other rises."""
    theme, em, recipe = canvas.theme, size * canvas.em, frame.problem.recipe
    assert recipe
    sums, weights = sums_of(frame), ((recipe.w1, recipe.w2), (1 - recipe.w1, 1 - recipe.w2))
    top, bottom = area.top() + 6.6 * em, area.bottom() - 5.6 * em
    reach = max(1, abs(as_float(sums[0]) - 1))

    def y_of(total: float) -> float:
        return (top + bottom) / 2 - (total - 1) / reach * (bottom - top) / 2

    columns = (("Lattice", "w1 + w2"), ("Dual", "2 − (w1 + w2)"))
    room, soft = area.width() / 2, TextStyle(0.9 * size, theme.soft_ink)
    for index, (name, formula) in enumerate(columns):
        x, colour = area.left() + (index + 0.5) * room, _strokes(theme, 1)[index].colour
        canvas.text((x, area.top() + 1.2 * em), name, TextStyle(1.2 * size, bold=True))
        canvas.text((x, area.top() + 2.7 * em), formula, soft)
        canvas.text(
            (x, area.top() + 4.6 * em), frame.number(sums[index]), TextStyle(1.9 * size, bold=True)
        )
        canvas.rectangles(np.array([[x - 1.3 * em, top, 2.6 * em, bottom - top]]), theme.window)
        start, end = sorted((y_of(0), y_of(as_float(sums[index]))))
        canvas.rectangles(np.array([[x - 1.3 * em, start, 2.6 * em, end - start]]), colour)
        joint = " to " if recipe.disorder == "uniform" else " and "
        both = joint.join(frame.number(weight) for weight in weights[index])
        canvas.text((x, bottom + 1.1 * em), both, TextStyle(0.95 * size), room=room)

    middle = area.center().x()
    level = np.array([[[area.left() + 2 * em, y_of(1)], [area.right() - 2 * em, y_of(1)]]])
    canvas.lines(level, Stroke(theme.ink, 1.5, dashed=True))
    canvas.text((middle, y_of(1)), " 1 ", TextStyle(1.1 * size, bold=True, backing=theme.paper))
    canvas.text((middle, top + 0.5 * em), "cold", soft)
    canvas.text((middle, bottom - 0.5 * em), "hot", soft)
    words = QRectF(area.left(), bottom + 2.2 * em, area.width(), 3 * em)
    canvas.paragraph(words, _likeness(frame), TextStyle(size), 0.5)


def _draw_crossing(
    canvas: Canvas, frame: Frame, optima: DualOptima, bond: int, area: QRectF, size: float
) -> None:
    """Show that the two scores would change alike if a bond and its dual were swapped."""
    em, half = size * canvas.em, area.width() / 2
    canvas.box(area.adjusted(0, 0, 0, -0.3 * em), None, Stroke(canvas.theme.bond))
    changes, soft = swap_at(frame.graph, optima, bond), canvas.theme.soft_ink
    loop, other = ("blue", "orange") if changes[0].clusters == 0 else ("orange", "blue")
    reason = (
        f"Here the {loop} bond closes a loop, which parts two {other} clusters. "
        "A swap changes both scores alike:"
    )
    canvas.paragraph(
        area.adjusted(0.6 * em, 0.3 * em, -0.6 * em, -7.2 * em), reason, TextStyle(size)
    )
    names = ("erase blue", "draw orange") if optima.held[bond] else ("draw blue", "erase orange")
    for index, name in enumerate(names):
        left, top = area.left() + index * half + 0.6 * em, area.top() + 5.8 * em
        canvas.text((left, top), name, TextStyle(size, soft), 0)
        below = QRectF(left, top + 0.8 * em, half - 1.2 * em, score_change.HEIGHT * em)
        score_change.draw_score_change(canvas, frame, changes[index], below, 0.95 * size)


def _likeness(frame: Frame) -> str:
    """Return a sentence on how the sums of the lattice and its dual compare."""
    recipe, (own, dual) = frame.problem.recipe, sums_of(frame)
    assert recipe
    if frame.problem.is_edited or not recipe.self_dual_at_one:
        return "As one sum rises, the other falls."
    if own == dual:
        return "Only here do the two have the same weights."
    if own > dual:
        return "The lattice is on the cold side, so its dual is on the hot one."
    return "The lattice is on the hot side, so its dual is on the cold one."
