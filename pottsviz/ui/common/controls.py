"""Small controls. They take the keys that step through a run only when reached by Tab."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeVar, cast

from PySide6.QtCore import QByteArray, QEvent, QObject, QPointF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QFocusEvent,
    QIcon,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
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
    QLabel,
    QLineEdit,
    QListView,
    QPushButton,
    QSlider,
    QStackedWidget,
    QStyle,
    QStyleOptionSlider,
    QTabBar,
    QWidget,
)

from pottsviz.installation import ASSETS
from pottsviz.model.number_text import READABLE
from pottsviz.ui.common.widget_style import native_keys, set_role

Button = TypeVar("Button", bound=QPushButton)
_NOTCH_ANGLE, _NOTCH_PIXELS = 120, 60
_KEY = Qt.Key
ENTER = {_KEY.Key_Return, _KEY.Key_Enter}
_MOVES = {_KEY.Key_Left, _KEY.Key_Right, _KEY.Key_Up, _KEY.Key_Down, _KEY.Key_Home, _KEY.Key_End}
_OWN_KEYS: dict[type[QWidget], set[Qt.Key]] = {
    QAbstractButton: {_KEY.Key_Space},
    QComboBox: _MOVES | {_KEY.Key_Space},
    QAbstractSlider: _MOVES | {_KEY.Key_PageUp, _KEY.Key_PageDown},
    QTabBar: _MOVES,
    QLineEdit: {_KEY.Key_Escape},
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


def plain_label(text: str = "", wrap: bool = False, role: str = "") -> QLabel:
    """Return a label that never reads its text as markup, since the text may be a user's."""
    return set_role(QLabel(text, wordWrap=wrap, textFormat=Qt.TextFormat.PlainText), role)


def heading(text: str) -> QLabel:
    return plain_label(text, role="heading")


def caption(text: str) -> QLabel:
    """Return the small title of a group of controls."""
    return plain_label(text.upper(), role="caption")


def button(text: str, action: Callable[[], object], tip: str = "", role: str = "") -> QPushButton:
    return as_button(QPushButton(text), action, tip, role)


def action_button(text: str, action: QAction, role: str = "") -> QPushButton:
    """Return a button for a command of the menus, with the command and its key as the tooltip."""
    name, keys = action.iconText(), action.shortcut().toString()
    made = button(text, action.trigger, f"{name} ({keys})" if keys else "", role)
    made.setAccessibleName(text if len(text) > 1 else name)
    action.enabledChanged.connect(made.setEnabled)
    return made


def as_button(made: Button, action: Callable[[], object], tip: str = "", role: str = "") -> Button:
    """Make a button run an action, on a click or on Space or Enter, and return it."""
    made.setAutoDefault(True)
    made.setToolTip(native_keys(tip))
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.clicked.connect(lambda: action())
    return set_role(made, role)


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
        self.initStyleOption(option := QStyleOptionSlider())
        part = QStyle.ComplexControl.CC_Slider, option, QStyle.SubControl.SC_SliderHandle
        handle = self.style().subControlRect(*part, self).width()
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


def give_up_focus(widget: QWidget) -> None:
    """Give the window the keyboard focus of a widget that is about to be hidden.

    Qt would pass the focus on as if by Tab, to a control that then takes the keys that step.
    """
    window = widget.window()
    if widget.isAncestorOf(window.focusWidget() or window):
        window.setFocus()


def show_or_hide(widget: QWidget, wanted: bool) -> None:
    if not wanted:
        give_up_focus(widget)
    widget.setVisible(wanted)


def turn_to(stack: QStackedWidget, page: QWidget) -> None:
    if stack.currentWidget() is not page:
        give_up_focus(stack)
        stack.setCurrentWidget(page)


class Choice(QComboBox):
    """A drop-down list of values, each under a name."""

    chosen = Signal(object)

    def __init__(self, name: str, names: Mapping[Any, str], tip: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.list_anew(names)
        self.activated.connect(self._on_activated)

    def list_anew(self, names: Mapping[Any, str]) -> None:
        self.clear()
        for value, text in names.items():
            self.addItem(text, value)

    def mirror(self, value: object) -> None:
        if (index := self.findData(value)) != self.currentIndex():  # or it would be repainted
            self.setCurrentIndex(index)

    def minimumSizeHint(self) -> QSize:
        return QSize(4 * self.fontMetrics().height(), super().minimumSizeHint().height())

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.sizeHint().width())  # the box itself may be narrower
        super().showPopup()

    def offer(self, value: object, offered: bool) -> None:
        cast(QListView, self.view()).setRowHidden(self.findData(value), not offered)

    def _on_activated(self) -> None:
        self.chosen.emit(self.currentData())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        size = self.fontMetrics().height() / 5
        tip = QPointF(self.width() - 3 * size, (self.height() + size) / 2)
        with QPainter(self) as painter:  # a style sheet can only take the arrow from a picture
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.drawPolyline([tip - QPointF(size, size), tip, tip + QPointF(size, -size)])

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the panel must not change the model


class Tabs(QTabBar):
    """A row of tabs, each of which stands for a value."""

    chosen = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__(expanding=False, drawBase=False, usesScrollButtons=False)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setElideMode(Qt.TextElideMode.ElideRight)
        self._values: list[object] = []
        self.currentChanged.connect(lambda index: self.chosen.emit(self._values[index]))

    def mirror(self, names: Mapping[Any, str], value: object) -> None:
        """Show a tab for each name, and mark that of the value, without emitting a signal."""
        with QSignalBlocker(self):
            if list(names) != self._values:
                self._values = list(names)
                while self.count():
                    self.removeTab(0)
                for text in names.values():
                    self.addTab(text)
            self.setCurrentIndex(self._values.index(value))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
