"""Checks that refuse a table which would pass for a list of bonds, but may be something else."""

from collections.abc import Sequence

from pottsviz.io.graphs.parsing.cells import LARGE_SAMPLE, SAMPLE, CellRow, column, first_line
from pottsviz.io.graphs.parsing.column_titles import word
from pottsviz.io.graphs.parsing.numbers import is_number, is_whole, value_of
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.io.graphs.tables.roles import unclear

_MATRIX = (
    "this looks like an adjacency matrix: list one bond on each line (site, site, weight) "
    "under a header, or save the matrix in Matrix Market format"
)
_CORNER = 20  # enough rows and columns to tell a matrix


def check_not_partition(rows: list[CellRow]) -> None:
    if is_our_partition(rows[0][1]):
        raise ValueError(
            "this is a partition, a list of sites and their clusters, and it holds no bonds: "
            "save it as JSON, NPZ or GraphML to open it again"
        )


@rule("site,cluster\n0,0\n1,0", says="this is a partition")
def is_our_partition(header: list[str]) -> bool:
    words = [word(cell) for cell in header[:10]]
    return words[0] == "site" and words[-1] == "cluster" and set(words[1:-1]) <= {"x", "y", "z"}


def check_not_labelled_matrix(rows: list[CellRow]) -> None:
    for place, (line, cells) in enumerate(rows[:3]):
        if titles_are_the_row_names(cells, rows[place + 1 :]):
            raise line_error(line, _MATRIX)


@rule(",a,b\na,0,1\nb,1,0", says="adjacency matrix")
def titles_are_the_row_names(cells: list[str], below: list[CellRow]) -> bool:
    """A square table whose columns have the same names as its rows is a matrix."""
    size = len(below)
    if size < 2:
        return False
    corner, titles = cells[:-size], cells[-size:]
    if len(corner) > 1 or any(map(is_number, corner)):
        return False
    return titles == column(below, 0) and all(len(row) == size + 1 for _, row in below)


def check_not_bare_matrix(body: list[CellRow], notices: list[str]) -> None:
    if is_a_square_like_a_matrix(body):
        raise line_error(first_line(body), _MATRIX)
    if len(body) == 3 and _is_square_of_numbers(body) and (_is_symmetric(body) or _is_hollow(body)):
        notices.append("The three lines were read as three bonds, not as an adjacency matrix.")


@rule("0 1 2\n1 0 3\n2 3 0", says="adjacency matrix")
def is_a_square_like_a_matrix(body: list[CellRow]) -> bool:
    """Whether the rows look like a matrix. The smaller the square, the more evidence that takes."""
    size = len(body)
    if not _is_square_of_numbers(body):
        return False
    if size == 2 and value_of(body[0][1][1]) == 1:
        return False  # both readings give the same graph
    if size <= 3:
        return _is_symmetric(body) and _is_hollow(body)
    if size == 4:
        return _is_symmetric(body) or _is_hollow(body)
    return True


def _is_square_of_numbers(body: list[CellRow]) -> bool:
    if len(body) < 2 or any(len(cells) != len(body) for _, cells in body):
        return False
    corner = [cell for _, cells in body[:_CORNER] for cell in cells[:_CORNER]]
    return all(value_of(cell) is not None for cell in corner)


def _is_symmetric(square: list[CellRow]) -> bool:
    values = [tuple(map(value_of, cells)) for _, cells in square]
    return values == list(zip(*values, strict=True))


def _is_hollow(square: list[CellRow]) -> bool:
    """Whether the diagonal is all zeros."""
    return all(value_of(cells[place]) == 0 for place, (_, cells) in enumerate(square))


def check_not_adjacency_list(rows: list[CellRow]) -> None:
    if len(rows) < 4 or not all(is_whole(cell) for _, cells in rows[:SAMPLE] for cell in cells):
        return
    if is_metis(rows):
        raise unclear(
            first_line(rows), "this looks like METIS, an adjacency list, which cannot be read"
        )
    if lists_each_site_with_neighbours(rows):
        raise unclear(
            first_line(rows),
            "this looks like an adjacency list, a site and then its neighbours, which cannot be read",
        )


@rule("3 3\n2 3\n1 3\n1 2", says="METIS")
def is_metis(rows: list[CellRow]) -> bool:
    """After the counts, line v lists the neighbours of site v, perhaps each with a weight."""
    counts, *lists = [cells for _, cells in rows]
    if len(counts) not in (2, 3) or int(counts[0]) != len(lists):
        return False
    weighted = len(counts) == 3 and counts[2].endswith("1")
    stride = 2 if weighted else 1
    arcs = {(str(site), other) for site, cells in enumerate(lists, 1) for other in cells[::stride]}
    return len(arcs) == 2 * int(counts[1]) and all(a != b and (b, a) in arcs for a, b in arcs)


