"""A small graph as it is drawn by hand. Each edit returns a new graph, or says why it cannot."""

import itertools
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import Graph, assemble
from pottsviz.model.weights import Weights, summable

Place = tuple[float, float]  # in cells of the paper's grid, with y upward
MOST_SITES, MOST_BONDS = 100, 300
LEAST_GAP = 0.5  # cells between two sites
_LONGEST_NAME = 24  # letters; the pictures would cut a longer one short


class Site(NamedTuple):
    """A site of a graph that is being drawn."""

    name: str
    place: Place


class Bond(NamedTuple):
    """A bond of a graph that is being drawn."""

    ends: tuple[int, int]
    weight: Fraction


@dataclass(frozen=True)
class EditableGraph:
    """The sites and bonds of a drawing. A new site or bond comes last."""

    sites: tuple[Site, ...] = ()
    bonds: tuple[Bond, ...] = ()

    def with_site(self, place: Place) -> "EditableGraph":
        """Add a site, named by its number, or by the next that is free."""
        if len(self.sites) >= MOST_SITES:
            raise ValueError(f"a drawing can have at most {MOST_SITES} sites")
        self._check_room(place)
        taken = {site.name for site in self.sites}
        first = 0 if "0" in taken else 1  # a lattice counts from 0, and a new drawing from 1
        numbers = itertools.count(first + len(self.sites))
        name = next(name for name in map(str, numbers) if name not in taken)
        return replace(self, sites=(*self.sites, Site(name, place)))

    def moved(self, site: int, place: Place) -> "EditableGraph":
        self._check_room(place, but=site)
        return self._with_changed_site(site, self.sites[site]._replace(place=place))

    def renamed(self, site: int, text: str) -> "EditableGraph":
        name = " ".join(text.split())
        if name == self.sites[site].name:
            return self
        if not name:
            raise ValueError("a name cannot be empty")
        if len(name) > _LONGEST_NAME:
            raise ValueError(f"a name can have at most {_LONGEST_NAME} characters")
        if not name.isprintable():
            raise ValueError("a name cannot have a character that does not print")
        if any(other.name == name for other in self.sites):
            raise ValueError(f"another site is called “{name}” already")
        return self._with_changed_site(site, self.sites[site]._replace(name=name))

    def without_site(self, site: int) -> "EditableGraph":
        """Delete a site with its bonds."""

        def renumbered(end: int) -> int:
            return end - 1 if end > site else end

        bonds = tuple(
            Bond((renumbered(tail), renumbered(head)), weight)
            for (tail, head), weight in self.bonds
            if site not in (tail, head)
        )
        return EditableGraph(self.sites[:site] + self.sites[site + 1 :], bonds)

    def bond_between(self, site: int, other: int) -> int | None:
        for index, bond in enumerate(self.bonds):
            if bond.ends in ((site, other), (other, site)):
                return index
        return None

    def with_bond(self, site: int, other: int, weight: Fraction) -> "EditableGraph":
        if len(self.bonds) >= MOST_BONDS:
            raise ValueError(f"a drawing can have at most {MOST_BONDS} bonds")
        return replace(self, bonds=(*self.bonds, Bond((site, other), weight)))

    def weighed(self, bond: int, weight: Fraction) -> "EditableGraph":
        bonds = list(self.bonds)
        bonds[bond] = bonds[bond]._replace(weight=weight)
        return replace(self, bonds=tuple(bonds))

    def without_bond(self, bond: int) -> "EditableGraph":
        return replace(self, bonds=self.bonds[:bond] + self.bonds[bond + 1 :])

    def _with_changed_site(self, index: int, site: Site) -> "EditableGraph":
        sites = list(self.sites)
        sites[index] = site
        return replace(self, sites=tuple(sites))

    def _check_room(self, place: Place, but: int | None = None) -> None:
        for index, site in enumerate(self.sites):
            if index != but and math.dist(site.place, place) < LEAST_GAP:
                raise ValueError(f"site {site.name} is in the way")


class _DrawnGraph(Graph):
    """A `Graph` that was made from an `EditableGraph`."""

    origin: object  # shared by all versions of one drawing
    blank: bool


def graph_of(editable: EditableGraph, origin: object) -> Graph:
    """Return the graph, with no weight rounded.

    A graph needs a site, so blank paper has one that stands in, and that must never be shown.
    """
    sites = editable.sites or (Site("1", (0, 0)),)
    denominator = math.lcm(*(bond.weight.denominator for bond in editable.bonds))
    numerators = np.array([int(bond.weight * denominator) for bond in editable.bonds], dtype=object)
    graph = assemble(
        len(sites),
        [bond.ends for bond in editable.bonds],
        Weights(summable(numerators, len(numerators)), denominator),
        [site.name for site in sites],
        [site.place for site in sites],
    )
    drawn = _DrawnGraph.__new__(_DrawnGraph)
    vars(drawn).update(vars(graph), origin=origin, blank=not editable.sites)
    return drawn


def is_drawn(source: object) -> bool:
    return isinstance(source, _DrawnGraph)


def is_blank(source: object) -> bool:
    return isinstance(source, _DrawnGraph) and source.blank


def origin_of(source: object) -> object:
    """Return what a drawing has begun with. Any other graph is its own origin."""
    return source.origin if isinstance(source, _DrawnGraph) else source


def is_redrawn(source: object, other: object) -> bool:
    """Whether these are two versions of one drawing."""
    return source is not other and origin_of(source) is origin_of(other)
