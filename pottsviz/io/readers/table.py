"""Edge lists, CSV and TSV: which column is what."""

import re

from pottsviz.io.limits import MOST_BONDS, check_size
from pottsviz.io.readers.attribute_dicts import read_dicts
from pottsviz.io.readers.cells import BLANKS, SAMPLE, Row, Table, column, split_table
from pottsviz.io.readers.column_titles import (
    find_ends,
    find_weight,
    may_be_weight,
    paired_titles,
    word,
)
from pottsviz.io.readers.count_line import apply_counts, is_count_line
from pottsviz.io.readers.doubts import (
    check_not_adjacency_list,
    check_not_relation,
    check_not_sites,
    holds_times,
    whole_sites,
)
from pottsviz.io.readers.listing import Listing, whole_names
from pottsviz.io.readers.numbers import is_missing, is_number, is_whole, value_of
from pottsviz.io.readers.preamble import check_not_matrix, filled, part_table, usual_width
from pottsviz.io.readers.roles import ADVICE, Roles, unclear
from pottsviz.io.readers.text import line_error, shown
from pottsviz.types import Progress

_KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\s+([\w-]+)")


def read_table(text: str, roles: Roles | None, notices: list[str], progress: Progress) -> Listing:
    """Unless the user has named the roles of the columns, find them."""
    _refuse_early_if_too_long(text, roles, progress)
    table, konect = split_table(text, notices, progress), _KONECT.match(text)
    listing = Listing(notices=notices, undirected=bool(konect and konect[1] != "asym"))
    counts: list[Row]
    if konect:
        weighted = len(table.rows[0][1]) > 2 and konect[2] != "unweighted"
        roles, counts, body = roles or Roles((0,), (1,), 2 if weighted else None), [], table.rows
    elif roles:
        counts, body = _under_named_columns(table, roles, notices)
    else:
        roles, counts, body = _found_roles(table, listing)
    listing.lines = [line for line, _ in body]
    listing.tails, listing.heads = _sites(body, roles.tail), _sites(body, roles.head)
    if konect and konect[1] == "bip":
        listing.tails = [f"left {name}" for name in listing.tails]
        listing.heads = [f"right {name}" for name in listing.heads]
        notices.append(
            "The file says that it is bipartite, so its two columns name different sites."
        )
    if roles.weight is not None:
        cells = column(body, roles.weight)
        if cells[0].startswith("{"):
            listing.take_weights(read_dicts(cells, listing.lines))
        else:
            listing.weights = cells
    if counts:
        apply_counts(counts, listing)
    return listing


def _refuse_early_if_too_long(text: str, roles: Roles | None, progress: Progress) -> None:
    """Read the start to see how many lines are no bonds, and only count the rest."""
    if (
        text.count("\n") < MOST_BONDS
        or '"' in text[(cut := text.rfind("\n", 0, 50_000)) :]
        or cut < 0
    ):
        return
    try:
        at_start = len(read_table(text[:cut], roles, [], progress).lines)
    except ValueError:
        return
    check_size(n_bonds=at_start + len(re.findall(r"\n[ \t]*\w", text[cut:])))


def _sites(body: list[Row], places: tuple[int, ...]) -> list[str]:
    if len(places) == 1:
        return column(body, places[0])
    parts = [column(body, place) for place in places]
    plain = [whole_names({*part}) or {} for part in parts]  # so that 1.0 and 1 are one coordinate
    cells = zip(
        *(
            [names.get(cell, cell) for cell in part]
            for part, names in zip(parts, plain, strict=True)
        ),
        strict=True,
    )
    return [f"({', '.join(each)})" if all(each) else "" for each in cells]


def _under_named_columns(
    table: Table, roles: Roles, notices: list[str]
) -> tuple[list[Row], list[Row]]:
    """Return the lines of counts and the bonds. A header is passed over."""
    _, counts, body = part_table(table, notices)
    needed = 1 + max(*roles.tail, *roles.head, roles.weight or 0)
    if (width := usual_width(body)) < needed:
        raise unclear(
            body[0][0], f"there are only {width} columns, and the names given need {needed}"
        )
    return counts, body


