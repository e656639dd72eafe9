"""A problem: sites, bonds and exact weights."""

import copy
import math
import warnings
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pottsviz.model.common_denominator import over_one_denominator
from pottsviz.model.containers import labels_of
from pottsviz.model.graph_arguments import bonds_and_weights, coordinates_in_order, names_in_order
from pottsviz.model.recipe import MAX_SITES, Recipe
from pottsviz.model.weights import Number, Weights, summable, whole_number
from pottsviz.types import Floats, Ints


class Notice(UserWarning):
    """A warning that PottsViz had to round or interpret the input."""


class Graph:
    """Sites 0 … n_sites − 1, where bond k joins bonds[k] with weight weights[k] / denominator.

    Weights may be ints, floats, Fractions or text. They are kept as integers over one
    denominator, in `weights` and `denominator`. Loops and parallel bonds are allowed.

    >>> graph = Graph(3, [(0, 1), (1, 2)], [0.5, "1/3"])
    >>> graph.weights.tolist(), graph.denominator
    ([3, 2], 6)
    """

    n_sites: int
    bonds: Ints
    denominator: int
    names: tuple[str, ...] | None = None
    coordinates: Floats | None = None
    notices: tuple[str, ...] = ()
    _to_scale: tuple[Ints, int]
    _file: Path | None = None  # that it was read from

    def __init__(
        self,
        n_sites: int,
        bonds: ArrayLike,
        weights: Iterable[Number],
        denominator: int = 1,
        *,
        names: Iterable[object] | None = None,
        coordinates: ArrayLike | None = None,
    ) -> None:
        n_sites = whole_number(n_sites, "the number of sites", 1, MAX_SITES)
        denominator = whole_number(denominator, "the denominator", 1, 10**400)
        notices: list[str] = []
        bonds, weights = bonds_and_weights(bonds, weights, notices)
        listed = None if names is None else names_in_order(names, notices)
        if coordinates is not None:
            coordinates = coordinates_in_order(coordinates, listed, labels_of(names), notices)
        _fill(self, n_sites, bonds, over_one_denominator(weights, denominator), listed, coordinates)
        self.notices += tuple(notices)
        announce(self)

    @cached_property
    def weights(self) -> Ints:
        """The weights of a scaled graph, computed when first read: most of a drag's never are."""
        unscaled, factor = self._to_scale
        weights = summable(unscaled, len(unscaled), factor)
        weights.flags.writeable = False
        return weights

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickled graph, with read-only arrays.

        Unpickled arrays can be written to, and numba would compile each kernel anew for them.
        """
        vars(self).update(state)
        for name in state.keys() & {"bonds", "weights"}:
            state[name].flags.writeable = False

    def __repr__(self) -> str:
        return f"<Graph with {self.n_sites} sites and {len(self.bonds)} bonds>"


class _LatticeGraph(Graph):
    """A graph with the bonds of a recipe. Its weights may have been scaled or edited since."""

    recipe: Recipe


def recipe_of(graph: Graph) -> Recipe | None:
    """Return the built-in lattice whose bonds these are, if any."""
    return graph.recipe if isinstance(graph, _LatticeGraph) else None


def file_of(graph: Graph) -> Path | None:
    """Return the file that the graph was read from, if any."""
    return graph._file  # noqa: SLF001


def note_file(graph: Graph, path: Path) -> None:
    graph._file = path.resolve()  # noqa: SLF001


def on_lattice(graph: Graph, recipe: Recipe) -> Graph:
    """Return the same graph, marked as having the bonds of a built-in lattice."""
    marked = _LatticeGraph.__new__(_LatticeGraph)
    vars(marked).update(vars(graph), recipe=recipe)
    return marked


def _fill(
    graph: Graph,
    n_sites: int,
    bonds: ArrayLike,
    weights: Weights,
    names: Iterable[object] | None,
    coordinates: ArrayLike | None,
) -> None:
    graph.n_sites = n_sites
    graph.bonds = _checked_bonds(bonds, n_sites)
    graph.weights, graph.denominator, graph.notices = weights
    graph.bonds.flags.writeable = graph.weights.flags.writeable = False
    if len(graph.weights) != len(graph.bonds):
        raise ValueError(f"there are {len(graph.bonds)} bonds but {len(graph.weights)} weights")
    if names is not None:
        graph.names = tuple(str(name) for name in names)
        if len(graph.names) != n_sites:
            raise ValueError(f"there are {n_sites} sites but {len(graph.names)} names")
    if coordinates is not None:
        graph.coordinates = _checked_coordinates(coordinates, n_sites)


def _checked_coordinates(coordinates: ArrayLike, n_sites: int) -> Floats:
    problem = "coordinates must be one finite pair (x, y) for each site"
    try:
        points = np.array(coordinates, dtype=np.float64)
    except (TypeError, ValueError):
        raise ValueError(problem) from None
    if points.shape != (n_sites, 2) or not np.isfinite(points).all():
        raise ValueError(problem)
    return points


def assemble(
    n_sites: int,
    bonds: ArrayLike,
    weights: Weights,
    names: Iterable[object] | None = None,
    coordinates: ArrayLike | None = None,
) -> Graph:
    """Make a Graph of weights that are already exact: no rounding, and no warning."""
    graph = Graph.__new__(Graph)
    n_sites = whole_number(n_sites, "the number of sites", 1, MAX_SITES)
    _fill(graph, n_sites, bonds, weights, names, coordinates)
    return graph


def announce(graph: Graph, depth: int = 1) -> Graph:
    """Give a caller of the public interface the graph's notices as warnings."""
    for notice in graph.notices:
        warnings.warn(notice, Notice, stacklevel=2 + depth)
    return graph


