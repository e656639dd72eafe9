"""The terms of a cut, and their sum below it."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from pottsviz.drawing.core.figure import Label
from pottsviz.drawing.steps.arc_routes import arc_key
from pottsviz.drawing.steps.node_figure import NodeFigure
from pottsviz.scene.hover import fixed_hover, identity_hover, term_hover
from pottsviz.scene.steps.drawn_arcs import Capacities
from pottsviz.scene.steps.page import is_guessing
from pottsviz.solver.network import Arc
from pottsviz.types import Flags

FIXED = "fixed"  # the name of the part that is the same for every W near u
FIXED_ARC, FIXED_LABEL = ("arc", FIXED), ("label", FIXED)
FIXED_LIGHTS: tuple[Hashable, ...] = (FIXED_LABEL, ("sum", FIXED_LABEL), FIXED_ARC)


class CutTerm(NamedTuple):
    """One term of a cut's sum: its arcs, and the y at which they cross the cut's line."""

    arcs: list[Arc]  # several, where the line has no room for each
    y: float

    @property
    def capacity(self) -> Fraction:
        return sum((arc.capacity or Fraction(0) for arc in self.arcs), Fraction(0))


def term_label(figure: NodeFigure, term: CutTerm, folded: Capacities, text: str) -> Label:
    own = arc_key(figure, term.arcs[0], "label")
    return figure.label(
        text,
        figure.theme.cut,
        0.95,
        bold=True,
        hover=partial(term_hover, arcs=term.arcs, folded=folded),
        lights=(own, ("sum", own), *(arc_key(figure, arc) for arc in term.arcs)),
    )


def fixed_label(figure: NodeFigure, fixed: Fraction, text: str) -> Label:
    hover = partial(fixed_hover, fixed=fixed)
    return figure.label(text, figure.theme.soft_ink, 0.85, hover=hover, lights=FIXED_LIGHTS)


def sum_rows(
    figure: NodeFigure, terms: Sequence[CutTerm], side: Flags, fixed: Fraction, folded: Capacities
) -> list[list[Label]]:
    """Return the rows of the footer: the terms added up, and then b(W) + K + 1."""
    frame, network, unit = figure.frame, figure.frame.network, figure.frame.network_unit
    red = partial(figure.label, colour=figure.theme.cut, scale=0.95)
    plain = partial(figure.label, colour=figure.theme.ink, scale=0.95)
    total = sum((term.capacity for term in terms), Fraction(0))
    b, offset = network.shrunk.b(side), network.offset - fixed
    fixed_and = f"{FIXED} + " if fixed else ""

    def digits(value: Fraction) -> str:
        return unit.text(value).removeprefix("≈")

    def sign(*values: Fraction) -> str:
        """Return ≈ if any of the values is shown rounded, or else =."""
        return "≈" if any(unit.text(value).startswith("≈") for value in values) else "="

    capacities = [term.capacity for term in terms]
    labels = [term_label(figure, term, folded, digits(term.capacity)) for term in terms]
    if fixed:
        labels.insert(0, fixed_label(figure, fixed, FIXED))
    whose = "your" if is_guessing(frame) else "minimum"
    phrases = [[red(f"{whose} cut {sign(*capacities)}", bold=True), *labels[:1]]]
    phrases += [[red("+"), label] for label in labels[1:]]
    if len(terms) > 1:
        phrases.append([red(f"{sign(total, *capacities)} {fixed_and}{digits(total)}", bold=True)])
    elif not labels:
        phrases.append([red("0", bold=True)])
    k = f"({fixed_and}{digits(offset)})" if fixed else digits(offset)
    formula, numbers = "b(W) + K + 1", f"{digits(b)} + {k} + 1"
    if is_guessing(frame) and not network.offset:  # a student may not have met K yet
        formula, numbers = "b(W) + 1", f"{digits(b)} + 1"
    identity = [
        [plain(f"{formula} {sign(b, offset)}")],
        [plain(numbers, hover=partial(identity_hover, side=side))],
        [plain(f"{sign(b, offset, total)} {fixed_and}{digits(total)}", bold=True)],
    ]
    return figure.rows_of(phrases) + figure.rows_of(identity)
