"""Which bonds a round brush covers on its way, and which sites have paint beside them."""

from functools import lru_cache
from itertools import product

import numpy as np

from pottsviz.model.lattices import BASES, BondGrid, bond_grids, count_bonds
from pottsviz.model.paint import Paint
from pottsviz.model.recipe import Recipe
from pottsviz.types import Floats, Ints

# Widths, in bonds. From 1 on, a stroke covers every bond that it crosses.
SIZES = (0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512)
_INSIDE = 1 - 1e-6  # so that a brush of 1 that runs along a row leaves the bonds beside it


def sizes_for(recipe: Recipe) -> list[float]:
    """Return the brush widths that are offered for this lattice."""
    return [size for size in SIZES if size <= recipe.size]


def usual_size(recipe: Recipe) -> float:
    """Return the default brush width for this lattice."""
    return max(size for size in SIZES if size <= max(1, recipe.size / 12))


def bonds_under(recipe: Recipe, layer: int, start: Floats, end: Floats, size: float) -> Ints:
    """Return the bonds whose middle the brush covers as it goes from start to end, some twice.

    A bond that wraps around has a middle beyond each edge. On a cubic lattice, the bonds that
    leave the layer count as lying on their site.
    """
    found = [np.empty(0, np.int64)]
    for grid in bond_grids(recipe):
        if 0 in grid.shape:
            continue
        rows, columns = _covered(recipe, grid, start, end, _INSIDE * size / 2)
        n_layers, n_rows, n_columns = grid.shape
        in_layer = rows % n_rows * n_columns + columns % n_columns
        for own_layer in {layer, layer - grid.step[0]}:
            if recipe.periodic or 0 <= own_layer < n_layers:
                found.append(grid.first + own_layer % n_layers * n_rows * n_columns + in_layer)
    return np.concatenate(found)


def _covered(
    recipe: Recipe, grid: BondGrid, start: Floats, end: Floats, radius: float
) -> tuple[Ints, Ints]:
    """Return the rows and columns of the grid's bonds that the brush covers.

    Those just outside the grid stand for the opposite edge.
    """
    down, across = BASES[recipe.lattice][-2:, :2]
    _, row_step, column_step = grid.step
    _, n_rows, n_columns = grid.shape
    middle = grid.first_column * across + (row_step * down + column_step * across) / 2
    if recipe.lattice == "honeycomb":
        middle[1] += 0.25  # one end of each bond is on the low side of its row's zigzag
    rows = np.arange(-row_step if recipe.periodic else 0, n_rows)
    first_columns, last_columns = np.zeros_like(rows), np.full_like(rows, n_columns - 1)
    if recipe.periodic:  # add the bonds that come in across an edge
        shift = int(-column_step / grid.stride)  # in columns of the grid, from a head to its tail
        has_tails, has_heads = rows >= 0, rows + row_step < n_rows
        first_columns[has_heads] += np.where(has_tails, min(shift, 0), shift)[has_heads]
        last_columns[has_heads] += np.where(has_tails, max(shift, 0), shift)[has_heads]
    xs, ys = (middle + rows[:, None] * down).T
    lefts, rights = (_spans(ys, start, end, radius) - xs) / (grid.stride * across[0])
    firsts = np.ceil(lefts).clip(first_columns, last_columns + 1).astype(np.int64)
    lasts = np.floor(rights).clip(first_columns - 1, last_columns).astype(np.int64)
    counts = np.maximum(lasts - firsts + 1, 0)
    columns = np.repeat(firsts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
    return np.repeat(rows, counts), columns


def _spans(ys: Floats, start: Floats, end: Floats, radius: float) -> Floats:
    """Return the least and the greatest x that a moving disc covers at each y: ∞ and −∞ if none.

    Its track is bounded by the disc at either end, and by two straight sides.
    """
    on_rim = []  # NaN where that part of the rim does not reach a y
    for x, y in (start, end):
        squares = radius**2 - (ys - y) ** 2
        half_chords = np.sqrt(np.where(squares >= 0, squares, np.nan))
        on_rim += [x - half_chords, x + half_chords]
    right, down = end - start
    if abs(down) > 1e-12:
        aside = radius * np.array([down, -right]) / np.hypot(right, down)
        for x, y in (start + aside, start - aside):
            shares = (ys - y) / down
            on_rim.append(np.where((shares >= 0) & (shares <= 1), x + shares * right, np.nan))
    return np.array(
        [np.fmin.reduce(on_rim, initial=np.inf), np.fmax.reduce(on_rim, initial=-np.inf)]
    )


@lru_cache(maxsize=2)
def coats_of_sites(paint: Paint, recipe: Recipe, layer: int) -> Ints:
    """Return, as rows and columns of the layer's sites, the bitwise OR of their bonds' coats.

    Only the bonds within that layer count.
    """
    assert paint.n_bonds == count_bonds(recipe)
    n_rows, n_columns = recipe.shape[-2:]
    # With a rim all round, for the bonds that wrap.
    sites = np.zeros((n_rows + 2, n_columns + 2), np.uint8)
    for grid in bond_grids(recipe):
        if grid.step[0] or 0 in grid.shape:
            continue
        coats = paint.coats[grid.first : grid.end].reshape(grid.shape)[layer]
        for row, column in ((0, 0), grid.step[1:]):
            ends = sites[1 + row :, 1 + grid.first_column + column :: grid.stride]
            ends[: coats.shape[0], : coats.shape[1]] |= coats
    for lines, (rim, opposite_edge) in product((sites, sites.T), ((0, -2), (-1, 1))):
        lines[opposite_edge] |= lines[rim]
    return sites[1:-1, 1:-1]
