"""The lattice on screen, and the bar that chooses a slice of a cubic one."""

from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.picture_notices import OUT_OF_DATE, draw_notice
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.lattice.lattice import draw_lattice, layer_in_view
from pottsviz.drawing.phases.joining import draw_joining
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.scene.pages import page_of
from pottsviz.scene.phases.page import JOINING
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.brush.paintable_view import PaintableView
from pottsviz.ui.common.controls import Slider, check_box, plain_label
from pottsviz.ui.common.layouts import BAR, row
from pottsviz.ui.state.app_state import AppState


class LatticeView(PaintableView):
    """The picture of the lattice or graph. It is marked as out of date while a new one is solved."""

    keeps_up = draws_only_the_frame = True

    def __init__(self, state: AppState, brush: Brush) -> None:
        super().__init__(state, self._draw, "Lattice")
        self.let_paint(brush)
        self._geometry: Geometry | None = None
        self._site: int | None = None
        self._wanted_look: tuple[float, tuple[float, float]] | None = None
        state.solver.changed.connect(self._follow)
        state.curve_finder.changed.connect(self.redraw)
        state.pointer.drag_changed.connect(self.redraw)

    def look_when_solved(self, zoom: float, centre: tuple[float, float]) -> None:
        self._wanted_look = zoom, centre

    def waiting_text(self) -> str:
        if not self._state.solver.busy:
            return "Nothing is solved yet."
        return (
            "Solving… The first large problem also compiles the solver, which takes a few seconds."
        )

    def draw_on_top(self, canvas: Canvas) -> None:
        if self._state.solver.shows_previous_problem:
            draw_notice(canvas, OUT_OF_DATE)
        super().draw_on_top(canvas)

    def zoom_to_u(self) -> None:
        """Come close enough to read the weights round u."""
        frame = self._state.solver.frame
        if frame and frame.step and self._whole_view:
            zoom = max(1.0, 4.4 * self.em / float(self._whole_view.scale[0]))
            self.look_at(zoom, self._share_of(frame.step.site))

    def _share_of(self, site: int) -> tuple[float, float]:
        """Return a site's place as shares of the whole picture's width and height."""
        assert self._geometry and self._whole_view
        x, y = self._whole_view(self._geometry.positions[site, :2])
        return float(x / self.viewport().width()), float(y / self.viewport().height())

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        lookup, options = self._state.curve_finder.lookup, frame.options
        wants_map = page_of(options).lattice_view(options) is JOINING
        if wants_map and lookup and lookup.sample.geometry is frame.geometry:
            self._whole_view = draw_joining(canvas, frame, look, lookup.joining)
        else:
            self._whole_view = draw_lattice(canvas, frame, self.with_unsolved_paint(look))

    def _follow(self) -> None:
        """Fit a new lattice into the view, apply a scene's zoom, or pan to keep u in sight."""
        frame = self._state.solver.frame
        if frame is None:
            return
        if frame.geometry is not self._geometry:
            self._geometry = frame.geometry
            extent = frame.geometry.bounds[1] - frame.geometry.bounds[0]
            self.limit_zoom(max(4.0, float(extent.max()) / 2))
            self.fit()
            self._whole_view = None
        site = frame.step.site if frame.step and frame.stage != Stage.DONE else None
        if self._wanted_look and frame.problem == self._state.inputs.problem:
            self.look_at(*self._wanted_look)
            self._wanted_look = None
        elif site is not None and site != self._site and self._whole_view and self.look().zoom > 1:
            in_view = self.box.viewRect()
            margin = 0.13 * in_view.width()
            if not in_view.adjusted(margin, margin, -margin, -margin).contains(
                *self._share_of(site)
            ):
                self.look_at(self.look().zoom, self._share_of(site))
        self._site = site


class SliceBar(QWidget):
    """Chooses the slice of a cubic lattice, and is hidden for all else."""

    def __init__(self, state: AppState, follows_u: bool = True) -> None:
        super().__init__()
        self._state = state
        self.slider = Slider("Slice")
        self.follow = check_box("Follow u")
        self.setLayout(row(plain_label("Slice z"), (self.slider, 1), self.follow, margins=BAR))
        self.follow.setVisible(follows_u)
        self.slider.valueChanged.connect(lambda layer: state.inputs.change_options(layer=layer))
        self.follow.clicked.connect(
            lambda on: state.inputs.change_options(layer=None if on else self.slider.value())
        )
        state.solver.changed.connect(self._mirror)
        self.hide()

    def _mirror(self) -> None:
        if frame := self._state.solver.frame:
            self.setVisible(frame.geometry.layers > 1)
            self.slider.mirror(layer_in_view(frame), frame.geometry.layers - 1)
            self.follow.setChecked(self._state.inputs.options.layer is None)
