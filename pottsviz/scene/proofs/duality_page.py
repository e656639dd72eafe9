"""The page that shows why the transition is at 1: a lattice under its dual, each with its optimum."""

from dataclasses import dataclass, replace
from fractions import Fraction

from pottsviz.analysis.proofs.duality import DualOptima, dual_optima, has_dual
from pottsviz.model.graph import Graph
from pottsviz.scene.core.frame import Frame, PagePart
from pottsviz.scene.core.page import FallbackLattice, Page, Subject
from pottsviz.scene.core.views import WHOLE, View

WITH_DUAL = View("dual", "The lattice and its dual", shape=0.7)
_LARGEST_SIZE = 24
NO_DUAL = (
    f"The dual is drawn for a square lattice with open boundaries and L from 2 to {_LARGEST_SIZE}."
)
# With this seed and the first screen's weights, each optimum holds about half.
_SMALL_LATTICE = {"lattice": "square", "size": 8, "periodic": False, "seed": 6}


@dataclass(frozen=True, eq=False)
class DualityPart(PagePart):
    """The optima of a lattice and of its dual."""

    optima: DualOptima


def _can_be_drawn(graph: Graph) -> bool:
    return has_dual(graph) and graph.n_sites <= _LARGEST_SIZE**2


def optima_of(frame: Frame) -> DualOptima | None:
    return frame.part.optima if isinstance(frame.part, DualityPart) else None


def _optima(frame: Frame) -> DualOptima:
    return frame.part_of(DualityPart).optima


def sums_of(frame: Frame) -> tuple[Fraction, Fraction]:
    """Return w1 + w2 of the lattice, and of its dual."""
    recipe = frame.problem.recipe
    assert recipe
    return recipe.w1 + recipe.w2, (1 - recipe.w1) + (1 - recipe.w2)


def _with_dual(frame: Frame, previous: Frame | None) -> Frame:
    if not _can_be_drawn(frame.graph):
        return frame
    optima = dual_optima(frame.graph, frame.roots, frame.problem.ties)
    return replace(frame, part=DualityPart(optima))


DUALITY = Page(
    name="duality",
    about=Subject.BOND_SET,
    fallback_lattice=FallbackLattice(_can_be_drawn, _SMALL_LATTICE, NO_DUAL),
    controls=("slider", "swap"),
    views=(WITH_DUAL,),
    sheet={WITH_DUAL: WHOLE},
    complete=_with_dual,
    facts={
        "dual_sum": lambda frame: sums_of(frame)[1],
        "held": lambda frame: int(_optima(frame).held.sum()),
        "dual_held": lambda frame: int(_optima(frame).dual_held.sum()),
        "mismatches": lambda frame: int(_optima(frame).mismatches.sum()),
    },
)
