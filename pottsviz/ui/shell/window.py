"""The main window: it puts the panels together, and decides nothing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import (
    QMainWindow,
    QSplitter,
)

from pottsviz.io.lessons.lesson_file import ENDING as LESSON_ENDING
from pottsviz.scene.core.page import Page
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.scene.phases.page import PHASES
from pottsviz.scene.solid.view import SOLID
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.brush.brush_bar import BrushBar
from pottsviz.ui.common.controls import FocusedControlFirst, icon
from pottsviz.ui.common.dialogs import Answer, ask
from pottsviz.ui.common.layouts import column, panel, row, set_tab_order
from pottsviz.ui.common.reply_bubble import ReplyBubble
from pottsviz.ui.common.status import Banner, ProgressBar
from pottsviz.ui.common.widget_style import use_own_style
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.export.export_dialog import ExportDialog
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.lattice.bond_editor import BondEditor
from pottsviz.ui.lattice.clicks import Clicks
from pottsviz.ui.lattice.lattice_view import LatticeView, SliceBar
from pottsviz.ui.lessons.lesson_panel import LessonPanel
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.phases.slider_bar import SliderBar
from pottsviz.ui.scenes.autosave import Autosave
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.shell import commands
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.shell.header import Header
from pottsviz.ui.shell.menus import Command, Items, Menus
from pottsviz.ui.shell.page_stack import PageStack
from pottsviz.ui.shell.panel_layout import PanelLayout, Panels
from pottsviz.ui.shell.sample_offer import SampleOffer
from pottsviz.ui.shell.sidebar import Sidebar
from pottsviz.ui.shell.view_group import ViewGroup
from pottsviz.ui.shell.welcome import Welcome
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.animator import Animator
from pottsviz.ui.steps.playback_bar import PlaybackBar
from pottsviz.ui.steps.player import Playable, Player
from pottsviz.ui.steps.scrubber import Scrubber
from pottsviz.ui.steps.stages_view import StagesView
from pottsviz.ui.worker import Worker


class Window(QMainWindow):
    """The main window. It builds the state, the controllers and the panels, and connects them."""

    def __init__(self) -> None:
        super().__init__()
        use_own_style(self)
        self.setWindowTitle("PottsViz")
        self.setWindowIcon(icon("pottsviz"))
        self.state = state = AppState(self)
        app = self._build_controllers()
        panels = self._build_panels(app)
        self.panel_layout = PanelLayout(self, panels, app, self.views)
        self.commands = Menus(self, self._list_menus(app))
        self._build_bars(app)
        self.reply = ReplyBubble(self, state, [self.lattice, self.pages])

        for slot in (self.views.restore, self._take_focus, self.reply.hide):
            self.lesson_runner.turned.connect(slot)
        for signal in (
            state.inputs.problem_changed,
            state.inputs.options_changed,
            state.tab_changed,
            state.pointer.drag_changed,
            state.messages.replied,  # a switch that was refused must spring back
            state.appearance.changed,
            self.lesson_runner.changed,
            self.brush.changed,
        ):
            signal.connect(self._mirror_commands)
        state.pointer.clicked.connect(self.clicks.click)
        self.clicks.bond_chosen.connect(self._edit_bond)
        self.installEventFilter(FocusedControlFirst(self))
        self.setAcceptDrops(True)
        self.lattice.setFocus()

    def _build_controllers(self) -> AppContext:
        state = self.state
        self.player = Player(state)
        self.brush = Brush(state, self.player, self._turn_to)
        self.lattice = LatticeView(state, self.brush)
        self.animator = Animator(state, self.player)
        self.slider = SliderControl(state)
        self.document = Document(self, state, self.lattice)
        self.autosave = Autosave(self, state, self.document)
        self.exporter = Exporter(state, self.document, lambda: self.pages[PHASES.name].plots.pins)
        self.experiment_runner = ExperimentRunner(state)
        self.lesson_runner = LessonRunner(state, self.document, self.player, self.experiment_runner)
        self.autosave.restoring.connect(self.lesson_runner.close)
        self.navigator = Navigator(state, self.document, self.player)
        self.navigator.leaving_lessons.connect(self.lesson_runner.close)
        self.clicks = Clicks(state, self.navigator)
        self.graph_editor = GraphEditor(state, self.document, self.lesson_runner)
        return AppContext(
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

    def _build_panels(self, app: AppContext) -> Panels:
        state = self.state
        self.sidebar, self.welcome, self.banner = Sidebar(app), Welcome(app), Banner(state)
        self.lesson = LessonPanel(state, self.lesson_runner, self.document.change_lattice)
        self.slices, self.stages = SliceBar(state), StagesView(state, self.player)
        # These two show and hide themselves, so they need a container for an enlarged view to hide.
        below = panel(column(self.slices, (self.stages, 1), gap=0))
        middle = panel(column((self.lattice, 1), below, gap=0))
        self.pages = PageStack(app)
        self.columns = QSplitter(childrenCollapsible=False)
        self.columns.setObjectName("columns")
        for index, (widget, stretch) in enumerate(((self.lesson, 0), (middle, 5), (self.pages, 6))):
            self.columns.addWidget(widget)
            self.columns.setStretchFactor(index, stretch)
        self.views = ViewGroup(self.columns, self.lattice, state)
        first_page = self.pages[FIRST_PAGE.name]
        return Panels(self.sidebar, self.columns, self.lesson, middle, self.pages, first_page)

    def _build_bars(self, app: AppContext) -> None:
        """Build the bars above and below the pictures, and put all parts in their places."""
        state = self.state
        self.header, self.offer = Header(app, self.commands), SampleOffer(app)
        self.brush_bar = BrushBar(state, self.brush)
        self.exporting = ProgressBar(self.exporter.worker, "Exporting", self.exporter.cancel)
        scrubber = Scrubber(state, self.player, self.lattice.isVisible)
        self.playback_bar = PlaybackBar(state, self.player, scrubber, self.commands)
        self.slider_bar = SliderBar(state, self.slider)
        above = self.header, self.welcome, self.offer
        below = self.brush_bar, self.banner, self.exporting, self.playback_bar, self.slider_bar
        page = column(*above, (self.columns, 1), *below, gap=0)
        self.setCentralWidget(panel(row(self.sidebar, (page, 1), gap=0)))
        # Each time, as a page is built only when it is first opened.
        order_tab = partial(set_tab_order, self.sidebar, *above, self.columns, *below)
        state.tab_changed.connect(order_tab)
        order_tab()

    def _list_menus(self, app: AppContext) -> dict[str, Items]:
        back = Command(
            "back", "&Back, or dismiss a message", self._go_back, "Esc", needs_scene=False
        )
        return {
            "&File": commands.file_menu(self, app, self.open, self._export),
            "&Edit": commands.edit_menu(app, self.clicks),
            "&View": commands.view_menu(
                self.state, self.views, self.panel_layout, self.animator, back
            ),
            "&Go": commands.go_menu(app, self.player, self._playing),
            "&Help": commands.help_menu(self, self.welcome.show),
        }

    def _turn_to(self, page: Page) -> None:
        """Turn to a page for the brush, which is built before the navigator."""
        self.navigator.turn_to(page)

    def _playing(self) -> Playable:
        return self.pages.own_player or self.player

    def _export(self, kind: str) -> None:
        self._playing().pause()
        view = self.views.enlarged.accessibleName() if self.views.enlarged else ""
        if self.views.enlarged is self.lattice and self.lattice.shows_solid:
            view = SOLID.title
        ExportDialog(self, self.state, self.exporter, kind, view, self.pages.own_sheet).open()

    def _go_back(self) -> None:
        """Close the topmost thing: an enlarged view, the welcome, a message or the lecture hall."""
        if self.views.enlarged:
            self.views.restore()
        elif self.welcome.isVisible() or self.banner.isVisible():
            self.welcome.hide()
            self.banner.hide()
        else:
            self.panel_layout.set_hall(False)

    def _take_focus(self) -> None:
        """Give the keyboard focus to the window, as a lesson may hide the view that has it."""
        if not self.lesson.isAncestorOf(self.focusWidget() or self):
            self.setFocus()

    def _mirror_commands(self) -> None:
        if not self.state.pointer.dragging:
            self.commands.mirror(shows_scene=self.state.tab is not None)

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
