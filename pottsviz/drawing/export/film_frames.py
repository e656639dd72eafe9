"""Which frames make up a film."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, TypeVar

from pottsviz.analysis.axis import axis_of
from pottsviz.drawing.export.plan import FilmPlan
from pottsviz.scene.frame import Frame
from pottsviz.scene.lookup import Lookup
from pottsviz.scene.run import Run, Sample, run_of
from pottsviz.scene.scene import Scene
from pottsviz.scene.sentences import NO_FLOW
from pottsviz.scene.timeline import END, STAGES, Stage, position_of, step_and_stage
from pottsviz.types import Progress, within

_MOST_FRAMES = 240  # unless more are asked for
_MOST_OPERATIONS = 600
_SWEEP_FRAMES = 101
Item = TypeVar("Item")


class Film(NamedTuple):
    """Frames are computed one at a time, as they are taken."""

    length: int
    frames: Iterator[Frame]
    notice: str = ""


def evenly(items: Sequence[Item], most: int) -> Sequence[Item]:
    """Thin items out to at most so many, keeping the last."""
    if len(items) <= most:
        return items
    return [
        items[(len(items) - 1) - (len(items) - 1) * back // max(most - 1, 1)]
        for back in reversed(range(most))
    ]


def film_of_steps(run: Run, scene: Scene, plan: FilmPlan) -> Film:
    n_sites, most = run.sample.graph.n_sites, plan.frames or _MOST_FRAMES
    first, last = plan.steps or (1, n_sites)
    stages = [Stage.MERGE] if plan.detail == "site" else range(STAGES)
    ending = [END] if last == n_sites else []
    steps = evenly(range(first - 1, last), max(1, (most - len(ending)) // len(stages)))
    positions = evenly(
        [*(position_of(step, stage) for step in steps for stage in stages), *ending], most
    )
    notice = ""
    if len(steps) <= last - first:
        notice = f"They show {len(steps):,} of the {last - first + 1:,} steps; more frames would show more."
    return Film(
        len(positions), (run.frame(position, scene.options) for position in positions), notice
    )


def film_of_operations(run: Run, scene: Scene, plan: FilmPlan, progress: Progress) -> Film:
    """Unless steps are given, film one cut: the scene's, or that of a telling merge."""
    n_sites, most = run.sample.graph.n_sites, plan.frames or _MOST_OPERATIONS
    position = END if scene.position is None else scene.position
    own = step_and_stage(run.opening_for(scene.options) if position == END else position, n_sites)[
        0
    ]
    first, last = plan.steps or (own + 1, own + 1)
    moments: list[tuple[int, int]] = []
    for step in range(first - 1, last):
        progress(0)
        flow = run.frame(position_of(step, Stage.CUT), replace(scene.options, page="flow")).flow
        if flow is None:
            raise ValueError(f"step {step + 1}: {NO_FLOW}")
        if moments and len(moments) + len(flow.operations) > most:
            break  # a cut with operations left out would make no sense
        moments += [(step, index) for index in range(len(flow.operations))]
    filmed, shown = moments[-1][0] + 1, evenly(moments, most)
    notice = (
        f"They show step {first}." if filmed == first else f"They show steps {first} to {filmed}."
    )
    if filmed < last or len(shown) < len(moments):
        notice += " More frames would show more."
    frames = (
        run.frame(position_of(step, Stage.CUT), replace(scene.options, operation=index))
        for step, index in shown
    )
    return Film(len(shown), frames, notice)


def film_of_sweep(
    sample: Sample, lookup: Lookup | None, scene: Scene, plan: FilmPlan, progress: Progress
) -> Film:
    """Without a lookup, or before the last step, each frame takes a solve."""
    assert plan.sweep
    (start, end), count = plan.sweep, plan.frames or _SWEEP_FRAMES
    unit = axis_of(scene.problem.source).unit
    position = END if scene.position is None else scene.position

    def frames() -> Iterator[Frame]:
        previous = None
        for index in range(count):
            problem = replace(
                scene.problem, scale=(start + (end - start) * Fraction(index, count - 1)) / unit
            )
            if lookup and position == END:
                yield lookup.frame(problem, scene.options)
            else:
                share = index / count
                run = run_of(
                    problem, sample, within(progress, share, share), scene.options.tied_bonds
                )
                previous = run.frame(position, scene.options).coloured_after(previous)
                yield previous

    return Film(count, frames())
