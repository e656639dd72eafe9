"""What an experiment will measure, on a few small samples of its own models."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.ensembles.ensemble import Ensemble, Task
from pottsviz.analysis.ensembles.experiments import EXPERIMENTS
from pottsviz.analysis.phases.axis import axis_of
from pottsviz.analysis.phases.curves import Curves, curves_of
from pottsviz.model.lattices import build
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.ensembles.report import CASE_COLOURS, Chart, Series
from pottsviz.scene.phases.charts import Span
from pottsviz.solver.levels import Levels
from pottsviz.types import Ints, Progress

ALONE, IN_A_CLUSTER, IN_THE_LARGEST = range(3)


class SamplePictures(NamedTuple):
    """Pictures of samples of growing size.

    Each is a square array with ALONE, IN_A_CLUSTER or IN_THE_LARGEST for each site.
    """

    title: str
    samples: list[Ints]


Preview = SamplePictures | Chart


def preview_of(name: str, progress: Progress) -> Preview:
    """Return the preview of a ready-made experiment. Each takes a fraction of a second."""
    return _PREVIEWS[name](EXPERIMENTS[name].ensembles, progress)


def _largest_clusters(ensembles: dict[str, Ensemble], progress: Progress) -> SamplePictures:
    samples = []
    for size in (32, 64, 128):
        recipe = ensembles[""].recipe_of(Task(size, 0))
        labels = Problem(recipe).result(progress=progress).labels
        masses = np.bincount(labels)
        kinds = np.where(masses[labels] > 1, IN_A_CLUSTER, ALONE)
        kinds[labels == masses.argmax()] = IN_THE_LARGEST
        samples.append(kinds.reshape(recipe.shape))
    return SamplePictures("Sites in the largest cluster", samples)


def _sharpening(ensembles: dict[str, Ensemble], progress: Progress) -> Chart:
    series = []
    for size, colour in zip((16, 64), CASE_COLOURS, strict=False):
        for sample in range(4):
            curves = _curves(ensembles[""], Task(size, sample), progress)
            name = f"L = {size}" if sample == 0 else ""
            series.append(Series(name, *curves.points("largest"), colour))
    return Chart("Largest cluster, in 4 samples of each", "w1+w2", series, (0.8, 1.15))


def _energies(ensembles: dict[str, Ensemble], progress: Progress) -> Chart:
    return _one_of_each(ensembles, 64, "energy", "Binding energy", (0.8, 1.1), progress)


def _cubic_shares(ensembles: dict[str, Ensemble], progress: Progress) -> Chart:
    return _one_of_each(ensembles, 16, "largest", "Largest cluster", (0.55, 0.75), progress)


def _one_of_each(
    ensembles: dict[str, Ensemble],
    size: int,
    observable: str,
    title: str,
    span: Span,
    progress: Progress,
) -> Chart:
    series = [
        Series(name, *_curves(ensemble, Task(size, 0), progress).points(observable), colour)
        for (name, ensemble), colour in zip(ensembles.items(), CASE_COLOURS, strict=False)
    ]
    return Chart(f"{title}, in one sample of L = {size}", "w1+w2", series, span)


def _curves(ensemble: Ensemble, task: Task, progress: Progress) -> Curves:
    recipe = ensemble.recipe_of(task)
    return curves_of(Levels(build(recipe), progress), axis_of(recipe))


_PREVIEWS: dict[str, Callable[[dict[str, Ensemble], Progress], Preview]] = {
    "dimension": _largest_clusters,
    "nu": _sharpening,
    "latent-heat": _energies,
    "cubic": _cubic_shares,
}
