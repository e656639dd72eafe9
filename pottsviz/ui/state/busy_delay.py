"""The delay before the window shows that it is solving, during a drag."""

from PySide6.QtCore import QObject, QTimer, Signal

_NOTICEABLE = 400  # ms


class BusyDelay(QObject):
    """Delays the busy sign during a drag, so that quick solves do not make it flicker.

    Once one solve has outlasted the delay, the rest of that drag has no delay.
    """

    ran_out = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._is_slow = False
        self._timer = QTimer(self, singleShot=True, interval=_NOTICEABLE)
        self._timer.timeout.connect(self._run_out)

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    def begin_drag(self) -> None:
        self._is_slow = False

    def wait_for_a_picture(self) -> None:
        """Start the delay, unless it is running or has already run out in this drag."""
        if not (self._is_slow or self.is_running):
            self._timer.start()

    def got_a_picture(self, waits_for_another: bool) -> None:
        """Restart a running delay if another picture is on its way, and otherwise stop it."""
        if self.is_running and waits_for_another:
            self._timer.start()
        else:
            self._timer.stop()

    def _run_out(self) -> None:
        self._is_slow = True
        self.ran_out.emit()
