"""A row that folds into two where it is too narrow."""

from PySide6.QtCore import QEvent, QSize
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QWidget

_BESIDE, _ABOVE = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom


class FoldingRow(QWidget):
    """Two layouts, `first` and `second`, side by side if they fit and otherwise above each other.

    The spare width goes to the one that `growing` names, 0 or 1.
    """

    def __init__(self, growing: int = 0) -> None:
        super().__init__()
        self.first, self.second = QHBoxLayout(), QHBoxLayout()
        self._box = QBoxLayout(_BESIDE, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.addLayout(self.first)
        self._box.addLayout(self.second)
        self._box.setStretch(growing, 1)

    def minimumSizeHint(self) -> QSize:
        width = max(part.minimumSize().width() for part in (self.first, self.second))
        margins = self.contentsMargins()
        return QSize(width + margins.left() + margins.right(), super().minimumSizeHint().height())

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            wanted = sum(part.sizeHint().width() for part in (self.first, self.second))
            fits = wanted + self._box.spacing() <= self.contentsRect().width()
            self._box.setDirection(_BESIDE if fits else _ABOVE)
        return super().event(event)
