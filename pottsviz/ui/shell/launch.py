"""Opens the window and runs it until it is closed."""

import gc
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from pottsviz.analysis.warm_up import warm_up
from pottsviz.drawing.core.application import application
from pottsviz.drawing.core.qt_diagnosis import missing_display
from pottsviz.drawing.export.child_python import python_command
from pottsviz.io.lessons.lesson_file import Lesson
from pottsviz.scene.core.scene import Scene
from pottsviz.solver.jit import waits_for_compiler

if TYPE_CHECKING:
    from pottsviz.ui.shell.window import Window


def launch(content: Scene | Lesson, path: Path | None, greet: bool = False) -> int:
    """Show a scene or a lesson in a new window, and return the exit status once it is closed."""
    if reason := missing_display():
        raise ValueError(reason)
    app = application()
    from PySide6.QtCore import QTimer

    from pottsviz.ui.shell.crash_handler import CrashHandler
    from pottsviz.ui.shell.window import Window

    window = Window()
    keep_responsive(window)
    sys.excepthook = CrashHandler(window.state, window.document, window.player)
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda number, _: app.exit(128 + number))
    app.commitDataRequest.connect(window.autosave.write_now)  # the user is logging out
    if greet:
        window.welcome.show_if_new()
    window.panel_layout.show()
    if isinstance(content, Lesson):
        QTimer.singleShot(0, lambda: window.lesson_runner.start(content))
    else:
        QTimer.singleShot(0, lambda: window.document.on_read(path, content))
    QTimer.singleShot(0, window.autosave.offer_earlier_work)
    QTimer.singleShot(1000, _compile_in_background)
    status = app.exec()
    if window.autosave.write_now():
        print("pottsviz: your unsaved work will be offered at the next start", file=sys.stderr)
    if window.exporter.worker.busy:
        print("pottsviz: an export was stopped before it had finished", file=sys.stderr)
    window.exporter.worker.stop(10)  # it has a scratch file to remove
    if not window.stop_work(0.5):
        sys.stderr.flush()
        os._exit(status)  # a compilation cannot be interrupted, and holds nothing of the user's
    return status


def _compile_in_background() -> None:
    """Fill numba's cache in another process, so that compiling cannot slow the window.

    It runs while the user is still looking at small lattices.
    """
    if waits_for_compiler():
        with suppress(OSError):
            subprocess.Popen(
                python_command(warm_up.__module__, warm_up.__name__),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )


def launch_piped() -> None:
    """Show the scene that `pottsviz.show` sends from the parent process."""
    try:
        sys.exit(launch(*pickle.load(sys.stdin.buffer)))
    except ValueError as error:
        sys.exit(str(error))


def keep_responsive(window: "Window") -> None:
    """Tune thread switching and garbage collection, so that background work stalls no window."""
    from pyqtgraph.util.garbage_collector import GarbageCollector

    # numba compiles in Python, and must not starve the window.
    # Windows waits in whole milliseconds, so less than one would be no wait at all.
    sys.setswitchinterval(0.001 if sys.platform == "win32" else 0.0005)
    # Widgets must be collected on this thread, not on whichever one happens to allocate.
    collector = GarbageCollector(interval=1.0)
    collector.timer.setParent(window)
    window.setProperty("collector", collector)

    def freeze_once() -> None:
        # Going through the objects of numba and Qt would stall each full collection.
        if window.state.solver.frame:
            window.state.solver.changed.disconnect(freeze_once)
            gc.collect()
            gc.freeze()

    window.state.solver.changed.connect(freeze_once)
