"""Which column is what in a table with no header: site, site, weight."""

import re

from pottsviz.io.graphs.parsing.cells import (
    LARGE_SAMPLE,
    MOST_COLUMNS,
    SAMPLE,
    CellRow,
    check_widths,
    column,
    filled_width,
    first_line,
    is_used,
)
from pottsviz.io.graphs.parsing.numbers import is_missing, is_number, is_value, value_of
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.io.graphs.tables.format_checks import (
    check_ends,
    check_not_relation,
    check_row_numbers_are_not_sites,
)
from pottsviz.io.graphs.tables.roles import ADVICE, Roles, unclear

_TIME = re.compile(r"(?:[3-9]\d{8}|[12]\d{9})(?:\d{3}|\.\d+)?")  # seconds since 1970: 1979 to 2065


def roles_by_place(body: list[CellRow], notices: list[str]) -> Roles:
    used = _used_columns(body)
    if len(used) == 4 and len(body) > 2 and numbers_the_rows(column(body, used[0])):
        check_row_numbers_are_not_sites(body, used)
        notices.append("The first of the four columns was read as the number of the row.")
        del used[0]
    tail, head, *others = used
    if len(others) > 1:
        if any(holds_values(body, place) for place in others[1:]):
            cause = f"there are {len(used)} columns and no header to say which is the weight"
            raise unclear(first_line(body), cause)
        notices.append("The text after the third column was left out.")
    check_ends(body, (tail, head), notices)
    check_not_relation(body, (tail, head), others)
    weight = None
    if not others:
        _mention_possible_header(body, tail, head, notices)
    elif holds_times(column(body, others[0])):
        notices.append(f"The third column looks like times, and was left out. {ADVICE}.")
    else:
        weight = others[0]
    return Roles((tail,), (head,), weight)


def _used_columns(body: list[CellRow]) -> list[int]:
    """Return the places of the columns that are not empty, of which there must be two."""
    width = filled_width(body)
    used = [place for place in range(min(width, MOST_COLUMNS)) if is_used(body, place)]
    if len(used) < 2:
        line, cells = body[0]
        raise line_error(line, f"a bond needs two sites, but there is only {quoted(max(cells))}")
    if len(used) == 2 and is_used(body, width):
        used.append(width)  # a few bonds have weights, so the others lack theirs
        width += 1
    check_widths(body, width)
    return used


@rule("0 5 6 0.5\n1 6 7 1\n2 5 7 2", bonds="5-6:1/2 6-7:1 5-7:2", says="number of the row")
def numbers_the_rows(cells: list[str]) -> bool:
    """A spare first column that counts up from 0 or 1 is left out."""
    first = value_of(cells[0])
    if first not in (0, 1):
        return False
    return all(value_of(cell) == first + row for row, cell in enumerate(cells[:LARGE_SAMPLE]))


@rule("1 2 2 7\n1 3 2 7", says="no header to say which is the weight")
def holds_values(body: list[CellRow], place: int) -> bool:
    """Any column with a number in it could be the weight, so two of them are unclear."""
    return any(map(is_value, column(body[:SAMPLE], place)))


@rule("1 2 1082040960\n2 3 1082040961", bonds="1-2:1 2-3:1", says="looks like times")
def holds_times(cells: list[str]) -> bool:
    """Unix times that differ, but by less than a factor of two, are no weights."""
    if not all(map(_TIME.fullmatch, cells)):
        return False
    times = [float(cell) for cell in cells]
    return min(times) < max(times) < 2 * min(times)


def _mention_possible_header(body: list[CellRow], tail: int, head: int, notices: list[str]) -> None:
    tails, heads = column(body, tail), column(body, head)
    first = {tails[0], heads[0]}
    if len(body) < 2 or any(is_number(name) or is_missing(name) for name in first):
        return
    if first.isdisjoint(tails[1:]) and first.isdisjoint(heads[1:]):
        notices.append(
            f"Line {first_line(body)} was read as a bond. "
            "If it is a header, call the columns source and target."
        )
