"""What the window has to tell the user."""

from PySide6.QtCore import QObject, Signal

from pottsviz.errors import complaint_about


class Messages(QObject):
    """A signal for each kind of message. The banner and the reply bubble show them."""

    failed = Signal(str)
    noticed = Signal(str)
    replied = Signal(str)  # to a move that could not do what it was meant to
    offered = Signal(str, str, object)  # a notice, with the name and the action of a button

    def report(self, error: Exception) -> None:
        self.failed.emit(complaint_about(error))
