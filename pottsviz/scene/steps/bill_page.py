"""The page that shows why the network has its capacities: the bill for any W of a step."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import View
from pottsviz.scene.steps.page import GUESS_FACTS, Guess, guess_of

HALVES = View("halves", "Each node claims half of each edge", exports=False, shape=0.7)
LINES = View("bill", "The bill for W", exports_its_page=True, shape=0.6)
CUT = View("cut", "Each line becomes a pipe", exports=False, shape=0.7)


@dataclass(frozen=True)
class BilledSet(PageOptions):
    """The option of the page The bill: the set W that the user has chosen."""

    own_set: tuple[int, ...] = ()  # a site of each node of W, u too; with none, the best W

    def for_another_step(self) -> Self:
        return replace(self, own_set=())


def toggled(frame: Frame, site: int) -> tuple[int, ...]:
    """Return `own_set` as it is after the node of this site has changed sides."""
    members = guess_of(frame)
    assert frame.step and members is not None
    roots = set(frame.step.shrunk.roots[members].tolist()) ^ {int(frame.step.before[site])}
    return tuple(sorted(roots | {frame.step.site}))


def _with_set(frame: Frame, previous: Frame | None) -> Frame:
    step = frame.step
    assert step
    sites = [site for site in frame.options.of(BilledSet).own_set if site < frame.graph.n_sites]
    members = step.merging
    if sites:
        members = np.isin(step.shrunk.roots, step.before[[step.site, *sites]])
    return replace(frame, part=Guess(members))


def _direction(old: Frame, new: Frame) -> int:
    """Return 1 if a node has changed sides, which is all that this page animates, and else 0."""
    has_new_set = old.options.of(BilledSet) != new.options.of(BilledSet)
    return 1 if has_new_set and old.position == new.position else 0


BILL = Page(
    name="bill",
    about=Subject.STEP,
    inside=Stage.SHRINK,
    controls=("timeline",),
    options=BilledSet,
    views=(HALVES, LINES, CUT),
    sheet={HALVES: (0, 0, 0.54, 0.52), LINES: (0.54, 0, 0.46, 0.52), CUT: (0, 0.52, 1, 0.48)},
    complete=_with_set,
    facts=GUESS_FACTS,
    direction=_direction,
)
