"""Ready-made ensembles, each about a minute on two cores, with the published result to compare."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pottsviz.analysis.ensemble import Ensemble, ensemble_of
from pottsviz.analysis.fits import CONJECTURED_DIMENSION
from pottsviz.model.recipe import Recipe

_MERCALDO = "Mercaldo, Anglès d’Auriac and Iglói, arXiv cond-mat/"


class Experiment(NamedTuple):
    title: str
    question: str
    ensembles: dict[str, Ensemble]  # by their names in a legend
    published: str = ""
    compares: str = ""  # the average that tells several ensembles apart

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
_HEAT = (16, 32, 64, 128), (600, 400, 200, 60)
EXPERIMENTS = {
    "dimension": Experiment(
        "The fractal dimension",
        "At the critical point, how does the mass of the largest cluster grow with L?",
        {"": _ensemble((32, 64, 128, 256, 512), (3000, 2000, 1200, 700, 300), False, **_SIXTHS)},
        f"d = (5+√5)/4 = {CONJECTURED_DIMENSION:.3f}, a conjecture ({_MERCALDO}0312532).",
    ),
    "nu": Experiment(
        "The exponent ν",
        "How fast does the transition sharpen as the lattice grows?",
        {"": _ensemble((32, 64, 128, 256), (800, 500, 250, 120), w1="1/12", w2="11/12")},
        "ν = 1 (Anglès d’Auriac and Iglói, arXiv cond-mat/0211543). By duality the critical point is 1.",
    ),
    "latent heat": Experiment(
        "Latent heat",
        "Does the energy still jump with disorder? Two weights against a continuous range.",
        {
            "1/6 or 5/6": _ensemble(*_HEAT, **_SIXTHS),
            "uniform from 0 to 1": _ensemble(*_HEAT, disorder="uniform", w1=0, w2=1),
        },
        f"The latent heat is finite for discrete disorder only ({_MERCALDO}0312532).",
        "latent_heat",
    ),
    "cubic": Experiment(
        "First order or continuous?",
        "On the cubic lattice, does the largest cluster still jump? Weak against strong disorder.",
        {
            "weights 1 : 3": _ensemble(
                (8, 12, 16, 24), (200, 100, 50, 16), lattice="cubic", w1="1/4", w2="3/4"
            ),
            "weights 1 : 15": _ensemble(
                (8, 12, 16, 24, 32), (400, 250, 150, 70, 36), lattice="cubic", w1="1/16", w2="15/16"
            ),
        },
        f"First order at weak disorder, and continuous at strong ({_MERCALDO}0502035).",
        "share_jump",
    ),
}
FOR_A_LESSON = EXPERIMENTS["dimension"]._replace(
    ensembles={"": _ensemble((16, 32, 64, 128, 256), (500, 400, 300, 200, 100), False, **_SIXTHS)}
)


def own_experiment(ensemble: Ensemble) -> Experiment:
    return Experiment("Your own model", "", {"": ensemble})
