"""Paint can be seen, its two kinds differ without colour, and the clusters show through."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from pottsviz.cli import main
from pottsviz.drawing.core.application import application
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.drawing.lattice.lattice import draw_lattice
from pottsviz.io.scenes.scene_file import write_scene
from pottsviz.model.paint import Coat, Paint
from pottsviz.model.recipe import Recipe
from pottsviz.scene.brush.coverage import bonds_under
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.lookup import result_frame
from pottsviz.types import no_progress

SIDE = 600


def greys(frame, theme, paint):
    application()
    image = QImage(SIDE, SIDE, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        project = draw_lattice(Canvas(painter, SIDE, SIDE, theme, 15), frame, Look(paint=paint))
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    return np.array(grey.constBits(), dtype=int).reshape(SIDE, SIDE), project


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize(
    ("kind", "size", "width"),
    [
        ("square", 6, 1),
        ("square", 256, 16),
        ("square", 700, 1),  # thinner than a pixel
        ("triangular", 20, 3),
        ("honeycomb", 64, 8),
        ("cubic", 30, 4),
    ],
)
def test_paint_is_marked_where_it_is(kind, size, width, theme):
    problem = Problem(Recipe(kind, size))
    frame = result_frame(problem, None, ViewOptions(), no_progress)
    low, high = frame.geometry.bounds
    ends = np.round(low + (high - low) * np.array([[0.25, 0.4], [0.75, 0.4]]))
    bonds = bonds_under(problem.source, 0, *ends, width)
    plain, project = greys(frame, theme, Paint())
    strong, weak = (
        greys(frame, theme, problem.with_coat(bonds, coat).paint)[0]
        for coat in (Coat.STRONG, Coat.WEAK)
    )
    reach = (width / 2 + 1.8) * project.scale[0] + 5
    corner, far_corner = project(ends) + np.array([[-reach], [reach]])
    length = np.ptp(project(ends)[:, 0])
    for picture in (strong, weak):
        marks = np.argwhere(np.abs(picture - plain) > 60)[:, ::-1]
        assert (marks >= corner).all() and (marks <= far_corner).all()
        assert len(marks) > length / 2 and np.ptp(marks[:, 0]) > 0.7 * length
        if width > 1:
            assert np.count_nonzero(picture != plain) < 0.3 * np.prod(far_corner - corner)
    assert np.count_nonzero(np.abs(strong - weak) > 60) > length / 5


@pytest.mark.parametrize("view", ["lattice", "joining", "spins"])
def test_exports_mark_the_paint(view, tmp_path, monkeypatch):
    monkeypatch.setattr("pottsviz.scene.spins.films._MOST_SWEEPS", 2)
    plain = Problem(Recipe(size=101, w1="0.5", w2="0.5"))  # so that only the marks can differ
    pictures = []
    for paint in (Paint(), plain.with_coat(np.arange(3000, 6000), Coat.STRONG).paint):
        write_scene(Scene(replace(plain, paint=paint), END), tmp_path / "scene.json")
        output = tmp_path / "picture.svg"
        assert (
            main(["frames", str(tmp_path / "scene.json"), "--view", view, "-o", str(output)]) == 0
        )
        pictures.append(output.read_text(encoding="utf-8"))
    assert "3,000 painted" in pictures[1] and "painted" not in pictures[0]
    assert pictures[1].count("<polyline") >= pictures[0].count("<polyline") + 8  # the outline
