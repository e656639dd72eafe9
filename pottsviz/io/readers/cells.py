"""From the text of a table to rows of cells: comments, separators, quotes and brackets."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from pottsviz.io.limits import MOST_BONDS, check_size
from pottsviz.io.readers.column_titles import find_ends
from pottsviz.io.readers.numbers import is_number
from pottsviz.io.readers.text import line_error
from pottsviz.types import Progress

Line = tuple[int, str]
Row = tuple[int, list[str]]  # the line that it starts on, and its cells

BLANKS = " "  # as a separator: any run of spaces and tabs
SAMPLE = 200  # rows enough to tell the layout
_LONGEST_LINE = 100_000
_MOST_CELLS = 2**24
_SEPARATORS = ("\t", ";", "|", ",")
_COMMENT_MARKS = ("#", "%", "!", "//")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)|\[[^][]*+\]"
_DICT = r"\{(?:'.*+|\})"  # networkx writes it last, so it takes the rest of the line
_TOKEN = re.compile(
    rf"""(?:"((?:[^"\\]|\\.|"")*+)"|'([^']*+)'|({_TUPLE}|{_DICT}))(?!\S)|(\S+)""",
)
_ENCLOSED = re.compile(rf'"[^"]*+"|{_TUPLE}|{_DICT}')
_SPECIAL = re.compile(r"""["'(\[{#!%/]""")
_BRACKET_OR_COMMENT = re.compile(r"[(\[{#!/]")
_NUMBER_AND_COMMENT = re.compile(r"([-+\d.,eE/]+)\s+(?:[#!]|//).*")


class Table(NamedTuple):
    rows: list[Row]  # none of them empty
    comments: list[list[str]]  # the cells of each comment above the rows; one may be a header
    separator: str


