"""The widgets of the pages. Each is built when it is first asked for."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from pottsviz.drawing.export.sheet import Sheet
from pottsviz.scene.proofs.diagrams_page import TERMS
from pottsviz.ui.common.controls import turn_to
from pottsviz.ui.common.picture_view import picture_view
from pottsviz.ui.editor.page import DrawPage
from pottsviz.ui.ensembles.page import SamplesPage
from pottsviz.ui.exercises.practice_page import PracticePage
from pottsviz.ui.lessons.course_home import CourseHome
from pottsviz.ui.lessons.experiment_view import LessonExperimentView
from pottsviz.ui.lessons.pipes_view import PipesView
from pottsviz.ui.phases.page import PhasesPage
from pottsviz.ui.phases.sizes_view import SizesView
from pottsviz.ui.proofs.diagrams_page import DiagramsPage
from pottsviz.ui.proofs.duality_page import DualityView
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
    "samples": lambda app: SamplesPage(app.state, app.experiment_runner),
    "spins": lambda app: SpinsPage(app.state, app.document, app.brush),
    "draw": lambda app: DrawPage(app.state, app.graph_editor, app.navigator),
    "diagrams": lambda app: DiagramsPage(app.state),
    "unions": lambda app: UnionsPage(app.state),
    "bill": lambda app: BillPage(app.state),
    "flow": lambda app: FlowPage(app.state),
    "duality": lambda app: DualityView(app.state),
    "course": lambda app: CourseHome(app.state, app.lesson_runner, app.navigator),
    "practice": lambda app: PracticePage(app.state),
    "terms": lambda app: picture_view(app.state, TERMS, deepest_zoom=1),
    "sizes": lambda app: SizesView(app.state),
    "pipes": lambda app: PipesView(app.state, app.lesson_runner),
    "experiment": lambda app: LessonExperimentView(
        app.state, app.lesson_runner, app.experiment_runner
    ),
}


class PageStack(QStackedWidget):
    """Shows the widget of the page on display. `stack[name]` is a page's widget."""

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self._context = context
        self._built: dict[str, QWidget] = {}
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(280, 200)
        context.state.tab_changed.connect(self._mirror)
        self._mirror()

    def __getitem__(self, name: str) -> Any:
        if name not in self._built:
            self._built[name] = WIDGETS[name](self._context)
            self.addWidget(self._built[name])
        return self._built[name]

    @property
    def own_player(self) -> Playable | None:
        """The `player` of the widget on display, if it plays something other than the steps."""
        return getattr(self.currentWidget(), "player", None)

    @property
    def own_sheet(self) -> Sheet | None:
        """The `sheet` of the widget on display, if it exports something other than the scene."""
        return getattr(self.currentWidget(), "sheet", None)

    def _mirror(self) -> None:
        inputs, choice = self._context.state.inputs, self._context.state.appearance.view_choice
        turn_to(self, self[(choice.sole_view(inputs.page, inputs.options) or inputs.page).name])
