"""The engine's own promises: its history, its integers, its progress and its orders."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.solver import shares
from pottsviz.solver.cooperation import cooperate
from pottsviz.solver.forest import NEVER, number_by_first_site
from pottsviz.solver.orders import ORDERS, site_order
from pottsviz.types import no_progress

both_ties = pytest.mark.parametrize("coarsest", [False, True], ids=["finest", "coarsest"])


def history(bonds, weights, capacity, order, coarsest=False, progress=no_progress):
    return cooperate(
        np.asarray(bonds, np.int32).reshape(-1, 2),
        np.asarray(weights, np.int64),
        np.broadcast_to(np.asarray(capacity, np.int64), len(order)),
        np.asarray(order, np.int32),
        coarsest,
        progress,
    )


def lattice_history(graph, coarsest=False, progress=no_progress, factor=1):
    weights, capacity = graph.weights * factor, graph.denominator * factor
    return history(graph.bonds, weights, capacity, site_order(graph, "fastest"), coarsest, progress)


def history_by_enumeration(bonds, weights, capacity, order, coarsest):
    """Take the paper's steps, trying every W."""
    roots, parent, joined_at = {}, list(range(len(order))), [NEVER] * len(order)

    def b(members):
        inside = sum(
            max(weight, 0)
            for (one, other), weight in zip(bonds, weights, strict=True)
            if roots.get(one) != roots.get(other) and {roots.get(one), roots.get(other)} <= members
        )
        return (len(members) - 1) * capacity - inside

    for step, u in enumerate(order):
        old = set(roots.values())
        roots[u] = u
        sets = [{u, *rest} for k in range(len(old) + 1) for rest in itertools.combinations(old, k)]
        best = min(reversed(sets) if coarsest else sets, key=b)
        sizes = list(roots.values())
        root = min(best, key=lambda member: (-sizes.count(member), order.index(member)))
        for member in best - {root}:
            parent[member], joined_at[member] = root, step
        roots = {site: root if old_root in best else old_root for site, old_root in roots.items()}
    return parent, joined_at


def final_labels(forest):
    return number_by_first_site(forest.roots_at(NEVER))


@both_ties
def test_every_merge_and_root_matches_enumeration(coarsest):
    random = np.random.RandomState(1)
    for _ in range(400):
        n_sites, n_bonds = random.randint(1, 8), random.randint(16)
        problem = (
            random.randint(n_sites, size=(n_bonds, 2)).tolist(),
            random.randint(-1, 6, size=n_bonds).tolist(),
            random.randint(2, 9),
            random.permutation(n_sites).tolist(),
            coarsest,
        )
        forest = history(*problem)
        assert forest.parent.dtype == forest.joined_at.dtype == np.int32
        expected = history_by_enumeration(*problem)
        assert (forest.parent.tolist(), forest.joined_at.tolist()) == expected, problem


