"""Type names shared by every layer."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[Any]  # any integer width, or Python ints where int64 has no room
Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[Any]  # x + iy
Flags: TypeAlias = NDArray[np.bool_]

# Called with the share of the work done so far. It cancels the work by raising.
Progress: TypeAlias = Callable[[float], None]


def no_progress(share: float) -> None:
    """Stand in for a Progress when nobody is watching."""


def within(progress: Progress, start: float, end: float) -> Progress:
    """Return the Progress of a part of the work, which lasts from start to end of the whole."""
    return lambda share: progress(start + share * (end - start))
