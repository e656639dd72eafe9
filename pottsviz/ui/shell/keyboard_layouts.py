"""Makes keys mean the same on every keyboard layout.

Qt matches a key press against all that the key could have meant. On layouts other than the US one,
that often matches no command, or two. So each press is replaced by one with a single meaning. The
press keeps its text, so typing into a field is not affected.
"""

import string
import sys
import unicodedata

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication, QMenu, QWidget

_HELD = Qt.KeyboardModifier
_CTRL_ALT = _HELD.ControlModifier | _HELD.AltModifier  # as Windows reports AltGr
_SIGNS = set(string.punctuation + string.digits)

# The keys of a US keyboard, by the scan code (on a Mac, the key code) of each row's first.
_PC_ROWS = {16: "QWERTYUIOP[]", 30: "ASDFGHJKL;'", 44: "ZXCVBNM,./"}
_MAC_ROWS = {0: "ASDFHGZXCV", 11: "BQWERYT", 30: "]OU[IP", 37: "LJ'K;\\,/NM."}
_X11_OFFSET = 8  # from a PC's scan code, on Wayland too
_SHIFTED = dict(zip("[];'\\,./", '{}:"|<>?', strict=True))
_SIGNS_FOR_LETTERS = {("/", "Q"), ("'", "W"), (";", "Q")}  # on Hebrew and Greek keyboards


class AnyLayout(QObject):
    """An event filter that replaces the key presses of whichever window has the keyboard focus."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusWindowChanged.connect(self._watch)

    def _watch(self, window: QWindow | None) -> None:
        if window:
            window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        assert isinstance(event, QKeyEvent)
        is_from_a_keyboard = event.nativeScanCode() or event.nativeVirtualKey()
        if not is_from_a_keyboard or not (meant := _meaning(event)):
            return False
        if event.type() == QEvent.Type.KeyPress:
            key, held = meant
            popup = QApplication.activePopupWidget()
            text = key if isinstance(popup, QMenu) else event.text()  # a menu matches the text
            press = QKeyEvent(event.type(), ord(key), held, text, event.isAutoRepeat())
            QApplication.sendEvent(popup or QApplication.focusObject() or watched, press)
        event.accept()
        return True


def _meaning(event: QKeyEvent) -> tuple[str, Qt.KeyboardModifier] | None:
    """Return the key and the modifiers that a press stands for, or None to leave it to Qt."""
    if not Qt.Key.Key_Space < event.key() < Qt.Key.Key_Escape:
        return None
    key, held, us_key = chr(event.key()), event.modifiers(), _us_key(event)
    commanding = held & (_CTRL_ALT | _HELD.MetaModifier)
    if us_key and (_is_of_another_script(key) or (key, us_key) in _SIGNS_FOR_LETTERS):
        if us_key in _SHIFTED and held & _HELD.ShiftModifier:
            return _SHIFTED[us_key], held & ~_HELD.ShiftModifier
        return us_key, held
    if event.text() in _SIGNS and (not commanding or commanding == _CTRL_ALT):
        return event.text(), held & _HELD.KeypadModifier  # drop what was held to type it
    if key in string.ascii_uppercase and held & _HELD.ShiftModifier:
        return key, held  # a Hebrew keyboard needs Shift for P, and Qt would take it for plain P
    return None


def _is_of_another_script(key: str) -> bool:
    return unicodedata.category(key)[0] in "LM" and "LATIN" not in unicodedata.name(key, "")


def _us_key(event: QKeyEvent) -> str | None:
    """Return what a US keyboard has in the place of the key."""
    if sys.platform == "darwin":
        rows, place = _MAC_ROWS, event.nativeVirtualKey()
    else:
        offset = 0 if sys.platform == "win32" else _X11_OFFSET
        rows, place = _PC_ROWS, event.nativeScanCode() - offset
    for first, row in rows.items():
        if first <= place < first + len(row):
            return row[place - first]
    return None
