"""Ready-made ensembles, each about a minute on two cores, with the published result to compare."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pottsviz.analysis.ensembles.averages import ENERGY_JUMP
from pottsviz.analysis.ensembles.ensemble import Ensemble, ensemble_of
from pottsviz.analysis.ensembles.fits import CONJECTURED_DIMENSION
from pottsviz.model.recipe import Recipe

_MERCALDO = "Mercaldo, Anglès d’Auriac and Iglói, arXiv cond-mat/"


class Experiment(NamedTuple):
    """A question, and the ensembles that answer it."""

    title: str
    question: str
    ensembles: dict[str, Ensemble]  # by their names in a legend
    published: str = ""
    compares: str = ""  # the average that tells several ensembles apart

    @property
    def extent(self) -> str:
        ensembles = self.ensembles.values()
        count = sum(sum(each.samples.values()) for each in ensembles)
        sizes = [size for each in ensembles for size in each.samples]
        return f"{count:,} samples, L = {min(sizes)} to {max(sizes)}"

    @property
    def method(self) -> str:
        return "\n".join(
            f"{sum(each.samples.values()):,} samples from L = {min(each.samples)} to {max(each.samples)}: "
            f"{each.recipe.describe(with_size=False).removesuffix(', seed 1')}."
            for each in self.ensembles.values()
        )


def _ensemble(
    sizes: Sequence[int], samples: Sequence[int], scan: bool = True, **model: Any
) -> Ensemble:
    return ensemble_of(Recipe(periodic=True, **model), sizes, samples, "finest", scan)


_SIXTHS: dict[str, Any] = {"w1": "1/6", "w2": "5/6"}
CLEAN, TWO_WEIGHTS, A_RANGE = "clean", "two weights", "a range"
WEAK, STRONG = "weights 1 : 3", "weights 1 : 15"
CUBIC_NU = "0.73(1)"  # as published for strong disorder


def _three_cases(sizes: Sequence[int], samples: Sequence[int], scan: bool) -> dict[str, Ensemble]:
    cases = {
        CLEAN: _ensemble(sizes, [1], scan, w1="1/2", w2="1/2"),  # all its samples are the same
        TWO_WEIGHTS: _ensemble(sizes, samples, scan, **_SIXTHS),
        A_RANGE: _ensemble(sizes, samples, scan, disorder="uniform", w1=0, w2=1),
    }
    return {name: replace(each, jumps=True) for name, each in cases.items()}


def _two_disorders(weak: Sequence[int], strong: Sequence[int]) -> dict[str, Ensemble]:
    """Return cubic lattices at weak and at strong disorder, with so many samples of each size."""
    sizes = (8, 12, 16, 24, 32)
    return {
        WEAK: _ensemble(sizes[: len(weak)], weak, lattice="cubic", w1="1/4", w2="3/4"),
        STRONG: _ensemble(sizes[: len(strong)], strong, lattice="cubic", w1="1/16", w2="15/16"),
    }


EXPERIMENTS = {
    "dimension": Experiment(
        "The fractal dimension",
        "At the critical point, how does the mass of the largest cluster grow with L?",
        {"": _ensemble((32, 64, 128, 256, 512), (3000, 2000, 1200, 700, 300), False, **_SIXTHS)},
        f"d = (5+√5)/4 ≈ {CONJECTURED_DIMENSION:.3f}, a conjecture ({_MERCALDO}0312532).",
    ),
    "nu": Experiment(
        "The exponent ν",
        "How fast does the transition sharpen as the lattice grows?",
        {"": _ensemble((32, 64, 128, 256), (800, 500, 250, 120), w1="1/12", w2="11/12")},
        "ν = 1 (Anglès d’Auriac and Iglói, arXiv cond-mat/0211543). By duality the critical point is 1.",
    ),
    "latent-heat": Experiment(
        "Latent heat",
        "Does the energy’s largest jump near the transition last as L grows?",
        _three_cases((16, 32, 64, 128, 256), (400, 300, 200, 80, 30), scan=True),
        f"The latent heat is finite for discrete disorder only ({_MERCALDO}0312532).",
        ENERGY_JUMP,
    ),
    "cubic": Experiment(
        "First order or continuous?",
        "On the cubic lattice, does the largest cluster still jump? Weak against strong disorder.",
        _two_disorders((200, 100, 50, 16), (400, 250, 150, 70, 36)),
        f"First order at weak disorder, and continuous at strong, with ν = {CUBIC_NU} "
        f"({_MERCALDO}0502035).",
        "share_jump",
    ),
}
# Versions that take seconds, by the name that a lesson's page gives.
FOR_A_LESSON = {
    "dimension": EXPERIMENTS["dimension"]._replace(
        ensembles={
            "": _ensemble((16, 32, 64, 128, 256), (500, 400, 300, 200, 100), False, **_SIXTHS)
        }
    ),
    "latent-heat": EXPERIMENTS["latent-heat"]._replace(
        ensembles=_three_cases((16, 32, 64, 128), (40, 40, 24, 10), scan=False)
    ),
    "cubic": EXPERIMENTS["cubic"]._replace(
        ensembles=_two_disorders((40, 20, 10, 6), (200, 120, 60, 30))
    ),
}


def own_experiment(ensemble: Ensemble) -> Experiment:
    return Experiment("Your own model", "", {"": ensemble})
