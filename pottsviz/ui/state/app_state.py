"""The state of the window, as one object for each job."""

from PySide6.QtCore import QObject, Signal

from pottsviz.scene.places import PLACES, Control, Place, Tab, place_of, tab_of
from pottsviz.ui.state.appearance import Appearance
from pottsviz.ui.state.inputs import Inputs
from pottsviz.ui.state.messages import Messages
from pottsviz.ui.state.pointer import Pointer
from pottsviz.ui.state.screen import Screen
from pottsviz.ui.state.sizes_finder import SizesFinder
from pottsviz.ui.state.turntable import Turntable


class AppState(QObject):
    """Holds the parts of the state. A change flows from `inputs` through `solver` to `screen`.

    A widget listens to the part that it shows. No receiver changes what it is being told about.
    """

    tab_changed = Signal()  # or the place, or the views that a lesson asks for

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.messages = Messages(self)
        self.appearance = Appearance(self)
        self.pointer = Pointer(self)
        self.inputs = Inputs(self, self.pointer, self.appearance, self.messages)
        self.solver = self.inputs.solver
        self.curve_finder = self.solver.curve_finder
        self.sizes_finder = SizesFinder(self, self.inputs, self.appearance)
        self.turntable = Turntable(self, self.solver, self.pointer)
        self.screen = Screen(self, self.inputs)
        self._announced = self._on_display()
        self.inputs.options_changed.connect(self._announce_the_tab)
        self.appearance.view_choice_changed.connect(self._announce_the_tab)

    @property
    def tab(self) -> Tab | None:
        """The tab on display, or None in a place that has no tabs."""
        in_place_of_scene = self.appearance.view_choice.in_place_of_scene
        return None if in_place_of_scene else tab_of(self.inputs.options)

    @property
    def place(self) -> Place:
        view = self.appearance.view_choice.in_place_of_scene
        return place_of(self.tab) if self.tab else next(p for p in PLACES if p.view is view)

    @property
    def subject(self) -> object:
        """What a message is about. When that changes, the message is out of date."""
        return self.inputs.problem, self._on_display()

    def tab_has(self, control: Control) -> bool:
        return self.tab is not None and control in self.tab.controls

    def _on_display(self) -> object:
        choice = self.appearance.view_choice
        return self.tab, choice.in_place_of_scene, choice.views, choice.controls

    def _announce_the_tab(self) -> None:
        if self._on_display() != self._announced:
            self._announced = self._on_display()
            self.tab_changed.emit()
