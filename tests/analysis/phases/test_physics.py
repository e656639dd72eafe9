"""Statements about the physics that the lessons, the window and the docs make."""

import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from reading import quotes

import pottsviz as pv
from pottsviz.analysis.ensembles.averages import Averages, Estimate
from pottsviz.analysis.ensembles.ensemble import ensemble_of, measure
from pottsviz.analysis.ensembles.fits import fit_critical_point, fit_nu
from pottsviz.analysis.ensembles.scan import SCAN_GRID
from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.analysis.phases.phase_diagram import diagram_recipe, diagram_rows
from pottsviz.analysis.phases.transition import transition_of
from pottsviz.cli import main
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import scaled
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import sample_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.charts import phase_notes
from pottsviz.scene.phases.lookup import lookup_of
from pottsviz.types import no_progress

SIXTHS = {"w1": "1/6", "w2": "5/6", "periodic": True}


def lookup(source):
    return lookup_of(sample_of(Problem(source)))


def jump_at_one(graph):
    """From two plain solves: both optima have the same f, so weight makes up for clusters."""
    fine, coarse = (pv.solve(graph, ties).labels.max() for ties in ("finest", "coarsest"))
    return (fine - coarse) / graph.n_sites


@pytest.mark.parametrize(
    ("size", "samples"), [(32, 200), (128, 30), pytest.param(512, 40, marks=pytest.mark.slow)]
)
def test_the_latent_heat_stays_with_two_weights_and_vanishes_with_a_range(size, samples):
    jumps = [
        jump_at_one(pv.lattice("square", size, seed=seed, **SIXTHS)) for seed in range(samples)
    ]
    assert np.mean(jumps) == pytest.approx(0.08, abs=3 * np.std(jumps, ddof=1) / samples**0.5)
    assert jump_at_one(pv.lattice("square", size, disorder="uniform", **SIXTHS)) < 1e-4


def test_the_notes_do_not_call_the_largest_jump_the_latent_heat():
    found = lookup(Recipe(size=128, **SIXTHS))
    curves, heat = found.curves, jump_at_one(found.sample.graph)
    assert curves.energy_jump(Fraction(9, 10)) > curves.energy_jump(Fraction(1)) == heat
    notes = phase_notes(found.frame(found.sample.problem, ViewOptions(), None), curves)
    assert quotes(notes, f"{heat:.3g}") and "latent heat" in notes
    low, high = curves.lively_span
    assert 0.7 < low < 0.85 and 1.1 < high < 1.4
    clean = lookup(Recipe(size=16, periodic=True, w1="1/2", w2="1/2"))
    notes = phase_notes(clean.frame(clean.sample.problem, ViewOptions(), None), clean.curves)
    assert quotes(notes, "0.99609", 0, 100, 1) and "latent heat" in notes


@pytest.mark.parametrize("kind", ["triangular", "honeycomb", "cubic"])
@pytest.mark.parametrize("periodic", [False, True])
def test_the_transition_is_where_a_cluster_first_goes_all_the_way(kind, periodic):
    found = lookup(Recipe(kind, 12, periodic))
    place, graph = transition_of(found.curves), found.sample.graph
    crosses = [
        crossed_directions(graph, pv.solve(scaled(graph, t)).labels)
        for t in (place * Fraction(997, 1000), place)
    ]
    assert not crosses[0] and crosses[1]


def test_a_graphs_structure_is_where_it_has_the_most_groups():
    graph = as_graph(nx.ring_of_cliques(5, 4))
    clusters = pv.solve(scaled(graph, transition_of(lookup(graph).curves))).clusters
    assert [len(cluster) for cluster in clusters] == [4] * 5


def test_the_phase_diagram_is_exact():
    rows = dict(diagram_rows(diagram_recipe(Recipe(size=10, seed=7)), no_progress))
    assert sorted(rows) == list(range(61))
    for step, total in [(0, "1.2"), (36, "0.97"), (40, "1.03"), (60, "0.9")]:
        w1, w2 = (Fraction(total) * Fraction(60 + sign * step, 120) for sign in (-1, 1))
        clusters = len(pv.solve(pv.lattice("square", 10, w1=w1, w2=w2, seed=7)).clusters)
        assert (
            rows[step].merged[np.searchsorted(rows[step].edges, float(total)) - 1]
            == 1 - clusters / 100
        )


