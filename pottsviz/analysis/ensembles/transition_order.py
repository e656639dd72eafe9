"""Of which order a transition is, going by how its largest jumps change with L."""

import math
from collections.abc import Sequence

from pottsviz.analysis.ensembles.averages import ENERGY_JUMP, SHARE_JUMP, Averages, Estimate

_STAYS_FROM = 0.75  # of its height, over a doubling of L; a jump that will vanish about halves
_SURE_FROM = 2  # standard errors
_VERDICTS = {
    ("stays", "stays"): "First order",
    ("stays", "shrinks"): "Mixed order",
    ("shrinks", "shrinks"): "Continuous, as far as these sizes show",
}
_UNDECIDED = "These samples do not tell the order"
_WHY_MIXED = ": a latent heat stays, as in first order, but the cluster grows by degrees"


def verdict_on(averages: Sequence[Averages]) -> str:
    """Name the order of a model's transition. The sizes double from each to the next."""
    energy = _energy_trend([each.estimates[ENERGY_JUMP] for each in averages])
    share = _share_trend([each.estimates[SHARE_JUMP] for each in averages])
    return _VERDICTS.get((energy, share), _UNDECIDED)


def order_text(name: str, averages: Sequence[Averages]) -> str:
    """Give the verdict on a model, and the numbers behind it."""
    energies = [each.estimates[ENERGY_JUMP] for each in averages]
    shares = [each.estimates[SHARE_JUMP] for each in averages]
    energy, share = _energy_trend(energies), _share_trend(shares)
    verdict = verdict_on(averages) + (_WHY_MIXED if (energy, share) == ("stays", "shrinks") else "")
    return (
        f"{name.capitalize()}: the energy’s jump {_in_words(energy, energies)}, "
        f"and the largest cluster’s {_in_words(share, shares)}. {verdict}."
    )


def _energy_trend(jumps: Sequence[Estimate]) -> str:
    """Say whether the energy's jump stays or shrinks.

    It falls at first even where it has a limit, so only the last two sizes tell.
    """
    if len(jumps) < 2:
        return "unclear"
    before, last = jumps[-2:]
    if last.mean >= _STAYS_FROM * before.mean > 0:
        return "stays"
    return "shrinks" if _surely_falls(before, last) else "unclear"


def _share_trend(jumps: Sequence[Estimate]) -> str:
    """Say whether the jump of the largest cluster's share stays or shrinks.

    A fractal's share falls too slowly to see in one doubling, so this goes by all sizes.
    """
    if len(jumps) < 2:
        return "unclear"
    first, last = jumps[0], jumps[-1]
    if last.mean >= first.mean > 0:
        return "stays"
    return "shrinks" if _surely_falls(first, last) else "unclear"


def _surely_falls(first: Estimate, last: Estimate) -> bool:
    if first.error is None or last.error is None:
        return False
    return first.mean - last.mean > _SURE_FROM * math.hypot(first.error, last.error)


def _in_words(trend: str, jumps: Sequence[Estimate]) -> str:
    first, last = f"{jumps[0].mean:.2g}", f"{jumps[-1].mean:.2g}"
    if trend == "stays":
        return f"stays at {last}" if first == last else f"levels off at {last}"
    if trend == "unclear":
        return f"goes from {first} to {last}"
    doubt = "" if _surely_falls(*jumps[-2:]) else ", though not clearly between the last two sizes"
    return f"shrinks from {first} to {last}{doubt}"
