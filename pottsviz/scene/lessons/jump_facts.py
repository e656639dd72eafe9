"""The numbers of the experiments on jumps that a lesson can quote: latent heat, and the cubic one."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from pottsviz.analysis.ensembles.averages import ENERGY_JUMP, SHARE_JUMP
from pottsviz.analysis.ensembles.experiments import A_RANGE, CLEAN, STRONG, TWO_WEIGHTS, WEAK
from pottsviz.scene.ensembles.report import Report

_CASES = {"clean": CLEAN, "two": TWO_WEIGHTS, "range": A_RANGE}
_DISORDERS = {"weak": WEAK, "strong": STRONG}
_QUANTITIES = {"energy": ENERGY_JUMP, "share": SHARE_JUMP}
_ENDS = {"small": 0, "large": -1}  # of the sizes


def _size(end: int, report: Report) -> int | None:
    if report.disorders:
        return report.disorders[STRONG][end].size
    return report.jumps[CLEAN][end].size if report.jumps else None


def _jump(case: str, quantity: str, end: int, report: Report) -> Decimal | None:
    if not report.jumps:
        return None
    return Decimal(f"{report.jumps[case][end].estimates[quantity].mean:.2g}")


def _cubic_jump(case: str, end: int, report: Report) -> Decimal | None:
    if not report.disorders:
        return None
    return Decimal(f"{report.disorders[case][end].estimates['share_jump'].mean:.2g}")


def _facts() -> dict[str, Callable[[Report], object]]:
    facts: dict[str, Callable[[Report], object]] = {}
    for end_name, end in _ENDS.items():
        facts[f"{end_name}_L"] = partial(_size, end)
        for case_name, case in _DISORDERS.items():
            facts[f"{case_name}_share_{end_name}"] = partial(_cubic_jump, case, end)
        for case_name, case in _CASES.items():
            for name, quantity in _QUANTITIES.items():
                facts[f"{case_name}_{name}_{end_name}"] = partial(_jump, case, quantity, end)
    return facts


JUMP_FACTS = _facts()
