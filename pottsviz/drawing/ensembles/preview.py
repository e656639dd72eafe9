"""The small picture on an experiment's card."""

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.cells import draw_cells
from pottsviz.drawing.ensembles.report import draw_charts
from pottsviz.scene.ensembles.previews import IN_THE_LARGEST, Preview, SamplePictures


def draw_preview(canvas: Canvas, preview: Preview) -> None:
    if isinstance(preview, SamplePictures):
        _draw_samples(canvas, preview)
    else:
        draw_charts(canvas, [preview])


def _draw_samples(canvas: Canvas, pictures: SamplePictures) -> None:
    em, theme = canvas.em, canvas.theme
    canvas.text(
        (canvas.width / 2, em), pictures.title, TextStyle(0.95, bold=True), room=canvas.width
    )
    palette = theme.lone, theme.tint(theme.bond, 0.55), theme.clusters[0]
    width = canvas.width / len(pictures.samples)
    side = max(1, min(width - 0.6 * em, canvas.height - 3.5 * em))
    top = (canvas.height - side) / 2 + 0.2 * em
    for index, kinds in enumerate(pictures.samples):
        middle = (index + 0.5) * width
        draw_cells(canvas, kinds, palette, QRectF(middle - side / 2, top, side, side))
        caption = f"L = {len(kinds)}: {(kinds == IN_THE_LARGEST).sum():,}"
        canvas.text((middle, top + side + 0.8 * em), caption, TextStyle(0.85), room=width)
