"""The exponents and the critical point that are fitted to the averages of several sizes.

Sizes are weighted by their errors. But a few samples may agree by chance, so a small error is
believed only as far as there are samples behind it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pottsviz.analysis.ensembles.averages import ENOUGH_FOR_TAILS, Averages, Estimate
from pottsviz.types import Floats

CONJECTURED_DIMENSION = (5 + math.sqrt(5)) / 4
FEWEST_SAMPLES = 5  # for a size to enter a fit
_BELIEVED_FROM = 10  # samples, from which a size may begin to scatter less than is usual
_FEWEST_FOR_AN_ERROR = 6  # samples, of all sizes together
_MOST_REFITS = 100


class Fit(NamedTuple):
    """A fitted power law: a quantity is about amplitude × L^exponent."""

    exponent: Estimate
    amplitude: float


def sizes_for_dimension(averages: Sequence[Averages]) -> list[Averages]:
    """Return those with enough samples. If that leaves no line, return all."""
    enough = [each for each in averages if each.samples >= FEWEST_SAMPLES]
    return enough if len(enough) >= 2 else list(averages)


def sizes_with_spread(averages: Sequence[Averages]) -> list[Averages]:
    """Return those at which enough samples cross, and not all at one point."""
    return [
        each
        for each in averages
        if crossing_samples(each) >= FEWEST_SAMPLES and each.estimates["spread"].mean > 0
    ]


def sizes_for_critical_point(averages: Sequence[Averages], clean: bool) -> list[Averages]:
    """Return the sizes that have enough samples to fit the critical point.

    Without disorder all samples are the same, so one is enough.
    """
    if clean:
        return [each for each in averages if crossing_samples(each)]
    return sizes_with_spread(averages)


def crossing_samples(averages: Averages) -> int:
    return averages.samples - averages.never_crossing if "spread" in averages.estimates else 0


def fit_dimension(averages: Sequence[Averages]) -> Fit | None:
    used = sizes_for_dimension(averages)
    return _fit_power(used, "largest", [each.samples for each in used])


def fit_spread(averages: Sequence[Averages]) -> Fit | None:
    used = sizes_with_spread(averages)
    return _fit_power(used, "spread", [crossing_samples(each) for each in used])


def fit_nu(averages: Sequence[Averages]) -> Estimate | None:
    """Fit the exponent ν.

    The point at which a sample first spans or wraps has a spread that falls as L^(−1/ν).
    """
    fit = fit_spread(averages)
    if fit is None or fit.exponent.mean >= 0:
        return None
    slope, error = fit.exponent
    return Estimate(-1 / slope, error and error / slope**2)


def fit_critical_point(averages: Sequence[Averages], clean: bool = False) -> Estimate | None:
    """Extrapolate the first crossings to infinite L.

    The mean of those points nears its limit in step with their spread, whatever ν is.
    """
    used = sizes_for_critical_point(averages, clean)
    if len(used) < 2:
        return None
    sizes = np.array([each.size for each in used], dtype=float)
    means, mean_errors = _columns(used, "first_crossing")
    if clean:  # there is no spread to go by
        return _fit_line(1 / sizes**2, means, None)[1]
    spreads, spread_errors = _columns(used, "spread")
    trend = fit_spread(used)
    if trend is None or np.ptp(spreads) == 0:
        return None
    counts = np.array([crossing_samples(each) for each in used], dtype=float)
    usual_spreads = trend.amplitude * sizes**trend.exponent.mean
    mean_errors = _believable(mean_errors, usual_spreads, counts)
    spread_errors = mean_errors * np.sqrt(counts) * spread_errors / spreads
    slope = _fit_line(spreads, means, mean_errors)[0].mean
    # Both come from the same samples: if those are skewed, the mean and the spread err together.
    covariances = np.array([each.skewness for each in used]) * mean_errors**2 / 2
    variances = mean_errors**2 + (slope * spread_errors) ** 2 - 2 * slope * covariances
    return _fit_line(spreads, means, np.sqrt(variances))[1]


def _columns(averages: Sequence[Averages], name: str) -> tuple[Floats, Floats]:
    """Return the means and the errors of a quantity, with 0 for an unknown error."""
    estimates = [each.estimates[name] for each in averages]
    return (
        np.array([each.mean for each in estimates]),
        np.array([each.error or 0.0 for each in estimates]),
    )


def _believable(errors: Floats, usual_scatter: Floats | float, counts: Floats) -> Floats:
    """Raise the errors that are too small for so few samples, given how one sample usually scatters."""
    least = usual_scatter / np.sqrt(counts) * np.sqrt(np.minimum(1, _BELIEVED_FROM / counts))
    return np.maximum(errors, least)


def _fit_power(used: Sequence[Averages], name: str, samples: Sequence[int]) -> Fit | None:
    if len(used) < 2:
        return None
    counts = np.array(samples, dtype=float)
    means, errors = _columns(used, name)
    relative, believed = errors / means, None
    if relative.any():
        usual_scatter = math.sqrt(np.average(counts * relative**2, weights=counts - 1))
        believed = _believable(relative, usual_scatter, counts)
    log_sizes = np.log([each.size for each in used])
    slope, intercept = _fit_logarithms(log_sizes, means, believed, counts < ENOUGH_FOR_TAILS)
    if counts.sum() < _FEWEST_FOR_AN_ERROR:
        slope = Estimate(slope.mean, None)
    return Fit(slope, math.exp(intercept.mean))


def _fit_logarithms(
    x: Floats, values: Floats, errors: Floats | None, thin: NDArray[np.bool_]
) -> tuple[Estimate, Estimate]:
    """Fit a line to the logarithms of the values, of which those marked as thin are from few samples.

    Such a value may be nearly 0 by chance, and its logarithm would pull without limit. So below the
    line it counts by the share that it falls short, which is the same for a small shortfall.
    """
    y = logarithms = np.log(values)
    for _ in range(_MOST_REFITS):
        slope, intercept = _fit_line(x, y, errors)
        line = slope.mean * x + intercept.mean
        eased = np.where(thin & (logarithms < line), line + np.expm1(logarithms - line), logarithms)
        if np.abs(eased - y).max() < 1e-9:
            break
        y = eased
    return slope, intercept


def _fit_line(x: Floats, y: Floats, errors: Floats | None) -> tuple[Estimate, Estimate]:
    """Return the slope and the intercept, weighting each point by its error if there are errors.

    If the points scatter more than their errors allow, the errors of the fit grow to match.
    """
    weighted = errors is not None
    weights = np.ones(len(x)) if errors is None else 1 / errors
    line, covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
    freedom = len(x) - 2
    scatter = float(np.square((y - np.polyval(line, x)) * weights).sum()) / max(freedom, 1)
    variances = covariance.diagonal() * (max(1.0, scatter) if weighted else scatter)
    slope, intercept = (
        Estimate(float(value), math.sqrt(variance) if weighted or freedom else None)
        for value, variance in zip(line, variances, strict=True)
    )
    return slope, intercept
