"""The numbers that are drawn can be read, and a click moves only the node that was clicked."""

import random
import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from figures import check_legible, figure_of, some_steps, terms_of, texts_of, value_of

from pottsviz.drawing.core.figure import Label, Layer, Node
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import Graph
from pottsviz.model.number_text import DECIMALS, Unit
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem, near_transition
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.hover import equals_exactly
from pottsviz.scene.proofs.unions_page import TwoSets
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.bill import bill_of
from pottsviz.scene.steps.bill_page import BilledSet
from pottsviz.scene.steps.flow_page import PlaceInCut, flow_of
from pottsviz.scene.steps.page import Prediction, guess_of

SIXTHS = {"w1": "1/6", "w2": "5/6"}
FIVE_SITES = Graph(
    5,
    [(4, 0), (4, 2), (0, 2), (0, 1), (2, 3), (1, 3)],
    [8, 8, 8, 6, 2, 4],
    coordinates=[(1, 2), (2.2, 2), (1, 0), (2.2, 0), (0, 1)],
    denominator=10,
)
PROBLEMS = {
    "first screen": Problem(Recipe(seed=305)),
    "five sites": Problem(FIVE_SITES),
    "L = 256": Problem(Recipe(size=256, periodic=True, seed=3, **SIXTHS)),
    "triangular": near_transition(Problem(Recipe("triangular", 24, **SIXTHS))),
    "off the critical point": Problem(Recipe(size=24, **SIXTHS), scale=Fraction(1001, 1000)),
    "at a breakpoint": Problem(Recipe(size=8), scale=Fraction(1235, 1237)),
    "a range": Problem(Recipe(size=32, disorder="uniform")),
    "karate": Problem(as_graph(nx.karate_club_graph()), scale=Fraction(1, 7)),
}


@cache
def solved(name):
    return run_of(PROBLEMS[name])


