"""What is written beside the phase diagram, the joining map and the experiments."""

import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from reading import quotes

import pottsviz as pv
from pottsviz.analysis.ensembles.experiments import EXPERIMENTS
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.sample import sample_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.ensembles.previews import IN_THE_LARGEST, preview_of
from pottsviz.scene.phases.charts import phase_notes
from pottsviz.scene.phases.joining import SHADES, bar_ticks
from pottsviz.scene.phases.lookup import lookup_of
from pottsviz.types import no_progress


def lookup(**model):
    return lookup_of(sample_of(Problem(Recipe(**model))))


def notes(**model):
    found = lookup(**model)
    return phase_notes(found.frame(found.sample.problem, ViewOptions(), None), found.curves)


@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb", "cubic"])
def test_past_1_the_top_edge_is_plain_percolation(kind):
    graph = pv.lattice(kind, 8, w1=0, w2="1.01", p="0.6", periodic=True)
    pieces = nx.empty_graph(graph.n_sites)
    pieces.add_edges_from(graph.bonds[graph.weights > 0].tolist())
    assert pv.solve(graph).labels.max() + 1 == nx.number_connected_components(pieces)


@pytest.mark.parametrize(
    ("model", "numbers", "side", "wraps"),
    [
        ({"size": 64, "seed": 3}, [0.5], "at", False),
        ({"p": "0.8"}, [0.2, 0.5], "below", False),
        ({"p": "0.8", "w1": 1, "w2": 0}, [0.8, 0.5], "above", True),
        ({"lattice": "triangular"}, [0.5, 0.347], "above", True),
        ({"lattice": "honeycomb"}, [0.5, 0.653], "below", False),
    ],
)
def test_the_caption_names_percolation_and_its_side_of_the_threshold(model, numbers, side, wraps):
    text = notes(**{"size": 24, "w1": 0, "w2": "1.2", "periodic": True} | model)
    assert "percolation" in text and "latent heat" not in text
    assert quotes(text, *numbers) and re.findall(r"\b(?:at|above|below)\b", text) == [side]
    assert ("none" not in text) == wraps


def test_a_range_from_0_is_not_called_percolation():
    assert "percolation" not in notes(size=12, w1=0, w2=1, disorder="uniform")


@pytest.mark.parametrize(
    "model", [{"w1": "1/6", "w2": "5/6"}, {"disorder": "uniform"}, {"lattice": "honeycomb"}]
)
def test_the_ticks_of_the_joining_map_are_round_and_in_their_places(model):
    joining = lookup(size=64, seed=3, periodic=True, **model).joining
    ticks, joins_at = bar_ticks(joining, 0.08), joining.curves.edges[joining.levels]
    assert len(ticks) >= 4 and np.diff([share for _, share in ticks]).min() >= 0.08
    for value, share in ticks:
        assert (Fraction(str(value)) * 1000).denominator == 1
        assert (joining.shades[joins_at < value] <= share * SHADES).all()
        assert (joining.shades[joins_at > value] + 1 >= share * SHADES).all()


def test_a_lattice_that_joins_all_at_once_or_never_has_sensible_ticks():
    assert (1, 1) in bar_ticks(lookup(size=8, w1="1/2", w2="1/2", periodic=True).joining, 0.1)
    assert bar_ticks(lookup(size=4, w1=0, w2=0).joining, 0.1) == []


def test_a_card_shows_the_first_samples_of_its_experiment():
    ensemble = EXPERIMENTS["dimension"].ensembles[""]
    rows = pv.ensemble(
        "square", [32, 64, 128], 1, w1=ensemble.recipe.w1, w2=ensemble.recipe.w2, periodic=True
    ).rows
    samples = preview_of("dimension", no_progress).samples
    assert [(each == IN_THE_LARGEST).sum() for each in samples] == [row["largest"] for row in rows]


def test_the_largest_never_goes_from_a_share_to_the_same():
    texts = [
        notes(size=48, seed=seed, w1="0.2", w2="0.8", disorder="uniform") for seed in range(30)
    ]
    assert not any(re.search(r"from (\d+%) to \1", text) for text in texts)
    assert any(text.count("%") == 1 for text in texts)
