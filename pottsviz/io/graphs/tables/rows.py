"""From the text of a table to its rows: comments are set apart, and columns lined up."""

import itertools
import re
from collections import Counter
from typing import NamedTuple

from pottsviz.io.core.limits import MOST_BONDS, check_size
from pottsviz.io.graphs.parsing.cells import (
    BLANKS,
    COMMENT_MARKS,
    SAMPLE,
    CellRow,
    TextLine,
    ends_in_weight,
    filled,
    first_line,
    split_lines,
    trial_cells,
)
from pottsviz.io.graphs.parsing.numbers import is_number
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.parsing.text import line_error
from pottsviz.io.graphs.tables.separator import find_separator
from pottsviz.types import Progress

_LONGEST_LINE = 100_000
_MOST_CELLS = 2**24
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_MARK_AND_NAME = re.compile(r"\s*[#%!]\w")


class Table(NamedTuple):
    """A text split into rows of cells, with its comments and its separator."""

    rows: list[CellRow]  # at least one, and none of them empty
    comments: list[list[str]]  # the cells of each comment above the rows; one may be a header
    separator: str


def split_table(text: str, notices: list[str], progress: Progress) -> Table:
    lines = _lines(text)
    declared = _SEPARATOR_LINE.fullmatch(lines[0][1])
    if declared:
        del lines[0]
    marked = [line for line in lines if line[1].lstrip().startswith(COMMENT_MARKS)]
    plain = _without(lines, marked)
    separator = declared[1] if declared else find_separator(_sample(plain or lines))
    if separator in '"\\':
        raise line_error(1, f"{separator} cannot separate columns")
    comments = _without(marked, _marked_bonds(marked, plain, separator, notices))
    lines = _without(lines, comments)
    rows = _rows(lines, separator, progress)
    if separator == BLANKS:
        rows = _with_touching_numbers_parted(rows, dict(lines))
    elif separator == "\t" and tabs_only_align(rows):
        rows = [(number, filled(cells)) for number, cells in rows]
    above = [
        line.strip().lstrip("#%!/ \t") for number, line in comments if number < first_line(rows)
    ]
    # A header in a comment need not be separated as the bonds are.
    headers = [trial_cells(line, way) for line in above[-20:] for way in (",", BLANKS, separator)]
    return Table(rows, headers, separator)


def _lines(text: str) -> list[TextLine]:
    """Return the lines that are not blank, unless they are too many or too long."""
    check_size(n_bonds=text.count("\n") // 4)  # early, with room for comments and empty lines
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    check_size(n_bonds=len(lines) - SAMPLE - MOST_BONDS // 100)
    number, longest = max(lines, key=lambda line: len(line[1]))
    if len(longest) > _LONGEST_LINE:
        raise line_error(number, f"a bond cannot take over {_LONGEST_LINE:,} characters")
    return lines


def _rows(lines: list[TextLine], separator: str, progress: Progress) -> list[CellRow]:
    rows: list[CellRow] = []
    n_cells = 0
    for row in split_lines(lines, separator):
        _, cells = row
        if not any(cells):
            continue
        rows.append(row)
        n_cells += len(cells)
        if n_cells > _MOST_CELLS:
            raise ValueError(f"the table is too large: the limit is {_MOST_CELLS:,} cells")
        if len(rows) % 4096 == 0:
            progress(len(rows) / len(lines))
    if not rows:
        raise ValueError("the graph is empty: the file holds no bonds")
    return rows


def _without(lines: list[TextLine], others: list[TextLine]) -> list[TextLine]:
    numbers = {number for number, _ in others}
    return [line for line in lines if line[0] not in numbers] if numbers else lines


def _sample(lines: list[TextLine]) -> list[str]:
    """Return the text of at most SAMPLE lines, spread evenly."""
    return [line for _, line in lines[:: len(lines) // SAMPLE + 1]]


def _marked_bonds(
    marked: list[TextLine], plain: list[TextLine], separator: str, notices: list[str]
) -> list[TextLine]:
    """Return the lines that begin like comments but are bonds, from a site such as #physics."""
    named = [(number, line) for number, line in marked if _MARK_AND_NAME.match(line)]
    if not named:
        return []

    def form_of(line: str) -> tuple[int, bool]:
        cells = trial_cells(line, separator)
        return len(cells), ends_in_weight(cells)

    usual_form, _ = Counter(map(form_of, _sample(plain or named))).most_common(1)[0]
    width, _ = usual_form
    like_bonds = [(number, line) for number, line in named if form_of(line) == usual_form]
    if width < 2 or not like_bonds:
        return []
    number, line = like_bonds[0]
    mark = line.lstrip()[0]
    if names_begin_with_the_mark(mark, plain + like_bonds, separator):
        notices.append(
            f"Some names begin with {mark}, so lines such as line {number} were read as bonds, "
            "not as comments."
        )
        return like_bonds
    notices.append(
        f"Line {number} begins with {mark} and was skipped as a comment. "
        "If it is a bond, put its first name in quotes."
    )
    return []


@rule("a,#b,1\n#b,c,2", bonds="a-#b:1 #b-c:2", says="Some names begin with #")
def names_begin_with_the_mark(mark: str, lines: list[TextLine], separator: str) -> bool:
    """If a name in the second column begins with a comment's mark, so may names in the first."""
    rows = (trial_cells(line, separator) for _, line in lines if mark in line)
    return any(len(cells) > 1 and cells[1].startswith(mark) for cells in rows)


def _with_touching_numbers_parted(rows: list[CellRow], lines: dict[int, str]) -> list[CellRow]:
    """Split the numbers that fill their Fortran fields and so touch, as in "  9991000-0.5"."""
    if _are_equally_wide(rows):
        return rows
    last_of_widest, widest = max(rows, key=lambda row: (len(row[1]), row[0]))
    if not all(map(is_number, widest)):
        return rows
    ends = [match.end() for match in re.finditer(r"\S+", lines[last_of_widest])]
    length = ends[-1]
    if not has_fixed_fields(rows, lines, len(widest), length):
        return rows
    fields = list(itertools.pairwise([0, *ends]))
    parted = []
    for number, cells in rows:
        line = lines[number].rstrip()
        if len(cells) < len(widest) and len(line) == length:
            parts = [line[start:end].lstrip() for start, end in fields]
            if all(map(is_number, parts)):
                cells = parts
        parted.append((number, cells))
    return parted


@rule(" 9981000 0.5\n   1   2 1.0", bonds="998-1000:1/2 1-2:1")
def has_fixed_fields(rows: list[CellRow], lines: dict[int, str], width: int, length: int) -> bool:
    """Padded lines of one length are a Fortran format. With single spaces, that length is chance."""
    padded = any(lines[number].startswith(" ") or "  " in lines[number] for number, _ in rows)
    return padded and all(
        len(lines[number].rstrip()) == length
        for number, cells in rows
        if len(cells) == width and is_number(cells[0])
    )


@rule("Ann\t\tBo\t1\nBernadette\tBo\t2", bonds="Ann-Bo:1 Bernadette-Bo:2")
def tabs_only_align(rows: list[CellRow]) -> bool:
    """Empty cells are dropped if that evens the rows: the table was lined up by eye."""
    if _are_equally_wide(rows):
        return False
    return _are_equally_wide([(number, filled(cells)) for number, cells in rows])


def _are_equally_wide(rows: list[CellRow]) -> bool:
    return len({len(cells) for _, cells in rows}) == 1
