"""Reads edge lists, CSV and TSV. `parsing/rules.py` lists the guesses that this takes."""

import re
from typing import NamedTuple

from pottsviz.io.core.limits import MOST_BONDS, check_size
from pottsviz.io.graphs.parsing.cells import CellRow, column, first_line, usual_width
from pottsviz.io.graphs.parsing.listing import BondList, whole_names
from pottsviz.io.graphs.tables.attribute_dicts import read_dicts
from pottsviz.io.graphs.tables.columns_by_place import roles_by_place
from pottsviz.io.graphs.tables.columns_by_title import roles_by_title
from pottsviz.io.graphs.tables.count_line import apply_counts, is_count_line
from pottsviz.io.graphs.tables.format_checks import check_not_adjacency_list, check_not_bare_matrix
from pottsviz.io.graphs.tables.preamble import part_table
from pottsviz.io.graphs.tables.roles import Roles, unclear
from pottsviz.io.graphs.tables.rows import Table, split_table
from pottsviz.types import Progress

_KONECT = re.compile(r"\s*%\s*(?P<kind>sym|asym|bip)\s+(?P<weights>[\w-]+)")
_START = 50_000  # characters enough to pass all that stands above the bonds


class _TableLayout(NamedTuple):
    """The rows of a table that are bonds or counts, and the role of each column."""

    roles: Roles
    counts: list[CellRow]  # lines of whole numbers above the bonds
    body: list[CellRow]


def read_table(text: str, roles: Roles | None, notices: list[str], progress: Progress) -> BondList:
    """Read a table's bonds. The roles of its columns are guessed, unless the user has named them."""
    _refuse_early_if_too_long(text, roles, progress)
    table = split_table(text, notices, progress)
    listing = BondList(notices=notices)
    if konect := _KONECT.match(text):
        _read_konect(table.rows, konect, roles, listing)
        return listing
    layout = _named_layout(table, roles, notices) if roles else _found_layout(table, listing)
    _take_bonds(layout.body, layout.roles, listing)
    if layout.counts:
        apply_counts(layout.counts, listing)
    return listing


def _refuse_early_if_too_long(text: str, roles: Roles | None, progress: Progress) -> None:
    """Refuse a table with too many bonds, without splitting all of it.

    Only the start is read, to see how many lines are no bonds. The other lines are counted.
    """
    if text.count("\n") < MOST_BONDS:
        return
    cut = text.rfind("\n", 0, _START)
    if cut < 0:
        return
    start, rest = text[:cut], text[cut:]
    if '"' in rest:
        return  # a quoted name may take several lines
    try:
        bonds_at_start = len(read_table(start, roles, [], progress).lines)
    except ValueError:
        return
    check_size(n_bonds=bonds_at_start + len(re.findall(r"\n[ \t]*\w", rest)))


def _read_konect(
    rows: list[CellRow], banner: re.Match[str], roles: Roles | None, listing: BondList
) -> None:
    """Read a KONECT file. Its first line says what it holds, so nothing is guessed."""
    if roles is None:
        _, cells = rows[0]
        weighted = len(cells) > 2 and banner["weights"] != "unweighted"
        roles = Roles(tail=(0,), head=(1,), weight=2 if weighted else None)
    listing.undirected = banner["kind"] != "asym"
    if banner["kind"] == "bip":
        listing.notices.append(
            "The file says that it is bipartite, so its two columns name different sites."
        )
    _take_bonds(rows, roles, listing)
    if banner["kind"] == "bip":
        listing.tails = [f"left {name}" for name in listing.tails]
        listing.heads = [f"right {name}" for name in listing.heads]


def _named_layout(table: Table, roles: Roles, notices: list[str]) -> _TableLayout:
    """Return the layout with the roles that the user has named. Any header is skipped."""
    _, counts, body = part_table(table, notices)
    needed = 1 + max(*roles.tail, *roles.head, roles.weight or 0)
    width = usual_width(body)
    if width < needed:
        raise unclear(
            first_line(body), f"there are only {width} columns, and the names given need {needed}"
        )
    return _TableLayout(roles, counts, body)


def _found_layout(table: Table, listing: BondList) -> _TableLayout:
    notices = listing.notices
    check_not_adjacency_list(table.rows)
    header, counts, body = part_table(table, notices)
    if header:
        return _TableLayout(roles_by_title(header, body, table.separator, listing), counts, body)
    check_not_bare_matrix(body, notices)
    if not counts and is_count_line(body, notices):
        counts, body = body[:1], body[1:]
    return _TableLayout(roles_by_place(body, notices), counts, body)


def _take_bonds(body: list[CellRow], roles: Roles, listing: BondList) -> None:
    listing.lines = [line for line, _ in body]
    listing.tails = _site_names(body, roles.tail)
    listing.heads = _site_names(body, roles.head)
    if roles.weight is None:
        return
    cells = column(body, roles.weight)
    if cells[0].startswith("{"):
        listing.take_weights(read_dicts(cells, listing.lines))
    else:
        listing.weights = cells


def _site_names(body: list[CellRow], places: tuple[int, ...]) -> list[str]:
    """Return one name for each row: "(0, 1)" from several columns, or "" if a cell is empty."""
    if len(places) == 1:
        return column(body, places[0])
    coordinates = []
    for place in places:
        cells = column(body, place)
        plain = whole_names(set(cells))  # so that 1.0 and 1 are one coordinate
        coordinates.append([plain[cell] for cell in cells] if plain else cells)
    return [f"({', '.join(site)})" if all(site) else "" for site in zip(*coordinates, strict=True)]
