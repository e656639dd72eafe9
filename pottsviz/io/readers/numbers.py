"""Numbers as files spell them, and a column of them as exact weights."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from pottsviz.io.readers.text import line_error, shown
from pottsviz.model.weights import GRID, Weights, exact, over_one_denominator, summable
from pottsviz.types import Progress

_PLAIN = re.compile(r"[+-]?(?:\d{1,40}(?:\.\d{0,60})?|\.\d{1,60})(?:[eE][+-]?\d{1,3})?", re.ASCII)
_NUMBER = re.compile(r"[+−-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[edq][+-]?\d+|/\d+)?", re.I | re.ASCII)
_PYTHON_REPR = re.compile(r"(?:(?:np|numpy)\.\w+|Decimal|array)\('?([^()']*)'?\)", re.I)
_FRACTION_REPR = re.compile(r"Fraction\((-?\d+), ?(\d+)\)")
# Fortran writes D or Q for e, and leaves the letter out before an exponent of three digits.
_FORTRAN = re.compile(r"([+-]?[\d.,]+)(?:[dq]([+-]?\d+)|(?<=\d{3})([+-]\d{3}))", re.I)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_WHOLE = re.compile(r"[+-]?[0-9]{1,30}")
_MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "?", "-"}
_PROBE = 100


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None or _NUMBER.fullmatch(_respelled(text)) is not None


def is_whole(text: str) -> bool:
    return _WHOLE.fullmatch(text) is not None


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def value_of(text: str) -> Fraction | None:
    try:
        return exact(_with_point(text))
    except ValueError:
        return None


def _with_point(text: str) -> str:
    pointed = text.replace(",", ".")
    return pointed if _PLAIN.fullmatch(pointed) else _respelled(text).replace(",", ".")


def _respelled(text: str) -> str:
    if match := _FRACTION_REPR.fullmatch(text):
        return f"{match[1]}/{match[2]}"
    if match := _PYTHON_REPR.fullmatch(text):
        return match[1]
    if match := _FORTRAN.fullmatch(text):
        return f"{match[1]}e{match[2] or match[3]}"
    return text


def read_weights(texts: Sequence[str], lines: Sequence[int], progress: Progress) -> Weights:
    """Return the weights that the texts stand for; an error names the line of the first bad one."""
    places: dict[str, int] = {}
    which = np.array([places.setdefault(text, len(places)) for text in texts], dtype=np.intp)
    distinct = list(places)
    line_of = np.asarray(lines)[np.unique(which, return_index=True)[1]].tolist()
    notices = _check_decimal_commas(distinct, line_of)
    spelled = [_with_point(text) for text in distinct]

    def fraction(index: int) -> Fraction:
        progress(index / len(distinct))
        if not distinct[index]:
            raise line_error(line_of[index], "the weight is missing")
        try:
            return exact(spelled[index], "the weight")
        except ValueError as error:
            cause = str(error).replace(repr(spelled[index]), shown(distinct[index]))
            raise line_error(line_of[index], cause) from None

    # Fractions are slow, so floats do the work wherever they are sure to give the same integer.
    floats = np.array([float(text) if _PLAIN.fullmatch(text) else math.nan for text in spelled])
    floats[(np.abs(floats) >= 10**6) | (floats == 0)] = math.nan
    steps = np.rint(floats * GRID)
    easy = steps / GRID == floats
    hard = np.flatnonzero(~easy).tolist()
    fractions = [fraction(index) for index in hard[:_PROBE]]
    if over_one_denominator(fractions).notices:  # all weights will be rounded to the grid
        easy |= (np.abs(floats) < 1000) & (np.abs(floats * GRID - steps) < 0.499)
        easy[hard[:_PROBE]] = False
        hard = np.flatnonzero(~easy).tolist()
    fractions += [fraction(index) for index in hard[_PROBE:]]
    easy_steps = steps[easy].astype(np.int64)
    unit = int(np.gcd.reduce(easy_steps, initial=GRID))
    common = over_one_denominator([Fraction(unit, GRID), *fractions])
    numerators = np.empty(len(distinct), dtype=object)
    numerators[easy] = (easy_steps // unit).astype(object) * int(common.numerators[0])
    numerators[hard] = common.numerators[1:].astype(object)
    return Weights(
        summable(numerators, len(which))[which], common.denominator, (*notices, *common.notices)
    )


def _check_decimal_commas(texts: list[str], lines: list[int]) -> list[str]:
    commas = [i for i, text in enumerate(texts) if "," in text and _NUMBER.fullmatch(text)]
    if not commas:
        return []
    comma = commas[0]
    for point, text in enumerate(texts):
        if "." in text and _NUMBER.fullmatch(text):
            earlier, later = sorted([comma, point])
            raise line_error(
                lines[later],
                f"the weight {shown(texts[later])} has another decimal mark than "
                f"{shown(texts[earlier])} on line {lines[earlier]}: use points or commas throughout",
            )
    if all(_THOUSANDS.fullmatch(texts[index]) for index in commas):
        return [
            f"The comma in {shown(texts[comma])} on line {lines[comma]} was read as a decimal "
            "comma, not as a mark for thousands."
        ]
    return []
