"""Reads numbers and sums back from the text on display, with no code of the product."""

import re
from fractions import Fraction
from typing import NamedTuple

_DIGITS = r"(?:\d{1,3}(?:,\d{3})+|\d+)"
NUMBER = rf"≈?[−+]?{_DIGITS}(?:\xa0\d+/\d+|/\d+|(?:\.\d+)?(?:e[+-]?\d+)?)"
_TOKEN = re.compile(rf"(?P<number>{NUMBER})(?![\w%/])|(?P<sign>[+−/()])|[=≈]|[^\s=≈+−()]+")


class Reading(NamedTuple):
    value: Fraction
    doubt: Fraction  # how far off it may be if it was rounded: half of its last place
    marked: bool  # with a ≈


def read(text):
    """Read one number, such as 0.4, ≈−0.33, 3/12 or 1,234 5/12."""
    bare = text.removeprefix("≈").replace(",", "").replace("−", "-")
    size = sum(map(Fraction, bare.lstrip("+-").split("\xa0")))
    digits, _, exponent = bare.partition("e")
    places = len(digits.partition(".")[2]) - int(exponent or 0)
    is_exact = "/" in bare or text.lstrip("−+").replace(",", "").isdecimal()
    doubt = Fraction(0) if is_exact else Fraction(10) ** -places / 2
    return Reading(-size if bare.startswith("-") else size, doubt, text.startswith("≈"))


def numbers_in(text):
    return [read(number).value for number in re.findall(NUMBER, text)]


def quotes(text, *numbers):
    """Whether the text has these numbers in this order, whatever its words are."""
    found = iter(numbers_in(text))
    return all(Fraction(str(number)) in found for number in numbers)


def says(text, value):
    """Whether a number, perhaps behind = or ≈, is the value, or is it rounded and marked so."""
    reading = read(text.removeprefix("=").replace(" ", ""))
    if reading.marked:
        return abs(reading.value - value) <= reading.doubt
    return reading.value == value


def _sum_of(tokens):
    """Add up numbers, signs and brackets. Return None if they are no whole sum."""
    pattern = "".join("n" if token["number"] else token[0] for token in tokens)
    while (inner := re.sub(r"\(n(?:[+−/]n)*\)", "n", pattern)) != pattern:
        pattern = inner
    if not re.fullmatch(r"n(?:[+−/]n)*", pattern):
        return None
    readings = [read(token[0]) for token in tokens if token["number"]]
    values = (f"Fraction('{reading.value}')" for reading in readings)
    words = (next(values) if each["number"] else each[0].replace("−", "-") for each in tokens)
    return Reading(
        eval(" ".join(words)),
        sum(reading.doubt for reading in readings),
        any(reading.marked for reading in readings),
    )


def _run_of_arithmetic(tokens):
    run = []
    for token in tokens:
        if not (token["number"] or token["sign"]):
            break
        run.append(token)
    return run


def sums_in(text):
    """Yield whether it is true, for each = or ≈ that has only numbers on both sides."""
    text = re.sub(r"[,.:;](?=\s|$)", " . ", text.replace("\u2060", ""))
    tokens = list(_TOKEN.finditer(re.sub(r"(?<=\w)\(\w+\)", "", text)))
    for place, token in enumerate(tokens):
        if token[0] in ("=", "≈"):
            left = _sum_of(_run_of_arithmetic(reversed(tokens[:place]))[::-1])
            right = _sum_of(_run_of_arithmetic(tokens[place + 1 :]))
            if left and right:
                rounded = token[0] == "≈" or left.marked or right.marked
                yield abs(left.value - right.value) <= (left.doubt + right.doubt if rounded else 0)
