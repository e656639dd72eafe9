"""Many samples of one model: which they are, and what is measured on each."""

import hashlib
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.crossing import crossed_directions
from pottsviz.model.lattices import build
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import whole_number
from pottsviz.solver.history import run
from pottsviz.solver.orders import site_order
from pottsviz.types import Progress, no_progress

MOST_SAMPLES = 10**6


class Task(NamedTuple):
    size: int
    sample: int


class Row(NamedTuple):
    size: int
    sample: int
    seed: int  # `pottsviz --seed` shows this very sample
    sites: int
    value: Fraction
    clusters: int
    largest: int
    crosses: int  # 1 if a cluster spans or wraps the lattice

    @property
    def task(self) -> Task:
        return Task(self.size, self.sample)


@dataclass(frozen=True)
class Ensemble:
    recipe: Recipe  # its size is not used, and its seed seeds all the samples
    sizes: tuple[int, ...]
    samples: int
    ties: str

    def tasks(self) -> list[Task]:
        return [Task(size, sample) for size in self.sizes for sample in range(self.samples)]

    def parameters(self) -> dict[str, str]:
        """Whatever, beside its task, determines a row."""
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
        return f"{done:,} of {len(self.sizes) * self.samples:,} samples: {model}."

    def recipe_of(self, task: Task) -> Recipe:
        # A hash, so that sizes and neighbouring seeds share no samples.
        digest = hashlib.sha256(f"{self.recipe.seed} {task.size} {task.sample}".encode()).digest()
        return replace(self.recipe, size=task.size, seed=int.from_bytes(digest[:4], "big"))


def ensemble_of(recipe: Recipe, sizes: str, samples: str, ties: str) -> Ensemble:
    """Check the sizes and the number of samples, as they were typed."""
    words = re.findall(r"[^,;\s]+", sizes)
    if not words:
        raise ValueError("give at least one size, as in 16,32,64")
    checked = sorted({replace(recipe, size=word).size for word in words})
    return Ensemble(
        recipe,
        tuple(checked),
        whole_number(samples, "the number of samples", 1, MOST_SAMPLES),
        ties,
    )


def measure(ensemble: Ensemble, tasks: list[Task], progress: Progress = no_progress) -> list[Row]:
    rows = []
    for task in tasks:
        progress(0)
        recipe = ensemble.recipe_of(task)
        graph = build(recipe)
        solution = run(graph, ensemble.ties, site_order(graph, "fastest"), progress)
        sizes = np.bincount(solution.labels)
        crosses = int(bool(crossed_directions(graph, solution.labels)))
        rows.append(
            Row(
                *task,
                recipe.seed,
                graph.n_sites,
                solution.value,
                len(sizes),
                int(sizes.max()),
                crosses,
            )
        )
    return rows
