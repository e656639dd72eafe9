"""What makes H and N(H, w) legible and true, over seeded steps of many kinds of graph."""

import itertools
import random
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest
from figures import amount_of, check_legible, figure_of, some_steps, terms_of

import pottsviz as pv
from pottsviz.drawing.core.figure import Label, Layer, Line, between
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import scaled
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lattice.curve_router import distances
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.drawn_arcs import SINK, SOURCE
from pottsviz.scene.steps.flow_page import PlaceInCut, flow_of
from pottsviz.scene.steps.page import Prediction
from pottsviz.solver.textbook import Kind

SIXTHS = {"w1": "1/6", "w2": "5/6"}
PROBLEMS = {
    "first screen": Problem(Recipe(seed=305)),
    "small torus": Problem(Recipe(size=3, periodic=True, seed=4)),
    "torus": Problem(Recipe(size=4, periodic=True, **SIXTHS), ties="coarsest"),
    "triangular": Problem(Recipe("triangular", 5, True, w1="1/9", w2="5/9")),
    "honeycomb": Problem(Recipe("honeycomb", 5, w1="0.4", w2="0.95")),
    "cubic": Problem(Recipe("cubic", 4, w1="0.2", w2="0.6")),
    "large sets": Problem(Recipe(size=16, periodic=True, w1="0.45", w2="0.56"), order="random"),
    "critical": Problem(Recipe(size=48, periodic=True, **SIXTHS)),
    "karate": Problem(scaled(as_graph(nx.karate_club_graph()), Fraction(1, 8))),
}
# As at 1366×768: in the window, and in the lecture hall.
PANELS = [
    (15, {"shrunk": (626, 243), "network": (626, 412)}),
    (19, {"shrunk": (750, 250), "network": (750, 430)}),
]
SIZES = {"flow": (626, 420), "heights": (626, 235)}


@cache
def solved(name):
    return run_of(PROBLEMS[name])


@pytest.mark.parametrize("name", PROBLEMS)
def test_no_label_overlaps_and_no_arc_passes_through_a_node(name):
    run = solved(name)
    moments = itertools.product(some_steps(run, 2), range(1, 6))
    for (step, stage), (em, sizes) in zip(moments, itertools.cycle(PANELS)):
        frame = run.frame(position_of(step, stage), ViewOptions())
        for view, size in sizes.items():
            check_legible(figure_of(view, frame, size, em), size)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_terms_add_up_to_the_cut_of_the_whole_network(name):
    problem = PROBLEMS[name]
    run = solved(name)
    solution = pv.solve(problem.sample(), problem.ties, order=problem.order)
    for step, size, many in itertools.product(
        some_steps(run, 2), [(626, 412), (330, 200)], [False, True]
    ):
        frame = run.frame(position_of(step, Stage.CUT), ViewOptions(many_nodes=many))
        figure, whole = figure_of("network", frame, size), solution.step(step + 1)
        terms = terms_of(figure)
        assert sum(amount_of(term) for term in terms) == whole.cut == whole.b + whole.K + 1
        x = figure["line"].points[0].real
        across = {
            key
            for key, mark in figure.items()
            if isinstance(mark, Line) and mark.points.real.min() < x < mark.points.real.max()
        }
        assert across == {key for term in terms for key in term.lights if key[0] == "arc"}


def test_a_students_own_cut_adds_up_too():
    run, draw = solved("critical"), random.Random(1)
    solution = pv.solve(run.sample.graph, order="rows")
    for step in some_steps(run):
        position, whole = position_of(step, Stage.SHRINK), solution.step(step + 1)
        plain = run.frame(position, ViewOptions())
        roots = plain.step.shrunk.roots[1 : plain.nodes.drawn].tolist()
        guess = tuple(draw.sample(roots, min(3, len(roots))))
        frame = run.frame(position, ViewOptions().with_own(Prediction(True, guess)))
        side = {"s", whole.u, *(int(np.argmax(plain.roots == root)) for root in guess)}
        expected = sum(
            c for a, b, c in whole.N.edges(data="capacity") if a in side and b not in side
        )
        assert sum(amount_of(term) for term in terms_of(figure_of("network", frame))) == expected


def test_a_node_at_the_edge_of_the_part_has_its_true_arc():
    run = solved("first screen")
    whole = pv.solve(run.sample.graph, order="rows").step(36)
    frame = run.frame(position_of(35, Stage.BUILD), ViewOptions())
    figure = figure_of("network", frame)
    assert not frame.step.whole and frame.step.network.offset == whole.K
    for root in frame.step.shrunk.roots[1 : frame.nodes.drawn].tolist():
        name = int(np.argmax(frame.roots == root))
        assert (("arc", SOURCE, root) in figure) == whole.N.has_edge("s", name)
        assert (("arc", root, SINK) in figure) == whole.N.has_edge(name, "t")
    assert "rest 0.6" in [mark.text for mark in figure.values() if isinstance(mark, Label)]
    assert ("arc", SOURCE, 9) in figure_of(
        "network", run.frame(END, ViewOptions())
    )  # the pink node


