"""Generates exercises from a seed.

A seed must give the same sheets in every release, so any change to what is drawn here, to its order
or to what is accepted breaks a promise. The only stream is numpy's RandomState, which is frozen, and
all arithmetic is on integers.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import combinations, islice
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.random import RandomState

from pottsviz.model.weights import whole_number
from pottsviz.scene.exercises.exercise import (
    EVERY_W,
    NODES,
    ONE,
    Exercise,
    ExerciseBond,
    ExerciseH,
    Pair,
    U,
    rings_without_crossing,
    shrunk_graph_of,
    sites_by_cluster,
)
from pottsviz.types import Flags, Ints, Progress, no_progress

MOST_SHEETS = 500
USUAL_COUNT = 30
LARGEST_SEED = 2**32 - 1

GROUP, TEMPTING, LONE, TIE = "group", "tempting", "lone", "tie"
# Each run of eight sheets has these kinds, shuffled so that a sheet's number tells nothing.
_KINDS = (GROUP, GROUP, GROUP, GROUP, TEMPTING, TEMPTING, LONE, TIE)

# Few more sheets of kind GROUP exist than MOST_SHEETS need, so only the first can be selective.
_SHEETS_WITH_PICKED_GROUPS = 64

_SITES, _BONDS = 8, 12
_CLUSTER_SIZES = ((3, 2), (2, 2, 2))  # besides lone sites; either way, H has five nodes
_EDGES_OF_H = (6, 7)
# Even tenths. Those inside a cluster are heavy enough that any way to split it loses.
_BETWEEN_CLUSTERS = (2, 4, 6, 8)
_IN_A_PAIR = (12, 14, 16)
_IN_A_TRIANGLE = ((8, 8, 8), (6, 8, 8), (8, 6, 8), (8, 8, 6))
_NEAR = 4  # a W whose price is this close to the least cannot be ruled out at a glance
_NEAR_MISSES = range(2, 6)  # how many such sets a sheet has
_LEAST_PRICE = -8  # a merge that gains more is too obvious
_WEIGHTINGS = 200  # that are tried on one plan
# A row of flags for each set of nodes that could merge.
_SETS_WITH_U = np.array([np.isin(NODES, nodes) for nodes in EVERY_W])
_PAIRS_WITH_U = _SETS_WITH_U.sum(axis=1) == 2
_SETS_WITHOUT_U = np.array([np.isin(NODES, nodes[1:]) for nodes in EVERY_W if len(nodes) > 2])

Item = TypeVar("Item")


class _Plan(NamedTuple):
    """An exercise without its weights."""

    places: tuple[Pair, ...]
    links: list[Pair]
    node_of: tuple[int, ...]

    @property
    def ends(self) -> Ints:
        """The two nodes of each link."""
        return np.take(self.node_of, self.links)


def generate_exercises(
    count: object, seed: object, progress: Progress = no_progress
) -> list[Exercise]:
    """Return the first sheets of a seed. A larger count only adds to them."""
    wanted, exercises = checked_count(count), []
    for exercise in islice(sheets_of(checked_seed(seed)), wanted):
        exercises.append(exercise)
        progress(exercise.number / wanted)
    return exercises


def checked_count(count: object) -> int:
    return whole_number(count, "the number of sheets", 1, MOST_SHEETS)


def checked_seed(seed: object) -> int:
    return whole_number(seed, "the seed", 0, LARGEST_SEED)


def sheets_of(seed: int) -> Iterator[Exercise]:
    """Yield a seed's sheets. No two have the same graph, or even the same H, however numbered."""
    random = RandomState(seed)
    kinds: list[str] = []
    seen: set[Hashable] = set()
    uses: Counter[tuple[str, int]] = Counter()
    for number in range(1, MOST_SHEETS + 1):
        if not kinds:
            kinds = _shuffled(random, _KINDS)
        kind = kinds.pop()
        most_uses = _most_uses(kind, number)
        for plan, bonds, shrunk in _candidates(random, kind):
            answers = [("K", shrunk.offset), ("b", shrunk.b), ("cut", shrunk.cut)]
            if any(uses[answer] >= most_uses for answer in answers):
                continue
            if shrunk.tempting_sets():
                edges = [ExerciseBond(*ends, weight) for ends, weight in shrunk.edges.items()]
                prints = {_fingerprint(bonds), _fingerprint(edges)}
                if seen.isdisjoint(prints):
                    seen |= prints
                    uses.update(answers)
                    asked = _asked_set(random, bonds)
                    yield Exercise(seed, number, kind, plan.places, bonds, plan.node_of, asked)
                    break


