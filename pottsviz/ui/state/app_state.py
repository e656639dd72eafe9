"""The state of the window, as one object for each job."""

from PySide6.QtCore import QObject

from pottsviz.ui.state.appearance import Appearance
from pottsviz.ui.state.inputs import Inputs
from pottsviz.ui.state.messages import Messages
from pottsviz.ui.state.pointer import Pointer
from pottsviz.ui.state.screen import Screen
from pottsviz.ui.state.sizes_finder import SizesFinder


class AppState(QObject):
    """Holds the parts of the state. A change flows from `inputs` through `solver` to `screen`.

    A widget listens to the part that it shows. No receiver changes what it is being told about.
    """

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.messages = Messages(self)
        self.appearance = Appearance(self)
        self.pointer = Pointer(self)
        self.inputs = Inputs(self, self.pointer, self.appearance, self.messages)
        self.solver = self.inputs.solver
        self.curve_finder = self.solver.curve_finder
        self.sizes_finder = SizesFinder(self, self.inputs, self.appearance)
        self.screen = Screen(self, self.inputs)
