"""A graph as plain JSON values, exactly."""

import re
import reprlib
from typing import Any

import numpy as np

from pottsviz._graph import Graph, assemble
from pottsviz._lattices import has_bonds_of
from pottsviz._recipe import Recipe
from pottsviz._weights import Weights, largest_magnitude, summable
from pottsviz.io._readers.limits import check_size

_SAFE_IN_JSON = 2**53  # JavaScript and R round larger integers, so those are written as text
_INTEGER = re.compile(r"-?[0-9]{1,4000}")


def graph_to_json(graph: Graph) -> dict[str, Any]:
    """Return the graph as values that `json.dumps` takes and `graph_from_json` reads back."""
    weights = graph.weights.tolist()
    if largest_magnitude(graph.weights) >= _SAFE_IN_JSON:
        weights = [str(weight) for weight in weights]
    denominator = graph.denominator
    data: dict[str, Any] = {
        "sites": graph.n_sites,
        "bonds": graph.bonds.tolist(),
        "weights": weights,
        "denominator": denominator if denominator < _SAFE_IN_JSON else str(denominator),
    }
    if graph.names is not None:
        data["names"] = list(graph.names)
    if graph.coordinates is not None:
        data["coordinates"] = graph.coordinates.tolist()
    if graph._recipe is not None:
        data["lattice"] = lattice_to_json(graph._recipe)
    return data


def lattice_to_json(recipe: Recipe) -> dict[str, Any]:
    """Name the lattice that the bonds are those of. It says nothing of their weights."""
    return {"lattice": recipe.lattice, "size": recipe.size, "periodic": recipe.periodic}


def graph_from_json(data: object) -> Graph:
    """Return the graph that `graph_to_json` wrote, or raise a ValueError that says what is wrong."""
    if not isinstance(data, dict):
        raise ValueError("a graph must be a JSON object")
    for field in ("sites", "bonds", "weights", "denominator"):
        if field not in data:
            raise ValueError(f'the graph has no "{field}"')
    n_sites = integer(data["sites"], '"sites"')
    bonds = _pairs(data, "bonds", {int}, "site numbers")
    check_size(n_sites, len(bonds))
    denominator = integer(data["denominator"], '"denominator"')
    if denominator < 1:
        raise ValueError('"denominator" must be at least 1')
    numerators = [integer(weight, "each weight") for weight in _list(data, "weights")]
    weights = Weights(summable(np.array(numerators, dtype=object), len(numerators)), denominator)
    names = coordinates = None
    if data.get("names") is not None:
        names = _list(data, "names")
        if not all(isinstance(name, str) for name in names):
            raise ValueError('"names" must be a list of texts')
    if data.get("coordinates") is not None:
        coordinates = _pairs(data, "coordinates", {int, float}, "numbers")
    try:
        graph = assemble(n_sites, bonds, weights, names, coordinates)
    except OverflowError:
        raise ValueError("a coordinate is too large") from None
    if data.get("lattice") is not None:
        graph._recipe = recipe_from_json(data["lattice"])
        if not has_bonds_of(graph, graph._recipe):
            raise ValueError('the bonds are not those of the "lattice" that the graph names')
    return graph


def integer(value: object, what: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, str) and _INTEGER.fullmatch(value):
        return int(value)
    raise ValueError(f"{what} must be a whole number, not {reprlib.repr(value)}")


def _list(data: dict[str, Any], field: str) -> list[Any]:
    if not isinstance(data[field], list):
        raise ValueError(f'"{field}" must be a list')
    return data[field]


def _pairs(data: dict[str, Any], field: str, types: set[type], what: str) -> list[Any]:
    pairs = _list(data, field)
    paired = all(type(pair) is list and len(pair) == 2 for pair in pairs)
    if not paired or not {type(value) for pair in pairs for value in pair} <= types:
        raise ValueError(f'"{field}" must be a list of pairs of {what}')
    return pairs


def recipe_from_json(fields: Any) -> Recipe:
    try:
        return Recipe(**fields)
    except TypeError:
        raise ValueError(f"{reprlib.repr(fields)} does not describe a lattice") from None
