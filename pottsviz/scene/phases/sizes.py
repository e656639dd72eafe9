"""One model at three sizes, of which the largest cluster looks alike only at the transition."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.q_text import share_text
from pottsviz.solver.forest import NEVER
from pottsviz.solver.levels import Levels
from pottsviz.solver.nested import NestedPartitions
from pottsviz.types import Ints, Progress, no_progress, within

THREE_SIZES = (32, 128, 512)
ALONE, IN_ANOTHER, IN_THE_LARGEST = range(3)  # the kinds of site
_WORK_DONE = (0, 0.01, 0.06, 1)  # before each size, and after the last


class OneSize(NamedTuple):
    """The optimum at one size, as the kind of each site."""

    size: int
    kinds: Ints  # in the shape of the site array
    largest: int  # the number of sites in the largest cluster

    @property
    def share(self) -> Fraction:
        return Fraction(self.largest, self.kinds.size)


class ThreeSizes(NamedTuple):
    """The optimum of one model at each of the three sizes."""

    model: Problem  # as `model_of` gives it
    optima: tuple[OneSize, ...]


def has_three_sizes(problem: Problem) -> bool:
    """Whether the problem can be shown at three sizes, as any flat lattice can."""
    return not why_no_sizes(problem)


def why_no_sizes(problem: Problem) -> str:
    """Return why the problem cannot be shown at three sizes, or "" if it can."""
    if not isinstance(problem.source, Recipe):
        return "three sizes need a lattice that can be built at any L, and this graph has only one size"
    if problem.source.lattice == "cubic":
        return "three sizes need a flat lattice, as a cubic one would have 134 million sites at L = 512"
    return ""


def model_of(problem: Problem) -> Problem:
    """Return all of a problem that the three sizes depend on: its recipe, scale and tie rule."""
    if refusal := why_no_sizes(problem):
        raise ValueError(refusal)
    assert isinstance(problem.source, Recipe)
    return Problem(
        replace(problem.source, size=THREE_SIZES[0]), scale=problem.scale, ties=problem.ties
    )


def solve_three_sizes(problem: Problem, progress: Progress = no_progress) -> ThreeSizes:
    """Solve each size for one position of the slider."""
    optima = []
    for size, sized, its_progress in _at_each_size(problem, progress):
        roots = sized.result(None, its_progress).forest.roots_at(NEVER)
        optima.append(_one_size(problem, size, roots, np.bincount(roots)))
    return ThreeSizes(model_of(problem), tuple(optima))


@dataclass(frozen=True, eq=False)
class SizesLookup:
    """The hierarchies of the three sizes, from which any position of the slider is read."""

    source: object  # that of the model
    hierarchies: tuple[tuple[Levels, NestedPartitions], ...]

    def serves(self, problem: Problem) -> bool:
        """Whether these are the problem's hierarchies, and no weight was rounded to find them."""
        is_exact = not any(levels.notices for levels, _ in self.hierarchies)
        return is_exact and model_of(problem).source == self.source

    def at(self, problem: Problem) -> ThreeSizes:
        optima = []
        for size, (levels, partitions) in zip(THREE_SIZES, self.hierarchies, strict=True):
            _, roots, sizes = partitions.at(levels.level_at(problem.scale, problem.ties))
            optima.append(_one_size(problem, size, roots, sizes))
        return ThreeSizes(model_of(problem), tuple(optima))


def sizes_lookup_of(problem: Problem, progress: Progress = no_progress) -> SizesLookup:
    hierarchies = []
    for _, sized, its_progress in _at_each_size(problem, progress):
        levels = Levels(sized.sample(), its_progress)
        partitions = NestedPartitions(levels.forest)
        partitions.at(levels.level_at(problem.scale, problem.ties))  # here, not as a drag begins
        hierarchies.append((levels, partitions))
    return SizesLookup(model_of(problem).source, tuple(hierarchies))


def short_share_text(share: Fraction) -> str:
    """Write a share as a percentage with two digits, or with more if it would round to 100%."""
    if share == 1:
        return "100%"
    return f"{float(100 * share):.2g}%" if 1e-4 <= share < 0.99 else share_text(float(share))


def _at_each_size(problem: Problem, progress: Progress) -> Iterator[tuple[int, Problem, Progress]]:
    model = model_of(problem)
    for size, start, end in zip(THREE_SIZES, _WORK_DONE, _WORK_DONE[1:], strict=False):
        yield size, model.with_lattice(size=size), within(progress, start, end)


def _one_size(problem: Problem, size: int, roots: Ints, sizes: Ints) -> OneSize:
    assert isinstance(problem.source, Recipe)
    own_sizes = sizes.take(roots)
    # Of equally large clusters this takes the one with the first site, whatever their roots.
    first = int(own_sizes.argmax())
    kinds = (own_sizes > 1).view(np.uint8)
    if own_sizes[first] > 1:
        kinds += roots == roots[first]
    shape = replace(problem.source, size=size).shape
    return OneSize(size, kinds.reshape(shape), int(own_sizes[first]))
