import numpy as np
import pytest

import pottsviz as pv
from pottsviz.solver.levels import Levels
from pottsviz.solver.nested import NestedPartitions


@pytest.mark.parametrize(
    "graph",
    [
        pv.lattice("square", 40, w1=0, w2=1, disorder="uniform"),
        pv.lattice("triangular", 30, w1="1/9", w2="5/9", periodic=True),
        pv.Graph(5, [(0, 1), (3, 4)], [1, 2]),
        pv.Graph(1, [], []),
    ],
)
def test_any_walk_through_the_levels_finds_their_partitions_and_spoils_none(graph):
    levels = Levels(graph)
    partitions = NestedPartitions(levels.forest)
    walk = np.random.RandomState(0).randint(len(levels.breakpoints) + 1, size=60)
    for level, found in [(level, partitions.at(level)) for level in walk]:
        roots = levels.forest.roots_at(level)
        np.testing.assert_array_equal(found.roots, roots)
        np.testing.assert_array_equal(found.sizes, np.bincount(roots, minlength=graph.n_sites))
