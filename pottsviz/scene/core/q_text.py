"""How q, powers of ten and shares are written."""

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def power_text(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def q_text(q: float) -> str:
    if q <= 1000 or (q < 10**5 and q != 10**4):
        return f"{q:g}"
    digits, exponent = f"{q:.5e}".split("e")
    factor = f"{float(digits):g}"
    return power_text(int(exponent)) if factor == "1" else f"{factor}×{power_text(int(exponent))}"


def q_equation(q: float) -> str:
    """Write "q = 2", or use ≈ if q has more digits than are shown."""
    return f"q {'=' if float(f'{q:.5e}') == q else '≈'} {q_text(q)}"


def share_text(share: float) -> str:
    """Write a share as a percentage, which is never rounded to 0% or 100%."""
    if share < 1e-4:
        return "< 0.01%"
    return "> 99.9%" if share > 0.999 else f"{100 * share:.3g}%"
