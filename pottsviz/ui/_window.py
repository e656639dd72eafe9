"""The main window: it puts the panels together, and decides nothing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFrame, QMainWindow, QScrollArea, QSplitter, QVBoxLayout, QWidget

from pottsviz.ui._commands import menus_of, mirror_checks
from pottsviz.ui._document import Document
from pottsviz.ui._exporter import Exporter
from pottsviz.ui._menus import install
from pottsviz.ui._player import Player
from pottsviz.ui._slider import SliderControl
from pottsviz.ui._state import State
from pottsviz.ui._widgets.controls import FocusedControlFirst, icon
from pottsviz.ui._widgets.lattice_view import LatticeView, SliceBar
from pottsviz.ui._widgets.model_panel import ModelPanel
from pottsviz.ui._widgets.pages import Page, Pages
from pottsviz.ui._widgets.phase_plots import PhasePlots
from pottsviz.ui._widgets.phases_page import PhasesPage
from pottsviz.ui._widgets.picture_view import PictureView
from pottsviz.ui._widgets.readouts import Readouts
from pottsviz.ui._widgets.samples_page import SamplesPage
from pottsviz.ui._widgets.slider_panel import SliderPanel
from pottsviz.ui._widgets.status import Activity, Banner
from pottsviz.ui._widgets.step_views import StepsPage, StoryView
from pottsviz.ui._widgets.transport import Transport
from pottsviz.ui._worker import Worker


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("PottsViz")
        self.setWindowIcon(icon("pottsviz"))
        self.state = state = State(self)
        self.player = Player(state)
        self.banner = Banner(state)
        self.readouts = Readouts(state)
        self.lattice = LatticeView(state)
        self.document = Document(self, state, self.lattice)
        self.exporter = Exporter(state, self.document.scene, lambda: self.pages["phases"].pins)
        self.exporting = Activity(self.exporter.worker, "Exporting", self.exporter.cancel)
        self.model = ModelPanel(state, self.document.change_lattice)
        self.story = StoryView(state, self.player)
        self.slices = SliceBar(state)
        self.slider = SliderControl(state)
        self.sliders = SliderPanel(state, self.slider)
        self.pages = Pages(
            state,
            {
                "steps": Page("Steps", lambda: StepsPage(state)),
                "phases": Page("Phases", lambda: PhasesPage(state, self.slider)),
                "samples": Page("Many samples", lambda: SamplesPage(state, self.exporter)),
            },
        )
        self.commands = install(self, menus_of(self))
        self.transport = Transport(state, self.player, self.commands)
        state.changed.connect(partial(mirror_checks, self))

        self.columns = QSplitter(childrenCollapsible=False)
        self.columns.addWidget(self._side_panel())
        self.columns.addWidget(
            _stacked(self.lattice, self.slices, self.story, growing=0, spacing=4)
        )
        self.columns.addWidget(self.pages)
        for column, stretch in enumerate((0, 5, 6)):
            self.columns.setStretchFactor(column, stretch)
        self.setCentralWidget(
            _stacked(self.banner, self.columns, self.exporting, self.transport, growing=1)
        )
        self.resize(self.screen().availableSize().boundedTo(QSize(1600, 900)))
        self.columns.setSizes(
            [220, (self.width() - 220) * 45 // 100, (self.width() - 220) * 55 // 100]
        )
        self.installEventFilter(FocusedControlFirst(self))
        self.setAcceptDrops(True)
        self.lattice.setFocus()

    def _side_panel(self) -> QWidget:
        panel = QWidget()
        column = QVBoxLayout(panel)
        for widget in (self.model, self.sliders, _rule(), self.readouts):
            column.addWidget(widget)
        column.addStretch()
        column.addWidget(Activity(self.document.reader, "Reading"))
        column.addWidget(Activity(self.state.solver, "Solving"))
        scrolled = QScrollArea(widgetResizable=True)
        scrolled.setFrameShape(QFrame.Shape.NoFrame)
        scrolled.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scrolled.setWidget(panel)
        scrolled.setMinimumWidth(panel.minimumSizeHint().width())
        return scrolled

    def show_fitted(self) -> None:
        """Fill a small screen; a window of that size would lose its last row to the title bar."""
        if self.height() + 60 > self.screen().availableSize().height():
            self.showMaximized()
        else:
            self.show()

    def active_view(self) -> PictureView:
        focused = self.focusWidget()
        return focused if isinstance(focused, PictureView) else self.lattice

    def fit_views(self) -> None:
        for view in self.findChildren(PictureView):
            view.fit()
        for plots in self.findChildren(PhasePlots):
            plots.fit()

    def stop_work(self, seconds: float) -> bool:
        """Cancel all background work. Return whether it ended within about so many seconds."""
        return all([worker.stop(seconds) for worker in self.findChildren(Worker)])  # noqa: C419

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        for url in [url for url in event.mimeData().urls() if url.isLocalFile()][:1]:
            self.document.open(Path(url.toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.document.may_drop_edits():
            event.ignore()
            return
        self.player.pause()
        for timer in self.findChildren(QTimer):
            timer.stop()
        self.stop_work(0)
        super().closeEvent(event)


def _rule() -> QFrame:
    return QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)


def _stacked(*widgets: QWidget, growing: int, spacing: int = 0) -> QWidget:
    """Put widgets above each other. The spare height goes to the growing one."""
    stack = QWidget()
    column = QVBoxLayout(stack)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(spacing)
    for widget in widgets:
        column.addWidget(widget, int(widget is widgets[growing]))
    return stack
