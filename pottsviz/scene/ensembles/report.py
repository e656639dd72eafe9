"""What there is to show of an experiment so far: its plots, its table and its findings."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from pottsviz.analysis.ensembles import fits
from pottsviz.analysis.ensembles.averages import (
    ENERGY_JUMP,
    JUMP_COLUMNS,
    SHARE_JUMP,
    Averages,
    Estimate,
    averages_by_size,
    by_size,
    table_of,
    table_with,
)
from pottsviz.analysis.ensembles.ensemble import Row
from pottsviz.analysis.ensembles.experiments import (
    A_RANGE,
    CUBIC_NU,
    STRONG,
    TWO_WEIGHTS,
    Experiment,
)
from pottsviz.analysis.ensembles.findings import finding_of
from pottsviz.analysis.ensembles.fits import CONJECTURED_DIMENSION, Fit
from pottsviz.analysis.ensembles.jumps import NEAR
from pottsviz.analysis.ensembles.scan import SCAN_GRID, has_exact_jump
from pottsviz.analysis.ensembles.transition_order import order_text, verdict_on
from pottsviz.scene.phases.charts import Span
from pottsviz.types import Floats

CASE_COLOURS = (0, 3, 5)  # of the theme's cluster colours, for the models that are compared
_JUMP_TITLES = {ENERGY_JUMP: "Jump in energy", SHARE_JUMP: "Jump of the largest cluster"}
_CURVE_TITLES = {
    "crossing": "Chance that a cluster {}",
    "share": "Mean share of the largest",
    "energy": "Mean energy",
}


class Series(NamedTuple):
    """One curve or set of points in a chart."""

    name: str  # for the legend, if any
    x: Floats
    y: Floats
    colour: int
    style: Literal["line", "dashed", "points"] = "line"
    errors: Floats | None = None


class Chart(NamedTuple):
    """One plot: its title, its x axis and its series."""

    title: str
    x_name: str
    series: list[Series]
    x_span: Span
    x_ticks: Sequence[tuple[float, str]] = ()
    logarithmic: bool = False  # if so, the heights are base-10 logarithms


class Collapse(NamedTuple):
    """The two parameters of a data collapse, which lays the crossing curves of all sizes on one."""

    nu: float
    critical_point: float


class Report(NamedTuple):
    """The charts, table and findings of an experiment, from the samples that are in so far."""

    charts: list[Chart]
    table: list[list[str]]
    result: str
    crossings: dict[int, Floats]  # by size, the sorted first crossings, for a collapse
    fitted: Collapse | None = None
    context: Sequence[str] = ()  # what is published, and what was sampled
    dimension: Estimate | None = None
    jumps: Mapping[str, Sequence[Averages]] | None = None  # by model, if they are what is compared
    brief: str | None = None  # the result in one line, where it takes several
    nu: Estimate | None = None  # of the cubic lattice at strong disorder
    disorders: Mapping[str, Sequence[Averages]] | None = None  # by model, on the cubic lattice

    def with_collapse(self, collapse: Collapse | None) -> list[Chart]:
        """Return the charts, with a data collapse among them if there are crossings to collapse."""
        collapse = collapse or self.fitted
        if not self.crossings or collapse is None:
            return self.charts
        return [self.charts[0], _collapse_chart(self.crossings, collapse), *self.charts[1:]]


def report_of(experiment: Experiment, rows: Mapping[str, Sequence[Row]]) -> Report:
    averages = {name: averages_by_size(each) for name, each in rows.items() if each}
    progress = [each.describe(len(rows[name])) for name, each in experiment.ensembles.items()]
    published = [f"Published: {experiment.published}"] if experiment.published else []
    if not averages:
        return Report([], [], "Waiting for the first samples…", {}, None, [*published, *progress])
    if experiment.compares == ENERGY_JUMP:
        report = _orders(experiment, rows, averages)
    elif experiment.compares:
        report = _comparison(experiment, rows, averages)
    else:
        report = _single(experiment, rows[""], averages[""])
    return report._replace(context=[*report.context, *published, *progress])


def _single(experiment: Experiment, rows: Sequence[Row], averages: list[Averages]) -> Report:
    ensemble = experiment.ensembles[""]
    table = table_of(averages, ensemble.scan)
    finding = finding_of(ensemble, averages, bool(experiment.published))
    if not ensemble.scan:
        fit = fits.fit_dimension(averages)
        chart = _power_chart(
            "Mean mass of the largest cluster",
            averages,
            fits.sizes_for_dimension(averages),
            "largest",
            fit,
            f"fit: d = {fit.exponent}" if fit else "",
        )
        if fit:
            ends, line = chart.series[0].x, chart.series[0].y
            conjectured = line.mean() + CONJECTURED_DIMENSION * (ends - ends.mean())
            chart.series.insert(
                1, Series(f"(5+√5)/4 ≈ {CONJECTURED_DIMENSION:.3f}", ends, conjectured, 3, "dashed")
            )
        return Report([chart], table, finding, {}, dimension=fit.exponent if fit else None)
    curves = _mean_curves(rows, ensemble.recipe.periodic)
    nu, critical = fits.fit_nu(averages), fits.fit_critical_point(averages, ensemble.recipe.clean)
    charts = [curves["crossing"]]
    if nu:
        fit, used = fits.fit_spread(averages), fits.sizes_with_spread(averages)
        title = "Spread of the first crossing"
        charts.append(_power_chart(title, averages, used, "spread", fit, f"slope −1/ν: ν = {nu}"))
    charts += [curves["share"], curves["energy"]]
    place = "1" if has_exact_jump(ensemble.recipe) else "the first crossing"
    charts.append(_size_chart(f"Jump in energy at {place}", {"": averages}, "latent_heat"))
    fitted = Collapse(nu.mean if nu else 1, critical.mean) if critical else None
    return Report(charts, table, finding, _crossings(rows), fitted)


def _comparison(
    experiment: Experiment,
    rows: Mapping[str, Sequence[Row]],
    averages: Mapping[str, list[Averages]],
) -> Report:
    title = "Largest cluster’s jump"
    charts, findings = [_size_chart(title, averages, experiment.compares)], []
    table: list[list[str]] = []
    for name, each in averages.items():
        chart = _mean_curves(rows[name], periodic=True)["share"]
        charts.append(chart._replace(title=f"Mean share, {name.removeprefix('weights ')}"))
        titles, *body = table_of(each, scan=True)
        if not table:
            table.append(["disorder", *titles])
        table += [[name, *cells] for cells in body]
        ends = (
            f"{end.estimates[experiment.compares]} at L = {end.size}" for end in (each[0], each[-1])
        )
        findings.append(f"{name.capitalize()}: the jump is {', and '.join(ends)}.")
    strong = averages.get(STRONG, [])
    if nu := fits.fit_nu(strong):
        findings.append(
            f"There ν = {nu}, beside the published {CUBIC_NU}. These sizes are small, up to "
            f"L = {fits.sizes_with_spread(strong)[-1].size}, and the error leaves out any drift with L."
        )
    return Report(charts, table, " ".join(findings), {}, nu=nu, disorders=averages)


def _orders(
    experiment: Experiment,
    rows: Mapping[str, Sequence[Row]],
    averages: Mapping[str, list[Averages]],
) -> Report:
    """Report how the largest jumps change with L. A model's verdict waits for all its samples."""
    sizes = [size for each in experiment.ensembles.values() for size in each.samples]
    charts = [
        _against_size(title, _jump_series(averages, quantity), sizes, logarithmic=True)
        for quantity, title in _JUMP_TITLES.items()
    ]
    table, findings, energies = [["weights", "L", "samples", *JUMP_COLUMNS.values()]], [], []
    verdicts = []
    for (name, each), colour in zip(averages.items(), CASE_COLOURS, strict=False):
        ensemble = experiment.ensembles[name]
        table += [[name, *cells] for cells in table_with(each, JUMP_COLUMNS)[1:]]
        if len(rows[name]) == sum(ensemble.samples.values()):
            findings.append(order_text(name, each))
            verdicts.append(f"{name.capitalize()}: {verdict_on(each).lower()}.")
        else:
            findings.append(f"{name.capitalize()}: not all samples are in.")
        if ensemble.scan and (largest := by_size(rows[name]).get(max(sizes))):
            (curve,) = _mean_curves(largest, periodic=True)["energy"].series
            energies.append(curve._replace(name="", colour=colour))
    if energies:
        span = float(1 - NEAR), float(1 + NEAR)
        charts.append(Chart(f"Mean energy at L = {max(sizes)}", "w1+w2", energies, span))
    two, spread = (experiment.ensembles[name].recipe for name in (TWO_WEIGHTS, A_RANGE))
    meaning = (
        f"A jump is each sample’s largest within {float(NEAR)} of w1+w2 = 1. "
        f"Two weights: {two.w1} or {two.w2}. A range: from {spread.w1} to {spread.w2}."
    )
    result, brief = "\n".join(findings), " ".join(verdicts)
    return Report(charts, table, result, {}, context=[meaning], jumps=averages, brief=brief)


