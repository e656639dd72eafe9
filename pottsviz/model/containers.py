"""Reads the collections of Python, numpy, pandas and networkx as their owners mean them.

Where one can mean two things, a sentence that says how it was read is added to `notices`.
"""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

_BY_PLACE = "To take it by position, pass its .to_numpy()"


def labels_of(given: object) -> list[Any] | None:
    """Return the index of a pandas Series or DataFrame, or None for anything else."""
    pandas = sys.modules.get("pandas")  # whoever has such an object has imported it
    if pandas is not None and isinstance(given, pandas.Series | pandas.DataFrame):
        return given.index.tolist()
    return None


def is_dict(given: object) -> bool:
    """Whether this is a mapping whose values are meant.

    The nodes and the edges of a networkx graph are mappings too, but stand for their keys.
    """
    return isinstance(given, Mapping) and not isinstance(given, Set)


def is_unordered(given: object) -> bool:
    return isinstance(given, set | frozenset) and len(given) > 1


def counts_up(labels: Sequence[Any]) -> bool:
    """Whether these are the labels that pandas gives by default."""
    return list(labels) == list(range(len(labels)))


def is_shuffled(labels: Sequence[Any]) -> bool:
    """Whether these are the default labels in another order."""
    return set(labels) == set(range(len(labels))) and not counts_up(labels)


def items_of(given: Any, what: str) -> Any:
    """Return the items by position, as a list or a plain array."""
    if isinstance(given, str | bytes) or not np.iterable(given):
        raise ValueError(f"{what} must be a list, not {type(given).__name__}")
    if isinstance(given, np.ma.MaskedArray) and np.ma.is_masked(given):
        place = np.argwhere(np.ma.getmask(given))[0, 0]
        raise ValueError(f"entry {place} of {what} is masked: fill it in, or leave it out")
    if hasattr(given, "tocoo"):
        raise ValueError(f"{what} must be a list, not a sparse matrix")
    if not hasattr(given, "__array__"):
        return list(given)
    return np.asarray(given)


def column_of(given: Any, what: str) -> Any:
    """Return the items by position. A table or a matrix may have one column or one row."""
    items = items_of(given, what)
    if not isinstance(items, np.ndarray) or items.ndim == 1:
        return items
    if items.size not in items.shape:
        raise ValueError(f"{what} must be one column, not a table of shape {items.shape}")
    return items.ravel()


def rows_by_label(labels: Sequence[Any], wanted: Iterable[Hashable]) -> list[int] | None:
    """Return the place of each wanted label, or None unless the two match one to one."""
    places = {label: place for place, label in enumerate(labels)}
    rows = [places.get(label, -1) for label in wanted]
    return rows if sorted(rows) == list(range(len(labels))) else None


def taken(items: Any, rows: Sequence[int]) -> Any:
    return items[rows] if isinstance(items, np.ndarray) else [items[row] for row in rows]


def by_label_notice(what: str) -> str:
    return f"The index of {what} is in another order, and its labels were followed. {_BY_PLACE}."


def by_place_notice(what: str, owner: str) -> str:
    return (
        f"The index of {what} does not match the {owner}, so it was taken by position. "
        "If that is meant, pass its .to_numpy()."
    )
