"""The style, colours and type of the whole application."""

from PySide6.QtWidgets import QApplication

from pottsviz.ui._theme import LIGHT, Theme

TYPE_SIZE = 14  # pixels


def dress(app: QApplication, theme: Theme = LIGHT, type_size: int = TYPE_SIZE) -> None:
    app.setStyle("Fusion")
    app.setPalette(theme.palette())
    font = app.font()
    font.setPixelSize(type_size)
    app.setFont(font)


def em() -> float:
    """The size of type in the pictures, in pixels."""
    return float(QApplication.font().pixelSize() + 1)
