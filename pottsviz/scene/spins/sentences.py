"""The sentences that describe a simulation."""

import numpy as np

from pottsviz.scene.core.q_text import q_equation
from pottsviz.scene.spins.snapshot import Snapshot


def model_name(q: float) -> str:
    return {1.0: "percolation", 2.0: "the Ising model"}.get(q, "")


def q_phrase(q: float) -> str:
    name = model_name(q)
    return f"{q_equation(q)}, {name}" if name else q_equation(q)


def measured_text(value: float) -> str:
    """Write a temperature or a coupling, to three digits."""
    return f"{value:,.0f}" if 100 <= abs(value) < 1e6 else f"{value:.3g}".replace("-", "−")


def energy_text(energy: float) -> str:
    """Write an energy, always with two places, so that the text does not jump about."""
    return f"{round(energy, 2) + 0:.2f}".replace("-", "−")


def temperature_equation(temperature: float) -> str:
    return "T = Tc" if temperature == 1 else f"T = {measured_text(temperature)} Tc"


def coupling_sentence(snapshot: Snapshot) -> str:
    """Give J/T for the weights: for each of one or two values, or else for the ends of their range."""
    weights = snapshot.weights
    if len(weights) == 0:
        return ""
    ends = np.unique([weights.min(), weights.max()])
    link = " to " if np.any((weights > ends[0]) & (weights < ends[-1])) else " and "
    equation = f"J/T = {link.join(map(measured_text, snapshot.couplings_of(ends)))}"
    if snapshot.temperature is None:
        return f"{equation}, for w = {link.join(map(measured_text, ends))}"
    return f"{temperature_equation(snapshot.temperature)}, so {equation}"


def time_text(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:,.1f} s"
    return f"{1000 * seconds:.0f} ms" if seconds >= 0.01 else f"{1000 * seconds:.1f} ms"
