"""Disorder averages, and the fractal dimension of the largest cluster."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.curves import as_float
from pottsviz.analysis.ensemble import Row

CONJECTURED_DIMENSION = (5 + math.sqrt(5)) / 4
COLUMNS = {
    "value_per_site": "f* per site",
    "clusters_per_site": "clusters per site",
    "largest": "largest cluster",
    "crossing": "spans or wraps",
}


class Estimate(NamedTuple):
    mean: float
    error: float | None  # the standard error; None where there is too little to tell

    def __str__(self) -> str:
        if not self.error:
            return f"{self.mean:.5g}"
        places = min(12, max(0, 1 - math.floor(math.log10(self.error))))
        return f"{self.mean:.{places}f} ± {self.error:.{places}f}"


class Averages(NamedTuple):
    size: int
    samples: int
    estimates: dict[str, Estimate]


class Fit(NamedTuple):
    """The mean mass of the largest cluster is about amplitude × L^dimension."""

    dimension: Estimate
    amplitude: float


def averages_by_size(rows: Iterable[Row]) -> list[Averages]:
    """Rows are sorted first, so that not even the last digit depends on the order of arrival."""
    averages = []
    for size, group in groupby(sorted(rows), key=lambda row: row.size):
        table = np.array(
            [
                (
                    as_float(row.value) / row.sites,
                    row.clusters / row.sites,
                    row.largest,
                    row.crosses,
                )
                for row in group
            ]
        )
        estimates = {name: _estimate(column) for name, column in zip(COLUMNS, table.T, strict=True)}
        averages.append(Averages(size, len(table), estimates))
    return averages


def _estimate(values: np.ndarray) -> Estimate:
    if len(values) == 1:
        return Estimate(float(values[0]), None)
    spread = float((values - values[0]).std(ddof=1))  # exactly 0 if all are equal
    return Estimate(float(values.mean()), spread / math.sqrt(len(values)))


def fit_dimension(averages: Sequence[Averages]) -> Fit | None:
    """Fit a line to log mass against log L, weighting each size by its error.

    If the points scatter more than their errors allow, the error of the slope grows to match.
    """
    if len(averages) < 2:
        return None
    masses = [average.estimates["largest"] for average in averages]
    x, y = np.log([average.size for average in averages]), np.log([mass.mean for mass in masses])
    weighted = all(mass.error for mass in masses)
    weights = np.array(
        [mass.mean / mass.error if weighted and mass.error else 1.0 for mass in masses]
    )
    line, covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
    freedom = len(x) - 2
    scatter = float(np.square((y - np.polyval(line, x)) * weights).sum()) / max(freedom, 1)
    variance = covariance[0, 0] * (max(1.0, scatter) if weighted else scatter)
    error = math.sqrt(variance) if weighted or freedom else None
    return Fit(Estimate(float(line[0]), error), math.exp(line[1]))


def fit_text(fit: Fit | None, periodic: bool) -> str:
    found = f"Fractal dimension {fit.dimension}" if fit else "A fractal dimension needs two sizes"
    conjecture = (
        f"(5+√5)/4 = {CONJECTURED_DIMENSION:.3f} is conjectured for the critical square lattice"
    )
    caution = "" if periodic else " Open boundaries bias the fit: periodic ones do better."
    return f"{found}; {conjecture}.{caution}"
