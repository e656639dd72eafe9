"""The page on which the Potts model runs at a finite q, beside its exact optimum."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from pottsviz.analysis.chain import COLDEST, HOTTEST, LARGEST_Q, STARTS
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import View
from pottsviz.scene.spins.films import snapshots, sweeps_for
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.scene.spins.spin_run import SpinRun
from pottsviz.scene.spins.verdict import may_be_stuck
from pottsviz.types import Floats, Progress, within

SIMULATION = View("spins", "Spins, beside the optimum", exports_its_page=True)
OPTIMUM = View("optimum", "Exact optimum", exports=False)
VERDICT = View("verdict", "Whether the run has settled", exports=False, shape=0.12)
RECORD = View("record", "The course of the run", exports=False)
LOOKS = {"spins": "Spins", "bonds": "Bond set", "magnetisation": "Time in the largest cluster"}
_POINTS_OF_A_STILL = 200  # in its plots


@dataclass(frozen=True)
class SpinOptions(PageOptions):
    """The options of the page Spins: what is drawn, how the run starts, where q moves to, and T/Tc."""

    look: str = field(default="spins", metadata={"choices": tuple(LOOKS)})
    start: str = field(default="empty", metadata={"choices": STARTS})
    last_q: float | None = field(
        default=None, metadata={"range": (2, LARGEST_Q)}
    )  # if q is to move
    temperature: float | None = field(default=None, metadata={"range": (COLDEST, HOTTEST)})


def snapshot_of(frame: Frame) -> Snapshot | None:
    return frame.part if isinstance(frame.part, Snapshot) else None


def optimum_of(frame: Frame) -> Frame:
    """Return the frame of the optimum, as the other pages show it, behind that of a simulation."""
    assert frame.optimum
    return frame.optimum


def with_snapshot(frame: Frame, snapshot: Snapshot) -> Frame:
    """Replace the optimum's clusters by those of the simulation's A."""
    return replace(
        frame,
        roots=snapshot.clusters.roots,
        sizes=snapshot.clusters.sizes,
        bond_set_value=snapshot.clusters.value,
        tied_bonds=None,
        bond_set=snapshot.in_a,
        optimum=frame,
        part=snapshot,
    )


def seed_of(problem: Problem) -> int:
    """Return the seed of the simulation: that of the lattice, or 1 for a graph."""
    return problem.recipe.seed if problem.recipe else 1


def new_run(frame: Frame, progress: Progress) -> SpinRun:
    own = frame.options.of(SpinOptions)
    run = SpinRun(frame.graph, frame.options.q, seed_of(frame.problem), own.start, progress)
    run.set_temperature(own.temperature)
    return run


def _simulated(frame: Frame, sweeps: int, count: int, progress: Progress) -> Iterator[Frame]:
    own = frame.options.of(SpinOptions)
    for snapshot in snapshots(
        new_run(frame, within(progress, 0, 0)), own.start, own.last_q, sweeps, count, progress
    ):
        yield with_snapshot(frame, snapshot)


def film_of_simulation(frame: Frame, count: int, progress: Progress) -> Iterator[Frame]:
    """Yield the frames of a film of the simulation.

    At a fixed q each frame is one sweep later. If q moves there are more sweeps, so that it moves
    slowly.
    """
    sweeps = count - 1
    if frame.options.of(SpinOptions).last_q is not None:
        sweeps = max(sweeps, sweeps_for(frame.graph, q_moves=True))
    return _simulated(frame, sweeps, count, progress)


def _still(frame: Frame, on_screen: Frame | None, progress: Progress) -> Frame:
    """Return the frame for a picture: the one on screen if it is of this scene, else a new run's."""
    live = snapshot_of(on_screen) if on_screen else None
    if live and on_screen and on_screen.problem == frame.problem and not live.target_is_behind:
        return with_snapshot(frame, replace(live, not_yet_laid=()))
    sweeps = sweeps_for(frame.graph, q_moves=frame.options.of(SpinOptions).last_q is not None)
    (last,) = deque(_simulated(frame, sweeps, _POINTS_OF_A_STILL, progress), maxlen=1)
    return last


def _has_settled(frame: Frame) -> int:
    meeting = frame.part_of(Snapshot).coalescence
    return int(meeting is not None and meeting.met)


def _coupling(summary: Callable[[Floats], float], frame: Frame) -> float | None:
    """Return the least, the mean or the greatest J/T of the bonds, if there are any."""
    snapshot = frame.part_of(Snapshot)
    strengths = snapshot.couplings_of(snapshot.weights)
    return float(summary(strengths)) if len(strengths) else None


SPINS = Page(
    name="spins",
    about=Subject.BOND_SET,
    controls=("q", "rise", "sweeps", "looks", "temperature"),
    options=SpinOptions,
    views=(SIMULATION, OPTIMUM, RECORD),
    sheet={
        SIMULATION: (0, 0, 0.37, 0.88),
        OPTIMUM: (0.37, 0, 0.37, 0.88),
        VERDICT: (0, 0.88, 0.74, 0.12),
        RECORD: (0.74, 0, 0.26, 1),
    },
    films=("simulation",),
    still=_still,
    facts={
        "q": lambda frame: frame.part_of(Snapshot).q,
        "sweeps": lambda frame: frame.part_of(Snapshot).sweeps,
        "agreement": lambda frame: frame.part_of(Snapshot).agreement,
        "magnetisation": lambda frame: frame.part_of(Snapshot).magnetisation,
        "settled": _has_settled,
        "stuck": lambda frame: int(may_be_stuck(frame.part_of(Snapshot))),
        "temperature": lambda frame: frame.part_of(Snapshot).temperature or 1,
        "coupling": partial(_coupling, np.mean),
        "weak_coupling": partial(_coupling, np.min),
        "strong_coupling": partial(_coupling, np.max),
        "energy": lambda frame: frame.part_of(Snapshot).energy,
        "equal_neighbours": lambda frame: frame.part_of(Snapshot).equal_neighbours,
        "commonest_spin": lambda frame: frame.part_of(Snapshot).commonest_spin,
    },
)
