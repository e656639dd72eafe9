"""How large a graph may be when it comes from a file."""

MOST_BYTES = 2**27
MOST_SITES = 2**20
MOST_BONDS = 2**21  # with MOST_SITES, the periodic square lattice at L = 1024
MOST_LINES = 2**24


def check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise ValueError(f"the file is too large: the limit is {MOST_BYTES >> 20} MiB, unpacked")


def check_size(n_sites: int = 0, n_bonds: int = 0) -> None:
    for count, most, what in [(n_sites, MOST_SITES, "sites"), (n_bonds, MOST_BONDS, "bonds")]:
        if count > most:
            raise ValueError(f"the graph is too large: the limit for a file is {most:,} {what}")
