"""The generator and the marking, against enumeration that shares no code with them."""

import hashlib
import json
import re
from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from near_misses import near_misses
from reading import numbers_in
from reference import DATA, enumerated, graph_of

import pottsviz as pv
from pottsviz.io.exercises.exercises_json import exercises_json
from pottsviz.scene.exercises.attempt import Attempt
from pottsviz.scene.exercises.exercise import EVERY_W, NODE_NAMES, plain
from pottsviz.scene.exercises.figures import problem_figure, shrunk_figure
from pottsviz.scene.exercises.generator import MOST_SHEETS, generate_exercises
from pottsviz.scene.exercises.line_breaks import with_whole_formulas
from pottsviz.scene.exercises.marking import mark
from pottsviz.scene.exercises.questions import questions_of
from pottsviz.scene.exercises.takeaway import takeaway_of
from pottsviz.scene.exercises.typed_numbers import read_number

TYPED = json.loads((DATA / "typed_numbers.json").read_text(encoding="utf-8"))
TENTH = Fraction(1, 10)


@pytest.fixture(scope="module")
def exercises():
    return generate_exercises(MOST_SHEETS, 7)


@pytest.fixture(scope="module")
def sheets(exercises):
    return exercises_json(exercises)["sheets"]


def bonds_of(sheet):
    return [(a, b, Fraction(w)) for a, b, w in sheet["bonds"]]


def f_of(sites, bonds):
    graph = nx.Graph([bond[:2] for bond in bonds])
    graph.add_nodes_from(range(sites))
    return nx.number_connected_components(graph) + sum(w for *_, w in bonds)


def h_of(sheet):
    """Shrink the clusters that the names of the sites stand for."""
    h = nx.Graph()
    for a, b, w in bonds_of(sheet):
        tail, head = sheet["names"][a][0], sheet["names"][b][0]
        if tail != head:
            h.add_edge(tail, head, weight=h.get_edge_data(tail, head, {"weight": 0})["weight"] + w)
    return h


def prices_of(h):
    others = sorted(set(h) - {"u"})
    sets = [("u", *more) for size in range(len(h)) for more in combinations(others, size)]
    return {
        nodes: len(nodes) - 1 - sum(w for *_, w in h.subgraph(nodes).edges(data="weight"))
        for nodes in sets
    }


def test_the_answers_are_those_of_enumeration(sheets):
    for sheet in sheets[:6]:
        n, bonds, answers = sheet["sites"], bonds_of(sheet), sheet["answers"]
        before, optima = enumerated(n - 1, [bond for bond in bonds if n - 1 not in bond[:2]])
        assert optima["finest"] == optima["coarsest"]
        assert ["CDEF"[label] for label in optima["finest"]] == [x[0] for x in sheet["names"][:-1]]
        best, _ = enumerated(n, bonds)
        assert Fraction(answers["value"]) == best
        assert Fraction(answers["b"]) == before + 1 - best


def test_every_number_of_every_sheet_follows_from_its_graph(sheets):
    for sheet in sheets:
        answers, bonds, h = sheet["answers"], bonds_of(sheet), h_of(sheet)
        asked = f_of(sheet["sites"], [bonds[index] for index in sheet["bond_set"]])
        assert Fraction(answers["f"]) == asked < Fraction(answers["value"])
        assert Fraction(answers["value"]) == pv.solve(graph_of(sheet["sites"], bonds)).value
        assert {(frozenset(edge[:2]), Fraction(edge[2])) for edge in answers["H"]} == {
            (frozenset(edge[:2]), edge[2]) for edge in h.edges(data="weight")
        }
        p = {node: total / 2 for node, total in h.degree(weight="weight")}
        assert {node: Fraction(text) for node, text in answers["p"].items()} == p
        assert all((half / TENTH).denominator == 1 for half in p.values())
        assert Fraction(answers["K"]) == sum(max(half - 1, 0) for half in p.values()) > 0
        prices = prices_of(h)
        assert Fraction(answers["b"]) == min(prices.values())
        assert answers["W"] == [[*w] for w, b in prices.items() if b == min(prices.values())]
        network = nx.DiGraph([("s", "u")])  # with no capacity, it is infinite
        for a, b, w in h.edges(data="weight"):
            network.add_edges_from([(a, b), (b, a)], capacity=w / 2)
        network.add_edges_from((v, "t", {"capacity": 1 - p[v]}) for v in p if p[v] < 1)
        network.add_edges_from(("s", v, {"capacity": p[v] - 1}) for v in p if p[v] > 1 and v != "u")
        assert Fraction(answers["cut"]) == nx.minimum_cut_value(network, "s", "t")


