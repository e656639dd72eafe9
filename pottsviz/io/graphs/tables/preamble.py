"""Splits a table into what stands above its bonds (titles, counts and a header) and the bonds."""

from typing import NamedTuple

from pottsviz.io.graphs.parsing.cells import CellRow, filled, usual_width
from pottsviz.io.graphs.parsing.numbers import is_whole
from pottsviz.io.graphs.parsing.text import quoted
from pottsviz.io.graphs.tables.first_bond import first_bond
from pottsviz.io.graphs.tables.format_checks import check_not_labelled_matrix, check_not_partition
from pottsviz.io.graphs.tables.header import (
    calls_the_weight_zero,
    can_be_header,
    header_by_words,
    header_comes_again,
    header_in_comments,
    is_pandas_header,
)
from pottsviz.io.graphs.tables.rows import Table

_ONLY_A_HEADER = "the graph is empty: the file has a header but no bonds"


class Parts(NamedTuple):
    """A table split into its header, its lines of counts and the rows of its bonds."""

    header: CellRow | None
    counts: list[CellRow]  # lines of whole numbers above the bonds
    body: list[CellRow]  # never empty


def part_table(table: Table, notices: list[str]) -> Parts:
    rows = table.rows
    check_not_partition(rows)
    check_not_labelled_matrix(rows)
    if calls_the_weight_zero(rows):
        line, cells = rows[0]
        return Parts((line, [*cells[:-1], "weight"]), [], rows[1:])
    start = _start_of_body(table, notices)
    above, body = rows[:start], rows[start:]
    if not body:
        raise ValueError(_ONLY_A_HEADER)
    width = usual_width(body)
    header = None
    if above and can_be_header(above[-1][1], width, table.separator):
        header = above.pop()
    counts = [(line, cells) for line, cells in above if all(map(is_whole, filled(cells)))]
    _mention_titles([row for row in above if row not in counts], notices)
    if header is None:
        if titles := header_in_comments(table.comments, width, notices):
            first_line, _ = body[0]
            header = (first_line - 1, titles)
    elif header_comes_again(header[1], body):
        body = [(line, cells) for line, cells in body if cells != header[1]]
        notices.append("The header comes again further down, and was skipped there.")
        if not body:
            raise ValueError(_ONLY_A_HEADER)
    return Parts(header, counts, body)


def _start_of_body(table: Table, notices: list[str]) -> int:
    header = header_by_words(table.rows)
    if header is not None:
        return header + 1
    start = first_bond(table.rows)
    if is_pandas_header(table.rows[start:], table.separator, notices):
        return start + 1
    return start


def _mention_titles(titles: list[CellRow], notices: list[str]) -> None:
    if not titles:
        return
    first, cells = titles[0]
    last, _ = titles[-1]
    lines = f"Line {first} was" if first == last else f"Lines {first} to {last} were"
    notices.append(f"{lines} skipped as a title: {quoted(' '.join(filled(cells)))}.")
