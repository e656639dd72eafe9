"""A graph with names, as it goes onto a slide."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.lattice.lattice import draw_lattice
from pottsviz.drawing.lattice.shaded import ShadedSample
from pottsviz.model.graph import assemble
from pottsviz.model.weights import Weights
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.run import run_of

NAMES = ["Anna", "Bob", "Cleo", "Dmitri K", "Eve"]
BONDS = [(0, 1), (1, 2), (2, 0), (1, 3), (3, 4), (2, 4)]
PLACES = [(-7, 2), (-3, 5), (-3, -1), (3, 5), (3, -1)]
WIDTH, HEIGHT, EM = 980, 500, 16


def slide(draw):
    """Return the image, the pixels of the sites, and the box of each name."""
    graph = assemble(5, BONDS, Weights(np.array([8, 8, 8, 3, 12, 3]), 10), NAMES, PLACES)
    frame = run_of(Problem(graph)).frame(END, ViewOptions(page="draw"))
    image = QImage(WIDTH, HEIGHT, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, WIDTH, HEIGHT, LIGHT, EM, for_print=True)
        project = draw(canvas, frame, Look())
    boxes = [canvas.text_places[canvas.texts.index(name)][0] for name in NAMES]
    return image, project(frame.geometry.positions), boxes


def draw_shaded(canvas, frame, look):
    sample = ShadedSample(canvas, frame, look, QRectF(0, 0, WIDTH, HEIGHT))
    sample.draw_sites(np.zeros(5, int), [LIGHT.ink])
    return sample.whole_view


def test_it_fills_the_sheet_in_large_type():
    _, _, boxes = slide(draw_lattice)
    room = HEIGHT - 3.5 * EM  # between the heading and the legend
    assert max(box.bottom() for box in boxes) - min(box.top() for box in boxes) > 0.9 * room
    assert min(box.height() for box in boxes) > 1.4 * EM


def test_no_name_covers_the_shade_of_a_cluster(monkeypatch):
    with_backing, _, _ = slide(draw_lattice)
    real_box = Canvas.box

    def box_unless_a_name(canvas, area, *tools):
        if area not in boxes:
            real_box(canvas, area, *tools)

    boxes = slide(draw_lattice)[2]
    monkeypatch.setattr(Canvas, "box", box_unless_a_name)
    assert slide(draw_lattice)[0] == with_backing


@pytest.mark.parametrize("draw", [draw_lattice, draw_shaded])
def test_no_bond_runs_through_a_name(draw):
    _, pixels, boxes = slide(draw)
    for tail, head in BONDS:
        for x, y in np.linspace(pixels[tail], pixels[head], 100):
            assert not any(box.contains(x, y) for box in boxes)
