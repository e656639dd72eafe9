"""Every sum on display, read back from its text, is true, and so is every number with a name."""

import random
import re
from fractions import Fraction

import numpy as np
import pytest
from figures import canvas_of
from reading import NUMBER, read, says, sums_in

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.bill_page import BilledSet
from pottsviz.scene.steps.page import Prediction, guess_of

PROBLEMS = {
    "tenths": Problem(Recipe(seed=305)),
    "large clusters": Problem(Recipe(size=40, periodic=True, w1="1/6", w2="0.9")),
    "sixths": Problem(Recipe(size=40, periodic=True, w1="1/6", w2="5/6", seed=3)),
    "sixteenths": Problem(Recipe(size=5, w1="3/16", w2="15/16"), ties="coarsest"),
    "a range": Problem(Recipe(size=12, disorder="uniform", w1="0.1", w2="1")),
}


@pytest.fixture(scope="module", params=PROBLEMS)
def run(request):
    return run_of(PROBLEMS[request.param])


def late_steps(run, dice):
    """Late, as only then are there large clusters."""
    merges, n_sites = run.merge_steps.tolist(), run.sample.graph.n_sites
    alone = sorted(set(range(n_sites // 2, n_sites)) - set(merges))
    return [*dice.sample(merges[len(merges) // 2 :], 2), dice.choice(alone)]


def with_any_w(run, step, page, dice):
    position = position_of(step, Stage.SHRINK)
    plain = run.frame(position, ViewOptions())
    u, *roots = plain.step.shrunk.roots[: plain.nodes.drawn].tolist()
    chosen = (u, *dice.sample(roots, dice.randint(0, len(roots))))
    own = BilledSet(chosen) if page == "bill" else Prediction(True, chosen)
    return run.frame(position, ViewOptions(page).with_own(own))


def pointed_lines(canvas):
    """Return all that the pointer can bring up."""
    stops = np.concatenate([*canvas._stops, np.empty((0, 2))])
    return {hover.lines for hover in map(canvas.pick, stops) if hover}


def check(text, **truths):
    """Check the sums, and what stands behind each name. Return how many things were checked."""
    verdicts = list(sums_in(text))
    for name, truth in truths.items():
        pattern = rf"(?<![\w+] )\b{name}(?:\(W\))? ([=≈] {NUMBER})(?! [+−])(?![\d/]|\.\d)"
        verdicts += [says(claim, truth) for claim in re.findall(pattern, text)]
    assert all(verdicts), text
    return len(verdicts)


def test_the_sentences_and_the_cut(run):
    dice, checked = random.Random(1), 0
    for step in late_steps(run, dice):
        frames = [run.frame(position_of(step, stage), ViewOptions()) for stage in range(6)]
        for frame in [*frames, with_any_w(run, step, "steps", dice), run.frame(END, ViewOptions())]:
            checked += check(" ".join(canvas_of("stages", frame).texts), K=frame.network.offset)
        for frame in (frames[Stage.CUT], with_any_w(run, step, "steps", dice)):
            canvas = canvas_of("network", frame)
            # The fixed part stands on both sides, and the second row begins at b(W).
            text = re.sub(r"fixed \+ ", "", " ".join(canvas.texts)).replace(" b(W)", ". b(W)")
            checked += check(text)
            for lines in pointed_lines(canvas):
                checked += check(". ".join(lines), K=frame.network.offset)
    assert checked > 12


def test_the_working_of_each_line_of_the_bill_is_its_amount(run):
    dice, checked = random.Random(2), 0
    steps = late_steps(run, dice)
    best = [run.frame(position_of(step, Stage.SHRINK), ViewOptions("bill")) for step in steps[:2]]
    for frame in [*best, *(with_any_w(run, step, "bill", dice) for step in steps * 2)]:
        canvas, b = canvas_of("bill", frame, (626, 700)), frame.step.shrunk.b(guess_of(frame))
        texts = [text.removesuffix(" (rest cancels)") for text in canvas.texts]
        end = texts.index("|W| − w(W) = b + 1")
        workings, amounts = texts[2:end:2], texts[3:end:2]
        for working, amount in zip(workings, amounts, strict=True):
            checked += check(f"{working} = {amount}")
        check(f"{' + '.join(amounts)} = {texts[end + 1]}")
        assert says(texts[end + 1], b + 1) and check(texts[-1], b=b) == 1
        if guess_of(frame).sum() > 1 and b:
            assert ("not" in texts[-1]) == (b > 0), texts[-1]
        for lines in pointed_lines(canvas):
            check(". ".join(lines).replace(" (rest cancels)", ""))
    assert checked > 6


def test_a_node_tells_its_edges_and_half_of_them(run):
    for step in late_steps(run, random.Random(3)):
        frame = run.frame(position_of(step, Stage.SHRINK), ViewOptions())
        told = [lines for lines in pointed_lines(canvas_of("shrunk", frame)) if len(lines) == 3]
        assert told
        for title, edges, half in told:
            node = frame.nodes.names.index(title.split()[1].rstrip(":"))
            assert says(re.search(NUMBER, edges)[0], 2 * frame.network.p(node))
            assert says(re.search(f"[=≈] {NUMBER}", half)[0], frame.network.p(node))


def test_an_equation_that_has_a_rounded_number_has_no_equals_sign():
    """Thirteenths are rounded, but a cut of them can be a whole number."""
    run, rounded = run_of(Problem(Recipe(size=3, w1="11/13", w2="28/13"))), 0
    for step in range(9):
        frame = run.frame(position_of(step, Stage.CUT), ViewOptions())
        network, side = frame.network, frame.step.merging
        identity = " ".join(canvas_of("network", frame).texts).rpartition("b(W) + K + 1")[2]
        b, k, _, cut = (read(each).value for each in re.findall(NUMBER, identity))
        exact = (b, k, cut) == (network.shrunk.b(side), network.offset, network.cut_capacity(side))
        assert (re.findall("[=≈]", identity)[-1] == "=") == exact, identity
        rounded += not exact and cut == network.cut_capacity(side)
    assert rounded


def test_a_step_at_which_u_stays_alone_names_its_best_partner():
    run = run_of(Problem(Recipe(size=5, seed=2)))
    for step in sorted(set(range(1, 25)) - set(run.merge_steps.tolist())):
        frame = run.frame(position_of(step, Stage.COLLECT), ViewOptions())
        shrunk, text = frame.step.shrunk, " ".join(canvas_of("stages", frame).texts)
        heaviest = Fraction(int(shrunk.weights[shrunk.edges[:, 0] == 0].max()), 5)
        assert [read(each).value for each in re.findall(NUMBER, text)[-2:]] == [
            heaviest,
            1 - heaviest,
        ]
