"""One moment of a simulation: all that its pictures need."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.chain import Clusters, couplings
from pottsviz.scene.core.frame import PagePart
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.types import Flags, Floats


class Coalescence(NamedTuple):
    """How far apart the runs from empty and from full are, since the model last changed."""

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
    temperature: float | None  # T/Tc, if one is set
    weights: Floats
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
    has_stalled: bool  # whether the runs from empty and from full have stopped coming closer
    trials: tuple[Trial, ...]
    record: Record
    not_yet_laid: tuple[int, ...] = ()  # new bonds of A that an animation has yet to show

    @property
    def has_spins(self) -> bool:
        return self.q.is_integer()

    @property
    def magnetisation(self) -> float:
        return float(self.time_in_largest.mean())

    @cached_property
    def spins(self) -> Floats:
        """Each site's spin, from 0. It is a float, as q may be 1e300."""
        return np.floor(self.lots * self.q)

    @cached_property
    def equal_spins(self) -> Flags:
        """The bonds whose two ends have the same spin."""
        tails, heads = self.spins.take(self.target.graph.bonds).T
        return tails == heads

    @property
    def equal_neighbours(self) -> float | None:
        """The share of bonds whose ends have the same spin, if there are spins and bonds."""
        return float(self.equal_spins.mean()) if self.has_spins and len(self.weights) else None

    @property
    def commonest_spin(self) -> float | None:
        """The share of sites that have the commonest spin, if there are spins."""
        if not self.has_spins:
            return None
        return int(np.unique(self.spins, return_counts=True)[1].max()) / len(self.spins)

    @cached_property
    def energy(self) -> float | None:
        """The energy −Σ J δ(s, s′) for one bond, in units of the mean J, if there is any.

        It is −1 where all spins are equal, and −1/q on average for white noise.
        """
        strengths = couplings(self.q, self.weights)
        if not self.has_spins or not strengths.any():
            return None
        strengths /= strengths.max()  # or their sum could overflow
        return -float(strengths[self.equal_spins].sum() / strengths.sum())

    def couplings_of(self, weights: Floats) -> Floats:
        """Return J/T for these weights, at the run's q and temperature."""
        return couplings(self.q, weights) / (self.temperature or 1)
