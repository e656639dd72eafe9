"""How fast the solid of a cubic lattice turns and follows the slider. Needs a display."""

import time
from fractions import Fraction
from functools import partial

import psutil
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from timing import floor, row, seconds, table, time_text
from window import open_at_rest, report, shown_window, wait_until

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.ui.shell.window import Window

FRAME = 33  # ms
THROUGH_THE_TRANSITION = [Fraction(k, 2000) for k in (*range(1250, 1300), *range(1300, 1250, -1))]


def growing_cluster(size: int) -> Problem:
    recipe = Recipe("cubic", size, periodic=True, w1="1/16", w2="15/16", seed=2)
    return Problem(recipe, scale=Fraction("0.635"))


def solve(window: Window, problem: Problem) -> None:
    """Report how long a new lattice takes, and the longest that the window goes without an event."""
    state, ticks, timer = window.state, [time.perf_counter()], QTimer(interval=10)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    state.inputs.open(problem, END, ViewOptions(page="phases"))
    wait_until(lambda: state.solver.up_to_date)
    solved = time.perf_counter()
    wait_until(lambda: state.curve_finder.lookup)
    found = time.perf_counter()
    timer.stop()
    unit, gap = floor(problem.sample()), max(ticks[i] - ticks[i - 1] for i in range(1, len(ticks)))
    solving, finding = (
        f"{time_text(wait)} ({wait / unit:,.0f} floors)"
        for wait in (solved - ticks[0], found - solved)
    )
    waits = f"{solving}, then {finding}; the window waits at most {time_text(gap)}"
    row(f"L={problem.source.size}: the solve, then all breakpoints", waits, "")


def turn_once(window: Window) -> None:
    window.state.turntable.turn_by(3, 0)
    QApplication.processEvents()


def slide_to(window: Window, value: Fraction) -> None:
    window.slider.move_to(value)
    QApplication.processEvents()


def measure(window: Window, size: int, target: float | None) -> None:
    problem, state = growing_cluster(size), window.state
    solve(window, problem)
    unit = open_at_rest(window, problem, "phases")
    wait_until(lambda: window.lattice.canvas and "Solid" in window.lattice.canvas.texts)
    times = [seconds(partial(turn_once, window)) for _ in range(120)]
    report(f"L={size}: turn", times, unit, target, target)
    state.pointer.set_dragging(True)
    times = [seconds(partial(slide_to, window, value)) for value in THROUGH_THE_TRANSITION]
    report(f"L={size}: drag w1+w2", times, unit, target, target)
    state.pointer.set_dragging(False)
    memory = psutil.Process().memory_info().rss / 2**20
    row(f"L={size}: the process's memory", f"{memory:,.0f} MiB", "")


def main() -> None:
    window = shown_window()
    table(
        "The solid, of a periodic 1 : 15 lattice near its transition", "case", "measured", "target"
    )
    measure(window, 48, FRAME)
    measure(window, 96, None)
    window.stop_work(5)
    window.hide()