@both_ties
@pytest.mark.parametrize("kind", ["weak disorder", "dense", "hubs"])
def test_history_is_the_optimum_of_the_sites_so_far(kind, coarsest):
    """These are large enough for relabels, and for sites with many rows of arcs."""
    random = np.random.RandomState(2)
    if kind == "weak disorder":
        graph = pv.lattice("square", 48, w1="2/5", w2="3/5", periodic=True)
        n_sites, bonds, weights, capacity = graph.n_sites, graph.bonds, graph.weights, 5
    else:
        n_sites, n_bonds, skew = (80, 3000, 1) if kind == "dense" else (1000, 4000, 3)
        bonds = (n_sites * random.random_sample((n_bonds, 2)) ** [1, skew]).astype(int)
        weights, capacity = random.randint(1, 4, size=n_bonds), 2 * n_bonds // n_sites
    order = random.permutation(n_sites)
    forest = history(bonds, weights, capacity, order, coarsest)
    for k in np.linspace(n_sites // 2, n_sites, 6).astype(int):
        present = np.isin(bonds, order[:k]).all(axis=1)
        afresh = history(bonds, weights * present, capacity, np.arange(n_sites), coarsest)
        assert np.array_equal(number_by_first_site(forest.roots_at(k)), final_labels(afresh))


@pytest.mark.parametrize("seed", range(4))
def test_coarsest_is_the_finest_for_slightly_larger_weights(seed):
    graph = pv.lattice("triangular", 24, w1="1/6", w2="1/2", seed=seed, periodic=True)
    order, fine = site_order(graph, "random"), len(graph.bonds) + 1
    nudged = history(graph.bonds, graph.weights * fine + 1, graph.denominator * fine, order)
    coarsest = history(graph.bonds, graph.weights, graph.denominator, order, coarsest=True)
    np.testing.assert_array_equal(coarsest, nudged)


@both_ties
def test_each_piece_has_its_own_capacity(coarsest):
    graph, capacities = pv.lattice("square", 12, w1=2, w2=8, periodic=True), [7, 10, 11, 30]
    n_sites, pieces = graph.n_sites, range(len(capacities))
    together = history(
        np.concatenate([graph.bonds + piece * n_sites for piece in pieces]),
        np.tile(graph.weights, len(pieces)),
        np.repeat(capacities, n_sites),
        np.random.RandomState(3).permutation(len(pieces) * n_sites),
        coarsest,
    )
    roots = together.roots_at(NEVER).reshape(len(pieces), n_sites) % n_sites
    for piece, capacity in enumerate(capacities):
        alone = history(graph.bonds, graph.weights, capacity, np.arange(n_sites), coarsest)
        assert np.array_equal(number_by_first_site(roots[piece]), final_labels(alone))


@both_ties
def test_huge_integers_change_nothing(coarsest):
    graph = pv.lattice("square", 40, w1="2/5", w2="3/5", periodic=True)
    huge = lattice_history(graph, coarsest, factor=(2**62 - 1) // 12)
    np.testing.assert_array_equal(huge, lattice_history(graph, coarsest))


@both_ties
@pytest.mark.parametrize("extra", [-1, 0, 1])
def test_one_part_in_two_to_the_sixty_decides(extra, coarsest):
    n_sites, unit = 500, 2**51
    sites = np.arange(n_sites)
    weights = np.full(n_sites, (n_sites - 1) * unit)
    weights[7] += extra
    cycle = np.stack([sites, np.roll(sites, 1)], axis=1)
    order = np.random.RandomState(4).permutation(n_sites)
    labels = final_labels(history(cycle, weights, n_sites * unit, order, coarsest))
    assert labels.max() + 1 == (1 if extra + coarsest > 0 else n_sites)


def test_small_portions_of_work_give_the_same_history(monkeypatch):
    graph = pv.lattice("triangular", 16, w1="1/6", w2="1/2")
    whole = lattice_history(graph)
    monkeypatch.setattr(shares, "_BONDS_PER_CALL", 7)
    np.testing.assert_array_equal(lattice_history(graph), whole)


def test_progress_rises_and_can_cancel():
    graph = pv.lattice("square", 256, w1="1/3", w2="2/3", periodic=True)
    shares = []
    lattice_history(graph, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[0] == 0 < shares[-1] < 1

    def cancel(share):
        if share > 0:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        lattice_history(graph, progress=cancel)


def test_threads_can_solve_at_once():
    graphs = [pv.lattice("square", 96, w1="1/3", w2="2/3", seed=seed) for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        forests = list(pool.map(lattice_history, graphs))
    np.testing.assert_array_equal(forests, [lattice_history(graph) for graph in graphs])


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb", "cubic"])
def test_an_order_lists_each_site_once(kind, order):
    for size in (1, 2, 5, 8):
        graph = pv.lattice(kind, size)
        sites = site_order(graph, order)
        assert sites.dtype == np.int32
        assert sorted(sites) == list(range(graph.n_sites))


def test_squares_and_blocks_pass_through_smaller_lattices():
    graph = pv.lattice("square", 11)
    for order, sides in [("squares", range(1, 12)), ("blocks", [1, 2, 4, 8])]:
        for side in sides:
            assert np.max(np.divmod(site_order(graph, order)[: side**2], 11)) == side - 1


def test_the_fastest_order_never_jumps_on_a_square_of_side_sixteen():
    y, x = np.divmod(site_order(pv.lattice("square", 16), "fastest"), 16)
    assert (abs(np.diff(x)) + abs(np.diff(y)) == 1).all()


def test_the_fastest_order_puts_hubs_last():
    star = pv.Graph(6, [(1, leaf) for leaf in (0, 2, 3, 4, 5)], [1] * 5)
    assert site_order(star, "fastest").tolist() == [0, 2, 3, 4, 5, 1]
