"""What the mouse, or the keyboard's cursor, is doing in the pictures."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QPoint, Signal

from pottsviz.scene.hover import Hover


class Click(NamedTuple):
    """Where a click in a picture took place."""

    view: str  # its title
    place: QPoint  # on the screen


class Pointer(QObject):
    """What is pointed at, clicked or dragged."""

    hover_changed = Signal()
    drag_changed = Signal()
    clicked = Signal(object)  # the Hover that was clicked in a picture, or None
    double_clicked = Signal(object)  # the view, which is then enlarged or restored

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.hover: Hover | None = None
        self.click: Click | None = None  # only while it is being handled
        self.dragging = False  # whether a slider, a point or the brush is being held

    def point_at(self, hover: Hover | None) -> None:
        if hover != self.hover:
            self.hover = hover
            self.hover_changed.emit()

    def set_dragging(self, dragging: bool) -> None:
        self.dragging = dragging
        self.drag_changed.emit()
