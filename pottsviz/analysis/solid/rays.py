"""Finds the first cube that each of a grid of parallel rays meets in a box of cells.

Places are (x, y, z) in cells, from a corner of the box, and arrays of cells are indexed [z, y, x].
"""

import math
from typing import NamedTuple

import numpy as np

from pottsviz.solver.jit import Kernel, compiled, index
from pottsviz.types import Floats, Ints

MISS = -1
_CUBE_RADIUS = 0.87  # a little more than from a cube's middle to its corner
_SLIGHT = 1e-12  # stands for 0 in a direction, so that one can divide by it
_TILE = 8  # rays along the side of a tile


class Rays(NamedTuple):
    """A grid of parallel rays, one for each pixel of a picture."""

    first: Floats  # a point on the ray of the top left pixel, from which its depth is measured
    across: Floats  # the move to the next ray of a row
    down: Floats  # the move to the next row, which is as long
    forward: Floats  # of length 1; the three moves are at right angles
    width: int
    height: int

    def packed(self) -> Floats:
        """Return the four vectors as the rows of one array, for a kernel."""
        forward = np.where(np.abs(self.forward) < _SLIGHT, _SLIGHT, self.forward)
        return np.array([self.first, self.across, self.down, forward], dtype=np.float64)


class Hits(NamedTuple):
    """What each ray meets, in arrays of the shape (height, width)."""

    faces: Ints  # 4 × the cube's index in the padded cells + the axis that it is entered along; or MISS
    depths: Floats  # how far along the ray that is


def padded(cells: Ints) -> Ints:
    """Return the cells as the kernels take them: as bytes, within a layer of empty cells."""
    return np.pad(cells.astype(np.uint8, copy=False), 1)


