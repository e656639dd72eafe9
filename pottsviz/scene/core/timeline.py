"""A position in a run is one integer: six stages for each site, then one for the result."""

from enum import IntEnum

import numpy as np

from pottsviz.model.weights import one_of, whole_number
from pottsviz.types import Ints


class Stage(IntEnum):
    """One of the six stages of a step, or DONE for the result."""

    CHOOSE = 0
    SHRINK = 1
    BUILD = 2
    CUT = 3
    COLLECT = 4
    MERGE = 5
    DONE = 6


STAGE_NAMES = ("choose", "shrink", "build", "cut", "collect", "merge")
STAGES = len(STAGE_NAMES)
END = 2**62  # the result, whatever the number of sites
LONG_RUN = 1024  # with more sites than this, one step is too small to be seen at a glance


def position_of(step: int, stage: int) -> int:
    """Return the position of a stage of a step. Steps count from 0 here."""
    return STAGES * step + stage


def step_and_stage(position: int, n_sites: int) -> tuple[int, Stage]:
    if position >= STAGES * n_sites:
        return n_sites - 1, Stage.DONE
    return position // STAGES, Stage(position % STAGES)


def neighbouring_merge(
    merge_steps: Ints, position: int, direction: int, stage: Stage
) -> int | None:
    """Return the next (+1) or previous (−1) position at this stage of a step that merges."""
    stops = STAGES * merge_steps.astype(np.int64) + stage
    ahead = stops[stops > position] if direction > 0 else stops[stops < position][::-1]
    return int(ahead[0]) if len(ahead) else None


def opening_position(merge_steps: Ints, merge_sizes: Ints, n_sites: int) -> int:
    """Return the position at which a run opens: in mid-run, with a few nodes about to merge.

    Such a picture explains itself. A run that is long, or has no merge, opens on its result.
    """
    if n_sites > LONG_RUN or len(merge_steps) == 0:
        return END
    unsuitability = np.abs(merge_steps / n_sites - 0.6) + 0.1 * np.abs(merge_sizes - 4)
    return position_of(int(merge_steps[np.argmin(unsuitability)]), Stage.COLLECT)


def step_position(step: object, stage: str, n_sites: int) -> int | None:
    """Turn a step from 1, or "result", and the name of a stage into a position."""
    number = STAGE_NAMES.index(one_of(stage, "the stage", STAGE_NAMES))
    if step is None:
        return None
    if step == "result":
        return END
    return position_of(whole_number(step, "the step", 1, n_sites) - 1, number)
