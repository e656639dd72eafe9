"""The style, colours and type of all widgets."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from pottsviz.drawing.theme import LIGHT, Theme, mixed

TYPE_SIZE = 14  # pixels


def use_own_style() -> None:
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    restyle(LIGHT, TYPE_SIZE)


def restyle(theme: Theme, type_size: int) -> None:
    QApplication.setPalette(_palette(theme))
    font = QApplication.font()
    font.setPixelSize(type_size)
    QApplication.setFont(font)


def em() -> float:
    """The size of type in the pictures, in pixels."""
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
