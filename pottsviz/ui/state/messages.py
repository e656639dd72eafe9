"""What the window has to tell the user."""

from PySide6.QtCore import QObject, Signal

from pottsviz.errors import complaint_about


class Messages(QObject):
    """A signal for each kind of message. The banner and the reply bubble show them."""

    failed = Signal(str)
    noticed = Signal(str)
    replied = Signal(str)  # why a click or a key had no effect
    offered = Signal(str, str, object)  # a notice, with the name and the action of a button

    def report(self, error: Exception) -> None:
        self.failed.emit(complaint_about(error))
