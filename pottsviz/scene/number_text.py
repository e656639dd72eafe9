"""How q, powers of ten and shares are written."""

import math

LARGEST_Q = 1e300
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def power_text(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def q_text(q: float) -> str:
    exponent = round(math.log10(q))
    return power_text(exponent) if q > 1000 and math.isclose(q, 10.0**exponent) else f"{q:g}"


def share_text(share: float) -> str:
    """Never round a share to nothing or to everything: neither would be true."""
    if share < 1e-4:
        return "< 0.01%"
    return "> 99.9%" if share > 0.999 else f"{100 * share:.3g}%"
