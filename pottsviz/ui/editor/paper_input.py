"""The paper's handling of the mouse and the keys."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QHideEvent, QInputMethodEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.editor.paper import GraphItem
from pottsviz.model.sketch import LEAST_GAP
from pottsviz.types import Floats
from pottsviz.ui.common.controls import ENTER, notches
from pottsviz.ui.editor.field import PaperField, is_command
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.editor.hints import NO_GAIN
from pottsviz.ui.editor.paper_view import PaperView
from pottsviz.ui.state.app_state import AppState

_KEY, _HELD = Qt.Key, Qt.KeyboardModifier
_ARROWS = {
    _KEY.Key_Left: (-1, 0),
    _KEY.Key_Right: (1, 0),
    _KEY.Key_Up: (0, -1),
    _KEY.Key_Down: (0, 1),
}
_CLICKS = {*ENTER, _KEY.Key_Space}
_DELETES = {_KEY.Key_Delete, _KEY.Key_Backspace}
_MARGIN = 3  # ems that the keyboard's cursor keeps from the edge


class PaperInput(PaperView):
    """The paper, with the mouse and key handlers that turn gestures into edits of the graph."""

    changed = Signal()  # what can be done, or the complaint

    def __init__(self, state: AppState, graph_editor: GraphEditor) -> None:
        super().__init__(state, graph_editor)
        self.complaint = ""  # about the last gesture
        self._press: Floats | None = None  # where the button went down
        self._dragged = self._double = False
        self._wheel = 0.0  # what is left over of a notch
        self._composed = self._composing = ""  # by an input method, before the field opens
        self._composes_for: GraphItem | None = None
        self.field = PaperField(self)
        self.field.textEdited.connect(self._on_text)
        self.field.confirmed.connect(self._confirm_typing)
        self.field.cancelled.connect(self._cancel_typing)
        self.field.left.connect(self._leave_typing)
        # A click must not take the focus from the field before its text has been checked.
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.viewport().setFocusPolicy(Qt.FocusPolicy.NoFocus)
        graph_editor.changed_elsewhere.connect(self._start_over)

    @contextmanager
    def _gesture(self) -> Iterator[None]:
        """Run one gesture and redraw. A ValueError in it becomes the complaint."""
        self.complaint = ""
        try:
            yield
        except ValueError as error:
            self.complaint = str(error)
        self._show()

    def _show(self) -> None:
        if self._composes_for != self.selection.subject:
            self._composes_for, self._composed, self._composing = self.selection.subject, "", ""
            if self.hasFocus():
                QApplication.inputMethod().reset()
                QApplication.inputMethod().update(Qt.InputMethodQuery.ImQueryAll)
        self.redraw()
        self.changed.emit()

    def _start_over(self, other_graph: bool) -> None:
        self._close_field()
        self.selection.clear()
        self._press, self.complaint = None, ""
        if other_graph:
            self.at = None
            self.fit()
        self._show()

    def _point(self, pixel: Floats) -> None:
        """Point at the site or bond at a pixel. A grid point with a site on it counts as that site."""
        paper, selection = self.paper, self.selection
        self.at = pixel
        selection.pointed = paper.item_at(pixel)
        if selection.pointed is None or selection.carried is not None:
            site = paper.site_at(
                pixel, (1 if selection.carried is None else 1.7) * paper.radius + 3
            )
            if site is None:
                site = paper.site_at(self.snapped(pixel), 0.999 * LEAST_GAP * paper.cell)
            selection.pointed = None if site is None else GraphItem(False, site)

    def _drop(self) -> None:
        assert self.at is not None
        onto = self.selection.pointed
        self.selection.drop(onto.number if onto else None, self.place_at(self.at))
        self._point_at_site_only()

    def _add_site(self) -> None:
        assert self.at is not None
        self.selection.add_site(self.place_at(self.at))
        self._point_at_site_only()

    def _point_at_site_only(self) -> None:
        """Point again, ignoring bonds, so that none takes the place of what was just made."""
        assert self.at is not None
        self._point(self.at)
        if self.selection.pointed and self.selection.pointed.is_bond:
            self.selection.pointed = None

    def delete(self) -> None:
        self._close_field(keep_chosen=True)
        with self._gesture():
            self.selection.delete()

    # Typing

    def _open_field(self) -> None:
        assert self.selection.subject
        x, y = self.paper.place_of(self.selection.subject)
        self.field.open_at(QPoint(round(x), round(y)), self.selection.start_typing())

    def _on_text(self, text: str) -> None:
        with self._gesture():
            self.selection.type(text)
        self.complaint = ""  # it may be only half typed
        self._show()

    def _confirm_typing(self) -> bool:
        """Accept the typed text, and return whether the field is closed. A bad text keeps it open."""
        if item := self.selection.typed_into:
            with self._gesture():
                if self.field.isModified():
                    self.selection.type(self.field.text())
                self._close_field()
                if self.selection.gains_nothing(item):  # only now, as 0.7 begins with 0 too
                    self._state.messages.replied.emit(NO_GAIN)
            self.field.selectAll()
        return self.selection.typed_into is None

    def _cancel_typing(self) -> None:
        with self._gesture():
            self.selection.take_back_typing()
            self._close_field()

    def _leave_typing(self) -> None:
        if not self._confirm_typing():
            self._close_field()
            self._state.messages.failed.emit(self.complaint)
            self.complaint = ""
            self._show()

    def _close_field(self, keep_chosen: bool = False) -> None:
        if item := self.selection.typed_into:
            self.selection.stop_typing()
            self.selection.chosen = item if keep_chosen else None
            if self.field.hasFocus():
                self.setFocus()
            self.field.hide()

    # Dead keys and input methods

    def inputMethodQuery(self, query: Qt.InputMethodQuery) -> object:
        """Enable input methods only with something to type into, or they swallow the window's keys."""
        subject = self.selection.subject
        if query == Qt.InputMethodQuery.ImEnabled:
            return subject is not None
        if query == Qt.InputMethodQuery.ImCursorRectangle and subject:
            x, y = self.paper.place_of(subject)
            return QRect(round(x), round(y), 1, round(self.em))
        return super().inputMethodQuery(query)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Collect composed text, and open the field with it once nothing is half composed.

        Opening it earlier would move the keyboard focus, which cuts the composition short.
        """
        if self.selection.subject is None or self.selection.typed_into:
            return
        self._composed += event.commitString()
        self._composing = event.preeditString()
        if not self._composing:
            text, self._composed = self._composed.strip(), ""
            if text:
                with self._gesture():
                    self._press = None
                    self._open_field()
                    self.field.insert(text)
        self.redraw()

    def draw_on_top(self, canvas: Canvas) -> None:
        if self._composing and self.selection.subject:
            x, y = self.paper.place_of(self.selection.subject)
            above = x, y - self.paper.radius - canvas.em
            canvas.text(
                above, self._composed + self._composing, TextStyle(1.1, canvas.theme.accent)
            )

    # The mouse

    def _follow_mouse(self, event: QMouseEvent | QWheelEvent) -> Floats:
        self.by_keys, self.snaps = False, not event.modifiers() & _HELD.ShiftModifier
        self._point(pixel := np.array([event.position().x(), event.position().y()]))
        return pixel

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self._graph_editor.refusal:
            return
        if self._confirm_typing():
            self.setFocus()
            with self._gesture():
                self.selection.carried = None
                self._press = self._follow_mouse(event)
                self._dragged, self._double = False, event.type() == QEvent.Type.MouseButtonDblClick
                self.selection.chosen = self.selection.pointed

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._graph_editor.refusal:
            return
        if not isinstance(QApplication.focusWidget(), QLineEdit):
            self.setFocus()  # so that one can type the weight of a bond that is pointed at
        selection, before, pointed = self.selection, self.at, self.selection.pointed
        pixel = self._follow_mouse(event)
        if selection.pointed != pointed and selection.typed_into is None:
            self.complaint = ""  # so that the hint for the new item is shown
        if self._press is not None and before is not None:
            moved = np.abs(pixel - self._press).sum() >= QApplication.startDragDistance()
            if moved and not self._dragged:
                self._dragged, before = True, self._press
                if selection.chosen and not selection.chosen.is_bond:
                    selection.carried = selection.chosen.number
            if self._dragged and selection.chosen is None:
                self.pan_by(pixel - before)
            self._point(pixel)
        self._show()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self._press is None:
            return
        press, self._press = self._press, None
        with self._gesture():
            pixel = self._follow_mouse(event)
            if self.selection.carried is not None:
                if not self.viewport().rect().contains(*map(round, pixel)):
                    self.selection.carried = None
                    raise ValueError("that is off the paper, so the site stays where it was")
                self._drop()
            elif not self._dragged:
                self._point(press)
                if self.selection.chosen is None:
                    self._add_site()
                elif self._double:
                    self._open_field()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.accept()
        turn, typed_into = notches(event), self.selection.typed_into
        if not turn or self._graph_editor.refusal or self._press is not None:
            return
        if not self._confirm_typing():
            return
        self.selection.chosen = typed_into or self.selection.chosen
        if event.modifiers() & _HELD.ControlModifier:
            self.zoom_by(1.2**turn, self._follow_mouse(event))
            return
        self._wheel += turn
        if whole := int(round(self._wheel, 6)):
            self._wheel -= whole
            with self._gesture():
                self.selection.scroll(whole)

    def leaveEvent(self, event: QEvent) -> None:
        if not self.by_keys and self._press is None:
            self.at = self.selection.pointed = None
            self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._leave_typing()
        self._start_over(other_graph=False)

    # The keys

    def _types(self, event: QKeyEvent) -> bool:
        """Whether a key begins a weight or a name."""
        text, for_a_menu = event.text().strip(), event.modifiers() == _HELD.AltModifier
        return bool(self.selection.subject and text and text.isprintable() and not for_a_menu)

    def _takes(self, event: QKeyEvent) -> bool:
        if self._graph_editor.refusal or not self.hasFocus() or is_command(event):
            return False
        key = event.key()
        if key == _KEY.Key_Escape:
            return self.selection.subject is not None
        return key in (*_ARROWS, *_CLICKS, *_DELETES, _KEY.Key_F2) or self._types(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(self._takes(event))
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._takes(event):
            event.ignore()
            return
        key = Qt.Key(event.key())
        with self._gesture():
            if key in _ARROWS:
                self._move_cursor(np.array(_ARROWS[key]), event.modifiers())
                return
            self._press = None  # a key ends a drag
            if key in _CLICKS:
                self._click_by_key()
            elif key in _DELETES:
                self.selection.delete()
            elif key == _KEY.Key_Escape:
                self.selection.clear()
            elif self.selection.subject:
                self._open_field()
                if key != _KEY.Key_F2:
                    self.field.insert(event.text())

    def _move_cursor(self, direction: Floats, held: Qt.KeyboardModifier) -> None:
        paper, self.by_keys, self.snaps = self.paper, True, True
        start = self.snapped(self.middle) if self.at is None else self.at
        if held & _HELD.AltModifier:
            self.pan_by(-direction * paper.cell)
            end = start
        elif held & _HELD.ShiftModifier:
            end = paper.next_towards(
                start, direction, sites_only=self.selection.carried is not None
            )
        else:
            end = self.snapped(start) + direction * paper.cell
        margin = _MARGIN * self.em
        in_view = np.clip(end, margin, 2 * self.middle - margin)
        self.pan_by(in_view - end)
        self._point(in_view)
        if self.selection.carried is None:
            self.selection.chosen = self.selection.pointed

    def _click_by_key(self) -> None:
        selection, self.by_keys, self.snaps = self.selection, True, True
        self._point(self.snapped(self.middle) if self.at is None else self.at)
        if selection.carried is not None:
            self._drop()
        elif selection.pointed is None:
            self._add_site()
        elif selection.pointed.is_bond:
            self._open_field()
        else:
            selection.chosen, selection.carried = selection.pointed, selection.pointed.number
