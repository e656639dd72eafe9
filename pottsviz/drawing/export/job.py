"""One export, from a scene to a file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pottsviz.analysis.curves import as_float
from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.export.film_frames import film_of_operations, film_of_steps, film_of_sweep
from pottsviz.drawing.export.plan import FilmPlan
from pottsviz.drawing.export.render import pixels_of
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.drawing.export.sheet_layouts import PICTURES, caption_of, layout_of, page_for
from pottsviz.drawing.pictures.chart import draw_phases
from pottsviz.drawing.projection import Look
from pottsviz.drawing.theme import LIGHT, Theme
from pottsviz.io.film_file import write_film
from pottsviz.scene.charts import Span, Trace, coloured, trace_of
from pottsviz.scene.diagram import TOO_LARGE
from pottsviz.scene.frame import Frame
from pottsviz.scene.lookup import Lookup, lookup_of
from pottsviz.scene.run import Run, Sample, run_of, sample_of
from pottsviz.scene.scene import Scene
from pottsviz.scene.timeline import END
from pottsviz.types import Progress, within

_FILM_SECONDS = 12


@dataclass(frozen=True)
class Export:
    """The window passes on what it has already, which also keeps its colours."""

    scene: Scene
    view: str
    pixels: tuple[int, int]
    theme: Theme = LIGHT
    run: Run | None = None
    lookup: Lookup | None = None
    shown: Frame | None = None
    pins: Sequence[Trace] = ()
    span: Span | None = None  # of the plots

    def on_page(self, page: str) -> "Export":
        options = replace(self.scene.options, page=page_for(self.view, page))
        return replace(self, scene=replace(self.scene, options=options))

    def still(self, progress: Progress) -> Sheet:
        export = self.on_page(self.scene.options.page)
        sample, scene = self._sample(progress), export.scene
        frame = self._run(sample, progress).frame(
            END if scene.position is None else scene.position, scene.options
        )
        if scene.options.page == "diagrams" and frame.diagram is None:
            raise ValueError(TOO_LARGE)
        return export.sheet(frame, export.lookup_for_plots(sample, progress))

    def save_film(self, path: Path, plan: FilmPlan, progress: Progress) -> str:
        """Return a sentence on what was written."""
        export = self.on_page(plan.page)
        preparing, filming = within(progress, 0, 0.1), within(progress, 0.1, 1)
        sample = self._sample(preparing)
        lookup = export.lookup_for_plots(sample, preparing)
        if plan.sweep:
            low, high = sorted(map(as_float, plan.sweep))
            export = replace(export, span=(low, high) if high > low else None)
            film = film_of_sweep(sample, lookup, export.scene, plan, filming)
        elif plan.detail == "operation":
            film = film_of_operations(self._run(sample, preparing), export.scene, plan, preparing)
        else:
            film = film_of_steps(self._run(sample, preparing), export.scene, plan)
        brisk = min(max(round(film.length / _FILM_SECONDS), 2), 25)
        fps = plan.fps or (
            brisk if plan.detail == "site" else 1
        )  # finer detail has sentences to read

        def pixels() -> Iterator[bytes]:
            for index, frame in enumerate(film.frames):
                filming(index / film.length)
                yield pixels_of(export.sheet(frame, lookup))

        write_film(path, pixels(), self.pixels, fps, within(progress, 1, 1))
        return f"Wrote {film.length:,} frames to {path}. {film.notice}".strip()

    def _sample(self, progress: Progress) -> Sample:
        return sample_of(self.scene.problem, self.run.sample if self.run else None, progress)

    def _run(self, sample: Sample, progress: Progress) -> Run:
        problem, options = self.scene.problem, self.scene.options
        if self.run and self.run.serves(problem, options):
            return self.run
        run = run_of(problem, sample, progress, options.tied_bonds)
        if self.shown is None:
            return run
        frame = run.frame(self.shown.position, options).coloured_after(self.shown)
        return run.coloured_as(frame)

    def lookup_for_plots(self, sample: Sample, progress: Progress) -> Lookup | None:
        if "plots" not in layout_of(self.view, self.scene.options.page):
            return None
        return self.lookup or lookup_of(sample, progress)

    def sheet(self, frame: Frame, lookup: Lookup | None) -> Sheet:
        def drawing(view: str) -> Callable[[Canvas], object]:
            if view == "plots" and lookup:
                return partial(
                    draw_phases,
                    frame=frame,
                    curves=lookup.curves,
                    traces=coloured(trace_of(lookup), self.pins),
                    span=self.span,
                )
            look = Look(self.scene.zoom, self.scene.centre) if view == "lattice" else Look()
            return lambda canvas: PICTURES[view](canvas, frame, look)

        layout = layout_of(self.view, self.scene.options.page)
        return Sheet(
            [(place, drawing(view)) for view, place in layout.items()],
            caption_of(frame),
            self.pixels,
            self.theme,
        )
