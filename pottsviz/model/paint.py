"""Which bonds of a lattice have been painted weak or strong, as a small value that never changes."""

import zlib
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pottsviz.model.common_denominator import over_one_denominator
from pottsviz.model.graph import Graph, with_weights
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import Weights, summable
from pottsviz.types import Ints

_BLOCK = 2**14  # bonds


class Coat(IntEnum):
    """What a bond is painted with. They are bits, so `|` tells what a group of bonds has."""

    NONE = 0
    WEAK = 1
    STRONG = 2


class _Block(NamedTuple):
    """The coats of a run of consecutive bonds."""

    packed: bytes = b""  # its coats, compressed; nothing if none is painted
    n_painted: int = 0


def _block_of(coats: Ints) -> _Block:
    painted = int(np.count_nonzero(coats))
    return _Block(zlib.compress(coats.tobytes(), 1), painted) if painted else _Block()


def _coats_of(block: _Block, length: int) -> Ints:
    return np.frombuffer(zlib.decompress(block.packed) if block.packed else bytes(length), np.uint8)


@dataclass(frozen=True, repr=False)
class Paint:
    """The coat of every bond of a lattice.

    A stroke shares the blocks that it leaves alone, so a long history of undo stays small.

    With no painted bond it always equals Paint(), whatever the lattice.
    """

    n_bonds: int = 0
    blocks: tuple[_Block, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.blocks)

    def __repr__(self) -> str:
        return f"<Paint on {self.n_painted} bonds>"

    @property
    def n_painted(self) -> int:
        return sum(block.n_painted for block in self.blocks)

    @property
    def coats(self) -> Ints:
        """The coat of each bond, as bytes that cannot be written to."""
        return _all_coats(self)

    def coated(self, bonds: Ints, coat: Coat, n_bonds: int) -> "Paint":
        """Return this paint with a new coat on some of a lattice's n_bonds bonds."""
        starts = range(0, n_bonds, _BLOCK)
        blocks = list(self.blocks) or [_Block()] * len(starts)
        bonds = np.sort(bonds)
        borders = np.searchsorted(bonds, [*starts, n_bonds])
        for index in np.flatnonzero(np.diff(borders)).tolist():
            coats = _coats_of(blocks[index], min(_BLOCK, n_bonds - starts[index])).copy()
            places = bonds[borders[index] : borders[index + 1]] - starts[index]
            if (coats[places] != coat).any():
                coats[places] = coat
                blocks[index] = _block_of(coats)
        return _paint_of_blocks(n_bonds, blocks)


def paint_of(coats: Ints) -> Paint:
    """Return the paint that has these coats, one for each bond."""
    coats = coats.astype(np.uint8, copy=False)
    blocks = [_block_of(coats[start : start + _BLOCK]) for start in range(0, len(coats), _BLOCK)]
    return _paint_of_blocks(len(coats), blocks)


def _paint_of_blocks(n_bonds: int, blocks: list[_Block]) -> Paint:
    return Paint(n_bonds, tuple(blocks)) if any(block.packed for block in blocks) else Paint()


@lru_cache(maxsize=2)  # during a stroke, one is being drawn and an older one solved
def _all_coats(paint: Paint) -> Ints:
    coats = np.zeros(paint.n_bonds, np.uint8)
    for index, block in enumerate(paint.blocks):
        if block.packed:
            coats[index * _BLOCK : (index + 1) * _BLOCK] = _coats_of(block, _BLOCK)
    coats.flags.writeable = False
    return coats


def painted(graph: Graph, recipe: Recipe, paint: Paint) -> Graph:
    """Give the painted bonds of a recipe's sample the smaller or the larger of its two weights."""
    if not paint:
        return graph
    ends = over_one_denominator([recipe.w1, recipe.w2])  # rounded as they were for the sample
    weak, strong = (
        int(end) * graph.denominator // ends.denominator for end in sorted(ends.numerators)
    )
    of_coats = summable(np.array([0, weak, strong], dtype=object), paint.n_bonds)
    coats = paint.coats
    weights = np.where(coats == Coat.NONE.value, graph.weights, of_coats.take(coats))
    return with_weights(graph, Weights(weights, graph.denominator, graph.notices))
