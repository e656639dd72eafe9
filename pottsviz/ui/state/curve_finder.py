"""Finds the hierarchy and the curves of the sample on display, in the background."""

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.errors import complaint_about
from pottsviz.scene.core.sample import Sample
from pottsviz.scene.phases.lookup import Lookup, lookup_of
from pottsviz.ui.worker import Worker

# With more sites than this, it takes too much time and memory to start without being asked.
_UNASKED_UP_TO = 1_100_000
_AT_ONCE_UP_TO = 2500  # sites; with more it waits for _DELAY first
_DELAY = 250  # ms for the sample to stop changing


class CurveFinder(QObject):
    """Computes the `Lookup` of the current sample: its hierarchy and its curves against the slider."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.lookup: Lookup | None = None
        self.worker = Worker(self)
        self._sample: Sample | None = None
        self._failure = ""
        self._delay = QTimer(self, singleShot=True)
        self._delay.timeout.connect(self.start)

    @property
    def waits_to_be_asked(self) -> bool:
        idle = not (self.lookup or self.worker.busy or self._delay.isActive() or self._failure)
        return self._sample is not None and idle

    def why_not_ready(self) -> str:
        if self._failure:
            return f"There are no curves: {self._failure}."
        if self.waits_to_be_asked:
            return "At this size, breakpoints are found only on request."
        return "Finding the breakpoints…"

    def follow(self, sample: Sample | None) -> None:
        """Switch to another sample, or to none, and start on it unless it is very large."""
        if sample is self._sample:
            return
        self._sample, self.lookup, self._failure = sample, None, ""
        self.worker.cancel()
        self._delay.stop()
        if sample and sample.graph.n_sites <= _UNASKED_UP_TO:
            self._delay.start(0 if sample.graph.n_sites <= _AT_ONCE_UP_TO else _DELAY)
        self.changed.emit()

    def start(self) -> None:
        if sample := self._sample:
            self.worker.submit(
                lambda progress: lookup_of(sample, progress), self._on_found, self._on_failure
            )
            self.changed.emit()

    def _on_found(self, lookup: Lookup) -> None:
        self.lookup = lookup
        self.changed.emit()

    def _on_failure(self, error: Exception) -> None:
        self._failure = complaint_about(error)
        self.changed.emit()
