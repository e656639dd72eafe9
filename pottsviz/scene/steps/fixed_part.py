"""The part of a cut that is the same for every W near u, and so decides nothing.

Such a W never holds a far node, so it cuts every arc from s to one. And a large cluster has a
wide arc from s and wide arcs to far nodes: whichever side it takes, the lesser of the two is cut.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.steps.drawn_arcs import REST, REST_OF_W, SOURCE, Capacities, grouped_arcs
from pottsviz.types import Flags, Ints

_WORTH_FOLDING = 2  # up to this, it is no larger than the terms that decide


class FixedPart(NamedTuple):
    """The capacity that every W near u cuts, split by where it lies."""

    to_far_nodes: Fraction
    through: dict[int, Fraction]  # for each large cluster, what it passes on from s to far nodes

    @property
    def total(self) -> Fraction:
        return sum(self.through.values(), self.to_far_nodes)

    def within(self, group_of: Ints) -> Capacities:
        """Return how much of it lies in each of the arcs between these groups."""
        shares = {(SOURCE, REST): self.to_far_nodes}
        for node, amount in self.through.items():
            group = int(group_of[node])
            for ends in ((SOURCE, group), (group, REST)):
                shares[ends] = shares.get(ends, Fraction(0)) + amount
        return shares


def fixed_part(frame: Frame, members: Flags) -> FixedPart:
    """Return the fixed part of the cut, or an empty one if it is too small to be worth folding.

    The far nodes are those that are neither drawn nor among the members of W.
    """
    assert frame.nodes
    nodes, drawn = np.arange(len(members)), frame.nodes.drawn
    group_of = np.where(nodes < drawn, nodes, np.where(members, REST_OF_W, REST))
    arcs, nothing = grouped_arcs(frame.network, group_of), Fraction(0)
    through = {}
    for node in range(drawn):
        passed_on = min(arcs.get((SOURCE, node), nothing), arcs.get((node, REST), nothing))
        if passed_on > 1:
            through[node] = passed_on
    part = FixedPart(arcs.get((SOURCE, REST), nothing), through)
    return part if part.total > _WORTH_FOLDING else FixedPart(nothing, {})
