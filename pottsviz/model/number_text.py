"""How numbers are written. A `Style` writes an exact number, and puts ≈ before one that it rounds.

| style | −2/3 | 1235/1237 | it is for |
|---|---|---|---|
| `EXACT` | -2/3 | 1235/1237 | files, and fields whose text is read back |
| `READABLE` | -2/3 | ≈0.998383 | fields and captions |
| `SIX_DIGITS` | ≈-0.666667 | ≈0.998383 | weights that share no small denominator |
| `SHORT` | −2/3 | ≈0.998 | labels with little room |
| `THREE_DIGITS` | ≈−0.667 | ≈0.998 | measured jumps and gaps |
| `TWO_PLACES` | ≈−0.67 | ≈1 | the values of f on the page Spins |
| `Unit(12)` | −8/12 | ≈1.00 | the numbers of one picture, which must add at sight |
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar

from pottsviz.model.weights import FLOAT_DIGITS, GRID, is_decimal

_FINEST_WEIGHTS = 12  # weights in finer parts than twelfths are written as decimals
_LARGEST_NUMERATOR = 99  # past it, the whole part is written on its own
_EXACT_PLACES, _ROUNDED_PLACES = 3, 2
_TINY, _HUGE = Fraction(1, 10**5), 10**9  # beyond these, a number gets an exponent


class Style(ABC):
    """A way to write numbers. Each style says only which digits a number's size gets."""

    minus: ClassVar[str] = "−"

    def text(self, value: Fraction | int) -> str:
        size, sign = abs(Fraction(value)), self.minus if value < 0 else ""
        if (digits := self._exact(size)) is not None:
            return sign + digits
        return f"≈{sign}{self._rounded(Decimal(size.numerator) / Decimal(size.denominator))}"

    def equals(self, value: Fraction | int) -> str:
        """Write a number behind = or, if it had to be rounded, behind ≈."""
        return with_equals(self.text(value))

    @abstractmethod
    def _exact(self, size: Fraction) -> str | None:
        """Return the exact digits, or None if they are too many for this style."""

    def _rounded(self, size: Decimal) -> str:
        return f"{size:.{min(max(6, size.adjusted() + 3), 15)}g}"


def with_equals(text: str) -> str:
    """Put "= " before a number, unless it has a ≈ already."""
    return f"≈ {text[1:]}" if text.startswith("≈") else f"= {text}"


def _in_full(size: Fraction, decimal: bool = True) -> str:
    """Write a size so that `exact` reads it back: as a decimal if asked and short, else as p/q."""
    if decimal and is_decimal(size.denominator) and size < 10**FLOAT_DIGITS:
        text = f"{Decimal(int(size * GRID)).scaleb(-9).normalize():f}"
        if sum(map(str.isdigit, text)) < FLOAT_DIGITS:  # a longer one would pass for a float
            return text
    return str(size)


def _short_decimal(size: Fraction) -> str | None:
    text = _in_full(size)
    return text if len(text) <= 12 and "/" not in text else None


@dataclass(frozen=True)
class Exact(Style):
    """The style that never rounds."""

    minus = "-"
    decimal: bool = True  # whether 1/4 is written as 0.25

    def _exact(self, size: Fraction) -> str | None:
        return _in_full(size, self.decimal)


@dataclass(frozen=True)
class Readable(Exact):
    """The style that is exact, unless that takes a fraction too long to be grasped."""

    def _exact(self, size: Fraction) -> str | None:
        text = _in_full(size, self.decimal)
        if "/" not in text or (size.numerator < 1000 and size.denominator < 100):
            return text
        return _short_decimal(size)


class _SixDigits(Style):
    """The style of short decimals, rounded to six digits where they are longer."""

    minus = "-"

    def _exact(self, size: Fraction) -> str | None:
        return _short_decimal(size)


@dataclass(frozen=True)
class Short(Style):
    """The style that is exact within so many characters."""

    decimal: bool = True  # whether 1/4 is written as 0.25
    longest: int = 7

    def _exact(self, size: Fraction) -> str | None:
        texts = _in_full(size, self.decimal), _in_full(size)
        return next((text for text in texts if len(text) <= self.longest), None)

    def _rounded(self, size: Decimal) -> str:
        return f"{size:.{max(self.longest - 4, size.adjusted() + 2 if size < _HUGE else 0)}g}"


class _RoundsFirst(Style):
    """A style that rounds every number, and then sees whether that has changed it."""

    def _exact(self, size: Fraction) -> str | None:
        digits = self._rounded(Decimal(size.numerator) / Decimal(size.denominator))
        return digits if digits != "inf" and Fraction(digits.replace(",", "")) == size else None


class _ThreeDigits(_RoundsFirst):
    """The style that rounds to three digits."""

    def _rounded(self, size: Decimal) -> str:
        return f"{float(size):,.0f}" if 100 <= size < _HUGE else f"{float(size):.3g}"


class _TwoPlaces(_RoundsFirst):
    """The style that rounds to two decimal places."""

    def _rounded(self, size: Decimal) -> str:
        if size >= 10**7:
            return f"{float(size):.5g}"
        return f"{float(size):,.2f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Unit(_RoundsFirst):
    """The style of all numbers in one picture: decimals, or fractions with one small denominator.

    Fractions are not reduced, so that they add at sight.
    """

    denominator: int | None = None  # None for decimals

    @property
    def halved(self) -> "Unit":
        return Unit(2 * self.denominator) if self.denominator else self

    def suiting(self, value: Fraction) -> "Unit":
        """Return this unit, or decimals if value is too large to be a simple fraction in it."""
        if self.denominator and abs(value) * self.denominator > _LARGEST_NUMERATOR:
            return DECIMALS
        return self

    def _exact(self, size: Fraction) -> str | None:
        if self.denominator and size < _HUGE:
            denominator = math.lcm(self.denominator, size.denominator)
            if denominator <= 2 * _FINEST_WEIGHTS:
                return _as_parts(size, denominator)
        return super()._exact(size)

    def _rounded(self, size: Decimal) -> str:
        """A small number keeps two digits, as a b(W) that read 0 would pass for a tie."""
        if size >= _HUGE or 0 < size < _TINY:
            return f"{Decimal(f'{size:.2e}').normalize():e}"
        places = max(_ROUNDED_PLACES, 1 - size.adjusted())
        if size == round(size, max(places, _EXACT_PLACES)):
            return f"{size.normalize():,f}"
        return f"{size:,.{places}f}"


def _as_parts(size: Fraction, denominator: int) -> str:
    numerator = int(size * denominator)
    whole, parts = divmod(numerator, denominator)
    if parts == 0:
        return f"{whole:,}"
    if numerator <= _LARGEST_NUMERATOR:
        return f"{numerator}/{denominator}"
    return f"{whole:,}\N{NO-BREAK SPACE}{parts}/{denominator}"


EXACT, READABLE, SHORT, DECIMALS = Exact(), Readable(), Short(), Unit()
SIX_DIGITS, THREE_DIGITS, TWO_PLACES = _SixDigits(), _ThreeDigits(), _TwoPlaces()


def unit_for(denominator: int) -> Unit:
    """Return the unit for weights that have this common denominator."""
    if is_decimal(denominator) or denominator > _FINEST_WEIGHTS:
        return DECIMALS
    return Unit(denominator)
