"""A seeded walk over the real controls, which seldom waits for the window to catch up.

`pytest tests/ui/shell/test_random_walk.py -m slow -n 0 -s --walk-length 3000` takes a very long one.
"""

import gc
import random
import sys
from dataclasses import replace

import numpy as np
import psutil
import pytest
from driver import LEFT
from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from reference import DATA

from pottsviz.drawing.export.plan import VIEW_TITLES, FilmPlan
from pottsviz.io.scenes.any_file import open_file
from pottsviz.model.paint import Coat
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.pages import PAGES
from pottsviz.scene.run import Run
from pottsviz.solver.forest import number_by_first_site
from pottsviz.ui.brush.paintable_view import PaintableView
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.common.settings import recent_files
from pottsviz.ui.lattice.lattice_view import OUT_OF_DATE
from pottsviz.ui.shell.crash_handler import CrashHandler
from pottsviz.ui.worker import Worker

KEYS = [
    *[
        "Space",
        "Right",
        "Left",
        "Shift+Right",
        "Shift+Left",
        "M",
        "Shift+M",
        "Home",
        "End",
        "]",
        "[",
    ],
    *[
        ".",
        ",",
        "C",
        "Ctrl+Up",
        "Ctrl+Left",
        "1",
        "1",
        "2",
        "3",
        "4",
        "5",
        "I",
        "W",
        "V",
        "X",
        "P",
        "T",
        "H",
        "U",
        "+",
        "0",
        "F",
        "J",
        "Esc",
    ],
    *["Ctrl+Z", "Ctrl+Y", "L", "N", "N", "D", "Ctrl+C"],
]
PAPER_KEYS = [
    *["Left", "Down", "Shift+Right", "Shift+Up", "Return", "Return", "Del", "Esc", "F2"],
    *["1", "7", "/", ",", "-", "Ctrl+Z", "Ctrl+Y"],
]
TEXTS = {
    "size": ["1", "2", "3", "6", "12", "40", "40", "128", "330", "0"],
    "w1": ["0.2", "1/6", "0", "-1", "0.45", "nan"],
    "w2": ["0.8", "5/6", "1", "1e30", "0.55"],
    "seed": ["1", "2", "x"],
}
FILES = [
    "inputs/names.csv",
    "inputs/bad/bad_weight_nan.csv",
    "scene_v1.json",
    "small.json",
    "gone.csv",
]


