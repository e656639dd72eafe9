"""Fills the compile cache. Every `@Kernel` must be reached from here, which a test checks."""

from pottsviz.analysis.chain import Chain, clusters_of, starting_bonds
from pottsviz.analysis.phases.crossing import first_crossings
from pottsviz.analysis.solid.shading import warm_up_solid
from pottsviz.model.lattices import lattice
from pottsviz.solver.blocks import in_blocks
from pottsviz.solver.forest import number_by_first_site
from pottsviz.solver.history import partition_value
from pottsviz.solver.jit import compile_at_every_size
from pottsviz.solver.levels import Levels
from pottsviz.solver.nested import NestedPartitions
from pottsviz.solver.orders import site_order


def warm_up() -> None:
    """Call each kernel with the types that it gets in earnest. A tiny problem will do."""
    compile_at_every_size()
    graph = lattice("triangular", 8, periodic=True)  # whose sites need two rows of arcs
    levels = Levels(graph)  # the engine and the hierarchy
    first_crossings(levels)
    partition_value(graph, number_by_first_site(levels.forest.roots_at(0)))
    levels.forest.times_of(graph.bonds)
    NestedPartitions(levels.forest).at(len(levels.breakpoints))
    in_blocks(site_order(graph, "fastest"), graph.bonds, count=2)
    chain = Chain(graph, 2.0, 1, starting_bonds(graph, "empty"))
    chain.sweep()
    clusters_of(graph, chain.in_a)
    warm_up_solid()
    # A kernel that none of these reaches gets its own call here.
