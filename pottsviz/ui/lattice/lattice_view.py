"""The lattice on screen, and the bar that chooses what is shown of a cubic one."""

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.picture_notices import OUT_OF_DATE, draw_notice
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.lattice.lattice import draw_lattice, layer_in_view
from pottsviz.drawing.phases.joining import draw_joining
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.lattice.geometry import Geometry
from pottsviz.scene.pages import page_of
from pottsviz.scene.phases.page import JOINING
from pottsviz.scene.solid.cubes import Cubes, slice_height
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.common.controls import Slider, check_box, plain_label
from pottsviz.ui.common.folding_row import FoldingRow
from pottsviz.ui.solid.solid_switches import SolidSwitches
from pottsviz.ui.solid.turnable_view import TurnableView
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.state.turntable import is_solid


class LatticeView(TurnableView):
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
        place, frame = self._geometry.positions[site, :2], self._state.solver.frame
        if frame and is_solid(frame):
            camera = self._state.turntable.camera
            cubes = Cubes(frame, camera.shift)
            place = camera.axes[:2] @ (cubes.middle_of(site) - cubes.size / 2)
        x, y = self._whole_view(place)
        return float(x / self.viewport().width()), float(y / self.viewport().height())

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        lookup, options = self._state.curve_finder.lookup, frame.options
        wants_map = page_of(options).lattice_view(options) is JOINING
        if wants_map and lookup and lookup.sample.geometry is frame.geometry:
            self._whole_view = draw_joining(canvas, frame, look, lookup.joining)
        elif is_solid(frame):
            self._whole_view = self.draw_solid(canvas, frame, look)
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


class SliceBar(FoldingRow):
    """Chooses the solid or the slice of a cubic lattice, and which slice. It is hidden for all else.

    With the solid, the slider gives the height of the slice in the box, wherever a torus is shifted.
    """

    def __init__(self, state: AppState, follows_u: bool = True) -> None:
        self._state, self._shift = state, 0
        self.switches = SolidSwitches(state)
        self.slider = Slider("Slice")
        self.follow = check_box("Follow u")
        self._label = plain_label("Slice z")
        super().__init__([self.switches], [self._label, (self.slider, 1), self.follow], growing=1)
        self._follows_u = follows_u
        self.slider.valueChanged.connect(lambda _: state.inputs.change_options(layer=self._layer()))
        self.follow.clicked.connect(
            lambda on: state.inputs.change_options(layer=None if on else self._layer())
        )
        state.solver.changed.connect(self._mirror)
        state.turntable.changed.connect(self._mirror)
        self.hide()

    def _layer(self) -> int:
        return (self.slider.value() - self._shift) % (self.slider.maximum() + 1)

    def _mirror(self) -> None:
        if frame := self._state.solver.frame:
            solid, shift = is_solid(frame), self._state.turntable.camera.shift
            self._shift = shift[2] if solid else 0
            self.setVisible(frame.geometry.layers > 1)
            height = slice_height(frame, shift) if solid else layer_in_view(frame)
            self.slider.mirror(height, frame.geometry.layers - 1)
            self.follow.setVisible(self._follows_u and page_of(frame.options).about is Subject.STEP)
            self.follow.setChecked(self._state.inputs.options.layer is None)
            for widget in (self._label, self.slider, self.follow):
                widget.setEnabled(not solid or frame.options.cut_open)
