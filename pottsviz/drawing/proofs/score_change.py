"""A change of score, as a small sum: the change of weight, that of the clusters, and the gain."""

from fractions import Fraction

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.analysis.proofs.scores import ScoreChange
from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import with_sign

HEIGHT = 4.8  # ems


def draw_score_change(
    canvas: Canvas, frame: Frame, change: ScoreChange, area: QRectF, size: float
) -> None:
    """Write the sum from the top of an area downwards, in type of `size` ems."""
    em = size * canvas.em
    rows = (
        (0.7, "weight", change.weight, TextStyle(size)),
        (2.1, "clusters", Fraction(change.clusters), TextStyle(size)),
        (4.0, "gain", change.gain, TextStyle(1.2 * size, bold=True)),
    )
    for depth, name, amount, style in rows:
        y = area.top() + depth * em
        number = canvas.text((area.right(), y), with_sign(frame.number(amount), amount), style, 1)
        canvas.text((area.left(), y), name, style, 0, number.left() - area.left())
    y = area.top() + 3 * em
    canvas.lines(np.array([[[area.left(), y], [area.right(), y]]]), Stroke(canvas.theme.bond))
