"""A picture of the lattice on which the brush paints, by mouse or by keys."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.lattice.lattice import layer_in_view
from pottsviz.model.paint import Coat
from pottsviz.types import Floats
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.common.controls import ENTER
from pottsviz.ui.common.picture_view import ARROWS, PictureView

_LEFT, _SHIFT = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
_REDRAW_AFTER = 30  # ms; a picture for each move of the mouse would starve the solver
_SMALLEST_RING = 3  # pixels of radius


class PaintableView(PictureView):
    """A view of the lattice on which the brush can paint.

    A subclass sets `_whole_view` as it draws: the projection of the lattice, before any zoom.
    """

    _whole_view: Projection | None = None
    _brush: Brush | None = None
    _painting_by: type[QEvent] | None = None  # mouse or keys, if the stroke began here
    _was_on = False

    def let_paint(self, brush: Brush) -> None:
        self._brush = brush
        self._redrawing = QTimer(self, singleShot=True, interval=_REDRAW_AFTER)
        self._redrawing.timeout.connect(self.redraw)
        brush.painted.connect(self._redraw_soon)
        brush.changed.connect(self._follow_brush)
        self._follow_brush()

    def _redraw_soon(self) -> None:
        if not self._redrawing.isActive():
            self._redrawing.start()

    def _follow_brush(self) -> None:
        assert self._brush
        if self._brush.on != self._was_on:
            self._was_on = self._brush.on
            self._state.pointer.point_at(None)
            shape = Qt.CursorShape.CrossCursor if self._was_on else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(shape)
            if self._was_on and self.isVisible():
                self.setFocus()
        self.redraw()

    @property
    def _active_brush(self) -> Brush | None:
        """The brush, if it is on and the picture is of the lattice that it would paint."""
        if self._brush is None or not self._brush.on:
            return None
        frame = self._state.screen.frame
        same = frame is not None and frame.problem.bonds_key == self._state.inputs.problem.bonds_key
        return self._brush if same else None

    def with_unsolved_paint(self, look: Look) -> Look:
        """Return the look with all of the brush's paint, including what is not solved yet."""
        brush = self._active_brush
        return replace(look, paint=brush.paint) if brush else look

    def _projection(self) -> Projection | None:
        if self._whole_view is None or self.canvas is None:
            return None
        return self._whole_view.seen(self.canvas, self.look())

    def _place_of(self, point: QPointF) -> Floats | None:
        project = self._projection()
        return project.inverse(np.array([point.x(), point.y()])) if project else None

    def draw_on_top(self, canvas: Canvas) -> None:
        brush, project = self._active_brush, self._projection()
        if brush is None:
            super().draw_on_top(canvas)
            return
        self._redrawing.stop()
        if project and self._pointer is not None:
            at = np.array([[self._pointer.x(), self._pointer.y()]])
            radius = max(_SMALLEST_RING, brush.size / 2 * float(project.scale[0]))
            ink = canvas.theme.accent if brush.coat is Coat.NONE else canvas.theme.ink
            canvas.discs(at, radius, None, Stroke(canvas.theme.paper, 4.5))
            canvas.discs(at, radius, None, Stroke(ink, 2, dashed=brush.coat is Coat.WEAK))

    def point_at(self, point: QPointF | None) -> None:
        """Point at a place. The brush shows its ring instead of numbers, which would hide paint."""
        brush = self._active_brush
        if brush is None:
            super().point_at(point)
            return
        self._pointer = point
        self._redraw_soon()

    def _put_down(self, brush: Brush, point: QPointF, by: type[QEvent]) -> None:
        place, frame = self._place_of(point), self._state.screen.frame
        if place is not None and frame:
            self._pointer, self._painting_by = point, by
            brush.put_down(place, layer_in_view(frame))

    def _paint_to(self, point: QPointF) -> None:
        self.point_at(point)
        if self._brush and (place := self._place_of(point)) is not None:
            self._brush.move_to(place)

    def _lift(self) -> None:
        if self._brush and self._painting_by:
            self._painting_by = None
            self._brush.lift()

    def _begins_a_stroke(self, event: QMouseEvent) -> bool:
        """Begin a stroke if this press is for the brush, and return whether it was.

        With Shift, a drag still pans.
        """
        brush = self._active_brush
        if brush is None or event.button() != _LEFT or event.modifiers() & _SHIFT:
            return False
        self._put_down(brush, event.position(), QMouseEvent)
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._begins_a_stroke(event):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self._begins_a_stroke(event):
            super().mouseDoubleClickEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._painting_by is QMouseEvent and event.buttons() & _LEFT:
            self._paint_to(event.position())
        else:
            self._lift()
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._painting_by is QMouseEvent and event.button() == _LEFT:
            self._paint_to(event.position())
            self._lift()
        else:
            super().mouseReleaseEvent(event)

    def click_at(self, point: QPointF) -> None:
        if self._active_brush is None:
            super().click_at(point)

    def _is_for_the_brush(self, event: QKeyEvent) -> bool:
        others = event.modifiers() & ~(_SHIFT | Qt.KeyboardModifier.KeypadModifier)
        own = event.key() in (*ARROWS, *ENTER, Qt.Key.Key_Escape)
        return own and not others and self._active_brush is not None

    def event(self, event: QEvent) -> bool:
        asks = event.type() == QEvent.Type.ShortcutOverride
        if asks and isinstance(event, QKeyEvent) and self._is_for_the_brush(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        brush = self._brush
        if brush is None or not self._is_for_the_brush(event):
            super().keyPressEvent(event)
            return
        at = QRectF(self.rect()).center() if self._pointer is None else self._pointer
        arrow = ARROWS.get(Qt.Key(event.key()))
        if arrow and event.modifiers() & _SHIFT:
            if not brush.is_down:
                self._put_down(brush, at, QKeyEvent)
            self._paint_to(self._step_from(at, arrow, brush.size))
            return
        self._lift()
        if arrow:
            self.point_at(self._step_from(at, arrow, brush.size))
        elif event.key() in ENTER:
            self._put_down(brush, at, QKeyEvent)
            self._lift()
        else:
            brush.turn(False)

    def _step_from(self, at: QPointF, arrow: tuple[int, int], size: float) -> QPointF:
        """Return where an arrow key moves the brush.

        A fine brush goes from site to bond to site, and a broad one by half its width.
        """
        canvas, project, start = self.canvas, self._projection(), (at.x(), at.y())
        if canvas is None or project is None:
            return at
        if size <= 1:
            end = canvas.stop_towards(start, arrow)
        else:
            end = start + np.multiply(arrow, max(size / 2 * project.scale[0], canvas.em / 2))
        return QPointF(*end.clip(0, (canvas.width, canvas.height)))

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Shift and self._painting_by is QKeyEvent:
            self._lift()
        super().keyReleaseEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._lift()
        super().focusOutEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._lift()
        super().hideEvent(event)
