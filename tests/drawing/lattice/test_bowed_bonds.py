"""No bond of a small graph hides behind a site or another bond."""

import numpy as np
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.lattice.lattice import draw_lattice
from pottsviz.model.graph import Graph
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lattice.bond_curves import bond_curves
from pottsviz.scene.run import run_of


def test_each_bond_can_be_seen_and_has_its_weight_once():
    bonds = [(0, 1), (1, 2), (0, 2), (2, 1), (0, 0)]  # past a site, a twin and a loop
    weights = ["0.1", "0.2", "0.3", "0.4", "0.5"]
    graph = Graph(3, bonds, weights, coordinates=[(0, 0), (1, 0), (2, 0)])
    frame = run_of(Problem(graph)).frame(END, ViewOptions())
    image = QImage(700, 500, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, 700, 500, LIGHT, 15)
        draw_lattice(canvas, frame, Look())
    assert sorted(text for text in canvas.texts if text in weights) == weights
    for bond, weight in enumerate(weights):
        box, _ = canvas.text_places[canvas.texts.index(weight)]
        assert canvas.pick(np.array(box.center().toTuple())).bond == bond


def test_a_bow_takes_the_side_where_its_weight_is_on_no_other_bond():
    places = np.array([(0, 0), (1, 0), (2, 0), (1, 1), (3, -1)], dtype=float)
    for side in (1, -1):
        bow, _ = bond_curves(places * (1, side), np.array([(0, 2), (1, 3)]), 0.1)
        assert bow[len(bow) // 2, 1] * side < 0
