"""The dual of an open square lattice, and the bonds that its own optimum holds.

By Euler's formula, a bond set and the duals of all other bonds have the same f, up to a constant.
So the least optimal set of one lattice leaves just the gaps that the greatest of the other fills.
"""

from dataclasses import dataclass

import numpy as np

from pottsviz.analysis.proofs.scores import ScoreChange, scored
from pottsviz.model.graph import Graph, assemble, recipe_of
from pottsviz.model.weights import Weights, summable
from pottsviz.solver.forest import inside_clusters
from pottsviz.solver.history import other_rule, run
from pottsviz.solver.orders import site_order
from pottsviz.types import Flags, Ints


@dataclass(frozen=True, eq=False)
class DualOptima:
    """The optimal bond sets of a lattice and of its dual."""

    dual: Graph
    held: Flags
    dual_held: Flags  # bond k of the dual lies across bond k

    @property
    def mismatches(self) -> Flags:
        """The bonds of which both or neither are held."""
        same: Flags = self.held == self.dual_held
        return same


def has_dual(graph: Graph) -> bool:
    recipe = recipe_of(graph)
    return bool(recipe and recipe.lattice == "square" and not recipe.periodic and recipe.size > 1)


def dual_of(graph: Graph) -> Graph:
    """Return the dual lattice. Its sites are the faces, row by row, and then the outside."""
    recipe = recipe_of(graph)
    assert recipe and has_dual(graph)
    across = recipe.size - 1
    outside = across**2
    faces = np.pad(np.arange(outside).reshape(across, across), 1, constant_values=outside)
    # In that array, a site lies at the lower right corner of the face with its row and column.
    (row, last_row), (column, last_column) = np.divmod(graph.bonds.T, recipe.size)
    sides = faces[last_row, last_column], faces[row + 1, column + 1]
    weights = graph.denominator - graph.weights.astype(object)
    exact = Weights(summable(weights, len(weights)), graph.denominator, ())
    return assemble(outside + 1, np.column_stack(sides), exact)


def held_bonds(graph: Graph, labels: Ints, ties: str) -> Flags:
    """Return the least optimal set for the finest clusters, and the greatest for the coarsest.

    A bond of weight 0 inside a cluster is a tie as well, so only the greatest has it.
    """
    worth_holding = graph.weights > 0 if ties == "finest" else graph.weights >= 0
    held: Flags = inside_clusters(graph.bonds, labels) & worth_holding
    return held


def dual_optima(graph: Graph, labels: Ints, ties: str) -> DualOptima:
    """Solve the dual under the other tie rule. The lattice's own optimum has no part in that."""
    dual, dual_ties = dual_of(graph), other_rule(ties)
    dual_labels = run(dual, dual_ties, site_order(dual, "fastest")).labels
    return DualOptima(
        dual, held_bonds(graph, labels, ties), held_bonds(dual, dual_labels, dual_ties)
    )


def swap_at(graph: Graph, optima: DualOptima, bond: int) -> tuple[ScoreChange, ScoreChange]:
    """Return how the scores of the two optima would change if a bond and its dual swapped."""
    swapped = np.arange(len(graph.bonds)) == bond
    held, dual, dual_held = optima.held, optima.dual, optima.dual_held
    return (
        scored(graph, held).change_to(scored(graph, held ^ swapped)),
        scored(dual, dual_held).change_to(scored(dual, dual_held ^ swapped)),
    )