def _found_roles(table: Table, listing: Listing) -> tuple[Roles, list[Row], list[Row]]:
    notices = listing.notices
    check_not_adjacency_list(table.rows)
    header, counts, body = part_table(table, notices)
    if header:
        titles = _titles(header, body, table.separator, notices)
        return _roles_by_title(header[0], titles, body, listing), counts, body
    check_not_matrix(body, notices)
    if not counts and is_count_line(body, notices):
        counts, body = body[:1], body[1:]
    roles = _roles_by_place(body, listing)
    if roles.weight is None:
        _mention_possible_header(body, roles, notices)
    elif holds_times(column(body, roles.weight)):
        notices.append(f"The third column looks like times, and was left out. {ADVICE}.")
        roles = roles._replace(weight=None)
    return roles, counts, body


def _is_used(rows: list[Row], place: int) -> bool:
    return any(place < len(cells) and cells[place] for _, cells in rows)


def _check_widths(body: list[Row], width: int, exact: bool = False) -> None:
    for line, cells in body:
        if len(cells) > width and any(cells[width:]):
            raise line_error(
                line,
                f"there are {len(cells)} columns where {width} were expected: "
                "put quotes around a name or a number that holds the separator",
            )
        if exact and len(cells) < width:
            raise line_error(line, "a site or the weight is missing")


def _holds_values(cells: list[str]) -> bool:
    return any(is_number(cell) or cell.startswith("{") for cell in cells[:SAMPLE])


def _numbers_rows(cells: list[str]) -> bool:
    first = value_of(cells[0])
    if first not in (0, 1):
        return False
    return all(value_of(cell) == first + row for row, cell in enumerate(cells[: SAMPLE * 10]))


def _roles_by_place(body: list[Row], listing: Listing) -> Roles:
    width = _filled_width(body)
    used = [place for place in range(min(width, 100)) if _is_used(body, place)]
    if len(used) < 2:
        line, cells = body[0]
        raise line_error(line, f"a bond needs two sites, but there is only {shown(max(cells))}")
    if len(used) == 2 and _is_used(body, width):
        used.append(width)  # a few bonds have weights, so the others lack theirs
        width += 1
    _check_widths(body, width)
    if len(used) == 4 and len(body) > 2 and _numbers_rows(column(body, used[0])):
        check_not_sites(body, used)
        listing.notices.append("The first of the four columns was read as the number of the row.")
        del used[0]
    if any(_holds_values(column(body, place)) for place in used[3:]):
        raise unclear(
            body[0][0], f"there are {len(used)} columns and no header to say which is the weight"
        )
    if used[3:]:
        listing.notices.append("The text after the third column was left out.")
    _check_ends(body, used[0], used[1], listing.notices)
    check_not_relation(body, (), (used[0], used[1]), used[2:])
    return Roles((used[0],), (used[1],), used[2] if len(used) > 2 else None)


def _filled_width(body: list[Row]) -> int:
    return usual_width([(line, _trimmed(cells)) for line, cells in body[:SAMPLE]])


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max(place for place, cell in enumerate(cells) if cell) + 1]


def _check_ends(body: list[Row], tail: int, head: int, notices: list[str]) -> None:
    """Columns that no title calls sites should not look like weights."""
    fractional = []
    for place in (tail, head):
        values = [value_of(cell) for cell in column(body[:SAMPLE], place)]
        if None not in values:
            rows = [row for row, value in enumerate(values) if value and value.denominator > 1]
            fractional += [(body[row][0], body[row][1][place]) for row in rows[:1]]
    if len(fractional) == 1:
        line, cell = fractional[0]
        raise unclear(line, f"{shown(cell)} looks like a weight but stands where a site should")
    if fractional:
        notices.append(f"Numbers such as {shown(fractional[0][1])} were read as names of sites.")


def _titles(header: Row, body: list[Row], separator: str, notices: list[str]) -> list[str]:
    """Return one title for each column; an empty one where the header has none."""
    titles = header[1]
    if separator == BLANKS:
        titles = [title for title in titles if not title.startswith(("(", "["))]  # units
    if _filled_width(body) == len(titles) + 1:
        row_names = column(body, 0)
        if len(titles) == 2 and _ends_in_weights(body):
            titles = [*titles, "(untitled)"]
        elif len(set(row_names)) == len(body):
            if separator == "," or len(titles) < 3 or not _numbers_rows(row_names):
                notices.append(
                    "The header is one title short, so the first column was read as row names."
                )
            titles = ["", *titles]
    # Where blanks separate, a missing cell moves the later ones into the wrong columns.
    _check_widths(body, len(titles), exact=separator == BLANKS and len(titles) > 3)
    return titles


