"""The page that shows why one diagram wins: the user's own bond set A, beside all the others."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

import numpy as np

from pottsviz.analysis.proofs.diagrams import MOST_BONDS, Diagrams, bond_set, can_enumerate
from pottsviz.scene.core.colours import CLUSTER_COLOURS
from pottsviz.scene.core.frame import Frame, PagePart
from pottsviz.scene.core.page import FallbackLattice, Page, Subject
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.q_text import q_equation, share_text
from pottsviz.scene.core.sentences import Pseudocode, stage_listing
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import LATTICE, LATTICE_OVER_STAGES, STAGES_VIEW, View
from pottsviz.types import Flags, Ints

LEADING_DIAGRAMS = View("diagrams", "Leading diagrams")
TERMS = View("terms", "Multiplied out", exports=False, fills_its_page=True)  # for lessons
TOO_LARGE = f"Listing every bond set needs a graph with at most {MOST_BONDS} bonds, such as the 3×3 lattice."
SMALL_LATTICE = {"lattice": "square", "size": 3, "periodic": False, "seed": 18}  # a plaquette wins


@dataclass(frozen=True)
class OwnDiagram(PageOptions):
    """The option of the page Diagrams: the bond set that the user has chosen."""

    bond_set: tuple[int, ...] = ()  # the user's A

    def for_other_bonds(self) -> Self:
        return replace(self, bond_set=())

    def toggled(self, bond: int) -> Self:
        """Put a bond in A, or take it out."""
        return replace(self, bond_set=tuple(sorted({*self.bond_set} ^ {bond})))


@dataclass(frozen=True, eq=False)
class ChosenDiagram(PagePart):
    """The user's bond set among all those of a small graph, at some q."""

    diagrams: Diagrams
    chosen: int
    q: float

    @property
    def components(self) -> int:
        return int(self.diagrams.components[self.chosen])

    @property
    def value(self) -> Fraction:
        return self.diagrams.value(self.chosen)

    @property
    def gap(self) -> Fraction:
        return self.diagrams.best - self.value

    @property
    def optima_share(self) -> float:
        return self.diagrams.optima * self.diagrams.share(int(self.diagrams.ranking[0]), self.q)


def diagram_of(frame: Frame) -> ChosenDiagram | None:
    return frame.part if isinstance(frame.part, ChosenDiagram) else None


def _with_diagram(frame: Frame, previous: Frame | None) -> Frame:
    graph, own = frame.graph, frame.options.of(OwnDiagram)
    if not can_enumerate(graph):
        return frame
    known = diagram_of(previous) if previous and previous.graph is graph else None
    diagrams = known.diagrams if known else Diagrams(graph)
    in_a = np.isin(np.arange(len(graph.bonds)), own.bond_set)
    view = ChosenDiagram(diagrams, bond_set(np.flatnonzero(in_a).tolist()), frame.options.q)
    roots = diagrams.roots[view.chosen].astype(np.intp)
    return replace(showing_set(frame, in_a, roots, view.value), part=view)


def showing_set(frame: Frame, bonds: Flags, roots: Ints, value: Fraction) -> Frame:
    """Replace the optimum's clusters by those of a bond set."""
    sizes = np.bincount(roots, minlength=len(roots))
    rank_among_clusters = np.cumsum(sizes > 1) - 1
    return replace(
        frame,
        roots=roots,
        sizes=sizes,
        root_colours=(rank_among_clusters % CLUSTER_COLOURS).astype(np.uint8),
        bond_set_value=value,
        tied_bonds=None,
        bond_set=bonds,
    )


def _listing(frame: Frame) -> Pseudocode:
    view = diagram_of(frame)
    if view is None:
        return stage_listing(frame)
    bonds = plural(view.chosen.bit_count(), "bond")
    of_f = (f"f(A) {frame.equals(view.value)}", "their sum")
    lines = [
        (f"c(A) = {view.components}", "its clusters, lone sites included"),
        (f"w(A) {frame.equals(view.value - view.components)}", f"the weight of its {bonds}"),
        of_f,
        (f"f* {frame.equals(view.diagrams.best)}", "the most that any A has"),
    ]
    return Pseudocode(lines, lit=lines.index(of_f))


def _sentence(frame: Frame) -> str:
    view = diagram_of(frame)
    if view is None:
        return TOO_LARGE
    standing = f"A is {frame.number(view.gap)} short of f*" if view.gap else "A is optimal"
    share = share_text(view.diagrams.share(view.chosen, view.q))
    hint = "Click a bond to put it in A or to take it out."
    return f"{standing}. At {q_equation(view.q)} its term is {share} of Z. {hint}"


DIAGRAMS = Page(
    name="diagrams",
    about=Subject.BOND_SET,
    fallback_lattice=FallbackLattice(can_enumerate, SMALL_LATTICE, TOO_LARGE),
    options=OwnDiagram,
    views=(LATTICE, STAGES_VIEW, LEADING_DIAGRAMS, TERMS),
    sheet={**LATTICE_OVER_STAGES, LEADING_DIAGRAMS: (0.45, 0, 0.55, 1)},
    complete=_with_diagram,
    facts={
        "q": lambda frame: frame.part_of(ChosenDiagram).q,
        "bond_sets": lambda frame: len(frame.part_of(ChosenDiagram).diagrams),
        "A_size": lambda frame: frame.part_of(ChosenDiagram).chosen.bit_count(),
        "w": lambda frame: frame.f - frame.clusters,
        "f_star": lambda frame: frame.part_of(ChosenDiagram).diagrams.best,
        "optima": lambda frame: frame.part_of(ChosenDiagram).diagrams.optima,
        "optima_share": lambda frame: frame.part_of(ChosenDiagram).optima_share,
    },
    listing=_listing,
    sentence=_sentence,
)
