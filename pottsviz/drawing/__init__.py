"""Pictures and their export. This uses Qt's painter, but no window."""

import os

# pyqtgraph would take PyQt6 if that were installed too.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
