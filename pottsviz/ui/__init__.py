"""The window."""

import pottsviz.drawing  # noqa: F401 (it chooses pyqtgraph's Qt)
