"""The simulation beside its optimum, over the controls for q and for the run."""

from functools import partial

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.spins.record import draw_verdict
from pottsviz.drawing.spins.simulation import STARTING
from pottsviz.drawing.views import PICTURES
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.views import View
from pottsviz.scene.spins.page import OPTIMUM, RECORD, SIMULATION, VERDICT, snapshot_of
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.brush.paintable_view import PaintableView
from pottsviz.ui.common.layouts import column, row
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.lattice.lattice_view import SliceBar
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.spins.controls import SpinControls
from pottsviz.ui.spins.simulator import Simulator
from pottsviz.ui.spins.temperature_slider import TemperatureSlider
from pottsviz.ui.state.app_state import AppState

_READING_TIME = 150  # ms between changes of the numbers and plots
_VERDICT_HEIGHT, _RECORD_WIDTH = 3.4, 19.5  # ems


class LiveView(PaintableView):
    """One of the pictures of the page Spins, drawn from the simulation's latest frame."""

    def __init__(self, state: AppState, brush: Brush, view: View, deepest_zoom: float = 1) -> None:
        super().__init__(state, partial(self._draw, view), view.title, deepest_zoom)
        self.setMinimumSize(120, 30)
        state.screen.changed.disconnect(self.follow_state)  # `SpinsPage` decides when to redraw
        self._is_main = view is SIMULATION
        if view in (SIMULATION, OPTIMUM):
            self.let_paint(brush)

    def _draw(self, view: View, canvas: Canvas, frame: Frame, look: Look) -> None:
        if view is VERDICT:
            draw_verdict(canvas, frame, look, self._state.appearance.view_choice.has(OPTIMUM))
            return
        drawn = PICTURES[view](canvas, frame, self.with_unsolved_paint(look))
        self._whole_view = drawn if isinstance(drawn, Projection) else None

    def sizeHint(self) -> QSize:
        return self.minimumSize()  # the same for both pictures, so that they get equal widths

    def waiting_text(self) -> str:
        return STARTING if self._is_main else ""

    def clicks_at_once(self, point: object) -> bool:
        return False


class SpinsPage(QWidget):
    """The page Spins: the simulation, its optimum, the verdict, the plots and the controls."""

    def __init__(self, state: AppState, document: Document, brush: Brush) -> None:
        super().__init__()
        self._state = state
        self.simulator = self.player = Simulator(state, document)
        self.simulation = LiveView(state, brush, SIMULATION, deepest_zoom=200)
        self.optimum = LiveView(state, brush, OPTIMUM, deepest_zoom=200)
        self.verdict, self.record = LiveView(state, brush, VERDICT), LiveView(state, brush, RECORD)
        self.controls = SpinControls(state, self.simulator)
        self.temperature = TemperatureSlider(self, state, self.simulator)
        self._target: object = None  # as last drawn
        for one, other in ((self.simulation, self.optimum), (self.optimum, self.simulation)):
            one.box.sigRangeChanged.connect(partial(_keep_in_step, one, other))

        pair = row((self.simulation, 1), (self.optimum, 1), gap=0)
        left = column((pair, 1), SliceBar(state, follows_u=False), self.verdict, gap=0)
        self.setLayout(
            column((row((left, 1), self.record, gap=0), 1), self.controls, self.temperature, gap=0)
        )

        self._drawn: Snapshot | None = None
        self._reading = QTimer(self, singleShot=True, interval=_READING_TIME)
        self._reading.timeout.connect(self.verdict.redraw)
        self._reading.timeout.connect(self.record.redraw)
        state.screen.changed.connect(self._redraw)
        state.appearance.view_choice_changed.connect(self._arrange)
        state.appearance.changed.connect(self._arrange)
        self.controls.swap.clicked.connect(self._arrange)
        self._arrange()

    def _redraw(self) -> None:
        """Redraw the simulation, the optimum if it has changed, and the numbers at a slower pace."""
        live = self._state.screen.frame
        snapshot = snapshot_of(live) if live else None
        if snapshot is self._drawn:
            return
        self._drawn = snapshot
        self.simulation.redraw()
        target = None
        if live and snapshot:
            target = snapshot.target, snapshot.target_is_behind, live.optimum
        if target != self._target:
            self._target = target
            self.optimum.redraw()
        if not self._reading.isActive():
            self._reading.start()

    def _arrange(self) -> None:
        choice = self._state.appearance.view_choice
        self.verdict.setFixedHeight(round(_VERDICT_HEIGHT * em()))
        self.record.setFixedWidth(round(_RECORD_WIDTH * em()))
        self.simulation.setVisible(choice.has(SIMULATION))
        with_optimum, with_record = choice.of_pair(OPTIMUM, RECORD, self.controls.swap.isChecked())
        self.optimum.setVisible(with_optimum)
        self.record.setVisible(with_record)


def _keep_in_step(moved: PictureView, other: PictureView, *_: object) -> None:
    if other.box.viewRect() != moved.box.viewRect():
        other.box.setRange(moved.box.viewRect())
