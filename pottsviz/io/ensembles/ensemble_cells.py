"""Converts an ensemble's row to cells of text and back, even if a spreadsheet has resaved them."""

import math
import re
import reprlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from pottsviz.analysis.ensembles.ensemble import PLAIN_FIELDS, Ensemble, Row, measure
from pottsviz.analysis.ensembles.scan import Scan
from pottsviz.io.ensembles.measured_json import measured_from, measured_text
from pottsviz.model.lattices import UNIFORM_STEPS
from pottsviz.model.weights import exact

Cells = dict[str, str]
Value = TypeVar("Value")

_LAST_DIGITS = 1e-13  # spreadsheets keep 15 digits, and pandas may be off in the 16th
_FLOATS = Scan._fields[:3]
_NUMERIC_PARAMETERS = ("w1", "w2", "p", "ensemble_seed")
_DAY_NUMBERS = range(20_000, 80_000)  # what a spreadsheet makes of a date of our times
_DATE = re.compile(r"\d+([-./])\d+\1(\d+.*)?|\d+[-./ ]+[^\W\d]{3,}.*|[^\W\d]{3,}[-./ ]+\d+")
_ROWS_TO_CHECK, _SITES_TO_CHECK = 20, 20_000


class ChangedCell(ValueError):
    """A cell no longer holds what was written."""

    def __init__(self, name: str, text: str, how: str) -> None:
        super().__init__(f"{name} is {reprlib.repr(text)}, which {how}")


def cells_of(row: Row, ensemble: Ensemble) -> dict[str, object]:
    cells = row.plain()
    if row.scan:
        cells |= row.scan._asdict()
    if row.measured is not None:
        cells["measured"] = measured_text(row.measured)
    return cells | ensemble.parameters()


def other_parameters(cells: Cells, ensemble: Ensemble) -> list[str]:
    """Describe each parameter in which a row differs from the ensemble."""
    return [
        f"{name} = {cells[name]}, not {wanted}"
        for name, wanted in ensemble.parameters().items()
        if cells[name] != wanted and not _is_same_number(name, cells, wanted)
    ]


def _is_same_number(name: str, cells: Cells, wanted_text: str) -> bool:
    if name not in _NUMERIC_PARAMETERS:
        return False
    text, wanted = cells[name], Fraction(wanted_text)
    found = _read(name, cells, _number)
    if "/" in text or found == wanted:
        return found == wanted
    if wanted.denominator > 1 and found.denominator == 1 and int(found) in _DAY_NUMBERS:
        raise ChangedCell(name, text, f"looks like {wanted} turned into a date")
    if found.denominator == 1 or _close(found, wanted):
        return _close(found, wanted)
    # Parameters are written as fractions, so a decimal is another program's work.
    if abs(found - wanted) <= Fraction(1, 10 ** len(re.split("[.,]", text)[-1])):
        raise ChangedCell(name, text, f"looks like {wanted} rounded")
    return False


def row_of(cells: Cells, ensemble: Ensemble) -> Row:
    fields: dict[str, Any] = {
        name: _read(name, cells, _whole) for name in PLAIN_FIELDS if name != "value"
    }
    row = Row(value=_value(cells, ensemble, fields["sites"]), **fields)
    if row.seed != ensemble.seed_of(row.task):
        raise ChangedCell("seed", cells["seed"], "is not that of this sample, as if rounded")
    if ensemble.scan:
        crossing, heat, jump = (_read(name, cells, _float) for name in _FLOATS)
        row = row._replace(scan=Scan(crossing, heat, jump, _read("curves", cells, _curves)))
        sites_joined = jump * row.sites
        if not math.isfinite(sites_joined) or abs(sites_joined - round(sites_joined)) > 1e-6:
            raise ChangedCell("share_jump", cells["share_jump"], "has been rounded")
    if ensemble.measure:
        row = row._replace(measured=_read("measured", cells, measured_from))
    return row


def _value(cells: Cells, ensemble: Ensemble, sites: int) -> Fraction:
    """Return a row's exact f*, or refuse one that has been changed.

    f* is a whole number of the weights' units, which tells a full decimal from a rounded one.
    """
    recipe, text = ensemble.recipe, cells["value"]
    value = _read("value", cells, _number)
    if (
        value > sites * (1 + 3 * max(recipe.w1, recipe.w2, Fraction(0))) + 1
    ):  # at most 3 bonds a site
        raise ChangedCell("value", text, "is too large, as if a fraction had become a date")
    if "/" in text:
        return value
    units = math.lcm(recipe.w1.denominator, recipe.w2.denominator)
    if recipe.disorder == "uniform":
        units *= UNIFORM_STEPS
    nearest = Fraction(round(value * units), units)
    if not _close(value, nearest):
        raise ChangedCell("value", text, "has been rounded")
    return nearest


def check_by_solving(saved: Iterable[tuple[Row, Cells]], ensemble: Ensemble) -> None:
    """Solve a few of the smallest samples again, and refuse saved numbers that differ.

    A rounded number may look like a true one, so that nothing else would catch it.
    """
    sites = 0
    for row, cells in sorted(saved, key=lambda pair: pair[0].task)[:_ROWS_TO_CHECK]:
        sites += row.sites
        if sites > _SITES_TO_CHECK:
            return
        (true,) = measure(replace(ensemble, measure=None), [row.task])
        numbers: dict[str, tuple[Any, Any]] = {"value": (row.value, true.value)}
        if row.scan and true.scan:
            numbers |= {name: (row.scan[k], true.scan[k]) for k, name in enumerate(_FLOATS)}
        for name, (found, wanted) in numbers.items():
            if not _close(found, wanted) and str(found) != str(wanted):  # nan is close to nothing
                raise ChangedCell(name, cells[name], f"should be {wanted}, as if rounded")


def _close(found: Fraction, wanted: Fraction) -> bool:
    # Some programs keep 15 decimal places rather than 15 digits.
    return abs(found - wanted) <= Fraction(_LAST_DIGITS) * max(abs(wanted), Fraction(1, 10))


def _read(name: str, cells: Cells, convert: Callable[[str], Value]) -> Value:
    text = cells[name]
    try:
        return convert(text)
    except (ValueError, TypeError, LookupError, ZeroDivisionError):
        how = "is a fraction turned into a date" if _DATE.fullmatch(text) else "is damaged"
        raise ChangedCell(name, text, how) from None


def _number(text: str) -> Fraction:
    if re.fullmatch(r"-?\d+(/\d+)?", text):
        return Fraction(text)
    return exact(text.replace(",", "."))


def _whole(text: str) -> int:
    if text.isdecimal():
        return int(text)
    if text.lower() in ("true", "false"):
        return int(text.lower() == "true")
    number = _number(text)
    if number.denominator != 1 or number < 0:
        raise ValueError(text)
    return int(number)


def _float(text: str) -> float:
    return math.nan if text in ("", "NA") else float(text.replace(",", "."))


def _curves(text: str) -> str:
    Scan(0, 0, 0, text).on_grid()  # raises if they are damaged
    return text
