"""The reader of sums must itself be able to fail."""

from fractions import Fraction

import pytest
from reading import quotes, says, sums_in


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("b(W) = |W| − 1 − w(W) = 3 − 1 − 2.4 = −0.4, so W merges.", [True]),
        ("b(W) = 3 − 1 − 2.4 = 0.4.", [False]),
        ("f = 1,200 + 1,000\xa05/12 = 2,200\xa05/12", [True]),
        ("p(u) = (0.8 + 1) / 2 = 0.9 = 1 / 2", [True, False]),
        ("3 − (0.6 + 0.8) = 1.6 = 8/5 = 1.7", [True, True, False]),
        ("0.33 + 0.33 ≈ 0.67, but 0.33 + 0.33 = 0.67", [True, False]),
        ("1 − ≈0.33 = 0.67 and 1 − 0.33 ≈ 0.9", [True, False]),
        ("b(W) + K + 1 = 2 and 4 = 3 + weight", []),
    ],
)
def test_sums_are_judged(text, verdicts):
    assert list(sums_in(text)) == verdicts


def test_only_a_marked_number_may_be_rounded():
    texts = ("3.125", "= 25/8", "≈ 3.12", "≈3.13", "= 3.12", "≈ 3.11")
    assert [says(text, Fraction(25, 8)) for text in texts] == [True] * 4 + [False] * 2


def test_numbers_are_quoted_in_order():
    assert quotes("from 4 to −0.5, in 1,000 steps", 4, -0.5, 1000)
    assert not quotes("from 4 to 3", 3, 4)
