"""A problem's graph, built once for all positions of the slider."""

from dataclasses import dataclass

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.lattices import rebuild
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.lattice.geometry import Geometry, geometry_of
from pottsviz.types import Ints, Progress, no_progress


@dataclass(frozen=True, eq=False)
class Sample:
    """The part of a problem that the slider does not change."""

    problem: Problem
    graph: Graph
    geometry: Geometry
    plain: Graph  # before paint and edits, so that a brush stroke need not rebuild the lattice


def sample_of(
    problem: Problem, known: Sample | None = None, progress: Progress = no_progress
) -> Sample:
    """Build the sample, or as little of it as differs from a known one."""
    if known and known.problem.sample_key == problem.sample_key:
        return known
    if known is None or known.problem.bonds_key != problem.bonds_key:
        plain = problem.plain_sample()
        graph = problem.sample(plain)
        return Sample(problem, graph, geometry_of(graph, progress), plain)
    plain = known.plain
    if isinstance(problem.source, Recipe) and problem.source != known.problem.source:
        plain = rebuild(problem.source, plain)
    return Sample(problem, problem.sample(plain), known.geometry, plain)


def differing_bonds(graph: Graph, roots: Ints, other_roots: Ints) -> Ints:
    """Return the bonds that are inside a cluster of one partition and not of the other."""
    tails, heads = graph.bonds.T
    inside = roots.take(tails) == roots.take(heads)
    other_inside = other_roots.take(tails) == other_roots.take(heads)
    return np.flatnonzero((inside != other_inside) & (graph.weights > 0))
