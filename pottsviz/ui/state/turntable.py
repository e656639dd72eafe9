"""From where the window sees the solid."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.scene.core.camera import Camera, Shift
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.scene.pages import page_of
from pottsviz.scene.solid.centring import centring_shift, part_way
from pottsviz.scene.solid.view import shows_solid
from pottsviz.ui.state.frame_solver import FrameSolver
from pottsviz.ui.state.pointer import Pointer

_REST = 150  # ms without a move, after which the picture is drawn in full detail
_GLIDE_MOVES, _GLIDE_INTERVAL = 12, 33  # the second in ms


def is_solid(frame: Frame) -> bool:
    """Whether the window shows a frame as a solid."""
    return shows_solid(page_of(frame.options), frame.problem, frame.options)


class Turntable(QObject):
    """Holds the solid's camera, and keeps the largest cluster of a torus in the middle of the box.

    The lattice stays where it is while a slider is held, and then glides to its new place.
    """

    changed = Signal()

    def __init__(self, parent: QObject, solver: FrameSolver, pointer: Pointer) -> None:
        super().__init__(parent)
        self._solver, self._pointer = solver, pointer
        self.camera = Camera()
        self._geometry: Geometry | None = None  # of the solid on display
        self._target, self._moves_left = self.camera.shift, 0
        self._gliding = QTimer(self, interval=_GLIDE_INTERVAL)
        self._gliding.timeout.connect(self._glide)
        self._moving = QTimer(self, singleShot=True, interval=_REST)
        self._moving.timeout.connect(self.changed)
        solver.changed.connect(self._centre)
        pointer.drag_changed.connect(self._centre)

    @property
    def is_moving(self) -> bool:
        return self._moving.isActive()

    def start_from(self, camera: Camera) -> None:
        """Take the camera of a scene that is being opened."""
        self._gliding.stop()
        self.camera, self._target, self._geometry = camera, camera.shift, None
        self.changed.emit()

    def turn_by(self, turn: float, tilt: float) -> None:
        self.camera = self.camera.turned(turn, tilt)
        self.note_move()

    def note_move(self) -> None:
        """Have the solid drawn quickly rather than finely, until the moves stop."""
        self._moving.start()
        self.changed.emit()

    def _centre(self) -> None:
        frame = self._solver.frame
        if frame is None or not is_solid(frame):
            self._gliding.stop()
            self._geometry = None
        elif frame.geometry is not self._geometry:
            if self._solver.up_to_date:  # or it may be of the scene before
                self._gliding.stop()
                self._geometry, self._target = frame.geometry, centring_shift(frame, self._target)
                self._shift_to(self._target)
        elif not self._pointer.dragging:
            target = centring_shift(frame, self._target)
            if target != self._target:
                self._target, self._moves_left = target, _GLIDE_MOVES
                self._gliding.start()
                self._moving.start()

    def _glide(self) -> None:
        assert self._geometry
        self._moving.start()
        share, self._moves_left = 1 / self._moves_left, self._moves_left - 1
        if not self._moves_left:
            self._gliding.stop()
        self._shift_to(part_way(self.camera.shift, self._target, share, self._geometry.layers))

    def _shift_to(self, shift: Shift) -> None:
        self.camera = replace(self.camera, shift=shift)
        self.changed.emit()