def test_a_seed_gives_the_same_sheets_in_every_release(sheets):
    """If this fails, undo the change: lecturers keep a seed, and not the sheets."""
    kept = [[sheet[key] for key in ("names", "bonds", "bond_set")] for sheet in sheets]
    assert hashlib.sha256(json.dumps(kept).encode()).hexdigest()[:16] == "33b3c8948173f9e7"


def test_the_pictures_of_a_seed_stay_the_same_too(exercises):
    places = [exercise.places for exercise in exercises]
    assert hashlib.sha256(json.dumps(places).encode()).hexdigest()[:16] == "d9e6ce9a12fa250c"


def test_a_sheet_depends_on_the_seed_and_not_on_the_count(exercises):
    assert (
        generate_exercises(3, 7) == exercises[:3]
        and generate_exercises("11", "7") == exercises[:11]
    )
    assert generate_exercises(1, 8)[0].bonds != exercises[0].bonds


@pytest.mark.parametrize("shrunk", [False, True])
def test_no_two_sheets_are_alike_however_they_are_numbered(sheets, shrunk):
    graphs = [
        h_of(sheet) if shrunk else nx.Graph((a, b, {"weight": w}) for a, b, w in bonds_of(sheet))
        for sheet in sheets
    ]
    by_weights = {}
    for graph in graphs:
        weights = tuple(sorted(w for *_, w in graph.edges(data="weight")))
        by_weights.setdefault(weights, []).append(graph)
    suspects = [pair for alike in by_weights.values() for pair in combinations(alike, 2)]
    assert len(suspects) > 100
    assert not any(nx.is_isomorphic(*pair, edge_match=dict.__eq__) for pair in suspects)


def kind_of(sheet):
    prices = prices_of(h_of(sheet))
    least = min(prices.values())
    if list(prices.values()).count(least) > 1:
        return "tie"
    if least == 0:
        return "lone"
    return "group" if all(b > 0 for w, b in prices.items() if len(w) == 2) else "tempting"


def test_every_eight_sheets_have_the_same_mix_in_another_order(sheets):
    kinds = [kind_of(sheet) for sheet in sheets]
    assert kinds == [sheet["kind"] for sheet in sheets]
    runs = [tuple(kinds[first : first + 8]) for first in range(0, len(kinds) - 7, 8)]
    assert all(Counter(run) == {"group": 4, "tempting": 2, "lone": 1, "tie": 1} for run in runs)
    assert len(set(runs)) > 0.8 * len(runs)


def test_no_guess_is_right_on_much_more_than_a_third_of_the_sheets(sheets):
    classes = [exercises_json(generate_exercises(32, seed))["sheets"] for seed in range(4)]
    for subset in (*classes, sheets[:32], sheets[:100], sheets[:250], sheets):
        for name in ("K", "b", "cut"):
            counts = Counter(sheet["answers"][name] for sheet in subset)
            assert max(counts.values()) <= 0.36 * len(subset)


