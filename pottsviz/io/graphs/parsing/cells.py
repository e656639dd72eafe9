"""Rows of cells: how a line is split, with its quotes and brackets, and how rows are measured."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress

from pottsviz.io.graphs.parsing.numbers import is_number
from pottsviz.io.graphs.parsing.text import line_error

TextLine = tuple[int, str]  # its number, and its text
CellRow = tuple[int, list[str]]  # the line that it starts on, and its cells

BLANKS = " "  # as a separator: any run of spaces and tabs
SAMPLE = 200  # enough rows to tell the layout
LARGE_SAMPLE = 10 * SAMPLE  # enough rows to tell which names are repeated
MOST_ROWS_ABOVE = 30  # above the first bond
MOST_COLUMNS = 100
LONGEST_TRIAL = 2000  # characters of a line that is split to try out a separator
COMMENT_MARKS = ("#", "%", "!", "//")
_HIDDEN_SEPARATOR = "\0"  # no text that gets here holds one
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)|\[[^][]*+\]"
_DICT = r"\{(?:'.*+|\})"  # networkx writes it last, so it takes the rest of the line
_TOKEN = re.compile(
    rf"""(?:"((?:[^"\\]|\\.|"")*+)"|'([^']*+)'|({_TUPLE}|{_DICT}))(?!\S)|(\S+)""",
)
_ENCLOSED = re.compile(rf'"[^"]*+"|{_TUPLE}|{_DICT}')
_SPECIAL = re.compile(r"""["'(\[{#!%/]""")
_BRACKET_OR_COMMENT = re.compile(r"[(\[{#!/]")
_NUMBER_AND_COMMENT = re.compile(r"([-+\d.,eE/]+)\s+(?:[#!]|//).*")


def column(rows: list[CellRow], place: int) -> list[str]:
    """Return one cell of each row, and an empty one where the row is too short."""
    return [cells[place] if place < len(cells) else "" for _, cells in rows]


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


def first_line(rows: list[CellRow]) -> int:
    """Return the number of the line that the first row starts on."""
    line, _ = rows[0]
    return line


def is_used(rows: list[CellRow], place: int) -> bool:
    return any(place < len(cells) and cells[place] for _, cells in rows)


def usual_width(rows: list[CellRow]) -> int:
    """Return the commonest number of cells. In a tie the larger wins, as cells may be missing."""
    widths = Counter(len(cells) for _, cells in rows[:SAMPLE])
    return max(widths, key=lambda width: (widths[width], width))


def filled_width(rows: list[CellRow]) -> int:
    """Return the usual width, not counting the empty cells at the end of a row."""
    return usual_width([(line, _up_to_last_filled(cells)) for line, cells in rows[:SAMPLE]])


def _up_to_last_filled(cells: list[str]) -> list[str]:
    last = max(place for place, cell in enumerate(cells) if cell)
    return cells[: last + 1]


def check_widths(rows: list[CellRow], width: int, exact: bool = False) -> None:
    """Refuse a row with a filled cell beyond the width and, if exact, one that is too short."""
    for line, cells in rows:
        if len(cells) > width and any(cells[width:]):
            raise line_error(
                line,
                f"there are {len(cells)} columns where {width} were expected: "
                "put quotes around a name or a number that holds the separator",
            )
        if exact and len(cells) < width:
            raise line_error(line, "a site or the weight is missing")


def without_enclosed(line: str) -> str:
    """Return the line with an x for each quoted name, tuple or dict."""
    return _ENCLOSED.sub("x", line)


def ends_in_weight(cells: list[str]) -> bool:
    return len(cells) > 2 and is_number(cells[-1])


def trial_cells(line: str, separator: str) -> list[str]:
    """Split the start of one line, even if its quotes are not closed."""
    with suppress(ValueError):
        for _, cells in split_lines([(0, line[:LONGEST_TRIAL])], separator):
            return cells
    return line[:LONGEST_TRIAL].split(separator)


def split_lines(lines: list[TextLine], separator: str) -> Iterator[CellRow]:
    if _is_bare(lines, separator):
        mark = None if separator == BLANKS else separator
        yield from ((number, line.split(mark)) for number, line in lines)
        return
    if separator == BLANKS:
        yield from ((number, split_at_blanks(line)) for number, line in lines)
        return
    texts = _protected((line for _, line in lines), separator)
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
    start = 0
    try:
        for cells in reader:
            number, line = lines[start]
            takes_several_lines = reader.line_num > start + 1
            if takes_several_lines or _BRACKET_OR_COMMENT.search(line):
                cells = [cell.replace(_HIDDEN_SEPARATOR, separator).strip() for cell in cells]
                cells = _without_comment(cells)
            yield number, [cell.strip() for cell in cells]
            start = reader.line_num
    except csv.Error:
        raise line_error(lines[start][0], "a quote is not closed where its cell ends") from None


def _is_bare(lines: list[TextLine], separator: str) -> bool:
    """Whether plain splitting gives the cells, which is several times as fast."""
    between = " \t" if separator == BLANKS else re.escape(separator)
    return not re.search(rf"[^\w.+\-{between}]", "".join([line for _, line in lines]))


def _protected(lines: Iterable[str], separator: str) -> Iterator[str]:
    """Hide the separators inside the tuples and dicts that networkx leaves unquoted."""
    mark = re.escape(separator)
    bracketed = re.compile(rf"(?<![^{mark}]) *+(?:{_TUPLE}|{_DICT})(?= *+(?:{mark}|$))")
    padded_quote = re.compile(rf'(?<=[^"{mark} ]") ++(?={mark}|$)')
    for line in lines:
        if "(" in line or "{" in line or "[" in line:
            line = bracketed.sub(lambda match: match[0].replace(separator, _HIDDEN_SEPARATOR), line)
        if '" ' in line:
            line = padded_quote.sub("", line)
        yield line + "\n"


def _without_comment(cells: list[str]) -> list[str]:
    for place, cell in enumerate(cells[1:], 1):
        after_the_sites = place > 1
        if after_the_sites and cell.startswith("# "):
            return cells[:place]
        match = _NUMBER_AND_COMMENT.fullmatch(cell)
        if match and (after_the_sites or is_number(cells[0])):
            return [*cells[:place], match[1]]
    return cells


def split_at_blanks(line: str) -> list[str]:
    if not _SPECIAL.search(line):
        return line.split()
    cells: list[str] = []
    for double, single, bracketed, bare in _TOKEN.findall(line):
        if len(cells) > 1 and bare.startswith(COMMENT_MARKS):
            break
        unescaped = double.replace('\\"', '"').replace('""', '"')
        cells.append(bare or bracketed or single or unescaped)  # only one of them has matched
    return cells
