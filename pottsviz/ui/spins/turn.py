"""One turn of the simulation in the background: from one picture to the next."""

import math
from dataclasses import dataclass
from time import perf_counter
from typing import NamedTuple

import numpy as np

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.scene.spins.page import SpinOptions, new_run, seed_of, with_snapshot
from pottsviz.scene.spins.spin_run import SpinRun, q_on_the_way
from pottsviz.solver.jit import compile_at_every_size
from pottsviz.types import Progress

PICTURE_SECONDS = 0.025  # from one picture to the next
_THREAD_OVERHEAD = 0.005  # seconds of those that go on switching between the threads
_LEAST_SWEEPING = 0.004


class TurnResult(NamedTuple):
    """What a turn gives back: the run, and the frame to show."""

    run: SpinRun
    frame: Frame  # with the run's snapshot
    new_bonds: tuple[int, ...]  # that its sweep has laid, if single sweeps are being watched


@dataclass(frozen=True)
class Turn:
    """The work for one picture: apply what the user has changed, sweep, and take a snapshot."""

    frame: Frame  # what the user wants now
    last: TurnResult | None
    restarts: bool
    single_sweeps: int
    plays: bool
    target: ExactOptimum | None  # the latest optimum that was solved while the run went on
    risen: float = 0.0  # how far q has risen, from 0 to 1
    one_sweep_only: bool = False

    @property
    def going_on_from(self) -> TurnResult | None:
        """The last turn's result, or None if other bonds or another seed call for a new run."""
        if self.last is None:
            return None
        old, new = self.last.frame.problem, self.frame.problem
        same_sample = old.bonds_key == new.bonds_key and seed_of(old) == seed_of(new)
        return self.last if same_sample else None

    @property
    def begins_to_move(self) -> bool:
        last = self.going_on_from
        return _moves(self.frame) and (last is None or self.restarts or not _moves(last.frame))

    def take(self, progress: Progress) -> TurnResult:
        due = perf_counter() + PICTURE_SECONDS
        own, run = self.frame.options.of(SpinOptions), self._caught_up(progress)
        before = run.snapshot().in_a if self.one_sweep_only else None
        if own.last_q is not None:
            run.move_q(q_on_the_way(self.frame.options.q, own.last_q, self.risen))
        for _ in range(self.single_sweeps):
            run.sweep()
        if self.plays:
            # Once it has settled, more than one sweep for a picture would only make a blur.
            one_is_enough = self.one_sweep_only or (run.is_settled and own.look != "magnetisation")
            seconds = max(
                due - perf_counter() - run.snapshot_seconds - _THREAD_OVERHEAD, _LEAST_SWEEPING
            )
            run.play(seconds, most_sweeps=1 if one_is_enough else math.inf)
        snapshot = run.snapshot()
        new_bonds = [] if before is None else np.flatnonzero(snapshot.in_a & ~before).tolist()
        return TurnResult(run, with_snapshot(self.frame, snapshot), tuple(new_bonds))

    def _caught_up(self, progress: Progress) -> SpinRun:
        """Return the run, with the weights, the temperature, the q and the start that are wanted now."""
        frame, last = self.frame, self.going_on_from
        q, start = frame.options.q, frame.options.of(SpinOptions).start
        if last is None:
            compile_at_every_size()  # or the times that are compared would be of plain Python
            run = new_run(frame, progress)
        else:
            run = last.run
            if _weights_key(last.frame) != _weights_key(frame):
                run.set_weights(frame.graph)
            run.set_temperature(frame.options.of(SpinOptions).temperature)
            if self.target:
                run.set_target(self.target)
        if self.begins_to_move:
            run.begin_to_move(q, start)
        elif self.restarts:
            run.restart(q, start)
        elif last and not _moves(frame) and (_moves(last.frame) or q != run.q):
            run.set_q(q)
        return run


def _moves(frame: Frame) -> bool:
    return frame.options.of(SpinOptions).last_q is not None


def _weights_key(frame: Frame) -> object:
    return frame.problem.sample_key, frame.problem.scale
