"""How fast the window follows the user, painting included. Needs a display."""

import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from statistics import median

import numpy as np
from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication, QSlider
from timing import against, floor, row, seconds, table, time_text

from pottsviz.drawing.core.application import application
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.phases.page import PhaseOptions
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.phases.phase_diagram_finder import PhaseDiagramFinder
from pottsviz.ui.shell.launch import keep_responsive
from pottsviz.ui.shell.window import Window

USUAL = Problem(Recipe(size=256, periodic=True, w1="1/6", w2="5/6"))
FIRST_SCREEN = Problem(Recipe(seed=305))
THERE_AND_BACK = [*range(1010, 1500, 10), *range(1500, 500, -10), *range(500, 1000, 10)]


def shown_window() -> Window:
    application()
    window = Window()
    keep_responsive(window)
    window.resize(1366, 768)
    window.show()
    return window


def wait_until(condition: Callable[[], object]) -> None:
    """Sleep as the window does, since polling would take time from the solver."""
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def open_at_rest(window: Window, problem: Problem, page: str) -> float:
    """Show a result, wait until no work is left behind it, and return its floor."""
    state = window.state
    state.inputs.open(problem, END, ViewOptions(page=page))
    wait_until(lambda: state.solver.up_to_date and state.curve_finder.lookup)
    wait_until(
        lambda: not any(each.worker.busy for each in window.findChildren(PhaseDiagramFinder))
    )
    QApplication.processEvents()
    return floor(problem.sample())


def move(slider: QSlider, value: int) -> None:
    slider.setValue(value)
    QApplication.processEvents()


def report(case: str, times: list[float], unit: float, *targets: float | None) -> None:
    for name, figure, target in zip(
        ("median", "slowest"), (median(times), max(times)), targets, strict=True
    ):
        floors = (
            f"{figure / unit:.2g} floors" if figure < 10 * unit else f"{figure / unit:.0f} floors"
        )
        against(f"{case}, {name} of {len(times)}", 1000 * figure, " ms", target, floors)


def scrub(window: Window) -> None:
    unit, timeline = open_at_rest(window, USUAL, "steps"), window.playback_bar.timeline
    places = np.random.RandomState(0).randint(timeline.maximum(), size=300).tolist()
    single = []
    for place in places[:50]:
        single.append(seconds(partial(move, timeline, place)))
        timeline.sliderReleased.emit()
    move(timeline, places[0])  # a scrub starts as a single jump does
    quick = [seconds(partial(move, timeline, place)) for place in places[1:]]
    timeline.sliderReleased.emit()
    report("scrub the timeline", quick, unit, 16.7, 33)
    report("one jump, with all views", single, unit, None, None)


def drag(window: Window) -> list[float]:
    """Drag the slider for w1+w2 there and back, and return the time of each move."""
    window.state.pointer.set_dragging(True)
    times = [seconds(partial(move, window.slider_bar.slider, notch)) for notch in THERE_AND_BACK]
    window.state.pointer.set_dragging(False)
    return times


def drag_the_sum(window: Window, size: int) -> None:
    unit = open_at_rest(window, USUAL.with_lattice(size=size), "phases")
    report(f"drag w1+w2 at L={size}", drag(window), unit, 16.7, 33)


def drag_three_sizes(window: Window) -> None:
    unit, state = open_at_rest(window, USUAL, "phases"), window.state
    state.inputs.change_page_options(PhaseOptions, three_sizes=True)
    wait_until(lambda: state.sizes_finder.lookup)
    report("drag w1+w2 with three sizes, to L=512", drag(window), unit, 16.7, 33)


def drag_the_disorder(window: Window) -> None:
    unit, state = open_at_rest(window, USUAL, "phases"), window.state
    point, clusters = [], []
    state.pointer.set_dragging(True)
    for percent in range(95, 20, -1):
        start = time.perf_counter()
        window.slider.move_to(Fraction(1), Fraction(percent, 100))
        QApplication.processEvents()
        point.append(time.perf_counter() - start)
        wait_until(lambda: state.solver.up_to_date)
        QApplication.processEvents()
        clusters.append(time.perf_counter() - start)
    state.pointer.set_dragging(False)
    report("drag the disorder from 0.95 to 0.2: the clusters", clusters, unit, 33, None)
    report("the point in the phase diagram", point, unit, 16.7, 33)


def motion(window: Window) -> None:
    state, views, gaps = window.state, window.findChildren(PictureView), []
    state.inputs.open(FIRST_SCREEN, None, ViewOptions())
    wait_until(lambda: state.solver.up_to_date)
    for _ in range(12):
        window.player.by_moves(1)
        canvases, painted = [], []
        while state.screen.motion:
            QApplication.processEvents()
            if (latest := [view.canvas for view in views]) != canvases:
                canvases = latest
                painted.append(time.perf_counter())
        gaps += np.diff(painted[1:]).tolist()
    rate = f"{len(gaps) / sum(gaps):.0f} frames a second, longest gap {time_text(max(gaps))}"
    row("motion between stages at L=6", rate, "60")


def main() -> None:
    window = shown_window()
    table("The window, at L=256 unless said otherwise", "case", "measured", "target")
    scrub(window)
    drag_the_sum(window, 256)
    drag_the_disorder(window)
    drag_the_sum(window, 1024)
    drag_three_sizes(window)
    motion(window)
    window.stop_work(5)
    window.hide()