def test_every_sheet_needs_shrinking_and_has_a_loop_that_just_fails(sheets):
    for sheet in sheets:
        h = h_of(sheet)
        between = [1 for a, b, _ in sheet["bonds"] if sheet["names"][a][0] != sheet["names"][b][0]]
        assert len(h) < sheet["sites"] and len(h.edges) < len(between)
        assert any(
            b == 2 * TENTH and nx.cycle_basis(h.subgraph(w)) for w, b in prices_of(h).items()
        )


def additions_in(sheet):
    """Count the sums of two numbers in a solution that prices each connected W from a smaller one."""
    h, bonds = h_of(sheet), len(sheet["bonds"])
    inside = sum(sheet["names"][a][0] == sheet["names"][b][0] for a, b, _ in sheet["bonds"])
    shrinking = bonds - inside - len(h.edges)
    network = 2 * len(h.edges) + sum(total > 2 for _, total in h.degree(weight="weight"))
    connected = [w for w in prices_of(h) if len(w) > 1 and nx.is_connected(h.subgraph(w))]
    search = sum(1 + min(degree for _, degree in h.subgraph(w).degree) for w in connected)
    return len(sheet["bond_set"]) + shrinking + network + search + 2 + inside + 1


def test_the_sheets_are_about_equally_hard(sheets):
    work = sorted(map(additions_in, sheets))
    median = work[len(work) // 2]
    assert 0.8 * median <= work[0] and work[-1] <= 1.2 * median and work[-1] <= 70
    for sheet in sheets:
        prices = prices_of(h_of(sheet)).values()
        assert 2 <= sum(0 < b - min(prices) <= 4 * TENTH for b in prices) <= 5


def test_no_lines_cross_and_every_weight_has_room(exercises):
    def side(a, b, point):
        return ((b - a).conjugate() * (point - a)).imag

    for exercise in exercises:
        for figure in (problem_figure(exercise), shrunk_figure(exercise)):
            places = [complex(spot.x, spot.y) for spot in figure.spots]
            lines = [(places[link.tail], places[link.head]) for link in figure.links]
            for (a, b), (c, d) in combinations(lines, 2):
                assert side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0
            labels = [(a + b) / 2 for a, b in lines]
            assert min(abs(a - b) for a, b in combinations(places + labels, 2)) > 45
            width, height = figure.size
            assert all(26 < z.real < width - 26 and 26 < z.imag < height - 26 for z in places)


@pytest.mark.parametrize(("value", "texts"), TYPED.items())
def test_any_way_of_writing_a_number(value, texts):
    assert {text: read_number(text) for text in texts} == dict.fromkeys(texts, json.loads(value))


def right_texts(question):
    return [plain(blank.answer) for blank in question.blanks]


def test_any_minimiser_is_right_and_no_other_set(exercises, sheets):
    for exercise, sheet in zip(exercises[:40], sheets, strict=False):
        question, answers = questions_of(exercise)[3], sheet["answers"]
        for nodes in EVERY_W:
            verdict = mark(question, [answers["b"], answers["cut"]], nodes)
            is_best = [NODE_NAMES[node] for node in nodes] in answers["W"]
            assert (verdict.reply is None) == is_best


def test_each_blank_is_marked_by_itself_and_a_wrong_one_gets_its_picture(exercises):
    for exercise in exercises[:16]:
        best = exercise.shrunk.minimisers[-1]
        for question in questions_of(exercise):
            assert mark(question, right_texts(question), best).reply is None
            for index, blank in enumerate(question.blanks):
                for wrong in {blank.answer + 1, *blank.slips} - {blank.answer}:
                    texts = right_texts(question)
                    texts[index] = plain(wrong)
                    marks, reply, _ = mark(question, texts, best)
                    assert marks == [place != index for place in range(len(texts))]
                    assert reply.figure and reply.text.startswith(blank.slips.get(wrong, ""))


def test_an_empty_blank_is_no_edge_but_no_price(exercises):
    lone = next(exercise for exercise in exercises if exercise.kind == "lone")
    _, shrink, _, cut, _ = questions_of(lone)
    assert mark(shrink, ["" if text == "0" else text for text in right_texts(shrink)]).reply is None
    assert mark(cut, ["", right_texts(cut)[1]]).reply.text.startswith("b needs a number")


def test_every_working_adds_up_to_its_answer(exercises):
    for exercise in exercises[:100]:
        for question in questions_of(exercise):
            for blanks in (question.blanks, *question.right_sets.values()):
                for blank in blanks:
                    assert eval(blank.working.replace("−", "-")) == pytest.approx(blank.answer / 10)


def test_no_question_holds_a_weight_or_an_answer(exercises):
    for question in questions_of(exercises[0]):
        assert not re.search(r"(?<![A-Z])\d", question.text)


def test_what_a_solution_concludes_is_true(exercises):
    said = set()
    for exercise in exercises:
        shrunk, takeaway = exercise.shrunk, takeaway_of(exercise)
        best_pair = min(price for nodes, price in shrunk.prices.items() if len(nodes) == 2)
        claims = {
            "every edge at u is below 1": best_pair > 0 > shrunk.b,
            "exactly 1 only ties": best_pair == 0 > shrunk.b,
            "heavy enough to merge a pair": best_pair < 0,
            "u stays alone": shrunk.minimisers == [(0,)],
            "either is right": len(shrunk.minimisers) == 2,
        }
        (claim,) = (words for words in claims if words in takeaway)
        assert claims[claim], takeaway
        said.add(claim)
    assert len(said) == 5


def test_a_line_can_end_between_words_but_not_inside_a_formula():
    text = with_whole_formulas("{u, C} has b = 3 − 1 − (0.6 + 0.8 + 1) = −0.4, so p > 1.")
    assert [part.replace("\xa0", " ") for part in text.split(" ")] == [
        *("{u, C}", "has", "b =", "3 − 1 − (0.6 + 0.8 + 1) = −0.4,", "so", "p > 1.")
    ]


def test_only_a_first_try_counts_and_a_slip_of_the_keys_is_no_try(exercises):
    attempt, best = Attempt(exercises[0]), exercises[0].shrunk.minimisers[0]
    attempt.answer(["x"], best)
    attempt.answer(right_texts(attempt.question), best)
    attempt.show_answer(best)
    attempt.answer(["", *["77"] * 5], best)
    attempt.answer(right_texts(attempt.question), best)
    attempt.answer(right_texts(attempt.question), EVERY_W[-1])
    while attempt.question:
        attempt.answer(right_texts(attempt.question), best)
    assert numbers_in(attempt.conclusion)[:2] == [2, 5]


def test_no_formula_is_too_wide_for_a_phone(exercises):
    for exercise in exercises[:100]:
        blanks = [blank for question in questions_of(exercise) for blank in question.blanks]
        texts = [text for blank in blanks for text in (blank.solution, blank.reply.text)]
        for text in (takeaway_of(exercise), *texts):
            assert max(map(len, with_whole_formulas(text).split(" "))) <= 36, text


def test_a_near_miss_is_wrong():
    for *_, question, best, texts, wrong in near_misses(8, 7):
        marks, reply, mistaken = mark(question, texts, best)
        assert marks == [place != wrong for place in range(len(texts))], texts
        assert reply and mistaken


def test_an_answer_that_was_shown_is_no_first_try(exercises):
    attempt, best = Attempt(exercises[0]), exercises[0].shrunk.minimisers[0]
    attempt.show_answer(best)
    while attempt.question:
        attempt.answer(right_texts(attempt.question), best)
    assert numbers_in(attempt.conclusion)[:2] == [4, 5]


def test_a_blank_that_holds_only_an_invisible_mark_is_empty(exercises):
    question = questions_of(exercises[0])[1]
    texts = [plain(blank.answer) if blank.answer else "\u200e" for blank in question.blanks]
    assert "\u200e" in texts and mark(question, texts).reply is None
