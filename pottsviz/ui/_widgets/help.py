"""The Help menu's windows."""

from PySide6.QtWidgets import QMessageBox, QWidget

from pottsviz._version import __version__


def show_about(parent: QWidget) -> None:
    QMessageBox.about(
        parent,
        "About PottsViz",
        f"<b>PottsViz {__version__}</b><p>The optimal cooperation algorithm for the large-q Potts "
        "model, after J-Ch. Anglès d’Auriac, F. Iglói, M. Preissmann and A. Sebő (2002), "
        "arXiv cond-mat/0204055.",
    )
