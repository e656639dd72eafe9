"""The pages with their tabs. Each is built when it is first asked for."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from pottsviz.scene.pages import PAGES
from pottsviz.ui.common.controls import turn_to
from pottsviz.ui.editor.page import DrawPage
from pottsviz.ui.ensembles.page import SamplesPage
from pottsviz.ui.lessons.experiment_view import LessonExperimentView
from pottsviz.ui.lessons.pipes_view import PipesView
from pottsviz.ui.phases.page import PhasesPage
from pottsviz.ui.phases.sizes_view import SizesView
from pottsviz.ui.proofs.diagrams_page import DiagramsPage
from pottsviz.ui.proofs.duality_page import DualityPage
from pottsviz.ui.proofs.unions_page import UnionsPage
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.spins.page import SpinsPage
from pottsviz.ui.steps.bill_page import BillPage
from pottsviz.ui.steps.flow_page import FlowPage
from pottsviz.ui.steps.page import StepsPage
from pottsviz.ui.steps.player import Playable

# What builds each widget, by the name of its page, or of a view that takes the place of the page.
WIDGETS: dict[str, Callable[[AppContext], QWidget]] = {
    "steps": lambda app: StepsPage(app.state),
    "phases": lambda app: PhasesPage(app.state, app.slider),
    "samples": lambda app: SamplesPage(app.state, app.experiment_runner, app.exporter),
    "spins": lambda app: SpinsPage(app.state, app.document, app.brush),
    "draw": lambda app: DrawPage(app.state, app.graph_editor),
    "diagrams": lambda app: DiagramsPage(app.state, app.navigator),
    "unions": lambda app: UnionsPage(app.state, app.navigator),
    "bill": lambda app: BillPage(app.state),
    "flow": lambda app: FlowPage(app.state),
    "duality": lambda app: DualityPage(app.state, app.navigator),
    "sizes": lambda app: SizesView(app.state),
    "pipes": lambda app: PipesView(app.state, app.lesson_runner),
    "experiment": lambda app: LessonExperimentView(
        app.state, app.lesson_runner, app.experiment_runner
    ),
}


class PageStack(QWidget):
    """The tabs, above the widget of the page on display. `stack[name]` is a page's widget."""

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self._context, state = context, context.state
        self._built: dict[str, QWidget] = {}
        self._on_display = ""
        self._pages = list(PAGES.values())
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.tabs.setAccessibleName("Pages")
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumWidth(320)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for page in self._pages:
            self.tabs.addTab(page.title)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.tabs)
        column.addWidget(self._stack, 1)
        self.tabs.currentChanged.connect(
            lambda index: context.navigator.turn_to(self._pages[index])
        )
        state.inputs.options_changed.connect(self._mirror)
        state.appearance.view_choice_changed.connect(self._mirror)
        state.appearance.view_choice_changed.connect(
            lambda: self.tabs.setVisible(not state.appearance.view_choice.by_a_lesson)
        )
        self._mirror()

    def __getitem__(self, name: str) -> Any:
        if name not in self._built:
            self._built[name] = WIDGETS[name](self._context)
            self._stack.addWidget(self._built[name])
        return self._built[name]

    @property
    def own_player(self) -> Playable | None:
        """The `player` of the widget on display, if it plays something other than the steps."""
        return getattr(self._stack.currentWidget(), "player", None)

    def _mirror(self) -> None:
        state = self._context.state
        name = (state.appearance.view_choice.standing_alone or state.inputs.page).name
        name = "sizes" if state.sizes_finder.is_shown else name
        with QSignalBlocker(self.tabs):
            if name != self._on_display:
                self._on_display = name
                turn_to(self._stack, self[name])
                for index, page in enumerate(self._pages):
                    self.tabs.setTabVisible(index, not page.side_trip or page is state.inputs.page)
            self.tabs.setCurrentIndex(self._pages.index(state.inputs.page))
