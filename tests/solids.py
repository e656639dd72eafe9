"""Cubic lattices whose clusters are chosen by hand, and their pictures."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.solid.solid import SolidPicture
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.lookup import frame_of_labels


def site_at(size, x, y, z):
    return (z * size + y) * size + x


def frame_with(size, clusters, periodic=False, **options):
    """Return a result in which each list of (x, y, z) is a cluster, and all other sites are alone."""
    labels = np.arange(size**3)
    for cells in clusters:
        sites = [site_at(size, *cell) for cell in cells]
        labels[sites] = sites[0]
    problem = Problem(Recipe("cubic", size, periodic=periodic))
    frame = frame_of_labels(problem, np.unique(labels, return_inverse=True)[1], Fraction(0))
    return replace(frame, options=ViewOptions(**options))


def drawn(frame, look, picture=None, theme=LIGHT):
    """Draw the solid, and return its canvas, its image and the projection of the camera's plane."""
    image = QImage(420, 460, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, image.width(), image.height(), theme, 15)
        project = (picture or SolidPicture())(canvas, frame, look)
    return canvas, image, project.seen(canvas, look)
