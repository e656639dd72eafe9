import doctest
import importlib
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import bonds_of

import pottsviz as pv
from pottsviz.model.graph import recipe_of, scaled
from pottsviz.model.lattices import BASES, bond_wraps, site_positions
from pottsviz.model.number_text import EXACT, SHORT, Exact
from pottsviz.model.weights import exact


@pytest.mark.parametrize(
    ("given_as", "meant"),
    [
        ("0.1", "1/10"),
        (" 1 / 6 ", "1/6"),
        ("−2.5E-1", "-1/4"),
        (0.1, "1/10"),
        (1 / 3, "1/3"),
        (1 - 5 / 6, "1/6"),
        (0.1 + 0.2, "3/10"),
        (0.123456789, "123456789/1000000000"),
        (np.float32(0.1), "1/10"),
        (np.float32(1 / 3), "1/3"),
        ("0.3333333333333333", "1/3"),
        ("6.999999999999999556e-01", "7/10"),
        (Decimal("0.25"), "1/4"),
        (np.int8(3), "3"),
        ("12345678901234567891", "12345678901234567891"),
    ],
)
def test_numbers_are_read_as_meant(given_as, meant):
    assert exact(given_as) == Fraction(meant)


@given(st.fractions(-100, 100, max_denominator=10**5))
def test_a_float_stands_for_its_fraction(fraction):
    assert exact(float(fraction)) == fraction


@given(st.fractions(), st.booleans())
def test_exact_text_reads_back(fraction, decimal):
    assert exact(Exact(decimal).text(fraction)) == fraction


def test_large_decimals_stay_decimals():
    assert EXACT.text(Fraction(21567053, 5)) == "4313410.6"


def test_rounded_numbers_say_so():
    assert [SHORT.text(Fraction(text)) for text in ("1/4", "-1/6", "1000001/3000000")] == [
        "0.25",
        "−1/6",
        "≈0.333",
    ]


def loops(weights):
    return pv.Graph(1, [(0, 0)] * len(weights), weights)


def test_fine_weights_are_exact_where_they_fit_and_else_rounded_with_a_notice():
    assert loops(["1/100003", "1/100019"]).weights.tolist() == [100019, 100003]
    with pytest.warns(pv.Notice, match=r"multiple of 10\^-14: none changed by more than 5e-08%"):
        graph = loops([f"1/{prime}" for prime in (100003, 100019, 100043, 100049)])
    assert (graph.weights[0], graph.denominator) == (999970001, 10**14)
    with pytest.warns(pv.Notice, match="the smallest became 0"):
        loops([0.5, 1e-21])


@pytest.mark.parametrize("power", [-300, -21, -10, 0, 21])
def test_precision_is_relative_to_the_weights(power):
    chain = pv.Graph(
        4, [(0, 1), (1, 2), (2, 3)], [float(f"{digit}e{power}") for digit in (2, 4, 8)]
    )
    assert pv.hierarchy(chain).breakpoints == [
        Fraction(10) ** -power / digit for digit in (8, 4, 2)
    ]
    assert len(pv.solve(chain).clusters) == (4 if power < 0 else 1)
    floats = np.random.RandomState(0).uniform(0.1, 1, 500) * 10.0**power
    with warnings.catch_warnings(action="ignore", category=pv.Notice):
        kept = [float(weight) for *_, weight in bonds_of(loops(floats))]
    assert kept == pytest.approx(floats, rel=1e-7, abs=0)


@pytest.mark.parametrize(
    "widen", [np.asarray, lambda array: array.astype(float), np.ndarray.tolist]
)
def test_float32_weights_keep_their_ties_even_when_widened(widen):
    graph = loops(widen(np.array([0.8, 1 / 3, 0.5, 0.1234], dtype=np.float32)))
    assert [str(weight) for *_, weight in bonds_of(graph)] == ["4/5", "1/3", "1/2", "617/5000"]


def test_weights_that_only_resemble_float32_stay_as_they_are():
    for weights in ([0.750000001, 0.5], [524289 / 2**20, 0.25], [0.80000001]):
        assert [float(weight) for *_, weight in bonds_of(loops(weights))] == weights


