"""The line of counts that a Fortran or C program writes above its bonds."""

from pottsviz.io.limits import check_size
from pottsviz.io.readers.cells import Row
from pottsviz.io.readers.listing import Listing, whole_names
from pottsviz.io.readers.numbers import is_whole
from pottsviz.io.readers.preamble import filled
from pottsviz.io.readers.text import line_error


def is_count_line(rows: list[Row], notices: list[str]) -> bool:
    """Whether a first row as wide as a bond is "sites bonds" or "sites sites bonds"."""
    (line, cells), body = rows[0], rows[1:]
    if len(cells) not in (2, 3) or not all(map(is_whole, cells)) or cells[0] != cells[-2]:
        return False
    if int(cells[-1]) != len(body) or len(body) < 2:
        return False
    ends = {cell for _, row in body for cell in row[:2]}
    if not all(map(is_whole, ends)) or int(cells[0]) - max(map(int, ends)) not in (0, 1):
        return False
    if len(cells) == 3 or cells[1] not in ends:
        return True
    notices.append(f"Line {line} was read as a bond. If it counts the sites and bonds, delete it.")
    return False


def apply_counts(counts: list[Row], listing: Listing) -> None:
    """Check the counts above the bonds, and add the sites that have no bonds."""
    line = counts[0][0]
    numbers = [int(cell) for _, cells in counts for cell in filled(cells)]
    n_bonds = len(listing.lines)
    spellings = {*listing.tails, *listing.heads}
    names = whole_names(spellings)
    n_named = len(set(names.values()) if names else spellings)
    rest = set(numbers) - {n_bonds}
    if rest <= {n_named}:
        listing.notices.append(f"Line {line} was read as a count of sites or bonds, not as a bond.")
        return
    n_sites = max(rest)
    ids = sorted(map(int, names.values())) if names else [-1]
    first = min(ids[0], 1)
    if n_bonds not in numbers or len(rest) > 1 or first < 0 or ids[-1] >= first + n_sites:
        cause = "the weight is missing, or else " if len(filled(counts[0][1])) == 2 else ""
        raise line_error(
            line, f"{cause}this count does not match the {n_named:,} sites and {n_bonds:,} bonds"
        )
    assert names
    check_size(n_sites)
    listing.declared = {str(first + site): site for site in range(n_sites)}
    listing.tails = [str(int(names[end])) for end in listing.tails]
    listing.heads = [str(int(names[end])) for end in listing.heads]
    listing.notices.append(
        f"Line {line} was read as a count of {n_sites:,} sites, numbered from {first}, "
        f"and {n_bonds:,} bonds."
    )
