"""The welcome, which says what PottsViz is about and offers two ways to start."""

from PySide6.QtWidgets import QFrame

from pottsviz.scene.better_samples import THE_TRANSITION
from pottsviz.scene.places import THE_COURSE
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.common.layouts import MARGIN, STRETCH, column, row
from pottsviz.ui.common.settings import settings
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.shell.app_context import AppContext

_TEXT = (
    "In the Potts model with random bonds and very many spin states, one set of bonds wins: the "
    "one with the largest f = clusters + weight. PottsViz finds it exactly, one site at a time."
)


class Welcome(QFrame):
    """The strip at the top of the first screen. It goes with that page, or on Esc."""

    def __init__(self, app: AppContext) -> None:
        super().__init__()
        self._app = app
        self.setAccessibleName("Welcome")
        self.course = button(
            "Open the course", lambda: app.navigator.open_place(THE_COURSE), role="primary"
        )
        self.transition = button("Watch the transition at L = 256", self._watch_the_transition)
        self.dismiss = button("Dismiss", self.hide, "Help → Welcome brings this back")
        buttons = row(self.course, self.transition, STRETCH, self.dismiss)
        self.setLayout(column(plain_label(_TEXT, wrap=True), buttons, margins=(MARGIN, 8)))
        set_role(self, "notice").hide()
        for signal in (self.course.clicked, app.state.tab_changed, app.lesson_runner.turned):
            signal.connect(self.hide)

    def show_if_new(self) -> None:
        if not settings().contains("welcomed"):
            settings().setValue("welcomed", True)
            self.show()

    def _watch_the_transition(self) -> None:
        self.hide()
        self._app.lesson_runner.close()
        self._app.document.on_read(None, THE_TRANSITION)
        if self._app.state.inputs.problem == THE_TRANSITION.problem:
            self._app.state.messages.noticed.emit("Drag the slider below through 1.")
