"""The main window: it puts the panels together, and decides nothing."""

from fractions import Fraction
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QMainWindow,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from pottsviz.io.lessons.lesson_file import ENDING as LESSON_ENDING
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.page import Page
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.scene.phases.page import PHASES
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.brush.brush_bar import BrushBar, brush_switch
from pottsviz.ui.common.controls import FocusedControlFirst, icon, scrolling
from pottsviz.ui.common.dialogs import Answer, ask
from pottsviz.ui.common.reply_bubble import ReplyBubble
from pottsviz.ui.common.status import Banner, ProgressBar
from pottsviz.ui.common.widget_style import use_own_style
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.lattice.bond_editor import BondEditor
from pottsviz.ui.lattice.clicks import Clicks
from pottsviz.ui.lattice.lattice_view import LatticeView, SliceBar
from pottsviz.ui.lattice.model_panel import ModelPanel
from pottsviz.ui.lattice.readouts import Readouts
from pottsviz.ui.lessons.lesson_panel import LessonPanel
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.phases.slider_panel import DisorderPanel, SliderPanel
from pottsviz.ui.scenes.autosave import Autosave
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.shell import commands
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.shell.menus import Menus, install, mirror
from pottsviz.ui.shell.page_stack import PageStack
from pottsviz.ui.shell.panel_layout import PanelLayout, Panels
from pottsviz.ui.shell.view_group import ViewGroup
from pottsviz.ui.shell.welcome import Welcome
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.animator import Animator
from pottsviz.ui.steps.playback_bar import PlaybackBar
from pottsviz.ui.steps.player import Playable, Player
from pottsviz.ui.steps.scrubber import Scrubber
from pottsviz.ui.steps.stages_view import StagesView
from pottsviz.ui.worker import Worker

_TRANSITION = Scene(
    Problem(Recipe(size=256, periodic=True, w1=Fraction(1, 6), w2=Fraction(5, 6), seed=3)),
    END,
    ViewOptions(page=PHASES.name),
)


