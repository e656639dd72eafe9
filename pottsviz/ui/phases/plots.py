"""The curves and the phase diagram on screen. A click or a drag in either moves the slider."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent

from pottsviz.analysis.phases.axis import power_of_ten_below
from pottsviz.analysis.phases.phase_diagram import round_disorder
from pottsviz.drawing.core.axes import Axes
from pottsviz.drawing.core.backdrop import Backdrop
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.phases.curves import draw_curves
from pottsviz.drawing.phases.phase_diagram import draw_phase_diagram
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.phases.charts import PIN_COLOURS, Span, Trace, coloured, trace_of
from pottsviz.ui.common.controls import notches
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.phases.phase_diagram_finder import PhaseDiagramFinder
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.state.app_state import AppState

_SNAP = 3  # pixels within which the pointer goes to the critical point


class _PlotView(PictureView):
    """A view with plots whose x axis is the slider, so that a click or a drag sets its value."""

    def __init__(self, state: AppState, control: SliderControl, name: str) -> None:
        super().__init__(state, self.draw, name, deepest_zoom=1)
        self._control, self._backdrop = control, Backdrop()
        self.plots: Sequence[Axes] = ()  # as last painted
        self._dragged: Axes | None = None

    def draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        raise NotImplementedError

    def move_to(self, x: Fraction, y: float) -> None:
        self._control.move_to(x)

    def _plot_at(self, point: QPointF) -> Axes | None:
        return next(
            (axes for axes in self.plots if axes.area.adjusted(-9, -9, 9, 9).contains(point)), None
        )

    def _go(self, axes: Axes | None, point: QPointF) -> None:
        """Go to the roundest number that is within a pixel of the point."""
        if axes is None:
            return
        x, y = axes.project.inverse(np.array([point.x(), point.y()])).tolist()
        axis, pixel = self._control.axis, 1 / float(axes.project.scale[0])
        step, x = power_of_ten_below(Fraction(pixel)), float(np.clip(x, *axes.spans[0]))
        snaps = axis.critical and abs(x - axis.centre) < _SNAP * pixel
        self.move_to(axis.centre if snaps else max(0, round(Fraction(x) / step)) * step, y)

    def click_at(self, point: QPointF) -> None:
        self._go(self._plot_at(point), point)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._dragged = self._plot_at(event.position())
        self._state.pointer.set_dragging(self._dragged is not None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._go(self._dragged, event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragged = None
        self._state.pointer.set_dragging(False)
        super().mouseReleaseEvent(event)


class CurvesView(_PlotView):
    """The curves of the current sample against the slider, with those that the user has pinned."""

    draws_only_the_frame = True

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__(state, control, "Plots against the slider")
        self.pins: list[Trace] = []
        self.trace: Trace | None = None
        self._span: Span | None = None  # while zoomed
        state.curve_finder.changed.connect(self._follow_sample)
        self._follow_sample()

    def _follow_sample(self) -> None:
        lookup = self._state.curve_finder.lookup
        self.trace = trace_of(lookup) if lookup else None
        self.fit()

    def pin(self) -> None:
        if self.trace and not any(pin is self.trace for pin in self.pins):
            self.pins = [*self.pins, self.trace][-len(PIN_COLOURS) :]
            self.redraw()

    def unpin(self) -> None:
        self.pins = []
        self.redraw()

    def draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        state, finder = self._state, self._state.curve_finder
        curves = finder.lookup.curves if finder.lookup else None
        traces = coloured(self.trace, self.pins)
        self.plots = draw_curves(
            canvas,
            frame,
            state.inputs.axis,
            curves,
            traces,
            self._span,
            finder.why_not_ready(),
            self._backdrop,
        )

    def fit(self) -> None:
        self._span = None
        self.redraw()

    def zoom_by(self, factor: float, about: float | None = None) -> None:
        if self.plots:
            low, high = self._span or self.plots[0].spans[0]
            about = float(
                np.clip(float(self._control.value) if about is None else about, low, high)
            )
            if 1e-7 < (high - low) / factor / float(self._control.axis.end) < 100:
                self._span = max(0, about - (about - low) / factor), about + (high - about) / factor
            self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if axes := self._plot_at(event.position()):
            about = axes.project.inverse(np.array([event.position().x(), 0]))[0]
            self.zoom_by(1.3 ** notches(event), about)


class PhaseDiagramView(_PlotView):
    """The phase diagram. A click or a drag in it sets both w1 + w2 and the disorder."""

    def __init__(self, state: AppState, control: SliderControl) -> None:
        super().__init__(state, control, "Phase diagram")
        self.finder = PhaseDiagramFinder(state)
        self.finder.changed.connect(self.redraw)

    def draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        if diagram := self.finder.diagram:
            self.plots = [
                draw_phase_diagram(
                    canvas, self._state.inputs.problem, diagram, self._backdrop, frame
                )
            ]

    def move_to(self, x: Fraction, y: float) -> None:
        self._control.move_to(x, round_disorder(y))
