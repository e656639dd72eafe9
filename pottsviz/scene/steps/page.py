"""The page that shows a step stage by stage, and lets the student predict its W."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pottsviz.scene.core.frame import Frame, PagePart
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.sentences import set_text, stage_sentence
from pottsviz.scene.core.timeline import STAGES, Stage
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import LATTICE, LATTICE_OVER_STAGES, STAGES_VIEW, View
from pottsviz.scene.solid.view import SOLID
from pottsviz.types import Flags

SHRUNK = View("shrunk", "Shrunk graph H", shape=250 / 600)
NETWORK = View("network", "Network N(H, w)", shape=440 / 600)


@dataclass(frozen=True)
class Prediction(PageOptions):
    """The options of the page Steps: whether the user predicts W, and the guess so far."""

    predict: bool = False
    guess: tuple[int, ...] = ()  # a site of each cluster that the user would merge with u

    def for_another_step(self) -> Self:
        return replace(self, guess=())

    def guessed_sites(self, n_sites: int) -> list[int]:
        """Return the guessed sites that the graph has. A scene file may name others."""
        return [site for site in self.guess if site < n_sites]


@dataclass(frozen=True, eq=False)
class Guess(PagePart):
    """The nodes that the user would merge. They always include u."""

    members: Flags


def guess_of(frame: Frame) -> Flags | None:
    return frame.part.members if isinstance(frame.part, Guess) else None


def is_guessing(frame: Frame) -> bool:
    """Whether the user is still choosing nodes, so that the cut must not be given away."""
    return guess_of(frame) is not None and frame.stage in (Stage.SHRINK, Stage.BUILD)


def _with_guess(frame: Frame, previous: Frame | None) -> Frame:
    step, prediction = frame.step, frame.options.of(Prediction)
    if step is None or not prediction.predict:
        return frame
    sites = [step.site, *prediction.guessed_sites(frame.graph.n_sites)]
    return replace(frame, part=Guess(np.isin(step.shrunk.roots, step.before[sites])))


def _direction(old: Frame, new: Frame) -> int:
    prediction, moves = new.options.of(Prediction), new.position - old.position
    if moves == 0:
        has_new_guess = old.options.of(Prediction).guess != prediction.guess
        return 1 if is_guessing(new) and has_new_guess else 0
    # A prediction skips the stage that builds the network.
    same_step = old.position // STAGES == new.position // STAGES
    longest = 2 if prediction.predict and same_step else 1
    if abs(moves) > longest:
        return 0
    return 1 if moves > 0 else -1


def _sentence(frame: Frame) -> str:
    if is_guessing(frame):
        return _invitation(frame)
    if guess_of(frame) is not None and frame.stage == Stage.CUT:
        return _verdict(frame)
    return stage_sentence(frame)


def _guess(frame: Frame) -> Flags:
    return frame.part_of(Guess).members


def _guess_text(frame: Frame) -> str:
    assert frame.nodes
    return set_text(_guess(frame), frame.nodes)


def _invitation(frame: Frame) -> str:
    shrunk, guess, unit = frame.network.shrunk, _guess(frame), frame.network_unit
    inside, b = shrunk.weight_inside(guess), shrunk.b(guess)
    return (
        f"Predict W: click nodes to make b(W) = |W| − 1 − w(W) as low as you can. "
        f"Your W = {_guess_text(frame)} has "
        f"b(W) = {guess.sum()} − 1 − {unit.text(inside)} {unit.equals(b)}. Press → to see the cut."
    )


def _verdict(frame: Frame) -> str:
    assert frame.step and frame.nodes
    step, guess, unit = frame.step, _guess(frame), frame.network_unit
    b, least = step.shrunk.b(guess), step.shrunk.b(step.merging)
    yours, found = _guess_text(frame), set_text(step.merging, frame.nodes)
    if b > least:
        return (
            f"Not the minimum: your W = {yours} has b {unit.equals(b)}, which is {unit.text(b - least)} "
            f"too much. The cut finds {found}, with b {unit.equals(least)}."
        )
    tie = f" It ties with {found}, which the {frame.problem.ties} rule takes."
    right = f"Right: your W = {yours} has the least b there is, {unit.text(b)}."
    return right if np.array_equal(guess, step.merging) else right + tie


GUESS_FACTS: dict[str, Callable[[Frame], object]] = {
    "guess": _guess_text,
    "guess_weight": lambda frame: frame.network.shrunk.weight_inside(_guess(frame)),
    "guess_size": lambda frame: int(_guess(frame).sum()),
    "guess_b": lambda frame: frame.network.shrunk.b(_guess(frame)),
    "guess_bill": lambda frame: frame.network.shrunk.b(_guess(frame)) + 1,
    "guess_cut": lambda frame: frame.network.cut_capacity(_guess(frame)),
}

STEPS = Page(
    name="steps",
    about=Subject.STEP,
    controls=("timeline",),
    options=Prediction,
    views=(LATTICE, SHRUNK, NETWORK, STAGES_VIEW),
    variants=(SOLID,),
    other_names={SOLID.name: LATTICE},
    sheet={**LATTICE_OVER_STAGES, SHRUNK: (0.45, 0, 0.55, 0.37), NETWORK: (0.45, 0.37, 0.55, 0.63)},
    films=("site", "stage"),
    complete=_with_guess,
    facts=GUESS_FACTS,
    sentence=_sentence,
    direction=_direction,
)
