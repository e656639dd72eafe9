"""Which column is what in a table with a header."""

from typing import NamedTuple

from pottsviz.io.graphs.parsing.cells import (
    BLANKS,
    MOST_COLUMNS,
    SAMPLE,
    CellRow,
    check_widths,
    column,
    filled,
    filled_width,
    first_line,
    is_used,
)
from pottsviz.io.graphs.parsing.column_titles import (
    COORDINATES,
    find_ends,
    find_weight,
    may_be_weight,
    may_name_a_site,
    paired_titles,
    word,
)
from pottsviz.io.graphs.parsing.listing import BondList
from pottsviz.io.graphs.parsing.numbers import is_number, is_whole
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.io.graphs.tables.columns_by_place import holds_times, holds_values, numbers_the_rows
from pottsviz.io.graphs.tables.format_checks import (
    check_ends,
    check_not_relation,
    check_row_numbers_are_not_sites,
)
from pottsviz.io.graphs.tables.roles import Roles, unclear

EndColumns = tuple[int, int]  # the places of two columns


class _Titled(NamedTuple):
    """A table with a title for each of its columns."""

    line: int  # of the header
    titles: list[str]  # one for each column, and empty where the header has none
    body: list[CellRow]


def roles_by_title(
    header: CellRow, body: list[CellRow], separator: str, listing: BondList
) -> Roles:
    """Find the roles, and add the notices and the unused titles to the listing."""
    line, cells = header
    titles = _title_for_each_column(cells, body, separator, listing.notices)
    if len(titles) > MOST_COLUMNS:
        raise line_error(line, f"{len(titles):,} columns are too many for a list of bonds")
    table = _Titled(line, titles, body)
    weight = _titled_weight(table)
    free = [place for place in range(len(titles)) if place != weight and is_used(body, place)]
    ends = find_ends(titles)
    if ends is None:
        free = _without_row_names(table, free, weight)
        ends = _first_two_as_ends(table, free, listing.notices)
    tail, head = _columns_of_sites(table, ends)

    paired = {place for pair in paired_titles(titles).values() for place in pair}
    others = [place for place in free if place not in ends and place not in paired]
    if weight is None:
        weight = _untitled_weight(table, others, ends, listing)
    elif word(titles[weight]) != "weight" and _possible_weights(table, others, ends):
        listing.notices.append(f"The column {quoted(titles[weight])} was taken as the weight.")
    tail_title, head_title = titles[ends[0]], titles[ends[1]]
    # A single letter may well mean something else, where there are further columns to choose from.
    if len(tail_title) == 1 and any(may_be_weight(titles[place]) for place in others[1:]):
        listing.notices.append(f"The sites were taken from {tail_title} and {head_title}.")
    return Roles(tail, head, weight)


def _title_for_each_column(
    titles: list[str], body: list[CellRow], separator: str, notices: list[str]
) -> list[str]:
    if separator == BLANKS:
        titles = [title for title in titles if not title.startswith(("(", "["))]  # units
    if filled_width(body) == len(titles) + 1:
        if len(titles) == 2 and untitled_column_is_the_weight(body):
            titles = [*titles, "(untitled)"]
        elif untitled_column_names_the_rows(body):
            usual_for_r = separator != "," and len(titles) > 2 and numbers_the_rows(column(body, 0))
            if not usual_for_r:
                notices.append(
                    "The header is one title short, so the first column was read as row names."
                )
            titles = ["", *titles]
    # Where blanks separate, a missing cell moves the later ones into the wrong columns.
    check_widths(body, len(titles), exact=separator == BLANKS and len(titles) > 3)
    return titles


@rule("from to\n1 2 0.5\n2 3 1", bonds="1-2:1/2 2-3:1")
def untitled_column_is_the_weight(body: list[CellRow]) -> bool:
    """Under two titles, three columns are site, site, weight, unless they fit row, site, site."""
    first, second, third = (column(body[:SAMPLE], place) for place in range(3))
    fits_row_site_site = all(map(is_whole, first + second + third)) and _all_differ(first)
    return all(map(is_number, third)) and not fits_row_site_site


@rule("from to weight\n4 1 2 0.5\n7 2 3 1", bonds="1-2:1/2 2-3:1", says="row names")
def untitled_column_names_the_rows(body: list[CellRow]) -> bool:
    """A header that is one title short is R's, if the first column has no repeats."""
    return _all_differ(column(body, 0))


def _all_differ(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells)


def _titled_weight(table: _Titled) -> int | None:
    """Return the place of the column whose title stands for the weight."""
    title = find_weight(table.titles)
    if title is None:
        return None
    if [word(other) for other in table.titles].count(word(title)) > 1:
        raise line_error(table.line, f"two columns are called {quoted(title)}")
    return table.titles.index(title)


