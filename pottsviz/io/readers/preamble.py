"""What stands above the bonds of a table: titles, a line of counts and a header."""

import re
from collections import Counter
from typing import NamedTuple

from pottsviz.io.readers.cells import BLANKS, SAMPLE, Row, Table
from pottsviz.io.readers.column_titles import find_ends, find_weight, word
from pottsviz.io.readers.numbers import is_missing, is_number, is_whole, value_of
from pottsviz.io.readers.text import line_error, shown

_MOST_ROWS_ABOVE = 30
_GARBLED = re.compile(r"[-+.,]*\d|[#*]|[-+]?inf(?:inity)?$", re.IGNORECASE)  # meant as a weight
_ONLY_A_HEADER = "the graph is empty: the file has a header but no bonds"
_MATRIX = (
    "this looks like an adjacency matrix: list one bond on each line (site, site, weight) "
    "under a header, or save the matrix in Matrix Market format"
)


class Parts(NamedTuple):
    header: Row | None
    counts: list[Row]  # lines of whole numbers above the bonds
    body: list[Row]


def part_table(table: Table, notices: list[str]) -> Parts:
    rows = table.rows
    _refuse_other_tables(rows)
    if _is_stacked_header(rows):
        line, cells = rows[0]
        return Parts((line, [*cells[:-1], "weight"]), [], rows[1:])
    start = _named_header(rows)
    if start is None:
        start = _first_bond(rows)
        start += _is_pandas_header(rows[start:], table.separator, notices)
    above, body = rows[:start], rows[start:]
    if not body:
        raise ValueError(_ONLY_A_HEADER)
    width = usual_width(body)
    header = None
    if above and _can_head(above[-1][1], width, table.separator):
        header = above.pop()
    counts = [row for row in above if all(map(is_whole, filled(row[1])))]
    titles = [row for row in above if row not in counts]
    if titles:
        first, last = titles[0][0], titles[-1][0]
        lines = f"Line {first} was" if first == last else f"Lines {first} to {last} were"
        notices.append(f"{lines} skipped as a title: {shown(' '.join(filled(titles[0][1])))}.")
    if header is None:
        titled = _header_in_comments(table.comments, width, notices)
        header = (body[0][0] - 1, titled) if titled else None
    elif not is_number(header[1][-1]) and any(cells == header[1] for _, cells in body):
        body = [row for row in body if row[1] != header[1]]
        notices.append("The header comes again further down, and was skipped there.")
        if not body:
            raise ValueError(_ONLY_A_HEADER)
    return Parts(header, counts, body)


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells; of two as common the larger, as cells go missing."""
    widths = Counter(len(cells) for _, cells in rows[:SAMPLE])
    return max(widths, key=lambda width: (widths[width], width))


def _refuse_other_tables(rows: list[Row]) -> None:
    words = [word(cell) for cell in rows[0][1][:10]]
    if words[0] == "site" and words[-1] == "cluster" and set(words[1:-1]) <= set("xyz"):
        raise ValueError(
            "this is a partition, a list of sites and their clusters, and it holds no bonds: "
            "save it as JSON, NPZ or GraphML to open it again"
        )
    for place, (line, cells) in enumerate(rows[:3]):
        below = rows[place + 1 :]
        titles = cells[-len(below) :]
        if len(below) > 1 and titles == [row[0] for _, row in below]:
            square = all(len(row) == len(below) + 1 for _, row in below)
            corner = cells[: -len(below)]
            if square and len(corner) < 2 and not any(map(is_number, corner)):
                raise line_error(line, _MATRIX)


def _is_stacked_header(rows: list[Row]) -> bool:
    """pandas calls a column with no name 0, so that its header can end like a bond of weight 0."""
    *titles, last = rows[0][1]
    if last != "0" or len(titles) < 2 or len(rows) < 2 or any(map(is_number, titles)):
        return False
    below = {cell for _, cells in rows[1 : 10 * SAMPLE] for cell in cells[:-1]}
    stems = {re.sub(r"\d+$", "", cell) for cell in below}
    if any(title and re.sub(r"\d+$", "", title) in stems for title in titles):
        return False
    known = find_ends(titles) is not None and min(map(len, titles[-2:])) > 1
    return known or not any(titles) or all(map(is_number, below))


def _named_header(rows: list[Row]) -> int | None:
    """Return the place of the row after a header that is known by its words."""
    for place, (_, cells) in enumerate(rows[:_MOST_ROWS_ABOVE]):
        full = filled(cells)
        if len(full) > 2 and is_number(full[-1]):
            below = {cell for _, row in rows[place + 1 : SAMPLE] for cell in row}
            if all(map(is_number, full)) or _recurs(full, below):
                return None  # the bonds have begun
        ends = None if any(map(is_number, cells)) else find_ends(cells)
        if ends is None or cells[-1].startswith("{"):
            continue
        tail, head = (cells[end] for end in ends)
        others = {cell for _, row in rows[: SAMPLE * 10] if row != cells for cell in row}
        if find_weight(cells):
            return place + 1
        if tail in others or head in others:
            continue
        # Sites may well be called a and b, or n1 and n2.
        stem = re.sub(r"\d+$", "", tail)
        if len(tail) > 1 and not any(re.sub(r"\d+$", "", cell) == stem for cell in others):
            return place + 1
    return None


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.startswith("{")


def _first_bond(rows: list[Row]) -> int:
    """Return the place of the first row that is a bond, or was meant as one."""
    sample = rows[:SAMPLE]
    sample = sample[len(sample) // 2 :]
    width = usual_width([(line, filled(cells)) for line, cells in sample])
    values = Counter(
        place for _, cells in sample for place, cell in enumerate(cells) if _is_value(cell)
    )
    numeric = [place for place, count in values.items() if count > len(sample) / 2]
    for place, (_, cells) in enumerate(rows[:_MOST_ROWS_ABOVE]):
        full = filled(cells)
        if len(full) >= max(width, 2) and all(
            column < len(cells) and _is_value(cells[column]) for column in numeric
        ):
            return place
        if len(full) < 2 or (not cells[0] and _counts_from_zero(full)):
            continue
        if all(map(is_whole, full)) and len(full) == 2 and place == 0:
            continue  # counts, or else an error when they are checked
        below = {cell for _, row in rows[place + 1 :] for cell in row[:2]}
        garbled = len(full) == width and min(numeric, default=0) > 1 and _GARBLED.match(full[-1])
        broken = len(full) > 2 and (is_missing(full[-1]) or garbled)
        if broken or all(map(is_number, full[:2])) or full[0] in below or _recurs(full, below):
            return place
    return 0


def _recurs(cells: list[str], names: set[str]) -> bool:
    return cells[1] in names and not is_number(cells[1])


def _counts_from_zero(cells: list[str]) -> bool:
    return cells == [str(place) for place in range(len(cells))]


def _is_pandas_header(rows: list[Row], separator: str, notices: list[str]) -> bool:
    """Whether the first row is the 0,1,2 that pandas writes over columns with no names."""
    if len(rows) < 2:
        return False
    (line, cells), below = rows[0], [cells for _, cells in rows[1:SAMPLE]]
    if separator == BLANKS or len(filled(cells)) < 2 or not _counts_from_zero(filled(cells)):
        return False
    if not cells[0] and all(row[0] for row in below):
        return True
    if not _counts_from_zero(cells):
        return False
    # pandas writes a whole column in one way, so its 2 would be 2.0 among other floats.
    unlike = [
        place
        for place in range(len(cells))
        if all(len(row) > place and not is_whole(row[place]) for row in below)
    ]
    is_header = bool(unlike) and (unlike[0] < 2 or len(below) > 3)
    if is_header:
        notices.append(
            f"Line {line} was read as the column numbers that pandas writes, not as a bond. "
            "If it is a bond, put a header above it."
        )
    elif separator == ",":
        notices.append(
            f"Line {line} was read as a bond. If it is the column numbers that pandas writes, "
            "delete it."
        )
    return is_header


def _can_head(cells: list[str], width: int, separator: str) -> bool:
    full = filled(cells)
    if len(full) < 2:
        return False
    if any(map(is_number, full)):
        return separator != BLANKS and _counts_from_zero(full)
    if find_ends(cells):
        return True
    if len(cells) == 2 and width == 3:
        return False  # a title, as the words of a header would have been known
    # R leaves the row names untitled.
    return width - 1 <= len(cells) <= width and len(full) >= min(width - 1, 3)


def _header_in_comments(
    comments: list[list[str]], width: int, notices: list[str]
) -> list[str] | None:
    """Most comments are prose, so one is a header only if it names both ends of a bond."""
    fitting = [
        cells for cells in comments if len(cells) == width and not any(map(is_number, cells))
    ]
    for cells in reversed(fitting):
        if find_ends(cells):
            return cells
    if width == 3 and any(find_weight(cells[:2]) for cells in fitting):
        notices.append("A comment mentions the weight, which was taken from the third column.")
    return None


def check_not_matrix(body: list[Row], notices: list[str]) -> None:
    """A square of numbers with no header may be either kind of table."""
    size = len(body)
    if size < 2 or any(len(cells) != size for _, cells in body):
        return
    corner = [[value_of(cell) for cell in cells[:20]] for _, cells in body[:20]]
    if any(value is None for row in corner for value in row):
        return
    symmetric = corner == [list(column) for column in zip(*corner, strict=True)]
    hollow = not any(row[place] for place, row in enumerate(corner))
    if size == 2 and corner[0][1] == 1:
        return  # both readings give the same graph
    if size > 4 or (hollow and (symmetric or size > 3)) or (symmetric and size > 3):
        raise line_error(body[0][0], _MATRIX)
    if size == 3 and (symmetric or hollow):
        notices.append("The three lines were read as three bonds, not as an adjacency matrix.")
