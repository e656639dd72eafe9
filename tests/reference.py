"""Slow and obvious answers, which share no code with the solver."""

import json
import os
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st

import pottsviz as pv
from pottsviz.drawing.core.qt_diagnosis import missing_libraries
from pottsviz.io.lessons.course import main_path, side_trips

DATA = Path(__file__).parent / "data"
BUILT_IN_LESSONS = (*main_path().values(), *side_trips().values())
RELEASED_LESSONS = sorted((DATA / "released_lessons").glob("*.toml"))  # the ten of PottsViz 1.0.0
SMALL_CASES = json.loads((DATA / "small.json").read_text())
LATTICE_CASES = json.loads((DATA / "lattices.json").read_text())
LACKS_LIBRARIES = not os.environ.get("CI") and bool(missing_libraries("xcb"))
TIES = ["finest", "coarsest"]


def graph_of(sites, bonds):
    return pv.Graph(sites, [bond[:2] for bond in bonds], [bond[2] for bond in bonds])


def bonds_of(graph):
    weights = (Fraction(int(weight), graph.denominator) for weight in graph.weights)
    return [(a, b, weight) for (a, b), weight in zip(graph.bonds.tolist(), weights, strict=True)]


def partitions(n):
    if n == 0:
        yield []
        return
    for labels in partitions(n - 1):
        for label in range(max(labels, default=-1) + 2):
            yield [*labels, label]


def enumerated(sites, bonds):
    """Return f* and the finest and coarsest optimum, by trying every partition."""

    def value(labels):
        return max(labels) + 1 + sum(w for a, b, w in bonds if labels[a] == labels[b] and w > 0)

    values = [(value(labels), labels) for labels in partitions(sites)]
    best = max(value for value, _ in values)
    optima = [labels for value, labels in values if value == best]
    return best, {"finest": max(optima, key=max), "coarsest": min(optima, key=max)}


@st.composite
def small_graphs(draw, most_sites=7):
    """Sites and bonds, with loops, parallel bonds and weights that invite ties."""
    sites = draw(st.integers(1, most_sites))
    denominator = draw(st.sampled_from([2, 3, 4, 6, 10]))
    site = st.integers(0, sites - 1)
    weight = st.integers(-1, denominator + 1).map(lambda top: Fraction(top, denominator))
    return sites, draw(st.lists(st.tuples(site, site, weight), max_size=3 * sites))
