"""A simulation with all that is measured on it as it runs."""

import math
import time
from collections import deque

import numpy as np

from pottsviz.analysis.chain import Chain, Clusters, clusters_of, starting_bonds
from pottsviz.analysis.phases.curves import as_float
from pottsviz.model.graph import Graph
from pottsviz.scene.core.q_text import q_equation
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum, exact_optimum_of
from pottsviz.scene.spins.snapshot import Coalescence, Record, Snapshot, Trial
from pottsviz.scene.spins.spin_assignment import SpinAssignment
from pottsviz.types import Flags, Progress, no_progress

_LONGEST_RECORD = 1500  # pictures
_MEMORY_ON_THE_WAY = 300  # sweeps over which time is averaged while q moves
_SLICE_SECONDS = 0.004  # of a sweep, after which the clock is looked at
_PATIENCE = 50  # sweeps without progress, at least, before a run is suspected of being stuck
_PROGRESS = 0.9  # the runs from empty and from full have come closer once their gap falls so far
_MOVED, _HELD = "moved", "held"  # the two kinds of trial
_MOVED_NAME = "q raised slowly"


def q_on_the_way(first: float, last: float, share: float) -> float:
    """Return q after a share of the way from first to last.

    The steps are evenly spaced in log log q. Between the two ends, q is rounded to an integer.
    """
    if share <= 0 or share >= 1:
        return first if share <= 0 else last
    low, high = math.log1p(first), math.log1p(last)
    q = math.expm1(low * (high / low) ** share)
    rounded = float(round(float(f"{q:.2g}")))
    return min(max(rounded, min(first, last)), max(first, last))