class Walker:
    """Makes random moves on the window's controls, and checks the window after them."""

    def __init__(self, app, seed, folder):
        self.app, self.window, self.random, self.folder = (
            app,
            app.window,
            random.Random(seed),
            folder,
        )
        self.moves = [self.key] * 8 + [self.type, self.drag, self.click] * 3
        self.moves += [self.paint] * 2
        self.moves += [self.choose, self.choose, self.open, self.export, self.check, self.undo]
        self.moves += [self.draw, self.draw]

    def walk(self, length):
        for _ in range(length):
            self.window.document.in_lesson = True  # so that nothing asks about edits
            self.random.choice(self.moves)()
            self.app.qtbot.wait(self.random.choice([1, 1, 1, 5, 30]))
            frame, lattice = self.app.frame, self.window.lattice
            is_awaited = self.app.state.solver.is_within_busy_delay  # for a moment
            if (
                frame.problem != self.app.state.inputs.problem
                and lattice.isVisible()
                and not is_awaited
            ):
                assert OUT_OF_DATE in self.app.text(lattice)

    def key(self):
        self.app.activate()
        QTest.keySequence(self.window, QKeySequence(self.random.choice(KEYS)))

    def type(self):
        name = self.random.choice(["size", *TEXTS])
        self.window.lesson_runner.close()  # which also brings back all views
        self.window.document.in_lesson = True
        self.app.type(
            self.window.sidebar.sample.fields[name], self.random.choice(TEXTS[name]), wait=False
        )

    def choose(self):
        model = self.window.sidebar.sample
        choice = self.random.choice([*model.choices.values(), model.ties, model.order])
        index = self.random.randrange(choice.count())
        if choice.itemText(index) != "cubic" or self.app.state.inputs.problem.n_sites < 2000:
            choice.setCurrentIndex(index)
            choice.activated.emit(index)

    def drag(self):
        sliders = self.window.slider_bar
        slider = self.random.choice(
            [
                sliders.slider,
                self.window.slider_bar.slider,
                self.window.sidebar.sample.disorder,
                self.window.playback_bar.timeline,
            ]
        )
        points = [
            QPoint(self.random.randrange(slider.width()), slider.height() // 2) for _ in range(4)
        ]
        if slider.isVisible():
            QTest.mousePress(slider, LEFT, pos=points[0])
            for point in points:
                QTest.mouseMove(slider, point)
                self.app.qtbot.wait(1)
                if self.random.random() < 0.05:
                    self.export()
            QTest.mouseRelease(slider, LEFT, pos=points[-1])

    def click(self):
        views = [view for view in self.window.findChildren(PictureView) if view.isVisible()]
        if not views:  # as on the page of many samples
            return
        view = self.random.choice(views)
        point = QPoint(self.random.randrange(view.width()), self.random.randrange(view.height()))
        self.app.hover(view, point)
        self.app.click(view, point)
        if editor := QApplication.activePopupWidget():
            QTest.keyClicks(editor.field, self.random.choice(["1", "1/7", "-2"]))
            QTest.keyClick(editor.field, Qt.Key.Key_Return)
            editor.close()

    def draw(self):
        """A few gestures on blank paper, or on whatever is on display."""
        self.window.lesson_runner.close()
        self.window.document.in_lesson = True
        self.window.commands[self.random.choice(["new", "draw", "draw"])].trigger()
        editor = self.window.pages["draw"].editor
        self.app.activate()
        editor.setFocus()

        def somewhere():
            places = [*editor.paper.sites, *editor.paper.labels]
            if places and self.random.random() < 0.7:
                return QPoint(*map(round, self.random.choice(places)))
            return QPoint(*(self.random.randrange(side) for side in editor.size().toTuple()))

        for _ in range(12):
            self.window.document.in_lesson = True
            match self.random.randrange(6):
                case 0 | 1:
                    self.app.click(editor, somewhere())
                case 2 | 3:
                    self.app.drag(editor, somewhere(), somewhere())
                case 4:
                    self.app.scroll(editor, somewhere(), self.random.choice([-3, 1, 4]))
                case 5:
                    for key in self.random.choices(PAPER_KEYS, k=4):
                        keyboard = QApplication.focusWidget() or self.window
                        QTest.keySequence(keyboard, QKeySequence(key))
            self.app.qtbot.wait(self.random.choice([0, 1, 10]))
        self.window.setFocus()

    def paint(self):
        """A stroke, in which a key may be pressed. The brush may stay on for the moves to come."""
        brush = self.window.brush
        brush.turn(True)
        views = [view for view in self.window.findChildren(PaintableView) if view.isVisible()]
        if not (brush.on and views):
            return
        brush.choose_coat(self.random.choice(list(Coat)))
        brush.choose_size(self.random.randrange(len(brush.sizes)))
        view = self.random.choice(views).viewport()
        view.grab()
        points = [
            QPoint(self.random.randrange(view.width()), self.random.randrange(view.height()))
            for _ in range(4)
        ]
        QTest.mousePress(view, LEFT, pos=points[0])
        for point in points:
            QTest.mouseMove(view, point)
            self.app.qtbot.wait(1)
            if self.random.random() < 0.15:
                self.key()
        QTest.mouseRelease(view, LEFT, pos=points[-1])
        assert not brush.is_down and not self.app.state.pointer.dragging
        brush.turn(self.random.random() < 0.3)

    def open(self):
        self.window.document.open(DATA / self.random.choice(FILES))

    def export(self):
        exporter = self.window.exporter
        export = exporter.export(self.random.choice(list(VIEW_TITLES)), (300, 200))
        match self.random.randrange(4):
            case 0:
                exporter.save_picture(self.folder / "picture.svg", export.still)
            case 1:
                exporter.save_film(self.folder / "film.mp4", export, FilmPlan(frames=6))
            case 2:
                exporter.save_partition(self.folder / "partition.npz")
            case 3:
                exporter.cancel()

    def undo(self):
        """Redo restores exactly what undo took, and the last change is all that one undo takes."""
        self.check()
        state, history = self.app.state, self.window.document.history
        taken = [state.inputs.problem]
        for _ in range(min(3, len(history.past))):
            history.undo()
            taken.append(state.inputs.problem)
        for problem in reversed(taken[:-1]):
            history.redo()
            assert state.inputs.problem == problem
        state.inputs.request(replace(state.inputs.problem, scale=state.inputs.problem.scale + 1))
        history.undo()
        assert state.inputs.problem == taken[0]

    def check(self):
        """Once all is quiet, the picture must be that of a fresh solve."""
        self.window.player.pause()
        self.app.wait(lambda: not self.window.document.reader.busy)
        self.app.settle()
        frame = self.app.frame
        self.window.grab()
        if frame.bond_set is None and frame.stage >= Stage.MERGE:
            expected = self.app.state.inputs.problem.solve().labels_at(frame.sites_added)
            present = expected >= 0
            shown = number_by_first_site(frame.roots)[present]
            assert np.array_equal(np.unique(shown, return_inverse=True)[1], expected[present])

    def come_home(self):
        self.check()
        self.window.lesson_runner.close()
        self.window.document.show_scene(Scene(Problem(Recipe(seed=305))))
        self.app.settle()
        self.app.wait(lambda: not any(worker.busy for worker in self.window.findChildren(Worker)))
        self.app.qtbot.wait(100)
        self.window.grab()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()


def test_a_short_random_walk(app, tmp_path):
    take_a_walk(app, 3, 36, tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2])
