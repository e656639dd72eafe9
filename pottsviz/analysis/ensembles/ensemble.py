"""Many samples of one model: which they are, and what is measured on each."""

import hashlib
import itertools
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from pottsviz.analysis.ensembles.jumps import Jumps, largest_jumps
from pottsviz.analysis.ensembles.scan import Scan, scan_of
from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.crossing import crossed_directions
from pottsviz.analysis.phases.curves import curves_of
from pottsviz.model.containers import (
    column_of,
    counts_up,
    is_dict,
    is_unordered,
    labels_of,
    rows_by_label,
    taken,
)
from pottsviz.model.lattices import build
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import one_of, whole_number
from pottsviz.solver.history import TIES, History, run
from pottsviz.solver.levels import Levels
from pottsviz.solver.orders import site_order
from pottsviz.solver.threads import on_one_thread

MOST_SAMPLES = 10**6


class Task(NamedTuple):
    """One sample that is to be solved: its size, and its number among those of that size."""

    size: int
    sample: int


class Row(NamedTuple):
    """What was measured on one sample."""

    size: int
    sample: int
    seed: int  # `pottsviz --seed` shows this very sample
    sites: int
    value: Fraction
    clusters: int
    largest: int
    crosses: int  # 1 if a cluster spans or wraps the lattice
    scan: Scan | None = None
    measured: Mapping[str, object] | None = None  # by the user's own function
    jumps: Jumps | None = None  # only in ready-made experiments, so no file holds them

    @property
    def task(self) -> Task:
        return Task(self.size, self.sample)

    def plain(self) -> dict[str, object]:
        """Return the fields that every row has."""
        return dict(zip(PLAIN_FIELDS, self, strict=False))


PLAIN_FIELDS = Row._fields[: Row._fields.index("scan")]


@dataclass(frozen=True)
class Ensemble:
    """A model, how many samples of each size to take, and what to measure on them."""

    recipe: Recipe  # its size is not used, and its seed seeds all the samples
    samples: Mapping[int, int]  # how many, by increasing size
    ties: str = "finest"
    scan: bool = False  # whether to find every breakpoint of each sample
    measure: Callable[[History], Mapping[str, object]] | None = None
    jumps: bool = False  # whether to find the largest jumps of each sample near its transition

    def tasks(self) -> list[Task]:
        return [
            Task(size, sample) for size, count in self.samples.items() for sample in range(count)
        ]

    def parameters(self) -> dict[str, str]:
        """The values that, together with its task, determine a row."""
        recipe = self.recipe
        return {
            "lattice": recipe.lattice,
            "boundary": recipe.boundary,
            "disorder": recipe.disorder,
            **{name: str(getattr(recipe, name)) for name in ("w1", "w2", "p")},
            "ties": self.ties,
            "ensemble_seed": str(recipe.seed),
        }

    def describe(self, done: int) -> str:
        model = f"{self.recipe.describe(with_size=False)}, {self.ties} optimum"
        return f"{done:,} of {sum(self.samples.values()):,} samples: {model}."

    def seed_of(self, task: Task) -> int:
        # A hash, so that sizes and neighbouring seeds share no samples.
        digest = hashlib.sha256(f"{self.recipe.seed} {task.size} {task.sample}".encode()).digest()
        return int.from_bytes(digest[:4], "big")

    def recipe_of(self, task: Task) -> Recipe:
        return replace(self.recipe, size=task.size, seed=self.seed_of(task))


def ensemble_of(
    recipe: Recipe, sizes: object, samples: object, ties: str, scan: bool = False
) -> Ensemble:
    """Check the sizes, and one number of samples or one for each size, as given or as typed."""
    checked = [replace(recipe, size=size).size for size in _listed(sizes, "sizes")]
    counts = [
        whole_number(count, "the number of samples", 1, MOST_SAMPLES)
        for count in _counts(samples, sizes, checked)
    ]
    if not checked:
        raise ValueError("give at least one size, as in 16,32,64")
    if len(counts) not in (1, len(checked)):
        raise ValueError(f"give one number of samples, or one for each of the {len(checked)} sizes")
    if scan and recipe.w1 + recipe.w2 <= 0:
        raise ValueError("a scan goes along w1+w2, which must be positive")
    by_size = dict(sorted(zip(checked, itertools.cycle(counts))))
    for size, count in zip(checked, itertools.cycle(counts)):
        if by_size[size] != count:
            raise ValueError(f"the size {size} is given twice, with different numbers of samples")
    return Ensemble(recipe, by_size, one_of(ties, "ties", TIES), bool(scan))


def _counts(samples: Any, sizes: object, checked: list[int]) -> list[Any]:
    """Return the numbers of samples in the order of the sizes. A dict or a Series goes by size."""
    if is_dict(samples):
        labels, counts = list(samples), list(samples.values())
    else:
        labels, counts = labels_of(samples) or [], _listed(samples, "samples")
    size_labels = labels_of(sizes)
    rows = rows_by_label(labels, checked) or rows_by_label(labels, size_labels or [])
    if rows:
        return taken(counts, rows)
    if is_dict(samples) or not counts_up(labels):
        raise ValueError(f"samples is labelled {labels}, but the sizes are {checked}")
    if is_unordered(samples) or (is_unordered(sizes) and len(counts) > 1):
        raise ValueError("a set has no order in which to pair sizes and samples: use a list")
    return counts


def _listed(values: object, what: str) -> list[Any]:
    """Return the items of a text such as "16,32" or of an iterable, or a lone value in a list."""
    if isinstance(values, str):
        return re.findall(r"[^,;\s]+", values)
    if isinstance(values, np.ndarray):
        values = np.atleast_1d(values)
    return list(column_of(values, what)) if isinstance(values, Iterable) else [values]


def measure(ensemble: Ensemble, tasks: list[Task]) -> list[Row]:
    with on_one_thread():  # the other cores have samples of their own
        return [_row(ensemble, task) for task in tasks]


def _row(ensemble: Ensemble, task: Task) -> Row:
    recipe = ensemble.recipe_of(task)
    graph = build(recipe)
    history = run(graph, ensemble.ties, site_order(graph, "fastest"))
    sizes = np.bincount(history.labels)
    scan, jumps = None, None
    if ensemble.scan or ensemble.jumps:
        curves = curves_of(Levels(graph), axis_of(recipe))
        scan = scan_of(curves, recipe, ensemble.ties) if ensemble.scan else None
        jumps = largest_jumps(curves) if ensemble.jumps else None
    return Row(
        *task,
        recipe.seed,
        graph.n_sites,
        history.value,
        len(sizes),
        int(sizes.max()),
        int(bool(crossed_directions(graph, history.labels))),
        scan,
        ensemble.measure(history) if ensemble.measure else None,
        jumps,
    )
