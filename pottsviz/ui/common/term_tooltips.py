"""Tooltips that explain the glossary's terms in a text."""

import html
from collections.abc import Iterable
from itertools import accumulate

from PySide6.QtGui import QColor, QFont, QTextBlock, QTextCharFormat, QTextCursor, QTextDocument

from pottsviz.scene.lessons.glossary import Glossary, GlossaryEntry, Use


def tip_for(entries: Iterable[GlossaryEntry]) -> str:
    rows = (
        f"<tr><td style='white-space: nowrap'><b>{html.escape(entry.name)}</b></td>"
        f"<td>{html.escape(entry.means)}</td></tr>"
        for entry in entries
    )
    return f"<qt><table width=420 cellpadding=3>{''.join(rows)}</table></qt>"


def explain_terms(document: QTextDocument, glossary: Glossary, colour: str) -> None:
    """Give each use of a term its tooltip, and the first a dotted line."""
    seen: set[str] = set()
    cursor, block = QTextCursor(document), document.begin()
    while block.isValid():
        for start, end, term in _uses_in(block, glossary):
            style = QTextCharFormat()
            style.setToolTip(tip_for([term]))
            if term.name not in seen and not block.blockFormat().headingLevel():
                seen.add(term.name)
                style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.DotLine)
                style.setUnderlineColor(QColor(colour))
            cursor.setPosition(block.position() + start)
            cursor.setPosition(block.position() + end, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(style)
        block = block.next()


def _uses_in(block: QTextBlock, glossary: Glossary) -> list[Use]:
    """Return the uses outside code and links, with places as Qt counts them."""
    text = block.text()
    in_qt = [0, *accumulate(2 if ord(letter) > 0xFFFF else 1 for letter in text)]
    in_python = {place: index for index, place in enumerate(in_qt)}
    bold, taken = [], set[int]()
    for piece in block.textFormats():
        style = piece.format
        span = range(in_python[piece.start], in_python[piece.start + piece.length])
        if style.isAnchor() or style.fontFixedPitch():
            taken.update(span)
        elif (
            style.fontWeight() >= QFont.Weight.Bold.value and not block.blockFormat().headingLevel()
        ):
            bold.append(span)
    return [
        Use(in_qt[start], in_qt[end], term)
        for start, end, term in glossary.terms_in(text, bold)
        if start not in taken
    ]