@rule("0 1 2\n1 2 3\n2 3 4\n3 4 5\n4 5 0\n5 0 1", says="adjacency list")
def lists_each_site_with_neighbours(rows: list[CellRow]) -> bool:
    """The first column has each site once, and all the other cells name those same sites."""
    sample = rows[:SAMPLE]
    if len(rows) < 6 or all(len(cells) < 3 for _, cells in sample):
        return False
    sites = set(column(rows, 0))
    if len(sites) < len(rows):
        return False
    for _, (site, *neighbours) in rows:
        if site in neighbours or not sites.issuperset(neighbours):
            return False
    # Whole weights may be the numbers of sites too, but they repeat more.
    further = [cell for _, cells in rows for cell in cells[2:]]
    return len(set(further)) > 0.7 * min(len(further), len(rows))


def check_row_numbers_are_not_sites(body: list[CellRow], places: Sequence[int]) -> None:
    """Refuse a table whose first column, about to be left out as row numbers, could be sites.

    There are at least three columns.
    """
    if row_numbers_could_be_sites(body, places):
        raise unclear(first_line(body), "the first column could number the rows, or be sites")


@rule("id,parent,length\n1,0,0.5\n2,1,0.25\n3,1,2", says="could number the rows")
def row_numbers_could_be_sites(body: list[CellRow], places: Sequence[int]) -> bool:
    """A column that counts the rows may be the first end of each bond, as in a chain or a tree."""
    first, second, third = (column(body[:LARGE_SAMPLE], place) for place in places[:3])
    later = [cell for place in places[3:] for cell in column(body[:SAMPLE], place)]
    if not all(map(is_whole, second + later)) or not all(map(is_number, third)):
        return False
    if not all(map(is_whole, third)):
        return True  # the third column holds weights, so the two before it are the sites
    loops = any(one == other for one, other in zip(first, second, strict=True))
    return not loops and _overlap(first, second) > 1.5 * _overlap(second, third)


def _overlap(first: Sequence[str], second: Sequence[str]) -> float:
    """Return the share of all their names that both columns hold."""
    return len(set(first) & set(second)) / len(set(first) | set(second))


def check_ends(body: list[CellRow], ends: tuple[int, int], notices: list[str]) -> None:
    """Refuse a table, or add a notice, if columns that were guessed to be sites look like weights."""
    fractions = []
    for place in ends:
        if fraction := _first_fraction(body, place):
            fractions.append(fraction)
    if not fractions:
        return
    line, cell = fractions[0]
    if only_one_end_has_fractions(fractions):
        raise unclear(line, f"{quoted(cell)} looks like a weight but stands where a site should")
    notices.append(f"Numbers such as {quoted(cell)} were read as names of sites.")


def _first_fraction(body: list[CellRow], place: int) -> tuple[int, str] | None:
    """In a column of numbers, return the line and the text of the first that is not whole."""
    sample = body[:SAMPLE]
    values = [value_of(cell) for cell in column(sample, place)]
    if None in values:
        return None
    for (line, cells), value in zip(sample, values, strict=True):
        if value is not None and value.denominator > 1:
            return line, cells[place]
    return None


@rule("0.5 1 2\n0.25 2 3", says="looks like a weight")
def only_one_end_has_fractions(first_fractions: list[tuple[int, str]]) -> bool:
    """Sites that are called 0.5 and the like would stand in both columns."""
    return len(first_fractions) == 1


def check_not_relation(body: list[CellRow], ends: tuple[int, int], others: Sequence[int]) -> None:
    if second_column_is_a_relation(body, ends, others):
        relation = column(body, ends[1])[0]
        raise unclear(
            first_line(body),
            f"{quoted(relation)} looks like a relation between two sites, as in SIF, and not like a site",
        )


@rule("1 pp 2\n2 pp 3\n1 pp 3", says="looks like a relation")
def second_column_is_a_relation(
    body: list[CellRow], ends: tuple[int, int], others: Sequence[int]
) -> bool:
    """In "a binds b", a few words repeat in the middle, and the sites come again further right."""
    sample = body[:LARGE_SAMPLE]
    tails, heads = column(sample, ends[0]), column(sample, ends[1])
    few_words = not any(map(is_number, heads)) and len(set(heads)) <= len(heads) / 2
    if not few_words or _overlap(tails, heads) > 0:
        return False
    return any(_overlap(tails, column(sample, place)) > 0 for place in others)
