"""A graph as plain JSON values, exactly."""

import reprlib
from typing import Any

import numpy as np

from pottsviz.io.core.fields import expect, integer, pairs
from pottsviz.io.core.limits import check_size
from pottsviz.model.graph import Graph, assemble, on_lattice, recipe_of
from pottsviz.model.lattices import has_bonds_of
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import Weights, largest_magnitude, summable

_SAFE_IN_JSON = 2**53  # JavaScript and R round larger integers, so those are written as text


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
    if recipe := recipe_of(graph):
        data["lattice"] = lattice_to_json(recipe)
    return data


def lattice_to_json(recipe: Recipe) -> dict[str, Any]:
    """Name the lattice that the bonds are those of. It says nothing of their weights."""
    return {"lattice": recipe.lattice, "size": recipe.size, "periodic": recipe.periodic}


def graph_from_json(description: object) -> Graph:
    """Return the graph that `graph_to_json` wrote, or raise a ValueError that says what is wrong."""
    data = expect(description, dict, "a graph")
    for field in ("sites", "bonds", "weights", "denominator"):
        if field not in data:
            raise ValueError(f'the graph has no "{field}"')
    n_sites = integer(data["sites"], '"sites"')
    bonds = _pairs_of({int}, data["bonds"], '"bonds"', "site numbers")
    check_size(n_sites, len(bonds))
    denominator = integer(data["denominator"], '"denominator"')
    if denominator < 1:
        raise ValueError('"denominator" must be at least 1')
    numerators = [
        integer(weight, "each weight") for weight in expect(data["weights"], list, '"weights"')
    ]
    weights = Weights(summable(np.array(numerators, dtype=object), len(numerators)), denominator)
    names = coordinates = None
    if data.get("names") is not None:
        names = expect(data["names"], list, '"names"')
        if not all(isinstance(name, str) for name in names):
            raise ValueError('"names" must be a list of texts')
    if data.get("coordinates") is not None:
        coordinates = _pairs_of({int, float}, data["coordinates"], '"coordinates"', "numbers")
    try:
        graph = assemble(n_sites, bonds, weights, names, coordinates)
    except OverflowError:
        raise ValueError("a coordinate is too large") from None
    if data.get("lattice") is not None:
        recipe = recipe_from_json(data["lattice"])
        if not has_bonds_of(graph, recipe):
            raise ValueError('the bonds are not those of the "lattice" that the graph names')
        return on_lattice(graph, recipe)
    return graph


def _pairs_of(types: set[type], value: object, what: str, kind: str) -> list[list[Any]]:
    entries = pairs(value, what)
    if not {type(number) for pair in entries for number in pair} <= types:
        raise ValueError(f"{what} must be a list of pairs of {kind}")
    return entries


def recipe_from_json(fields: Any) -> Recipe:
    try:
        return Recipe(**fields)
    except TypeError:
        raise ValueError(f"{reprlib.repr(fields)} does not describe a lattice") from None
