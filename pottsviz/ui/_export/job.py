"""One export, from a scene to a file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pottsviz._timeline import END
from pottsviz._types import Progress, within
from pottsviz.analysis._curves import as_float
from pottsviz.io._film import write_film
from pottsviz.io._scene import Scene
from pottsviz.ui._display.charts import Span, Trace, coloured, trace_of
from pottsviz.ui._display.diagram import TOO_LARGE
from pottsviz.ui._display.frame import Frame
from pottsviz.ui._display.lookup import Lookup, lookup_of
from pottsviz.ui._display.run import Run, Sample, run_of, sample_of
from pottsviz.ui._export.layouts import PICTURES, caption_of, layout_of, page_for
from pottsviz.ui._export.plan import FilmPlan
from pottsviz.ui._export.reel import reel_of_operations, reel_of_steps, reel_of_sweep
from pottsviz.ui._export.render import pixels_of
from pottsviz.ui._export.sheet import Sheet
from pottsviz.ui._pictures.canvas import Canvas
from pottsviz.ui._pictures.chart import draw_phases
from pottsviz.ui._pictures.furniture import Look
from pottsviz.ui._theme import LIGHT, Theme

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
        return export._sheet(frame, export._lookup_for_plots(sample, progress))

    def save_film(self, path: Path, plan: FilmPlan, progress: Progress) -> str:
        """Return a sentence on what was written."""
        export = self.on_page(plan.page)
        preparing, filming = within(progress, 0, 0.1), within(progress, 0.1, 1)
        sample = self._sample(preparing)
        lookup = export._lookup_for_plots(sample, preparing)
        if plan.sweep:
            low, high = sorted(map(as_float, plan.sweep))
            export = replace(export, span=(low, high) if high > low else None)
            reel = reel_of_sweep(sample, lookup, export.scene, plan, filming)
        elif plan.detail == "operation":
            reel = reel_of_operations(self._run(sample, preparing), export.scene, plan, preparing)
        else:
            reel = reel_of_steps(self._run(sample, preparing), export.scene, plan)
        brisk = min(max(round(reel.length / _FILM_SECONDS), 2), 25)
        fps = plan.fps or (
            brisk if plan.detail == "site" else 1
        )  # finer detail has sentences to read

        def pixels() -> Iterator[bytes]:
            for index, frame in enumerate(reel.frames):
                filming(index / reel.length)
                yield pixels_of(export._sheet(frame, lookup))

        write_film(path, pixels(), self.pixels, fps, within(progress, 1, 1))
        return f"Wrote {reel.length:,} frames to {path}. {reel.notice}".strip()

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

    def _lookup_for_plots(self, sample: Sample, progress: Progress) -> Lookup | None:
        if "plots" not in layout_of(self.view, self.scene.options.page):
            return None
        return self.lookup or lookup_of(sample, progress)

    def _sheet(self, frame: Frame, lookup: Lookup | None) -> Sheet:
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
