"""The parameters that determine one sample of a random-bond lattice."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from pottsviz.model.number_text import EXACT, SHORT, SIX_DIGITS, Readable, Short, with_equals
from pottsviz.model.weights import exact, is_decimal, one_of, whole_number

MAX_SITES = 4096**2
LARGEST_SIZE = {"square": 4096, "triangular": 4096, "honeycomb": 2896, "cubic": 256}
DISORDERS = ("bimodal", "uniform")
BOUNDARIES = ("open", "periodic")
_FINEST_FRACTIONS = 30  # so that 1/6 stays a fraction beside 0.8


@dataclass(frozen=True)
class Recipe:
    """A lattice's kind, size, boundary, disorder and seed.

    They are checked on creation, when text and floats also become exact numbers.
    """

    lattice: str = "square"
    size: int = 6
    periodic: bool = False
    disorder: str = "bimodal"
    w1: Fraction = Fraction(1, 5)
    w2: Fraction = Fraction(4, 5)
    p: Fraction = Fraction(1, 2)
    seed: int = 1

    def __post_init__(self) -> None:
        one_of(self.lattice, "the lattice", LARGEST_SIZE)
        one_of(self.disorder, "the disorder", DISORDERS)
        if not isinstance(self.periodic, int | np.bool_) or self.periodic not in (0, 1):
            raise ValueError(f"periodic must be True or False, not {self.periodic!r}")
        checked = {
            "size": whole_number(self.size, "the size L", 1, LARGEST_SIZE[self.lattice]),
            "periodic": bool(self.periodic),
            "w1": exact(self.w1, "w1"),
            "w2": exact(self.w2, "w2"),
            "p": exact(self.p, "p"),
            "seed": whole_number(self.seed, "the seed", 0, 2**32 - 1),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if not 0 <= self.p <= 1:
            raise ValueError(
                f"p, the chance of w1, is a probability, from 0 to 1, not {EXACT.text(self.p)}"
            )

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the site array. Sites are numbered as its cells, the last index fastest."""
        size = self.size
        shapes = {"honeycomb": (size, 2 * size), "cubic": (size, size, size)}
        return shapes.get(self.lattice, (size, size))

    @property
    def bonds_key(self) -> tuple[str, int, bool]:
        """A key that is equal for recipes that differ only in their weights."""
        return self.lattice, self.size, self.periodic

    @property
    def has_decimal_weights(self) -> bool:
        return is_decimal(self.w1.denominator) and is_decimal(self.w2.denominator)

    @property
    def weight_texts(self) -> tuple[str, str]:
        """w1 and w2 for the eye: as fractions only if they share a small denominator."""
        common = math.lcm(self.w1.denominator, self.w2.denominator)
        if is_decimal(common) or common > _FINEST_FRACTIONS:
            return SIX_DIGITS.text(self.w1), SIX_DIGITS.text(self.w2)
        return Readable(decimal=False).text(self.w1), Readable(decimal=False).text(self.w2)

    @property
    def boundary(self) -> str:
        return BOUNDARIES[self.periodic]

    @property
    def clean(self) -> bool:
        """Whether every bond has the same weight, whatever the seed."""
        return self.w1 == self.w2 or (self.disorder == "bimodal" and self.p in (0, 1))

    @property
    def self_dual_at_one(self) -> bool:
        """Whether w1 + w2 = 1 is critical: duality swaps w and 1 − w on the square lattice."""
        symmetric = self.disorder == "uniform" or self.p == Fraction(1, 2) or self.w1 == self.w2
        return self.lattice == "square" and symmetric and min(self.w1, self.w2) >= 0

    def describe(self, with_size: bool = True, long_fractions: bool = False) -> str:
        w1, w2 = (text.replace("-", "−") for text in self.weight_texts)
        if long_fractions:
            w1, w2 = (Short(self.has_decimal_weights, 13).text(w) for w in (self.w1, self.w2))
        parts = [f"{self.lattice} lattice"]
        if with_size:
            parts.append(f"L = {self.size}")
        parts += [self.boundary, f"w1 {with_equals(w1)}", f"w2 {with_equals(w2)}"]
        parts += ["uniform" if self.disorder == "uniform" else f"w1 chance {SHORT.text(self.p)}"]
        return ", ".join([*parts, f"seed {self.seed}"])

    def as_json(self) -> dict[str, Any]:
        """Return the fields, with fractions as text; Recipe(**fields) reads them back."""
        return {
            name: str(value) if isinstance(value, Fraction) else value
            for name, value in vars(self).items()
        }