@pytest.mark.parametrize("name", ["first screen", "triangular", "critical"])
def test_inside_the_cut_only_busy_pipes_have_labels_and_a_gap_is_marked(name):
    run, gaps = solved(name), 0
    for step in some_steps(run, 1)[:2]:
        position = position_of(step, Stage.CUT)
        operations = flow_of(run.frame(position, ViewOptions("flow"))).operations
        stride = max(5, len(operations) // 12)
        for index, operation in enumerate(operations):
            if index % stride and operation.kind in (Kind.PUSH, Kind.RELABEL):
                continue
            frame = run.frame(position, ViewOptions("flow").with_own(PlaceInCut(index)))
            figures = {view: figure_of(view, frame, size) for view, size in SIZES.items()}
            for view, size in SIZES.items():
                check_legible(figures[view], size)
            texts = [mark.text for mark in figures["flow"].values() if isinstance(mark, Label)]
            assert not [text for text in texts if text.startswith(("0/", "0 of"))]
            assert ("gap" in figures["heights"]) == (operation.kind == Kind.GAP)
            gaps += operation.kind == Kind.GAP
    assert gaps


def test_things_travel_from_stage_to_stage():
    run = solved("first screen")
    frames = [run.frame(position_of(20, stage), ViewOptions()) for stage in range(6)]
    h, n = ([figure_of(view, frame) for frame in frames] for view in ("shrunk", "network"))
    j, p, u = ("node", 6), ("node", 18), 20

    def gap(figures, stage, share, one, other):
        blend = between(figures[stage - 1], figures[stage], share)
        return abs(blend[one].points[0] - blend[other].points[0])

    for figures, stage, one, other in [
        (h, Stage.SHRINK, ("site", 6), j),  # a cluster contracts
        (h, Stage.MERGE, p, j),  # W closes
    ]:
        before, during, after = (gap(figures, stage, share, one, other) for share in (0, 0.5, 1))
        assert before > during > after == pytest.approx(0, abs=1e-9)
    stubs = [between(n[1], n[2], share)["arc", u, SINK].points for share in (0, 0.5, 1)]
    assert np.abs(np.diff(np.array(stubs)[:, [0, -1]])).ravel() == pytest.approx(
        abs(stubs[2][-1] - stubs[2][0]) * np.array([0, 0.5, 1])
    )
    sides = [between(n[2], n[3], share) for share in (0, 1)]
    assert [each[("node", 0)].points.real > each[j].points.real for each in sides] == [False, True]


@pytest.fixture(scope="module")
def crowded():
    return run_of(Problem(Recipe(size=256, seed=305, **SIXTHS)))


@pytest.mark.parametrize("step", [43_066, 43_070, 43_109])
@pytest.mark.parametrize(
    ("page", "view", "size"), [("steps", "network", (626, 412)), ("bill", "cut", (1136, 300))]
)
def test_a_label_of_an_arc_from_s_is_on_that_arc_and_no_cut_one(crowded, step, page, view, size):
    frame = crowded.frame(position_of(step, Stage.COLLECT), ViewOptions(page))
    figure = figure_of(view, frame, size)
    check_legible(figure, size)
    lines = [mark for mark in figure.values() if isinstance(mark, Line)]
    # Beside the bill, a cut arc may have any colour, but it is always in the leading layer.
    green = [each for each in lines if each.colour == LIGHT.source and each.layer != Layer.LEADING]
    cut = np.concatenate(
        [
            np.linspace(line.points[:-1], line.points[1:], 20).ravel()
            for line in lines
            if line.colour == LIGHT.cut or line.layer == Layer.LEADING
        ]
    )
    assert len(green) > 1
    for line in green:
        label = figure[line.lights[1]]
        assert label.backing and distances(line.points, label.points) < 1
        apart = cut - label.points[0]
        assert not ((abs(apart.real) < label.width / 2) & (abs(apart.imag) < label.size / 2)).any()
    texts = [mark.text for mark in figure.values() if isinstance(mark, Label)]
    assert any(text.endswith(" more") for text in texts) == ("more: on top of fixed" in texts)


def test_an_edge_keeps_clear_of_the_way_round_by_a_third_node(crowded):
    frame = crowded.frame(position_of(43_070, Stage.SHRINK), ViewOptions("bill"))
    figure = figure_of("halves", frame, (612, 326))
    check_legible(figure, (612, 326))
    h = nx.Graph(key[1:] for key in figure if key[0] == "arc" and min(key[1:]) >= 0)
    triangles = [nodes for nodes in nx.enumerate_all_cliques(h) if len(nodes) == 3]
    assert triangles
    for nodes in triangles:
        for tail, head, third in itertools.permutations(nodes):
            node = figure["node", third]
            assert distances(figure["arc", tail, head].points, node.points) > 1.8 * node.size
