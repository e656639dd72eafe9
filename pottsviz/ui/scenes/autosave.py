"""Keeps a copy of unsaved work on the disk, and offers it at the next start after a crash."""

import secrets
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from pottsviz.errors import complaint_about
from pottsviz.io.scenes.any_file import open_file
from pottsviz.io.scenes.scene_file import write_scene
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.ui.common.dialogs import Answer, ask
from pottsviz.ui.common.settings import settings
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker

_DELAY = 1000  # ms from a change until it is written
_LONGEST_WRITE = 60  # seconds


def copies_folder() -> Path:
    return Path(settings().fileName()).with_name("unsaved")


class _Copy:
    """A copy of unsaved work: a scene file, and a lock that is held while its window is running."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lock = QLockFile(str(path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # only the end of its process makes it stale

    def write(self, scene: Scene) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        write_scene(scene, self.path)

    def remove(self) -> None:
        with suppress(OSError):
            self.path.unlink()
        self.lock.unlock()


class Autosave(QObject):
    """Keeps a copy of the scene on the disk for as long as the document has unsaved work."""

    restoring = Signal()  # earlier work is about to be shown

    def __init__(self, window: QWidget, state: AppState, document: Document) -> None:
        super().__init__(window)
        self._window, self._state, self._document = window, state, document
        self._copy = _Copy(copies_folder() / f"{secrets.token_hex(8)}.json")
        self._copied: Problem | None = None
        self._has_failed = self._is_closed = False
        self.writer = Worker(self)
        self.timer = QTimer(self, singleShot=True, interval=_DELAY)
        self.timer.timeout.connect(self._update_copy)
        state.inputs.problem_changed.connect(self._schedule_copy)
        document.saved.connect(self._update_copy)

    def _unsaved_problem(self) -> Problem | None:
        return (
            self._state.inputs.problem if self._document.unsaved and not self._is_closed else None
        )

    def _schedule_copy(self) -> None:
        if not self.timer.isActive() and self._unsaved_problem() is not self._copied:
            self.timer.start()

    def _update_copy(self) -> None:
        if self.writer.busy:
            self.timer.start()
            return
        self._copied = self._unsaved_problem()
        if self._copied is None:
            self._copy.remove()
        else:  # in the background, as a scene may hold a graph of a million sites
            scene = self._document.scene()
            self.writer.submit(lambda _: self._copy.write(scene), lambda _: None, self._warn)

    def _warn(self, error: Exception) -> None:
        if not self._has_failed:
            self._has_failed = True
            self._state.messages.noticed.emit(
                f"No safety copy of your work can be kept, so save it soon ({complaint_about(error)})"
            )

    def write_now(self) -> bool:
        """Bring the copy up to date, as the process is about to end. Return whether there is one."""
        self.writer.stop(_LONGEST_WRITE)
        if self._unsaved_problem() is None:
            self._copy.remove()
            return False
        with suppress(OSError):
            self._copy.write(self._document.scene())
        return self._copy.path.exists()

    def close(self) -> None:
        """Remove the copy: the user has saved their work, or has chosen to discard it."""
        self._is_closed = True
        self.write_now()

    def offer_earlier_work(self) -> None:
        """Ask about the copies of windows that have ended, the newest first, until one is opened."""
        with suppress(OSError):  # another window may have taken one meanwhile
            times = {path: path.stat().st_mtime for path in copies_folder().glob("[!.]*.json")}
            for path in sorted(times, key=times.__getitem__, reverse=True):
                copy = _Copy(path)
                if copy.lock.tryLock(0) and self._offer(copy, datetime.fromtimestamp(times[path])):
                    return

    def _offer(self, copy: _Copy, written: datetime) -> bool:
        """Ask what to do with one copy. Return whether to leave older copies for another time."""
        answer = ask(
            self._window,
            f"PottsViz ended before your work of {written:%Y-%m-%d, %H:%M} was saved. "
            "There is a copy of it.",
            Answer.Open | Answer.Discard | Answer.Cancel,
            {
                Answer.Open: "&Open it",
                Answer.Discard: "&Delete it",
                Answer.Cancel: "Ask &next time",
            },
            title="Unsaved work",
        )
        if answer == Answer.Open:
            self._document.reader.submit(
                partial(open_file, copy.path),
                partial(self._restore, copy),
                self._state.messages.report,
            )
        elif answer == Answer.Discard:
            copy.remove()
        else:
            copy.lock.unlock()
        return answer != Answer.Discard

    def _restore(self, copy: _Copy, scene: Scene) -> None:
        if self._document.may_drop_edits():
            self.writer.stop(_LONGEST_WRITE)
            self._copy.remove()
            self._copy = copy
            self.restoring.emit()
            self._document.show_unsaved(scene)
