"""Where the bonds begin in a table whose header, if it has one, is not known by its words."""

import re
from collections import Counter
from typing import NamedTuple

from pottsviz.io.graphs.parsing.cells import MOST_ROWS_ABOVE, SAMPLE, CellRow, filled, usual_width
from pottsviz.io.graphs.parsing.numbers import is_missing, is_number, is_value, is_whole
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.tables.header import has_column_numbers_after_a_gap

_MEANT_AS_WEIGHT = re.compile(r"[-+.,]*\d|[#*]|[-+]?inf(?:inity)?$", re.IGNORECASE)


class _Shape(NamedTuple):
    """What the bonds of a table look like."""

    width: int  # in filled cells
    value_columns: list[int]


def first_bond(rows: list[CellRow]) -> int:
    """Return the index of the first row that is a bond or was meant as one, or else 0.

    A faulty bond counts, so that it gets an error and is not skipped as a title.
    """
    shape = _shape_of_bonds(rows)
    for place, (_, cells) in enumerate(rows[:MOST_ROWS_ABOVE]):
        if has_the_shape_of_a_bond(cells, shape):
            return place
        if is_one_cell(cells) or has_column_numbers_after_a_gap(cells):
            continue
        if place == 0 and is_two_counts(cells):
            continue
        if has_a_spoilt_weight(cells, shape) or begins_with_two_numbers(cells):
            return place
        if names_a_site_below(cells, rows[place + 1 :]):
            return place
    return 0


def _shape_of_bonds(rows: list[CellRow]) -> _Shape:
    """Return the shape of the later half of the first rows, as titles are in the earlier half."""
    first_rows = rows[:SAMPLE]
    later_half = first_rows[len(first_rows) // 2 :]
    width = usual_width([(line, filled(cells)) for line, cells in later_half])
    values_by_column = Counter(
        place for _, cells in later_half for place, cell in enumerate(cells) if is_value(cell)
    )
    most_rows = len(later_half) / 2
    return _Shape(width, [place for place, count in values_by_column.items() if count > most_rows])


@rule("Results\na b\nc d", bonds="a-b:1 c-d:1")
def has_the_shape_of_a_bond(cells: list[str], shape: _Shape) -> bool:
    """A row as full as the later rows, with values where they have values, is a bond."""
    if len(filled(cells)) < max(shape.width, 2):
        return False
    return all(place < len(cells) and is_value(cells[place]) for place in shape.value_columns)


@rule("2\n1 2 0.5\n2 3 1", bonds="1-2:1/2 2-3:1", says="count")
def is_one_cell(cells: list[str]) -> bool:
    """One cell alone is a title or a count."""
    return len(filled(cells)) < 2


@rule("3 2\n1 2 0.5\n2 3 1", bonds="1-2:1/2 2-3:1", says="count")
def is_two_counts(cells: list[str]) -> bool:
    """Two whole numbers at the very top are counts. If they do not match, that is an error later."""
    full = filled(cells)
    return len(full) == 2 and all(map(is_whole, full))


@rule("a b NA\nc d 1\ne f 2", says="line 1: the weight")
def has_a_spoilt_weight(cells: list[str], shape: _Shape) -> bool:
    """A row that ends in NA, or in something like 0.5x or ****, was meant as a bond."""
    full = filled(cells)
    if len(full) < 3:
        return False
    if is_missing(full[-1]):
        return True
    values_follow_named_sites = min(shape.value_columns, default=0) > 1
    garbled = _MEANT_AS_WEIGHT.match(full[-1]) is not None
    return garbled and values_follow_named_sites and len(full) == shape.width


@rule("7 8 heavy\n1 2 0.5\n2 3 1", says="line 1: the weight")
def begins_with_two_numbers(cells: list[str]) -> bool:
    """A row that begins with two numbers was meant as a bond."""
    return all(map(is_number, filled(cells)[:2]))


@rule("a b heavy\nb c 1\nc a 2", says="line 1: the weight")
def names_a_site_below(cells: list[str], below: list[CellRow]) -> bool:
    """A row that names a site of a later row was meant as a bond. "Run 2" does not name site 2."""
    first, second = filled(cells)[:2]
    sites = {cell for _, row in below for cell in row[:2]}
    return first in sites or (second in sites and not is_number(second))
