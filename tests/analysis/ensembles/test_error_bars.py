"""Error bars cover a planted truth about as often as they claim, however few the samples."""

import json
from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from reading import quotes
from scipy import stats

import pottsviz as pv
from pottsviz.analysis.ensembles.averages import averages_by_size
from pottsviz.analysis.ensembles.ensemble import Row, ensemble_of
from pottsviz.analysis.ensembles.experiments import own_experiment
from pottsviz.analysis.ensembles.findings import finding_of, summary_of
from pottsviz.analysis.ensembles.fits import (
    FEWEST_SAMPLES,
    fit_critical_point,
    fit_dimension,
    fit_nu,
)
from pottsviz.analysis.ensembles.scan import Scan
from pottsviz.cli import main
from pottsviz.model.recipe import Recipe
from pottsviz.scene.ensembles.report import report_of

DIMENSION, NU, CRITICAL = 1.8, 1.2, 0.7
SIZES = 8, 16, 32, 64
TRIALS = 400
ONE = Fraction(1)
SCAN = ensemble_of(Recipe(), SIZES, 1, "finest", scan=True)


def true_spread(size):
    return 0.5 * size ** (-1 / NU)


def row(size, sample, mass, place):
    return Row(size, sample, 0, size**2, ONE, 1, mass, 1, Scan(place, 0.1, 0.1, "0:0:0"))


def planted(random, counts, shift=0.8):
    """Masses and first crossings are both skewed, as real ones are."""
    rows = []
    for size, count in zip(SIZES, counts, strict=False):
        masses = size**DIMENSION * random.gamma(6, 1 / 6, count)
        places = CRITICAL + true_spread(size) * (shift + (random.gamma(9, 1, count) - 9) / 3)
        rows += map(partial(row, size), range(count), masses.tolist(), places.tolist())
    return rows


def trials(counts, shift=0.8):
    random = np.random.RandomState(1)
    return [averages_by_size(planted(random, counts, shift)) for _ in range(TRIALS)]


def assert_honest(estimates, truth, claimed=0.68, within_three=0.94):
    """One error should cover 68%. Halved it would cover 38%, and doubled 95%."""
    found = [each for each in estimates if each]
    misses = np.array([abs(mean - truth) / error for mean, error in found])
    assert len(found) > 0.95 * TRIALS
    assert claimed - 0.1 < np.mean(misses < 1) < claimed + 0.16
    assert np.mean(misses < 3) > within_three


@pytest.mark.parametrize("count", [5, 20, 200])
def test_means_and_spreads(count):
    found = [averages[0].estimates for averages in trials([count])]
    claimed = 2 * stats.t.cdf(1, count - 1) - 1  # by a standard error: 63% for five samples
    # A spread's error shrinks with it: of five normal samples, 8% miss by three errors.
    within_three = 0.89 if count == 5 else 0.94
    truths = {
        "largest": 8**DIMENSION,
        "first_crossing": CRITICAL + 0.8 * true_spread(8),
        "spread": true_spread(8),
    }
    for name, truth in truths.items():
        assert_honest([each[name] for each in found], truth, claimed, within_three)


@pytest.mark.parametrize(
    "counts",
    [
        (100, 100),
        (5, 5, 5, 5),
        *(
            pytest.param(counts, marks=pytest.mark.slow)
            for counts in [
                (100, 70, 50, 30),
                (60, 60, 60, 1),
                (60, 60, 60, 2),
                (400, 400, 5),
                (5, 60, 60, 60),
                (10, 10, 10, 10),
            ]
        ),
    ],
    ids=str,
)
def test_fits(counts):
    found = trials(counts)
    assert_honest([fit_dimension(each).exponent for each in found], DIMENSION)
    assert_honest([fit_nu(each) for each in found], NU)
    assert_honest([fit_critical_point(each) for each in found], CRITICAL)


@pytest.mark.parametrize("shift", [-2, 2])
def test_the_critical_point_allows_for_means_and_spreads_that_err_together(shift):
    found = [fit_critical_point(each) for each in trials((100, 100), shift)]
    misses = [(mean - CRITICAL) / error for mean, error in found]
    assert np.std(misses) == pytest.approx(1, abs=0.13)


@pytest.mark.parametrize("counts", [(2, 2, 2, 2), (3, 3, 3), (100, 1), (100, 2, 2)], ids=str)
def test_with_hardly_any_samples_there_is_only_a_dimension(counts):
    found = trials(counts)
    assert_honest([fit_dimension(each).exponent for each in found], DIMENSION)
    assert not any(fit_nu(each) or fit_critical_point(each) for each in found)


def test_one_sample_of_each_size_gives_no_error():
    averages = averages_by_size(planted(np.random.RandomState(1), (1, 1, 1)))
    assert fit_dimension(averages).exponent.error is None


@pytest.mark.parametrize("count", [1, 2, 4, 5, 6])
@pytest.mark.parametrize("gap", [0, 1e-9])
def test_a_few_samples_that_agree_by_chance_do_not_take_over(count, gap):
    rows = planted(np.random.RandomState(2), (400, 400, 400))
    mass, place = 1.3 * 64**DIMENSION, CRITICAL + 1.2 * true_spread(64)
    thin = [row(64, k, mass * (1 + k * gap), place + k * gap) for k in range(count)]
    before, after = (summary_of(SCAN, averages_by_size(each)) for each in (rows, rows + thin))
    for name in ("fractal_dimension", "nu", "critical_point"):
        error = before[f"{name}_error"]
        assert abs(after[name] - before[name]) < 1.5 * error
        assert 0.8 * error < after[f"{name}_error"] < 2 * error


def test_samples_that_never_cross_do_not_count_for_a_spread():
    rows = planted(np.random.RandomState(2), (50, 50, 50, 2))
    rows += [row(64, k, 64**DIMENSION, np.nan) for k in range(2, 50)]
    averages = averages_by_size(rows)
    left_out = summary_of(SCAN, averages)["left_out"]
    assert left_out == {"fractal_dimension": [], "nu": [64], "critical_point": [64]}
    assert quotes(finding_of(SCAN, averages), 64, 2)


def test_a_clean_lattice_needs_only_one_sample():
    found = pv.ensemble("square", [4, 8], 1, w1=0.5, w2=0.5, periodic=True, scan=True, workers=1)
    assert found.summary["critical_point"] == pytest.approx(1)


@pytest.mark.parametrize("scan", [False, True])
@pytest.mark.parametrize("count", [1, 3])
def test_the_report_says_what_it_left_out(scan, count):
    rows = planted(np.random.RandomState(2), (50, 50, 50, count))
    experiment = own_experiment(ensemble_of(Recipe(), SIZES, 50, "finest", scan))
    report = report_of(experiment, {"": rows})
    assert quotes(report.result, 64, count, FEWEST_SAMPLES)
    (chart,) = (each for each in report.charts if each.logarithmic)
    points = [len(each.x) for each in chart.series if each.style == "points"]
    assert points == ([3] if scan and count == 1 else [3, 1])


def test_the_command_says_what_it_left_out(capsys):
    job = ["ensemble", "--sizes", "4,6,8", "--samples", "20,20,1", "--workers", "1"]
    assert main(job) == 0 and "L = 8" in capsys.readouterr().out
    assert main([*job, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["left_out"] == {"fractal_dimension": [8]}
