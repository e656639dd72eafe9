"""The short message that says why a click or a key had no effect."""

from PySide6.QtCore import QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QAccessible, QAccessibleEvent
from PySide6.QtWidgets import QLabel, QWidget

from pottsviz.ui.common.widget_style import em, native_keys
from pottsviz.ui.state.app_state import AppState

_TO_NOTICE, _FOR_A_WORD = 2000, 250  # ms
_WIDEST = 26  # ems


class ReplyBubble(QLabel):
    """A label over the pictures that shows a reply, and hides once there has been time to read it."""

    def __init__(self, window: QWidget, state: AppState, pictures: list[QWidget]) -> None:
        super().__init__(window, wordWrap=True)
        self._state, self._pictures = state, pictures
        self._about = self._on_display()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self.hide)
        self.hide()
        state.messages.replied.connect(self._say)
        state.inputs.problem_changed.connect(self._hide_if_outdated)
        state.inputs.position_changed.connect(self._hide_if_outdated)
        state.inputs.options_changed.connect(self._hide_if_outdated)
        state.appearance.changed.connect(self.hide)

    def _say(self, text: str) -> None:
        self._about = self._on_display()
        self.setText(native_keys(text))
        self.ensurePolished()
        in_one_line = self.fontMetrics().horizontalAdvance(self.text()) + round(2.4 * em())
        width = min(in_one_line, round(_WIDEST * em()))
        self.resize(width, self.heightForWidth(width))
        self.move(self._corner())
        self.show()
        self.raise_()
        self.timer.start(_TO_NOTICE + _FOR_A_WORD * len(text.split()))
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.Alert))

    def _corner(self) -> QPoint:
        """Return where the bubble's top left corner goes.

        After a click the bubble is above the pointer, as the hover's numbers are below it. After a
        key it is at the top of the pictures.
        """
        window, gap = self.window(), round(1.5 * em())
        if click := self._state.pointer.click:
            at = window.mapFromGlobal(click.place)
            top = at.y() - gap - self.height()
            middle, top = at.x(), top if top >= 0 else at.y() + gap
        else:
            area = QRect()
            for each in filter(QWidget.isVisible, self._pictures):
                area |= QRect(each.mapTo(window, QPoint()), each.size())
            middle, top = area.center().x(), area.top() + 2 * gap
        left = min(middle - self.width() // 2, window.width() - self.width())
        return QPoint(max(left, 0), top)

    def _on_display(self) -> tuple[object, ...]:
        return self._state.inputs.problem, self._state.inputs.position, self._state.inputs.options

    def _hide_if_outdated(self) -> None:
        if self.isVisible() and self._on_display() != self._about:
            self.hide()
