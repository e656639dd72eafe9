"""The style, colours and font size of all widgets."""

import re
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontDatabase, QFontInfo, QKeySequence, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from pottsviz.drawing.core.style_sheet import style_sheet
from pottsviz.drawing.core.theme import LIGHT, Theme, mixed

TYPE_SIZE = 14  # pixels, unless the desktop asks for more
_LEAST_SCREEN = (57, 38)  # the width and height that the window needs, in font sizes
_COMBINATION = re.compile(r"\b(?:(?:Ctrl|Shift|Alt)\+)+\w+")
_NATIVE = QKeySequence.SequenceFormat.NativeText
AnyWidget = TypeVar("AnyWidget", bound=QWidget)


def use_own_style(window: QWidget) -> None:
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    # On macOS, Tab would pass over all but the fields of text.
    QApplication.styleHints().setTabFocusBehavior(Qt.TabFocusBehavior.TabFocusAllControls)
    restyle(window, LIGHT, usual_type_size())


def usual_type_size() -> int:
    """Return the desktop's font size in pixels, reduced if the window would not fit the screen."""
    wanted = QFontInfo(QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)).pixelSize()
    screen, (columns, lines) = QApplication.primaryScreen().size(), _LEAST_SCREEN
    return max(TYPE_SIZE, min(wanted, screen.width() // columns, screen.height() // lines))


def desktop_is_dark() -> bool:
    return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def native_keys(text: str) -> str:
    """Write the keys in a text as this platform does: Ctrl+Z is ⌘Z on a Mac."""
    return _COMBINATION.sub(lambda keys: QKeySequence(keys[0]).toString(_NATIVE) or keys[0], text)


def restyle(window: QWidget, theme: Theme, type_size: int) -> None:
    palette = _palette(theme)
    QApplication.setPalette(palette)
    # Fusion rims a check box with a darker shade of the window's colour, which is lost in the dark.
    # On a dark desktop it takes a lighter shade instead, which is lost in the light.
    shade = 60 if theme is LIGHT and desktop_is_dark() else 140
    palette.setColor(QPalette.ColorRole.Window, QColor(theme.bond).lighter(shade))
    for kind in ("QCheckBox", "QRadioButton", "QMenu"):
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]  # the stub says bytes
    font = QApplication.font()
    font.setPixelSize(type_size)
    QApplication.setFont(font)
    if (sheet := style_sheet(theme, type_size)) != window.styleSheet():
        window.setStyleSheet(sheet)


def set_role(widget: AnyWidget, role: str) -> AnyWidget:
    """Give a widget one of the roles in `assets/window.qss`, or with "" none, and return it."""
    if role != (widget.property("role") or ""):
        widget.setProperty("role", role)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
            widget.style().polish(widget)
    return widget


def em() -> float:
    """Return the font size of the pictures, in pixels."""
    return float(QApplication.font().pixelSize() + 1)


def _palette(theme: Theme) -> QPalette:
    palette = QPalette(QColor(theme.button), QColor(theme.window))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), theme.paper),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.PlaceholderText,), theme.soft_ink),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(
            QPalette.ColorGroup.Disabled, each, QColor(mixed(theme.button, theme.ink, 0.45))
        )
    return palette
