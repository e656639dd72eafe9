"""The Help menu's windows."""

import html
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QVBoxLayout, QWidget

from pottsviz.installation import __version__
from pottsviz.io.lessons.glossary_file import glossary
from pottsviz.ui.common.widget_style import native_keys

_IN_A_PICTURE = (
    ("Tab", "Next control or picture"),
    ("Arrows", "In a picture reached by Tab: point"),
    ("Enter", "… click what is pointed at"),
    ("Alt+Left", "… pan with any arrow, or turn the solid"),
    ("Esc", "… leave it, to step again"),
)
_COLUMNS = 2


def show_about(parent: QWidget) -> None:
    QMessageBox.about(
        parent,
        "About PottsViz",
        f"<b>PottsViz {__version__}</b><p>The optimal cooperation algorithm for the large-q Potts "
        "model, after J-Ch. Anglès d’Auriac, F. Iglói, M. Preissmann and A. Sebő (2002), "
        "arXiv cond-mat/0204055.",
    )


def show_keys(parent: QWidget, actions: Iterable[QAction]) -> None:
    native = QKeySequence.SequenceFormat.NativeText
    keys = [
        ("  or  ".join(key.toString(native) for key in action.shortcuts()), action.iconText())
        for action in actions
        if action.shortcuts()
    ]
    cells = [
        f"<td align=right><b>{html.escape(native_keys(key))}</b></td><td>{html.escape(what)}</td>"
        for key, what in (*keys, *_IN_A_PICTURE)
    ]
    rows = -(-len(cells) // _COLUMNS)
    table = "".join(f"<tr>{''.join(cells[row::rows])}</tr>" for row in range(rows))
    _show_page(parent, "Keys", f"<table cellpadding=2 width=100%>{table}")


def show_glossary(parent: QWidget) -> None:
    terms = sorted(glossary().terms, key=lambda term: term.name.lower())
    page = "<table cellpadding=3 width=100%>"
    for title, entries in (("Terms", terms), ("Symbols", glossary().symbols)):
        page += f"<tr><td></td><td><h3>{title}</h3></td></tr>"
        for entry in entries:
            page += (
                f"<tr><td align=right style='white-space: nowrap'><b>{html.escape(entry.name)}</b>"
                f"</td><td width=100%>{html.escape(entry.means)}</td></tr>"
            )
    _show_page(parent, "Glossary", page)


def _show_page(parent: QWidget, title: str, page: str) -> None:
    text = QTextBrowser()
    text.setAccessibleName(title)
    text.setHtml(page)
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    QVBoxLayout(dialog).addWidget(text)
    dialog.resize(parent.size() * 0.85)
    dialog.open()
