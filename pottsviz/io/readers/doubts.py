"""Tables that would pass for a list of bonds, but may well be something else."""

import re
from collections.abc import Sequence

from pottsviz.io.readers.cells import SAMPLE, Row, column
from pottsviz.io.readers.column_titles import (
    COORDINATES,
    is_relation,
    may_name_a_site,
    paired_titles,
)
from pottsviz.io.readers.numbers import is_number, is_whole
from pottsviz.io.readers.roles import unclear
from pottsviz.io.readers.text import shown

_TIME = re.compile(r"(?:[3-9]\d{8}|[12]\d{9})(?:\d{3}|\.\d+)?")  # seconds since 1970: 1979 to 2065


def check_not_adjacency_list(rows: list[Row]) -> None:
    """Its first column counts through the sites, and all the others name those same sites."""
    if len(rows) < 4 or not all(is_whole(cell) for _, cells in rows[:SAMPLE] for cell in cells):
        return
    if _is_metis(rows):
        raise unclear(rows[0][0], "this looks like METIS, an adjacency list, which cannot be read")
    firsts = {cells[0] for _, cells in rows[:SAMPLE]}
    if (
        len(rows) < 6
        or len(firsts) < min(len(rows), SAMPLE)
        or max(len(cells) for _, cells in rows[:SAMPLE]) < 3
    ):
        return
    sites = {cells[0] for _, cells in rows}
    further = [cell for _, cells in rows for cell in cells[2:]]
    closed = all(cell in sites and cell != cells[0] for _, cells in rows for cell in cells[1:])
    if (
        closed
        and len(sites) == len(rows)
        and len(set(further)) > 0.7 * min(len(further), len(rows))
    ):
        raise unclear(
            rows[0][0],
            "this looks like an adjacency list, a site and then its neighbours, which cannot be read",
        )


def _is_metis(rows: list[Row]) -> bool:
    """After the counts, line v lists the neighbours of site v, perhaps each with a weight."""
    (_, counts), lists = rows[0], [cells for _, cells in rows[1:]]
    if len(counts) not in (2, 3) or int(counts[0]) != len(lists):
        return False
    stride = 2 if counts[2:] and counts[2].endswith("1") else 1
    arcs = {(str(site), other) for site, cells in enumerate(lists, 1) for other in cells[::stride]}
    return len(arcs) == 2 * int(counts[1]) and all(a != b and (b, a) in arcs for a, b in arcs)


def _overlap(first: Sequence[str], second: Sequence[str]) -> float:
    return len({*first} & {*second}) / len({*first, *second})


def check_not_sites(body: list[Row], places: Sequence[int]) -> None:
    """A column that counts the rows may be the first end of each bond, as in a chain or a tree."""
    first, second, third = (column(body[: 10 * SAMPLE], place) for place in places[:3])
    later = [cell for place in places[3:] for cell in column(body[:SAMPLE], place)]
    if not all(map(is_whole, second + later)) or not all(map(is_number, third)):
        return
    loops = any(one == other for one, other in zip(first, second, strict=True))
    if not all(map(is_whole, third)) or (
        not loops and _overlap(first, second) > 1.5 * _overlap(second, third)
    ):
        raise unclear(body[0][0], "the first column could number the rows, or be sites")


def check_not_relation(
    body: list[Row], titles: Sequence[str], ends: tuple[int, int], others: Sequence[int]
) -> None:
    """In "a binds b", the word in the middle is no site."""
    tails, heads = (column(body[: 10 * SAMPLE], place) for place in ends)
    if named := [titles[end] for end in ends if titles and is_relation(titles[end])]:
        raise unclear(
            body[0][0] - 1,
            f"no columns are called source and target, and {shown(named[0])} holds no sites",
        )
    if _overlap(tails, heads) or any(map(is_number, heads)) or 2 * len({*heads}) > len(heads):
        return
    for place in others:
        if _overlap(tails, column(body[: 10 * SAMPLE], place)):
            raise unclear(
                body[0][0],
                f"{shown(heads[0])} looks like a relation between two sites, as in SIF, and not like a site",
            )


def whole_sites(
    body: list[Row], titles: Sequence[str], ends: tuple[int, int], line: int
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Where titles come in several pairs, a site may take one column of each."""
    pairs = paired_titles(titles)
    if ends not in pairs.values() or len(pairs) < 2:
        return ends[:1], ends[1:]
    if pairs.keys() <= COORDINATES:
        tails, heads = zip(*pairs.values(), strict=True)
        return tails, heads
    own = [cell for end in ends for cell in column(body, end)]
    for stem, (tail, head) in pairs.items():
        if len({*zip(own, column(body, tail) + column(body, head), strict=True)}) > len(
            {*own}
        ) and may_name_a_site(stem):
            raise unclear(
                line,
                f"a site may take both {shown(titles[ends[0]])} and {shown(titles[tail])}",
            )
    return ends[:1], ends[1:]


def holds_times(cells: list[str]) -> bool:
    if not all(map(_TIME.fullmatch, cells)):
        return False
    times = [float(cell) for cell in cells]
    return min(times) < max(times) < 2 * min(times)
