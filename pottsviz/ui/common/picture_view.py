"""A picture on screen, with pyqtgraph's panning and zooming, and numbers under the pointer."""

import sys
import weakref
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QGraphicsView

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.legend import draw_note
from pottsviz.drawing.core.picture_notices import draw_lagging_overlay
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.drawing.views import PICTURES
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.plain_text import one_line
from pottsviz.scene.core.views import View
from pottsviz.scene.hover import Hover
from pottsviz.scene.steps.page import is_guessing
from pottsviz.ui.common import widget_style
from pottsviz.ui.common.controls import ENTER, by_tab, notches
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.state.pointer import Click

_LONGEST_WAIT = 300  # ms for the second half of a double click
_NOTCH_ZOOM = 1.35
_NOWHERE = QPointF(-100, -100)
_WHOLE = QRectF(0, 0, 1, 1)
ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


def _no_frame() -> None:
    return None


class PictureView(pg.GraphicsView):
    """A widget that draws a picture of the current frame, and handles zoom, hover and clicks.

    pyqtgraph's view box runs from 0 to 1 across the whole picture, so it need not know what is
    drawn.
    """

    keeps_up = False  # whether it follows the timeline, however quickly that is moved
    draws_only_the_frame = False  # whether it shows nothing of the problem that is being solved
    _by_keys = False  # whether it got the keyboard focus by Tab

    def __init__(
        self, state: AppState, picture: Picture, name: str, deepest_zoom: float = 30
    ) -> None:
        super().__init__(background=None)
        self._state, self._picture = state, picture
        self.canvas: Canvas | None = None  # as last painted
        self._frame_seen: Callable[[], Frame | None] = _no_frame
        self._frozen_frame: Frame | None = None  # which it shows, paled, during a quick scrub
        self._pointer: QPointF | None = None
        self._pressed_at = QPointF()
        self.box = pg.ViewBox(invertY=True, enableMenu=False, defaultPadding=0)
        self.setCentralItem(self.box)
        self.box.setRange(_WHOLE)
        self.limit_zoom(deepest_zoom)
        self.box.setMouseEnabled(deepest_zoom > 1, deepest_zoom > 1)
        self.setAccessibleName(name)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setAcceptDrops(False)  # dropped files go to the window
        self.setMinimumSize(240, 120)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.box.sigRangeChanged.connect(self.redraw)
        for signal in (state.pointer.hover_changed, state.appearance.changed):
            signal.connect(self.redraw)
        state.screen.changed.connect(self.follow_state)
        state.screen.scrubbing_changed.connect(self._follow_scrubbing)
        state.screen.motion_changed.connect(self._follow_motion)
        self._single_click = QTimer(self, singleShot=True)
        self._single_click.timeout.connect(lambda: self._click(self._pressed_at))

    @property
    def em(self) -> float:
        return widget_style.em()

    def redraw(self) -> None:
        self.viewport().update()

    def _follow_scrubbing(self) -> None:
        screen = self._state.screen
        self._frozen_frame = screen.frame if screen.scrubbing and not self.keeps_up else None
        self.redraw()

    def follow_state(self) -> None:
        """Redraw, unless the view draws only the frame and that is unchanged during a quick solve.

        This leaves the processor to the solver.
        """
        state = self._state
        is_the_same = state.screen.frame is self._frame_seen() and state.solver.is_within_busy_delay
        self._frame_seen = weakref.ref(state.screen.frame) if state.screen.frame else _no_frame
        if not (self.draws_only_the_frame and is_the_same):
            self._redraw_unless_frozen()

    def _redraw_unless_frozen(self) -> None:
        if self._frozen_frame is None:
            self.redraw()

    def _follow_motion(self) -> None:
        if self._state.screen.motion is None or (self.canvas and self.canvas.moving):
            self._redraw_unless_frozen()

    def limit_zoom(self, deepest: float) -> None:
        least = 1 / deepest
        self.box.setLimits(xMin=0, xMax=1, yMin=0, yMax=1, minXRange=least, minYRange=least)

    def look(self) -> Look:
        in_view = self.box.viewRect()
        return Look(1 / in_view.width(), (in_view.center().x(), in_view.center().y()))

    def look_at(self, zoom: float, centre: tuple[float, float] = (0.5, 0.5)) -> None:
        side = 1 / zoom
        self.box.setRange(QRectF(centre[0] - side / 2, centre[1] - side / 2, side, side))

    def fit(self) -> None:
        self.look_at(1)

    def zoom_by(self, factor: float) -> None:
        self.box.scaleBy((1 / factor, 1 / factor))

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.save()
        painter.resetTransform()
        try:
            self._paint(painter)
        except Exception as error:  # PySide goes on painting with it pending, and then crashes
            sys.excepthook(type(error), error, error.__traceback__)
        painter.restore()

    def _paint(self, painter: QPainter) -> None:
        state, size = self._state, self.viewport().size()
        self.canvas = canvas = Canvas(
            painter, size.width(), size.height(), state.appearance.theme, self.em
        )
        if (frame := state.screen.frame) is None:
            draw_note(canvas, QRectF(self.viewport().rect()), self.waiting_text())
        elif frozen := self._frozen_frame:
            self._picture(canvas, frozen, self.look())
            draw_lagging_overlay(canvas, frozen)
        else:
            look = replace(
                self.look(),
                hover=state.pointer.hover,
                motion=state.screen.motion,
                hurried=state.screen.hurried or state.screen.scrubbing,
                rough=state.pointer.dragging,
            )
            self._picture(canvas, frame, look)
            self.draw_on_top(canvas)
        if self.hasFocus() and self._by_keys:
            canvas.box(
                QRectF(self.viewport().rect()).adjusted(1, 1, -1, -1),
                None,
                Stroke(state.appearance.theme.accent, 2),
            )

    def waiting_text(self) -> str:
        return self.accessibleName()

    def draw_on_top(self, canvas: Canvas) -> None:
        """Draw over the picture: the keyboard's cursor, and the numbers of what is pointed at."""
        hover = self._state.pointer.hover
        if self._by_keys and self._pointer and self.hasFocus():
            at = np.array([[self._pointer.x(), self._pointer.y()]])
            canvas.discs(at, 0.9 * canvas.em, None, Stroke(canvas.theme.accent, 2.5))
        if hover is None or not hover.lines or self._pointer is None:
            return
        lines = [one_line(line) for line in hover.lines]
        em, styles = canvas.em, [TextStyle(0.95, bold=row == 0) for row in range(len(lines))]
        width = min(max(map(canvas.width_of, lines, styles)) + em, canvas.width - 4)
        height = (1.3 * len(lines) + 0.5) * em
        x, y = self._pointer.x() + em, self._pointer.y() + 1.3 * em
        x = max(2, min(x, canvas.width - width - 2))
        y = max(2, y if y + height < canvas.height else y - height - 2.4 * em)
        canvas.box(QRectF(x, y, width, height), canvas.theme.window, Stroke(canvas.theme.soft_ink))
        for row, (line, style) in enumerate(zip(lines, styles, strict=True)):
            canvas.text(
                (x + 0.4 * em, y + (0.9 + 1.3 * row) * em), line, style, 0, width - 0.8 * em
            )

    def _pick(self, point: QPointF) -> Hover | None:
        return self.canvas.pick((point.x(), point.y())) if self.canvas else None

    def point_at(self, point: QPointF | None) -> None:
        self._pointer = point
        self._state.pointer.point_at(None if point is None else self._pick(point))
        if self._state.pointer.hover:
            self.setAccessibleDescription(", ".join(map(one_line, self._state.pointer.hover.lines)))
            self.redraw()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.point_at(None if event.buttons() else event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._single_click.isActive():  # so it was no double click
            self._single_click.stop()
            self._click(self._pressed_at)
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        still = (event.position() - self._pressed_at).manhattanLength() < 5
        if not still or event.button() != Qt.MouseButton.LeftButton:
            return
        if self.clicks_at_once(event.position()):
            self._click(event.position())
        else:  # half of a double click must not edit a bond or choose a site
            self._single_click.start(min(QApplication.doubleClickInterval(), _LONGEST_WAIT))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._single_click.stop()
        if self.clicks_at_once(event.position()):
            self.mousePressEvent(event)
        else:
            self._pressed_at = _NOWHERE
            self._state.pointer.double_clicked.emit(self)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = notches(event)
        event.setAccepted(bool(turn) and any(self.box.mouseEnabled()))
        if event.isAccepted():
            about = self.box.mapSceneToView(self.mapToScene(event.position().toPoint()))
            self.box.scaleBy((_NOTCH_ZOOM**-turn,) * 2, about)

    def clicks_at_once(self, point: QPointF) -> bool:
        """Whether a click here acts at once, without waiting to see if it is a double click.

        By default it does where it only puts something into a set, or takes it out.
        """
        frame, hover = self._state.solver.frame, self._pick(point)
        if frame is None or hover is None:
            return False
        return frame.bond_set is not None or (is_guessing(frame) and hover.bond is None)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.canvas = None  # it would keep its frame alive, however large

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.point_at(None)

    def _click(self, point: QPointF) -> None:
        self._state.pointer.click = Click(self.accessibleName(), self.mapToGlobal(point.toPoint()))
        try:
            self.click_at(point)
        finally:
            self._state.pointer.click = None

    def click_at(self, point: QPointF) -> None:
        self._pointer = point
        self._state.pointer.clicked.emit(self._pick(point))

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self._by_keys = by_tab(event)
        super().focusInEvent(event)

    def event(self, event: QEvent) -> bool:
        """Take the arrows and Esc from the window's shortcuts, if the view was reached by Tab.

        The arrows then point in the picture instead of stepping.
        """
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
            if self._by_keys and plain and event.key() in (*ARROWS, Qt.Key.Key_Escape):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        arrow, at = ARROWS.get(key), self._pointer or QRectF(self.rect()).center()
        if arrow and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.box.translateBy([0.15 * direction / self.look().zoom for direction in arrow])
        elif arrow and self.canvas:
            self.point_at(QPointF(*self.canvas.stop_towards((at.x(), at.y()), arrow)))
        elif key in ENTER and self._pointer:
            self._click(self._pointer)
        elif key == Qt.Key.Key_Escape and self._by_keys:
            self._by_keys = False
            self.point_at(None)
            self.redraw()
        else:
            event.ignore()


def picture_view(state: AppState, view: View, deepest_zoom: float = 30) -> PictureView:
    """Return the widget for a view that needs nothing but a frame."""
    return PictureView(state, PICTURES[view], view.title, deepest_zoom)
