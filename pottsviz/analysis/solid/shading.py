"""Colours the faces that the rays have met, so that their depth can be read.

A face is lit by its direction, is darker where other cubes crowd round it, and fades with distance.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pottsviz.analysis.solid.rays import MISS, Hits, Rays, cast, padded
from pottsviz.solver.jit import Kernel, compiled, index
from pottsviz.types import Floats, Ints

_CROWDING = (0.36, 0.4, 0.5)  # how much light a full surrounding takes: next to a corner, near, far
_DEEPEST_FADE = 0.42  # at the furthest corner of the box
_SEAM_WIDTH = 0.04  # of a cube's edge, but at least one ray
_CLEAR_SHARE = 0.2  # of the box's diagonal, at its front, where nothing fades
_OPAQUE = 0xFF000000


class Lighting(NamedTuple):
    """The colours of a picture, as rows of red, green and blue from 0 to 255."""

    faces: Floats  # by the value of a cell, and then by the axis that its face looks along
    distance: Floats  # the colour to which far cubes fade
    seams: float = 0.0  # the share of light that the rim of a face loses


def running_counts(padded_cells: Ints) -> Ints:
    """Return, at [z, y, x], the number of cubes whose coordinates are all smaller.

    Eight of these give the number of cubes in any block.
    """
    counts = (padded_cells[:-1, :-1, :-1] > 0).astype(np.int32)
    np.cumsum(counts, axis=2, out=counts)
    for layers in (counts.swapaxes(0, 1), counts):  # several times as quick as cumsum on these axes
        for before, layer in pairwise(layers):
            layer += before
    return counts


def shade(padded_cells: Ints, counts: Ints, rays: Rays, hits: Hits, lighting: Lighting) -> Ints:
    """Return a pixel for each ray, as 0xAARRGGBB. It is 0, which is clear, where the ray missed.

    Depths must be measured from the middle of the box.
    """
    pixels = np.zeros(hits.faces.shape, dtype=np.uint32)
    _shade_faces(
        padded_cells.ravel(),
        counts.ravel(),
        len(padded_cells) - 2,
        rays.packed(),
        hits.faces.ravel(),
        hits.depths.ravel(),
        np.array(lighting.faces, dtype=np.float64, order="C"),
        np.array(lighting.distance, dtype=np.float64),
        float(lighting.seams),
        max(_SEAM_WIDTH, float(np.linalg.norm(rays.across))),
        np.zeros((rays.width, 7)),
        pixels.ravel(),
    )
    return pixels


def warm_up_solid() -> None:
    """Compile or load the kernels of the solid, by a picture too large to be drawn without them."""
    cells = padded(np.ones((8, 8, 8)))
    across, down, forward = np.eye(3)
    rays = Rays(np.zeros(3), across, down, forward, 32, 32)
    lighting = Lighting(np.zeros((2, 3, 3)), np.zeros(3))
    shade(cells, running_counts(cells), rays, cast(cells, rays), lighting)


@compiled
def _cubes_in(
    counts: Ints, size: int, axis: int, low: int, high: int, a: int, b: int, reach: int
) -> int:
    """Count the cubes from low to high along an axis, and within reach of (a, b) along the next two."""
    strides = (1, size + 1, (size + 1) ** 2, 1, size + 1)
    low, high = max(low, 0) * strides[axis], min(high, size) * strides[axis]
    low_a, high_a = max(a - reach, 0) * strides[axis + 1], min(a + reach, size) * strides[axis + 1]
    low_b, high_b = max(b - reach, 0) * strides[axis + 2], min(b + reach, size) * strides[axis + 2]
    total = counts[high + high_a + high_b] - counts[low + high_a + high_b]
    total -= counts[high + low_a + high_b] - counts[low + low_a + high_b]
    total -= counts[high + high_a + low_b] - counts[low + high_a + low_b]
    return total + counts[high + low_a + low_b] - counts[low + low_a + low_b]


@compiled
def _light_at(counts: Ints, size: int, axis: int, wall: int, up: bool, a: int, b: int) -> float:
    """Return the share of light at a corner of a face, which looks up or down its axis from a wall."""
    light, reaches = 1.0, (1, 3, max(5, size // 6))
    for scale in range(3):
        reach = reaches[scale]
        low = wall if up else wall - reach
        cubes = _cubes_in(counts, size, axis, low, low + reach, a, b, reach)
        light *= 1 - _CROWDING[scale] * cubes / (4 * reach * reach * reach)
    return light


@Kernel
def _shade_faces(
    cells: Ints,
    counts: Ints,
    size: int,
    vectors: Floats,
    faces: Ints,
    depths: Floats,
    colours: Floats,
    distance: Floats,
    seams: float,
    seam_width: float,
    known: Floats,
    pixels: Ints,
) -> None:
    """Colour each pixel by the light at the four corners of its face.

    A row of `known` is for the last face in that column of pixels: the light at its corners, where
    it starts along its two axes, and its cell's value. Most pixels share a neighbour's face.
    """
    width, side = len(known), size + 2
    diagonal = math.sqrt(3) * size
    fade_from = (_CLEAR_SHARE - 0.5) * diagonal
    fade_rate = _DEEPEST_FADE / (diagonal / 2 - fade_from)
    for row in range(len(faces) // width):
        for column in range(index(width)):
            pixel = index(row * width + column)
            face = faces[pixel]
            if face == MISS:
                continue
            axis = index(face & 3)
            first, second = index((axis + 1) % 3), index((axis + 2) % 3)
            if row > 0 and faces[index(pixel - width)] == face:
                pass
            elif column > 0 and faces[pixel - 1] == face:
                for entry in range(7):
                    known[column, entry] = known[column - 1, entry]
            else:
                cell = face >> 2
                place = (cell % side - 1, cell // side % side - 1, cell // (side * side) - 1)
                up = vectors[3, axis] < 0
                wall, a, b = place[axis] + int(up), place[first], place[second]
                for corner in range(4):
                    known[column, corner] = _light_at(
                        counts, size, axis, wall, up, a + corner % 2, b + corner // 2
                    )
                known[column, 4], known[column, 5], known[column, 6] = a, b, cells[cell]

            depth = depths[pixel]
            u = vectors[0, first] + column * vectors[1, first] + row * vectors[2, first]
            v = vectors[0, second] + column * vectors[1, second] + row * vectors[2, second]
            u += depth * vectors[3, first] - known[column, 4]
            v += depth * vectors[3, second] - known[column, 5]
            lower = known[column, 0] + u * (known[column, 1] - known[column, 0])
            upper = known[column, 2] + u * (known[column, 3] - known[column, 2])
            light = lower + v * (upper - lower)
            light *= 1 - seams * max(0.0, 1 - min(min(u, 1 - u), min(v, 1 - v)) / seam_width)
            fade = max(0.0, (depth - fade_from) * fade_rate)
            light *= 1 - fade
            value = index(int(known[column, 6]))
            red = int(colours[value, axis, 0] * light + distance[0] * fade)
            green = int(colours[value, axis, 1] * light + distance[1] * fade)
            blue = int(colours[value, axis, 2] * light + distance[2] * fade)
            pixels[pixel] = _OPAQUE | red << 16 | green << 8 | blue
