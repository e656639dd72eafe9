"""Markdown with LaTeX between dollar signs, as a document that Qt can show."""

import html
import math
import re

from PySide6.QtCore import QPointF, QRectF, QRegularExpression, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextImageFormat,
)
from PySide6.QtSvg import QSvgRenderer

from pottsviz.scene.lessons.glossary import Glossary
from pottsviz.scene.lessons.markup import FORMULA, as_written
from pottsviz.ui.common.term_tooltips import explain_terms, tip_for
from pottsviz.ui.lessons.formulas import MOST_ON_A_PAGE, Formulas

# A formula's number stands between these while the Markdown is read. They are from the private
# use area, and the number is needed because Markdown drops some text, such as a link's address.
_OPEN, _CLOSE = "\ue000", "\ue001"
_PLACE_HOLDER = QRegularExpression(f"{_OPEN}[0-9]+{_CLOSE}")
_PUNCTUATION = frozenset(".,;:?!")
_MATH_SCALE = 1.15  # the maths font has smaller letters than a screen font of the same size
_LONGEST_TIP = 1000  # characters
_MOST_CELLS = 1000  # Qt's time for a table goes as the square of its cells


def typeset(
    document: QTextDocument,
    markdown: str,
    colour: str,
    sharpness: float,
    width: float,
    glossary: Glossary | None = None,
) -> bool:
    """Fill a document from Markdown, and return whether it is complete.

    If it is not, some formulas were put off. They stand as LaTeX source until another call.
    """
    formulas: dict[str, re.Match[str]] = {}

    def held(formula: re.Match[str]) -> str:
        if len(formulas) == MOST_ON_A_PAGE:
            return as_written(formula[0])
        place_holder = f"{_OPEN}{len(formulas)}{_CLOSE}"
        formulas[place_holder] = formula
        return place_holder

    document.setLayoutEnabled(False)  # or each change would lay out the whole page again
    document.setUndoRedoEnabled(False)
    _read_markdown(document, FORMULA.sub(held, markdown))
    _make_inert(document)
    _space_out(document, 0.55 * document.defaultFont().pixelSize())
    if glossary:
        explain_terms(document, glossary, colour)
    setter = Formulas(document.defaultFont().pixelSize() * _MATH_SCALE, colour)
    _insert_formulas(document, formulas, setter, sharpness, width, glossary)
    document.setLayoutEnabled(True)
    return not setter.put_off


def _read_markdown(document: QTextDocument, markdown: str) -> None:
    feature = QTextDocument.MarkdownFeature
    dialect = feature.MarkdownDialectGitHub
    if _table_cells(markdown) > _MOST_CELLS:
        dialect = feature.MarkdownDialectCommonMark  # which has no tables
    document.setMarkdown(markdown, dialect | feature.MarkdownNoHTML)


def _table_cells(markdown: str) -> int:
    """Return a bound on the cells of all tables, whose short rows get filled up."""
    cells = columns = 0
    for line in markdown.replace("\r\n", "\n").replace("\r", "\n").split("\n"):
        if not line.strip(" \t"):
            columns = 0
        elif "|" in line:
            columns = max(columns, line.strip("| ").count("|") + 1)
        cells += columns
    return cells


def _make_inert(document: QTextDocument) -> None:
    """Keep a document from loading files.

    Each image is replaced by its description, and the title of each link is made plain text.
    """
    pieces = []
    block = document.begin()
    while block.isValid():
        for each in block.textFormats():
            pieces.append(
                (block.position() + each.start, each.length, QTextCharFormat(each.format))
            )
        block = block.next()
    cursor = QTextCursor(document)
    for start, length, style in reversed(pieces):  # so that the places still to come stay put
        cursor.setPosition(start)
        cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
        if style.isImageFormat():
            description = style.stringProperty(QTextCharFormat.Property.ImageAltText)
            cursor.insertText(description, QTextCharFormat())
        elif style.toolTip():
            style.setToolTip(_plain_tip(style.toolTip()))
            cursor.setCharFormat(style)


def _plain_tip(text: str) -> str:
    """Return a tooltip that shows a text literally.

    Qt takes a tooltip for HTML if it looks like it, and then loads the files that it names.
    """
    return f"<qt>{html.escape(text[:_LONGEST_TIP])}</qt>"


def _insert_formulas(
    document: QTextDocument,
    formulas: dict[str, re.Match[str]],
    setter: Formulas,
    sharpness: float,
    width: float,
    glossary: Glossary | None,
) -> None:
    font = document.defaultFont()
    cursor = QTextCursor(document)
    while not (cursor := document.find(_PLACE_HOLDER, cursor)).isNull():
        if (formula := formulas.pop(cursor.selectedText(), None)) is None:
            continue
        displayed, latex = formula[1] is not None, formula[1] or formula[2]
        if (picture := setter.picture(latex, displayed)) is None:
            cursor.insertText(formula[0])
            continue
        punctuation = "" if displayed else _take_punctuation(cursor)
        image = _image_of(picture, punctuation, font, setter.colour, sharpness)
        name, shrink = f"formula:{len(formulas)}", min(1.0, width * sharpness / image.width())
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        style = QTextImageFormat()
        style.setName(name)
        style.setWidth(shrink * image.width() / sharpness)
        style.setHeight(shrink * image.height() / sharpness)
        symbols = glossary.symbols_in_formula(latex) if glossary else []
        style.setToolTip(tip_for(symbols) if symbols else _plain_tip(latex))
        style.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignMiddle)
        cursor.insertImage(style)
        if displayed:
            _centre(cursor)


def _take_punctuation(cursor: QTextCursor) -> str:
    """Extend a selection over the punctuation mark that follows it, and return that mark.

    It is drawn into the formula's image, as Qt may start a new line after any image.
    """
    mark = cursor.document().characterAt(cursor.position())
    if mark not in _PUNCTUATION:
        return ""
    cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
    return mark


def _space_out(document: QTextDocument, gap: float) -> None:
    block = document.begin()
    while block.isValid():
        style = block.blockFormat()
        within_a_list = block.textList() and block.next().textList()
        style.setBottomMargin(gap / 3 if within_a_list else gap)
        QTextCursor(block).setBlockFormat(style)
        block = block.next()


def _centre(cursor: QTextCursor) -> None:
    style = cursor.blockFormat()
    style.setAlignment(Qt.AlignmentFlag.AlignHCenter)
    cursor.setBlockFormat(style)


def _image_of(
    renderer: QSvgRenderer, punctuation: str, font: QFont, colour: str, sharpness: float
) -> QImage:
    """Render a formula, whose baseline is at y = 0, so that it lines up with the text round it."""
    metrics = QFontMetricsF(font)
    # Qt puts the middle of an image a quarter of an x above the baseline, and rounds up.
    middle = -metrics.xHeight() / 4 - 1
    box = renderer.viewBoxF()
    half = math.ceil(max(middle - box.top(), box.bottom() - middle, metrics.height() / 2) - 1)
    image = QImage(
        math.ceil(math.ceil(box.width() + metrics.horizontalAdvance(punctuation)) * sharpness),
        math.ceil(2 * half * sharpness),
        QImage.Format.Format_ARGB32_Premultiplied,
    )
    image.fill(Qt.GlobalColor.transparent)
    image.setDevicePixelRatio(sharpness)
    with QPainter(image) as painter:
        renderer.render(painter, QRectF(0, half + box.top() - middle, box.width(), box.height()))
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.drawText(QPointF(box.width(), half - middle), punctuation)
    return image
