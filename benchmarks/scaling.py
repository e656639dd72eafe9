"""Our solver beside the floor and the paper's method, from L=16 to 2048, in the three phases."""

import time
from functools import partial
from pathlib import Path

import numpy as np
from peers import PEERS, papers_method
from PySide6.QtCore import QRectF
from timing import floor, row, seconds, table, time_text

import pottsviz as pv
from pottsviz.drawing.core.application import application
from pottsviz.drawing.core.axes import Axes, draw_notes
from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.export.render import save_sheet
from pottsviz.drawing.export.sheet import Panel, Sheet
from pottsviz.scene.core.views import LATTICE

SIZES = [2**power for power in range(4, 12)]
PHASES = {"disordered": ("2/15", "2/3"), "critical": ("1/6", "5/6"), "ordered": ("1/5", "1")}
BEARABLE = 8  # seconds; a peer that takes longer is not given a lattice 16 times as hard
Times = dict[str, dict[int, float]]


def measure(w1: str, w2: str) -> Times:
    times: Times = {name: {} for name in ("floor", "PottsViz", *PEERS)}
    for size in SIZES:
        graph = pv.lattice("square", size, w1=w1, w2=w2, periodic=True)
        value = pv.solve(graph).value
        times["floor"][size] = floor(graph)
        times["PottsViz"][size] = seconds(partial(pv.solve, graph), 3)
        for name, minimum_cut in PEERS.items():
            if size == SIZES[0] or times[name].get(size // 2, np.inf) < BEARABLE:
                start = time.perf_counter()
                if (theirs := papers_method(graph, minimum_cut)) != value:
                    raise SystemExit(f"L={size}: {name} finds f* = {theirs}, and PottsViz {value}")
                times[name][size] = time.perf_counter() - start
        ours, unit = times["PottsViz"][size], times["floor"][size]
        peers = (
            f"{time_text(each[size])} ({each[size] / ours:,.0f}×)" if size in each else ""
            for each in map(times.get, PEERS)
        )
        row(size, value, time_text(unit), f"{time_text(ours)} ({ours / unit:.0f} floors)", *peers)
    return times


def plot(results: dict[str, Times], path: Path) -> None:
    application()

    def draw(phase: str, canvas: Canvas) -> None:
        ticks = [(np.log10(size), str(size)) for size in SIZES]
        cell = QRectF(0, 0, canvas.width, canvas.height)
        axes = Axes(
            canvas, cell, (f"Seconds, {phase}", "L"), ((1.1, 3.4), (-4.5, 2.5)), True, ticks
        )
        strokes = [
            Stroke(colour, 2.2) for colour in (LIGHT.bond, *(LIGHT.clusters[i] for i in (0, 3, 5)))
        ]
        for times, stroke in zip(results[phase].values(), strokes, strict=True):
            points = np.log10(list(times.items()))
            axes.plot(points[:, 0], points[:, 1], stroke)
            canvas.discs(axes.project(points), 3.5, stroke.colour)
        corner = axes.area.adjusted(
            0.6 * axes.area.width(), axes.area.height() - 5.5 * canvas.em, 0, 0
        )
        draw_notes(canvas, corner, list(zip(results[phase], strokes, strict=True))[::-1])

    panels = [
        Panel(LATTICE, (index / 3, 0, 1 / 3, 1), partial(draw, phase))
        for index, phase in enumerate(results)
    ]
    save_sheet(
        Sheet(panels, ["Periodic square lattice, w1 : w2 = 1 : 5, seed 1"], (1800, 660), LIGHT),
        path,
        lambda _: None,
    )


def main(picture: Path | None) -> None:
    results = {}
    for phase, (w1, w2) in PHASES.items():
        table(
            f"Beside peers: {phase}, w1 = {w1}, w2 = {w2}", "L", "f\\*", "floor", "PottsViz", *PEERS
        )
        results[phase] = measure(w1, w2)
    if picture:
        plot(results, picture)
