from decimal import Decimal

import pytest

from pottsviz.io.scenes.scene_file import scene_of
from pottsviz.scene.lessons.facts import Condition, facts_of, filled_in
from pottsviz.scene.run import run_of


def frame_of(sites, bonds, weight, **view):
    graph = {"sites": sites, "bonds": bonds, "weights": [weight] * len(bonds), "denominator": 1}
    scene = scene_of({"graph": graph, "step": "result", "view": view})
    return run_of(scene.problem).frame(scene.position, scene.options)


def signs(facts, name, other):
    every = ("<", "<=", "=", "!=", ">=", ">")
    return [sign for sign in every if Condition(f"{name} {sign} {other}").holds(facts)]


EQUAL, LESS = ["<=", "=", ">="], ["<", "<=", "!="]


@pytest.mark.parametrize(("largest", "share", "text"), [(3, "0.3", "30%"), (1, "1/10", "10%")])
def test_the_largest_share_is_exact_and_reads_as_a_percentage(largest, share, text):
    frame = frame_of(10, [[0, site] for site in range(1, largest)], 2)
    facts = facts_of(frame)
    assert signs(facts, "largest_share", share) == EQUAL
    assert filled_in("[[largest_share]]", frame, facts) == text


@pytest.mark.parametrize(("q", "share"), [(2, "2/3"), (4, "0.8"), (9, "0.9"), (99, "0.99")])
def test_the_share_of_the_optima_is_exact(q, share):
    frame = frame_of(2, [[0, 1]], 2, page="diagrams", q=q)  # Z = q³ + q²
    assert signs(facts_of(frame), "optima_share", share) == EQUAL


def test_a_large_q_is_exact_and_leaves_the_other_sets_a_share():
    frame = frame_of(2, [[0, 1]], 2, page="diagrams", q=1e30)
    facts = facts_of(frame)
    assert signs(facts, "q", "1e30") == EQUAL
    assert signs(facts, "optima_share", "1") == LESS
    assert filled_in("[[q]]", frame, facts) == "10³⁰"


def test_decimals_and_floats_compare_as_they_are_written():
    facts = {"jump": Decimal("0.08"), "q": 0.08, "largest_jump": Decimal("NaN")}
    assert signs(facts, "jump", "0.08") == signs(facts, "jump", "q") == EQUAL
    assert signs(facts, "largest_jump", "0") == []


def test_a_value_is_not_taken_for_markup():
    frame = frame_of(2, [[0, 1]], 2)
    facts = facts_of(frame) | {"W": "{u, A}"}
    assert filled_in("[[largest_share]]", frame, facts) == r"\> 99.9%"
    assert filled_in("`[[largest_share]]`", frame, facts) == "`> 99.9%`"
    assert filled_in("$[[largest_share]], [[W]]$", frame, facts) == r"$> 99.9\%, \{u, A\}$"
