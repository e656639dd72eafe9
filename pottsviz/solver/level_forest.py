"""The merge forest of the hierarchy, from the level at which each bond joins."""

import numpy as np

from pottsviz.solver.forest import NEVER, MergeForest
from pottsviz.solver.jit import Kernel
from pottsviz.solver.pieces import root_of
from pottsviz.types import Ints


def forest_of_levels(
    n_sites: int, bonds: Ints, levels: Ints, n_levels: int
) -> tuple[MergeForest, Ints]:
    """Return the forest, and the size of the largest cluster before each level and after the last."""
    forest = MergeForest(
        np.arange(n_sites, dtype=np.int32), np.full(n_sites, NEVER, dtype=np.int32)
    )
    largest = np.ones(n_levels + 1, dtype=np.int64)
    by_level = bonds.take(
        np.argsort(levels.astype(np.min_scalar_type(n_levels)), kind="stable"), axis=0
    )
    ends = np.cumsum(np.bincount(levels, minlength=n_levels))
    links, sizes, absorbed = (
        forest.parent.copy(),
        np.ones_like(forest.parent),
        np.empty_like(forest.parent),
    )
    _join_level_by_level(
        by_level, ends, forest.parent, forest.joined_at, largest, links, sizes, absorbed
    )
    return forest, largest


@Kernel
def _join_level_by_level(
    bonds: Ints,
    ends: Ints,
    parent: Ints,
    joined_at: Ints,
    largest: Ints,
    links: Ints,
    sizes: Ints,
    absorbed: Ints,
) -> None:
    for level in range(len(ends)):
        count = 0
        for bond in range(ends[level - 1] if level else 0, ends[level]):
            keeper, joiner = root_of(links, bonds[bond, 0]), root_of(links, bonds[bond, 1])
            if keeper != joiner:
                if sizes[joiner] > sizes[keeper]:
                    keeper, joiner = joiner, keeper
                links[joiner] = keeper
                absorbed[count] = joiner
                count += 1
        # Sizes change only now, so that the largest cluster of the last level keeps its root.
        largest[level + 1] = largest[level]
        for index in range(count):
            joiner = absorbed[index]
            keeper = parent[joiner] = root_of(links, joiner)
            joined_at[joiner] = level
            sizes[keeper] += sizes[joiner]
            if sizes[keeper] > largest[level + 1]:
                largest[level + 1] = sizes[keeper]