def _most_uses(kind: str, number: int) -> int:
    """Return on how many sheets one answer may be right, so that guessing does not pay.

    Groups have few answers to choose from, so the other kinds leave the common ones to them.
    """
    end_of_run = len(_KINDS) * ((number - 1) // len(_KINDS) + 1)
    if kind != GROUP:
        return 3 * end_of_run // 10
    return (end_of_run + 2) // 3 if number <= _SHEETS_WITH_PICKED_GROUPS else MOST_SHEETS


def _fingerprint(bonds: Sequence[ExerciseBond]) -> Hashable:
    """Return the weights round each site, which stay the same when a graph is renumbered."""
    around: dict[int, list[int]] = {}
    for tail, head, weight in bonds:
        around.setdefault(tail, []).append(weight)
        around.setdefault(head, []).append(weight)
    return tuple(sorted(tuple(sorted(weights)) for weights in around.values()))


def _are_of_kind(prices: Ints, kind: str) -> Flags:
    """For each row of the prices of every W, whether it makes a sheet of this kind."""
    b = prices.min(axis=1)
    minimisers = (prices == b[:, None]).sum(axis=1)
    merges = (minimisers == 1) & (b < 0)
    every_pair_loses = (prices[:, _PAIRS_WITH_U] > 0).all(axis=1)
    by_kind: dict[str, Flags] = {
        GROUP: merges & every_pair_loses,
        TEMPTING: merges & ~every_pair_loses,
        LONE: (minimisers == 1) & (b == 0),
        TIE: minimisers == 2,
    }
    return by_kind[kind]


def _candidates(
    random: RandomState, kind: str
) -> Iterator[tuple[_Plan, tuple[ExerciseBond, ...], ExerciseH]]:
    while True:
        if plan := _try_a_plan(random):
            weights = _weightings(random, plan)
            for row in weights[_are_fair(plan, weights, kind)].tolist():
                bonds = tuple(
                    ExerciseBond(*link, w) for link, w in zip(plan.links, row, strict=True)
                )
                yield plan, bonds, shrunk_graph_of(bonds, plan.node_of)


@cache
def _patches() -> list[tuple[Pair, ...]]:
    """List the compact patches of a triangular grid, in which no two bonds can cross."""
    grid = [(x, row) for row in range(3) for x in range(8) if (x + row) % 2 == 0]
    patches = []
    for places in combinations(grid, _SITES):
        xs, rows = zip(*places, strict=True)
        if len(set(rows)) == 3 and max(xs) - min(xs) <= 6 and len(_links(places)) >= _BONDS:
            patches.append(tuple((x - min(xs), row) for x, row in places))
    return sorted(set(patches))


def _links(places: Sequence[Pair]) -> list[Pair]:
    return [
        (tail, head)
        for (tail, (x, row)), (head, (other_x, other_row)) in combinations(enumerate(places), 2)
        if (abs(x - other_x), abs(row - other_row)) in ((2, 0), (1, 1))
    ]


def _try_a_plan(random: RandomState) -> _Plan | None:
    places = list(_one_of(random, _patches()))
    places.append(places.pop(random.randint(_SITES)))  # u is the last site
    links = sorted(_shuffled(random, _links(places))[:_BONDS])
    ends = [site for link in links for site in link]
    if min(map(ends.count, range(_SITES))) < 2:
        return None
    node_of = _try_clusters(random, links)
    if node_of is None:
        return None
    outline = shrunk_graph_of([ExerciseBond(*link, 0) for link in links], node_of)
    degrees = [len(outline.weights_at(node)) for node in NODES]
    if len(outline.edges) not in _EDGES_OF_H or min(degrees) < 2 or degrees[U] < 3:
        return None
    if not _has_a_ring(tuple(outline.edges)):
        return None
    return _Plan(tuple(places), links, node_of)


@cache
def _has_a_ring(edges: tuple[Pair, ...]) -> bool:
    return any(rings_without_crossing(edges))


def _try_clusters(random: RandomState, links: list[Pair]) -> tuple[int, ...] | None:
    """Gather the old sites into a triangle and pairs, and return each site's node."""
    free, inside, linked = list(range(_SITES - 1)), [], set(links)
    for size in _one_of(random, _CLUSTER_SIZES):
        choices = [
            sites for sites in combinations(free, size) if linked.issuperset(combinations(sites, 2))
        ]
        if not choices:
            return None
        chosen = _one_of(random, choices)
        free = [site for site in free if site not in chosen]
        inside += [ExerciseBond(tail, head, 0) for tail, head in combinations(chosen, 2)]
    node_of = [U] * _SITES
    for node, sites in enumerate(sites_by_cluster(_SITES - 1, inside), 1):
        for site in sites:
            node_of[site] = node
    return tuple(node_of)


def _weightings(random: RandomState, plan: _Plan) -> Ints:
    """Return rows of weights for the plan's bonds."""
    weights = _draws(random, _BETWEEN_CLUSTERS, _WEIGHTINGS, _BONDS)
    for node in NODES:
        inside = (plan.ends == node).all(axis=1)
        if inside.sum() == 1:
            weights[:, inside] = _draws(random, _IN_A_PAIR, _WEIGHTINGS, 1)
        elif inside.sum() == 3:
            weights[:, inside] = _draws(random, _IN_A_TRIANGLE, _WEIGHTINGS)
    return weights


def _are_fair(plan: _Plan, weights: Ints, kind: str) -> Flags:
    """For each row, whether it makes a step of this kind that is about as hard as any other."""
    tails, heads = plan.ends.T
    weights = weights * (tails != heads)

    def prices_of(sets: Flags) -> Ints:
        return ONE * (sets.sum(axis=1) - 1) - weights @ (sets[:, tails] & sets[:, heads]).T

    # Otherwise the clusters would not be the one optimum of the sites before u.
    settled = (prices_of(_SETS_WITHOUT_U) > 0).all(axis=1)
    prices = prices_of(_SETS_WITH_U)
    b = prices.min(axis=1)
    excess = prices - b[:, None]
    near_misses = ((excess > 0) & (excess <= _NEAR)).sum(axis=1)
    leaves_a_node_out = excess[:, -1] > 0
    p = weights @ (plan.ends[:, :, None] == NODES).any(axis=1) // 2
    offset = np.maximum(p - ONE, 0).sum(axis=1)
    needs_offset = (offset > 0) & (offset != -b)  # or a wrong formula would give the right cut
    return (
        _are_of_kind(prices, kind)
        & settled
        & (near_misses >= min(_NEAR_MISSES))
        & (near_misses <= max(_NEAR_MISSES))
        & (b >= _LEAST_PRICE)
        & leaves_a_node_out
        & needs_offset
    )


def _asked_set(random: RandomState, bonds: tuple[ExerciseBond, ...]) -> tuple[ExerciseBond, ...]:
    """Choose a set with both traps of counting clusters: a loop, and a lone site.

    It lacks a bond above 1, so it is no optimum, and its f does not give f* away.
    """
    while True:
        chosen = sorted(_shuffled(random, bonds)[: _one_of(random, (4, 5))])
        clusters = sites_by_cluster(_SITES, chosen)
        has_loop = len(clusters) > _SITES - len(chosen)
        lacks_a_heavy_bond = any(bond.weight > ONE and bond not in chosen for bond in bonds)
        if has_loop and lacks_a_heavy_bond and min(map(len, clusters)) == 1:
            return tuple(chosen)


def _one_of(random: RandomState, items: Sequence[Item]) -> Item:
    return items[random.randint(len(items))]


def _shuffled(random: RandomState, items: Sequence[Item]) -> list[Item]:
    return [items[index] for index in random.permutation(len(items)).tolist()]


def _draws(random: RandomState, items: Sequence[object], *shape: int) -> Ints:
    return np.array(items)[random.randint(len(items), size=shape)]