def _ends_in_weights(body: list[Row]) -> bool:
    """Whether three columns are site, site, weight rather than row name, site, site."""
    first, second, third = (column(body[:SAMPLE], place) for place in range(3))
    whole = all(map(is_whole, first + second + third)) and len(set(first)) == len(first)
    return all(map(is_number, third)) and not whole


def _roles_by_title(line: int, titles: list[str], body: list[Row], listing: Listing) -> Roles:
    if len(titles) > 100:
        raise line_error(line, f"{len(titles):,} columns are too many for a list of bonds")
    weight_title = find_weight(titles)
    weight = None if weight_title is None else titles.index(weight_title)
    if weight_title and [word(title) for title in titles].count(word(weight_title)) > 1:
        raise line_error(line, f"two columns are called {shown(weight_title)}")
    free = [place for place in range(len(titles)) if place != weight and _is_used(body, place)]
    ends = find_ends(titles)
    if ends is None:
        while len(free) > 2 and word(titles[free[0]]) in ("", "id", "index", "unnamed0"):
            if titles[free[0]] and not _numbers_rows(column(body, free[0])):
                break
            if titles[free[0]] and weight is None:
                check_not_sites(body, free)
            del free[0]
        if len(free) < 2:
            raise line_error(line, "a bond needs two columns of sites")
        ends = free[0], free[1]
        _check_ends(body, *ends, listing.notices)
        check_not_relation(body, titles, ends, free[2:])
        listing.notices.append(
            f"Line {line} was read as a header, with the sites under "
            f"{shown(titles[ends[0]])} and {shown(titles[ends[1]])}."
        )
    tail, head = whole_sites(body, titles, ends, line)
    paired = {place for pair in paired_titles(titles).values() for place in pair}
    others = [place for place in free if place not in {*ends, *paired}]
    if weight is None:
        weight = _untitled_weight(line, titles, others, ends, body, listing)
    elif word(titles[weight]) != "weight" and _candidates(titles, others, ends, body):
        listing.notices.append(f"The column {shown(titles[weight])} was taken as the weight.")
    if len(titles[ends[0]]) == 1 and any(may_be_weight(titles[place]) for place in others[1:]):
        listing.notices.append(
            f"The sites were taken from {titles[ends[0]]} and {titles[ends[1]]}."
        )
    return Roles(tail, head, weight)


def _candidates(
    titles: list[str], others: list[int], ends: tuple[int, int], body: list[Row]
) -> list[int]:
    return [
        place
        for place in others
        if (may_be_weight(titles[place]) or (not word(titles[place]) and place > min(ends)))
        and _holds_values(cells := column(body[:SAMPLE], place))
        and not holds_times(cells)
    ]


def _untitled_weight(
    line: int,
    titles: list[str],
    others: list[int],
    ends: tuple[int, int],
    body: list[Row],
    listing: Listing,
) -> int | None:
    """With no column called weight, take the one column of numbers that could be it."""
    candidates = _candidates(titles, others, ends, body)
    if len(candidates) > 1:
        choices = ", ".join(shown(titles[place]) for place in candidates[:5])
        raise unclear(line, f"any of {choices} could be the weight")
    if not candidates:
        listing.unused = filled([titles[place] for place in others])
        return None
    listing.notices.append(f"The column {shown(titles[candidates[0]])} was taken as the weight.")
    return candidates[0]


def _mention_possible_header(body: list[Row], roles: Roles, notices: list[str]) -> None:
    tails, heads = _sites(body, roles.tail), _sites(body, roles.head)
    first = {tails[0], heads[0]}
    if len(body) < 2 or any(is_number(name) or is_missing(name) for name in first):
        return
    if first.isdisjoint(tails[1:]) and first.isdisjoint(heads[1:]):
        notices.append(
            f"Line {body[0][0]} was read as a bond. "
            "If it is a header, call the columns source and target."
        )
