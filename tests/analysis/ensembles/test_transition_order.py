"""The largest jumps near the transition, and what is concluded from them."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from reading import numbers_in

import pottsviz as pv
from pottsviz.analysis.ensembles import transition_order as order
from pottsviz.analysis.ensembles.averages import ENERGY_JUMP, SHARE_JUMP, Averages, Estimate
from pottsviz.analysis.ensembles.ensemble import ensemble_of, measure
from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON
from pottsviz.analysis.ensembles.transition_order import order_text
from pottsviz.model.graph import scaled
from pottsviz.model.lattices import build
from pottsviz.model.recipe import Recipe
from pottsviz.scene.ensembles.report import report_of

QUICK_LATENT_HEAT = FOR_A_LESSON["latent-heat"]


@pytest.mark.parametrize("name", QUICK_LATENT_HEAT.ensembles)
def test_the_jumps_are_those_between_two_plain_solves(name):
    ensemble = replace(QUICK_LATENT_HEAT.ensembles[name], samples={24: 3})
    for row in measure(ensemble, ensemble.tasks()):
        graph, energies, shares = build(ensemble.recipe_of(row.task)), [0], [0]
        for t in pv.hierarchy(graph).breakpoints:
            if Fraction(95, 100) <= t <= Fraction(105, 100):
                fine, coarse = (
                    np.bincount(pv.solve(scaled(graph, t), ties).labels)
                    for ties in ("finest", "coarsest")
                )
                energies.append(float((len(fine) - len(coarse)) / t / 24**2))
                shares.append((coarse.max() - fine.max()) / 24**2)
        assert row.jumps == pytest.approx((max(energies), max(shares)))
        assert row.jumps.energy > 0


def test_jumps_need_a_known_critical_point():
    ensemble = replace(ensemble_of(Recipe("honeycomb"), 4, 1, "finest"), jumps=True)
    with pytest.raises(ValueError, match="critical point is known"):
        measure(ensemble, ensemble.tasks())


@pytest.mark.slow
def test_the_quick_experiment_tells_three_orders_apart_once_its_samples_are_in():
    rows = {name: measure(each, each.tasks()) for name, each in QUICK_LATENT_HEAT.ensembles.items()}
    clean, two, spread = report_of(QUICK_LATENT_HEAT, rows).result.splitlines()
    assert numbers_in(clean) == [1, 1] and order._VERDICTS["stays", "stays"] in clean
    assert 0 < numbers_in(two)[0] < 0.1 and order._VERDICTS["stays", "shrinks"] in two
    assert "not clearly" in two
    first, last, *_ = numbers_in(spread)
    assert last < first and order._VERDICTS["shrinks", "shrinks"] in spread
    rows["a range"].pop()
    *judged, unfinished = report_of(QUICK_LATENT_HEAT, rows).result.splitlines()
    assert judged == [clean, two] and not numbers_in(unfinished)
    assert not any(verdict in unfinished for verdict in order._VERDICTS.values())


def test_a_fall_within_the_errors_gets_no_verdict():
    averages = [
        Averages(size, 3, dict.fromkeys((ENERGY_JUMP, SHARE_JUMP), Estimate(mean, 0.1)))
        for size, mean in ((16, 0.4), (32, 0.2))
    ]
    assert order._UNDECIDED in order_text("few", averages)