def _without_row_names(table: _Titled, free: list[int], weight: int | None) -> list[int]:
    while len(free) > 2 and is_an_index(table, free[0]):
        if table.titles[free[0]] and weight is None:
            check_row_numbers_are_not_sites(table.body, free)
        free = free[1:]
    return free


@rule("id,gene,partner\n1,a,b\n2,b,c", bonds="a-b:1 b-c:1")
def is_an_index(table: _Titled, place: int) -> bool:
    """A spare first column is left out if it has no title, or is called id and numbers the rows."""
    title = table.titles[place]
    if not title:
        return True
    called_index = word(title) in ("", "id", "index", "unnamed0")
    return called_index and numbers_the_rows(column(table.body, place))


def _first_two_as_ends(table: _Titled, free: list[int], notices: list[str]) -> EndColumns:
    line, titles, body = table
    if len(free) < 2:
        raise line_error(line, "a bond needs two columns of sites")
    tail, head, *others = free
    check_ends(body, (tail, head), notices)
    for title in (titles[tail], titles[head]):
        if is_titled_as_a_relation(title):
            cause = f"no columns are called source and target, and {quoted(title)} holds no sites"
            raise unclear(first_line(body) - 1, cause)
    check_not_relation(body, (tail, head), others)
    notices.append(
        f"Line {line} was read as a header, with the sites under "
        f"{quoted(titles[tail])} and {quoted(titles[head])}."
    )
    return tail, head


@rule("gene,interaction,score\na,up,1\nb,down,2", says="holds no sites")
def is_titled_as_a_relation(title: str) -> bool:
    return word(title) in ("interaction", "relation", "relationship", "predicate", "type", "suid")


def _columns_of_sites(table: _Titled, ends: EndColumns) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Return the columns that name a bond's first site, and those that name its second."""
    pairs = paired_titles(table.titles)
    if len(pairs) > 1 and ends in pairs.values():
        if all_pairs_are_coordinates(pairs):
            tails, heads = zip(*pairs.values(), strict=True)
            return tails, heads
        for stem, pair in pairs.items():
            if may_name_a_site(stem) and second_pair_splits_sites(table.body, ends, pair):
                first, second = table.titles[ends[0]], table.titles[pair[0]]
                raise unclear(
                    table.line, f"a site may take both {quoted(first)} and {quoted(second)}"
                )
    tail, head = ends
    return (tail,), (head,)


@rule("x1,y1,x2,y2\n0,0,0,1", bonds="(0, 0)-(0, 1):1")
def all_pairs_are_coordinates(pairs: dict[str, EndColumns]) -> bool:
    """A site is then named by all its coordinates."""
    return pairs.keys() <= COORDINATES


@rule("layer1,node1,layer2,node2\n1,a,1,b\n2,a,2,b", says="a site may take both")
def second_pair_splits_sites(body: list[CellRow], ends: EndColumns, pair: EndColumns) -> bool:
    """If one name comes with two values in another pair of columns, it may stand for two sites."""
    names = column(body, ends[0]) + column(body, ends[1])
    values = column(body, pair[0]) + column(body, pair[1])
    return len(set(zip(names, values, strict=True))) > len(set(names))


def _untitled_weight(
    table: _Titled, others: list[int], ends: EndColumns, listing: BondList
) -> int | None:
    """With no column called weight, take the one column of numbers that could be it."""
    possible = _possible_weights(table, others, ends)
    if len(possible) > 1:
        choices = ", ".join(quoted(table.titles[place]) for place in possible[:5])
        raise unclear(table.line, f"any of {choices} could be the weight")
    if not possible:
        listing.unused = filled([table.titles[place] for place in others])
        return None
    weight = possible[0]
    listing.notices.append(f"The column {quoted(table.titles[weight])} was taken as the weight.")
    return weight


def _possible_weights(table: _Titled, others: list[int], ends: EndColumns) -> list[int]:
    return [place for place in others if could_be_the_weight(table, place, ends)]


@rule("from,to,year,score\na,b,1999,2", bonds="a-b:2", says="'score' was taken as the weight")
def could_be_the_weight(table: _Titled, place: int, ends: EndColumns) -> bool:
    """A column of numbers could be, unless it holds times or its title says something else."""
    title = table.titles[place]
    untitled_after_a_site = not word(title) and place > min(ends)
    if not may_be_weight(title) and not untitled_after_a_site:
        return False
    return holds_values(table.body, place) and not holds_times(column(table.body[:SAMPLE], place))
