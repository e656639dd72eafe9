"""Reads a number however a student writes it.

The script of assets/web/practice.html does the same, step for step, and one table of cases tests both.
"""

import math
import re
import unicodedata

from pottsviz.scene.exercises.exercise import ONE

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?"
_NUMBER = re.compile(
    rf"([+-]?)(?:(\d+) (?=\d+/\d+$))?({_DECIMAL})(?:/([+-]?{_DECIMAL}))?", re.ASCII
)
_ROUNDING = 1e-9  # so that a calculator's 0.6000000000000001 is 0.6


def read_number(text: str) -> float | None:
    """Return None if the text is no number.

    >>> read_number("−0,4"), read_number("1 1/2"), read_number("5e-1"), read_number("1 2")
    (-0.4, 1.5, 0.5, None)
    """
    match = _NUMBER.fullmatch(_tidied(text))
    if match is None:
        return None
    sign, whole, top, bottom = match.groups()
    if bottom and float(bottom) == 0:
        return None
    value = float(whole or 0) + float(top) / float(bottom or 1)
    if not math.isfinite(value):
        return None
    return -value if sign == "-" else value


def without_invisible_marks(text: str) -> str:
    """Drop what is pasted along unseen: marks of direction, joiners, selectors and controls."""
    return "".join(
        letter
        for letter in re.sub("[\x1c-\x1f\x85\u034f\ufe00-\ufe0f]", "", text)
        if letter.isspace() or unicodedata.category(letter) not in ("Cc", "Cf")
    )


def _tidied(text: str) -> str:
    text = re.sub("([¼-¾⅐-⅞])", r" \1", without_invisible_marks(text))  # or 1½ would become 11/2
    text = re.sub("10([⁺⁻⁰¹²³⁴-⁹])", r"10^\1", text)
    text = unicodedata.normalize("NFKC", text).lower()
    text = re.sub("[−‐-―]", "-", text)
    text = re.sub("[⁄∕÷]", "/", text)
    text = re.sub(r"\s*[x×*·]\s*10\s*\^", "e", text)
    text = re.sub("[,·]", ".", text)
    text = re.sub(r"[()\s]+", " ", text)
    text = re.sub(" ?([-+./e=]) ?", r"\1", text)
    return text.strip().removeprefix("=")


def is_close(value: float, tenths: int) -> bool:
    return abs(value - tenths / ONE) < _ROUNDING