def pictures(run):
    """Yield the name and the texts of each picture, at several steps."""
    positions = [position_of(step, stage) for step in some_steps(run, 1) for stage in range(6)]
    for position in [*positions, END]:
        frame = run.frame(position, ViewOptions())
        for view in ("shrunk", "network", "stages"):
            yield view, texts_of(view, frame)
    yield "lattice", texts_of("lattice", frame)[2:]  # its heading is about the slider
    for step in some_steps(run, 1):
        frame = run.frame(position_of(step, Stage.SHRINK), ViewOptions("bill"))
        for view in ("halves", "bill", "cut"):
            yield view, texts_of(view, frame)
    position = position_of(some_steps(run, 1)[0], Stage.CUT)
    count = len(flow_of(run.frame(position, ViewOptions("flow"))).operations)
    for index in (1, count // 3, count // 2, count - 1):
        frame = run.frame(position, ViewOptions("flow").with_own(PlaceInCut(index)))
        for view in ("flow", "heights", "stages"):
            yield view, texts_of(view, frame)


def check_units_and_digits(pictures):
    """Return how many numbers were checked."""
    numbers_seen = 0
    for view, texts in pictures:
        text = " ".join(texts)
        # In a decimal flow, the stroke stands between flow and capacity.
        fractions = [] if "flow/capacity" in text else re.findall(r"(\d+)/(\d+)", text)
        decimals = re.findall(r"\d\.(\d+)", text)
        units = {int(denominator) for _, denominator in fractions}
        assert len(units) + bool(decimals) <= 1 and max(units, default=1) <= 24, (view, text)
        assert all(len(numerator) < 4 for numerator, _ in fractions), (view, text)
        assert all(len(places.lstrip("0")) < 4 for places in decimals), (view, text)
        numbers_seen += len(fractions) + len(decimals)
    return numbers_seen


@pytest.mark.parametrize("name", PROBLEMS)
def test_each_picture_has_one_unit_and_few_digits(name):
    assert check_units_and_digits(pictures(solved(name))) > 100


@pytest.mark.parametrize("scale", [1, Fraction(1001, 1000), Fraction(1235, 1237)])
@pytest.mark.parametrize("weights", [{}, SIXTHS, {"disorder": "uniform"}])
@pytest.mark.parametrize(
    ("page", "view", "size"),
    [("unions", "unions", 5), ("duality", "dual", 4), ("duality", "dual", 24)],
)
def test_so_have_the_pictures_of_the_unions_and_the_dual(page, view, size, weights, scale):
    run = run_of(Problem(Recipe(size=size, **weights), scale=Fraction(scale)))
    sets = TwoSets(set_a=tuple(range(0, 24, 2)), set_b=tuple(range(5, 24)))
    texts = texts_of(view, run.frame(END, ViewOptions(page).with_own(sets)), (1000, 700))
    about_the_slider = [text for text in texts if "w1" in text]
    assert check_units_and_digits(
        [(view, [text for text in texts if text not in about_the_slider])]
    )


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_caption_has_no_long_fraction(name):
    frame = solved(name).frame(END, ViewOptions())
    heading = " ".join(texts_of("lattice", frame)[:2])
    assert not re.search(r"\d{4}/|/\d{3}", f"{frame.problem.describe()} {heading} {frame.f_text}")


@pytest.mark.parametrize("name", PROBLEMS)
def test_an_equals_sign_in_the_sum_is_exact(name):
    run = solved(name)
    for step in some_steps(run):
        frame = run.frame(position_of(step, Stage.CUT), ViewOptions())
        marks = figure_of("network", frame).values()
        footer = " ".join(m.text for m in marks if isinstance(m, Label) and m.layer == Layer.FOOTER)
        bare = re.sub(r"fixed \+ |[()]", "", footer.replace("−", "-")).replace("fixed", "0")
        cut, identity = bare.removeprefix("minimum cut").split(" bW + K + 1")
        on_line = sum(t.text.startswith("fixed") for t in terms_of(figure_of("network", frame)))
        for equation in (cut, identity):
            sides = re.findall(r"([=≈]) ([^=≈]+)", equation)
            sums = [sum(map(value_of, side.strip().split(" + "))) for _, side in sides]
            assert sums[-1] == pytest.approx(sums[0], abs=0.07)
            if sides[-1][0] == "=":
                assert sums[-1] == sums[0]
                assert on_line or sums[0] == frame.network.cut_capacity(frame.step.merging)


def test_rounding_never_hides_a_sign_or_passes_for_exact():
    values = ("1/8", "1/3", "-1/3000", "1.0004", "12345.5", "1e-9", "2e30")
    assert [DECIMALS.text(Fraction(value)) for value in values] == [
        *("0.125", "≈0.33", "≈−0.00033", "≈1.00", "12,345.5", "1e-9", "2e+30")
    ]
    twelfths = [Unit(12).text(Fraction(value)) for value in ("1/4", "-4/3", "2", "17525/6")]
    assert twelfths == ["3/12", "−16/12", "2", "2,920\N{NO-BREAK SPACE}10/12"]


def choices_of_w(run, step, page):
    """Yield frames in which one node after another has changed sides, and the root of that node."""
    position = position_of(step, Stage.SHRINK)
    plain = run.frame(position, ViewOptions())
    u, *roots = plain.step.shrunk.roots[: plain.nodes.drawn].tolist()
    chosen = set()
    for root in [u, *random.Random(step).sample(roots, len(roots)), *roots[:3]]:
        chosen ^= {root}
        own = BilledSet(tuple(chosen)) if page == "bill" else Prediction(True, tuple(chosen))
        yield run.frame(position, ViewOptions(page).with_own(own)), root


def test_what_every_set_near_u_pays_is_one_quiet_term():
    run, with_a_large_cluster = solved("L = 256"), 0
    for step in (32_577, 50_000, 65_535):
        fixed_terms = set()
        for frame, _ in choices_of_w(run, step, "bill"):
            fixed, *deciding = terms_of(figure_of("cut", frame, (1130, 330)))
            fixed_terms.add(fixed.text)
            assert not fixed.bold and fixed.colour == LIGHT.soft_ink
            amounts = [value_of(term.text) for term in deciding]
            assert value_of(fixed.text) + sum(amounts) == frame.network.cut_capacity(
                guess_of(frame)
            )
            assert fixed.hover(frame).lines[0] == fixed.text
            lines = bill_of(frame, guess_of(frame), 100)
            assert max([*amounts, *(abs(line.amount) for line in lines)]) < 10
        assert len(fixed_terms) == 1
        with_a_large_cluster += max(map(frame.network.p, range(frame.nodes.drawn))) > 100
    assert with_a_large_cluster


def test_the_five_sites_read_in_decimals_with_nothing_folded():
    frame = solved("five sites").frame(position_of(4, Stage.SHRINK), ViewOptions("bill"))
    terms = [term.text for term in terms_of(figure_of("cut", frame))]
    assert all(re.fullmatch(r"0\.\d", term) for term in terms)
    assert sum(map(Fraction, terms)) == frame.network.cut_capacity(frame.step.merging)


@pytest.mark.parametrize("name", ["first screen", "five sites", "L = 256", "a range", "karate"])
@pytest.mark.parametrize(
    ("page", "view", "size"), [("steps", "network", (626, 412)), ("bill", "cut", (1130, 260))]
)
def test_a_click_moves_no_other_node(name, page, view, size):
    run, clicks = solved(name), 0
    for step in some_steps(run, 1)[::2]:
        before = {}
        for frame, clicked in choices_of_w(run, step, page):
            figure = figure_of(view, frame, size)
            check_legible(figure, size)
            nodes = {
                key[1]: (mark.points[0], mark.size)
                for key, mark in figure.items()
                if isinstance(mark, Node) and key[0] == "node"
            }
            if before:
                moved = {root for root in before.keys() & nodes if before[root] != nodes[root]}
                assert moved == {clicked} & nodes.keys()
                assert {root for root in before.keys() ^ nodes if root >= 0} == set()
                clicks += len(moved)
            before = nodes
    assert clicks > 5


@pytest.mark.parametrize("name", ["first screen", "five sites", "L = 256"])
def test_the_bill_plus_k_is_the_cut(name):
    run = solved(name)
    for frame, _ in choices_of_w(run, some_steps(run, 1)[0], "bill"):
        texts = texts_of("bill", frame)
        bill, k, cut = (
            texts[texts.index(row) + 1]
            for row in ("|W| − w(W) = b + 1", "+ K, alike for all W", "= cut")
        )
        terms = [term.text for term in terms_of(figure_of("cut", frame, (1130, 330)))]
        assert k.startswith("fixed") == cut.startswith("fixed") == terms[0].startswith("fixed")
        bill, k, cut = (
            value_of(x.removeprefix("fixed + ").replace("−", "-")) for x in (bill, k, cut)
        )
        assert bill + k == cut == sum(value_of(term) for term in terms if "fixed" not in term)


def test_the_pointer_and_the_sentence_keep_the_unit_of_the_cut():
    run, fractions = solved("L = 256"), []
    for step in some_steps(run):
        frame = run.frame(position_of(step, Stage.COLLECT), ViewOptions())
        marks = figure_of("network", frame).values()
        texts = [line for mark in marks if mark.hover for line in mark.hover(frame).lines]
        if frame.step.merging.sum() > 1:
            texts += texts_of("stages", frame)
        fractions += re.findall(r"\d/(\d+)", " ".join(texts))
    assert set(fractions) == {"12"}


def test_the_pointer_adds_the_exact_value_to_a_rounded_one():
    frame = solved("at a breakpoint").frame(END, ViewOptions())
    assert equals_exactly(frame, Fraction(247, 1237)) == "≈ 0.20 (247/1237)"


def test_five_nodes_use_the_width_and_every_pipe_shows():
    for frame, _ in choices_of_w(solved("five sites"), 4, "bill"):
        figure = figure_of("cut", frame, (926, 348))
        nodes = [mark for key, mark in figure.items() if key[0] == "node"]
        assert max(node.points[0].real for node in nodes) > 0.9 * 926
        for one, other in combinations(nodes, 2):
            assert abs(one.points[0] - other.points[0]) > 4 * one.size
