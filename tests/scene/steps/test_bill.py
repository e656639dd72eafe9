"""The bill adds up to b + 1, and its lines are the arcs of the cut."""

import random
from fractions import Fraction

import numpy as np
import pytest

from pottsviz.io.lessons.pipes_field import pipes_of
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.bill import bill_of
from pottsviz.scene.steps.bill_page import BilledSet
from pottsviz.scene.steps.page import guess_of

BEST = ViewOptions("bill")


def frames(problem):
    """Yield frames with the best W and with random ones."""
    run, draw = run_of(problem), random.Random(0)
    merges = run.merge_steps.tolist()
    for step in [
        *draw.sample(merges, min(8, len(merges))),
        *draw.sample(range(problem.n_sites), 8),
    ]:
        best = run.frame(position_of(step, Stage.COLLECT), BEST)
        assert np.array_equal(guess_of(best), best.step.merging)
        yield best
        roots = best.step.shrunk.roots[: best.nodes.drawn].tolist()
        own = BilledSet((best.step.site, *draw.sample(roots, draw.randrange(len(roots)))))
        yield run.frame(best.position, BEST.with_own(own))


@pytest.mark.parametrize("most_lines", [3, 6, 100])
@pytest.mark.parametrize(
    "recipe",
    [Recipe(seed=305), Recipe(size=48, periodic=True, w1="0.45", w2="0.56"), Recipe("cubic", 6)],
)
def test_the_lines_add_up(recipe, most_lines):
    for frame in frames(Problem(recipe)):
        lines = bill_of(frame, guess_of(frame), most_lines)
        assert len(lines) <= most_lines
        assert sum(line.amount for line in lines) == frame.step.shrunk.b(guess_of(frame)) + 1


def test_each_line_is_an_arc_of_the_papers_network():
    for frame in frames(Problem(Recipe(size=4, seed=3))):
        network, members = frame.network, guess_of(frame)
        charged, saved = [], []
        for tail, head, capacity in network.arcs()[1:]:
            if tail == network.source and members[head]:
                saved.append(-capacity)
            elif tail < network.source and members[tail] and not (*members, 0, 0)[head]:
                charged.append(capacity)
        amounts = [line.amount for line in bill_of(frame, members, 100) if line.amount]
        assert sorted(amounts) == sorted(charged + saved)


def test_a_pipe_that_runs_both_ways_takes_flow_back_first():
    pipes = pipes_of(
        {
            "nodes": {name: [place, 0] for place, name in enumerate("sCDt")},
            "capacities": {"s C": "inf", "s D": "0.5", "C <> D": 0.2, "D t": 0.2, "C t": 0.3},
            "sent": ["s C D t", "s D C t"],
        }
    )
    assert (pipes.flow("C", "D"), pipes.flow("D", "C")) == (0, Fraction(1, 10))
    assert pipes.arrived == Fraction(1, 2) and pipes.reached == {"s", "C", "D"}


@pytest.mark.parametrize("capacities", [{"s t": "inf"}, {"C t": "inf"}, {"s t": 0}, {"s t": "1/3"}])
def test_a_capacity_that_cannot_be_shown_is_refused(capacities):
    with pytest.raises(ValueError, match="the capacity of"):
        pipes_of({"nodes": {"s": [0, 0], "C": [1, 1], "t": [2, 0]}, "capacities": capacities})
