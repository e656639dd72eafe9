"""Messages for the user, and the progress of background work."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker


class Banner(QFrame):
    """A strip with an error or a notice, which stays until it is dismissed or the problem changes."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state, self._about = state, state.inputs.problem
        self.label = plain_label()
        # A long name that cannot be wrapped must not widen the window.
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.label.setWordWrap(True)
        self.setAccessibleName("Message")
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 8, 4)
        row.addWidget(self.label, 1)
        self._action: Callable[[], object] = self.hide
        self.offer = button("", lambda: self._action())
        self.offer.setAccessibleName("Take up the offer")
        row.addWidget(self.offer)
        row.addWidget(button("Dismiss", self.hide))
        self.hide()
        state.messages.failed.connect(self._show_error)
        state.messages.noticed.connect(self._show_notice)
        state.messages.offered.connect(self._show_offer)
        state.inputs.problem_changed.connect(self._hide_if_outdated)
        state.appearance.changed.connect(self.hide)  # its colours are those of the last theme

    def _show_error(self, text: str) -> None:
        self._show(f"Error: {text}", self._state.appearance.theme.cut)

    def _show_notice(self, text: str) -> None:
        self._show(text, self._state.appearance.theme.accent)

    def _show_offer(self, text: str, name: str, action: Callable[[], object]) -> None:
        theme = self._state.appearance.theme
        self._show(text, theme.cut if text.startswith("Error") else theme.accent)
        self._action = action
        self.offer.setText(name)
        self.offer.show()

    def _show(self, text: str, colour: str) -> None:
        self.offer.hide()
        self._about = self._state.inputs.problem
        self.label.setText(one_line(text, 600))
        self.setAccessibleDescription(text)
        tint = self._state.appearance.theme.tint(colour, 0.16)
        self.setStyleSheet(f"Banner {{ background: {tint}; border-left: 5px solid {colour}; }}")
        self.show()

    def _hide_if_outdated(self) -> None:
        if self._state.inputs.problem != self._about:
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
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.bar, 1)
        if cancel:
            self.cancel = button("Cancel", cancel)
            row.addWidget(self.cancel)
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
