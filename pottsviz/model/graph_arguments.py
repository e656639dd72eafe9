"""The collections that `Graph` is given, as plain lists and arrays in the order of bonds or sites."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pottsviz.model.containers import (
    by_label_notice,
    by_place_notice,
    column_of,
    counts_up,
    is_dict,
    is_shuffled,
    is_unordered,
    items_of,
    labels_of,
    rows_by_label,
    taken,
)


def bonds_and_weights(bonds: Any, weights: Any, notices: list[str]) -> tuple[Any, Any]:
    if not np.iterable(bonds):
        raise ValueError("bonds must be a list of pairs of site numbers")
    if is_dict(weights) or isinstance(weights, str | set | frozenset) or not np.iterable(weights):
        raise ValueError(
            f"weights must be a list with one number for each bond, not a {type(weights).__name__}"
        )
    pairs, numbers = _pairs(bonds), column_of(weights, "weights")
    if is_unordered(bonds) and any(number != numbers[0] for number in numbers):
        notices.append("The bonds are a set, which has no order to match the weights: use a list.")
    labels, bond_labels = labels_of(weights), labels_of(bonds)
    if labels is None or labels == bond_labels or not len(pairs) == len(numbers) == len(labels):
        return pairs, numbers
    if labels and isinstance(labels[0], tuple) and np.ndim(pairs) == 2:
        rows = rows_by_label(labels, map(tuple, pairs))
        if rows is not None:
            return pairs, taken(numbers, rows)
    if bond_labels is None:
        if is_shuffled(labels):
            notices.append(by_place_notice("weights", "bonds"))
        return pairs, numbers
    rows = rows_by_label(labels, bond_labels)
    if rows is None:
        notices.append(by_place_notice("weights", "bonds"))
        return pairs, numbers
    notices.append(by_label_notice("weights"))
    return pairs, taken(numbers, rows)


def _pairs(bonds: Any) -> Any:
    pairs = items_of(bonds, "bonds")
    if isinstance(pairs, np.ndarray) and pairs.dtype == object:
        return pairs.tolist()  # nullable and categorical columns, or a column of tuples
    return pairs


def names_in_order(names: Any, notices: list[str]) -> Any:
    if is_dict(names):
        return _names_from_dict(names)
    if isinstance(names, str):
        return list(names)  # a letter for each site
    if is_unordered(names):
        notices.append("The names are a set, which has no order to match the sites: use a list.")
    listed, labels = items_of(names, "names"), labels_of(names)
    if isinstance(listed, np.ndarray) and listed.shape[1:] == (1,):
        listed = listed.ravel()
    if hasattr(names, "to_list"):
        listed = names.to_list()  # pandas' own values, which print as its owner knows them
    if getattr(names, "nlevels", 1) == 1 and getattr(names, "hasnans", False):
        raise ValueError("one of the names is missing (NA)")
    if labels is not None and is_shuffled(labels):
        notices.append(by_label_notice("names"))
        return taken(listed, np.argsort(labels).tolist())
    return listed


def _names_from_dict(names: Any) -> list[Any]:
    """Read a dict that goes from each name to its site, or from each site to its name."""
    sites, values = range(len(names)), list(names.values())
    numbered = all(isinstance(value, int | np.integer) for value in values)
    if numbered and counts_up(values):
        return list(names)
    if names.keys() == set(sites):
        return [names[site] for site in sites]
    if numbered and is_shuffled(values):
        return sorted(names, key=names.get)
    return list(names)


def coordinates_in_order(
    coordinates: Any, names: Sequence[Any] | None, name_labels: list[Any] | None, notices: list[str]
) -> Any:
    """Return the coordinates in the order of the sites.

    name_labels is the index of the names, which those from the same table share.
    """
    if is_dict(coordinates):
        labels, points = list(coordinates), list(coordinates.values())
        rows = _rows_by_name(labels, names) or rows_by_label(labels, range(len(labels)))
        if rows is None:
            raise ValueError("a dict of coordinates must have each site's name, or each number")
        return taken(points, rows)
    if is_unordered(coordinates):
        raise ValueError("coordinates must be in the order of the sites, which a set does not keep")
    if list(getattr(coordinates, "columns", ())) == ["y", "x"]:
        coordinates = coordinates[["x", "y"]]
    points, index = items_of(coordinates, "coordinates"), labels_of(coordinates)
    if isinstance(points, np.ndarray) and points.dtype == object:
        points = points.tolist()
    if index is None or counts_up(index):
        return points
    rows = None if index == name_labels else _rows_by_name(index, names)
    if rows is None and is_shuffled(index):
        notices.append(by_label_notice("coordinates"))
        rows = np.argsort(index).tolist()
    if rows is None and index != name_labels:
        notices.append(by_place_notice("coordinates", "sites"))
    return points if rows is None else taken(points, rows)


def _rows_by_name(labels: list[Any], names: Sequence[Any] | None) -> list[int] | None:
    if names is None:
        return None
    return rows_by_label([str(label) for label in labels], map(str, names))
