"""A frame: all that the views need to draw one position, computed once and never changed."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

import numpy as np

from pottsviz.model.graph import Graph, recipe_of
from pottsviz.model.number_text import Short, Unit, unit_for, with_equals
from pottsviz.model.weights import is_decimal
from pottsviz.scene.core.colours import (
    colours_for_new_partition,
    colours_of_sites,
    without_colour_clashes,
)
from pottsviz.scene.core.letters import Letters, assign_letters
from pottsviz.scene.core.nodes import Nodes
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage, step_and_stage
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.solver.forest import MergeForest
from pottsviz.solver.network import Network
from pottsviz.solver.step import StepArrays
from pottsviz.types import Flags, Ints

IN_FULL = 40  # characters for a number in a hover text, where there is room to be exact


class PagePart:
    """The base class of what a page adds to a frame for its own views, such as a guess at W."""


Part = TypeVar("Part", bound=PagePart)


@dataclass(frozen=True, eq=False)
class Frame:
    """All that the views need to draw one position of one problem."""

    problem: Problem
    options: ViewOptions
    graph: Graph  # with the scale in its weights
    geometry: Geometry
    forest: MergeForest  # frames of one forest name their clusters by the same roots
    position: int
    roots: Ints
    sizes: Ints  # at each root, the size of its cluster; 0 at other sites and those still to come
    root_colours: Ints
    optimal_value: Fraction  # f* of the sites that have been added
    tied_bonds: Ints | None = None  # if the options ask for them
    crossing: str | None = None  # the directions in which a cluster spans or wraps, if known
    step: StepArrays | None = None
    nodes: Nodes | None = None
    letters: Letters = field(default_factory=Letters)
    same_without_picks: bool | None = None  # whether the order without the picks gives this result
    bond_set: Flags | None = None  # if set, the clusters are those of this A, not of an optimum
    bond_set_value: Fraction | None = None  # f(A) of that set
    optimum: "Frame | None" = None  # the frame whose clusters a simulation's A has replaced
    cut_out_network: Network | None = None  # a part of the step's network, shown as if it were all
    part: PagePart | None = None  # what the page on display adds

    def part_of(self, kind: type[Part]) -> Part:
        """Return the page's part, which the caller knows to be of this kind."""
        assert isinstance(self.part, kind)
        return self.part

    @property
    def f(self) -> Fraction:
        """f of the clusters that are drawn: those of the bond set if there is one, else the optimum."""
        return self.optimal_value if self.bond_set_value is None else self.bond_set_value

    @property
    def stage(self) -> Stage:
        return step_and_stage(self.position, self.graph.n_sites)[1]

    @property
    def sites_added(self) -> int:
        return step_and_stage(self.position, self.graph.n_sites)[0] + 1

    @cached_property
    def clusters(self) -> int:
        return int(np.count_nonzero(self.sizes))

    @cached_property
    def largest(self) -> int:
        return int(self.sizes.max())

    @cached_property
    def colours(self) -> Ints:
        return colours_of_sites(self.root_colours, self.roots, self.sizes)

    @cached_property
    def colours_in_use(self) -> list[int]:
        """The colours that clusters have, the strong ones first."""
        counts = np.bincount(self.root_colours[np.flatnonzero(self.sizes > 1)])
        return np.flatnonzero(counts).tolist()

    @cached_property
    def strongest(self) -> int:
        """The numerator of the weight that is drawn thickest."""
        heaviest = int(self.graph.weights.max(initial=0))
        if recipe_of(self.graph) is not None:  # on a lattice, a weight of 1 is as thick as it gets
            heaviest = min(heaviest, self.graph.denominator)
        return max(1, heaviest)

    @cached_property
    def collected(self) -> Flags | None:
        """The sites of W, at the stage that shows them."""
        if self.step is None or self.stage != Stage.COLLECT:
            return None
        in_w: Flags = self.step.after == self.step.after[self.step.site]
        return in_w

    @cached_property
    def site_letters(self) -> dict[int, str]:
        """The letters on display, by the sites where they sit."""
        if self.step is None or self.bond_set is not None:
            return {}
        # A cluster that has been merged into another has given up its letter.
        return {
            site: self.letters.of_roots[root]
            for root, site in self.letters.seats.items()
            if self.roots[site] == root
        }

    @property
    def network(self) -> Network:
        """The network on display."""
        assert self.step
        return self.cut_out_network or self.step.network

    @property
    def unit(self) -> Unit:
        """The unit in which weights and their sums are written."""
        return unit_for(self.graph.denominator)

    @property
    def network_unit(self) -> Unit:
        """The unit for the network, its flow and the bill. It is half of H's, as an arc has w/2."""
        return self.unit.halved

    @property
    def f_unit(self) -> Unit:
        """The unit in which f, and what is added to it, is written."""
        return self.unit.suiting(self.f)

    def number(self, value: Fraction | int, longest: int = 7) -> str:
        """Write a number in the unit of the weights, or exactly if `longest` is IN_FULL or more."""
        if longest < IN_FULL:
            return self.unit.text(value)
        return Short(is_decimal(self.graph.denominator), longest).text(value)

    @property
    def f_text(self) -> str:
        return self.f_unit.text(self.f)

    def equals(self, value: Fraction | int, longest: int = 7) -> str:
        """Write a number with = in front or, if it had to be rounded, with ≈."""
        return with_equals(self.number(value, longest))

    def with_colours_from(self, previous: "Frame | None") -> "Frame":
        """Return this frame with the colours and letters that its clusters had in the previous one."""
        previous = previous and (previous.optimum or previous)
        if previous is None or not (
            previous.geometry is self.geometry or previous.problem == self.problem
        ):
            return self._with_colours_and_letters(self.root_colours, Letters(), None)
        if previous.bond_set is not None:  # not an optimum: take over only its letters
            return self._with_colours_and_letters(self.root_colours, previous.letters, None)
        solved_again = previous.step and self.step and previous.problem == self.problem
        if previous.forest is self.forest or solved_again:
            colours = previous.root_colours
        else:
            colours = colours_for_new_partition(
                self.root_colours, self.roots, previous.roots, previous.sizes, previous.root_colours
            )
        return self._with_colours_and_letters(colours, previous.letters, previous)

    def _with_colours_and_letters(
        self, colours: Ints, letters: Letters, previous: "Frame | None"
    ) -> "Frame":
        """Return this frame with these colours, and with letters assigned to the nodes of H.

        A frame with no step shows no letters. It only passes them on to the next frame.
        """
        colours, nodes = without_colour_clashes(colours, self.sizes), self.nodes
        if nodes and self.step:
            heirs = self._heirs(previous, colours) if previous else {}
            letters = assign_letters(self.step, nodes, letters, heirs)
            roots = self.step.shrunk.roots[1 : nodes.drawn].tolist()
            nodes = replace(nodes, names=["u", *(letters.of_roots[root] for root in roots)])
        return replace(self, root_colours=colours, nodes=nodes, letters=letters)

    def _heirs(self, previous: "Frame", colours: Ints) -> dict[int, int]:
        """Return the root that each lettered cluster now lies in, the largest cluster first.

        One whose colour was lost in the merge is left out, as its letter goes with its colour.
        """
        heirs = {}
        for part in sorted(previous.letters.seats, key=lambda root: -previous.sizes[root]):
            heir, size = int(self.roots[part]), previous.sizes[part]
            if size == 1 or (size > 1 and previous.root_colours[part] == colours[heir]):
                heirs[part] = heir
        return heirs
