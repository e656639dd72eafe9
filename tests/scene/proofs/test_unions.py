"""The four values of f and the loops behind the surplus, against NetworkX."""

import random

import networkx as nx
import pytest
from reference import bonds_of, graph_of

import pottsviz as pv
from pottsviz.io.scenes.scene_file import scene_of, write_scene
from pottsviz.scene.core.problem import problem_for
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lessons.facts import facts_of
from pottsviz.scene.proofs.unions_page import TwoSets, sets_of
from pottsviz.scene.run import run_of

GRAPHS = {
    "plaquette": pv.lattice("square", 2, w1="0.8", w2="0.8"),
    "3×3": pv.lattice("square", 3, seed=18),
    "torus": pv.lattice("square", 2, periodic=True, disorder="uniform"),
    "triangles": pv.lattice("triangular", 4, w1="-1/3", w2="7/6"),
    "Petersen": graph_of(10, [(a, b, f"{a + b}/7") for a, b in nx.petersen_graph().edges]),
}


def frame_of(run, a=(), b=()):
    options = ViewOptions(page="unions").changing(TwoSets, set_a=tuple(a), set_b=tuple(b))
    return run.frame(END, options)


def subgraph(graph, chosen):
    bonds, result = bonds_of(graph), nx.MultiGraph()
    result.add_nodes_from(range(graph.n_sites))
    result.add_weighted_edges_from(bonds[bond] for bond in chosen)
    return result


def f(graph, chosen):
    part = subgraph(graph, chosen)
    return nx.number_connected_components(part) + sum(w for *_, w in part.edges(data="weight"))


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
def test_the_four_values_and_the_loops_of_random_sets(graph):
    run, dice, surpluses = run_of(problem_for(graph)), random.Random(1), set()
    bonds = range(len(graph.bonds))
    for _ in range(80):
        a, b = (set(dice.sample(bonds, dice.randint(0, len(bonds)))) for _ in "AB")
        frame = frame_of(run, a, b)
        facts, loops = facts_of(frame), sets_of(frame).new_loops
        values = [f(graph, chosen) for chosen in (a, b, a | b, a & b)]
        assert [facts[f"f_{name}"] for name in ("A", "B", "union", "intersection")] == values
        assert (facts["A_size"], facts["B_size"], facts["f"]) == (len(a), len(b), values[0])
        assert facts["surplus"] == sum(values[2:]) - sum(values[:2]) == len(loops)
        for loop in loops:
            ring = {loop.closing, *loop.rest}
            assert ring <= a | b and not ring <= a and not ring <= b
            assert {degree for _, degree in subgraph(graph, ring).degree} <= {0, 2}
        surpluses.add(facts["surplus"])
    assert {0, 1} <= surpluses


@pytest.mark.parametrize(
    "graph",
    [
        pv.lattice("square", 6),
        pv.lattice("cubic", 2),
        graph_of(2, [(0, 1, 1), (1, 0, 1)]),
        graph_of(2, [(0, 0, 1)]),
    ],
)
def test_a_graph_whose_bonds_cannot_all_be_clicked_is_not_drawn(graph):
    assert "surplus" not in facts_of(frame_of(run_of(problem_for(graph))))


def test_a_scene_keeps_both_sets_for_as_long_as_their_bonds(tmp_path):
    scene = scene_of({"view": {"page": "unions", "set_a": [0, 2], "set_b": [1]}})
    write_scene(scene, tmp_path / "scene.json")
    assert '"set_a": [0, 2], "set_b": [1]' in (tmp_path / "scene.json").read_text()
    assert scene.options.for_other_bonds().of(TwoSets) == TwoSets()
