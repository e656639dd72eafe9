"""How fast the page Spins runs, painting included. Needs a display."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QEventLoop, QTimer
from timing import floor, row, seconds, table
from window import shown_window, wait_until

import pottsviz as pv
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.scene.spins.page import SPINS, SpinOptions, snapshot_of

WATCHED_SECONDS = 4


def main() -> None:
    def run_for(duration: float, meanwhile: Callable[[], object] = lambda: None) -> None:
        loop, ticker = QEventLoop(), QTimer(interval=16)
        ticker.timeout.connect(meanwhile)
        ticker.start()
        QTimer.singleShot(round(1000 * duration), loop.quit)
        loop.exec()
        ticker.stop()

    def watch(case: str, alone: str, meanwhile: Callable[[], object] = lambda: None) -> None:
        """Count only the painted pictures that differ from the one before."""
        painted.clear()
        sweeps = snapshot_of(state.screen.frame).sweeps
        run_for(WATCHED_SECONDS, meanwhile)
        rate = (snapshot_of(state.screen.frame).sweeps - sweeps) / WATCHED_SECONDS
        gaps = np.diff(painted)
        row(case, f"{1 / gaps.mean():.0f}", f"{1000 * gaps.max():.0f} ms", f"{rate:,.0f}", alone)

    def drag() -> None:
        window.slider_bar.slider.setValue(round(1000 + 300 * np.sin(2 * time.perf_counter())))

    window = shown_window()
    state, view = window.state, window.pages[SPINS.name].simulation
    painted: list[float] = []
    last_painted = [state.screen.frame]

    def note_painting(_: object) -> None:
        if state.screen.frame is not last_painted[0]:
            last_painted[0] = state.screen.frame
            painted.append(time.perf_counter())

    view.draw_on_top = note_painting
    table(
        "The page Spins",
        "case",
        "frames a second",
        "longest gap",
        "sweeps a second",
        "one sweep of `Simulation`",
    )
    for size in (64, 256):
        problem = Problem(Recipe(size=size, periodic=True, w1="1/6", w2="5/6", seed=5))
        unit = floor(problem.sample())
        for q in (2.0, 1e6):
            state.inputs.open_page(FIRST_PAGE)
            simulation = pv.Simulation(problem.sample(), q)
            simulation.run(20)
            alone = seconds(partial(simulation.run, 20)) / 20
            options = ViewOptions(SPINS.name, q=q).changing(SpinOptions, look="magnetisation")
            window.document.show_scene(Scene(problem, END, options))
            wait_until(lambda: state.screen.frame and snapshot_of(state.screen.frame))
            run_for(1)
            watch(f"L={size}, q = {q:,.0f}", f"{1000 * alone:.1f} ms, {alone / unit:.0f} floors")
        state.pointer.set_dragging(True)
        watch(f"L={size}, q = {q:,.0f}, dragging w1+w2", "", drag)
        state.pointer.set_dragging(False)
    state.inputs.open_page(FIRST_PAGE)
    run_for(2)
    before = time.process_time()
    time_left = seconds(partial(run_for, 2))
    print(
        f"\nOn another page, the process uses {(time.process_time() - before) / time_left:.1%} of a core."
    )
    window.stop_work(5)
    window.hide()
