"""Edits of an editable graph, and the way from a problem to that graph and back."""

from fractions import Fraction as F

import numpy as np
import pytest

from pottsviz.model.graph import Graph, bond_weight
from pottsviz.model.recipe import Recipe
from pottsviz.model.sketch import MOST_BONDS, MOST_SITES, EditableGraph, graph_of
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.editor.conversion import blank_paper, editable_graph_of, redrawn


def path_of_three():
    editable = EditableGraph().with_site((0, 0)).with_site((3, 0)).with_site((3, 3))
    return editable.with_bond(0, 1, F(1, 3)).with_bond(1, 2, F(7, 10))


def test_a_site_takes_its_bonds_along_and_no_name_comes_twice():
    editable = path_of_three().without_site(0)
    assert editable.bonds == (((0, 1), F(7, 10)),)
    assert [site.name for site in editable.with_site((9, 9)).sites] == ["2", "3", "4"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [(" ", "empty"), (" 2 ", "called “2” already"), ("x" * 25, "at most 24"), ("a\0", "not print")],
)
def test_a_bad_name_is_refused(name, cause):
    with pytest.raises(ValueError, match=cause):
        path_of_three().renamed(0, name)


def test_two_sites_cannot_share_a_place():
    with pytest.raises(ValueError, match="site 2 is in the way"):
        path_of_three().moved(0, (3.2, 0))


def test_a_drawing_stays_within_what_can_be_drawn_on():
    editable = EditableGraph()
    for x in range(MOST_SITES):
        editable = editable.with_site((x, 0))
    for bond in range(MOST_BONDS):
        editable = editable.with_bond(bond % 50, 50 + bond // 50, F(1))
    assert editable_graph_of(redrawn(blank_paper(), editable)) == editable
    with pytest.raises(ValueError, match="at most 100 sites"):
        editable.with_site((0, 5))
    with pytest.raises(ValueError, match="at most 300 bonds"):
        editable.with_bond(0, 1, F(1))


def test_weights_with_no_small_common_denominator_are_not_rounded():
    weights = [F(1, 10**9 + 7), F(10**30, 10**9 + 9)]
    graph = graph_of(path_of_three().weighed(0, weights[0]).weighed(1, weights[1]), None)
    assert [bond_weight(graph, bond) for bond in (0, 1)] == weights


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("size", [1, 2, 3])
@pytest.mark.parametrize("lattice", ["square", "triangular", "honeycomb", "cubic"])
def test_a_lattice_becomes_the_graph_that_was_seen(lattice, size, periodic):
    recipe = Recipe(lattice=lattice, size=size, periodic=periodic)
    problem = Problem(recipe, ((0, F(2, 7)),) if size > 1 else (), scale=F(11, 10))
    editable = editable_graph_of(problem)
    drawn = redrawn(problem, editable)
    before, after = problem.solve().graph, drawn.solve().graph
    assert drawn.scale == 1 and np.array_equal(before.bonds, after.bonds)
    assert all(bond_weight(before, k) == bond_weight(after, k) for k in range(len(before.bonds)))
    for site, (_, place) in enumerate(editable.sites):
        assert editable.moved(site, place) == editable  # so no other site is in the way


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_coordinates_of_any_size_keep_their_shape(unit):
    graph = Graph(3, [(0, 1)], [1], coordinates=np.array([(0, 0), (1, 0), (1, 1)]) * unit)
    places = np.array([site.place for site in editable_graph_of(Problem(graph)).sites])
    assert (places - places[0]).tolist() == [[0, 0], [3, 0], [3, 3]]


def test_a_new_site_goes_on_with_the_numbers_of_a_lattice():
    editable = editable_graph_of(Problem(Recipe(size=6))).with_site((-3, 0)).with_site((-6, 0))
    assert [site.name for site in editable.sites[-3:]] == ["35", "36", "37"]
