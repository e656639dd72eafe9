"""Disorder averages, and the exponents and the critical point that are fitted to them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from pottsviz.analysis.curves import as_float
from pottsviz.analysis.ensemble import Ensemble, Row
from pottsviz.types import Floats

CONJECTURED_DIMENSION = (5 + math.sqrt(5)) / 4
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
    """A quantity is about amplitude × L^exponent."""

    exponent: Estimate
    amplitude: float


def by_size(rows: Iterable[Row]) -> dict[int, list[Row]]:
    """Rows are sorted, so that not even the last digit depends on the order of arrival."""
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
        if scans := [row.scan[:3] for row in group if row.scan]:
            places, heats, jumps = np.array(scans).T
            places = places[np.isfinite(places)]
            estimates |= {"latent_heat": _mean(heats), "share_jump": _mean(jumps)}
            if len(places):
                estimates |= {"first_crossing": _mean(places), "spread": _spread(places)}
        averages.append(Averages(size, len(table), estimates))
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
    return Estimate(
        spread, spread / 2 * math.sqrt(max(kurtosis - (count - 3) / (count - 1), 0) / count)
    )


def _fit_line(x: Floats, y: Floats, errors: Sequence[float | None]) -> tuple[Estimate, Estimate]:
    """Return the slope and the intercept, weighting each point by its error.

    If the points scatter more than their errors allow, the errors of the fit grow to match.
    """
    weighted = all(errors)
    weights = np.array([1 / error if weighted and error else 1.0 for error in errors])
    line, covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
    freedom = len(x) - 2
    scatter = float(np.square((y - np.polyval(line, x)) * weights).sum()) / max(freedom, 1)
    variances = covariance.diagonal() * (max(1.0, scatter) if weighted else scatter)
    slope, intercept = (
        Estimate(float(value), math.sqrt(variance) if weighted or freedom else None)
        for value, variance in zip(line, variances, strict=True)
    )
    return slope, intercept


def fit_power(averages: Sequence[Averages], name: str) -> Fit | None:
    found = {each.size: each.estimates[name] for each in averages if name in each.estimates}
    if len(found) < 2 or any(mean <= 0 for mean, _ in found.values()):
        return None
    errors = [error and error / mean for mean, error in found.values()]
    slope, intercept = _fit_line(
        np.log(list(found)), np.log([mean for mean, _ in found.values()]), errors
    )
    return Fit(slope, math.exp(intercept.mean))


def fit_dimension(averages: Sequence[Averages]) -> Fit | None:
    return fit_power(averages, "largest")


def fit_nu(averages: Sequence[Averages]) -> Estimate | None:
    """The point at which a sample first spans or wraps has a spread that falls as L^(−1/ν)."""
    fit = fit_power(averages, "spread")
    if fit is None or fit.exponent.mean >= 0:
        return None
    slope, error = fit.exponent
    return Estimate(-1 / slope, error and error / slope**2)


def fit_critical_point(averages: Sequence[Averages]) -> Estimate | None:
    """The mean of those points nears its limit in step with their spread, whatever ν is."""
    found = [each for each in averages if "spread" in each.estimates]
    if len(found) < 2:
        return None
    means, spreads = (
        [each.estimates[name] for each in found] for name in ("first_crossing", "spread")
    )
    x, y = (np.array([mean for mean, _ in column]) for column in (spreads, means))
    if not x.all() or np.ptp(x) == 0:  # a clean lattice has no spread to go by
        inverse_areas = np.array([1 / each.size**2 for each in found])
        _, limit = _fit_line(inverse_areas, y, [None] * len(x))
        return limit
    slope, _ = _fit_line(x, y, [mean.error for mean in means])
    errors = [
        math.hypot(mean.error or 0, slope.mean * (spread.error or 0))
        for mean, spread in zip(means, spreads, strict=True)
    ]
    _, limit = _fit_line(x, y, errors)
    return limit


def scan_text(averages: Sequence[Averages]) -> str:
    nu, critical = fit_nu(averages), fit_critical_point(averages)
    if critical is None:
        return "The critical point and ν need two sizes at which a cluster spans or wraps."
    exponent = f"ν = {nu}" if nu else "ν needs a spread of the first crossing that falls with L"
    return f"Critical point {critical}; {exponent}. The errors are statistical only."


def summary_of(ensemble: Ensemble, averages: Sequence[Averages]) -> dict[str, Any]:
    """Return what `pottsviz ensemble --json` prints."""

    def flat(estimates: Mapping[str, Estimate | None]) -> dict[str, float | None]:
        pairs = {name: estimate or (None, None) for name, estimate in estimates.items()}
        return {
            name + suffix: number
            for name, pair in pairs.items()
            for suffix, number in zip(("", "_error"), pair, strict=True)
        }

    fit = fit_dimension(averages)
    fitted = {"fractal_dimension": fit.exponent if fit else None}
    if ensemble.scan:
        fitted |= {"nu": fit_nu(averages), "critical_point": fit_critical_point(averages)}
    return {
        "parameters": ensemble.parameters(),
        "averages": [
            {"size": size, "samples": count, **flat(each)} for size, count, each in averages
        ],
        **flat(fitted),
        "conjectured_dimension": CONJECTURED_DIMENSION,
    }


def table_of(averages: Sequence[Averages], scan: bool) -> list[list[str]]:
    """Return the titles, and then a row for each size."""
    columns = SCAN_COLUMNS if scan else COLUMNS
    rows = [
        [str(size), str(count), *(str(each.get(name, "–")) for name in columns)]
        for size, count, each in averages
    ]
    return [["L", "samples", *columns.values()], *rows]


def fit_text(fit: Fit | None, periodic: bool) -> str:
    found = f"Fractal dimension {fit.exponent}" if fit else "A fractal dimension needs two sizes"
    conjecture = (
        f"(5+√5)/4 = {CONJECTURED_DIMENSION:.3f} is conjectured for the critical square lattice"
    )
    caution = "" if periodic else " Open boundaries bias the fit: periodic ones do better."
    return f"{found}; {conjecture}.{caution}"
