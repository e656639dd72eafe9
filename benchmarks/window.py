"""How fast the window follows the user at L=256, painting included. Needs a display."""

import statistics
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QSlider
from timing import against, floor, row, seconds, table, time_text

from pottsviz.drawing.application import application
from pottsviz.model.recipe import Recipe
from pottsviz.scene.problem import Problem
from pottsviz.scene.view_options import ViewOptions
from pottsviz.ui.launch import keep_responsive

PROBLEM = Problem(Recipe(size=256, periodic=True, w1="1/6", w2="5/6"))
FIRST_SCREEN = Problem(Recipe(seed=305))


def main() -> None:
    app = application()
    from pottsviz.ui.widgets.picture_view import PictureView
    from pottsviz.ui.window import Window

    def wait_until(condition: Callable[[], object]) -> None:
        while not condition():
            app.processEvents()
            time.sleep(0.002)

    def drag(slider: QSlider, value: int) -> None:
        slider.setValue(value)
        app.processEvents()

    def report(case: str, slider: QSlider, values: list[int], target: float) -> None:
        times = [seconds(partial(drag, slider, value)) for value in values]
        for name, figure in (("median", statistics.median(times)), ("slowest", max(times))):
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
    table("The window at L=256", "case", "measured", "target")
    report(
        "jump to a step",
        timeline,
        np.random.RandomState(0).randint(timeline.maximum(), size=300).tolist(),
        50,
    )
    row("play the whole run", time_text(seconds(play)), "10 s")
    state.open_page("phases")
    app.processEvents()
    notches = [*range(1010, 1500, 10), *range(1500, 500, -10), *range(500, 1000, 10)]
    report("drag w1+w2 with the plots", window.sliders.slider, notches, 16.7)

    state.open(FIRST_SCREEN, None, ViewOptions())
    wait_until(lambda: state.up_to_date)
    for page, moves in (("steps", 12), ("flow", 12)):
        state.open_page(page)
        gaps = [gap for _ in range(moves) for gap in motion_gaps()]
        row(
            f"motion at L=6 on the page {page}",
            f"{len(gaps) / sum(gaps):.0f} frames a second, longest gap {1000 * max(gaps):.0f} ms",
            "60",
        )
    window.stop_work(5)
    window.hide()
