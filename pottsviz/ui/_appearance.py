"""The style, colours and type of the whole application."""

import importlib.resources

from PySide6.QtGui import QFontDatabase, QFontMetrics
from PySide6.QtWidgets import QApplication

from pottsviz.ui._theme import LIGHT, Theme

TYPE_SIZE = 14  # pixels


def dress(app: QApplication) -> None:
    app.setStyle("Fusion")
    font = app.font()
    if not QFontMetrics(font).inFont("a"):  # as on a bare server, where pictures would have no text
        file = importlib.resources.files("ziafont") / "fonts" / "DejaVuSans.ttf"
        font.setFamilies(
            QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(file)))
        )
    app.setFont(font)
    restyle(LIGHT, TYPE_SIZE)


def restyle(theme: Theme, type_size: int) -> None:
    QApplication.setPalette(theme.palette())
    font = QApplication.font()
    font.setPixelSize(type_size)
    QApplication.setFont(font)


def em() -> float:
    """The size of type in the pictures, in pixels."""
    return float(QApplication.font().pixelSize() + 1)
