"""How fast the window follows the user at L=256. Needs a display: xvfb-run will do."""

import statistics
import time
from fractions import Fraction
from functools import partial

import numpy as np
from PySide6.QtWidgets import QSlider
from timing import floor, machine, report, seconds

from pottsviz._problem import Problem
from pottsviz._recipe import Recipe
from pottsviz.ui._application import application
from pottsviz.ui._launch import keep_responsive

PROBLEM = Problem(Recipe(size=256, periodic=True, w1=Fraction(1, 6), w2=Fraction(5, 6)))


def main() -> None:
    app = application()
    from pottsviz.ui._window import Window

    window = Window()
    keep_responsive(window)
    window.arrangement.show()
    window.state.open(PROBLEM)
    while not window.state.up_to_date or window.state.solver.busy:
        app.processEvents()
        time.sleep(0.005)
    one_floor = floor(PROBLEM.sample())
    print(
        f"{machine()}; one floor is {1000 * one_floor:.2f} ms\n\n| case | measured | target |\n|---|---|---|"
    )

    def drag(slider: QSlider, value: int) -> None:
        slider.setValue(value)
        app.processEvents()

    def report_frames(case: str, times: list[float], target: float) -> None:
        for name, figure in (("median", statistics.median(times)), ("slowest", max(times))):
            report(f"{case}, {name} ({figure / one_floor:.0f} floors)", 1000 * figure, "ms", target)

    timeline = window.transport.timeline
    jumps = np.random.RandomState(0).randint(timeline.maximum(), size=300).tolist()
    report_frames(
        "jump to a step and paint", [seconds(partial(drag, timeline, at)) for at in jumps], 50
    )

    def play() -> None:
        window.player.go_to(0)
        window.player.toggle()
        while window.player.playing:
            app.processEvents()

    report("play the whole run", seconds(play), "s")
    window.state.open_page("phases")
    while window.state.survey.lookup is None or window.state.solver.busy:
        app.processEvents()
        time.sleep(0.005)
    slider = window.sliders.slider
    notches = [*range(1000, 1500, 10), *range(1500, 500, -10), *range(500, 1000, 10)]
    drag(slider, 1100)
    report_frames(
        "drag w1+w2, plots included", [seconds(partial(drag, slider, at)) for at in notches], 16.7
    )
    window.close()
    window.stop_work(5)


if __name__ == "__main__":
    main()
