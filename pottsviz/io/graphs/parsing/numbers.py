"""Numbers as files spell them, and a column of them as exact weights."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.model.common_denominator import common_weights
from pottsviz.model.weights import Weights, exact
from pottsviz.types import Floats, Progress

_PLAIN = re.compile(r"[+-]?(?:\d{1,40}(?:\.\d{0,60})?|\.\d{1,60})(?:[eE][+-]?\d{1,3})?", re.ASCII)
_SHORT_DECIMALS = re.compile(r"(?:-?[0-9]{1,6}+(?:\.[0-9]{1,9}+)?+;)++")
_NUMBER = re.compile(r"[+−-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[edq][+-]?\d+|/\d+)?", re.I | re.ASCII)
_PYTHON_REPR = re.compile(r"(?:(?:np|numpy)\.\w+|Decimal|array)\('?([^()']*)'?\)", re.I)
_FRACTION_REPR = re.compile(r"Fraction\((-?\d+), ?(\d+)\)")
# Fortran writes D or Q for e, and leaves the letter out before an exponent of three digits.
_FORTRAN = re.compile(r"([+-]?[\d.,]+)(?:[dq]([+-]?\d+)|(?<=\d{3})([+-]\d{3}))", re.I)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_WHOLE = re.compile(r"[+-]?[0-9]{1,30}")
_MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "?", "-"}
_HEXADECIMAL = re.compile(r"[+-]?0x[0-9a-f]+(?:\.[0-9a-f]*)?p[+-]?\d{1,3}", re.I | re.ASCII)


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None or _NUMBER.fullmatch(_respelled(text)) is not None


def is_value(text: str) -> bool:
    """Whether a cell can give a weight: a number, or networkx's dict of attributes."""
    return is_number(text) or text.startswith("{")


def is_whole(text: str) -> bool:
    return _WHOLE.fullmatch(text) is not None


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def value_of(text: str) -> Fraction | None:
    """Return the exact value, or None if the text is no number."""
    try:
        return exact(_with_point(text))
    except ValueError:
        return None


def _with_point(text: str) -> str:
    pointed = text.replace(",", ".")
    return pointed if _PLAIN.fullmatch(pointed) else _respelled(text).replace(",", ".")


def _respelled(text: str) -> str:
    """Turn a number as Python, C or Fortran prints it into a plain one. Other text stays."""
    if match := _FRACTION_REPR.fullmatch(text):
        return f"{match[1]}/{match[2]}"
    if match := _PYTHON_REPR.fullmatch(text):
        return match[1]
    if _HEXADECIMAL.fullmatch(text):  # as graph-tool and C's %a write them
        return repr(float.fromhex(text))
    if match := _FORTRAN.fullmatch(text):
        return f"{match[1]}e{match[2] or match[3]}"
    return text


def read_weights(texts: Sequence[str], lines: Sequence[int], progress: Progress) -> Weights:
    """Return the weights that the texts stand for; an error names the line of the first bad one."""
    plain = _floats_if_plain(texts)
    if plain is not None:
        floats, firsts, which = np.unique(plain, return_index=True, return_inverse=True)

        def written(index: int) -> Fraction:
            return exact(texts[firsts[index]], "the weight")

        return common_weights(floats, written, which)
    places: dict[str, int] = {}
    which = np.array([places.setdefault(text, len(places)) for text in texts], dtype=np.intp)
    distinct = list(places)
    _, first_uses = np.unique(which, return_index=True)
    line_of = [lines[bond] for bond in first_uses.tolist()]
    notices = _check_decimal_commas(distinct, line_of)
    spelled = [_with_point(text) for text in distinct]

    def fraction(index: int) -> Fraction:
        progress(index / len(distinct))
        if not distinct[index]:
            raise line_error(line_of[index], "the weight is missing")
        try:
            return exact(spelled[index], "the weight")
        except ValueError as error:
            cause = str(error).replace(repr(spelled[index]), quoted(distinct[index]))
            raise line_error(line_of[index], cause) from None

    floats = np.array([float(text) if _PLAIN.fullmatch(text) else math.nan for text in spelled])
    # A nan makes common_weights ask for the exact value. 1e-400 needs that, as its float is zero.
    floats[floats == 0] = math.nan
    written_as_zero = [text.strip("+-0.") == "" and "0" in text for text in spelled]
    floats[written_as_zero] = 0
    weights = common_weights(floats, fraction, which)
    return weights._replace(notices=(*notices, *weights.notices))


def _floats_if_plain(texts: Sequence[str]) -> Floats | None:
    """Return the texts as floats if all are short plain decimals, and else None.

    Decimals of up to 15 digits are equal just if their floats are, so numpy can do the work.
    """
    text = ";".join([*texts, ""])
    if text.count(";") != len(texts) or not _SHORT_DECIMALS.fullmatch(text):
        return None
    return np.fromstring(text[:-1], sep=";")


def _check_decimal_commas(texts: list[str], lines: list[int]) -> list[str]:
    """Refuse a mix of decimal marks. Return a notice if the commas could mark thousands."""
    commas = [i for i, text in enumerate(texts) if "," in text and _NUMBER.fullmatch(text)]
    if not commas:
        return []
    comma = commas[0]
    for point, text in enumerate(texts):
        if "." in text and _NUMBER.fullmatch(text):
            earlier, later = sorted([comma, point])
            raise line_error(
                lines[later],
                f"the weight {quoted(texts[later])} has another decimal mark than "
                f"{quoted(texts[earlier])} on line {lines[earlier]}: use points or commas throughout",
            )
    if all(_THOUSANDS.fullmatch(texts[index]) for index in commas):
        return [
            f"The comma in {quoted(texts[comma])} on line {lines[comma]} was read as a decimal "
            "comma, not as a mark for thousands."
        ]
    return []
