"""A number on display is exact, or it says that it is rounded."""

import random
from fractions import Fraction

import pytest
from reading import read, says

from pottsviz.model.weights import (
    decimal_text,
    exact_text,
    readable_text,
    rounded_text,
    short_text,
    with_equals,
)
from pottsviz.scene.number_text import q_equation
from pottsviz.scene.spins.sentences import shortfall_text, value_text
from pottsviz.scene.unit import DECIMALS, Unit

WRITERS = {
    "exact": exact_text,
    "short": short_text,
    "short fraction": lambda value: short_text(value, decimal=False),
    "short behind a sign": lambda value: with_equals(short_text(value)),
    "readable": readable_text,
    "decimal": decimal_text,
    "rounded": rounded_text,
    "unit of decimals": DECIMALS.text,
    "unit of twelfths": Unit(12).text,
    "unit behind a sign": Unit(6).equals,
    "f of the spins": value_text,
    "shortfall of the spins": shortfall_text,
}


def values():
    """Of all sizes, and often just one digit longer than a writer has room for."""
    dice = random.Random(1)
    for _ in range(1500):
        denominator = dice.choice([1, 3, 7, 8, 12, 16, 24, 1237, *(10**k for k in range(1, 9))])
        numerator = dice.randrange(10 ** dice.randrange(1, 13))
        yield Fraction(dice.choice([1, 1, -1]) * numerator, denominator)


@pytest.mark.parametrize("name", WRITERS)
def test_a_rounded_number_says_so(name):
    for value in values():
        assert says(WRITERS[name](value), value), (WRITERS[name](value), value)


def test_a_rounded_q_says_so():
    dice = random.Random(1)
    for _ in range(300):
        q = round(dice.uniform(1, 900), dice.randrange(8))
        text = q_equation(q).removeprefix("q ")
        assert says(text, read(str(q)).value), (text, q)
