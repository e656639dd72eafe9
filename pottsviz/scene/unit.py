"""The one unit in which a picture writes its numbers: decimals, or a small denominator."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from pottsviz.model.weights import is_decimal, with_equals

_FINEST_WEIGHTS = 12  # weights in finer parts than twelfths are written as decimals
_LARGEST_NUMERATOR = 99  # past it, the whole part is written on its own
_EXACT_PLACES, _ROUNDED_PLACES = 3, 2
_TINY, _HUGE = Fraction(1, 10**5), 10**9  # beyond these, a number gets an exponent


@dataclass(frozen=True)
class Unit:
    denominator: int | None = None  # None for decimals

    @property
    def halved(self) -> "Unit":
        return Unit(2 * self.denominator) if self.denominator else self

    def text(self, value: Fraction | int) -> str:
        """Fractions are exact and are not reduced, so that they add at sight."""
        size, sign = abs(Fraction(value)), "−" if value < 0 else ""
        if self.denominator and size < _HUGE:
            denominator = math.lcm(self.denominator, size.denominator)
            if denominator <= 2 * _FINEST_WEIGHTS:
                return sign + _as_parts(size, denominator)
        digits = _as_decimal(size)
        is_exact = Fraction(digits.replace(",", "")) == size
        return f"{sign}{digits}" if is_exact else f"≈{sign}{digits}"

    def equals(self, value: Fraction | int) -> str:
        """Write a number behind = or, if it had to be rounded, behind ≈."""
        return with_equals(self.text(value))

    def suiting(self, value: Fraction) -> "Unit":
        """Return this unit, or decimals if value is too large to be a simple fraction in it."""
        if self.denominator and abs(value) * self.denominator > _LARGEST_NUMERATOR:
            return DECIMALS
        return self


DECIMALS = Unit()


def unit_for(denominator: int) -> Unit:
    """Return the unit for weights that have this common denominator."""
    if is_decimal(denominator) or denominator > _FINEST_WEIGHTS:
        return DECIMALS
    return Unit(denominator)


def _as_parts(size: Fraction, denominator: int) -> str:
    numerator = int(size * denominator)
    whole, parts = divmod(numerator, denominator)
    if parts == 0:
        return f"{whole:,}"
    if numerator <= _LARGEST_NUMERATOR:
        return f"{numerator}/{denominator}"
    return f"{whole:,}\N{NO-BREAK SPACE}{parts}/{denominator}"


def _as_decimal(size: Fraction) -> str:
    """A small number keeps two digits, as a b(W) that read 0 would pass for a tie."""
    quotient = Decimal(size.numerator) / Decimal(size.denominator)
    if size >= _HUGE or 0 < size < _TINY:
        return f"{Decimal(f'{quotient:.2e}').normalize():e}"
    places = max(_ROUNDED_PLACES, 1 - quotient.adjusted())
    if (size * 10 ** max(places, _EXACT_PLACES)).denominator == 1:
        return f"{quotient.normalize():,f}"
    return f"{quotient:,.{places}f}"
