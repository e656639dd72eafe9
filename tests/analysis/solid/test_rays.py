"""The ray caster, against a plain test of each ray with each cube."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from pottsviz.analysis.solid.rays import MISS, Rays, cast, cells_of, padded
from pottsviz.analysis.solid.shading import Lighting, running_counts, shade


def rays_along(axes, size, count=61, span=1.8):
    across, down = axes[:2] * span * size / count
    return Rays(
        size / 2 - (count / 2 - 0.37) * (across + down), across, down, axes[2], count, count
    )


def first_cubes(cells, rays):
    """Return, for each ray, the (x, y, z) of the nearest cube, its axis of entry, and the depth."""
    rows, columns = np.indices((rays.height, rays.width))[..., None]
    origins = (rays.first + columns * rays.across + rows * rays.down)[:, :, None]
    corners = np.argwhere(cells)[:, ::-1]
    with np.errstate(divide="ignore"):
        walls = np.array([corners - origins, corners + 1 - origins]) / rays.forward
    enters, leaves = walls.min(axis=0), walls.max(axis=0).min(axis=-1)
    depths = np.where(enters.max(axis=-1) < leaves, enters.max(axis=-1), np.inf)
    nearest = depths.argmin(axis=-1)
    axes = np.take_along_axis(enters.argmax(axis=-1), nearest[..., None], -1)[..., 0]
    return corners[nearest], axes, depths.min(axis=-1)


SIDES = [*Rotation.random(12, random_state=1).as_matrix(), np.eye(3), -np.eye(3)[[1, 2, 0]]]


@pytest.mark.parametrize(("size", "filled", "span"), [(1, 1, 1.8), (5, 0.6, 1.8), (9, 0.05, 0.5)])
def test_each_ray_meets_the_nearest_cube_from_any_side(size, filled, span):
    cells = np.random.RandomState(size).rand(size, size, size) < filled
    for axes in SIDES:
        rays = rays_along(axes, size, span=span)
        hits, (cubes, entries, depths) = cast(padded(cells), rays), first_cubes(cells, rays)
        met = np.isfinite(depths)
        assert met.any() and np.array_equal(hits.faces != MISS, met)
        assert np.array_equal(cells_of(hits.faces[met], size), cubes[met])
        assert np.array_equal(hits.faces[met] % 4, entries[met])
        assert np.allclose(hits.depths[met], depths[met])


def test_running_counts_are_those_of_the_cubes_before():
    cells = np.random.RandomState(0).randint(3, size=(4, 4, 4))
    counts = running_counts(padded(cells))
    for z, y, x in np.ndindex(5, 5, 5):
        assert counts[z, y, x] == np.count_nonzero(cells[:z, :y, :x])


def reds_from_the_front(cells, fading_to):
    """Shade grey cubes, seen along z, and return the red at the middle of each (y, x)."""
    size, box = len(cells), padded(cells)
    rays = Rays(
        np.array([0.125, 0.125, size / 2]), *np.eye(3)[:2] / 4, np.eye(3)[2], *[4 * size] * 2
    )
    lighting = Lighting(np.full((2, 3, 3), 100.0), np.full(3, fading_to))
    pixels = shade(box, running_counts(box), rays, cast(box, rays), lighting)
    assert np.array_equal(pixels[2::4, 2::4] > 0, cells.any(axis=0))
    return (pixels >> 16 & 255)[2::4, 2::4]


def test_a_far_cube_fades():
    cells = np.zeros((16, 16, 16), dtype=bool)
    cells[0, 0, 0] = cells[15, 15, 15] = True
    reds = reds_from_the_front(cells, fading_to=255)
    assert reds[0, 0] < 102 and reds[15, 15] > 140


def test_the_bottom_of_a_pit_is_darker_than_an_open_face_as_far_away():
    cells = np.zeros((24, 24, 24), dtype=bool)
    cells[3], cells[:3, :5, :5] = True, True
    cells[:3, 2, 2] = False
    reds = reds_from_the_front(cells, fading_to=100)
    assert reds[20, 20] >= 99 and reds[2, 2] < 65
