"""The experiment "First order or continuous?", in the version that a lesson runs."""

from dataclasses import replace

import numpy as np
import pytest

from pottsviz.analysis.ensembles.ensemble import measure
from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON, STRONG
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.ensembles.report import report_of
from pottsviz.scene.lessons.facts import facts_of
from pottsviz.scene.run import run_of

CUBIC = FOR_A_LESSON["cubic"]


def rows_of(ensembles):
    return {name: measure(each, each.tasks()) for name, each in ensembles.items()}


def test_it_reports_nu_of_strong_disorder_beside_the_published_value():
    rows = rows_of(
        {name: replace(each, samples={6: 30, 12: 30}) for name, each in CUBIC.ensembles.items()}
    )
    small, large = (
        np.std([row.scan.first_crossing for row in rows[STRONG] if row.size == size])
        for size in (6, 12)
    )
    report = report_of(CUBIC, rows)
    assert report.nu.mean == pytest.approx(1 / np.log2(small / large), rel=0.02)
    assert all(part in report.result for part in (str(report.nu), "0.73(1)", "small", "L = 12"))
    assert "ν" not in report_of(CUBIC, rows | {STRONG: rows[STRONG][:3]}).result


@pytest.mark.slow
def test_the_jump_stays_at_weak_disorder_and_shrinks_at_strong():
    report = report_of(CUBIC, rows_of(CUBIC.ensembles))
    facts = facts_of(run_of(Problem()).frame(END, ViewOptions()), report=report)
    assert min(facts["weak_share_small"], facts["weak_share_large"]) > 0.95
    assert 3 * facts["strong_share_large"] < 2 * facts["strong_share_small"]
    assert (facts["small_L"], facts["large_L"], facts["nu"]) == (8, 24, str(report.nu))
    assert abs(report.nu.mean - 0.73) < 3 * report.nu.error < 0.2
