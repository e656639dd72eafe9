"""Commands on the window's pictures and plots: zoom the active one, or enlarge one."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QSplitter, QSplitterHandle, QWidget

from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.lattice.lattice_view import LatticeView
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.stages_view import StagesView


class ViewGroup(QObject):
    """Knows which view the zoom keys act on, and lets one view fill the window."""

    changed = Signal()

    def __init__(self, root: QSplitter, lattice: LatticeView, state: AppState) -> None:
        super().__init__(root)
        self._root, self.lattice, self._messages = root, lattice, state.messages
        self.enlarged: QWidget | None = None
        self._hidden: list[QWidget] = []
        state.pointer.double_clicked.connect(self.toggle_enlarged)
        state.tab_changed.connect(self.restore)

    def active(self) -> PictureView:
        meant = self.enlarged or self._root.window().focusWidget()
        return meant if isinstance(meant, PictureView) else self.lattice

    def fit_all(self) -> None:
        for view in self._root.findChildren(PictureView):
            view.fit()

    def toggle_enlarged(self, view: QWidget | None = None) -> None:
        """Let a view fill the window, or restore all views if one already does.

        With no view given, take the one under the pointer, or else the active one.
        """
        if self.enlarged:
            self.restore()
            return
        views = (each for each in self._root.findChildren(PictureView) if each.isVisible())
        pointed_at = (
            each for each in views if each.underMouse() and not isinstance(each, StagesView)
        )
        widget = self.enlarged = view or next(pointed_at, self.active())
        while widget is not self._root and (parent := widget.parentWidget()):
            siblings = parent.findChildren(
                QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly
            )
            self._hidden += [
                each
                for each in siblings
                if each is not widget and each.isVisible() and not isinstance(each, QSplitterHandle)
            ]
            widget = parent
        self.enlarged.window().setFocus()
        for each in self._hidden:
            each.hide()
        self.changed.emit()
        self._messages.replied.emit("Press Esc to bring the other views back.")

    def restore(self) -> None:
        for each in self._hidden:
            each.show()
        self.enlarged, self._hidden = None, []
        self.changed.emit()
