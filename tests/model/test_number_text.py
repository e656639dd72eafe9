"""A number on display is exact, or it says that it is rounded."""

import random
import re
from fractions import Fraction

import pytest
from reading import read, says

from pottsviz.model import number_text
from pottsviz.model.number_text import (
    DECIMALS,
    EXACT,
    READABLE,
    SHORT,
    SIX_DIGITS,
    THREE_DIGITS,
    TWO_PLACES,
    Short,
    Unit,
)
from pottsviz.scene.core.q_text import q_equation

WRITERS = {
    "exact": EXACT.text,
    "short": SHORT.text,
    "short fraction": Short(decimal=False).text,
    "short behind a sign": SHORT.equals,
    "readable": READABLE.text,
    "six digits": SIX_DIGITS.text,
    "three digits": THREE_DIGITS.text,
    "two places": TWO_PLACES.equals,
    "unit of decimals": DECIMALS.text,
    "unit of twelfths": Unit(12).text,
    "unit behind a sign": Unit(6).equals,
}


def test_the_table_of_styles_is_true():
    rows = re.findall(r"^\| `(.+)` \| (\S+) \| (\S+) \|", number_text.__doc__, re.M)
    assert len(rows) == 7
    for name, *texts in rows:
        style = eval(name, vars(number_text))
        assert [style.text(Fraction(each)) for each in ("-2/3", "1235/1237")] == texts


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
