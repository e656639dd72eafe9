"""The welcome, which says what PottsViz is about and offers three ways to start."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from pottsviz.ui.common.controls import button, heading, plain_label
from pottsviz.ui.common.settings import settings
from pottsviz.ui.state.app_state import AppState

_PROBLEM = (
    "In the Potts model with random bonds and very many spin states q, one set of bonds wins: "
    "the one that maximises f = clusters + weight."
)
_METHOD = (
    "PottsViz finds that set exactly and shows you how: it adds one site at a time, and a "
    "minimum cut tells it which clusters to merge."
)


class Welcome(QFrame):
    """The strip at the top of the window on the first start, with a button for each way to start."""

    def __init__(self, state: AppState, ways_in: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        self._state = state
        self.setAccessibleName("Welcome")
        self.buttons = {
            text: button(text, partial(self._take, way)) for text, way in ways_in.items()
        }
        self.dismiss = button("Just look around", self.hide, "Help → Welcome brings this back")
        row, problem = QHBoxLayout(), heading(_PROBLEM)
        problem.setWordWrap(True)
        for each in self.buttons.values():
            row.addWidget(each)
        row.addStretch()
        row.addWidget(self.dismiss)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 10, 12, 10)
        column.addWidget(problem)
        column.addWidget(plain_label(_METHOD, wrap=True))
        column.addLayout(row)
        state.appearance.changed.connect(self._tint)
        self._tint()
        self.hide()

    def show_if_new(self) -> None:
        if not settings().contains("welcomed"):
            settings().setValue("welcomed", True)
            self.show()

    def _take(self, way: Callable[[], object]) -> None:
        self.hide()
        way()

    def _tint(self) -> None:
        edge = self._state.appearance.theme.accent
        fill = self._state.appearance.theme.tint(edge, 0.12)
        self.setStyleSheet(f"Welcome {{ background: {fill}; border-left: 5px solid {edge}; }}")
