"""What an ensemble has found, and what its fits left out: in words, and for JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from pottsviz.analysis.ensembles import fits
from pottsviz.analysis.ensembles.averages import Averages, Estimate
from pottsviz.analysis.ensembles.ensemble import Ensemble
from pottsviz.analysis.ensembles.fits import CONJECTURED_DIMENSION, FEWEST_SAMPLES


def summary_of(ensemble: Ensemble, averages: Sequence[Averages]) -> dict[str, Any]:
    """Return what `pottsviz ensemble --json` prints."""
    fit, clean = fits.fit_dimension(averages), ensemble.recipe.clean
    fitted = {"fractal_dimension": fit.exponent if fit else None}
    used = {"fractal_dimension": fits.sizes_for_dimension(averages)}
    if ensemble.scan:
        fitted["nu"] = fits.fit_nu(averages)
        used["nu"] = fits.sizes_with_spread(averages)
        fitted["critical_point"] = fits.fit_critical_point(averages, clean)
        used["critical_point"] = fits.sizes_for_critical_point(averages, clean)
    return {
        "parameters": ensemble.parameters(),
        "averages": [
            {"size": each.size, "samples": each.samples, **_flat(each.estimates)}
            for each in averages
        ],
        **_flat(fitted),
        "conjectured_dimension": CONJECTURED_DIMENSION,
        "left_out": {
            name: [each.size for each in averages if each not in kept]
            for name, kept in used.items()
        },
    }


def _flat(estimates: Mapping[str, Estimate | None]) -> dict[str, float | None]:
    numbers: dict[str, float | None] = {}
    for name, estimate in estimates.items():
        numbers[name], numbers[f"{name}_error"] = estimate or (None, None)
    return numbers


def finding_of(ensemble: Ensemble, averages: Sequence[Averages], published: bool = False) -> str:
    """Put the fits in words. With `published`, the conjecture is quoted beside them already."""
    if ensemble.scan:
        clean = ensemble.recipe.clean
        text = _scan_text(averages, clean)
        used = fits.sizes_for_critical_point(averages, clean)
    else:
        text = _dimension_text(averages, ensemble.recipe.periodic, published)
        used = fits.sizes_for_dimension(averages)
    left_out = [f"L = {each.size} ({_why_left_out(each)})" for each in averages if each not in used]
    if left_out:
        text += f" Left out of the fit: {', '.join(left_out)}."
    return text


def _why_left_out(averages: Averages) -> str:
    if averages.samples < FEWEST_SAMPLES:
        return f"only {averages.samples} of the {FEWEST_SAMPLES} samples needed"
    if (crossing := fits.crossing_samples(averages)) < FEWEST_SAMPLES:
        return f"{crossing} of its samples cross"
    return "all samples cross at one point"


def _scan_text(averages: Sequence[Averages], clean: bool) -> str:
    nu, critical = fits.fit_nu(averages), fits.fit_critical_point(averages, clean)
    if critical is None:
        return "The critical point and ν need two sizes with enough samples that span or wrap."
    exponent = f"ν = {nu}" if nu else "ν needs a spread of the first crossing that falls with L"
    return f"Critical point {critical}; {exponent}. The errors are statistical only."


def _dimension_text(averages: Sequence[Averages], periodic: bool, published: bool) -> str:
    fit = fits.fit_dimension(averages)
    if fit and published:
        return f"Fractal dimension {fit.exponent}. The error leaves out any drift with L."
    found = f"Fractal dimension {fit.exponent}" if fit else "A fractal dimension needs two sizes"
    if fit and fit.exponent.error is None:
        found += ", with too little to tell its error"
    conjecture = (
        f"(5+√5)/4 ≈ {CONJECTURED_DIMENSION:.3f} is conjectured for the critical square lattice"
    )
    caution = "" if periodic else " Open boundaries bias the fit: periodic ones do better."
    return f"{found}; {conjecture}.{caution}"