class Window(QMainWindow):
    """The main window. It builds the state, the controllers and the panels, and connects them."""

    def __init__(self) -> None:
        use_own_style()
        super().__init__()
        self.setWindowTitle("PottsViz")
        self.setWindowIcon(icon("pottsviz"))
        self.state = state = AppState(self)
        self.player = Player(state)
        self.brush = Brush(state, self.player, self._turn_to)
        self.lattice = LatticeView(state, self.brush)
        self.animator = Animator(state, self.player)
        self.slider = SliderControl(state)
        self.document = Document(self, state, self.lattice)
        self.autosave = Autosave(self, state, self.document)
        self.navigator = Navigator(state, self.document, self.player)
        self.clicks = Clicks(state, self.navigator)
        self.exporter = Exporter(state, self.document, lambda: self.pages[PHASES.name].plots.pins)
        self.experiment_runner = ExperimentRunner(state)
        self.lesson_runner = LessonRunner(state, self.document, self.player, self.experiment_runner)
        self.autosave.restoring.connect(self.lesson_runner.close)
        self.graph_editor = GraphEditor(state, self.document, self.lesson_runner)
        panels = self._build_panels()
        # First, so that all views are back before the panels are arranged anew.
        self.views = ViewGroup(self.columns, self.lattice, state)
        self.lesson_runner.turned.connect(self.views.restore)
        self.lesson_runner.turned.connect(self._take_focus)
        self.panel_layout = PanelLayout(self, panels, state, self.lesson_runner)
        self._menus = self._list_menus()
        self.commands = install(self, self._menus)
        self.welcome = Welcome(
            state,
            {
                "Learn how it works": self.lesson_runner.resume,
                "Watch the transition at L = 256": self._watch_the_transition,
                "Open a graph…": self.commands["open"].trigger,
            },
        )
        self.lesson_runner.turned.connect(self.welcome.hide)
        scrubber = Scrubber(state, self.player, self.lattice.isVisible)
        self.playback_bar = PlaybackBar(state, self.player, scrubber, self.commands)
        self.setCentralWidget(
            _stacked(
                self.welcome,
                self.columns,
                self.brush_bar,
                self.banner,
                self.exporting,
                self.wide_slider,
                self.playback_bar,
                growing=1,
            )
        )
        self.reply = ReplyBubble(self, state, [self.lattice, self.pages])
        self.lesson_runner.turned.connect(self.reply.hide)

        for signal in (
            state.inputs.problem_changed,
            state.inputs.options_changed,
            state.messages.replied,  # a switch that was refused must spring back
            state.appearance.changed,
            self.lesson_runner.changed,
            self.views.changed,
            self.brush.changed,
        ):
            signal.connect(self._mirror_commands)
        state.inputs.options_changed.connect(self._choose_bars)
        state.inputs.position_changed.connect(self._choose_bars)
        state.appearance.view_choice_changed.connect(self._choose_bars)
        self._choose_bars()
        state.pointer.clicked.connect(self.clicks.click)
        self.clicks.bond_chosen.connect(self._edit_bond)
        self.installEventFilter(FocusedControlFirst(self))
        self.setAcceptDrops(True)
        self.lattice.setFocus()

    def _build_panels(self) -> Panels:
        state = self.state
        self.banner = Banner(state)
        self.model = ModelPanel(state, self.document.change_lattice)
        self.sliders = SliderPanel(state, self.slider)
        self.wide_slider = SliderPanel(state, self.slider, wide=True)
        self.disorder = DisorderPanel(state, self.slider)
        self.brush_switch, self.brush_bar = brush_switch(self.brush), BrushBar(state, self.brush)
        self.readouts = Readouts(state)
        self.lesson = LessonPanel(
            state, self.lesson_runner, self.slider, self.document.change_lattice
        )
        self.side = QStackedWidget()
        self.model_column = self._model_column()
        self.side.addWidget(self.model_column)
        self.side.addWidget(self.lesson)
        self.slices = SliceBar(state)
        self.stages = StagesView(state, self.player)
        self.pages = PageStack(
            AppContext(
                state,
                self.document,
                self.slider,
                self.navigator,
                self.exporter,
                self.experiment_runner,
                self.lesson_runner,
                self.graph_editor,
                self.brush,
            )
        )
        self.exporting = ProgressBar(self.exporter.worker, "Exporting", self.exporter.cancel)

        self.columns = QSplitter(childrenCollapsible=False)
        self.columns.setObjectName("columns")
        # These two show and hide themselves, so they need a container for an enlarged view to hide.
        below = _stacked(self.slices, self.stages, growing=1, spacing=4)
        middle = _stacked(self.lattice, below, growing=0, spacing=4)
        for column, (widget, stretch) in enumerate(((self.side, 0), (middle, 5), (self.pages, 6))):
            self.columns.addWidget(widget)
            self.columns.setStretchFactor(column, stretch)
        return Panels(
            self.columns,
            self.side,
            self.model_column,
            self.lesson,
            self.model,
            middle,
            self.pages,
            self.pages[FIRST_PAGE.name],
        )

    def _list_menus(self) -> Menus:
        state, document, player = self.state, self.document, self.player
        return {
            "&File": commands.file_menu(
                self, state, document, self.exporter, self._playing, self.open, self.graph_editor
            ),
            "&Edit": commands.edit_menu(document.history, self.brush),
            "&Step": commands.step_menu(player, self._playing),
            "Sli&der": commands.slider_menu(self.slider),
            "&View": commands.view_menu(
                state, self.navigator, self.views, self.panel_layout, self.animator
            ),
            "&Learn": commands.learn_menu(
                self,
                state,
                self.navigator,
                self.lesson_runner,
                self.clicks,
                self.exporter,
                self.open,
            ),
            "&Help": commands.help_menu(self, self._greet),
        }

    def _turn_to(self, page: Page) -> None:
        """Turn to a page for the brush, which is built before the navigator."""
        self.navigator.turn_to(page)

    def _playing(self) -> Playable:
        return self.pages.own_player or self.player

    def _model_column(self) -> QWidget:
        panel = QWidget()
        column = QVBoxLayout(panel)
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)
        for widget in (
            self.model,
            self.sliders,
            self.disorder,
            self.brush_switch,
            rule,
            self.readouts,
        ):
            column.addWidget(widget)
        column.addStretch()
        column.addWidget(ProgressBar(self.document.reader, "Reading"))
        column.addWidget(
            ProgressBar(
                self.state.solver.worker,
                "Solving",
                unnoticed=lambda: self.state.solver.is_within_busy_delay,
            )
        )
        scrolled = scrolling(panel)
        bar = scrolled.verticalScrollBar().sizeHint().width()
        scrolled.setMinimumWidth(panel.minimumSizeHint().width() + bar)
        return scrolled

    def _take_focus(self) -> None:
        """Give the keyboard focus to the window, unless the lesson panel has it.

        If a lesson hid the view with the focus, Qt would pass the focus on as if by Tab, and the
        arrow keys would no longer step.
        """
        if not self.lesson.isAncestorOf(self.focusWidget() or self):
            self.setFocus()

    def _mirror_commands(self) -> None:
        mirror(self.commands, self._menus)

    def _choose_bars(self) -> None:
        """Show the wide slider or the timeline at the foot of the window, as the page asks."""
        controls, choice = self.state.inputs.page.controls, self.state.appearance.view_choice
        has_slider = "slider" in controls
        self.wide_slider.setVisible(has_slider and choice.has_control("slider"))
        self.sliders.setVisible(not has_slider)
        gives_way = has_slider and self.state.inputs.position == END
        has_timeline = "timeline" in controls and not gives_way
        self.playback_bar.setVisible(has_timeline and choice.has_control("timeline"))

    def _greet(self) -> None:
        self.welcome.show()

    def _watch_the_transition(self) -> None:
        self.lesson_runner.close()
        self.document.on_read(None, _TRANSITION)
        self.state.messages.noticed.emit(
            "Drag the slider below through 1, or the point in the phase diagram."
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.panel_layout.follow_size()

    def _edit_bond(self, bond: int) -> None:
        frame, click = self.state.solver.frame, self.state.pointer.click
        if frame and click:
            self.player.pause()
            BondEditor(self, frame, self.clicks, bond).open_at(click.place)

    def open(self, path: Path) -> None:
        """Open a lesson, a scene or a graph."""
        if path.suffix.lower() == LESSON_ENDING:
            self.lesson_runner.open(path)
        else:
            self.lesson_runner.close()
            self.document.open(path)

    def stop_work(self, seconds: float) -> bool:
        """Cancel all background work. Return whether it ended within about so many seconds."""
        for timer in self.findChildren(QTimer):
            timer.stop()
        ended = [worker.stop(seconds) for worker in self.findChildren(Worker)]
        return all(ended)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if files := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.open(Path(files[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self._may_stop_long_work() and self.document.may_drop_edits())
        if event.isAccepted():
            self.panel_layout.remember()
            self.autosave.close()
            self.stop_work(0)

    def _may_stop_long_work(self) -> bool:
        if self.exporter.worker.busy:
            question = "An export is still being written. If you quit now, there will be no file."
        elif self.experiment_runner.worker.busy:
            question = "An experiment is still running. If you quit now, it stops."
        else:
            return True
        names = {Answer.Discard: "&Quit anyway", Answer.Cancel: "&Let it finish"}
        return ask(self, question, Answer.Discard | Answer.Cancel, names) == Answer.Discard


def _stacked(*widgets: QWidget, growing: int, spacing: int = 0) -> QWidget:
    """Put widgets above each other. The spare height goes to the growing one."""
    stack = QWidget()
    column = QVBoxLayout(stack)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(spacing)
    for widget in widgets:
        column.addWidget(widget, 1 if widget is widgets[growing] else 0)
    return stack
