"""Which row of a table is its header: known by its words, by pandas' habits, or by its place."""

import re

from pottsviz.io.graphs.parsing.cells import (
    BLANKS,
    LARGE_SAMPLE,
    MOST_ROWS_ABOVE,
    SAMPLE,
    CellRow,
    filled,
)
from pottsviz.io.graphs.parsing.column_titles import find_ends, find_weight
from pottsviz.io.graphs.parsing.numbers import is_number, is_whole
from pottsviz.io.graphs.parsing.rules import rule


def header_by_words(rows: list[CellRow]) -> int | None:
    """Return the place of the row whose words, such as source and target, make it the header."""
    for place, (_, cells) in enumerate(rows[:MOST_ROWS_ABOVE]):
        if is_surely_a_bond(cells, rows[place + 1 : SAMPLE]):
            return None
        if names_ends_and_weight(cells) or names_ends_unlike_any_site(cells, rows):
            return place
    return None


@rule("1 2 1\n2 3 2\nsource target weight\n3 4 1", says="line 3")
def is_surely_a_bond(cells: list[str], below: list[CellRow]) -> bool:
    """No header follows three numbers, or a weighted bond whose second site comes again."""
    full = filled(cells)
    if len(full) < 3 or not is_number(full[-1]):
        return False
    if is_number(full[1]):
        return all(map(is_number, full))
    return any(full[1] in row for _, row in below)


@rule("a b w\na b 1\nb c 2", bonds="a-b:1 b-c:2")
def names_ends_and_weight(cells: list[str]) -> bool:
    """Known titles for both ends and the weight are a header, whatever the sites are called."""
    return _titles_of_ends(cells) is not None and find_weight(cells) is not None


@rule("from to\nAnn Bo\nBo Cy", bonds="Ann-Bo:1 Bo-Cy:1")
def names_ends_unlike_any_site(cells: list[str], rows: list[CellRow]) -> bool:
    """Known titles for both ends are a header, unless they may be sites, as a b or n1 n2 may."""
    titles = _titles_of_ends(cells)
    if titles is None:
        return False
    tail, head = titles
    others = {cell for _, row in rows[:LARGE_SAMPLE] if row != cells for cell in row}
    if len(tail) <= 1 or tail in others or head in others:
        return False
    return _stem(tail) not in map(_stem, others)


def _titles_of_ends(cells: list[str]) -> tuple[str, str] | None:
    """Return the two titles that stand for the ends of a bond, if the row holds no values."""
    if any(map(is_number, cells)) or cells[-1].startswith("{"):
        return None
    ends = find_ends(cells)
    if ends is None:
        return None
    return cells[ends[0]], cells[ends[1]]


def _stem(name: str) -> str:
    """Return the name without the digits that it ends in."""
    return re.sub(r"\d+$", "", name)


@rule("from,to,0\na,b,0.5\nb,c,1", bonds="a-b:1/2 b-c:1")
def calls_the_weight_zero(rows: list[CellRow]) -> bool:
    """pandas calls a column with no name 0, so that its header can end like a bond of weight 0."""
    *titles, last = rows[0][1]
    if last != "0" or len(titles) < 2 or len(rows) < 2 or any(map(is_number, titles)):
        return False
    sites = {cell for _, cells in rows[1:LARGE_SAMPLE] for cell in cells[:-1]}
    stems = {_stem(site) for site in sites}
    if any(_stem(title) in stems for title in filled(titles)):
        return False
    known_words = find_ends(titles) is not None and all(len(title) > 1 for title in titles[-2:])
    return known_words or not any(titles) or all(map(is_number, sites))


def is_pandas_header(rows: list[CellRow], separator: str, notices: list[str]) -> bool:
    """Whether the first row is the 0,1,2 that pandas writes over columns with no names."""
    if len(rows) < 2 or separator == BLANKS:
        return False
    line, cells = rows[0]
    below = [cells for _, cells in rows[1:SAMPLE]]
    if has_column_numbers_after_a_gap(cells):
        return all(row[0] for row in below)
    if not _are_column_numbers(cells):
        return False
    if column_numbers_are_unlike_the_rest(cells, below):
        notices.append(
            f"Line {line} was read as the column numbers that pandas writes, not as a bond. "
            "If it is a bond, put a header above it."
        )
        return True
    if separator == ",":
        notices.append(
            f"Line {line} was read as a bond. If it is the column numbers that pandas writes, "
            "delete it."
        )
    return False


def _are_column_numbers(cells: list[str]) -> bool:
    return len(cells) > 1 and cells == [str(place) for place in range(len(cells))]


@rule(",0,1,2\n0,5,6,0.5\n1,6,7,1", bonds="5-6:1/2 6-7:1")
def has_column_numbers_after_a_gap(cells: list[str]) -> bool:
    """pandas leaves the cell above its row numbers empty, so this is a header and no bond."""
    return not cells[0] and _are_column_numbers(filled(cells))


@rule("0,1,2\na,b,0.5\nb,c,1.0", bonds="a-b:1/2 b-c:1", says="column numbers")
def column_numbers_are_unlike_the_rest(cells: list[str], below: list[list[str]]) -> bool:
    """0,1,2 is a header if a column has no other whole number: pandas would write 2.0 there."""
    for place in range(len(cells)):
        if all(place < len(row) and not is_whole(row[place]) for row in below):
            holds_sites = place < 2
            return holds_sites or len(below) > 3  # a few weights may lack one by chance
    return False


def can_be_header(cells: list[str], width: int, separator: str) -> bool:
    """Whether the row just above the bonds, which have this width, is a header and not a title."""
    full = filled(cells)
    if len(full) < 2:
        return False
    if any(map(is_number, full)):
        return separator != BLANKS and _are_column_numbers(full)
    return find_ends(cells) is not None or has_a_word_for_each_column(cells, width)


@rule("gene partner score\na b 1\nb c 2", bonds="a-b:1 b-c:2", says="read as a header")
def has_a_word_for_each_column(cells: list[str], width: int) -> bool:
    """Unknown words are a header if they fit the columns. R leaves one column untitled."""
    if len(cells) == 2 and width == 3:
        return False  # more likely a title, such as "My graph"
    return len(cells) in (width - 1, width) and len(filled(cells)) >= min(width - 1, 3)


def header_in_comments(
    comments: list[list[str]], width: int, notices: list[str]
) -> list[str] | None:
    """Return the cells of the last comment that is a header for bonds of this width."""
    fitting = [
        cells for cells in comments if len(cells) == width and not any(map(is_number, cells))
    ]
    for cells in reversed(fitting):
        if comment_names_both_ends(cells):
            return cells
    if width == 3 and any(find_weight(cells[:2]) for cells in fitting):
        notices.append("A comment mentions the weight, which was taken from the third column.")
    return None


@rule("# weight source target\n5 1 2\n7 2 3", bonds="1-2:5 2-3:7")
def comment_names_both_ends(cells: list[str]) -> bool:
    """Most comments are prose, so one is a header only if it names both ends of a bond."""
    return find_ends(cells) is not None


@rule("from to w\na b 1\nfrom to w\nb c 2", bonds="a-b:1 b-c:2", says="comes again")
def header_comes_again(header: list[str], body: list[CellRow]) -> bool:
    """Files that were joined repeat their header. One that ends in a number could be a bond."""
    return not is_number(header[-1]) and any(cells == header for _, cells in body)
