"""Cuts an order of sites into blocks that threads can add at the same time.

Sites that share no bond do not see each other. So each site with a bond into an earlier block is
put off to the end. Those sites are the seams, which one thread adds once the blocks are done.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import Kernel, index, read_only
from pottsviz.solver.threads import thread_count
from pottsviz.types import Ints

_LEAST_HALF = 2**14  # sites; a smaller half gains less than its thread costs
_LEAST_BLOCK = 2**16  # sites, where there are more than two: each further seam costs time
_MOST_SEAMS = 1 / 64  # of all sites; wider seams, as in a small cubic lattice, undo the gain


class Blocked(NamedTuple):
    """An order of sites that begins with blocks, each for one thread."""

    order: Ints
    blocks: list[range]  # of steps; the seams follow the last. Empty if threads would not pay.


def in_blocks(order: Ints, bonds: Ints, count: int) -> Blocked:
    """Cut an order into so many blocks. Within each block, and among the seams, sites keep their order."""
    n_sites = len(order)
    if count == 1:
        return Blocked(order, [])
    block_of = np.empty(n_sites, np.uint8)
    for block, sites in enumerate(np.array_split(order, count)):
        block_of[sites] = block
    part_of = block_of.copy()
    _mark_seams(read_only(bonds, np.int32), block_of, part_of, count)
    part_at_step = part_of.take(order)
    parts = [order[part_at_step == part] for part in range(count + 1)]
    *blocks, seams = parts
    if len(seams) > _MOST_SEAMS * n_sites:
        return Blocked(order, [])
    starts = np.cumsum([0, *map(len, blocks)]).tolist()
    return Blocked(np.concatenate(parts), [range(*ends) for ends in pairwise(starts)])


def block_count(n_sites: int, weights: Ints) -> int:
    """Return a power of two, as those parts of a lattice's order have the shortest borders."""
    if n_sites < 2 * _LEAST_HALF:
        return 1
    if (weights == weights[:1]).all():  # with no disorder, it is the seams that take the time
        return 1
    most = min(thread_count(), max(2, n_sites // _LEAST_BLOCK))
    return 1 << (most.bit_length() - 1)


@Kernel
def _mark_seams(bonds: Ints, block_of: Ints, part_of: Ints, seam: int) -> None:
    for bond in range(len(bonds)):
        tail, head = index(bonds[bond, 0]), index(bonds[bond, 1])
        if block_of[tail] > block_of[head]:
            part_of[tail] = seam
        elif block_of[head] > block_of[tail]:
            part_of[head] = seam