class SpinRun:
    """A Monte Carlo run of the Potts model, with its record and its test for equilibrium.

    Two more runs go beside it on the same random numbers, one from the empty bond set and one from
    the full one. Every run lies between those two. So once they meet, this one has forgotten its
    start.
    """

    def __init__(
        self, graph: Graph, q: float, seed: int, start: str, progress: Progress = no_progress
    ) -> None:
        self._seed = seed
        self._target = exact_optimum_of(graph, progress)
        self._chain = Chain(graph, q, seed, self._target.finest_bonds)
        self._chain.advance(0)  # so that no compiling is timed
        self._temperature: float | None = None
        self._slice = 256  # bonds
        self.snapshot_seconds = 0.0  # that the last one took
        self._trials: dict[str, Trial] = {}
        self._meeting: Coalescence | None = None
        self.restart(q, start)

    @property
    def graph(self) -> Graph:
        return self._chain.graph

    @property
    def q(self) -> float:
        return self._chain.q

    @property
    def sweeps(self) -> int:
        return self._chain.sweeps

    @property
    def is_settled(self) -> bool:
        return self._meeting is not None and self._meeting.met

    @property
    def _has_stalled(self) -> bool:
        """Whether the other two runs have come no closer in the latter half of their sweeps."""
        if self._meeting is None or self._meeting.met:
            return False
        since = self._last_progress.sweeps
        return self._meeting.sweeps - since >= max(_PATIENCE, since)

    @property
    def _knows_target(self) -> bool:
        return self._target.graph is self.graph

    def restart(self, q: float, start: str) -> None:
        """Begin the same run again, from "empty", "full" or the "optimum"."""
        if start == "optimum" and self._knows_target:
            in_a = self._target.finest_bonds
        else:
            in_a = starting_bonds(self.graph, start)
        self._chain.set_q(q)
        self._chain.restart(self._seed, in_a)
        self._spin_assignment = SpinAssignment(self._seed)
        self._record: deque[tuple[float, float, float, float]] = deque(maxlen=_LONGEST_RECORD)
        self._clusters: Clusters | None = None  # of the present A, once they have been found
        self._lots = np.empty(0)
        self._time_in_largest = self._in_largest().astype(np.float64)
        self._current: str | None = None  # the trial that is under way
        if start != "optimum":  # a run that starts at the optimum is no search for it
            self._begin_trial(_HELD, q_equation(q))
        self._reset_settling()

    def set_weights(self, graph: Graph) -> None:
        """Go on with a graph that has the same bonds. Its optimum is given later, once it is solved."""
        self._chain.set_weights(graph)
        self._clusters = None
        self._on_other_couplings()

    def set_temperature(self, temperature: float | None) -> None:
        """Go on with every coupling divided by this T/Tc. None leaves them as they are."""
        before, self._temperature = self._temperature, temperature
        if (temperature or 1) != (before or 1):
            self._chain.set_temperature(temperature or 1)
            self._on_other_couplings()

    def _on_other_couplings(self) -> None:
        """Begin the trial and the test for equilibrium anew, as they were of another model."""
        self._trials.clear()
        if self._meeting is None:
            self._begin_trial(_MOVED, _MOVED_NAME)
        else:
            self._begin_trial(_HELD, q_equation(self.q))
            self._reset_settling()

    def set_target(self, target: ExactOptimum) -> None:
        self._target = target

    def set_q(self, q: float) -> None:
        """Go on at this q, and stay there."""
        if self._current == _MOVED:
            self._current = None
        elif self._current == _HELD and q != self.q:
            self._trials[_HELD] = self._trials[_HELD]._replace(name="q set by hand")
        self._chain.set_q(q)
        self._reset_settling()

    def begin_to_move(self, first_q: float, start: str) -> None:
        """Restart, for a run in which `move_q` is called as it goes."""
        earlier = self._trials.copy()
        self.restart(first_q, start)
        self._trials = earlier
        self._begin_trial(_MOVED, _MOVED_NAME)
        self._chain.companions, self._meeting = [], None

    def move_q(self, q: float) -> None:
        if q != self.q:
            self._chain.set_q(q)

    def sweep(self) -> None:
        self._advance(len(self.graph.bonds))

    def play(self, seconds: float, most_sweeps: float = math.inf) -> None:
        """Go on for about so long. On a large graph that is only a part of a sweep."""
        end, last_sweep = time.perf_counter() + seconds, self.sweeps + most_sweeps
        while self.sweeps < last_sweep and (started := time.perf_counter()) < end:
            if not self._advance(self._slice):
                spent = max(time.perf_counter() - started, 1e-6)
                self._slice = max(16, round(self._slice * min(_SLICE_SECONDS / spent, 2)))

    def snapshot(self) -> Snapshot:
        started = time.perf_counter()
        clusters, target = self._find_clusters(), self._target
        agreement = target.agreement(clusters.roots) if self._knows_target else None
        if self._knows_target:
            self._note_in_record(clusters, agreement)
        if len(self._lots) == 0:
            self._lots = self._spin_assignment.assign(clusters)
        self.snapshot_seconds = time.perf_counter() - started
        return Snapshot(
            q=self.q,
            temperature=self._temperature,
            weights=self._chain.weights,
            sweeps=self.sweeps,
            in_a=self._chain.in_a.copy(),
            clusters=clusters,
            lots=self._lots,
            time_in_largest=self._time_in_largest,
            chances=self._chain.chances.if_connected,
            target=target,
            target_is_behind=not self._knows_target,
            agreement=agreement,
            coalescence=self._meeting,
            has_stalled=self._has_stalled,
            trials=tuple(self._trials[kind] for kind in sorted(self._trials)),
            record=Record(*np.reshape(self._record, (-1, len(Record._fields))).T),
        )

    def _note_in_record(self, clusters: Clusters, agreement: float | None) -> None:
        """Keep one entry for a sweep, and none for the start once there is any other."""
        if self._record and self._record[-1][0] in (0, self.sweeps):
            self._record.pop()
        value, optimal_value = (
            as_float(each.value / self.graph.n_sites) for each in (clusters, self._target.finest)
        )
        known_agreement = math.nan if agreement is None else agreement
        self._record.append((self.sweeps, value, optimal_value, known_agreement))

    def _begin_trial(self, kind: str, name: str) -> None:
        self._current = kind
        self._trials[kind] = Trial(name, None, 0.0)

    def _reset_settling(self) -> None:
        """Restart the test for equilibrium and the time average, after the model has changed."""
        n_bonds = len(self.graph.bonds)
        self._extremes = np.zeros(n_bonds, dtype=bool), np.ones(n_bonds, dtype=bool)
        in_a = self._chain.in_a
        # A run that starts at one of the extremes can stand in for it.
        empty, full = (in_a if np.array_equal(in_a, each) else each for each in self._extremes)
        self._extremes = empty, full
        self._chain.companions = [each for each in self._extremes if each is not in_a]
        self._meeting = self._last_progress = Coalescence(0, n_bonds)
        self._sweeps_averaged = 0

    def _advance(self, n_bonds: int) -> bool:
        """Update so many bonds, and return whether a sweep has ended."""
        started = time.perf_counter()
        ended = self._chain.advance(n_bonds)
        own_seconds = (time.perf_counter() - started) / (1 + len(self._chain.companions))
        self._clusters, self._lots = None, np.empty(0)
        self._note_trial(own_seconds, ended)
        if ended:
            self._note_time_in_largest()
            self._check_settled()
        return ended

    def _find_clusters(self) -> Clusters:
        if self._clusters is None:
            self._clusters = clusters_of(self.graph, self._chain.in_a)
        return self._clusters

    def _in_largest(self) -> Flags:
        clusters = self._find_clusters()
        return clusters.roots == clusters.largest_root

    def _note_trial(self, seconds: float, sweep_ended: bool) -> None:
        if self._current is None:
            return
        name, best, spent = self._trials[self._current]
        if self._knows_target and best == self._target.finest.value:
            return  # its clock has stopped
        if sweep_ended:
            value = self._find_clusters().value
            best = value if best is None else max(best, value)
        self._trials[self._current] = Trial(name, best, spent + seconds)

    def _note_time_in_largest(self) -> None:
        """Update each site's share of time in the largest cluster.

        Each sweep counts in proportion to its number, so that the first ones fade.
        """
        self._sweeps_averaged += 1
        if self._meeting is None:
            self._sweeps_averaged = min(self._sweeps_averaged, _MEMORY_ON_THE_WAY)
        share = 2 / (self._sweeps_averaged + 1)
        self._time_in_largest = (1 - share) * self._time_in_largest + share * self._in_largest()

    def _check_settled(self) -> None:
        if self._meeting is None or self._meeting.met:
            return
        empty, full = self._extremes
        self._meeting = Coalescence(self._meeting.sweeps + 1, int(np.count_nonzero(empty != full)))
        if self._meeting.differing < _PROGRESS * self._last_progress.differing:
            self._last_progress = self._meeting
        if self._meeting.met:
            self._chain.companions = []
