"""One model at three sizes, side by side and equally large, with the largest cluster picked out."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QTransform

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.cells import draw_cells
from pottsviz.drawing.core.legend import disc_key, draw_heading
from pottsviz.drawing.core.theme import Theme, legible_on, mixed
from pottsviz.model.lattices import BASES
from pottsviz.model.number_text import READABLE
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.hover import Hover
from pottsviz.scene.phases.sizes import OneSize, ThreeSizes, short_share_text
from pottsviz.types import Floats, Ints

_GAP, _ABOVE, _BELOW = 0.9, 2.0, 3.3  # ems between the lattices, and for their labels
_CORNERS = np.array([[0, 0], [0, 1], [1, 1], [1, 0]])  # in shares of (rows, columns)


def palette_of(theme: Theme) -> tuple[str, str, str]:
    """Return the colour of each kind of site. The largest cluster is blue in both themes."""
    on_white = legible_on(theme.paper) == "#000000"
    largest = "#12306e" if on_white else "#8fcbff"
    return theme.paper, mixed(theme.paper, theme.bond, 0.26), largest


def draw_sizes(canvas: Canvas, sizes: ThreeSizes, problem: Problem) -> None:
    """Draw the three sizes. The problem is the user's, whose edits and paint they leave out."""
    recipe, em, palette = sizes.model.recipe, canvas.em, palette_of(canvas.theme)
    assert recipe
    remark = f"w1 + w2 {READABLE.equals(recipe.w1 + recipe.w2)}"
    if problem.is_edited:
        remark += ", without your edits and paint, which belong to one size"
    keys = [
        disc_key("largest cluster", palette[2]),
        disc_key("other clusters", palette[1]),
        disc_key("alone", palette[0], Stroke(canvas.theme.bond)),
    ]
    area = draw_heading(canvas, "Three sizes", remark, keys).adjusted(0.6 * em, 0, -0.6 * em, 0)

    sides = BASES[recipe.lattice] * np.array(recipe.shape)[:, None]  # down the rows, and along one
    extent = sides.sum(axis=0)
    slant = sides[0, 0]  # leaning lattices fit into each other by so much
    room = area.width() - 2 * _GAP * em, area.height() - (_ABOVE + _BELOW) * em
    scale = max(min(room[0] / (3 * extent[0] - 2 * slant), room[1] / extent[1]), 0.1)
    pitch = scale * (extent[0] - slant) + _GAP * em
    left = area.center().x() - pitch - scale * extent[0] / 2
    top = area.center().y() - (scale * extent[1] + (_BELOW - _ABOVE) * em) / 2
    for column, optimum in enumerate(sizes.optima):
        corner = np.round([left + column * pitch, top])
        outline = corner + _CORNERS @ np.round(scale * sides)
        _draw_sites(canvas, optimum.kinds, palette, outline)
        canvas.polygon(outline, None, Stroke(canvas.theme.bond))
        _draw_labels(canvas, optimum, outline, palette[2])


def _draw_sites(canvas: Canvas, kinds: Ints, palette: Sequence[str], outline: Floats) -> None:
    """Fill a parallelogram. Each pixel gets the mean colour of the sites that it covers."""
    across, down = outline[1] - outline[0], outline[3] - outline[0]

    def placed(columns: int, rows: int) -> QTransform:
        return QTransform(*(across / columns), *(down / rows), *outline[0])

    if canvas.vector:
        draw_cells(canvas, kinds, palette, placed(kinds.shape[1], len(kinds)))
        return
    density = canvas.painter.deviceTransform().m22()
    width, height = (max(1, round(density * length)) for length in (across[0], down[1]))
    # Qt takes means only when it shrinks an image, so first make one that is large enough.
    pixels = np.array([QColor(colour).rgb() for colour in palette], np.uint32).take(kinds)
    for axis, wanted in ((1, width), (0, height)):
        if wanted > kinds.shape[axis]:
            pixels = pixels.repeat(math.ceil(wanted / kinds.shape[axis]), axis)
    image = QImage(pixels.data, pixels.shape[1], len(pixels), QImage.Format.Format_RGB32).scaled(
        width, height, mode=Qt.TransformationMode.SmoothTransformation
    )
    canvas.painter.save()
    canvas.painter.setTransform(placed(width, height), True)
    canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, bool(down[0]))
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    canvas.painter.drawImage(0, 0, image)
    canvas.painter.restore()


def _draw_labels(canvas: Canvas, optimum: OneSize, outline: Floats, colour: str) -> None:
    """Write L above a lattice, and the largest cluster's share below it, with a bar as long."""
    em, (left, bottom), width = canvas.em, outline[3], outline[1, 0] - outline[0, 0]
    large = TextStyle(float(np.clip(width / (9 * em), 0.85, 1.35)), bold=True)
    canvas.text((outline[0, 0] + width / 2, outline[0, 1] - em), f"L = {optimum.size}", large)
    bar = QRectF(left, bottom + 0.5 * em, width, 0.45 * em)
    canvas.painter.fillRect(bar, QColor(canvas.theme.faint))
    bar.setWidth(width * float(optimum.share))
    canvas.painter.fillRect(bar, QColor(colour))

    share, soft = short_share_text(optimum.share), TextStyle(0.95, canvas.theme.soft_ink)
    words, y = " of the sites", bottom + 2.1 * em
    if canvas.width_of(share, large) + canvas.width_of(words, soft) > width:
        words = ""
    x = left + (width + canvas.width_of(share, large) - canvas.width_of(words, soft)) / 2
    canvas.text((x, y), share, large, 1)
    canvas.text((x, y + 0.36 * (large.size - soft.size) * em), words, soft, 0)

    hover = Hover(
        (
            f"L = {optimum.size}: {plural(optimum.kinds.size, 'site')}",
            f"the largest cluster has {optimum.largest:,}",
        )
    )
    canvas.add_points(outline.mean(axis=0)[None], width / 2, lambda _: hover)