def cast(padded_cells: Ints, rays: Rays) -> Hits:
    """Follow each ray to the first cell that is not 0."""
    side, shape = len(padded_cells), (rays.height, rays.width)
    tiles = (rays.height // _TILE + 1) * (rays.width // _TILE + 1)
    nearest, furthest = np.full(tiles, np.inf), np.full(tiles, -np.inf)
    faces, depths = np.full(shape, MISS, dtype=np.int32), np.zeros(shape)
    cells, vectors = padded_cells.ravel(), rays.packed()
    _bound_depths(cells, side, vectors, rays.width, rays.height, nearest, furthest)
    _walk_rays(cells, side, vectors, rays.width, nearest, furthest, faces.ravel(), depths.ravel())
    return Hits(faces, depths)


def cells_of(faces: Ints, size: int) -> Ints:
    """Return a row (x, y, z) for the cube of each face, in a box of so many cells a side."""
    return np.column_stack(np.unravel_index(faces // 4, (size + 2,) * 3)[::-1]) - 1


@compiled
def _along(vectors: Floats, row: int, x: float, y: float, z: float) -> float:
    return vectors[row, 0] * x + vectors[row, 1] * y + vectors[row, 2] * z


@Kernel
def _bound_depths(
    cells: Ints,
    side: int,
    vectors: Floats,
    width: int,
    height: int,
    nearest: Floats,
    furthest: Floats,
) -> None:
    """Find, for each tile of rays, between which depths they can meet a cube.

    Most of a box is often empty, and this spares the rays the walk through it.
    """
    squared = _along(vectors, 1, vectors[1, 0], vectors[1, 1], vectors[1, 2])
    reach, tiles_a_row = _CUBE_RADIUS / math.sqrt(squared), width // _TILE + 1
    before_x = -1 if vectors[3, 0] > 0 else 1
    before_y = -side if vectors[3, 1] > 0 else side
    before_z = -side * side if vectors[3, 2] > 0 else side * side
    for z in range(1, side - 1):
        for y in range(1, side - 1):
            for x in range(1, side - 1):
                cell = (z * side + y) * side + x
                if cells[cell] == 0:
                    continue
                if cells[cell + before_x] and cells[cell + before_y] and cells[cell + before_z]:
                    continue
                dx = x - 0.5 - vectors[0, 0]
                dy = y - 0.5 - vectors[0, 1]
                dz = z - 0.5 - vectors[0, 2]
                column = _along(vectors, 1, dx, dy, dz) / squared
                row = _along(vectors, 2, dx, dy, dz) / squared
                depth = _along(vectors, 3, dx, dy, dz)
                left, right = max(column - reach, 0.0), min(column + reach, width - 1.0)
                top, bottom = max(row - reach, 0.0), min(row + reach, height - 1.0)
                if left > right or top > bottom:
                    continue
                for tile_row in range(int(top) // _TILE, int(bottom) // _TILE + 1):
                    for tile_column in range(int(left) // _TILE, int(right) // _TILE + 1):
                        tile = tile_row * tiles_a_row + tile_column
                        nearest[tile] = min(nearest[tile], depth - _CUBE_RADIUS)
                        furthest[tile] = max(furthest[tile], depth + _CUBE_RADIUS)


@compiled
def _within(
    start: float, end: float, origin: float, inverse: float, length: int
) -> tuple[float, float]:
    """Shorten a stretch of a ray to where one of its coordinates is from 0 to a length."""
    low, high = -origin * inverse, (length - origin) * inverse
    return max(start, min(low, high)), min(end, max(low, high))


@compiled
def _padded_index(coordinate: float, side: int) -> int:
    return min(max(int(coordinate + 1), 0), side - 1)


@Kernel
def _walk_rays(
    cells: Ints,
    side: int,
    vectors: Floats,
    width: int,
    nearest: Floats,
    furthest: Floats,
    faces: Ints,
    depths: Floats,
) -> None:
    """Walk each ray from cell to cell, always through the wall that it reaches first."""
    forward_x, forward_y, forward_z = vectors[3, 0], vectors[3, 1], vectors[3, 2]
    inverse_x, inverse_y, inverse_z = 1 / forward_x, 1 / forward_y, 1 / forward_z
    step_x = 1 if forward_x > 0 else -1
    step_y = side if forward_y > 0 else -side
    step_z = side * side if forward_z > 0 else -side * side
    for row in range(len(faces) // width):
        for column in range(width):
            tile = index(row // _TILE * (width // _TILE + 1) + column // _TILE)
            start, end = nearest[tile], furthest[tile]
            if start > end:
                continue
            x = vectors[0, 0] + column * vectors[1, 0] + row * vectors[2, 0]
            y = vectors[0, 1] + column * vectors[1, 1] + row * vectors[2, 1]
            z = vectors[0, 2] + column * vectors[1, 2] + row * vectors[2, 2]
            start, end = _within(start, end, x, inverse_x, side - 2)
            start, end = _within(start, end, y, inverse_y, side - 2)
            start, end = _within(start, end, z, inverse_z, side - 2)
            if start >= end:
                continue
            start -= 0.01  # so that it starts in an empty cell
            cell_x = _padded_index(x + start * forward_x, side)
            cell_y = _padded_index(y + start * forward_y, side)
            cell_z = _padded_index(z + start * forward_z, side)
            cell = (cell_z * side + cell_y) * side + cell_x
            # The depths at which it next crosses a wall of each kind.
            wall_x = (cell_x - int(forward_x < 0) - x) * inverse_x
            wall_y = (cell_y - int(forward_y < 0) - y) * inverse_y
            wall_z = (cell_z - int(forward_z < 0) - z) * inverse_z
            while True:
                if wall_x <= wall_y and wall_x <= wall_z:
                    depth, axis, cell = wall_x, 0, cell + step_x
                    wall_x += abs(inverse_x)
                elif wall_y <= wall_z:
                    depth, axis, cell = wall_y, 1, cell + step_y
                    wall_y += abs(inverse_y)
                else:
                    depth, axis, cell = wall_z, 2, cell + step_z
                    wall_z += abs(inverse_z)
                if depth >= end or not 0 <= cell < len(cells):
                    break
                if cells[index(cell)]:
                    faces[index(row * width + column)] = 4 * cell + axis
                    depths[index(row * width + column)] = depth
                    break