def _jump_series(averages: Mapping[str, Sequence[Averages]], quantity: str) -> list[Series]:
    series = []
    for (name, each), colour in zip(averages.items(), CASE_COLOURS, strict=False):
        if jumping := [size for size in each if size.estimates[quantity].mean > 0]:
            points = _logarithmic(_points(name, jumping, quantity, colour))
            series += [points, points._replace(name="", style="line")]
    return series


def _crossings(rows: Sequence[Row]) -> dict[int, Floats]:
    """Return the sorted first crossings by size. A sample that never crosses comes last, as nan."""
    return {
        size: np.sort([row.scan.first_crossing for row in group if row.scan])
        for size, group in by_size(rows).items()
    }


def _chance(name: str, places: Floats, colour: int, span: Span) -> Series:
    """Return the staircase of the share of samples that have crossed. The places are sorted."""
    found = places[np.isfinite(places)]
    x = np.concatenate(
        [[min([span[0], *found[:1]])], found.repeat(2), [max([span[1], *found[-1:]])]]
    )
    return Series(name, x, np.arange(len(found) + 1).repeat(2) / len(places), colour)


def _span_of(values: Sequence[Floats], least: float) -> Span:
    """Return a range that holds all but the outliers, with a margin of at least so much."""
    found = np.concatenate(values)
    found = found[np.isfinite(found)]
    low, high = np.quantile(found, [0.01, 0.99]) if len(found) else (0, 2)
    margin = max(0.25 * (high - low), least)
    return float(low - margin), float(high + margin)


