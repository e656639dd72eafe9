"""What is known of the run on display: whether it has settled, is stuck, or has found the optimum."""

import math
from enum import Enum, auto
from typing import NamedTuple

from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.spins.snapshot import Snapshot

_CLOSE_FROM = 0.95  # of the bonds that agree with the optimum
_CHECK = "As a check, one hidden run began as noise and one fully ordered."


class Standing(Enum):
    """How a run stands. Only SETTLED is known to be equilibrium."""

    SETTLED = auto()
    SETTLING = auto()
    ON_THE_WAY = auto()  # to another q
    AT_THE_OPTIMUM = auto()
    STUCK_NEAR_THE_OPTIMUM = auto()
    STUCK = auto()


class Verdict(NamedTuple):
    """The words on a run: what is known of it, and then the evidence from the two other runs."""

    headline: str
    small_print: str


def standing_of(snapshot: Snapshot) -> Standing:
    meeting, agreement = snapshot.coalescence, _agreement(snapshot)
    if meeting is None:
        return Standing.ON_THE_WAY
    if meeting.met:
        return Standing.SETTLED
    if agreement == 1:
        return Standing.AT_THE_OPTIMUM
    if not snapshot.has_stalled:
        return Standing.SETTLING
    return Standing.STUCK_NEAR_THE_OPTIMUM if (agreement or 0) >= _CLOSE_FROM else Standing.STUCK


def may_be_stuck(snapshot: Snapshot) -> bool:
    return standing_of(snapshot) in (Standing.STUCK, Standing.STUCK_NEAR_THE_OPTIMUM)


def verdict_on(snapshot: Snapshot, beside_optimum: bool = True) -> Verdict:
    """Return the words on a run. They give its agreement only if the optimum is there to be seen."""
    standing, meeting = standing_of(snapshot), snapshot.coalescence
    agreement = _agreement(snapshot) if beside_optimum else None
    agree = "" if agreement is None else f"{percent_text(agreement)} of the bonds agree"
    if meeting is None:  # these words must also be true while it is paused
        return Verdict(
            f"So far, {agree} with the optimum." if agree else "It has not settled at this q.",
            "It came here by a change of q and may lag behind, so do not take it for equilibrium.",
        )
    sweeps = plural(meeting.sweeps, "sweep")
    if standing is Standing.SETTLED:
        return Verdict(
            "Settled: the picture no longer depends on how it began.",
            f"{_CHECK} They became identical after {sweeps}.",
        )
    runs = f"{_CHECK} After {sweeps} they have not become identical."
    if standing is Standing.AT_THE_OPTIMUM:
        return Verdict("It matches the exact optimum.", f"It is not proven settled. {runs}")
    if standing is Standing.SETTLING:
        share = math.ceil(100 * meeting.differing / len(snapshot.in_a))
        headline = f"Not settled yet: up to {share}% of the bonds still depend on how it began."
    elif not agree:
        headline = "It may be stuck, however steady it looks."
    elif standing is Standing.STUCK:
        headline = f"It may be stuck: only {agree} with the optimum."
    else:
        headline = f"It may be stuck, but close to the optimum: {agree}."
    return Verdict(headline, runs)


def percent_text(share: float) -> str:
    """Write a share as a percentage, rounded down so that only the whole is 100%."""
    return f"{math.floor(1000 * share) / 10:.1f}%"


def _agreement(snapshot: Snapshot) -> float | None:
    """Return the agreement, or None at another temperature than that of the optimum."""
    return snapshot.agreement if snapshot.temperature in (None, 1) else None
