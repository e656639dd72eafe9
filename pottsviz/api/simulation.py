"""`Simulation`: the Potts model at a finite q."""

import copy
import random
from collections.abc import Hashable
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from pottsviz.analysis.chain import (
    SPIN_STREAM,
    STARTS,
    Chain,
    checked_q,
    clusters_of,
    starting_bonds,
)
from pottsviz.analysis.phases.curves import as_float
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import Graph
from pottsviz.model.weights import Number, exact, one_of, whole_number
from pottsviz.solver.forest import number_by_first_site
from pottsviz.types import Flags, Ints

_MOST_SWEEPS = 10**9  # in one call


class Simulation:
    """A simulation that samples bond sets A in proportion to q^f(A), on any graph that `solve` takes.

    It starts with A "empty", "full" or on the finest "optimum". A seed gives the same run again,
    and runs with one seed use the same random numbers: once those from "empty" and from "full"
    have the same `bond_set`, the start is forgotten. At large q that may never happen.

    >>> triangle = Graph(3, [(0, 1), (1, 2), (2, 0)], ["0.8"] * 3)
    >>> Simulation(triangle, 1e100, start="full").run(2)["clusters"].tolist()
    [1, 1]
    """

    def __init__(
        self,
        graph: Graph | Any,
        q: Number,
        seed: int = 1,
        start: str = "empty",
        *,
        weight: Hashable = "weight",
    ) -> None:
        as_real = checked_q(q)
        self._seed = whole_number(seed, "the seed", 0, 2**32 - 1)
        one_of(start, "the start", STARTS)
        self.graph = as_graph(graph, weight)
        self._chain = Chain(self.graph, as_real, self._seed, starting_bonds(self.graph, start))
        self.q = q

    @property
    def q(self) -> Number:
        """Any real number from 1 to 1e300. After a change, the run goes on from the present A."""
        return self._q

    @q.setter
    def q(self, value: Number) -> None:
        as_real = checked_q(value)
        self._chain.set_q(as_real)
        exactly = exact(value)
        self._states = int(exactly) if exactly.denominator == 1 else None
        self._q = value if isinstance(value, int | float) else self._states or as_real

    def run(self, sweeps: int) -> dict[str, NDArray[Any]]:
        """Decide every bond anew so many times, and return arrays with one entry for each sweep.

        They are "f", "clusters", "bonds" (the number in A) and "largest" (in sites).
        """
        sweeps = whole_number(sweeps, "the number of sweeps", 0, _MOST_SWEEPS)
        f = np.empty(sweeps)
        clusters, bonds, largest = (np.empty(sweeps, dtype=np.int64) for _ in range(3))
        for sweep in range(sweeps):
            self._chain.sweep()
            found = clusters_of(self.graph, self._chain.in_a)
            f[sweep] = as_float(found.value)
            clusters[sweep], largest[sweep] = found.number, found.largest
            bonds[sweep] = np.count_nonzero(self._chain.in_a)
        return {"f": f, "clusters": clusters, "bonds": bonds, "largest": largest}

    @property
    def bond_set(self) -> Flags:
        """The present A, as one flag for each bond of `graph`."""
        return self._chain.in_a.copy()

    @property
    def labels(self) -> Ints:
        """Each site's cluster in the present A, numbered from 0 by first site."""
        return number_by_first_site(clusters_of(self.graph, self._chain.in_a).roots)

    @property
    def spins(self) -> Ints:
        """Each site's spin, from 0 to q − 1. Each sweep gives every cluster a new one."""
        if self._states is None:
            raise ValueError(f"spins need a whole q, not {self.q}: use labels or bond_set instead")
        labels = self.labels
        n_clusters = int(labels.max()) + 1
        # Seeded by the sweep, so that looking at the spins never changes the run.
        generator = np.random.RandomState([self._seed, SPIN_STREAM, self._chain.sweeps % 2**32])
        if self._states <= np.iinfo(np.int64).max:
            return generator.randint(self._states, size=n_clusters, dtype=np.int64)[labels]
        wide_generator = random.Random(generator.bytes(16))
        spins = [wide_generator.randrange(self._states) for _ in range(n_clusters)]
        return np.array(spins, dtype=object)[labels]

    def __copy__(self) -> Self:
        """A copy goes on by itself, from the same point of the same run."""
        return copy.deepcopy(self, {id(self.graph): self.graph})

    def __repr__(self) -> str:
        return f"<Simulation at q = {self._chain.q:g}, after {self._chain.sweeps} sweeps>"
