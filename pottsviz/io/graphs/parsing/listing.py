"""The list of bonds between named sites that every reader makes, and its conversion to a Graph."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from pottsviz.io.core.limits import check_size
from pottsviz.io.graphs.parsing.column_titles import find_weight, word
from pottsviz.io.graphs.parsing.numbers import is_missing, is_whole, read_weights
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.model.graph import Graph, assemble
from pottsviz.model.mirror_images import without_mirror_images
from pottsviz.model.weights import Weights
from pottsviz.types import Ints, Progress

Coordinates = tuple[float, float]
_PRINTED_FLOAT = re.compile(r"[+-]?\d{1,30}(?:\.\d*(?:[ed][+-]?\d+)?|e\+\d+)", re.I | re.ASCII)
_PLAIN_NUMBERS = re.compile(r"(?:(?:0|[1-9][0-9]{0,17}),)++")
_SERIAL_ID = re.compile(r"n?-?\d+(?:::n\d+)*")


@dataclass
class BondList:
    """The bonds of a file as text, before they are checked and made a Graph.

    Bond k is on lines[k]. The sites are those declared, or else those that the bonds name.
    """

    lines: list[int] = field(default_factory=list)
    tails: list[str] = field(default_factory=list)
    heads: list[str] = field(default_factory=list)
    weights: list[str] | None = None
    unused: list[str] = field(default_factory=list)  # columns or attributes, for a notice
    undirected: bool = False  # as the file declares, so that a–b and b–a are two bonds
    declared: dict[str, int] | None = None  # id -> place
    labels: list[str] = field(default_factory=list)  # by place, if any
    points: list[Coordinates | None] = field(default_factory=list)  # by place, if any
    notices: list[str] = field(default_factory=list)

    def declare(self, line: int, site: str, label: str, place: Coordinates | None) -> None:
        if self.declared is None:
            self.declared = {}
        if site in self.declared:
            raise line_error(line, f"there is already a site with the id {quoted(site)}")
        self.declared[site] = len(self.declared)
        self.labels.append(label)
        self.points.append(place)

    def add_bond(self, line: int, tail: str, head: str) -> None:
        self.lines.append(line)
        self.tails.append(tail)
        self.heads.append(head)

    def take_weights(self, attributes: Sequence[Mapping[str, str]]) -> None:
        """Find the weight among the attributes of each bond."""
        titles = set().union(*attributes)
        title = find_weight(titles)
        if title is None:
            self.unused += sorted(titles)
            return
        if word(title) not in ("weight", "value"):
            self.notices.append(f"The attribute {quoted(title)} was taken as the weight.")
        self.weights = [bond.get(title, "").strip() for bond in attributes]


def point(x: str | None, y: str | None, y_downward: bool = False) -> Coordinates | None:
    """Return the point with y upward, or None unless both texts are finite numbers."""
    if x is None or y is None:
        return None
    try:
        across, up = float(x), float(y)
    except ValueError:
        return None
    if not math.isfinite(across) or not math.isfinite(up):
        return None
    if y_downward:
        up = -up
    return across, up + 0.0  # which turns -0.0 into 0.0


def to_graph(listing: BondList, progress: Progress) -> Graph:
    check_size(n_bonds=len(listing.lines))
    notices = listing.notices
    if listing.declared is None:
        names, bonds = _numbered_sites(listing) or _sites_of_bonds(listing)
    else:
        names, bonds = _names(listing), declared_bonds(listing)
    check_size(len(names))
    if not names:
        raise ValueError("the graph is empty: it has no sites")
    progress(0)
    points = coordinates(listing)
    if all(map(is_whole, names)):
        order = sorted(range(len(names)), key=lambda site: int(names[site]))
        new_number = np.argsort(order)
        names, bonds = [names[site] for site in order], new_number[bonds]
        if points:
            points = [points[site] for site in order]
    weights = _weights(listing, progress)
    if not listing.undirected:
        bonds, weights = without_mirror_images(bonds, weights, names)
    notices = [*notices, *weights.notices, *_repeats(bonds, len(names))]
    return assemble(len(names), bonds, weights._replace(notices=tuple(notices)), names, points)


def declared_bonds(listing: BondList) -> Ints:
    """Return the bonds as pairs of places among the declared sites."""
    places = listing.declared or {}
    ends = listing.tails, listing.heads
    bonds = np.array([[places.get(site, -1) for site in end] for end in ends], dtype=np.int64).T
    if (bonds < 0).any():
        bond, end = np.argwhere(bonds < 0)[0]
        cause = f"the bond goes to {quoted(ends[end][bond])}, which is not a site of the graph"
        raise line_error(listing.lines[bond], cause)
    return bonds


def coordinates(listing: BondList) -> list[Coordinates] | None:
    """Return a point for each site, or None unless all have one."""
    points = [place for place in listing.points if place is not None]
    if 0 < len(points) < len(listing.points):
        listing.notices.append(
            f"Only {len(points):,} of {len(listing.points):,} sites have coordinates, "
            "so none are used."
        )
        return None
    return points or None


def _names(listing: BondList) -> list[str]:
    """Return the names of the declared sites: their labels if the ids are mere serial numbers."""
    ids = list(listing.declared or ())
    if not any(listing.labels) or not all(map(_SERIAL_ID.fullmatch, ids)):
        return ids
    names = [label or site for label, site in zip(listing.labels, ids, strict=True)]
    if len(set(names)) < len(names):
        listing.notices.append("Some sites share a label, so all are named by their ids.")
        return ids
    return names


def whole_names(texts: Iterable[str]) -> dict[str, str] | None:
    """If all texts are whole numbers, return their names: 7.0e+00 is 7, but 007 stays 007."""
    names = {}
    for text in texts:
        if is_whole(text):
            names[text] = text
            continue
        if not _PRINTED_FLOAT.fullmatch(text):
            return None
        value = float(text.lower().replace("d", "e"))
        if not value.is_integer() or abs(value) >= 2**53:
            return None
        names[text] = str(int(value))
    return names


def _numbered_sites(listing: BondList) -> tuple[list[str], Ints] | None:
    """A fast `_sites_of_bonds` for the usual large file. Return None if a site is no plain number."""
    text = ",".join([*listing.tails, *listing.heads, ""])
    if text.count(",") != 2 * len(listing.tails) or not _PLAIN_NUMBERS.fullmatch(text):
        return None
    numbers, ends = np.unique(np.fromstring(text[:-1], np.int64, sep=","), return_inverse=True)
    return list(map(str, numbers.tolist())), ends.reshape(2, -1).T


def _sites_of_bonds(listing: BondList) -> tuple[list[str], Ints]:
    """Return the names in order of first appearance, and the bonds as pairs of places among them."""
    ends = [end for bond in zip(listing.tails, listing.heads, strict=True) for end in bond]
    spellings = list(dict.fromkeys(ends))

    def line_of(text: str) -> int:
        return listing.lines[ends.index(text) // 2]

    name_of = whole_names(spellings)
    if name_of is None:
        name_of = {text: text for text in spellings}
        odd = [text for text in spellings if not text[:1].isdigit() and not is_whole(text)]
        mostly_numbers = len(odd) <= len(spellings) / 3
        for text in odd:
            if not text or (mostly_numbers and text != "-" and is_missing(text)):
                raise line_error(line_of(text), "a site is missing")
        ambiguous = [text for text in odd if mostly_numbers or text in ("NA", "NaN", "nan")]
        if ambiguous:
            text = ambiguous[0]
            listing.notices.append(
                f"{quoted(text)} on line {line_of(text)} was read as the name of a site."
            )
    listing.notices += _lookalikes(name_of)
    places: dict[str, int] = {}
    site_of = {text: places.setdefault(name, len(places)) for text, name in name_of.items()}
    return list(places), np.array([site_of[end] for end in ends], dtype=np.int64).reshape(-1, 2)


def _lookalikes(name_of: dict[str, str]) -> list[str]:
    """Return a notice of the first two spellings that look alike, as 007 and 7 do, if any."""
    first: dict[object, str] = {}
    for text, name in name_of.items():
        look = int(name) if is_whole(name) else unicodedata.normalize("NFKC", name).casefold()
        other = first.setdefault(look, text)
        if other != text:
            sites = "one site" if name_of[other] == name else "different sites"
            return [f"{quoted(other)} and {quoted(text)} were read as {sites}."]
    return []


def _weights(listing: BondList, progress: Progress) -> Weights:
    if listing.weights is not None:
        return read_weights(listing.weights, listing.lines, progress)
    notice = "The file gives no weights, so each is 1."
    if listing.unused:
        titles = ", ".join(map(quoted, listing.unused[:5]))
        notice += f" To use one of {titles}, rename it 'weight'."
    return Weights(np.ones(len(listing.lines), np.int64), 1, (notice,) if listing.lines else ())


def _repeats(bonds: Ints, n_sites: int) -> list[str]:
    """Return a notice of parallel bonds, if there are any."""
    tails, heads = bonds.T
    pair_numbers = np.minimum(tails, heads) * n_sites + np.maximum(tails, heads)
    # Asked for counts, numpy sorts, which is faster here than its hashing.
    distinct, _ = np.unique(pair_numbers, return_counts=True)
    repeats = len(bonds) - len(distinct)
    if not repeats:
        return []
    some = "1 bond repeats" if repeats == 1 else f"{repeats:,} bonds repeat"
    return [f"{some} a pair of sites. Repeats are parallel bonds, and their weights add."]
