"""Messages for the user, and the progress of background work."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy, QWidget

from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.common.layouts import BAR, row
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker


class Strip(QFrame):
    """A tinted strip with a message, a button for its offer, and a button that dismisses it."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.label = plain_label(wrap=True)
        # A long name that cannot be wrapped must not widen the window.
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._action: Callable[[], object] = self.hide
        self.offer = button("", lambda: self._action(), role="primary")
        self.dismiss = button("Dismiss", self.hide)
        self.setLayout(row((self.label, 1), self.offer, self.dismiss, margins=BAR))
        self.hide()

    def say(self, text: str, offer: str = "", action: Callable[[], object] | None = None) -> None:
        self.label.setText(one_line(text, 600))
        self.setAccessibleDescription(text)
        self.offer.setText(offer)
        self.offer.setVisible(action is not None)
        self._action = action or self.hide
        set_role(self, "error" if text.startswith("Error: ") else "notice").show()


class Banner(Strip):
    """An error or a notice. It goes when it is dismissed, or with its problem or its page."""

    def __init__(self, state: AppState) -> None:
        super().__init__("Message")
        self._state, self._about = state, state.subject
        state.messages.failed.connect(lambda text: self.say(f"Error: {text}"))
        state.messages.noticed.connect(self.say)
        state.messages.offered.connect(self.say)
        for signal in (state.inputs.problem_changed, state.tab_changed):
            signal.connect(self._hide_if_outdated)

    def say(self, text: str, offer: str = "", action: Callable[[], object] | None = None) -> None:
        self._about = self._state.subject
        super().say(text, offer, action)

    def _hide_if_outdated(self) -> None:
        if self._state.subject != self._about:
            self.hide()


class ProgressBar(QWidget):
    """Shows a worker's progress, once it has been busy long enough for anyone to notice."""

    def __init__(
        self,
        worker: Worker,
        doing: str,
        cancel: Callable[[], None] | None = None,
        unnoticed: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__()
        self._worker, self._unnoticed = worker, unnoticed
        self.bar = QProgressBar()
        self.bar.setAccessibleName(doing)
        self.bar.setFormat(f"{doing} %p%")
        self.setLayout(line := row((self.bar, 1)))
        if cancel:
            self.cancel = button("Cancel", cancel)
            line.addWidget(self.cancel)
        self._delay = QTimer(self, singleShot=True, interval=150)
        self._delay.timeout.connect(self.show)
        self.hide()
        worker.changed.connect(self._mirror)

    def _mirror(self) -> None:
        if not self._worker.busy or self._unnoticed():
            self._delay.stop()
            self.hide()
        elif self.isHidden() and not self._delay.isActive():
            self._delay.start()
        self.bar.setMaximum(100 if self._worker.share > 0 or not self._worker.busy else 0)
        self.bar.setValue(round(100 * self._worker.share))
