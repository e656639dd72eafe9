"""Finds what separates the cells of a table: the likeliest of four marks, or else blanks."""

from typing import NamedTuple

from pottsviz.io.graphs.parsing.cells import (
    BLANKS,
    LONGEST_TRIAL,
    ends_in_weight,
    filled,
    split_at_blanks,
    trial_cells,
    without_enclosed,
)
from pottsviz.io.graphs.parsing.column_titles import find_ends
from pottsviz.io.graphs.parsing.numbers import is_number
from pottsviz.io.graphs.parsing.rules import rule

_MARKS = ("\t", ";", "|", ",")  # the rarest first, as commas also occur in names and decimals


class _Trial(NamedTuple):
    """The result of splitting some lines at one separator."""

    separator: str
    split: int  # lines that the separator splits
    numeric: int  # lines that it splits into numbers alone
    weighted: bool  # whether most then end in a weight
    header: bool  # whether the first then names both ends of a bond


def find_separator(sample: list[str]) -> str:
    # What stands inside quotes and brackets says nothing of the separator.
    sample = [without_enclosed(line[:LONGEST_TRIAL]) for line in sample]
    blanks = _trial(sample, BLANKS)
    marks = [_trial(sample, mark) for mark in _MARKS]
    most_split = max(trial.split for trial in marks)
    best = max((trial for trial in marks if trial.split >= 0.75 * most_split), key=_merit)
    if marks_are_rare(most_split, best, blanks):
        if most_split > 0 and mark_parts_the_last_line(sample, best.separator):
            return best.separator
        return BLANKS
    if blanks_give_more_numbers(best, blanks):
        return BLANKS
    if best.separator == "," and commas_are_decimal(sample):
        return BLANKS
    return best.separator


def _trial(sample: list[str], separator: str) -> _Trial:
    rows = [trial_cells(line, separator) for line in sample]
    rows = [row for row in rows if len(row) > 1]
    if separator.isspace() and all(row[0].endswith((",", ";")) for row in rows):
        rows = []  # in "0,<tab>1,<tab>0.8" the tab only pads
    full_rows = [filled(row) for row in rows]
    return _Trial(
        separator,
        split=len(rows),
        numeric=sum(len(row) > 1 and all(map(is_number, row)) for row in full_rows),
        weighted=sum(map(ends_in_weight, full_rows)) >= len(sample) / 2,
        header=bool(rows) and find_ends(rows[0]) is not None,
    )


def _merit(trial: _Trial) -> tuple[bool, bool]:
    """Return the key to rank separators by. Of equals, `max` takes the first.

    A header counts most, then weights or being a tab.
    """
    return trial.header, trial.weighted or trial.separator == "\t"


@rule("a|x b\nb c\nc d", bonds="a|x-b:1 b-c:1 c-d:1")
def marks_are_rare(most_split: int, best: _Trial, blanks: _Trial) -> bool:
    """A mark is part of a name if blanks split twice as many lines, and it gives no row of numbers."""
    return most_split <= blanks.split / 2 and best.numeric == 0


@rule("My graph\nof May\na,b,2", bonds="a-b:2")
def mark_parts_the_last_line(sample: list[str], mark: str) -> bool:
    """A rare mark still separates if it gives the last line three cells: the rest are titles."""
    return len(trial_cells(sample[-1], mark)) > 2


@rule("1 2\t0.5\n2 3\t1", bonds="1-2:1/2 2-3:1")
def blanks_give_more_numbers(best: _Trial, blanks: _Trial) -> bool:
    return blanks.numeric > best.numeric


@rule("a b 0,5\nb c 1,5", bonds="a-b:1/2 b-c:3/2")
def commas_are_decimal(sample: list[str]) -> bool:
    """Commas that stand only in a number after two sites do not separate."""
    for line in sample:
        if "," not in line:
            continue
        cells = split_at_blanks(line)
        if len(cells) < 3 or not is_number(cells[-1]) or line.count(",") != cells[-1].count(","):
            return False
    return True
