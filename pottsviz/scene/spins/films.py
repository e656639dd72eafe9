"""Simulations for exports. They count sweeps and never seconds, so a seed gives the same pictures."""

from collections.abc import Iterator

from pottsviz.model.graph import Graph
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.scene.spins.spin_run import SpinRun, q_on_the_way
from pottsviz.types import Progress

_BONDS_FOR_A_PICTURE = 16_000_000  # decided in all: a few seconds
_FEWEST_SWEEPS, _MOST_SWEEPS = 20, 2000
_LONGER_ON_THE_WAY = 5


def sweeps_for(graph: Graph, q_moves: bool) -> int:
    """Return how many sweeps to simulate for an export, so that it takes a few seconds."""
    sweeps = _BONDS_FOR_A_PICTURE // max(len(graph.bonds), 1)
    sweeps = min(max(sweeps, _FEWEST_SWEEPS), _MOST_SWEEPS)
    return _LONGER_ON_THE_WAY * sweeps if q_moves else sweeps


def snapshots(
    run: SpinRun, start: str, last_q: float | None, sweeps: int, count: int, progress: Progress
) -> Iterator[Snapshot]:
    """Yield so many snapshots, evenly from the start of a new run to its last sweep."""
    first_q = run.q
    if last_q is not None:
        run.begin_to_move(first_q, start)
    for number in range(count):
        while run.sweeps < sweeps * number // (count - 1):
            progress(run.sweeps / sweeps)
            if last_q is not None:
                run.move_q(q_on_the_way(first_q, last_q, (run.sweeps + 1) / sweeps))
            run.sweep()
        yield run.snapshot()
