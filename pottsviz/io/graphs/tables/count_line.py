"""The line of counts that a Fortran or C program writes above its bonds."""

from pottsviz.io.core.limits import check_size
from pottsviz.io.graphs.parsing.cells import CellRow, filled, first_line
from pottsviz.io.graphs.parsing.listing import BondList, whole_names
from pottsviz.io.graphs.parsing.numbers import is_whole
from pottsviz.io.graphs.parsing.rules import rule
from pottsviz.io.graphs.parsing.text import line_error


def is_count_line(rows: list[CellRow], notices: list[str]) -> bool:
    """Whether a first row as wide as a bond is "sites bonds" or "sites sites bonds"."""
    (line, cells), body = rows[0], rows[1:]
    if not counts_the_rows_below(cells, body):
        return False
    if len(cells) == 2 and cells[1] in _ends(body):  # both numbers may as well be sites
        notices.append(
            f"Line {line} was read as a bond. If it counts the sites and bonds, delete it."
        )
        return False
    return True


@rule("3 3 2\n1 2 0.5\n2 3 1", bonds="1-2:1/2 2-3:1", says="count")
def counts_the_rows_below(cells: list[str], body: list[CellRow]) -> bool:
    """Its last number is that of the bonds, and its first that of the sites, from 0 or from 1."""
    if len(cells) not in (2, 3) or not all(map(is_whole, cells)):
        return False
    if len(cells) == 3 and cells[0] != cells[1]:
        return False
    n_sites, n_bonds = int(cells[0]), int(cells[-1])
    if n_bonds != len(body) or n_bonds < 2:
        return False
    ends = _ends(body)
    return all(map(is_whole, ends)) and max(map(int, ends)) in (n_sites - 1, n_sites)


def _ends(body: list[CellRow]) -> set[str]:
    return {cell for _, cells in body for cell in cells[:2]}


def apply_counts(counts: list[CellRow], listing: BondList) -> None:
    """Check the counts above the bonds, and add the sites that have no bonds."""
    line = first_line(counts)
    numbers = {int(cell) for _, cells in counts for cell in filled(cells)}
    n_bonds = len(listing.lines)
    spellings = {*listing.tails, *listing.heads}
    names = whole_names(spellings)
    n_named = len(set(names.values()) if names else spellings)
    if numbers <= {n_bonds, n_named}:
        listing.notices.append(f"Line {line} was read as a count of sites or bonds, not as a bond.")
        return
    # All that is left is a count of bonds, with a count of sites of which some have no bonds.
    cause = "the weight is missing, or else " if len(filled(counts[0][1])) == 2 else ""
    mismatch = line_error(
        line, f"{cause}this count does not match the {n_named:,} sites and {n_bonds:,} bonds"
    )
    if not names or n_bonds not in numbers or len(numbers) != 2:
        raise mismatch
    (n_sites,) = numbers - {n_bonds}
    ids = [int(name) for name in names.values()]
    first = 0 if 0 in ids else 1
    if min(ids) < 0 or max(ids) >= first + n_sites:
        raise mismatch
    check_size(n_sites)
    listing.declared = {str(first + site): site for site in range(n_sites)}
    listing.tails = [str(int(names[end])) for end in listing.tails]
    listing.heads = [str(int(names[end])) for end in listing.heads]
    listing.notices.append(
        f"Line {line} was read as a count of {n_sites:,} sites, numbered from {first}, "
        f"and {n_bonds:,} bonds."
    )
