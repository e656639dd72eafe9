"""`order` and `site_values`, which may speak of sites by the user's own names."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from pottsviz.model.common_denominator import over_one_denominator
from pottsviz.model.containers import (
    by_label_notice,
    by_place_notice,
    column_of,
    counts_up,
    is_dict,
    is_shuffled,
    is_unordered,
    labels_of,
    rows_by_label,
)
from pottsviz.model.weights import Weights


def numbered_order(order: Any, names: Sequence[Hashable] | None, notices: list[str]) -> Any:
    """Return a named order as it is, and a list as site numbers."""
    if isinstance(order, str):
        return order
    if is_unordered(order) or is_dict(order):
        raise ValueError(f"the order must be a list of sites, not a {type(order).__name__}")
    items = column_of(order, "the order")
    if names is None and isinstance(items, np.ndarray) and items.dtype != object:
        return items
    sites = list(items)
    if names is None or not all(isinstance(site, Hashable) for site in sites):
        return sites
    if set(sites) != set(range(len(names))):
        return rows_by_label(names, _as_names(sites, names)) or sites
    if is_shuffled(names):
        notices.append(
            "The order was read as site numbers, which are places in list(graph), and not as nodes."
        )
    return sites


def checked_values(given: Any, names: Sequence[Hashable], notices: list[str]) -> Weights:
    if type(given).__module__.startswith("networkx."):
        given = dict(given)  # a view of pairs, such as the degrees
    if (labels := labels_of(given)) is not None:
        given = _from_labelled(labels, column_of(given, "site_values"), names, notices)
    if isinstance(given, Mapping):
        if unknown := given.keys() - set(names):
            raise ValueError(f"site_values names {unknown.pop()!r}, which is not a site")
        given = [given.get(name, 1) for name in names]
    listed = () if isinstance(given, set | frozenset) else column_of(given, "site_values")
    if len(listed) != len(names):
        raise ValueError(f"site_values must be a list of {len(names)} numbers, or a dict by site")
    values = over_one_denominator(listed, owner="site", what="value")
    if (values.numerators < 0).any():
        raise ValueError(
            f"the value of site {names[int(values.numerators.argmin())]!r} is negative"
        )
    notices += values.notices
    return values


def _from_labelled(
    labels: list[Any], values: Any, names: Sequence[Hashable], notices: list[str]
) -> Any:
    """Return a dict by site, or a list if the labels only number the rows of a table."""
    named, sites = _as_names(labels, names), set(names)
    has_all = len(labels) == len(names)
    if counts_up(labels):
        if set(named) != sites or named == list(names):
            return values
        notices.append(by_label_notice("site_values"))
    elif has_all and sites.isdisjoint(named) and all(isinstance(each, int) for each in labels):
        notices.append(by_place_notice("site_values", "sites"))
        return values
    by_site: dict[Hashable, object] = {}
    for name, value in zip(named, values, strict=True):
        if name in by_site:
            raise ValueError(f"site_values names {name!r} twice")
        by_site[name] = value
    return by_site


def _as_names(labels: list[Any], names: Sequence[Hashable]) -> list[Any]:
    """A Graph keeps its names as text, so 7 stands for the site "7"."""
    known = set(names)
    return [str(label) if label not in known and str(label) in known else label for label in labels]
