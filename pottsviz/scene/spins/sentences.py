"""What there is to say about a simulation."""

from fractions import Fraction

from pottsviz.analysis.phases.curves import as_float
from pottsviz.model.weights import rounded_text
from pottsviz.scene.core.sentences import plural
from pottsviz.scene.number_text import q_equation
from pottsviz.scene.spins.snapshot import Snapshot

_PATIENCE = 50  # sweeps, before a run is suspected of being stuck


def model_name(q: float) -> str:
    return {1.0: "percolation", 2.0: "the Ising model"}.get(q, "")


def q_phrase(q: float) -> str:
    name = model_name(q)
    return f"{q_equation(q)}, {name}" if name else q_equation(q)


def verdict(snapshot: Snapshot) -> tuple[str, str]:
    """Say whether the run is known to be in equilibrium: in a word, and why."""
    meeting = snapshot.meeting
    if meeting is None:
        return "q is moving.", "The run may lag behind it, so do not take this for equilibrium."
    runs = "Two more runs, begun with all sites apart and with all joined,"
    sweeps = plural(meeting.sweeps, "sweep")
    if meeting.met:
        return "Settled.", f"{runs} became the same after {sweeps}. The start no longer matters."
    apart = f"still differ in {plural(meeting.differing, 'bond')} after {sweeps}"
    if not may_be_stuck(snapshot):
        return "Not settled yet.", f"{runs} {apart}."
    return "Not settled.", f"{runs} {apart}. However steady this looks, it may be stuck."


def may_be_stuck(snapshot: Snapshot) -> bool:
    meeting = snapshot.meeting
    return meeting is not None and not meeting.met and meeting.sweeps >= _PATIENCE


def shortfall_text(shortfall: Fraction) -> str:
    """Write a gap in f with few digits, and never as 0 unless it is."""
    gap = as_float(shortfall)
    if 100 <= gap < 1e9:
        return f"{'' if shortfall.denominator == 1 else '≈'}{gap:,.0f}"
    return rounded_text(shortfall)


def value_text(value: Fraction) -> str:
    """Write a value behind = or ≈, with two decimals at most."""
    number = as_float(value)
    if abs(number) >= 1e7:
        return f"≈ {number:.5g}"
    sign = "=" if (100 * value).denominator == 1 else "≈"
    return f"{sign} {number:,.2f}".rstrip("0").rstrip(".")


def time_text(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:,.1f} s"
    return f"{1000 * seconds:.0f} ms" if seconds >= 0.01 else f"{1000 * seconds:.1f} ms"
