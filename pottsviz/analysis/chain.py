"""A Markov chain of bond sets, in which A comes up in proportion to q^f(A)."""

import math
import reprlib
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.model.weights import exact
from pottsviz.solver.forest import inside_clusters
from pottsviz.solver.history import run
from pottsviz.solver.orders import site_order
from pottsviz.solver.sampler import Chances, adjacency_of, empty_search, find_clusters, redraw_bonds
from pottsviz.types import Flags, Floats, Ints, Progress, no_progress

LARGEST_Q = 1e300
COLDEST, HOTTEST = 0.01, 1000.0  # T/Tc
STARTS = ("empty", "full", "optimum")
# A lattice takes its weights from the plain seed, which must not decide its bonds as well.
BOND_STREAM, SPIN_STREAM = 1, 2
# A sweep takes every 29th batch of bonds, round after round, so that any part of it is spread
# over the whole picture. Single bonds in place of batches would take twice as long.
_BATCH, _STRIDE = 32, 29
_HEAVIEST = 10**300  # a weight beyond this decides its bond as surely as this one does


def checked_q(value: object) -> float:
    try:
        q = None if isinstance(value, bool) else exact(value)
    except ValueError:
        q = None
    if q is None or not 1 <= q <= LARGEST_Q:
        raise ValueError(f"q must be a finite number from 1 to 1e300, not {reprlib.repr(value)}")
    return float(q)


class Clusters(NamedTuple):
    """The clusters of a bond set. A root is its cluster's first site."""

    roots: Ints
    sizes: Ints  # at each root, and 0 at other sites
    number: int
    largest_root: int
    value: Fraction  # f of the bond set

    @property
    def largest(self) -> int:
        return int(self.sizes[self.largest_root])


def clusters_of(graph: Graph, in_a: Flags) -> Clusters:
    roots, sizes = np.empty(graph.n_sites, np.intp), np.empty(graph.n_sites, np.intp)
    find_clusters(graph.bonds, in_a, roots, sizes)
    number = int(np.count_nonzero(sizes))
    weight = Fraction(int(graph.weights @ in_a), graph.denominator)
    return Clusters(roots, sizes, number, int(sizes.argmax()), number + weight)


def optimal_bonds(graph: Graph, ties: str, progress: Progress = no_progress) -> Flags:
    """Solve, and return the optimum as a bond set."""
    history = run(graph, ties, site_order(graph, "fastest"), progress)
    return inside_clusters(graph.bonds, history.forest.roots_at(graph.n_sites)) & (
        graph.weights > 0
    )


def starting_bonds(graph: Graph, start: str) -> Flags:
    if start == "optimum":
        return optimal_bonds(graph, "finest")
    return np.full(len(graph.bonds), start == "full")


class Chain:
    """The Markov chain: it sweeps the bond set `in_a`, and any `companions` on the same random numbers."""

    temperature = 1.0  # T/Tc, which divides every coupling; a released pickle has none of its own

    def __init__(self, graph: Graph, q: float, seed: int, in_a: Flags) -> None:
        self.graph, self.q = graph, q
        self._adjacency = adjacency_of(graph.n_sites, graph.bonds)
        self._search = empty_search(graph.n_sites)
        bonds = np.arange(len(graph.bonds), dtype=np.uint32)
        self._turns = bonds[np.argsort(bonds // _BATCH % _STRIDE, kind="stable")]
        self.set_weights(graph)
        self.restart(seed, in_a)

    def restart(self, seed: int, in_a: Flags) -> None:
        self.in_a = in_a.copy()
        self.companions: list[Flags] = []
        self.sweeps = 0
        self._random = np.random.RandomState([seed, BOND_STREAM])
        self._turn = self._mark = 0

    def set_weights(self, graph: Graph) -> None:
        """Go on with a graph that has the same bonds."""
        self.graph = graph
        self._gain_if_connected = _as_floats(graph.weights, graph.denominator, less=0)
        self._gain_if_apart = _as_floats(graph.weights, graph.denominator, less=1)
        self.set_q(self.q)

    def set_q(self, q: float) -> None:
        self.q = q
        if self.temperature == 1:
            gains = self._gain_if_connected, self._gain_if_apart
            self.chances = Chances(*(_chance(math.log(q) * gain) for gain in gains))
        else:
            # The odds e^(J/T) − 1 are q^w(T), for a weight w(T) that may be negative.
            strength = couplings(q, self.weights) / self.temperature
            with np.errstate(divide="ignore"):  # a coupling of 0 gives odds of 0
                log_odds = strength + np.log(-np.expm1(-strength))
            self.chances = Chances(_chance(log_odds), _chance(log_odds - math.log(q)))

    def set_temperature(self, temperature: float) -> None:
        self.temperature = temperature
        self.set_q(self.q)

    @property
    def weights(self) -> Floats:
        return self._gain_if_connected

    def sweep(self) -> None:
        """Decide every bond anew, or all that are left of a sweep under way.

        If it is interrupted, as by Ctrl+C, the chain is as it was before.
        """
        before = vars(self) | {
            "in_a": self.in_a.copy(),
            "companions": [each.copy() for each in self.companions],
        }
        random_state = self._random.get_state()
        try:
            self.advance(len(self._turns))
        except BaseException:
            vars(self).update(before)
            self._random.set_state(random_state)
            self._search.seen.fill(0)
            raise

    def advance(self, n_bonds: int) -> bool:
        """Go on by so many bonds, and return whether that ends a sweep: it stops there.

        A run is the same however its sweeps are divided.
        """
        if self._turn == 0:
            self._search.seen.fill(0)
            self._mark = 1
        turns = self._turns[self._turn : self._turn + n_bonds]
        draws = self._random.random_sample(len(turns))
        for in_a in (self.in_a, *self.companions):
            self._mark = redraw_bonds(
                self.graph.bonds,
                self._adjacency,
                self._search,
                self.chances,
                turns,
                draws,
                in_a,
                self._mark,
            )
        self._turn += len(turns)
        if self._turn < len(self._turns):
            return False
        self._turn = 0
        self.sweeps += 1
        return True


def _as_floats(numerators: Ints, denominator: int, less: int) -> Floats:
    """Return the weights less a whole number, subtracted exactly so that a tie stays one."""
    if numerators.dtype != object and denominator < 2**61:
        return (numerators - less * denominator) / denominator
    limit = _HEAVIEST * denominator
    gains = (max(-limit, min(each - less * denominator, limit)) for each in numerators.tolist())
    return np.array([gain / denominator for gain in gains], dtype=float)


def couplings(q: float, weights: Floats) -> Floats:
    """Return J/T = ln(1 + q^w) for each weight, at T = Tc."""
    return np.logaddexp(0, math.log(q) * weights)


def _chance(log_odds: Floats) -> Floats:
    """Return the chance of a choice that multiplies the term in Z by e^log_odds."""
    with np.errstate(over="ignore"):  # infinite odds against it give a chance of 0
        return 1 / (1 + np.exp(-log_odds))
