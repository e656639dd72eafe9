"""During a drag, a picture that comes at once need not be announced as being on its way."""

from PySide6.QtCore import QObject, QTimer, Signal

_NOTICEABLE = 400  # ms


class BusyDelay(QObject):
    """Once a drag has had to wait, it goes on saying so, as that should not flicker."""

    ran_out = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._is_slow = False
        self._timer = QTimer(self, singleShot=True, interval=_NOTICEABLE)
        self._timer.timeout.connect(self._run_out)

    @property
    def lasts(self) -> bool:
        return self._timer.isActive()

    def begin_drag(self) -> None:
        self._is_slow = False

    def wait_for_a_picture(self) -> None:
        if not (self._is_slow or self.lasts):
            self._timer.start()

    def got_a_picture(self, waits_for_another: bool) -> None:
        if self.lasts and waits_for_another:
            self._timer.start()
        else:
            self._timer.stop()

    def _run_out(self) -> None:
        self._is_slow = True
        self.ran_out.emit()
