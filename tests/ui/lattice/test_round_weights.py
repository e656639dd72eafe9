"""Weights that the window chooses are round."""

from fractions import Fraction

import pytest

from pottsviz.analysis.phases.transition import transition_of
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import sample_of
from pottsviz.scene.phases.lookup import lookup_of
from pottsviz.types import no_progress


def weights(app):
    return tuple(app.window.sidebar.sample.fields[name].text() for name in ("w1", "w2"))


@pytest.mark.parametrize(
    ("square", "six_neighbours", "honeycomb"),
    [
        (("1/6", "5/6"), ("0.11", "0.55"), ("0.22", "1.1")),
        (("0.2", "0.8"), ("0.13", "0.52"), ("0.27", "1.08")),
    ],
)
def test_another_lattice_gets_round_weights_in_the_same_ratio(
    app, square, six_neighbours, honeycomb
):
    app.set(w1=square[0], w2=square[1])
    for lattice, expected in [
        ("triangular", six_neighbours),
        ("honeycomb", honeycomb),
        ("cubic", six_neighbours),
        ("square", square),
    ]:
        app.choose(app.window.sidebar.sample.choices["lattice"], lattice)
        assert weights(app) == expected
        assert (app.window.slider_bar.transition.text() == "Critical") == (lattice == "square")
        app.window.slider_bar.marks.grab()
        assert all(
            (Fraction(tick) * 20).denominator == 1 for tick in app.window.slider_bar.marks.texts
        )


def test_the_disorder_slider_stops_at_round_weights(app):
    seen = set()
    for notch in range(app.window.sidebar.sample.disorder.maximum() + 1):
        app.window.sidebar.sample.disorder.setValue(notch)
        seen.add(weights(app))
    thirds = {("1/3", "2/3"), ("1/6", "5/6")}
    assert thirds < seen
    assert {Fraction(w1) for w1, _ in seen - thirds} == {Fraction(n, 40) for n in range(21)}


def test_the_fields_and_the_readout_turn_long_fractions_into_decimals(app):
    app.set(size=48, w1="1/6", w2="5/6")
    app.press("End", "Ctrl+Right")
    assert weights(app) == ("≈0.166833", "≈0.834167")
    assert app.window.sidebar.sample.fields["w1"].toolTip() == "Exactly 1001/6000"
    readout = app.window.sidebar.readouts.value
    assert readout.text() == f"≈{float(app.frame.f):,.2f}"
    assert readout.toolTip().endswith(str(app.frame.f))


@pytest.mark.parametrize(
    ("lattice", "size"), [("triangular", 96), ("honeycomb", 64), ("cubic", 16)]
)
def test_the_first_span_has_three_places(lattice, size):
    problem = Problem(Recipe(lattice, size, disorder="uniform"))
    curves = lookup_of(sample_of(problem, None, no_progress), no_progress).curves
    place = transition_of(curves)
    assert (1000 * place).denominator == 1
    assert 0 < place - curves.place_of(curves.crossing_level) <= Fraction(1, 1000)