def split_table(text: str, notices: list[str], progress: Progress) -> Table:
    check_size(n_bonds=text.count("\n") // 4)  # early, with room for comments and empty lines
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    check_size(n_bonds=len(lines) - SAMPLE - MOST_BONDS // 100)
    number, longest = max(lines, key=lambda line: len(line[1]))
    if len(longest) > _LONGEST_LINE:
        raise line_error(number, f"a bond cannot take over {_LONGEST_LINE:,} characters")
    declared = _SEPARATOR_LINE.fullmatch(lines[0][1])
    if declared:
        del lines[0]
    marked = [line for line in lines if line[1].lstrip().startswith(_COMMENT_MARKS)]
    plain = _without(lines, marked)
    separator = declared[1] if declared else _separator(_sample(plain or lines))
    if separator in '"\\':
        raise line_error(1, f"{separator} cannot separate columns")
    bond_lines = _marked_bonds(marked, plain, separator, notices)
    comments = _without(marked, bond_lines)
    lines = _without(lines, comments)
    rows: list[Row] = []
    n_cells = 0
    for row in _rows(lines, separator):
        if any(row[1]):
            rows.append(row)
            n_cells += len(row[1])
            if n_cells > _MOST_CELLS:
                raise ValueError(f"the table is too large: the limit is {_MOST_CELLS:,} cells")
            if len(rows) % 4096 == 0:
                progress(len(rows) / len(lines))
    if not rows:
        raise ValueError("the graph is empty: the file holds no bonds")
    if separator == BLANKS:
        rows = _fixed_width(rows, dict(lines))
    elif separator == "\t":
        rows = _without_aligning_tabs(rows)
    above = [line.strip().lstrip("#%!/ \t") for number, line in comments if number < rows[0][0]]
    headers = [_cells(line, way) for line in above[-20:] for way in (",", BLANKS, separator)]
    return Table(rows, headers, separator)


def column(rows: list[Row], place: int) -> list[str]:
    return [cells[place] if place < len(cells) else "" for _, cells in rows]


def _without(lines: list[Line], others: list[Line]) -> list[Line]:
    numbers = {number for number, _ in others}
    return [line for line in lines if line[0] not in numbers] if numbers else lines


def _sample(lines: list[Line]) -> list[str]:
    return [line for _, line in lines[:: len(lines) // SAMPLE + 1]]


def _separator(sample: list[str]) -> str:
    # What stands inside quotes and brackets says nothing of the separator.
    sample = [_ENCLOSED.sub("x", line[:2000]) for line in sample]

    evidence = {way: _evidence(sample, way) for way in (*_SEPARATORS, BLANKS)}
    blanks = evidence.pop(BLANKS)
    most = max(found.split for found in evidence.values())
    # Of equals the rarer separator wins, as commas also occur in names and decimals.
    best = max(
        (way for way, found in evidence.items() if found.split >= 0.75 * most),
        key=lambda way: (evidence[way].header, evidence[way].weighted or way == "\t"),
    )
    if most <= blanks.split / 2 and not evidence[best].numeric:
        titled = most > 0 and len(_cells(sample[-1], best)) > 2
        return best if titled else BLANKS
    if blanks.numeric > evidence[best].numeric:
        return BLANKS
    if best == "," and all(_has_only_decimal_comma(line) for line in sample if "," in line):
        return BLANKS
    return best


class _Evidence(NamedTuple):
    split: int  # lines that the separator parts
    numeric: int  # lines that it parts into numbers alone
    weighted: bool  # whether most then end in a weight
    header: bool


def _evidence(sample: list[str], separator: str) -> _Evidence:
    rows = [_cells(line, separator) for line in sample]
    rows = [row for row in rows if len(row) > 1]
    if separator.isspace() and all(row[0].endswith((",", ";")) for row in rows):
        rows = []  # in "0,<tab>1,<tab>0.8" the tab only pads
    filled = [[cell for cell in row if cell] for row in rows]
    return _Evidence(
        split=len(rows),
        numeric=sum(len(row) > 1 and all(map(is_number, row)) for row in filled),
        weighted=sum(map(_ends_in_weight, filled)) >= len(sample) / 2,
        header=any(find_ends(row) for row in rows[:1]),
    )


def _has_only_decimal_comma(line: str) -> bool:
    *ends, last = _split_at_blanks(line) or [""]
    return len(ends) > 1 and is_number(last) and line.count(",") == last.count(",")


def _marked_bonds(
    marked: list[Line], plain: list[Line], separator: str, notices: list[str]
) -> list[Line]:
    """Return the lines that begin like comments but with a name, such as #physics."""
    tight = [line for line in marked if re.match(r"\s*[#%!]\w", line[1])]
    if not tight:
        return []
    rows = [_cells(line, separator) for line in _sample(plain or tight)]
    width, weighted = Counter((len(row), _ends_in_weight(row)) for row in rows).most_common(1)[0][0]
    bond_lines = [
        (number, line)
        for number, line in tight
        if len(cells := _cells(line, separator)) == width > 1 and _ends_in_weight(cells) == weighted
    ]
    if not bond_lines:
        return []
    number, mark = bond_lines[0][0], bond_lines[0][1].lstrip()[0]
    second_cells = (_cells(line, separator)[1:2] for _, line in plain + bond_lines if mark in line)
    if any(cell.startswith(mark) for cells in second_cells for cell in cells):
        notices.append(
            f"Some names begin with {mark}, so lines such as line {number} were read as bonds, "
            "not as comments."
        )
        return bond_lines
    notices.append(
        f"Line {number} begins with {mark} and was skipped as a comment. "
        "If it is a bond, put its first name in quotes."
    )
    return []


def _ends_in_weight(cells: list[str]) -> bool:
    return len(cells) > 2 and is_number(cells[-1])


def _cells(line: str, separator: str) -> list[str]:
    """Split one line on trial."""
    with suppress(ValueError):
        for _, cells in _rows([(0, line[:2000])], separator):
            return cells
    return line[:2000].split(separator)


def _rows(lines: list[Line], separator: str) -> Iterator[Row]:
    if _is_bare(lines, separator):
        yield from ((number, line.split(separator.strip(BLANKS) or None)) for number, line in lines)
        return
    if separator == BLANKS:
        yield from ((number, _split_at_blanks(line)) for number, line in lines)
        return
    texts = _protected((line for _, line in lines), separator)
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
    start = 0
    try:
        for cells in reader:
            number, line = lines[start]
            if reader.line_num > start + 1 or _BRACKET_OR_COMMENT.search(line):
                cells = _without_comment([cell.replace("\0", separator).strip() for cell in cells])
            yield number, [cell.strip() for cell in cells]
            start = reader.line_num
    except csv.Error:
        raise line_error(lines[start][0], "a quote is not closed where its cell ends") from None


def _is_bare(lines: list[Line], separator: str) -> bool:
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
            line = bracketed.sub(lambda match: match[0].replace(separator, "\0"), line)
        if '" ' in line:
            line = padded_quote.sub("", line)
        yield line + "\n"


def _without_comment(cells: list[str]) -> list[str]:
    for place, cell in enumerate(cells[1:], 1):
        if place > 1 and cell.startswith("# "):
            return cells[:place]
        if (match := _NUMBER_AND_COMMENT.fullmatch(cell)) and (place > 1 or is_number(cells[0])):
            return [*cells[:place], match[1]]
    return cells


def _split_at_blanks(line: str) -> list[str]:
    if not _SPECIAL.search(line):
        return line.split()
    cells: list[str] = []
    for quoted, single, bracketed, bare in _TOKEN.findall(line):
        if len(cells) > 1 and bare.startswith(_COMMENT_MARKS):
            break
        cells.append(bare or bracketed or single or quoted.replace('\\"', '"').replace('""', '"'))
    return cells


def _fixed_width(rows: list[Row], lines: dict[int, str]) -> list[Row]:
    """Part the numbers that fill their Fortran fields and so touch, as in "  9991000-0.5"."""
    number, widest = max(rows, key=lambda row: (len(row[1]), row[0]))
    if len({len(cells) for _, cells in rows}) == 1 or not all(map(is_number, widest)):
        return rows
    ends = [match.end() for match in re.finditer(r"\S+", lines[number])]
    fields = list(zip([0, *ends], ends, strict=False))

    def parted(number: int, cells: list[str]) -> list[str]:
        line = lines[number].rstrip()
        if len(cells) == len(widest) or len(line) != ends[-1]:
            return cells
        parts = [line[start:end].lstrip() for start, end in fields]
        return parts if all(map(is_number, parts)) else cells

    # With single spaces between cells, lines of one length are chance and not a format.
    padded = any(lines[number].startswith(" ") or "  " in lines[number] for number, _ in rows)
    aligned = all(
        len(lines[number].rstrip()) == ends[-1]
        for number, cells in rows
        if len(cells) == len(widest) and is_number(cells[0])
    )
    return (
        [(number, parted(number, cells)) for number, cells in rows] if padded and aligned else rows
    )


def _without_aligning_tabs(rows: list[Row]) -> list[Row]:
    """Drop the empty cells of a table that was lined up by eye, with more tabs after short names."""
    if len({len(cells) for _, cells in rows}) == 1:
        return rows
    filled = [(number, [cell for cell in cells if cell]) for number, cells in rows]
    return filled if len({len(cells) for _, cells in filled}) == 1 else rows
