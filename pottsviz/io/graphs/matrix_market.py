"""Matrix Market files. scipy's reader gives floats and no line numbers, so this one reads text."""

from collections.abc import Iterator

from pottsviz.io.core.limits import check_size
from pottsviz.io.graphs.parsing.cells import CellRow
from pottsviz.io.graphs.parsing.listing import BondList
from pottsviz.io.graphs.parsing.numbers import is_whole, value_of
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.types import Progress

_BANNER_WORDS = [
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric"),
]


def read_matrix_market(text: str, notices: list[str], progress: Progress) -> BondList:
    rows = _rows(text, progress)
    line, banner = next(rows)
    words = " ".join(banner).lower().partition("matrixmarket")[2].split()
    if len(words) < len(_BANNER_WORDS):
        raise line_error(line, "the banner must go on as in 'matrix coordinate real symmetric'")
    for word, known in zip(words, _BANNER_WORDS, strict=False):
        if word not in known:
            raise line_error(line, f"a graph needs {' or '.join(known)} here, not {quoted(word)}")
    _, layout, entry_type, symmetry, *_ = words
    dense = layout == "array"
    pattern = entry_type == "pattern"
    symmetric = symmetry == "symmetric"
    line, sizes = next(rows, (line, []))
    if len(sizes) != (2 if dense else 3) or not all(is_whole(n) and int(n) >= 0 for n in sizes):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise line_error(line, f"the numbers of {wanted} must follow the banner")
    n_sites = int(sizes[0])
    if n_sites != int(sizes[1]):
        raise line_error(line, f"a graph needs a square matrix, not {sizes[0]} by {sizes[1]}")
    n_cells = n_sites * (n_sites + 1) // 2 if symmetric else n_sites**2
    n_entries = n_cells if dense else int(sizes[2])
    try:
        check_size(n_sites, n_entries)
    except ValueError as error:
        raise line_error(line, error) from None
    listing = BondList(notices=notices, declared={str(site + 1): site for site in range(n_sites)})
    if dense:
        found = _read_array(rows, n_sites, symmetric, listing)
    else:
        found = _read_entries(rows, n_entries, pattern, listing)
    if found != n_entries:
        amount = f"only {found:,}" if found < n_entries else "more"
        raise line_error(line, f"the matrix should have {n_entries:,} entries but has {amount}")
    if any(tail == head for tail, head in zip(listing.tails, listing.heads, strict=True)):
        notices.append("The entries on the diagonal were read as loops, which add to f*.")
    return listing


def _rows(text: str, progress: Progress) -> Iterator[CellRow]:
    """Yield the banner, and then every line that is not a comment."""
    lines = text.split("\n")
    started = False
    for number, line in enumerate(lines, 1):
        if number % 8192 == 0:
            progress(number / len(lines))
        if started:
            line, _, _ = line.partition("%")
        if cells := line.split():
            started = True
            yield number, cells


def _read_entries(rows: Iterator[CellRow], most: int, pattern: bool, listing: BondList) -> int:
    """Add the entries as bonds. Return their number, or most + 1 if there are too many."""
    width = 2 if pattern else 3
    weights = []
    for line, cells in rows:
        if len(listing.lines) == most:
            return most + 1
        if len(cells) == 2 and not pattern:
            raise line_error(line, "the weight is missing")
        if len(cells) != width:
            raise line_error(line, f"an entry has {width} numbers, not {len(cells)}")
        listing.add_bond(line, cells[0].lstrip("0") or "0", cells[1].lstrip("0") or "0")
        weights.append(cells[-1])
    listing.weights = None if pattern else weights
    return len(listing.lines)


def _is_zero(cell: str) -> bool:
    has_leading_digit = cell.lstrip("+-0.")[:1].isdigit()  # which spares most cells the slow way
    return not has_leading_digit and value_of(cell) == 0


def _read_array(rows: Iterator[CellRow], n_sites: int, symmetric: bool, listing: BondList) -> int:
    """Add the entries that are not zero as bonds. Return how many were met, up to one too many."""
    places = (
        (row, column)
        for column in range(1, n_sites + 1)
        for row in range(column if symmetric else 1, n_sites + 1)
    )
    listing.weights = []
    zeros: set[str] = set()
    found = 0
    for line, cells in rows:
        for cell in cells:
            found += 1
            if (place := next(places, None)) is None:
                return found
            if cell in zeros or _is_zero(cell):
                zeros.add(cell)
                continue
            row, column = place
            listing.add_bond(line, str(row), str(column))
            listing.weights.append(cell)
    return found
