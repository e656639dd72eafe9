"""Draws a view without a window, and reads its figure."""

import itertools
import random
from fractions import Fraction

import numpy as np
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.figure import Label, Layer, Line, Node
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.views import PICTURES
from pottsviz.scene.lattice.curve_router import distances
from pottsviz.scene.pages import VIEWS


def canvas_of(view, frame, size=(626, 412), em=15):
    """Draw a view for its marks and its texts. Nobody looks at the pixels, so there is only one."""
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, *size, LIGHT, em)
        PICTURES[VIEWS[view]](canvas, frame, Look())
    return canvas


def pixels_of(view, frame, size=(626, 412), theme=LIGHT):
    """Draw a view, and return its rows of pixels, each as 0xrrggbb."""
    image = QImage(*size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        PICTURES[VIEWS[view]](Canvas(painter, *size, theme, 15), frame, Look())
    return np.frombuffer(image.constBits(), np.uint32).reshape(size[::-1]) & 0xFFFFFF


def colours_in(pixels):
    return {f"#{pixel:06x}" for pixel in np.unique(pixels).tolist()}


def figure_of(view, frame, size=(626, 412), em=15):
    return canvas_of(view, frame, size, em).figure


def texts_of(view, frame, size=(626, 412)):
    return canvas_of(view, frame, size).texts


def some_steps(run, count=4):
    draw, n_sites = random.Random(0), run.sample.graph.n_sites
    merges = run.merge_steps.tolist()
    return [
        *draw.sample(merges, min(count, len(merges))),
        *draw.sample(range(n_sites), count),
        n_sites - 1,
    ]


def box_of(mark):
    if isinstance(mark, Label):
        return complex(mark.points[0]), complex(mark.width / 2, mark.size / 2)
    return complex(mark.points[0]), (
        mark.size if mark.shape == "tile" else 0.85 * mark.size
    ) * complex(mark.stretch, 1)


def check_legible(figure, size):
    nodes = {
        key: mark
        for key, mark in figure.items()
        if isinstance(mark, Node) and mark.layer == Layer.NODES and mark.opacity
    }
    boxes = {
        key: box_of(mark) for key, mark in figure.items() if isinstance(mark, Label) or key in nodes
    }
    for key, (centre, half) in boxes.items():
        low, high = centre - half, centre + half
        assert min(low.real, low.imag, size[0] - high.real, size[1] - high.imag) >= 0, (
            f"{key} is clipped"
        )
    for (one, (here, half)), (other, (there, reach)) in itertools.combinations(boxes.items(), 2):
        apart, needed = here - there, half + reach
        assert abs(apart.real) >= needed.real or abs(apart.imag) >= needed.imag, (
            f"{one} overlaps {other}"
        )
    discs = {key: mark for key, mark in nodes.items() if key[0] == "node"}
    centres = np.array([mark.points[0] for mark in discs.values()])
    for key, line in figure.items():
        if isinstance(line, Line) and key[0] in ("arc", "edge", "infinite", "exit", "residual"):
            gaps = distances(line.points, centres)
            crossed = [
                name
                for (name, mark), gap in zip(discs.items(), gaps, strict=True)
                if gap < 0.9 * mark.size
            ]
            assert not crossed, f"{key} passes through {crossed}"


def value_of(term):
    """Read a term that is exact, such as 0.4, 3/12 more or fixed = 1,234 5/12."""
    digits = term.removeprefix("fixed = ").removesuffix(" more").replace(",", "")
    return sum(map(Fraction, digits.split("\N{NO-BREAK SPACE}")))


def amount_of(term):
    """The exact amount of a term's label, which must be what it reads, or round to that."""
    if "≈" not in term.text:
        return value_of(term.text)
    held = term.hover.keywords
    amount = held.get("fixed") or sum(arc.capacity for arc in held["arcs"])
    assert abs(value_of(term.text.split("≈")[1].strip()) - amount) <= Fraction(1, 200)
    return amount


def terms_of(figure):
    labels = [
        mark
        for mark in figure.values()
        if isinstance(mark, Label) and any(key[0] == "sum" for key in mark.lights)
    ]
    on_line = [label for label in labels if label.layer != Layer.FOOTER]
    assert [label.text for label in labels if label.layer == Layer.FOOTER] == [
        label.text.removeprefix("≈").removesuffix(" more").split(" ")[0] for label in on_line
    ]
    assert {label.points[0].real for label in on_line} <= {figure["line"].points[0].real}
    return on_line
