"""The field that opens on a bond or a site, for its weight or its name."""

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QWidget

from pottsviz.ui.common.controls import ENTER

_KEY, _HELD = QKeySequence.StandardKey, Qt.KeyboardModifier


def is_command(event: QKeyEvent) -> bool:
    """Whether a key is pressed with Ctrl. Ctrl with Alt is AltGr, which writes letters."""
    held = event.modifiers()
    return bool(held & _HELD.ControlModifier) and not held & _HELD.AltModifier


class PaperField(QLineEdit):
    """The text field that opens on the paper, for the weight of a bond or the name of a site."""

    confirmed = Signal()
    cancelled = Signal()
    left = Signal()  # the keyboard focus has gone to another widget

    def __init__(self, paper: QWidget) -> None:
        super().__init__(paper)
        self._paper = paper
        self.setAccessibleName("Weight or name")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setAcceptDrops(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.textChanged.connect(self._fit)
        self._centre = QPoint()
        self.hide()

    def open_at(self, centre: QPoint, text: str) -> None:
        self._centre = centre
        self.setText(text)
        self._fit()
        self.show()
        self.setFocus()
        self.selectAll()

    def _fit(self) -> None:
        paper = self._paper
        wanted = self.fontMetrics().horizontalAdvance(self.text().ljust(3, "0") + "000")
        self.resize(min(wanted, paper.width()), self.sizeHint().height())
        corner = self._centre - self.rect().center()
        self.move(
            max(0, min(corner.x(), paper.width() - self.width())),
            max(0, min(corner.y(), paper.height() - self.height())),
        )

    def event(self, event: QEvent) -> bool:
        """Leave undo, export and the like to the window, since what is typed counts at once."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            own = [_KEY.Paste, _KEY.Cut, _KEY.SelectAll]
            if self.hasSelectedText():
                own.append(_KEY.Copy)
            if is_command(event) and not any(map(event.matches, own)):
                return True
            if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Up, Qt.Key.Key_Down):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.confirmed.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.cancelled.emit()
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()
