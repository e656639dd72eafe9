"""Small controls. They take the keys that step through a run only when reached by Tab."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, cast

from PySide6.QtCore import QByteArray, QEvent, QObject, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QFont,
    QIcon,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPalette,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QCheckBox,
    QComboBox,
    QFrame,
    QLabel,
    QLineEdit,
    QListView,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSlider,
    QStackedWidget,
    QStyle,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from pottsviz.installation import ASSETS
from pottsviz.model.number_text import READABLE
from pottsviz.ui.common.widget_style import native_keys

_NOTCH_ANGLE, _NOTCH_PIXELS = 120, 60
_KEY = Qt.Key
ENTER = {_KEY.Key_Return, _KEY.Key_Enter}
_MOVES = {_KEY.Key_Left, _KEY.Key_Right, _KEY.Key_Up, _KEY.Key_Down, _KEY.Key_Home, _KEY.Key_End}
_OWN_KEYS: dict[type[QWidget], set[Qt.Key]] = {
    QAbstractButton: {_KEY.Key_Space},
    QComboBox: _MOVES | {_KEY.Key_Space},
    QAbstractSlider: _MOVES | {_KEY.Key_PageUp, _KEY.Key_PageDown},
    QTabBar: _MOVES,
    QAbstractItemView: _MOVES,
}


class FocusedControlFirst(QObject):
    """An event filter that lets the focused control have its usual keys before any shortcut."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            focused = QApplication.focusWidget()
            if any(
                isinstance(focused, kind) and event.key() in keys
                for kind, keys in _OWN_KEYS.items()
            ):
                event.accept()
                return True
        return False


def by_tab(event: QFocusEvent) -> bool:
    return event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)


def notches(event: QWheelEvent) -> float:
    """Return how many notches a wheel or a trackpad went up. A sideways swipe counts as 0."""
    turn, notch = event.angleDelta(), _NOTCH_ANGLE
    if turn.isNull():
        turn, notch = event.pixelDelta(), _NOTCH_PIXELS
    return turn.y() / notch if abs(turn.y()) > abs(turn.x()) else 0


def icon(name: str, colour: str = "#000000") -> QIcon:
    svg = (
        (ASSETS / "icons" / f"{name}.svg")
        .read_text(encoding="utf-8")
        .replace("currentColor", colour)
    )
    pixmap = QPixmap(128, 128)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(svg.encode())).render(painter)
    return QIcon(pixmap)


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    """Return a label that never reads its text as markup, since the text may be a user's."""
    label = QLabel(text, wordWrap=wrap)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def heading(text: str) -> QLabel:
    label = plain_label(text)
    font = QFont()  # sets nothing else, so the size follows that of the application
    font.setBold(True)
    label.setFont(font)
    return label


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.setToolTip(native_keys(tip))
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.clicked.connect(lambda: action())
    return made


def card(title: str, text: str, control: QWidget) -> QFrame:
    """Return a framed box with a title, a description and a control."""
    frame = QFrame(frameShape=QFrame.Shape.StyledPanel)
    frame.setAutoFillBackground(True)
    frame.setBackgroundRole(QPalette.ColorRole.Base)
    column = QVBoxLayout(frame)
    column.setContentsMargins(14, 12, 14, 12)
    column.addWidget(heading(title))
    column.addWidget(plain_label(text, wrap=True))
    column.addStretch()
    column.addWidget(control)
    return frame


def scrolling(content: QWidget) -> QScrollArea:
    """Let a panel scroll in a window that is too small for it."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def check_box(text: str, tip: str = "") -> QCheckBox:
    made = QCheckBox(text)
    made.setToolTip(native_keys(tip))
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return made


class Slider(QSlider):
    """A slider that jumps to where it is pressed."""

    held = Signal(bool)  # unlike sliderPressed, this comes before that jump

    def __init__(self, name: str, maximum: int = 0) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setMaximum(maximum)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def mirror(self, value: int, maximum: int | None = None) -> None:
        """Show a value without emitting a signal. The handle stays put while the user holds it."""
        with QSignalBlocker(self):
            if maximum is not None:
                self.setMaximum(maximum)
            if not self.isSliderDown():
                self.setValue(value)

    def track(self) -> tuple[int, int]:
        """Return where the middle of the handle is at the minimum, and how far it travels."""
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, self)
        return handle // 2, self.width() - handle

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.held.emit(True)
            start, span = self.track()
            along = round(event.position().x()) - start
            self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), along, span))
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.held.emit(False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Entry(QLineEdit):
    """A text field that gives the keyboard focus back to the window on Enter or Esc."""

    def __init__(self, name: str, tip: str = "", text: str = "") -> None:
        super().__init__(text)
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setAcceptDrops(False)
        self._tabbed_to = False

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 10), super().sizeHint().height())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._tabbed_to = by_tab(event)
        super().focusInEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        if event.key() == _KEY.Key_Escape or (event.key() in ENTER and not self._tabbed_to):
            self.window().setFocus()  # so that Space and the arrows step again


class Field(Entry):
    """A text field whose text counts once it is confirmed, and is not overwritten while typed."""

    entered = Signal(str)

    def __init__(self, name: str, tip: str = "") -> None:
        super().__init__(name, tip)
        self._mirrored, self._tip = "", tip
        self.editingFinished.connect(self._confirm)

    def mirror(self, text: str) -> None:
        self._mirrored = text
        if not self.isModified() and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)

    def mirror_number(self, value: Fraction, text: str = "") -> None:
        """Show a number. A long fraction is shown as a decimal, with the fraction as its tooltip."""
        self.mirror(text := text or READABLE.text(value))
        self.setToolTip(f"Exactly {value}" if text.startswith("≈") else self._tip)

    def _confirm(self) -> None:
        if self.isModified():
            typed = self.text()
            self.setText(self._mirrored)  # stays if the entry is refused
            self.entered.emit(typed)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == _KEY.Key_Escape:
            self.setText(self._mirrored)
        super().keyPressEvent(event)


def turn_to(stack: QStackedWidget, page: QWidget) -> None:
    """Show a page of a stack without letting its first field take the focus, as Qt would."""
    if stack.currentWidget() is not page and stack.isAncestorOf(
        stack.window().focusWidget() or stack.window()
    ):
        stack.window().setFocus()
    stack.setCurrentWidget(page)


class Choice(QComboBox):
    """A drop-down list of values, each under a name."""

    chosen = Signal(object)

    def __init__(self, name: str, names: Mapping[Any, str], tip: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        for value, text in names.items():
            self.addItem(text, value)
        self.activated.connect(self._on_activated)

    def mirror(self, value: object) -> None:
        self.setCurrentIndex(self.findData(value))

    def offer(self, value: object, offered: bool) -> None:
        cast(QListView, self.view()).setRowHidden(self.findData(value), not offered)

    def _on_activated(self) -> None:
        self.chosen.emit(self.currentData())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the panel must not change the model
