"""What the pictures show."""

from PySide6.QtCore import QObject, Signal

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.motion import Motion
from pottsviz.ui.state.inputs import Inputs


class Screen(QObject):
    """The frame that is on screen, and how fast the frames are changing."""

    changed = Signal()  # the frame, or whether it is out of date
    motion_changed = Signal()  # the animation has advanced, or ended
    scrubbing_changed = Signal()

    def __init__(self, parent: QObject, inputs: Inputs) -> None:
        super().__init__(parent)
        self._inputs = inputs
        self._live: Frame | None = None
        self.motion: Motion | None = None  # the animation towards the frame, while it lasts
        self.hurried = False  # steps go by too fast to be followed one by one
        self.scrubbing = False  # the timeline moves so fast that only the lattice follows it
        inputs.solver.changed.connect(self.changed)

    @property
    def frame(self) -> Frame | None:
        """The frame to draw: the solver's newest, or the live one of a page such as Spins."""
        if self._live and self._live.options.page == self._inputs.options.page:
            return self._live
        return self._inputs.solver.frame

    def show_live(self, frame: Frame | None) -> None:
        """Show a live frame, one that a page has made itself, whenever that page is on display."""
        self._live = frame
        self.changed.emit()

    def show_motion(self, motion: Motion | None) -> None:
        self.motion = motion
        self.motion_changed.emit()

    def set_hurried(self, hurried: bool) -> None:
        if hurried != self.hurried:
            self.hurried = hurried
            self.show_motion(None)

    def set_scrubbing(self, scrubbing: bool) -> None:
        if scrubbing != self.scrubbing:
            self.scrubbing = scrubbing
            self.scrubbing_changed.emit()
