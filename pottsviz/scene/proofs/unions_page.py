"""The page that shows why clusters only merge: two bond sets, their union and their intersection."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pottsviz.analysis.proofs.unions import FourSets, four_sets
from pottsviz.model.graph import Graph, recipe_of
from pottsviz.scene.core.frame import Frame, PagePart
from pottsviz.scene.core.page import FallbackLattice, Page, Subject
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import WHOLE, View
from pottsviz.scene.proofs.diagrams_page import SMALL_LATTICE, showing_set

FOUR_SETS = View("unions", "Union and intersection", shape=0.75)
_MOST_SITES, _MOST_BONDS = 25, 40
NO_UNIONS = (
    f"Drawing four bond sets needs a flat graph with at most {_MOST_SITES} sites and {_MOST_BONDS} "
    "bonds, and no bond that is double or ends where it starts, such as the 3×3 lattice."
)


@dataclass(frozen=True)
class TwoSets(PageOptions):
    """The options of the page Unions: the user's two bond sets A and B."""

    set_a: tuple[int, ...] = ()
    set_b: tuple[int, ...] = ()

    def for_other_bonds(self) -> Self:
        return replace(self, set_a=(), set_b=())


@dataclass(frozen=True, eq=False)
class UnionsPart(PagePart):
    """The user's two bond sets, with their union and their intersection."""

    sets: FourSets


def _can_be_drawn(graph: Graph) -> bool:
    """Whether the graph is small and flat, and each bond has a place of its own to be clicked."""
    if graph.n_sites > _MOST_SITES or len(graph.bonds) > _MOST_BONDS:
        return False
    if recipe := recipe_of(graph):
        return recipe.lattice != "cubic"
    pairs = {frozenset(ends) for ends in graph.bonds.tolist() if ends[0] != ends[1]}
    return len(pairs) == len(graph.bonds)


def sets_of(frame: Frame) -> FourSets | None:
    return frame.part.sets if isinstance(frame.part, UnionsPart) else None


def _sets(frame: Frame) -> FourSets:
    return frame.part_of(UnionsPart).sets


def _with_sets(frame: Frame, previous: Frame | None) -> Frame:
    graph, own = frame.graph, frame.options.of(TwoSets)
    if not _can_be_drawn(graph):
        return frame
    bonds = np.arange(len(graph.bonds))
    sets = four_sets(graph, np.isin(bonds, own.set_a), np.isin(bonds, own.set_b))
    return replace(
        showing_set(frame, sets.a.bonds, sets.a.roots, sets.a.value), part=UnionsPart(sets)
    )


UNIONS = Page(
    name="unions",
    about=Subject.BOND_SET,
    fallback_lattice=FallbackLattice(_can_be_drawn, SMALL_LATTICE, NO_UNIONS),
    controls=("roles",),
    options=TwoSets,
    views=(FOUR_SETS,),
    sheet={FOUR_SETS: WHOLE},
    complete=_with_sets,
    facts={
        "f_A": lambda frame: _sets(frame).a.value,
        "f_B": lambda frame: _sets(frame).b.value,
        "f_union": lambda frame: _sets(frame).union.value,
        "f_intersection": lambda frame: _sets(frame).intersection.value,
        "surplus": lambda frame: _sets(frame).surplus,
        "A_size": lambda frame: int(_sets(frame).a.bonds.sum()),
        "B_size": lambda frame: int(_sets(frame).b.bonds.sum()),
    },
)
