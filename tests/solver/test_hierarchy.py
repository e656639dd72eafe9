import csv
import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from reference import SMALL_CASES, TIES, graph_of, small_graphs

import pottsviz as pv
from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.analysis.phases.curves import curves_of
from pottsviz.cli import main
from pottsviz.model.graph import scaled
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.solver.levels import Levels


@pytest.mark.parametrize("case", SMALL_CASES, ids=lambda case: case["name"])
def test_breakpoints_of_the_small_cases(case):
    hierarchy = pv.hierarchy(graph_of(case["sites"], case["bonds"]))
    assert hierarchy.breakpoints == [Fraction(t) for t in case["breakpoints"]]
    assert {ties: hierarchy.at(1, ties).labels.tolist() for ties in TIES} == {
        ties: case[ties] for ties in TIES
    }


def check_against_direct_solves(graph, every=1):
    hierarchy, nudge = pv.hierarchy(graph), Fraction(1, 10**5)
    places = [
        t * factor for t in hierarchy.breakpoints[::every] for factor in (1 - nudge, 1, 1 + nudge)
    ]
    for t in [Fraction(0), Fraction(1000), *places]:
        for ties in TIES:
            direct, looked_up = pv.solve(scaled(graph, t), ties), hierarchy.at(t, ties)
            assert looked_up.value == direct.value
            assert np.array_equal(looked_up.labels, direct.labels)
    assert all(
        hierarchy.at(t).labels.max() > hierarchy.at(t, "coarsest").labels.max()
        for t in hierarchy.breakpoints
    )


@settings(max_examples=150)
@given(small_graphs(9))
def test_look_ups_equal_solves_on_any_graph(graph):
    check_against_direct_solves(graph_of(*graph))


@pytest.mark.parametrize(
    ("kind", "size", "disorder", "every"),
    [
        ("square", 40, "bimodal", 1),
        ("square", 24, "uniform", 5),
        ("square", 128, "bimodal", 25),
        ("honeycomb", 12, "bimodal", 1),
        ("cubic", 7, "bimodal", 1),
    ],
)
def test_look_ups_equal_solves_on_lattices(kind, size, disorder, every):
    check_against_direct_solves(
        pv.lattice(kind, size, w1="1/6", w2="5/6", periodic=True, disorder=disorder), every
    )


def test_huge_weights_are_exact_or_rounded_with_a_notice():
    assert pv.hierarchy(pv.Graph(3, [(0, 1), (1, 2)], ["1e30", "2e30"])).breakpoints[0] == Fraction(
        1, 2 * 10**30
    )
    with pytest.warns(pv.Notice, match="too wide a range.*most that one changed"):
        wide = pv.hierarchy(pv.Graph(3, [(0, 1), (1, 2)], ["1e30", "1/3"]))
    assert wide.breakpoints[0] == pytest.approx(Fraction(1, 10**30)) and len(wide.breakpoints) == 2
    with pytest.warns(pv.Notice, match="rounded to multiples of"):
        pv.hierarchy(
            pv.Graph(100, [(i, i + 1) for i in range(99)], [4 * 10**16 + i for i in range(99)])
        )


@pytest.mark.parametrize(
    ("size", "law", "shape"), [(256, "uniform", (0, 100)), (128, "lognormal", (0, 3))]
)
def test_widely_spread_weights_give_exact_breakpoints(size, law, shape):
    bonds = pv.lattice("square", size, periodic=True).bonds
    with pytest.warns(pv.Notice, match="nearest multiple"):
        graph = pv.Graph(size**2, bonds, getattr(np.random.RandomState(1), law)(*shape, len(bonds)))
    found = pv.hierarchy(graph)
    for t in found.breakpoints[:: len(found.breakpoints) // 7]:
        near = Fraction(f"{float(t):.3g}")
        expected = pv.solve(scaled(graph, near))
        assert found.at(near).value == expected.value
        assert np.array_equal(found.at(near).labels, expected.labels)


def test_the_clean_torus_has_one_jump():
    problem = Problem(Recipe(size=8, periodic=True, w1="1/4", w2="1/4"))
    curves = curves_of(Levels(problem.sample()), axis_of(problem.source))
    assert curves.energy_jump(Fraction(63, 64)) == 1
    assert curves.points("largest")[1].tolist() == [1 / 64, 1 / 64, 1, 1]
    assert [curves.crossed_at(level) for level in (0, 1)] == ["", "xy"]


@pytest.mark.parametrize(
    ("picture", "periodic", "directions"),
    [
        (".... #### .... ....", False, "x"),
        (".#.. .#.. .##. ..#.", False, "y"),
        ("###. ..#. .... ....", False, ""),
        (".... #### .... ....", True, "x"),
        ("#..# .... .... ....", True, ""),
        ("###. ..## .... ....", True, ""),  # in every column, yet it does not close
        ("##.. .##. ..## #..#", True, "xy"),
    ],
)
def test_spanning_and_wrapping(picture, periodic, directions):
    marked = np.array([cell == "#" for cell in picture.replace(" ", "")])
    roots = np.where(marked, marked.argmax(), np.arange(16))
    assert crossed_directions(pv.lattice("square", 4, periodic=periodic), roots) == directions


@pytest.mark.parametrize(
    ("fields", "critical"),
    [
        ({}, True),
        ({"disorder": "uniform", "p": "0.1"}, True),
        ({"p": "0.4"}, False),
        ({"lattice": "triangular"}, False),
    ],
)
def test_only_the_self_dual_model_has_a_marked_critical_point(fields, critical):
    assert axis_of(Recipe(**fields)).critical == critical


def test_scan_gives_curves_that_match_solves(tmp_path, capsys):
    assert (
        main(
            [
                "scan",
                "--size",
                "10",
                "--w1",
                "0.1",
                "--w2",
                "0.4",
                "--json",
                "-o",
                str(tmp_path / "curves.csv"),
            ]
        )
        == 0
    )
    graph, printed = (
        pv.lattice("square", 10, w1="0.1", w2="0.4"),
        json.loads(capsys.readouterr().out),
    )
    assert printed["breakpoints"] == [str(t) for t in pv.hierarchy(graph).breakpoints]
    rows = list(csv.DictReader((tmp_path / "curves.csv").read_text().splitlines()))
    assert [row["t"] for row in rows] == ["0", *printed["breakpoints"]]
    for row in rows:
        t = Fraction(row["t"])
        here, beyond = (
            pv.solve(scaled(graph, t), "coarsest"),
            pv.solve(scaled(graph, t + Fraction(1, 10**6))),
        )
        sizes = np.bincount(here.labels)
        assert (Fraction(row["value"]), int(row["clusters"]), int(row["largest"])) == (
            here.value,
            len(sizes),
            sizes.max(),
        )
        assert float(row["x"]) == pytest.approx(t / 2)
        assert float(row["energy"]) == pytest.approx((beyond.value - here.value) * 2 * 10**6 / 100)
        assert row["crossing"] == crossed_directions(graph, here.labels)
