"""The paper, as it answers to the mouse and the keys."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QHideEvent, QInputMethodEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from pottsviz.drawing.core.canvas import Canvas, Type
from pottsviz.drawing.editor.paper import Thing
from pottsviz.model.sketch import LEAST_GAP
from pottsviz.types import Floats
from pottsviz.ui.common.controls import ENTER, notches
from pottsviz.ui.editor.field import PaperField, is_command
from pottsviz.ui.editor.graph_editor import Sketcher
from pottsviz.ui.editor.hints import NO_GAIN
from pottsviz.ui.editor.paper_view import PaperView
from pottsviz.ui.state.app_state import State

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


class Editor(PaperView):
    changed = Signal()  # what can be done, or the complaint

    def __init__(self, state: State, sketcher: Sketcher) -> None:
        super().__init__(state, sketcher)
        self.complaint = ""  # about the last gesture
        self._press: Floats | None = None  # where the button went down
        self._dragged = self._double = False
        self._wheel = 0.0  # what is left over of a notch
        self._composed = self._composing = ""  # by an input method, before the field opens
        self._composes_for: Thing | None = None
        self.field = PaperField(self)
        self.field.textEdited.connect(self._on_text)
        self.field.confirmed.connect(self._confirm_typing)
        self.field.cancelled.connect(self._cancel_typing)
        self.field.left.connect(self._leave_typing)
        # A click must not take the keyboard from the field before its text has been judged.
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.viewport().setFocusPolicy(Qt.FocusPolicy.NoFocus)
        sketcher.changed_elsewhere.connect(self._start_over)

    @contextmanager
    def _gesture(self) -> Iterator[None]:
        self.complaint = ""
        try:
            yield
        except ValueError as error:
            self.complaint = str(error)
        self._show()

    def _show(self) -> None:
        if self._composes_for != self.hand.subject:
            self._composes_for, self._composed, self._composing = self.hand.subject, "", ""
            if self.hasFocus():
                QApplication.inputMethod().reset()
                QApplication.inputMethod().update(Qt.InputMethodQuery.ImQueryAll)
        self.redraw()
        self.changed.emit()

    def _start_over(self, other_graph: bool) -> None:
        self._close_field()
        self.hand.let_go()
        self._press, self.complaint = None, ""
        if other_graph:
            self.at = None
            self.fit()
        self._show()

    def _point(self, pixel: Floats) -> None:
        """A point of the grid that a site has taken stands for that site."""
        paper, hand = self.paper, self.hand
        self.at = pixel
        hand.pointed = paper.thing_at(pixel)
        if hand.pointed is None or hand.carried is not None:
            site = paper.site_at(pixel, (1 if hand.carried is None else 1.7) * paper.radius + 3)
            if site is None:
                site = paper.site_at(self.snapped(pixel), 0.999 * LEAST_GAP * paper.cell)
            hand.pointed = None if site is None else Thing(False, site)

    def _drop(self) -> None:
        assert self.at is not None
        onto = self.hand.pointed
        self.hand.drop(onto.number if onto else None, self.place_at(self.at))
        self._point_at_site_only()

    def _add_site(self) -> None:
        assert self.at is not None
        self.hand.add_site(self.place_at(self.at))
        self._point_at_site_only()

    def _point_at_site_only(self) -> None:
        """A bond that happens to lie under the pointer must not take the place of what is new."""
        assert self.at is not None
        self._point(self.at)
        if self.hand.pointed and self.hand.pointed.is_bond:
            self.hand.pointed = None

    def delete(self) -> None:
        self._close_field(keep_chosen=True)
        with self._gesture():
            self.hand.delete()

    # Typing

    def _open_field(self) -> None:
        assert self.hand.subject
        x, y = self.paper.place_of(self.hand.subject)
        self.field.open_at(QPoint(round(x), round(y)), self.hand.start_typing())

    def _on_text(self, text: str) -> None:
        with self._gesture():
            self.hand.type(text)
        self.complaint = ""  # it may be only half typed
        self._show()

    def _confirm_typing(self) -> bool:
        """Return whether no field is open any more. One with a bad text stays."""
        if thing := self.hand.typed_into:
            with self._gesture():
                if self.field.isModified():
                    self.hand.type(self.field.text())
                self._close_field()
                if self.hand.gains_nothing(thing):  # only now, as 0.7 begins with 0 too
                    self._state.replied.emit(NO_GAIN)
            self.field.selectAll()
        return self.hand.typed_into is None

    def _cancel_typing(self) -> None:
        with self._gesture():
            self.hand.take_back_typing()
            self._close_field()

    def _leave_typing(self) -> None:
        if not self._confirm_typing():
            self._close_field()
            self._state.failed.emit(self.complaint)
            self.complaint = ""
            self._show()

    def _close_field(self, keep_chosen: bool = False) -> None:
        if thing := self.hand.typed_into:
            self.hand.stop_typing()
            self.hand.chosen = thing if keep_chosen else None
            if self.field.hasFocus():
                self.setFocus()
            self.field.hide()

    # Dead keys and input methods

    def inputMethodQuery(self, query: Qt.InputMethodQuery) -> object:
        """With nothing to type into, an input method would only swallow the window's keys."""
        subject = self.hand.subject
        if query == Qt.InputMethodQuery.ImEnabled:
            return subject is not None
        if query == Qt.InputMethodQuery.ImCursorRectangle and subject:
            x, y = self.paper.place_of(subject)
            return QRect(round(x), round(y), 1, round(self.em))
        return super().inputMethodQuery(query)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """The field opens once nothing is half composed, as a change of focus would cut that short."""
        if self.hand.subject is None or self.hand.typed_into:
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
        if self._composing and self.hand.subject:
            x, y = self.paper.place_of(self.hand.subject)
            above = x, y - self.paper.radius - canvas.em
            canvas.text(above, self._composed + self._composing, Type(1.1, canvas.theme.accent))

    # The mouse

    def _follow_mouse(self, event: QMouseEvent | QWheelEvent) -> Floats:
        self.by_keys, self.snaps = False, not event.modifiers() & _HELD.ShiftModifier
        self._point(pixel := np.array([event.position().x(), event.position().y()]))
        return pixel

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self._sketcher.refusal:
            return
        if self._confirm_typing():
            self.setFocus()
            with self._gesture():
                self.hand.carried = None
                self._press = self._follow_mouse(event)
                self._dragged, self._double = False, event.type() == QEvent.Type.MouseButtonDblClick
                self.hand.chosen = self.hand.pointed

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._sketcher.refusal:
            return
        if not isinstance(QApplication.focusWidget(), QLineEdit):
            self.setFocus()  # so that one can type the weight of a bond that is pointed at
        hand, before, pointed = self.hand, self.at, self.hand.pointed
        pixel = self._follow_mouse(event)
        if hand.pointed != pointed and hand.typed_into is None:
            self.complaint = ""  # there is something new to say
        if self._press is not None and before is not None:
            moved = np.abs(pixel - self._press).sum() >= QApplication.startDragDistance()
            if moved and not self._dragged:
                self._dragged, before = True, self._press
                if hand.chosen and not hand.chosen.is_bond:
                    hand.carried = hand.chosen.number
            if self._dragged and hand.chosen is None:
                self.pan_by(pixel - before)
            self._point(pixel)
        self._show()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self._press is None:
            return
        press, self._press = self._press, None
        with self._gesture():
            pixel = self._follow_mouse(event)
            if self.hand.carried is not None:
                if not self.viewport().rect().contains(*map(round, pixel)):
                    self.hand.carried = None
                    raise ValueError("that is off the paper, so the site stays where it was")
                self._drop()
            elif not self._dragged:
                self._point(press)
                if self.hand.chosen is None:
                    self._add_site()
                elif self._double:
                    self._open_field()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.accept()
        turn, typed_into = notches(event), self.hand.typed_into
        if not turn or self._sketcher.refusal or self._press is not None:
            return
        if not self._confirm_typing():
            return
        self.hand.chosen = typed_into or self.hand.chosen
        if event.modifiers() & _HELD.ControlModifier:
            self.zoom_by(1.2**turn, self._follow_mouse(event))
            return
        self._wheel += turn
        if whole := int(round(self._wheel, 6)):
            self._wheel -= whole
            with self._gesture():
                self.hand.scroll(whole)

    def leaveEvent(self, event: QEvent) -> None:
        if not self.by_keys and self._press is None:
            self.at = self.hand.pointed = None
            self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._leave_typing()
        self._start_over(other_graph=False)

    # The keys

    def _types(self, event: QKeyEvent) -> bool:
        """Whether a key begins a weight or a name."""
        text, for_a_menu = event.text().strip(), event.modifiers() == _HELD.AltModifier
        return bool(self.hand.subject and text and text.isprintable() and not for_a_menu)

    def _takes(self, event: QKeyEvent) -> bool:
        if self._sketcher.refusal or not self.hasFocus() or is_command(event):
            return False
        key = event.key()
        if key == _KEY.Key_Escape:
            return self.hand.subject is not None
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
                self.hand.delete()
            elif key == _KEY.Key_Escape:
                self.hand.let_go()
            elif self.hand.subject:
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
            end = paper.next_towards(start, direction, sites_only=self.hand.carried is not None)
        else:
            end = self.snapped(start) + direction * paper.cell
        margin = _MARGIN * self.em
        in_view = np.clip(end, margin, 2 * self.middle - margin)
        self.pan_by(in_view - end)
        self._point(in_view)
        if self.hand.carried is None:
            self.hand.chosen = self.hand.pointed

    def _click_by_key(self) -> None:
        hand, self.by_keys, self.snaps = self.hand, True, True
        self._point(self.snapped(self.middle) if self.at is None else self.at)
        if hand.carried is not None:
            self._drop()
        elif hand.pointed is None:
            self._add_site()
        elif hand.pointed.is_bond:
            self._open_field()
        else:
            hand.chosen, hand.carried = hand.pointed, hand.pointed.number
