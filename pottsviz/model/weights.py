"""Exact weights: integers over one denominator, because floats would break ties at random."""

import math
import numbers
import re
import reprlib
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pottsviz.types import Ints

Number: TypeAlias = int | float | Fraction | Decimal | str

GRID = 10**9  # a common denominator up to this is always kept exactly
INT64_ROOM = 2**62
_LONGEST_TEXT = 400
_LARGEST_EXPONENT = 400
FLOAT_DIGITS = 16  # a decimal with so many is taken for a printed float
_DECIMAL = re.compile(r"[+-]?(?P<digits>\d+\.?\d*|\.\d+)(?:e(?P<exponent>[+-]?\d+))?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)


class Weights(NamedTuple):
    """Exact weights as integers over one denominator, with notices of any rounding."""

    numerators: Ints
    denominator: int
    notices: tuple[str, ...] = ()


def exact(value: object, what: str = "a weight") -> Fraction:
    """Return the fraction that a number or a text stands for.

    >>> exact("0.1"), exact("0,25"), exact("1/6"), exact(1 / 3)
    (Fraction(1, 10), Fraction(1, 4), Fraction(1, 6), Fraction(1, 3))
    """
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float | np.floating) and math.isfinite(value):
        return _simple_fraction(value)
    if not isinstance(value, str | Decimal | float | np.floating):
        raise ValueError(f"{what} must be a number, not {reprlib.repr(value)}")
    text = str(value).strip()
    try:
        top, slash, bottom = text.lower().replace("−", "-").removeprefix("≈").partition("/")
        return _decimal(top) / _decimal(bottom) if slash else _decimal(top)
    except ZeroDivisionError:
        raise ValueError(f"{what} divides by zero: {reprlib.repr(text)}") from None
    except ValueError as error:
        raise ValueError(f"{what} {error}, not {reprlib.repr(text)}") from None


def _decimal(text: str) -> Fraction:
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"must have at most {_LONGEST_TEXT} digits")
    text = text.strip()
    if _THOUSANDS.fullmatch(text):
        raise ValueError(
            "has a comma that could mark decimals or thousands: "
            f"write {text.replace(',', '.')} or {text.replace(',', '')}"
        )
    match = _DECIMAL.fullmatch(text.replace(",", "."))
    if match is None:
        raise ValueError("must be a finite number such as 0.2 or 1/6")
    if abs(int(match["exponent"] or 0)) > _LARGEST_EXPONENT:
        raise ValueError(f"must have an exponent within ±{_LARGEST_EXPONENT}")
    value = Fraction(match[0])
    printed_float = len(match["digits"].replace(".", "").lstrip("0")) >= FLOAT_DIGITS
    if printed_float and value.denominator > 1 and abs(value) < 2**53:
        return _simple_fraction(float(value))
    return value


def _simple_fraction(value: float | np.floating[Any]) -> Fraction:
    printed = Fraction(str(value))
    single = isinstance(value, np.float32 | np.float16)
    digits = len(Decimal(str(value)).normalize().as_tuple().digits)
    if digits <= (5 if single else 12) or printed.denominator == 1:
        return printed
    binary = Fraction(float(value))
    last_place = abs(float(np.spacing(value)))
    # A simple fraction may be a few roundings away, as 1 - 5/6 is; others must match.
    for largest, slack in [(1000, 1.0)] if single else [(10**4, 16.0), (GRID, 0.5)]:
        simple = binary.limit_denominator(largest)
        if abs(simple - binary) <= slack * last_place:
            return simple
    return printed


def whole_number(value: object, what: str, least: int, most: int) -> int:
    """Return value as an int, or say why it is not one between least and most."""
    try:
        number = exact(value)
    except ValueError:
        number = None
    if number is None or number.denominator != 1 or not least <= number <= most:
        raise ValueError(
            f"{what} must be a whole number from {least} to {most}, not {reprlib.repr(value)}"
        )
    return int(number)


def one_of(value: str, what: str, choices: Iterable[str]) -> str:
    """Return value, or say which values would have been right."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}, not {reprlib.repr(value)}")
    return value


def largest_magnitude(integers: Ints) -> int:
    return max(int(integers.max(initial=0)), -int(integers.min(initial=0)))


def summable(integers: Ints, terms: int, factor: int = 1) -> Ints:
    """Return integers × factor: as int64 if so many terms add up safely, else as Python ints."""
    largest = largest_magnitude(integers)
    if max(largest, 1) * max(abs(factor), 1) * max(terms, 1) < INT64_ROOM:
        integers = integers.astype(np.int64, copy=False)
    else:
        integers = integers.astype(object)
    return integers if factor == 1 else integers * factor


def is_decimal(denominator: int) -> bool:
    """Whether fractions with this denominator are best written as decimals."""
    return GRID % denominator == 0
