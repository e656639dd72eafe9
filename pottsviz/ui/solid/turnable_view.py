"""A picture of the lattice that can show the solid, and turn it by mouse or by keys."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QShowEvent, QWheelEvent

from pottsviz.analysis.solid.shading import warm_up_solid
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.projection import Look, Picture, Projection
from pottsviz.drawing.solid.solid import SolidPicture
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.steps.page import is_guessing
from pottsviz.ui.brush.paintable_view import PaintableView
from pottsviz.ui.common.picture_view import ARROWS
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.state.turntable import is_solid
from pottsviz.ui.worker import Worker

_ALT, _SHIFT = Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ShiftModifier
_DEGREES_A_KEY = 10
_DEGREES_A_DRAG = 200  # for one that is as long as the view's shorter side
_NO_CLICKS = "A drag turns the solid. To click on sites and bonds, untick Solid."


class TurnableView(PaintableView):
    """A view of the lattice in which a drag or Alt+arrows turn the solid. With Shift they pan."""

    def __init__(self, state: AppState, picture: Picture, name: str) -> None:
        super().__init__(state, picture, name)
        self._solid: SolidPicture | None = None
        self._held_at: QPointF | None = None  # during a drag that turns
        self._kernels_ready = False
        self._compiler = Worker(self)
        self._window_keys = _KeysOfTheWindow(self)
        state.turntable.changed.connect(self.redraw)
        state.solver.changed.connect(self._prepare)

    @property
    def shows_solid(self) -> bool:
        frame = self._state.screen.frame
        return frame is not None and is_solid(frame)

    def _prepare(self) -> None:
        """Compile the solid's kernels in the background, or let go of its last picture."""
        if not self.shows_solid:
            self._solid = None
        elif not (self._kernels_ready or self._compiler.busy):
            self._compiler.submit(
                lambda _: warm_up_solid(), self._on_ready, self._state.messages.report
            )

    def _on_ready(self, _: None) -> None:
        self._kernels_ready = True
        self.redraw()

    def draw_solid(self, canvas: Canvas, frame: Frame, look: Look) -> Projection | None:
        """Draw the solid once that is possible, and return its projection with no zoom."""
        if not self._kernels_ready:
            draw_note(canvas, QRectF(0, 0, canvas.width, canvas.height), "Preparing the solid…")
            return None
        turntable, self._solid = self._state.turntable, self._solid or SolidPicture()
        look = replace(look, camera=turntable.camera, rough=look.rough or turntable.is_moving)
        return self._solid(canvas, frame, look)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        turns = event.button() == Qt.MouseButton.LeftButton and not event.modifiers() & _SHIFT
        self._held_at = event.position() if turns and self.shows_solid else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held_at is not None and event.buttons() & Qt.MouseButton.LeftButton:
            rate = _DEGREES_A_DRAG / min(self.width(), self.height())
            move, self._held_at = rate * (event.position() - self._held_at), event.position()
            self.point_at(None)
            self._state.turntable.turn_by(move.x(), move.y())
            return
        self._held_at = None
        if event.buttons() and self.shows_solid:
            self._state.turntable.note_move()
        super().mouseMoveEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.shows_solid:
            self.point_at(None)
            self._state.turntable.note_move()
        super().wheelEvent(event)

    def click_at(self, point: QPointF) -> None:
        frame = self._state.screen.frame
        if frame and is_solid(frame) and not is_guessing(frame):
            self._state.messages.replied.emit(_NO_CLICKS)
        else:
            super().click_at(point)

    def turn_by_key(self, event: QKeyEvent) -> bool:
        """Turn the solid if a key asks for that, and return whether it did."""
        arrow = ARROWS.get(Qt.Key(event.key()))
        held = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if arrow is None or held != _ALT or not (self.shows_solid and self.isVisible()):
            return False
        self._state.pointer.point_at(None)
        self._state.turntable.turn_by(_DEGREES_A_KEY * arrow[0], _DEGREES_A_KEY * arrow[1])
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.turn_by_key(event):
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.window().installEventFilter(self._window_keys)  # which Qt never does twice


class _KeysOfTheWindow(QObject):
    """An event filter by which the keys that no widget has taken can turn the solid."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        view = self.parent()
        return isinstance(view, TurnableView) and view.turn_by_key(event)
