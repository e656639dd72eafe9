"""The animation between two neighbouring frames, for the screen and for films alike."""

from typing import NamedTuple

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.pages import page_of

SECONDS = 0.7


class Motion(NamedTuple):
    """A moment in the animation between two frames.

    The frames are in the order of the run, so on a step back the share falls from 1 to 0.
    """

    earlier: Frame
    later: Frame
    share: float  # of the way, from 0 to 1


def eased(time: float) -> float:
    """Return the share of the way after this share of the time: slow at both ends."""
    return time * time * (3 - 2 * time)


def direction(old: Frame, new: Frame) -> int:
    """Return 1 if new is one move after old, −1 if one before, and 0 for any other change."""
    if old.forest is not new.forest or old.options.page != new.options.page or new.step is None:
        return 0
    return page_of(new.options).direction(old, new)