def test_a_long_random_walk(app, seed, tmp_path, request):
    take_a_walk(app, seed, request.config.getoption("walk_length"), tmp_path)


def take_a_walk(app, seed, length, tmp_path):
    for page in PAGES:
        app.window.pages[page]
    app.window.animator.enabled = True
    walker, widgets = Walker(app, seed, tmp_path), []
    for lap in range(3):
        walker.walk(length // 3)
        walker.come_home()
        large = [
            each
            for each in gc.get_objects()
            if type(each) in (Frame, Run) and each.problem.n_sites > 1000
        ]
        assert len(large) <= 2, "pictures of the past are kept alive"
        widgets.append(len(app.window.findChildren(QObject)))
        print(
            f"lap {lap}: {psutil.Process().memory_info().rss >> 20} MiB, {widgets[-1]} Qt objects"
        )
    assert widgets[-1] <= widgets[0] + 10

    app.type(app.window.sidebar.sample.fields["size"], "700", wait=False)
    app.window.exporter.save_film(
        tmp_path / "long.gif", app.window.exporter.export("all", (300, 200)), FilmPlan()
    )
    app.answer_with(Answer.Discard)
    assert app.window.close() and app.window.stop_work(60)
    assert not [child for child in psutil.Process().children() if "ffmpeg" in child.name()]
    assert not list(tmp_path.glob(".*")), "a scratch file was left"


def test_an_error_in_painting_is_shown_and_the_window_goes_on(app, monkeypatch):
    def broken(*_):
        raise ZeroDivisionError("a bug")

    with monkeypatch.context() as patch:
        patch.setattr(
            sys, "excepthook", CrashHandler(app.state, app.window.document, app.window.player)
        )
        patch.setattr(app.window.lattice, "draw_on_top", broken)
        app.press("Right")
        app.wait(app.window.banner.isVisible)
    assert "ZeroDivisionError: a bug" in app.window.banner.label.text()
    assert "Lattice" in app.text(app.window.lattice)


def test_an_unexpected_error_is_shown_and_the_scene_survives(app, monkeypatch, capsys):
    def broken(*_, **__):
        raise ZeroDivisionError("a bug")

    scene = app.window.document.scene()
    with monkeypatch.context() as patch:
        patch.setattr(
            sys, "excepthook", CrashHandler(app.state, app.window.document, app.window.player)
        )
        patch.setattr(Problem, "solve", broken)
        app.type(app.window.sidebar.sample.fields["size"], "9", wait=False)
        app.wait(app.window.banner.isVisible)
    assert (
        "ZeroDivisionError: a bug" in app.window.banner.label.text()
        and "Traceback" in capsys.readouterr().err
    )
    assert app.window.document.scene() == scene == open_file(recent_files()[0])
    app.press("Right")
    assert app.frame.position == 125
