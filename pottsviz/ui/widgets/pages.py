"""The pages beside the lattice. Each is built when it is first asked for."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from pottsviz.ui.state import State
from pottsviz.ui.widgets.controls import turn_to


class Page(NamedTuple):
    title: str
    build: Callable[[], QWidget]
    always_listed: bool = True


class Pages(QWidget):
    def __init__(self, state: State, pages: dict[str, Page]) -> None:
        super().__init__()
        self._state, self._pages = state, pages
        self._built: dict[str, QWidget] = {}
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.tabs.setAccessibleName("Pages")
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumWidth(320)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for index, page in enumerate(pages.values()):
            self.tabs.addTab(page.title)
            self.tabs.setTabVisible(index, page.always_listed)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.tabs)
        column.addWidget(self._stack, 1)
        self.tabs.currentChanged.connect(lambda index: state.open_page(list(pages)[index]))
        state.changed.connect(self._mirror)
        state.shown_changed.connect(self._mirror)
        state.shown_changed.connect(lambda: self.tabs.setVisible(state.shown.chosen is None))
        self._mirror()

    def __getitem__(self, name: str) -> Any:
        if name not in self._built:
            self._built[name] = self._pages[name].build()
            self._stack.addWidget(self._built[name])
        return self._built[name]

    def _mirror(self) -> None:
        of_a_lesson = (self._state.shown.chosen or frozenset[str]()) & {"pipes", "experiment"}
        name = next(iter(of_a_lesson), self._state.options.page)
        if self._stack.currentWidget() is self[name]:
            return
        turn_to(self._stack, self[name])
        with QSignalBlocker(self.tabs):
            for index, (each, page) in enumerate(self._pages.items()):
                self.tabs.setTabVisible(index, page.always_listed or each == name)
            self.tabs.setCurrentIndex(list(self._pages).index(name))
