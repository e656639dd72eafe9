"""One export, from a scene to a file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, repeat
from pathlib import Path

from pottsviz.analysis.phases.curves import as_float
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.drawing.core.theme import LIGHT, Theme
from pottsviz.drawing.export.film_frames import (
    film_of_operations,
    film_of_spins,
    film_of_steps,
    film_of_sweep,
    film_of_turn,
    frame_rate,
    turn_at,
    with_motion,
)
from pottsviz.drawing.export.plan import PAGED_KINDS, FilmPlan, film_ending
from pottsviz.drawing.export.render import pixels_of, save_pages
from pottsviz.drawing.export.sheet import Panel, Sheet
from pottsviz.drawing.export.sheet_layouts import caption_of, layout_of, page_for
from pottsviz.drawing.export.solid_choices import with_turn
from pottsviz.drawing.export.throttled_picture import ThrottledPicture
from pottsviz.drawing.export.web_page import save_web_page
from pottsviz.drawing.views import ExportData, picture_of
from pottsviz.io.export.film_file import is_folder, write_film
from pottsviz.scene.core.camera import NO_SHIFT, Shift
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.sample import Sample, sample_of
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END, LONG_RUN
from pottsviz.scene.core.views import LATTICE, View
from pottsviz.scene.motion import Motion
from pottsviz.scene.pages import page_of
from pottsviz.scene.phases.charts import Span, Trace
from pottsviz.scene.phases.lookup import Lookup
from pottsviz.scene.phases.page import SIZES
from pottsviz.scene.phases.sizes import why_no_sizes
from pottsviz.scene.run import Run, run_of
from pottsviz.scene.solid.centring import centring_shift, steady_shift
from pottsviz.scene.solid.view import SOLID, check_has_solid
from pottsviz.types import Progress, within

_FOLLOWED_UP_TO = 3  # frames a second; a faster film cannot be followed step by step


@dataclass(frozen=True)
class Export:
    """A scene and a view to be exported, as a still picture or as a film.

    The window also passes the run, lookup and frame that it has. That saves solving again, and
    keeps the clusters' colours as they are on screen.
    """

    scene: Scene
    view: str
    pixels: tuple[int, int]
    theme: Theme = LIGHT
    run: Run | None = None
    lookup: Lookup | None = None
    on_screen: Frame | None = None
    pins: Sequence[Trace] = ()

    def on_page(self, page: Page) -> "Export":
        """Return this export with its scene on a page, or on the one that has its view."""
        options = replace(self.scene.options, page=page_for(self.view, page).name)
        return replace(self, scene=replace(self.scene, options=options))

    def for_film(self, plan: FilmPlan) -> "Export":
        """Return this export on the page that a film is of, and at the film's first angle."""
        export = self.on_page(page_of(self.scene.options) if plan.only_turns else plan.page)
        if plan.turn is None:
            return export
        if plan.detail == "operation":
            raise ValueError("a film of the operations inside the cut takes no turn")
        return replace(export, scene=with_turn(export.scene, self.view, plan.turn[0]))

    def check(self, plan: FilmPlan | None) -> None:
        """Refuse a view that does not suit the problem or the film, before anything is solved."""
        layout = layout_of(self.view, self.scene)
        if SOLID in layout:
            check_has_solid(self.scene.problem)
        if SIZES in layout:
            if refusal := why_no_sizes(self.scene.problem):
                raise ValueError(refusal)
            if plan and not plan.sweep:
                raise ValueError(
                    "three sizes show results and no steps, so their film needs a sweep of w1+w2"
                )

    def still(self, progress: Progress) -> Sheet:
        export = self.on_page(page_of(self.scene.options))
        export.check(None)
        sample, scene = self._sample(progress), export.scene
        frame = self._frame(scene, sample, progress)
        page = page_of(scene.options)
        if page.fallback_lattice and not page.fallback_lattice.suits(frame.graph):
            raise ValueError(page.fallback_lattice.refusal)
        frame = page.still(frame, self.on_screen, progress)
        data = ExportData(scene.problem, sample, progress, self.lookup, self.pins)
        pictures, camera = export.pictures(data), scene.camera
        if SOLID in pictures:
            camera = replace(camera, shift=centring_shift(frame, camera.shift))
        return export.sheet(frame, pictures, Look(camera=camera))

    def save_film(self, path: Path, plan: FilmPlan, progress: Progress) -> str:
        """Write a film, and return a sentence on what was written."""
        ending = film_ending(path, plan)
        export = self.for_film(plan)
        export.check(plan)
        preparing, filming = within(progress, 0, 0.1), within(progress, 0.1, 1)
        sample = self._sample(preparing)
        data = ExportData(
            self.scene.problem,
            sample,
            preparing,
            self.lookup,
            self.pins,
            _span_of(plan),
            bool(plan.sweep),
        )
        pictures = export.pictures(data)
        camera = replace(export.scene.camera, shift=NO_SHIFT)
        if plan.sweep:
            if SOLID in pictures:
                camera = replace(camera, shift=_shift_for_sweep(export.scene, data, plan))
            film = film_of_sweep(sample, data.lookup, export.scene, plan, filming)
        elif plan.only_turns:
            frame = self._frame(export.scene, sample, preparing)
            camera = replace(camera, shift=centring_shift(frame, export.scene.camera.shift))
            film = film_of_turn(frame, plan)
        elif plan.simulates:
            film = film_of_spins(self._run(sample, preparing), export.scene, plan, filming)
        elif plan.detail == "operation":
            run = self._run(sample, preparing)
            film = film_of_operations(run, export.scene, plan, self.on_screen, preparing)
        else:
            film = film_of_steps(self._run(sample, preparing), export.scene, plan, self.on_screen)
        fps = frame_rate(film, plan)
        hurried = fps > _FOLLOWED_UP_TO and not plan.smooth and ending not in PAGED_KINDS
        races = (
            hurried and not plan.sweep and plan.page.about is Subject.STEP and not plan.page.inside
        )
        # A folder of PNGs is not throttled, as they are looked at one by one.
        if (
            races
            and not plan.only_turns
            and pictures.keys() & {LATTICE, SOLID}
            and sample.graph.n_sites > LONG_RUN
            and not is_folder(path)
        ):
            for view in pictures.keys() - {LATTICE, SOLID}:
                pictures[view] = ThrottledPicture(pictures[view], film.length, fps)

        index = 0  # of the frame that is being drawn

        def frames() -> Iterator[Frame]:
            nonlocal index
            for index, frame in enumerate(film.frames):
                filming(index / film.length)
                yield frame

        def sheet(frame: Frame, motion: Motion | None = None) -> Sheet:
            look = Look(motion=motion, hurried=hurried, camera=camera)
            if plan.turn:
                turn = turn_at(plan, index - 1 + motion.share if motion else index, film.length)
                look = replace(look, camera=replace(camera, turn=turn))
            return export.sheet(frame, pictures, look)

        count, finishing = film.length, within(progress, 1, 1)
        if ending == ".pdf":
            save_pages(map(sheet, frames()), path, self.pixels, finishing)
        elif ending == ".html":
            save_web_page(((frame, sheet(frame)) for frame in frames()), path, fps, finishing)
        else:
            shots = (
                with_motion(frames(), fps)
                if plan.smooth
                else ((frame, None, 1) for frame in frames())
            )
            pixels = (
                repeat(pixels_of(sheet(frame, motion)), times) for frame, motion, times in shots
            )
            count = write_film(
                path, chain.from_iterable(pixels), self.pixels, fps, finishing, plan.loops
            )
        return f"Wrote {count:,} frames to {path}. {film.notice}".strip()

    def _sample(self, progress: Progress) -> Sample:
        return sample_of(self.scene.problem, self.run.sample if self.run else None, progress)

    def _frame(self, scene: Scene, sample: Sample, progress: Progress) -> Frame:
        position = END if scene.position is None else scene.position
        return self._run(sample, progress).frame(position, scene.options, self.on_screen)

    def _run(self, sample: Sample, progress: Progress) -> Run:
        problem, options = self.scene.problem, self.scene.options
        if self.run and self.run.serves(problem, options):
            return self.run
        return run_of(problem, sample, progress, options.tied_bonds)

    def pictures(self, data: ExportData) -> dict[View, Picture]:
        """Return the function that draws each view on the sheet."""
        views = layout_of(self.view, self.scene)
        return {view: picture_of(view, data) for view in views}

    def sheet(self, frame: Frame, pictures: Mapping[View, Picture], look: Look) -> Sheet:
        """Return the sheet of a frame. The scene's zoom applies to the lattice and its variants."""
        zoomed = replace(look, zoom=self.scene.zoom, centre=self.scene.centre)
        lattices = (LATTICE, *page_of(self.scene.options).variants)

        def draw(view: View, canvas: Canvas) -> object:
            return pictures[view](canvas, frame, zoomed if view in lattices else look)

        layout = layout_of(self.view, self.scene)
        panels = [Panel(view, place, partial(draw, view)) for view, place in layout.items()]
        return Sheet(panels, caption_of(frame, layout), self.pixels, self.theme)


def _span_of(plan: FilmPlan) -> Span | None:
    """Return the range that the plots of a sweep show."""
    if plan.sweep is None:
        return None
    low, high = sorted(map(as_float, plan.sweep))
    return (low, high) if high > low else None


def _shift_for_sweep(scene: Scene, data: ExportData, plan: FilmPlan) -> Shift:
    """Return one shift for the solid in a whole sweep, as a box that jumps cannot be followed."""
    if scene.position not in (None, END) or data.sample.geometry.wraps is None:
        return NO_SHIFT
    film = film_of_sweep(data.sample, data.find_lookup(), scene, plan, data.progress)

    def frames() -> Iterator[Frame]:
        for frame in film.frames:
            data.progress(1)  # only a way to cancel
            yield frame

    return steady_shift(frames(), scene.camera.shift)
