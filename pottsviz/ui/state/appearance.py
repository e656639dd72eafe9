"""How the window looks, whatever it shows."""

from PySide6.QtCore import QObject, Signal

from pottsviz.drawing.core.theme import LIGHT, Theme
from pottsviz.scene.core.view_choice import ViewChoice


class Appearance(QObject):
    """The theme, and the views that a lesson or a small window leaves on display."""

    changed = Signal()  # the theme or the font size
    view_choice_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.theme: Theme = LIGHT
        self.view_choice = ViewChoice()

    def choose_views(self, choice: ViewChoice) -> None:
        if choice != self.view_choice:
            self.view_choice = choice
            self.view_choice_changed.emit()
