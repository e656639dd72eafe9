"""The window and the drawing of frames: the only package that knows Qt. Private."""

import os

# pyqtgraph would take PyQt6 if that were installed too.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
