"""Which value of w1 + w2 each notch of its slider stands for."""

from fractions import Fraction

import numpy as np

from pottsviz.analysis.phases.axis import Axis
from pottsviz.analysis.phases.curves import as_float

_HALF = 1000  # notches on each side of the centre
DETENT = 30  # notches on each side that all give the centre exactly
LAST_NOTCH = 2 * _HALF
_TRAVEL = np.linspace(0, 1, _HALF - DETENT + 1)
_REACH = 0.12 * _TRAVEL + 0.88 * _TRAVEL**3  # slow near the centre, where everything happens


def value_at(notch: int, axis: Axis, fine_step: Fraction) -> Fraction:
    reach = _REACH[max(0, abs(notch - _HALF) - DETENT)]
    side = axis.end - axis.centre if notch > _HALF else -axis.centre
    step = fine_step if reach < 0.1 else 5 * fine_step
    return max(Fraction(0), axis.centre + round(side * Fraction(reach) / step) * step)


def notch_at(value: Fraction, axis: Axis) -> int:
    if value == axis.centre:
        return _HALF
    sign, side = (1, axis.end - axis.centre) if value > axis.centre else (-1, -axis.centre)
    travel = np.interp(as_float((value - axis.centre) / side), _REACH, _TRAVEL)
    return _HALF + sign * (DETENT + round(float(travel) * (_HALF - DETENT)))
