"""A row that folds into two where it is too narrow."""

from PySide6.QtCore import QEvent, QSize
from PySide6.QtWidgets import QBoxLayout, QFrame

from pottsviz.ui.common.layouts import BAR, Item, row

_BESIDE, _ABOVE = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom


class FoldingRow(QFrame):
    """A bar with two rows of items, side by side if they fit and otherwise above each other.

    The spare width goes to the row that `growing` names, 0 or 1.
    """

    def __init__(
        self,
        first: list[Item],
        second: list[Item],
        margins: tuple[int, int] = BAR,
        growing: int = 0,
    ) -> None:
        super().__init__()
        self._rows, self._margin = (row(*first), row(*second)), 2 * margins[0]
        self._box = row(*self._rows, margins=margins)
        self._box.setStretch(growing, 1)
        self.setLayout(self._box)

    def minimumSizeHint(self) -> QSize:
        width = max(part.minimumSize().width() for part in self._rows)
        return QSize(width + self._margin, super().minimumSizeHint().height())

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            wanted = sum(part.sizeHint().width() for part in self._rows)
            fits = wanted + self._box.spacing() + self._margin <= self.width()
            self._box.setDirection(_BESIDE if fits else _ABOVE)
        return super().event(event)
