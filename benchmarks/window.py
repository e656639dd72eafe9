"""How fast the window follows the user, painting included. Needs a display."""

import statistics
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtWidgets import QSlider
from timing import against, floor, row, seconds, table, time_text

from pottsviz.drawing.application import application
from pottsviz.model.recipe import Recipe
from pottsviz.scene.pages import PAGES
from pottsviz.scene.problem import Problem
from pottsviz.scene.timeline import END
from pottsviz.scene.view_options import ViewOptions
from pottsviz.ui.launch import keep_responsive

PROBLEM = Problem(Recipe(size=256, periodic=True, w1="1/6", w2="5/6"))
LARGE = PROBLEM.with_lattice(size=1024)
FIRST_SCREEN = Problem(Recipe(seed=305))


def main() -> None:
    app = application()
    from pottsviz.ui.controllers.diagram_finder import DiagramFinder
    from pottsviz.ui.widgets.picture_view import PictureView
    from pottsviz.ui.window import Window

    def wait_until(condition: Callable[[], object]) -> None:
        while not condition():
            app.processEvents()
            time.sleep(0.002)

    def drag(slider: QSlider, value: int) -> None:
        slider.setValue(value)
        app.processEvents()

    def report(case: str, slider: QSlider, values: list[int], *targets: float) -> None:
        times = [seconds(partial(drag, slider, value)) for value in values]
        figures = (
            ("median", statistics.median(times), targets[0]),
            ("slowest", max(times), targets[-1]),
        )
        for name, figure, target in figures:
            against(
                f"{case}, {name} of {len(times)}",
                1000 * figure,
                " ms",
                target,
                f"{figure / unit:.0f} floors",
            )

    def play() -> None:
        window.player.go_to(0)
        window.player.toggle()
        wait_until(lambda: not window.player.playing)

    def motion_gaps() -> list[float]:
        """Press → and return the times between the painted frames of its motion."""
        window.player.by_moves(1)
        views, canvases, painted = window.findChildren(PictureView), [], []
        while state.motion:
            app.processEvents()
            if (latest := [view.canvas for view in views]) != canvases:
                canvases = latest
                painted.append(time.perf_counter())
        return np.diff(painted[1:]).tolist()

    window = Window()
    keep_responsive(window)
    window.resize(1366, 768)
    window.show()
    state, timeline = window.state, window.transport.timeline
    state.open(PROBLEM)
    wait_until(lambda: state.curve_finder.lookup)
    unit = floor(PROBLEM.sample())
    table("The window, at L=256 unless said otherwise", "case", "measured", "target")
    report(
        "jump to a step",
        timeline,
        np.random.RandomState(0).randint(timeline.maximum(), size=300).tolist(),
        50,
    )
    row("play the whole run", time_text(seconds(play)), "10 s")
    state.open_page(PAGES["phases"])
    wait_until(
        lambda: (finder := window.findChild(DiagramFinder)).diagram and not finder.worker.busy
    )
    notches = [*range(1010, 1500, 10), *range(1500, 500, -10), *range(500, 1000, 10)]
    report("drag w1+w2 with the plots", window.sliders.slider, notches, 16.7)

    def follow(change: Callable[[], object]) -> None:
        change()
        wait_until(lambda: state.up_to_date)
        app.processEvents()

    state.set_dragging(True)
    strengths = [Fraction(step, 100) for step in range(95, 20, -1)]
    times = [
        seconds(partial(follow, partial(window.slider.move_to, Fraction(1), each)))
        for each in strengths
    ]
    state.set_dragging(False)
    against(
        "drag the disorder from 0.95 to 0.2 at w1+w2 = 1, median",
        1000 * statistics.median(times),
        " ms",
        50,
        f"slowest {1000 * max(times):.0f} ms",
    )

    state.open(LARGE, END)
    wait_until(lambda: state.up_to_date)
    against(
        "L=1024: from the picture to the curves",
        seconds(lambda: wait_until(lambda: state.curve_finder.lookup)),
        " s",
        4,
    )
    unit = floor(LARGE.sample())
    report("L=1024: drag w1+w2", window.sliders.slider, notches, 16.7, 33)

    state.open(FIRST_SCREEN, None, ViewOptions())
    wait_until(lambda: state.up_to_date)
    for page, moves in (("steps", 12), ("flow", 12)):
        state.open_page(PAGES[page])
        gaps = [gap for _ in range(moves) for gap in motion_gaps()]
        row(
            f"motion at L=6 on the page {page}",
            f"{len(gaps) / sum(gaps):.0f} frames a second, longest gap {1000 * max(gaps):.0f} ms",
            "60",
        )
    window.stop_work(5)
    window.hide()
