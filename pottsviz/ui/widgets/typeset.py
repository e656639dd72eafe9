"""Markdown with LaTeX between dollar signs, as a document that Qt can show."""

import math
import re
from functools import lru_cache

from PySide6.QtCore import QRectF, Qt, QUrl
from PySide6.QtGui import (
    QFontMetricsF,
    QImage,
    QPainter,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextImageFormat,
)
from PySide6.QtSvg import QSvgRenderer

_FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$([^$]+?)\$", re.DOTALL)
_PLACE_HOLDER = "\ue000"  # from the private use area, so in nobody's text
_MATH_SCALE = 1.15  # the maths font has smaller letters than a screen font of the same size


def typeset(
    document: QTextDocument, markdown: str, colour: str, sharpness: float, width: float
) -> None:
    formulas = list(_FORMULA.finditer(markdown))
    dialect = QTextDocument.MarkdownFeature
    document.setMarkdown(
        _FORMULA.sub(_PLACE_HOLDER, markdown),
        dialect.MarkdownDialectGitHub | dialect.MarkdownNoHTML,
    )
    font = document.defaultFont()
    _space_out(document, 0.55 * font.pixelSize())
    for number, formula in enumerate(formulas):
        cursor = document.find(_PLACE_HOLDER)
        displayed, latex = formula[1] is not None, formula[1] or formula[2]
        svg = _svg(latex, font.pixelSize() * _MATH_SCALE, colour, displayed)
        if svg is None:
            cursor.insertText(formula[0])
            continue
        image = _image_of(QSvgRenderer(svg), QFontMetricsF(font), sharpness)
        name, shrink = f"formula:{number}", min(1.0, width * sharpness / image.width())
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        style = QTextImageFormat()
        style.setName(name)
        style.setWidth(shrink * image.width() / sharpness)
        style.setHeight(shrink * image.height() / sharpness)
        style.setToolTip(latex)
        style.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignMiddle)
        cursor.insertImage(style)
        if displayed:
            _centre(cursor)


def _space_out(document: QTextDocument, gap: float) -> None:
    block = document.begin()
    while block.isValid():
        style = block.blockFormat()
        style.setBottomMargin(gap / 3 if block.textList() else gap)
        QTextCursor(block).setBlockFormat(style)
        block = block.next()


def _centre(cursor: QTextCursor) -> None:
    style = cursor.blockFormat()
    style.setAlignment(Qt.AlignmentFlag.AlignHCenter)
    cursor.setBlockFormat(style)


@lru_cache(maxsize=256)
def _svg(latex: str, size: float, colour: str, displayed: bool) -> bytes | None:
    """Return None for a formula that cannot be set, which is then shown as it was written."""
    import ziamath

    ziamath.config.svg2 = False  # Qt reads only plain paths
    try:
        return str(
            ziamath.Latex(latex, size=size, color=colour, inline=not displayed).svg()
        ).encode()
    except Exception:  # each mistake in LaTeX has an exception of its own, with no common base
        return None


def _image_of(renderer: QSvgRenderer, metrics: QFontMetricsF, sharpness: float) -> QImage:
    """Render a formula, whose baseline is at y = 0, so that it lines up with the text round it."""
    # Qt puts the middle of an image a quarter of an x above the baseline, and rounds up.
    middle = -metrics.xHeight() / 4 - 1
    box = renderer.viewBoxF()
    half = math.ceil(max(middle - box.top(), box.bottom() - middle, metrics.height() / 2) - 1)
    image = QImage(
        math.ceil(math.ceil(box.width()) * sharpness),
        math.ceil(2 * half * sharpness),
        QImage.Format.Format_ARGB32_Premultiplied,
    )
    image.fill(Qt.GlobalColor.transparent)
    image.setDevicePixelRatio(sharpness)
    with QPainter(image) as painter:
        renderer.render(painter, QRectF(0, half + box.top() - middle, box.width(), box.height()))
    return image
