"""One export, from a scene to a file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple

from pottsviz.analysis.curves import as_float
from pottsviz.analysis.phase_diagram import PhaseDiagram, diagram_recipe, diagram_rows
from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.export.film_frames import (
    film_of_operations,
    film_of_steps,
    film_of_sweep,
    frame_rate,
    with_motion,
)
from pottsviz.drawing.export.plan import PAGED_KINDS, FilmPlan, film_ending
from pottsviz.drawing.export.render import pixels_of, save_pages
from pottsviz.drawing.export.sheet import Panel, Sheet
from pottsviz.drawing.export.sheet_layouts import PICTURES, caption_of, layout_of, page_for
from pottsviz.drawing.export.web_page import save_web_page
from pottsviz.drawing.pictures.curves import draw_curves
from pottsviz.drawing.pictures.joining import draw_joining
from pottsviz.drawing.pictures.phase_diagram import draw_phase_diagram
from pottsviz.drawing.projection import Look
from pottsviz.drawing.theme import LIGHT, Theme
from pottsviz.io.film_file import write_film
from pottsviz.model.recipe import Recipe
from pottsviz.scene.charts import Span, Trace, coloured, trace_of
from pottsviz.scene.diagram import TOO_LARGE
from pottsviz.scene.frame import Frame
from pottsviz.scene.lookup import Lookup, lookup_of
from pottsviz.scene.motion import Motion
from pottsviz.scene.run import Run, Sample, run_of, sample_of
from pottsviz.scene.scene import Scene
from pottsviz.scene.timeline import END
from pottsviz.types import Progress, within

_FOLLOWED_UP_TO = 3  # frames a second


class _Extras(NamedTuple):
    lookup: Lookup | None = None
    traces: Sequence[tuple[Trace, int]] = ()
    diagram: PhaseDiagram | None = None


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
            END if scene.position is None else scene.position, scene.options, self.shown
        )
        if scene.options.page == "diagrams" and frame.diagram is None:
            raise ValueError(TOO_LARGE)
        return export.sheet(frame, export.extras(sample, progress), Look())

    def save_film(self, path: Path, plan: FilmPlan, progress: Progress) -> str:
        """Return a sentence on what was written."""
        ending = film_ending(path, plan)
        export = self.on_page(plan.page)
        preparing, filming = within(progress, 0, 0.1), within(progress, 0.1, 1)
        sample = self._sample(preparing)
        extras = export.extras(sample, preparing)
        if plan.sweep:
            low, high = sorted(map(as_float, plan.sweep))
            export = replace(export, span=(low, high) if high > low else None)
            film = film_of_sweep(sample, extras.lookup, export.scene, plan, filming)
        elif plan.detail == "operation":
            film = film_of_operations(
                self._run(sample, preparing), export.scene, plan, self.shown, preparing
            )
        else:
            film = film_of_steps(self._run(sample, preparing), export.scene, plan, self.shown)
        fps = frame_rate(film, plan)
        hurried = fps > _FOLLOWED_UP_TO and not plan.smooth and ending not in PAGED_KINDS

        def frames() -> Iterator[Frame]:
            for index, frame in enumerate(film.frames):
                filming(index / film.length)
                yield frame

        def sheet(frame: Frame, motion: Motion | None = None) -> Sheet:
            return export.sheet(frame, extras, Look(motion=motion, hurried=hurried))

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
            count = write_film(path, chain.from_iterable(pixels), self.pixels, fps, finishing)
        return f"Wrote {count:,} frames to {path}. {film.notice}".strip()

    def _sample(self, progress: Progress) -> Sample:
        return sample_of(self.scene.problem, self.run.sample if self.run else None, progress)

    def _run(self, sample: Sample, progress: Progress) -> Run:
        problem, options = self.scene.problem, self.scene.options
        if self.run and self.run.serves(problem, options):
            return self.run
        return run_of(problem, sample, progress, options.tied_bonds)

    def extras(self, sample: Sample, progress: Progress) -> _Extras:
        """Find what the views need beyond a frame."""
        views = layout_of(self.view, self.scene.options)
        if "plots" in views or "joining" in views:
            lookup = self.lookup or lookup_of(sample, progress)
            return _Extras(lookup, coloured(trace_of(lookup), self.pins))
        if "phase-diagram" not in views:
            return _Extras()
        source = self.scene.problem.source
        if not isinstance(source, Recipe):
            raise ValueError("a phase diagram needs a lattice, whose disorder can be varied")
        recipe = diagram_recipe(source)
        return _Extras(diagram=PhaseDiagram(recipe, dict(diagram_rows(recipe, progress))))

    def sheet(self, frame: Frame, extras: _Extras, look: Look) -> Sheet:
        def draw(view: str, canvas: Canvas) -> object:
            lookup, zoomed = (
                extras.lookup,
                replace(look, zoom=self.scene.zoom, centre=self.scene.centre),
            )
            if view == "plots" and lookup:
                return draw_curves(
                    canvas, frame, lookup.curves.axis, lookup.curves, extras.traces, self.span
                )
            if view == "joining" and lookup:
                return draw_joining(canvas, frame, zoomed, lookup.joining)
            if extras.diagram:
                return draw_phase_diagram(canvas, frame.problem, extras.diagram)
            return PICTURES[view](canvas, frame, zoomed if view == "lattice" else look)

        layout = layout_of(self.view, self.scene.options)
        panels = [Panel(view, place, partial(draw, view)) for view, place in layout.items()]
        return Sheet(panels, caption_of(frame), self.pixels, self.theme)
