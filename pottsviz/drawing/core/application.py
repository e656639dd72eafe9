"""Starts Qt, or says why it cannot be started.

Use it only in a process that PottsViz owns, never in one that has imported the library.
"""

import importlib.resources
import locale
import os
import sys
from typing import TYPE_CHECKING

from pottsviz.drawing.core.qt_diagnosis import explain_failure, missing_libraries

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

# Turkish, Azeri, Crimean Tatar, Kurdish in Turkey and Tatar in Latin letters, also by Windows' names.
_WITH_DOTTED_CAPITAL_I = ("tr_", "tr-", "turkish", "az_", "az-", "azer", "crh_", "ku_tr", "tt_ru")
# On Windows the offscreen platform sees no font of the system, and the usual one needs no display.
_PLATFORM_FOR_FILES = "windows" if sys.platform == "win32" else "offscreen"


def application(offscreen: bool = False) -> "QApplication":
    """Return the QApplication, starting it if need be. Call it before importing pyqtgraph.

    With `offscreen` it is only for files, and needs no display.
    """
    os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"  # it would take PyQt6 if that were installed too
    try:
        from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise ValueError(explain_failure(str(error), offscreen)) from None

    if isinstance(running := QApplication.instance(), QApplication):
        return running
    heard: list[str] = []

    def listen(kind: QtMsgType, context: QMessageLogContext, message: str) -> None:
        heard.append(message)
        # Before its fatal message, Qt on Windows opens a message box that nobody may be there to see.
        lacks_plugin = context.category == "qt.qpa.plugin" and message.startswith("Could not")
        # After it, Qt aborts the process as soon as this returns.
        if kind == QtMsgType.QtFatalMsg or (offscreen and lacks_plugin):
            print(
                f"pottsviz: {explain_failure(' '.join(heard), offscreen)}",
                file=sys.stderr,
                flush=True,
            )
            os._exit(2)

    previous = qInstallMessageHandler(listen)
    app = QApplication(["pottsviz", *(["-platform", _PLATFORM_FOR_FILES] if offscreen else [])])
    qInstallMessageHandler(previous)
    _capitalise_as_in_english()
    app.setApplicationName("PottsViz")
    app.setOrganizationName("PottsViz")
    _ensure_a_font(app)
    return app


def _capitalise_as_in_english() -> None:
    """Replace the character classes of a Turkish-like locale by those of the C locale.

    PySide finds `setInterval` for `interval=` by C's toupper, and in Turkish i does not become I.
    Qt has just adopted the user's locale; the rest of it is kept.
    """
    if locale.setlocale(locale.LC_CTYPE).lower().startswith(_WITH_DOTTED_CAPITAL_I):
        try:
            locale.setlocale(locale.LC_CTYPE, "C.UTF-8")
        except locale.Error:
            locale.setlocale(locale.LC_CTYPE, "C")


def answer_the_desktop() -> None:
    """Process Qt's pending events, if Qt is loaded.

    On Windows, Qt has hidden windows even when it only draws files. Another program that sends a
    message to all windows hangs until they answer.
    """
    if core := sys.modules.get("PySide6.QtCore"):
        core.QCoreApplication.processEvents()


def can_draw() -> bool:
    """Start Qt with no display, and return whether that worked.

    Missing libraries are looked for first, because a failed start would end the whole process.
    """
    if missing_libraries("offscreen"):
        return False
    try:
        application(offscreen=True)
    except ValueError:
        return False
    return True


def _ensure_a_font(app: "QApplication") -> None:
    """Load a bundled font if the system has none, as on a bare server."""
    from PySide6.QtGui import QFontDatabase, QFontMetrics

    font = app.font()
    if not QFontMetrics(font).inFont("a"):
        file = importlib.resources.files("ziafont") / "fonts" / "DejaVuSans.ttf"
        font.setFamilies(
            QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(file)))
        )
        app.setFont(font)
