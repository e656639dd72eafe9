"""The picture of the solid, against a plain projection of a few cubes."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from PySide6.QtGui import QColor
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation
from solids import drawn, frame_with, site_at

from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.drawing.solid.solid import SolidPicture
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.camera import Camera
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of

SIZE = 4
CLUSTERS = [
    [(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 1, 2)],
    [(3, 1, 1), (3, 2, 1), (2, 2, 1)],
    [(0, 3, 3), (0, 3, 2)],
]
CELLS = np.concatenate(CLUSTERS)


def seen_from(camera, places, size=SIZE):
    """Return right, up and nearness, by turning the box about z and then tipping it forward."""
    x, y, z = (places - size / 2).T
    turned = Rotation.from_euler("yx", (camera.turn, camera.tilt), degrees=True)
    return turned.apply(np.column_stack([x, z, y]))


def painted(camera, cells, points):
    """Paint the cubes' outlines from back to front.

    Return the index of the cube at each point or −1, and whether the point is clear of all outlines.
    """
    front, clear = np.full(len(points), -1), np.ones(len(points), dtype=bool)
    for cube in np.argsort(seen_from(camera, cells + 0.5)[:, 2]):
        corners = seen_from(camera, cells[cube] + list(product((0, 1), repeat=3)))
        sides = ConvexHull(corners[:, :2] * (1, -1)).equations
        outside = (points @ sides[:, :2].T + sides[:, 2]).max(axis=1)
        front[outside < 0] = cube
        clear &= np.abs(outside) > 0.04
    return front, clear


def sites_found(canvas):
    hovers = (canvas.pick((x, y)) for x in range(0, 420, 6) for y in range(0, 460, 6))
    return {hover.sites[0] for hover in hovers if hover}


@pytest.mark.parametrize(
    ("turn", "tilt", "shift", "zoom", "theme"),
    [
        (30, 24, (0, 0, 0), 1, LIGHT),
        (0, 0, (0, 0, 0), 1, LIGHT),
        (90, 90, (0, 0, 0), 1, DARK),
        (135, -40, (0, 0, 0), 1, LIGHT),
        (200, 65, (1, 2, 3), 1, DARK),
        (290, -5, (3, 0, 1), 1.4, LIGHT),
    ],
)
def test_the_right_cube_is_in_front_and_the_pointer_finds_it(turn, tilt, shift, zoom, theme):
    frame, camera = frame_with(SIZE, CLUSTERS, periodic=True), Camera(turn, tilt, shift)
    canvas, image, project = drawn(frame, Look(zoom, camera=camera), theme=theme)
    pixels = np.array(list(product(range(5, 420, 9), range(40, 425, 9)))) + 0.5
    front, clear = painted(camera, (CELLS + shift) % SIZE, project.inverse(pixels))
    hues_match = []
    for pixel, cube in zip(pixels[clear], front[clear], strict=True):
        hover = canvas.pick(pixel)
        if cube < 0:
            assert hover is None
            continue
        site = site_at(SIZE, *CELLS[cube])
        assert hover.sites == (site,)
        in_the_slice = QColor(theme.sites[frame.colours[site]])
        hues_match.append(abs(image.pixelColor(*pixel.astype(int)).hue() - in_the_slice.hue()) < 12)
    assert len(hues_match) > 100 and np.mean(hues_match) > 0.95  # the box's edges cross a few


def test_from_above_it_lies_as_the_slice_does():
    canvas, _, project = drawn(frame_with(SIZE, CLUSTERS), Look(camera=Camera(0, 90)))
    assert canvas.pick(project(np.array([3.5, 1.5]) - 2)).sites == (site_at(SIZE, 3, 1, 1),)


def test_the_three_faces_of_a_cube_differ_in_light():
    full = frame_with(3, [list(product(range(3), repeat=3))])
    _, image, project = drawn(full, Look())
    middles = seen_from(Camera(), np.array([[1.5, 1.5, 3], [0, 1.5, 1.5], [1.5, 3, 1.5]]), 3)
    places = project(middles[:, :2] * (1, -1)).astype(int)
    top, left, right = (image.pixelColor(*place).lightness() for place in places)
    assert top > left + 15 and left > right + 10


@pytest.mark.parametrize(
    ("options", "cells"),
    [
        ({}, CELLS),
        ({"largest_alone": True}, CLUSTERS[0]),
        ({"cut_open": True, "layer": 0}, CELLS[CELLS[:, 2] == 0]),
        ({"cut_open": True}, CELLS[CELLS[:, 2] <= 1]),
    ],
)
def test_one_can_look_inside(options, cells):
    frame, found = frame_with(SIZE, CLUSTERS, **options), set()
    for camera in (Camera(), Camera(210, -30)):
        found |= sites_found(drawn(frame, Look(camera=camera))[0])
    assert found == {site_at(SIZE, *cell) for cell in cells}


def test_pointing_names_a_cluster_with_its_size_and_lights_it_alone():
    frame, look, picture = frame_with(SIZE, CLUSTERS), Look(camera=Camera(0, 90)), SolidPicture()
    canvas, plain, project = drawn(frame, look, picture)
    first, same, second = project(np.array([[0.5, 0.5], [1.5, 1.5], [3.5, 1.5]]) - 2).astype(int)
    assert canvas.pick(first).lines[:2] == ("the largest cluster", "5 sites, 7.81% of all")
    assert canvas.pick(second).lines[:2] == ("cluster no. 2 by size", "3 sites, 4.69% of all")
    _, lit, _ = drawn(frame, replace(look, hover=canvas.pick(first)), picture)
    assert lit.pixelColor(*same).lightness() > plain.pixelColor(*same).lightness()
    assert lit.pixel(*second) == plain.pixel(*second)


def test_the_arrow_keys_go_from_cluster_to_cluster():
    canvas, at, sizes = drawn(frame_with(SIZE, CLUSTERS), Look(camera=Camera(0, 90)))[0], (0, 0), []
    for direction in ((1, 0), (1, 0), (-1, 0), (0, 1), (0, 1)):
        at = canvas.stop_towards(at, direction)
        sizes.append(canvas.pick(at).lines[1].split()[0])
    assert set(sizes) == {"5", "3", "2"}


def test_a_kept_image_is_never_out_of_date():
    picture, frame, other = SolidPicture(), frame_with(SIZE, CLUSTERS), frame_with(SIZE, [CELLS])
    for shown, look, theme in [
        (frame, Look(rough=True), LIGHT),
        (frame, Look(), LIGHT),
        (frame, Look(), DARK),
        (frame, Look(camera=Camera(shift=(1, 0, 0))), DARK),
        (frame, Look(3), DARK),
        (frame, Look(3, (0.45, 0.5)), DARK),
        (other, Look(3, (0.45, 0.5)), DARK),
    ]:
        assert drawn(shown, look, picture, theme)[1] == drawn(shown, look, None, theme)[1]


def test_a_run_has_only_the_sites_so_far_and_marks_u():
    run = run_of(Problem(Recipe("cubic", SIZE, w1=2, w2=2)))
    for step in (6, 39):
        frame = run.frame(position_of(step, Stage.CHOOSE), ViewOptions())
        canvas, image, project = drawn(frame, Look())
        assert max(sites_found(canvas)) == step - 1
        u = seen_from(Camera(), frame.geometry.positions[[step]] + 0.5)[0, :2] * (1, -1)
        assert image.pixelColor(*project(u).astype(int)).name() == LIGHT.ink
