"""What there is to say about a simulation."""

from fractions import Fraction

from pottsviz.analysis.curves import as_float
from pottsviz.scene.number_text import q_text
from pottsviz.scene.sentences import plural
from pottsviz.scene.spins.snapshot import Snapshot


def model_name(q: float) -> str:
    return {1.0: "percolation", 2.0: "the Ising model"}.get(q, "")


def q_phrase(q: float) -> str:
    name = model_name(q)
    return f"q = {q_text(q)}, {name}" if name else f"q = {q_text(q)}"


def verdict(snapshot: Snapshot) -> tuple[str, str]:
    """Say whether the run is known to be in equilibrium: in a word, and why."""
    meeting = snapshot.meeting
    if meeting is None:
        return "q is moving.", "The run may lag behind it, so do not take this for equilibrium."
    runs = "Runs begun with no bonds and with all bonds, on the same random numbers,"
    sweeps = plural(meeting.sweeps, "sweep")
    if meeting.met:
        return "Settled.", f"{runs} met after {sweeps}. So the start is forgotten."
    apart = f"still differ in {plural(meeting.differing, 'bond')} after {sweeps}"
    return "Not settled.", f"{runs} {apart}. However steady it looks, it may be stuck."


def shortfall_text(shortfall: Fraction) -> str:
    """Write a gap in f with few digits, and never as 0 unless it is."""
    gap = as_float(shortfall)
    return f"{gap:,.0f}" if 100 <= gap < 1e9 else f"{gap:.3g}"


def value_text(value: Fraction) -> str:
    number = as_float(value)
    return f"{number:,.2f}" if abs(number) < 1e7 else f"{number:.5g}"


def time_text(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:,.1f} s"
    return f"{1000 * seconds:.0f} ms" if seconds >= 0.01 else f"{1000 * seconds:.1f} ms"
