"""`pv.Simulation` against the sum over all bond sets, and against Baxter and Onsager."""

import itertools
import math
import os
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.stats import chi2

import pottsviz as pv
from pottsviz.analysis.chain import Chain

# Two triangles, a loop, parallel bonds, weights below 0 and above 1, and a site with no bond.
ODD = pv.Graph(
    5,
    [(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (1, 1), (2, 3)],
    ["0.7", "1.3", "0.5", "-0.4", "0.9", "0.2", "1"],
)
RING = pv.Graph(6, [(site, (site + 1) % 6) for site in range(6)], ["5/6"] * 6)
CRITICAL = pv.lattice("square", 16, w1="1/6", w2="5/6", periodic=True, seed=5)


def network_of(graph, flags):
    network = nx.Graph(graph.bonds[np.array(flags, dtype=bool)].tolist())
    network.add_nodes_from(range(graph.n_sites))
    return network


def f_of(graph, flags):
    weight = Fraction(int(sum(graph.weights[np.array(flags, dtype=bool)])), graph.denominator)
    return nx.number_connected_components(network_of(graph, flags)) + weight


def misfit(counts, chances):
    """Return the chance of counts at least this far from the expected ones."""
    expected = np.asarray(chances) / sum(chances) * sum(counts)
    rare = expected < 5
    found = np.append(np.asarray(counts)[~rare], np.asarray(counts)[rare].sum())
    expected = np.append(expected[~rare], expected[rare].sum())
    terms = (found - expected) ** 2 / np.maximum(expected, 1)
    return chi2.sf(terms.sum(), len(terms) - 1)


@pytest.mark.parametrize(
    ("graph", "q"), [(ODD, 1), (ODD, 2), (ODD, 3.7), (ODD, 30), (RING, 2), (RING, 100)]
)
def test_each_bond_set_comes_up_in_proportion_to_its_term_in_z(graph, q):
    sets = list(itertools.product([False, True], repeat=len(graph.bonds)))
    counts, run = dict.fromkeys(sets, 0), Chain(graph, q, 1, np.zeros(len(graph.bonds), bool))
    for _ in range(12_000):
        for _ in range(4):  # so that the samples are all but independent
            run.sweep()
        counts[tuple(run.in_a.tolist())] += 1

    def fit_with(bias_for_each_bond):
        terms = [q ** float(f_of(graph, each)) * bias_for_each_bond ** sum(each) for each in sets]
        return misfit(list(counts.values()), terms)

    assert fit_with(1) > 0.001
    assert fit_with(1.12) < 1e-6, "this test could not see a bias"


def test_spins_follow_the_potts_model():
    q, run = 3, pv.Simulation(ODD, 3, seed=2)
    states = list(itertools.product(range(q), repeat=ODD.n_sites))
    counts = dict.fromkeys(states, 0)
    for _ in range(5000):
        run.run(2)
        counts[tuple(run.spins.tolist())] += 1

    def fit_to(base):
        factors = 1 + base ** (ODD.weights / ODD.denominator)
        tails, heads = ODD.bonds.T
        terms = [factors[spins[tails] == spins[heads]].prod() for spins in map(np.array, states)]
        return misfit(list(counts.values()), terms)

    assert fit_to(q) > 0.001 and fit_to(2 * q) < 1e-6


def energy(q, w, size, start, sweeps):
    """Return the mean number of equal neighbours per site."""
    lattice = pv.lattice("square", size, w1=w, w2=w, periodic=True)
    bonds = pv.Simulation(lattice, q, start=start).run(sweeps)["bonds"][100:]
    return bonds.mean() * (1 + q ** -float(Fraction(w))) / size**2


def test_onsagers_energy():
    assert energy(2, "1/4", 48, "empty", 1500) == pytest.approx(1.53164, abs=0.004)


def test_baxters_latent_heat():
    hot, cold = (energy(100, "1/2", 32, start, 1500) for start in ("empty", "full"))
    assert cold - hot == pytest.approx(1.7237, abs=0.004)
    assert (cold + hot) / 2 == pytest.approx(1 + 1 / math.sqrt(100), abs=0.002)


@pytest.mark.parametrize("graph", [ODD, CRITICAL, pv.lattice("cubic", 3), pv.Graph(2, [], [])])
def test_the_trace_describes_the_bond_set(graph):
    run = pv.Simulation(graph, 5)
    trace = run.run(7)
    parts = list(nx.connected_components(network_of(graph, run.bond_set)))
    assert {name: (len(values), values[-1]) for name, values in trace.items()} == {
        "f": (7, float(f_of(graph, run.bond_set))),
        "clusters": (7, len(parts)),
        "bonds": (7, run.bond_set.sum()),
        "largest": (7, max(map(len, parts))),
    }
    by_label = [set(np.flatnonzero(run.labels == label)) for label in range(len(parts))]
    assert by_label == sorted(parts, key=min)


def test_a_seed_gives_the_same_run_however_it_is_taken():
    whole, in_parts = pv.Simulation(CRITICAL, 8, seed=3), pv.Simulation(CRITICAL, 8, seed=3)
    first = in_parts.run(4)["bonds"]
    assert np.array_equal(in_parts.spins, in_parts.spins)
    bonds = whole.run(6)["bonds"].tolist()
    assert bonds == [*first, *in_parts.run(2)["bonds"]]
    assert np.array_equal(whole.spins, in_parts.spins)
    assert bonds != pv.Simulation(CRITICAL, 8, seed=4).run(6)["bonds"].tolist()
    assert bonds == [149, 171, 201, 225, 235, 233], "scenes and scripts rely on what a seed gives"
    sliced = Chain(CRITICAL, 8, 3, np.zeros(512, bool))
    while sliced.sweeps < 6:
        sliced.advance(37)
    assert np.array_equal(sliced.in_a, whole.bond_set)


def test_the_lattices_seed_does_not_decide_the_first_sweep():
    lattice = pv.lattice("square", 64, seed=1)
    run = pv.Simulation(lattice, 1, seed=1)  # every bond has the chance 1/2
    run.run(1)
    draws = np.random.RandomState(1).random_sample(len(lattice.bonds))
    assert run.bond_set.sum() != (draws < 0.5).sum()
    assert abs(np.corrcoef(run.bond_set, lattice.weights)[0, 1]) < 0.04


def test_plain_python_gives_the_same_run():
    program = (
        "import pottsviz as pv; g = pv.lattice('square', 24, periodic=True)\n"
        "print(pv.Simulation(g, 3).run(5)['bonds'].tolist())"
    )
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    plain = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    compiled = pv.Simulation(pv.lattice("square", 24, periodic=True), 3).run(5)["bonds"]
    assert plain.strip() == str(compiled.tolist())


def test_every_start_stays_between_empty_and_full_until_they_meet():
    low, middle, high = (pv.Simulation(CRITICAL, 20, start=s) for s in ("empty", "optimum", "full"))
    assert middle.labels.tolist() == pv.solve(CRITICAL).labels.tolist()
    assert not low.bond_set.any() and high.bond_set.all()
    for _ in range(300):
        assert (low.bond_set <= middle.bond_set).all() and (middle.bond_set <= high.bond_set).all()
        for run in (low, middle, high):
            run.run(1)
    assert np.array_equal(low.bond_set, high.bond_set)


def test_raising_q_slowly_closes_in_on_the_optimum_and_a_jump_does_not():
    best, slow = pv.solve(CRITICAL).value, pv.Simulation(CRITICAL, 2)
    for log_q in np.geomspace(1, 70, 300):
        slow.q = math.exp(log_q)
        reached = slow.run(10)["f"].max()
    jumped = pv.Simulation(CRITICAL, slow.q).run(3000)["f"].max()
    assert jumped < best - 3 and best - 1 <= reached <= float(best)


@pytest.mark.parametrize("q", [10**30, 1e300, "1e300", 10**300])
def test_spins_at_a_huge_q_tell_all_clusters_apart(q):
    run = pv.Simulation(CRITICAL, q, start="optimum")
    run.run(2)
    pairs = set(zip(run.labels.tolist(), run.spins.tolist(), strict=True))
    assert len(pairs) == len(set(run.spins.tolist())) == run.labels.max() + 1
    assert min(run.spins) >= 0 and 10**27 < max(run.spins) < Fraction(str(q))


def test_weights_of_any_size():
    graph = pv.Graph(4, [(0, 1), (1, 2), (2, 3)], ["1e400", "-1e400", "0"])
    for q in (1.0000001, 2, 1e300):
        run = pv.Simulation(graph, q)
        run.run(3)
        assert run.bond_set[:2].tolist() == [True, False]


def test_it_takes_the_graphs_that_solve_takes():
    network = nx.path_graph("abc")
    nx.set_edge_attributes(network, {("a", "b"): 2, ("b", "c"): -1}, "J")
    run = pv.Simulation(network, 1e50, weight="J")
    assert run.run(1)["f"].tolist() == [4] and run.labels.tolist() == [0, 0, 1]


@pytest.mark.parametrize("q", [0.5, 0, -2, math.inf, math.nan, 1e301, "many", None, True, 2j])
def test_a_bad_q_is_refused_and_changes_nothing(q):
    with pytest.raises(ValueError, match="q must be a finite number from 1 to 1e300"):
        pv.Simulation(ODD, q)
    run = pv.Simulation(ODD, 3)
    with pytest.raises(ValueError, match="q must be"):
        run.q = q
    assert run.q == 3


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: pv.Simulation(ODD, 2, start="hot"), "empty, full, optimum"),
        (lambda: pv.Simulation(ODD, 2, seed=-1), "the seed"),
        (lambda: pv.Simulation(ODD, 2).run(-1), "the number of sweeps"),
        (lambda: pv.Simulation(ODD, 2.5).spins, "spins need a whole q"),
    ],
)
def test_other_mistakes_are_named(mistake, words):
    with pytest.raises(ValueError, match=words):
        mistake()