def _mean_curves(rows: Sequence[Row], periodic: bool) -> dict[str, Chart]:
    crossings = _crossings(rows)
    span = _span_of(list(crossings.values()), 0.02)
    series: dict[str, list[Series]] = {name: [] for name in _CURVE_TITLES}
    for colour, (size, group) in enumerate(by_size(rows).items()):
        share, energy = sum(
            (row.scan.on_grid() for row in group if row.scan), np.zeros((2, 1))
        ) / len(group)
        series["crossing"].append(_chance(f"L = {size}", crossings[size], colour, span))
        series["share"].append(Series(f"L = {size}", SCAN_GRID, share, colour))
        series["energy"].append(Series(f"L = {size}", SCAN_GRID, energy, colour))
    verb = "wraps" if periodic else "spans"
    return {
        name: Chart(title.format(verb), "w1+w2", series[name], span)
        for name, title in _CURVE_TITLES.items()
    }


def _collapse_chart(crossings: Mapping[int, Floats], collapse: Collapse) -> Chart:
    scaled = {
        size: (places - collapse.critical_point) * size ** (1 / collapse.nu)
        for size, places in crossings.items()
    }
    span = _span_of(list(scaled.values()), 1e-3)
    series = [_chance("", places, colour, span) for colour, places in enumerate(scaled.values())]
    x_name = f"(w1+w2 − {collapse.critical_point:.4f}) · L^(1/{collapse.nu:.2f})"
    return Chart("The same curves, rescaled", x_name, series, span)


def _points(name: str, averages: Sequence[Averages], quantity: str, colour: int) -> Series:
    found = [each for each in averages if quantity in each.estimates]
    means, errors = np.array(
        [(each.estimates[quantity].mean, each.estimates[quantity].error or 0) for each in found]
    ).T
    return Series(name, np.log10([each.size for each in found]), means, colour, "points", errors)


def _against_size(
    title: str, series: list[Series], sizes: Sequence[int], logarithmic: bool = False
) -> Chart:
    ticks = [(math.log10(size), str(size)) for size in sorted(set(sizes))]
    return Chart(title, "L", series, (ticks[0][0] - 0.08, ticks[-1][0] + 0.08), ticks, logarithmic)


def _size_chart(title: str, averages: Mapping[str, Sequence[Averages]], quantity: str) -> Chart:
    series = [
        _points(name, each, quantity, 3 * index)
        for index, (name, each) in enumerate(averages.items())
    ]
    series += [each._replace(name="", style="line") for each in series]
    chart = _against_size(
        title, series, [each.size for group in averages.values() for each in group]
    )
    chart.series.append(Series("", np.array(chart.x_span), np.zeros(2), -1, "dashed"))
    return chart


def _logarithmic(points: Series) -> Series:
    assert points.errors is not None
    return points._replace(y=np.log10(points.y), errors=points.errors / points.y / math.log(10))


def _power_chart(
    title: str,
    averages: Sequence[Averages],
    used: Sequence[Averages],
    quantity: str,
    fit: Fit | None,
    fit_name: str,
) -> Chart:
    series = [_logarithmic(_points("", used, quantity, -1))]
    left_out = [
        each
        for each in averages
        if each not in used and quantity in each.estimates and each.estimates[quantity].mean > 0
    ]
    if left_out:
        series.append(_logarithmic(_points("left out of the fit", left_out, quantity, 1)))
    chart = _against_size(title, series, [each.size for each in averages], logarithmic=True)
    if fit:
        ends = np.array(chart.x_span)
        chart.series.insert(
            0, Series(fit_name, ends, math.log10(fit.amplitude) + fit.exponent.mean * ends, 0)
        )
    return chart
