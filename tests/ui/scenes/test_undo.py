"""Undo goes back through every state, after any mix of gestures, and redo comes forward again."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from pen import TRIANGLE, Pen

from pottsviz.model.paint import Coat
from pottsviz.ui.editor import selection as selection


class Record:
    """The states that the user has been in, as any editor would keep them."""

    def __init__(self, app):
        self.app, self.states, self.place = app, [app.state.inputs.problem], 0

    def note(self, continues=False):
        """A gesture that continues the last, as one more notch of a wheel does, is the same step."""
        if continues:
            self.place -= 1
        del self.states[self.place + 1 :]
        if self.app.state.inputs.problem != self.states[self.place]:
            self.states.append(self.app.state.inputs.problem)
            self.place += 1

    def travel(self, steps):
        self.app.window.commands["redo" if steps > 0 else "undo"].trigger()
        self.place = min(max(self.place + steps, 0), len(self.states) - 1)
        assert self.app.state.inputs.problem == self.states[self.place]

    def go_all_the_way_back_and_forth(self):
        for steps in (-1, 1):
            for _ in self.states:
                self.travel(steps)


@pytest.mark.parametrize("seed", range(3))
def test_on_the_paper(app, seed, monkeypatch):
    monkeypatch.setattr(selection, "_PAUSE", 1000)  # so that only another gesture ends a burst
    app.press("Ctrl+N")
    pen, dice, last = Pen(app), random.Random(seed), None
    pen.triangle()
    app.window.document.history.clear()
    record, free_places = Record(app), [(x, y) for x in range(2, 9) for y in range(-3, 4)]
    dice.shuffle(free_places)
    for _ in range(40):
        move = dice.choice(["scroll"] * 4 + ["undo"] * 3 + ["redo", "site", "type", "ties"])
        if move in ("undo", "redo"):
            place = record.place
            record.travel(1 if move == "redo" else -1)
            last = last if record.place == place else move
            continue
        bond = pen.pixel(*TRIANGLE[:2])
        if move == "scroll":
            app.scroll(pen.editor, bond, 1)
        elif move == "site":
            app.click(pen.editor, pen.pixel(free_places.pop()))
        elif move == "type":
            app.click(pen.editor, bond)
            pen.write(f"1.{dice.randrange(1000):03}")
            app.press("Return")
        else:
            ties = "finest" if app.state.inputs.problem.ties == "coarsest" else "coarsest"
            app.state.inputs.request(replace(app.state.inputs.problem, ties=ties))
        record.note(continues=move == last == "scroll")
        last = move
    record.go_all_the_way_back_and_forth()


@pytest.mark.parametrize("seed", range(3))
def test_on_a_lattice(app, seed):
    window, dice, record = app.window, random.Random(seed), Record(app)

    def drag():
        app.state.pointer.set_dragging(True)
        for _ in range(3):
            window.slider.move_to(Fraction(dice.randrange(8, 12), 10))
        app.state.pointer.set_dragging(False)

    def paint():
        window.brush.turn(True)
        window.brush.choose_coat(dice.choice([Coat.STRONG, Coat.WEAK]))
        window.brush.put_down(np.array([dice.randrange(6), 0.0]), 0)
        window.brush.move_to(np.array([dice.randrange(6), 5.0]))
        window.brush.lift()

    gestures = [
        drag,
        paint,
        lambda: window.slider.nudge(dice.choice([-1, 1])),
        lambda: window.clicks.set_weight(dice.randrange(60), f"0.{dice.randrange(10)}"),
        lambda: window.document.change_lattice(seed=dice.randrange(1000)),
    ]
    for _ in range(60):
        if dice.random() < 0.4:
            record.travel(dice.choice([-1, -1, 1]))
            continue
        before = app.state.inputs.problem
        dice.choice(gestures)()
        if app.state.inputs.problem != before:
            record.note()
    record.go_all_the_way_back_and_forth()
