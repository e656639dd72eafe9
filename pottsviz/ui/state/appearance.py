"""How the window looks, whatever it shows."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from pottsviz.drawing.core.theme import LIGHT, Theme
from pottsviz.scene.core.view_choice import ViewChoice
from pottsviz.scene.core.views import View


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

    def show_in_place_of_scene(self, view: View | None) -> None:
        self.choose_views(replace(self.view_choice, in_place_of_scene=view))