def _checked_bonds(bonds: ArrayLike, n_sites: int) -> Ints:
    problem = "bonds must be a list of pairs of site numbers, with none missing"
    try:
        pairs = np.asarray(bonds if hasattr(bonds, "__array__") else list(bonds))  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(problem) from None
    if pairs.size == 0:
        return np.empty((0, 2), dtype=np.int32)
    whole = pairs.dtype.kind in "iu" or (pairs.dtype.kind == "f" and (pairs == pairs.round()).all())
    if pairs.ndim != 2 or pairs.shape[1] != 2 or not whole:
        raise ValueError(problem)
    if pairs.min() < 0 or pairs.max() >= n_sites:
        bond, end = np.argwhere((pairs < 0) | (pairs >= n_sites))[0]
        raise ValueError(
            f"bond {bond} goes to site {pairs[bond, end]}, which does not exist: "
            f"the sites are 0 to {n_sites - 1}"
        )
    return np.array(pairs, dtype=np.int32, order="C")


def site_name(graph: Graph, site: int) -> str:
    return str(site) if graph.names is None else graph.names[site]


def bond_weight(graph: Graph, bond: int) -> Fraction:
    return Fraction(int(graph.weights[bond]), graph.denominator)


def scaled(graph: Graph, factor: Fraction) -> Graph:
    """Multiply every weight by factor, exactly."""
    if factor == 1:
        return graph
    unit = factor / graph.denominator
    changed = copy.copy(graph)
    vars(changed).pop("weights", None)
    vars(changed).update(_to_scale=(graph.weights, unit.numerator), denominator=unit.denominator)
    return changed


def edited(graph: Graph, edits: Mapping[int, Fraction]) -> Graph:
    """Give some bonds new weights, exactly."""
    if not edits:
        return graph
    denominator = math.lcm(graph.denominator, *(weight.denominator for weight in edits.values()))
    n_bonds = len(graph.weights)
    for bond in edits:
        if not 0 <= bond < n_bonds:
            raise ValueError(f"bond {bond} does not exist: there are {n_bonds} bonds")
    old = summable(graph.weights, n_bonds, denominator // graph.denominator)
    numerators = [int(weight * denominator) for weight in edits.values()]
    new = summable(np.array(numerators, dtype=object), n_bonds)
    weights = old.astype(np.result_type(old, new))
    weights[list(edits)] = new
    return with_weights(graph, Weights(summable(weights, n_bonds), denominator, graph.notices))


def with_weights(graph: Graph, weights: Weights) -> Graph:
    changed = copy.copy(graph)
    changed.weights, changed.denominator, changed.notices = weights
    changed.weights.flags.writeable = False
    return changed
