"""Which frames make up a film."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import repeat
from typing import NamedTuple, TypeVar

from pottsviz.analysis.phases.axis import axis_of
from pottsviz.drawing.export.plan import FilmPlan
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.sample import Sample
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END, STAGES, Stage, position_of, step_and_stage
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.motion import SECONDS, Motion, eased
from pottsviz.scene.phases.lookup import Lookup
from pottsviz.scene.run import Run, run_of
from pottsviz.scene.spins.page import film_of_simulation
from pottsviz.scene.steps.flow_page import NO_FLOW, PlaceInCut, flow_of
from pottsviz.types import Progress, within

_MOST_FRAMES = 240  # unless more are asked for
_MOST_OPERATIONS = 600
_SWEEP_FRAMES = 101
_TURN_FRAMES, _TURN_SECONDS = 150, 6
_FILM_SECONDS = 12
_SMOOTH_RATE = 25  # a GIF keeps its delays in hundredths of a second
_PAUSE = 1.2  # seconds on each frame of a smooth film
Item = TypeVar("Item")


class Film(NamedTuple):
    """The frames of a film, computed one at a time, with their number and a notice for the user."""

    length: int
    frames: Iterator[Frame]
    notice: str = ""


def evenly(items: Sequence[Item], most: int) -> Sequence[Item]:
    """Thin items out to at most so many, keeping the last."""
    if len(items) <= most:
        return items
    last, gaps = len(items) - 1, max(most - 1, 1)
    return [items[last - last * back // gaps] for back in reversed(range(most))]


def film_of_steps(run: Run, scene: Scene, plan: FilmPlan, on_screen: Frame | None) -> Film:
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
        len(positions), _in_turn(run, [(at, scene.options) for at in positions], on_screen), notice
    )


def _in_turn(
    run: Run, moments: Iterable[tuple[int, ViewOptions]], frame: Frame | None
) -> Iterator[Frame]:
    for position, options in moments:
        frame = run.frame(position, options, frame)
        yield frame


def film_of_operations(
    run: Run, scene: Scene, plan: FilmPlan, on_screen: Frame | None, progress: Progress
) -> Film:
    """Return a film of the push–relabel operations in the plan's steps.

    If the plan has no steps, it shows one cut: the scene's, or that of an instructive merge.
    """
    n_sites, most = run.sample.graph.n_sites, plan.frames or _MOST_OPERATIONS
    position = END if scene.position is None else scene.position
    if position == END:
        position = run.opening_for(scene.options)
    own, _ = step_and_stage(position, n_sites)
    inside_cut = replace(scene.options, page=plan.page.name)
    first, last = plan.steps or (own + 1, own + 1)
    moments: list[tuple[int, int]] = []
    for step in range(first - 1, last):
        progress(0)
        flow = flow_of(run.frame(position_of(step, Stage.CUT), inside_cut))
        if flow is None:
            raise ValueError(f"step {step + 1}: {NO_FLOW}")
        if moments and len(moments) + len(flow.operations) > most:
            break  # a cut with operations left out would make no sense
        moments += [(step, index) for index in range(len(flow.operations))]
    filmed, kept = moments[-1][0] + 1, evenly(moments, most)
    notice = (
        f"They show step {first}." if filmed == first else f"They show steps {first} to {filmed}."
    )
    if filmed < last or len(kept) < len(moments):
        notice += " More frames would show more."
    places = [
        (position_of(step, Stage.CUT), scene.options.changing(PlaceInCut, operation=index))
        for step, index in kept
    ]
    return Film(len(kept), _in_turn(run, places, on_screen), notice)


def film_of_sweep(
    sample: Sample, lookup: Lookup | None, scene: Scene, plan: FilmPlan, progress: Progress
) -> Film:
    """Return a film in which the slider moves from one value to another.

    Each frame takes a solve, unless there is a lookup and the scene is at the result.
    """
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
                previous = lookup.frame(problem, scene.options, previous)
            else:
                share = index / count
                run = run_of(
                    problem, sample, within(progress, share, share), scene.options.tied_bonds
                )
                previous = run.frame(position, scene.options, previous)
            yield previous

    return Film(count, frames())


def film_of_spins(run: Run, scene: Scene, plan: FilmPlan, progress: Progress) -> Film:
    count = plan.frames or _MOST_FRAMES
    return Film(count, film_of_simulation(run.frame(END, scene.options), count, progress))


def film_of_turn(frame: Frame, plan: FilmPlan) -> Film:
    count = plan.frames or _TURN_FRAMES
    return Film(count, repeat(frame, count))


def turn_at(plan: FilmPlan, index: float, length: int) -> float:
    """Return the solid's angle at a frame of a film. A loop does not show its first angle twice."""
    assert plan.turn
    first, last = plan.turn
    return first + (last - first) * index / max(1, length if plan.loops else length - 1)


def frame_rate(film: Film, plan: FilmPlan) -> float:
    if plan.fps or plan.smooth:
        return plan.fps or _SMOOTH_RATE
    seconds = _TURN_SECONDS if plan.only_turns else _FILM_SECONDS
    brisk = min(max(round(film.length / seconds), 2), 25)
    return brisk if plan.detail == "site" else 1  # finer detail has sentences to read


def with_motion(frames: Iterable[Frame], fps: float) -> Iterator[tuple[Frame, Motion | None, int]]:
    """Yield the frames with the animation between them, as (frame, motion, times to show it)."""
    previous, moving = None, max(1, round(SECONDS * fps))
    for frame in frames:
        if previous and _operation(previous) <= _operation(frame):  # no motion into the next cut
            for tick in range(1, moving):
                yield frame, Motion(previous, frame, eased(tick / moving)), 1
        yield frame, None, max(1, round(_PAUSE * fps))
        previous = frame


def _operation(frame: Frame) -> int:
    return frame.options.of(PlaceInCut).operation
