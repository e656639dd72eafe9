"""From where the solid is seen."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pottsviz.types import Floats

Shift = tuple[int, int, int]  # in sites, along x, y and z
NO_SHIFT: Shift = (0, 0, 0)
STEEPEST, WIDEST_TURN = 90.0, 36_000  # degrees


@dataclass(frozen=True)
class Camera:
    """The direction from which the solid is seen, and how far a torus is shifted within its box.

    The z axis points up. From straight above and with no turn, x and y lie as they do in a slice.
    """

    turn: float = 30.0  # degrees about the vertical; more moves the front of the box to the right
    tilt: float = 24.0  # degrees above the horizon
    shift: Shift = NO_SHIFT

    @property
    def axes(self) -> Floats:
        """The directions in the box of right, down and away from the viewer, as rows."""
        turn, tilt = math.radians(self.turn), math.radians(self.tilt)
        front, up = np.array([-math.sin(turn), math.cos(turn), 0]), np.array([0, 0, 1])
        return np.array(
            [
                [math.cos(turn), math.sin(turn), 0],
                front * math.sin(tilt) - up * math.cos(tilt),
                -front * math.cos(tilt) - up * math.sin(tilt),
            ]
        )

    def turned(self, turn: float, tilt: float = 0) -> "Camera":
        """Return this camera after a further turn and tilt. It never goes over the top."""
        tilt = min(max(self.tilt + tilt, -STEEPEST), STEEPEST)
        return replace(self, turn=(self.turn + turn) % 360, tilt=tilt)
