"""Many numbers as integers over one denominator: exactly where they fit, or else rounded.

Fractions are slow, so floats do the work wherever they are sure to give the same integer.
"""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cache

import numpy as np

from pottsviz.model.weights import GRID, Number, Weights, exact, summable
from pottsviz.types import Floats, Ints

_MOST_UNITS = 10**12  # in the largest number, once the denominator is past GRID
_LEAST_UNITS = 10**3  # in the smallest, after rounding, as far as that allows
_SURE_UP_TO = 2.0**42  # a float this small is within a thousandth of the number that it stands for
_DOUBT = 2.0**-48  # how far off a float may be, as a share of itself
_PROBE = 40


def over_one_denominator(
    values: Iterable[Number], denominator: int = 1, owner: str = "bond", what: str = "weight"
) -> Weights:
    """Turn values / denominator into integers over one denominator."""
    try:
        distinct, floats, which = _distinct(values)
    except TypeError:
        raise ValueError(f"{what}s must be a list with one number for each {owner}") from None

    def fraction_of(index: int) -> Fraction:
        try:
            return exact(distinct[index], f"its {what}")
        except ValueError as error:
            raise ValueError(f"{owner} {np.argmax(which == index)}: {error}") from None

    return common_weights(floats, fraction_of, which, denominator, what)


def _distinct(values: Iterable[Number]) -> tuple[list[object] | np.ndarray, Floats, Ints]:
    """Return the different values, a float or nan for each, and each value's place among them."""
    if isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iuf":
        array, which = np.unique(values, return_inverse=True)
        if array.dtype.kind == "f" and array.dtype != np.float64:
            printed = (
                array.astype(str).astype(float)
                if len(array) > 1000
                else np.full(len(array), np.nan)
            )
            return array, printed, which
        return array, array.astype(float), which
    places: dict[tuple[type, object], int] = {}
    if isinstance(values, str | bytes | dict | set):
        raise TypeError
    # The type is in the key because 0.1 equals a fraction that is not one tenth.
    indices = [places.setdefault((type(value), value), len(places)) for value in values]
    distinct = [int(value) if isinstance(value, np.bool_) else value for _, value in places]
    plain = (
        isinstance(value, float) or (isinstance(value, int) and abs(value) < 2**53)
        for value in distinct
    )
    floats = [
        value if is_plain else math.nan for value, is_plain in zip(distinct, plain, strict=True)
    ]
    return distinct, np.array(floats, dtype=float), np.array(indices, dtype=np.intp)


def common_weights(
    floats: Floats,
    fraction_of: Callable[[int], Fraction],
    which: Ints,
    divisor: int = 1,
    what: str = "weight",
) -> Weights:
    """Number i is floats[i], unless that is nan, and fraction_of(i) says exactly what it is."""
    fraction_of = _as_before_widening(floats, fraction_of)
    number = cache(lambda index: fraction_of(index) / divisor)
    floats = floats / divisor if divisor < 2**53 else floats * math.nan
    floats = np.where(
        np.isfinite(floats) & ((floats == 0) | (np.abs(floats) > 1e-290)), floats, math.nan
    )
    sizes = np.abs(floats)
    known = np.flatnonzero(sizes > 0)
    extremes = [
        *np.flatnonzero(np.isnan(floats)).tolist(),
        *(int(known[pick(sizes[known])]) for pick in (np.argmin, np.argmax) if len(known)),
    ]
    magnitudes = [abs(number(index)) for index in extremes if number(index)] or [Fraction(1)]
    largest = max(magnitudes)
    if denominator := _exact_denominator(floats, number, max(GRID, _MOST_UNITS // largest)):
        return Weights(_nearest(floats, number, denominator, len(which))[which], denominator)
    wanted = max(_places_for(_LEAST_UNITS, min(magnitudes)), _places_for(GRID // 10, largest))
    places = max(9, min(wanted, _places_for(_MOST_UNITS // 10, largest)))
    notice = _rounding_notice(what, places, min(magnitudes))
    return Weights(_nearest(floats, number, 10**places, len(which))[which], 10**places, (notice,))


def _places_for(units: int, magnitude: Fraction) -> int:
    """Return how many decimal places give a number at least so many units."""
    return -(Decimal(magnitude.numerator) / Decimal(magnitude.denominator * units)).adjusted()


def _times(floats: Floats, factor: int) -> Floats:
    """Return the products, with nan for those too large for a float to be trusted."""
    with np.errstate(over="ignore"):
        products = floats * (float(factor) if factor < 10**300 else math.nan)
    return np.where(np.abs(products) < _SURE_UP_TO, products, math.nan)


def _exact_denominator(floats: Floats, number: Callable[[int], Fraction], most: int) -> int | None:
    """Grow the denominator from a few numbers at a time, until it fits all, or is too large."""
    common, waiting, count = 1, np.arange(len(floats)), _PROBE
    while len(waiting):
        earlier = common
        for index in waiting[:count].tolist():
            if (common := math.lcm(common, number(index).denominator)) > most:
                return None
        waiting, count = waiting[count:], count if common > earlier else 2 * count
        fits = (
            np.rint(_times(floats[waiting], common)) / float(min(common, 10**300))
            == floats[waiting]
        )
        waiting = waiting[~fits]
    return common


def _nearest(
    floats: Floats, number: Callable[[int], Fraction], denominator: int, terms: int
) -> Ints:
    """Return the nearest numerators over a denominator, in a type that holds a sum of so many terms.

    Where a float leaves the rounding in doubt, number(index) gives the exact value.
    """
    products = _times(floats, denominator)
    sure = np.abs(products - np.rint(products)) < 0.5 - np.abs(products) * _DOUBT
    integers = np.where(sure, np.rint(products), 0).astype(np.int64)
    if not sure.all():
        others = np.array(
            [round(number(index) * denominator) for index in np.flatnonzero(~sure).tolist()],
            dtype=object,
        )
        others = summable(others, 1)
        integers = integers.astype(others.dtype)
        integers[~sure] = others
    return summable(integers, terms)


def _rounding_notice(what: str, places: int, smallest: Fraction) -> str:
    units = smallest * 10**places
    effect = (
        "the smallest became 0"
        if round(units) == 0
        else f"none changed by more than {float(50 / units):.1g}%"
    )
    return (
        f"The {what}s have no small common denominator, "
        f"so each was rounded to the nearest multiple of 10^-{places}: {effect}."
    )


def _as_before_widening(
    floats: Floats, fraction_of: Callable[[int], Fraction]
) -> Callable[[int], Fraction]:
    """If all numbers are float32s that were widened, as 0.8 to 0.800000012, read them as those.

    The floats are corrected in place.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        singles = floats.astype(np.float32)
        if not (np.abs(singles - floats) <= 6e-9 * np.abs(floats)).all():
            return fraction_of
    meant = {}
    for index in np.flatnonzero(floats * 4096 % 1).tolist():
        digits = len(Decimal(repr(float(floats[index]))).normalize().as_tuple().digits)
        if digits > 8:
            meant[index] = simple = exact(singles[index])
            is_simple = simple.denominator <= 1000 or Fraction(f"{singles[index]:.6g}") == simple
            if not is_simple or float(f"{float(singles[index]):.{digits}g}") != floats[index]:
                return fraction_of
    floats[list(meant)] = [float(value) for value in meant.values()]
    return lambda index: meant[index] if index in meant else fraction_of(index)
