"""Disorder averages for each size, with their errors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.ensembles.ensemble import Row
from pottsviz.analysis.phases.curves import as_float
from pottsviz.types import Floats

ENOUGH_FOR_TAILS = 30  # samples; fewer mostly miss the tails, and make a spread look too sure
COLUMNS = {
    "value_per_site": "f* per site",
    "clusters_per_site": "clusters per site",
    "largest": "largest cluster",
    "crossing": "spans or wraps",
}
SCAN_COLUMNS = {
    "first_crossing": "first spans or wraps",
    "spread": "its spread",
    "share_jump": "jump of the largest",
    "latent_heat": "latent heat",
}
ENERGY_JUMP, SHARE_JUMP = "largest_energy_jump", "largest_share_jump"
JUMP_COLUMNS = {ENERGY_JUMP: "jump in energy", SHARE_JUMP: "jump of the largest"}


class Estimate(NamedTuple):
    """A mean with its standard error."""

    mean: float
    error: float | None  # the standard error; None where there is too little to tell

    def __str__(self) -> str:
        if not self.error:
            return f"{self.mean:.5g}"
        places = min(12, max(0, 1 - math.floor(math.log10(self.error))))
        return f"{self.mean:.{places}f} ± {self.error:.{places}f}"


class Averages(NamedTuple):
    """The averages over all samples of one size."""

    size: int
    samples: int
    estimates: dict[str, Estimate]
    never_crossing: int = 0  # samples that have no first crossing
    skewness: float = 0.0  # of the first crossings


def by_size(rows: Iterable[Row]) -> dict[int, list[Row]]:
    """Return the averages for each size.

    Rows are sorted, so that not even the last digit depends on the order of arrival.
    """
    ordered = sorted(rows, key=lambda row: row.task)
    return {size: list(group) for size, group in groupby(ordered, key=lambda row: row.size)}


def averages_by_size(rows: Iterable[Row]) -> list[Averages]:
    averages = []
    for size, group in by_size(rows).items():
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
        estimates = {name: _mean(column) for name, column in zip(COLUMNS, table.T, strict=True)}
        never_crossing, skewness = 0, 0.0
        if scans := [row.scan[:3] for row in group if row.scan]:
            places, heats, jumps = np.array(scans).T
            places = places[np.isfinite(places)]
            estimates |= {"latent_heat": _mean(heats), "share_jump": _mean(jumps)}
            never_crossing = len(scans) - len(places)
            if len(places):
                skewness = _skewness(places)
                estimates |= {"first_crossing": _mean(places), "spread": _spread(places)}
        if largest := [row.jumps for row in group if row.jumps]:
            energies, shares = np.array(largest).T
            estimates |= {ENERGY_JUMP: _mean(energies), SHARE_JUMP: _mean(shares)}
        averages.append(Averages(size, len(table), estimates, never_crossing, skewness))
    return averages


def _mean(values: Floats) -> Estimate:
    if len(values) == 1:
        return Estimate(float(values[0]), None)
    return Estimate(float(values.mean()), _spread(values).mean / math.sqrt(len(values)))


def _spread(values: Floats) -> Estimate:
    """Return the standard deviation. Its error needs the fourth moment, as the values are skewed."""
    count, shifted = len(values), values - values[0]  # exactly 0 if all are equal
    if count == 1 or not shifted.any():
        return Estimate(0.0, None if count == 1 else 0.0)
    spread = float(shifted.std(ddof=1))
    kurtosis = float(np.mean(((shifted - shifted.mean()) / spread) ** 4))
    if count < ENOUGH_FOR_TAILS:
        kurtosis = max(kurtosis, 3)  # that of a normal distribution
    return Estimate(
        spread, spread / 2 * math.sqrt(max(kurtosis - (count - 3) / (count - 1), 0) / count)
    )


def _skewness(values: Floats) -> float:
    spread = _spread(values).mean
    return float(np.mean(((values - values.mean()) / spread) ** 3)) if spread else 0.0


def table_of(averages: Sequence[Averages], scan: bool) -> list[list[str]]:
    """Return the titles, and then a row for each size."""
    return table_with(averages, SCAN_COLUMNS if scan else COLUMNS)


def table_with(averages: Sequence[Averages], columns: Mapping[str, str]) -> list[list[str]]:
    rows = [
        [str(size), str(count), *(str(estimates.get(name, "–")) for name in columns)]
        for size, count, estimates, *_ in averages
    ]
    return [["L", "samples", *columns.values()], *rows]
