"""The column at the left of the window: the places, the sample, and its numbers."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from pottsviz.scene.places import PLACE_GROUPS, THE_COURSE, Control, Place
from pottsviz.ui.common.controls import as_button, caption, plain_label, show_or_hide
from pottsviz.ui.common.layouts import MARGIN, STRETCH, column, row, scrolling
from pottsviz.ui.common.status import ProgressBar
from pottsviz.ui.common.widget_style import em, set_role
from pottsviz.ui.lattice.readouts import Readouts
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.shell.sample_panel import SamplePanel

_WIDTH = 13.4  # ems


class PlaceButton(QPushButton):
    """One entry in the list of places, with its key at the right."""

    def __init__(self, place: Place) -> None:
        super().__init__(place.title)
        self.setCheckable(True)
        self._key = plain_label(place.key)
        self.setLayout(row(STRETCH, self._key, margins=(8, 0)))

    def mirror(self, is_open: bool) -> None:
        self.setChecked(is_open)
        set_role(self._key, "checked" if is_open else "")

    def nextCheckState(self) -> None:
        """Do nothing, as a click only asks for the place, and `mirror` shows the answer."""


class Sidebar(QFrame):
    """The list of places, which never moves, above those controls of the sample that act now."""

    def __init__(self, app: AppContext) -> None:
        super().__init__()
        self._state, self._lesson_runner = app.state, app.lesson_runner
        self.places: dict[Place, PlaceButton] = {}
        places = column(margins=(6, 0), gap=1)
        for title, group in PLACE_GROUPS.items():
            places.addLayout(row(caption(title), margins=(9, 3)))
            for place in group:
                go = partial(app.navigator.open_place, place)
                self.places[place] = as_button(PlaceButton(place), go)
                places.addWidget(self.places[place])
            places.addSpacing(10)
        self.sample = SamplePanel(app.state, app.document.change_lattice, app.slider, app.brush)
        self.readouts = Readouts(app.state)
        scrolled = scrolling(column(self.sample, STRETCH, margins=(MARGIN, 0)))
        scrolled.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        bar = scrolled.verticalScrollBar()
        bar.rangeChanged.connect(
            lambda _, most: bar.setValue(most if self.sample.is_unfolded else 0)
        )
        solver = app.state.solver
        self.solving = ProgressBar(
            solver.worker, "Solving", unnoticed=lambda: solver.is_within_busy_delay
        )
        reading = ProgressBar(app.document.reader, "Reading")
        foot = column(reading, self.solving, self.readouts, margins=(MARGIN, 0))
        self.setLayout(column(places, (scrolled, 1), foot, margins=(0, 6), gap=2))
        for signal in (
            app.state.tab_changed,
            app.lesson_runner.turned,
            app.state.appearance.changed,
        ):
            signal.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        state, in_lesson = self._state, self._lesson_runner.lesson is not None
        self.setFixedWidth(round(_WIDTH * em()))
        for place, entry in self.places.items():
            entry.mirror(place is (THE_COURSE if in_lesson else state.place))
        show_or_hide(self.sample, state.tab_has(Control.MODEL) and not in_lesson)
        self.readouts.setVisible(state.tab_has(Control.READOUTS) and not in_lesson)
