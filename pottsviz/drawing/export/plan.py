"""What to export, checked. There is no Qt here, so mistakes are found before it is loaded."""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from pottsviz.io.core.atomic import format_of
from pottsviz.io.export.film_file import is_folder
from pottsviz.model.weights import exact, one_of, whole_number
from pottsviz.scene.core.camera import WIDEST_TURN
from pottsviz.scene.core.page import Page
from pottsviz.scene.pages import VIEWS, page_filmed_by
from pottsviz.scene.phases.page import SIZES

PICTURE_KINDS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF drawing"}
PAGED_KINDS = {".pdf": "PDF, a page for each frame", ".html": "Web page to step through"}
FILM_KINDS = {".mp4": "MP4 film", ".gif": "Animated GIF", **PAGED_KINDS}
ALL_VIEWS = "all"
VIEW_TITLES = {
    ALL_VIEWS: "All views together",
    **{view.name: view.title for view in VIEWS.values() if view.exports},
}
DETAILS = ("site", "stage", "operation")
PICTURE_SIZE, FILM_SIZE = (1920, 1080), (1280, 720)
_SIDES = (64, 8192)


@dataclass(frozen=True)
class FilmPlan:
    """The checked choices for a film: what it shows, in how many frames and how fast."""

    detail: str = "site"
    steps: tuple[int, int] | None = None  # the first and the last, from 1
    sweep: tuple[Fraction, Fraction] | None = None  # on the slider's axis
    frames: int | None = None  # at most so many
    fps: float | None = None
    smooth: bool = False  # with the motion between frames
    simulates: bool = False  # a film of the spins, and not of the algorithm
    turn: tuple[float, float] | None = None  # the solid's first and last angle, in degrees
    only_turns: bool = False  # a film of one frame from changing sides, and not of the run

    @property
    def loops(self) -> bool:
        """Whether the film ends as it began, so that it can be played round and round."""
        return (
            self.only_turns and self.turn is not None and (self.turn[1] - self.turn[0]) % 360 == 0
        )

    @property
    def page(self) -> Page:
        if self.simulates:
            return page_filmed_by("simulation")
        return page_filmed_by("sweep" if self.sweep else self.detail)


def _two(value: object, what: str, example: str, separators: str) -> tuple[object, object]:
    parts: Any = re.split(f"[{separators}]", value) if isinstance(value, str) else value
    if getattr(parts, "ndim", None) == 1:  # of numpy or pandas
        parts = list(parts)
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise ValueError(f"{what} must be two numbers, as in {example}, not {value!r}")
    return parts[0], parts[1]


def size_of(value: object) -> tuple[int, int]:
    width, height = _two(value, "the size in pixels", "1920x1080", "xX×")
    return whole_number(width, "the width", *_SIDES), whole_number(height, "the height", *_SIDES)


def angles_of(turn: object) -> tuple[float, float]:
    """Return the first and last angle in degrees, from one number, a pair or "from:to"."""
    if isinstance(turn, str):
        is_range = ":" in turn
    else:
        is_range = isinstance(turn, list | tuple) or getattr(turn, "ndim", 0) > 0
    ends = _two(turn, "a range of turns", "0:360", ":") if is_range else (turn, turn)
    first, last = (exact(end, "the turn") for end in ends)
    if max(abs(first), abs(last)) > WIDEST_TURN:
        raise ValueError(f"the turn must be from {-WIDEST_TURN} to {WIDEST_TURN} degrees")
    return float(first), float(last)


def film_plan(
    n_sites: int,
    detail: str | None,
    steps: object,
    sweep: object,
    frames: object,
    fps: object,
    smooth: bool = False,
    simulates: bool = False,
    turn: object = None,
) -> FilmPlan:
    """Check the choices for a film, given as values or as typed. None leaves one open.

    A range of turns is a film by itself, and also goes with a sweep, a detail or steps.
    """
    step_range = ends = rate = None
    angles = None if turn is None else angles_of(turn)
    if simulates and angles:
        raise ValueError("a film of the spins takes no turn, which is for the view 'solid'")
    moves_on = smooth or any(choice is not None for choice in (detail, steps, sweep))
    only_turns = angles is not None and angles[0] != angles[1] and not moves_on
    if simulates and (smooth or (detail, steps, sweep) != (None, None, None)):
        raise ValueError(
            "a film of the spins goes by sweeps of the simulation, and can move q: "
            "it takes no detail, steps, smooth motion or sweep of the weights"
        )
    if sweep is not None:
        if detail is not None or steps is not None:
            raise ValueError("a sweep stays at one step: it takes no detail and no range of steps")
        if smooth:
            raise ValueError("a sweep has no motion to film: give it more frames instead")
        start, end = _two(sweep, "the sweep", "0.9:1.1", ":")
        ends = exact(start, "the start of the sweep"), exact(end, "the end of the sweep")
        if min(ends) < 0:
            raise ValueError("the sweep cannot go below 0")
    if steps is not None:
        low, high = _two(steps, "the range of steps", "10:20", ":")
        first = whole_number(low, "the first step", 1, n_sites)
        step_range = first, whole_number(high, "the last step", first, n_sites)
    if fps is not None:
        if not Fraction(1, 10) <= (wanted := exact(fps, "the frame rate")) <= 60:
            raise ValueError("the frame rate must be from 0.1 to 60 a second")
        rate = float(wanted)
    count = None if frames is None else whole_number(frames, "the number of frames", 2, 10**6)
    detail = one_of(detail or ("stage" if smooth else "site"), "the detail", DETAILS)
    return FilmPlan(
        detail, step_range, ends, count, rate, bool(smooth), simulates, angles, only_turns
    )


def check_has_steps(view: str) -> None:
    """Refuse to draw a chosen step in a view that shows only results."""
    if view == SIZES.name:
        raise ValueError("three sizes show results and no steps: leave out the step")


def film_ending(path: Path, plan: FilmPlan) -> str:
    """Return the ending that picks the film's format, or nothing for a folder."""
    ending = ""
    if not is_folder(path):
        ending = format_of(path, [*FILM_KINDS, "nothing, for a folder of PNGs"], "a film")
    if plan.smooth and ending in PAGED_KINDS:
        raise ValueError(
            f"{path.name} holds still frames: for motion, name a .mp4, a .gif or a folder"
        )
    return ending