def test_the_joining_map_agrees_with_every_level():
    found = lookup(Recipe(size=24, seed=2, **SIXTHS))
    levels, joining = found.curves.levels, found.joining
    winner = np.bincount(levels.forest.roots_at(len(levels.breakpoints))).argmax()
    for level in range(joining.levels[winner], len(levels.breakpoints) + 1):
        assert np.array_equal(levels.forest.roots_at(level) == winner, joining.levels <= level)


@pytest.mark.parametrize("ties", ["finest", "coarsest"])
def test_a_scan_keeps_what_solves_would_give(ties):
    ensemble = ensemble_of(Recipe(**SIXTHS), "12", "3", ties, scan=True)
    for row in measure(ensemble, ensemble.tasks()):
        graph = pv.lattice("square", 12, seed=row.seed, **SIXTHS)
        assert row.scan.latent_heat == pytest.approx(jump_at_one(graph))
        for notch in (0, 899, 900, 901, 1000, 1200, 2000):
            labels = pv.solve(scaled(graph, Fraction(notch, 1000)), ties).labels
            inside = np.equal(*labels[graph.bonds.T]) @ graph.weights / graph.denominator
            assert row.scan.on_grid()[:, notch] == pytest.approx(
                np.array([np.bincount(labels).max(), inside]) / 144, abs=1e-5
            )
            if SCAN_GRID[notch] != row.scan.first_crossing:
                assert bool(crossed_directions(graph, labels)) == (
                    SCAN_GRID[notch] > row.scan.first_crossing
                )


def test_the_fits_recover_a_planted_nu_and_critical_point():
    def averages(size):
        spread = 0.5 * size ** (-1 / 1.3)
        return Averages(
            size,
            99,
            {
                "spread": Estimate(spread, spread / 50),
                "first_crossing": Estimate(0.7 - 0.8 * spread, 1e-3),
            },
        )

    sizes = [averages(size) for size in (8, 16, 32)]
    assert (fit_nu(sizes).mean, fit_critical_point(sizes).mean) == pytest.approx((1.3, 0.7))
    assert fit_nu(sizes).error == pytest.approx(1.3**2 * 0.02 / (2**0.5 * np.log(2)))


@pytest.mark.slow
def test_a_scan_resumes_and_finds_the_critical_point(tmp_path, capsys):
    job = [
        *[
            "ensemble",
            "--sizes",
            "8,16,32",
            "--boundary",
            "periodic",
            "--w1",
            "1/6",
            "--w2",
            "5/6",
            "--json",
        ]
    ]
    path, outputs = ["-o", str(tmp_path / "rows.csv")], []
    for more in (["--samples", "40", *path], ["--samples", "150", *path], ["--samples", "150"]):
        assert main([*job, "--scan", *more]) == 0
        outputs.append(json.loads(capsys.readouterr().out))
    assert outputs[1] == outputs[2] != outputs[0]
    assert abs(outputs[1]["critical_point"] - 1) < 3 * outputs[1]["critical_point_error"] < 0.03
    assert outputs[1]["nu_error"] > 0 and outputs[1]["averages"][2]["latent_heat_error"] > 0
    assert main([*job, "--samples", "150", *path]) == 2
    assert "another choice of scan" in capsys.readouterr().err


@pytest.mark.parametrize(
    "model", ["--w1 0.5 --w2 0.5", "--w1 -1 --w2 2 --p 1", "--samples 1", "--sizes 1,2"]
)
def test_scans_with_nothing_to_fit_say_so_in_valid_json(model, capsys):
    job = f"ensemble --sizes 3,4 --samples 3 --scan --workers 1 {model}".split()
    assert main(job) == 0 and "ν" in capsys.readouterr().out
    assert main([*job, "--json"]) == 0
    assert "nu" in json.loads(capsys.readouterr().out, parse_constant=pytest.fail)


def test_the_latent_heat_of_two_weights_comes_from_ties_in_many_places():
    graph = pv.lattice("square", 256, w1="1/6", w2="5/6", periodic=True, seed=3)
    fine, coarse = (pv.solve(graph, ties).labels for ties in ("finest", "coarsest"))
    # Each merge at 1 brings a weight of 1, so the jump in energy counts the clusters that vanish.
    vanished = fine.max() - coarse.max()
    parts = np.bincount(coarse[np.unique(fine, return_index=True)[1]])
    assert 0.07 < vanished / graph.n_sites < 0.1 and np.count_nonzero(parts > 1) > 100
