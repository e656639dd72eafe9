"""Inside the cut, each sentence is about the moment that is drawn."""

import re
from collections import Counter

import pytest

from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.flow_page import FLOW, PlaceInCut, amount_text, flow_of
from pottsviz.solver.textbook import Kind

INSIDE = ViewOptions(page="flow")
NUMBER = r"\d+(?:[./]\d+)?"


def moments(run, step):
    position = position_of(step, Stage.CUT)
    frame = run.frame(position, INSIDE)
    for index in range(len(flow_of(frame).operations)):
        frame = run.frame(position, INSIDE.changing(PlaceInCut, operation=index), frame)
        yield frame


@pytest.mark.parametrize("weights", [("0.2", "0.8"), ("1/6", "5/6")])
def test_each_sentence_is_true_of_the_state_that_is_drawn(weights):
    run = run_of(Problem(Recipe(size=6, seed=305, w1=weights[0], w2=weights[1])))
    seen, before = Counter(), None
    for frame in (frame for step in range(2, 36, 3) for frame in moments(run, step)):
        flow, sentence = flow_of(frame), FLOW.sentence(frame)
        state, names = flow.state, [*frame.nodes.names, "s", "t"]
        kind, node, target = flow.operation[:3]
        held = dict(re.findall(rf"(\w) holds ({NUMBER}|nothing)", sentence))
        changed = {node, target} - {-1, state.source, state.sink}
        assert held == {
            names[each]: amount_text(frame, state.excess[each]) if state.excess[each] else "nothing"
            for each in changed
            if kind != Kind.GAP
        }
        if kind == Kind.PUSH:
            moved = before.excess[node] - state.excess[node]
            assert f"has pushed {amount_text(frame, moved)} " in sentence
            is_full = state.flow(node, target) == state.capacity[node][target] > 0
            assert ("filled the arc" in sentence) == is_full
            undone = before.flow(target, node) > 0 and target != state.source
            assert ("took back" in sentence) == undone
            seen.update(full=is_full, undone=undone)
        if target == state.sink:
            assert f"{amount_text(frame, flow.arrived)} has reached t" in sentence
        if kind == Kind.RELABEL:
            label, below = re.search(r"to label (\d+), just above (\w)", sentence).groups()
            assert int(label) == state.label[node] == state.label[names.index(below)] + 1
        if kind == Kind.GAP:
            assert int(re.search(r"No node has label (\d+)", sentence)[1]) not in state.label
        seen[kind] += 1
        before = state
    assert {each for each in seen if seen[each]} == {*Kind, "full", "undone"}


@pytest.mark.parametrize("example", ["lesson", "decimals", "fractions", "part of H"])
def test_every_number_of_a_sentence_is_in_its_pictures(app, example):
    scene = read_lesson(course.side_trips()["push-relabel"]).pages[0].scene
    problem, step = {
        "lesson": (scene.problem, 4),
        "decimals": (Problem(Recipe(size=6, seed=305)), 20),
        "fractions": (Problem(Recipe(size=3, seed=18, w1="1/6", w2="5/6")), 4),
        "part of H": (Problem(Recipe(size=6, seed=305)), 32),
    }[example]
    app.state.inputs.open(problem, position_of(step, Stage.CUT), INSIDE)
    app.settle()
    page, compared = app.window.pages["flow"], 0
    for _ in flow_of(app.frame).operations:
        sentence = FLOW.sentence(app.frame)
        drawn = f"{app.text(page.network)} {app.text(page.heights)}"
        told = set(re.findall(NUMBER, sentence))
        assert told <= set(re.findall(NUMBER, drawn)), sentence
        compared += len(told)
        app.press("Right")
    assert compared > 40
