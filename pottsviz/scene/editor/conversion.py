"""Converts a problem to the `EditableGraph` that the user draws on, and back."""

from fractions import Fraction

import numpy as np

from pottsviz.model.graph import Graph, bond_weight, recipe_of, scaled, site_name
from pottsviz.model.sketch import (
    LEAST_GAP,
    MOST_BONDS,
    MOST_SITES,
    Bond,
    EditableGraph,
    Site,
    graph_of,
    is_blank,
    is_drawn,
    origin_of,
)
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.lattice.geometry import flattened, geometry_of
from pottsviz.solver.history import in_64_bits
from pottsviz.types import Floats

CELLS_A_BOND = 3  # the length of a bond, for a graph whose own coordinates do not suit the paper
_WIDEST = 200  # cells


def blank_paper() -> Problem:
    """Return the problem for a new, empty drawing."""
    return Problem(graph_of(EditableGraph(), origin=object()))


def factor_of(problem: Problem) -> Fraction:
    """Return the factor on the editable graph's weights. It is 1 for a lattice, which comes scaled."""
    return Fraction(1) if problem.recipe else problem.scale


def editable_graph_of(problem: Problem) -> EditableGraph:
    """Return the sites and bonds with their edits, or refuse a problem that is too large."""
    if is_blank(problem.source):
        return EditableGraph()
    _check_size(problem, problem.n_sites, "sites", MOST_SITES)
    graph = problem.sample()
    _check_size(problem, len(graph.bonds), "bonds", MOST_BONDS)
    if problem.recipe:
        graph = scaled(graph, problem.scale)
    sites = (
        Site(site_name(graph, site), (x, y)) for site, (x, y) in enumerate(_places(graph).tolist())
    )
    bonds = (
        Bond((tail, head), bond_weight(graph, bond))
        for bond, (tail, head) in enumerate(graph.bonds.tolist())
    )
    return EditableGraph(tuple(sites), tuple(bonds))


def redrawn(problem: Problem, editable: EditableGraph) -> Problem:
    """Return the problem with an editable graph in place of its graph, or of its lattice."""
    source = problem.source
    # A drawing made from a lattice is another model, and must not be saved over the lattice's file.
    origin = origin_of(source) if isinstance(source, Graph) else object()
    graph = graph_of(editable, origin)
    in_64_bits(scaled(graph, factor_of(problem)))  # refuses now what the solver would refuse later
    return Problem(
        graph,
        scale=factor_of(problem),
        ties=problem.ties,
        order=problem.order,
        picks=problem.picks if len(editable.sites) >= problem.n_sites else (),
    )


def _check_size(problem: Problem, count: int, what: str, most: int) -> None:
    if count > most:
        kind, advice = "graph", ""
        if problem.recipe:
            kind, advice = "lattice", " To paint its bonds instead, use the brush on Phases."
        raise ValueError(
            f"This {kind} has {count:,} {what}, and one can draw on up to {MOST_SITES} sites and "
            f"{MOST_BONDS} bonds.{advice}"
        )


def _places(graph: Graph) -> Floats:
    own = graph.coordinates
    if own is not None and recipe_of(graph) is None and (is_drawn(graph) or _suit_the_paper(own)):
        return own
    geometry = geometry_of(graph)
    cells = CELLS_A_BOND if geometry.layers == 1 else 2 * CELLS_A_BOND  # for the slices between
    places: Floats = flattened(geometry.positions) * (cells, -cells)
    return places.round(6) + 0.0  # the sum turns −0.0 into 0.0


def _suit_the_paper(places: Floats) -> bool:
    """Whether these coordinates can be used on the paper as they are.

    Those of a saved drawing can, so it comes back on the same grid.
    """
    from scipy.spatial.distance import pdist

    if np.abs(places).max() > _WIDEST:
        return False
    return bool(pdist(places).min(initial=LEAST_GAP) >= LEAST_GAP)
