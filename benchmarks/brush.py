"""How many pictures the clusters get during a stroke of the brush, painting included."""

import math
import time
from itertools import pairwise

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from timing import row, table
from window import USUAL, open_at_rest, shown_window, wait_until

SECONDS = 4.0  # for one stroke
MOUSE_INTERVAL = 8  # ms, as from a usual mouse
CASES = [(256, "phases", 20), (256, "steps", 20), (1024, "phases", None)]  # with their targets


def main() -> None:
    def on_the_way(share: float) -> QPoint:
        """A wave across the lattice, which never runs over its own paint."""
        side = 0.8 * min(view.width(), view.height())
        x, y = share - 0.5, 0.45 * math.sin(6 * math.pi * share)
        return view.rect().center() + QPoint(round(side * x), round(side * y))

    def stroke() -> tuple[int, float]:
        """Return how many results were painted, and the longest wait for the paint itself."""
        solved, times = set(), []
        draw_on_top = window.lattice.draw_on_top

        def note(canvas) -> None:
            draw_on_top(canvas)
            solved.add(state.solver.frame.problem)
            times.append(time.perf_counter())

        window.lattice.draw_on_top = note
        loop, mouse = QEventLoop(), QTimer(interval=MOUSE_INTERVAL)
        started = time.perf_counter()
        mouse.timeout.connect(
            lambda: QTest.mouseMove(view, on_the_way((time.perf_counter() - started) / SECONDS))
        )
        QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=on_the_way(0))
        mouse.start()
        QTimer.singleShot(round(1000 * SECONDS), loop.quit)
        loop.exec()
        mouse.stop()
        del window.lattice.draw_on_top
        QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=on_the_way(1))
        gaps = [later - earlier for earlier, later in pairwise(times)]
        return sum(1 for problem in solved if problem.paint), max(gaps)

    window = shown_window()
    state, view = window.state, window.lattice.viewport()
    table("A stroke of the brush, at w1+w2 = 1", "case", "measured", "target")
    for size, page, target in CASES:
        unit = open_at_rest(window, USUAL.with_lattice(size=size), page)
        window.brush.turn(True)
        pictures, longest_gap = stroke()
        rate, goal = pictures / SECONDS, f"{target} a second" if target else ""
        if target and rate < target:
            goal += f", missed by {1 - rate / target:.0%}"
        row(
            f"L={size}, on the page {page}",
            f"{rate:.3g} new results a second ({SECONDS / max(pictures, 1) / unit:.0f} floors "
            f"each); the stroke itself waits at most {1000 * longest_gap:.0f} ms",
            goal,
        )
        wait_until(lambda: state.solver.up_to_date)
    window.stop_work(5)
    window.hide()