def test_a_graph_does_not_share_its_callers_arrays():
    bonds, weights = np.array([[0, 1]], dtype=np.int32), np.array([3])
    graph = pv.Graph(2, bonds, weights, denominator=4)
    bonds[0, 0] = weights[0] = 1
    assert bonds_of(graph) == [(0, 1, Fraction(3, 4))]


def test_no_overflow_is_risked():
    with pytest.raises(ValueError, match="too fine for exact 64-bit"):
        pv.solve(scaled(pv.lattice("square", 3), Fraction(10**18 + 1, 10**18)))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, [], []), "number of sites"),
        ((2, [(0, 2)], [1]), "bond 0 goes to site 2, which does not exist"),
        ((2, [(0, 1), (-1, 0)], [1, 1]), "bond 1 goes to site -1"),
        ((2, [(0, 0.5)], [1]), "pairs of site numbers"),
        ((2, [(0, 1, 1)], [1]), "pairs of site numbers"),
        ((2, None, [1]), "pairs of site numbers"),
        ((2, [(0, 1)], [1, 2]), "1 bonds but 2 weights"),
        ((2, [(0, 1)], 0.5), "one number for each bond"),
        ((2, [(0, 1)] * 2, [1, float("nan")]), "bond 1: its weight must be a finite number"),
        ((2, [(0, 1)], np.array([np.inf])), "finite"),
        ((2, [(0, 1)], [None]), "must be a number"),
        ((2, [(0, 1)], ["1/0"]), "divides by zero"),
        ((2, [(0, 1)], ["1e999999999"]), "exponent"),
        ((2, [(0, 1)], [1], 0), "denominator"),
    ],
)
def test_bad_graphs(arguments, message):
    with pytest.raises(ValueError, match=message):
        pv.Graph(*arguments)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"size": 0}, "from 1 to 4096"),
        ({"size": 4097}, "from 1 to 4096"),
        ({"size": 2.5}, "whole number"),
        ({"kind": "cubic", "size": 257}, "from 1 to 256"),
        ({"kind": "kagome"}, "one of square"),
        ({"w1": "nan"}, "w1 must be a finite number"),
        ({"p": 2}, "probability"),
        ({"seed": -1}, "seed"),
        ({"periodic": "no"}, "True or False"),
    ],
)
def test_bad_lattices(change, message):
    with pytest.raises(ValueError, match=message):
        pv.lattice(**{"kind": "square", "size": 4, **change})


@pytest.mark.parametrize(
    ("kind", "degree"), [("square", 4), ("triangular", 6), ("honeycomb", 3), ("cubic", 6)]
)
@pytest.mark.parametrize("size", [1, 2, 5])
def test_a_torus_is_regular_and_its_bonds_have_length_one(kind, degree, size):
    graph = pv.lattice(kind, size, periodic=True)
    recipe = recipe_of(graph)
    assert set(np.bincount(graph.bonds.ravel())) == {degree}
    tails, heads = site_positions(recipe)[graph.bonds.T]
    moves = heads - tails + (bond_wraps(recipe) * recipe.shape) @ BASES[kind]
    assert np.allclose(np.linalg.norm(moves, axis=1), 1)
    unwrapped = graph.bonds[~bond_wraps(recipe).any(axis=1)]
    assert np.array_equal(pv.lattice(kind, size).bonds, unwrapped)


def test_weights_follow_the_seeded_stream():
    draws = np.random.RandomState(7).random_sample(24)
    bimodal = pv.lattice("square", 4, w1=1, w2=2, p=0.3, seed=7)
    assert bimodal.weights.tolist() == np.where(draws < 0.3, 1, 2).tolist()
    uniform = pv.lattice("square", 4, w1="1/6", w2="5/6", seed=7, disorder="uniform")
    assert np.allclose(
        uniform.weights / uniform.denominator, 1 / 6 + draws * 2 / 3, atol=1e-6, rtol=0
    )


@pytest.mark.parametrize(
    "module", ["model.weights", "model.graph", "model.lattices", "api.solution", "api.hierarchy"]
)
def test_examples_in_docstrings(module):
    results = doctest.testmod(importlib.import_module(f"pottsviz.{module}"))
    assert results.attempted and not results.failed
