"""One moment of a simulation: all that its pictures need."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from pottsviz.analysis.chain import Clusters
from pottsviz.scene.core.frame import PagePart
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.types import Flags, Floats


class Coalescence(NamedTuple):
    """How far apart the runs from empty and from full are, since q or a weight last changed."""

    sweeps: int  # so far, or until they met
    differing: int  # bonds

    @property
    def met(self) -> bool:
        return self.differing == 0


class Trial(NamedTuple):
    """One search for f* by simulation: the best f that it has found, and the time that it took."""

    name: str
    best: Fraction | None  # the highest f after any sweep
    seconds: float  # spent in sweeps, until it found f* if it has


class Record(NamedTuple):
    """The course of a run, with one entry for each of its latest pictures."""

    sweeps: Floats
    value: Floats  # f per site
    optimal_value: Floats
    agreement: Floats  # nan where every bond is tied


@dataclass(frozen=True, eq=False)
class Snapshot(PagePart):
    """The state of a simulation after some sweep, with all that has been measured on it."""

    q: float
    sweeps: int
    in_a: Flags
    clusters: Clusters
    lots: Floats  # a site's spin is this share of q, rounded down; the largest cluster has 0
    time_in_largest: Floats  # by site, as a share of the recent sweeps
    chances: Floats  # of each bond to be put in A, if its spins are equal
    target: ExactOptimum
    target_is_behind: bool  # whether the target is still that of earlier weights
    agreement: float | None  # None while the target is behind, or if every bond is tied
    coalescence: Coalescence | None  # None while q is moving
    trials: tuple[Trial, ...]
    record: Record
    not_yet_laid: tuple[int, ...] = ()  # new bonds of A that an animation has yet to show

    @property
    def has_spins(self) -> bool:
        return self.q.is_integer()

    @property
    def magnetisation(self) -> float:
        return float(self.time_in_largest.mean())
