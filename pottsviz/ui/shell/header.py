"""The row above the pictures: the tabs of the place, and the button that exports."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame

from pottsviz.scene.places import Control, Tab
from pottsviz.ui.common.controls import Tabs, action_button, show_or_hide
from pottsviz.ui.common.layouts import STRETCH, row
from pottsviz.ui.shell.app_context import AppContext


class Header(QFrame):
    """The tabs at the left, and Export or Print homework at the right."""

    def __init__(self, app: AppContext, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._state, self._navigator = app.state, app.navigator
        self.tabs = Tabs("Tabs")
        self.sidebar_button = action_button("☰", actions["hall-sidebar"])
        self.export = action_button("Export…", actions["export-picture"])
        self.export.setToolTip("Save a picture, a film, slides or the partition")
        self.homework = action_button("Print homework…", actions["homework"])
        buttons = self.export, self.homework
        self.setLayout(row(self.sidebar_button, self.tabs, STRETCH, *buttons, margins=(8, 0)))
        self.sidebar_button.hide()
        actions["hall-sidebar"].enabledChanged.connect(self.sidebar_button.setVisible)
        self.tabs.chosen.connect(self._open)
        app.state.tab_changed.connect(self._mirror)
        self._mirror()

    def _open(self, tab: Tab) -> None:
        self._navigator.open_tab(tab)
        self._mirror()  # the tab may have been refused

    def _mirror(self) -> None:
        state, place = self._state, self._state.place
        choice = state.appearance.view_choice
        show_or_hide(self, choice.has_control("looks"))
        self.tabs.mirror({each: each.title for each in place.tabs or (place,)}, state.tab or place)
        self.export.setVisible(state.tab_has(Control.EXPORT) and not choice.by_a_lesson)
        self.homework.setVisible(state.tab is None)
