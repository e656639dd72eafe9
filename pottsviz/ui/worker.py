"""Work in the background, where the newest request wins."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from pottsviz.types import Progress

Result = TypeVar("Result")


class Cancelled(BaseException):
    """Raised from a job's progress calls. Not an Exception, so that no handler swallows it."""


@dataclass(eq=False)
class _Job:
    """A function to run in the background, with the callbacks for its result and for its error."""

    work: Callable[[Progress], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    started: float = 0.0
    deadline: float = float("inf")
    dropped: bool = False


class Worker(QObject):
    """Runs one job at a time on a thread that lasts only while there is work.

    `done` and `failed` are called on the main thread, and never for a cancelled job.
    """

    changed = Signal()  # busy or share
    _reported = Signal(float)
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.share = 0.0
        self._running: _Job | None = None
        self._waiting: _Job | None = None
        self._thread: threading.Thread | None = None
        self._reported.connect(self._on_report, Qt.ConnectionType.QueuedConnection)
        self._ended.connect(self._on_end, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._waiting is not None or (
            self._running is not None and not self._running.dropped
        )

    def submit(
        self,
        work: Callable[[Progress], Result],
        done: Callable[[Result], None],
        failed: Callable[[Exception], None],
        patience: float = 0.0,
    ) -> None:
        """Run a job in place of all earlier ones.

        A running job may still finish within `patience` seconds of its start. Without that, a drag
        would cancel every solve and show nothing until it stopped.
        """
        if self._running:
            self._running.deadline = self._running.started + patience
            self._running.dropped |= patience == 0
        self._waiting = _Job(work, done, failed)
        self._start_next()

    def cancel(self) -> None:
        self._waiting = None
        if self._running:
            self._running.dropped = True
        self.changed.emit()

    def stop(self, seconds: float) -> bool:
        """Cancel and wait. Return whether the thread ended: a compilation cannot be interrupted."""
        self.cancel()
        if self._thread:
            self._thread.join(seconds)
        return self._thread is None or not self._thread.is_alive()

    def _start_next(self) -> None:
        if self._running is None and self._waiting:
            self._running, self._waiting, self.share = self._waiting, None, 0.0
            self._running.started = time.monotonic()
            self._thread = threading.Thread(
                target=self._run, args=[self._running], name="pottsviz", daemon=True
            )
            self._thread.start()
        self.changed.emit()

    def _run(self, job: _Job) -> None:
        last_report = job.started

        def progress(share: float) -> None:
            nonlocal last_report
            now = time.monotonic()
            if job.dropped or now > job.deadline:
                raise Cancelled
            if now - last_report > 0.05:
                last_report = now
                self._reported.emit(share)

        try:
            self._ended.emit(job, job.done, job.work(progress))
        except Cancelled:
            self._ended.emit(job, None, None)
        except Exception as error:
            self._ended.emit(job, job.failed, error)

    def _on_report(self, share: float) -> None:
        self.share = share
        self.changed.emit()

    def _on_end(self, job: _Job, callback: Callable[[Any], None] | None, outcome: Any) -> None:
        if self._thread:
            self._thread.join()
        self._running = self._thread = None
        try:
            if callback and not job.dropped:
                callback(outcome)
        finally:
            self._start_next()
