"""Works the window through its keys and its mouse, and reads what it has drawn."""

import itertools
import time

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListView, QMessageBox

LEFT = Qt.MouseButton.LeftButton
PATIENCE = 120  # seconds


class Driver:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.state = qtbot, window, window.state
        self._answers_ready = 0
        self.unexpected_questions = []
        self._watchdog = QTimer()
        self._watchdog.timeout.connect(self._dismiss_unexpected_question)
        self._watchdog.start(1000)

    def _dismiss_unexpected_question(self):
        """Nobody would ever answer it, and the test would hang."""
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox | QFileDialog) and not self._answers_ready:
            self.unexpected_questions.append(getattr(dialog, "text", dialog.windowTitle)())
            dialog.reject()

    def leave(self):
        self._watchdog.stop()

    @property
    def frame(self):
        return self.state.solver.frame

    def wait(self, condition):
        """Look often at first, as most waits are short, and then leave the processor to the work."""
        deadline, pause = time.monotonic() + PATIENCE, 1
        while not condition():
            assert time.monotonic() < deadline, "the window never got there"
            self.qtbot.wait(pause)
            pause = min(pause + 1, 20)

    def settle(self):
        self.wait(lambda: self.state.solver.up_to_date and not self.state.solver.busy)

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))
            self.settle()

    def click(self, widget, at=None):
        QTest.mouseClick(getattr(widget, "viewport", lambda: widget)(), LEFT, pos=at or QPoint())
        if hasattr(widget, "_single_click"):
            self.wait(lambda: not widget._single_click.isActive())

    def type(self, field, text, wait=True):
        self.unfold_for(field)
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)
        if wait:
            self.settle()

    def unfold_for(self, control):
        """Open More in the sidebar, if the control is under it."""
        sample = self.window.sidebar.sample
        if sample.isAncestorOf(control) and not control.isVisible() and not sample.is_unfolded:
            sample.more.click()

    def open_tab(self, title):
        tabs = self.window.header.tabs
        titles = [tabs.tabText(index) for index in range(tabs.count())]
        self.click(tabs, tabs.tabRect(titles.index(title)).center())
        self.settle()

    def set(self, **fields):
        for name, text in fields.items():
            self.type(self.window.sidebar.sample.fields[name], str(text))

    def choose(self, choice, text):
        self.unfold_for(choice)
        choice.showPopup()
        choice.view().setCurrentIndex(choice.model().index(choice.findText(text), 0))
        QTest.keyClick(choice.view(), Qt.Key.Key_Return)
        self.activate()
        assert choice.currentText() == text
        self.settle()

    def activate(self):
        """With no window manager, nobody hands the keyboard back after a popup."""
        self.qtbot.wait(1)
        self.window.activateWindow()
        self.wait(lambda: QApplication.focusWindow() is self.window.windowHandle())

    def _when_asked(self, kind, answer):
        """Answer the next dialog of a kind, from within its own event loop."""
        timer = QTimer(self.window, interval=5)

        def look():
            if isinstance(dialog := QApplication.activeModalWidget(), kind):
                timer.stop()
                answer(dialog)
                self._answers_ready -= 1

        self._answers_ready += 1
        timer.timeout.connect(look)
        timer.start()

    def answer_with(self, button):
        self._when_asked(QMessageBox, lambda box: self.click(box.button(button)))

    def answer_with_file(self, path):
        def type_it(dialog):
            dialog.findChild(QListView, "listView").clearSelection()
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        self._when_asked(QFileDialog, type_it)

    def texts(self, view):
        view.viewport().grab()
        return view.canvas.texts

    def text(self, view):
        return " ".join(self.texts(view))

    def place_of(self, *sites):
        """The pixel of a site in the lattice view, or of the middle between sites."""
        view = self.window.lattice
        view.viewport().grab()
        project = view._whole_view.seen(view.canvas, view.look())
        x, y = project(self.frame.geometry.positions[list(sites), :2].mean(axis=0))
        return QPoint(int(x), int(y))

    def colour_at(self, view, point):
        return view.viewport().grab().toImage().pixelColor(point).name()

    def hover(self, view, point):
        none = Qt.MouseButton.NoButton
        event = QMouseEvent(
            QEvent.Type.MouseMove,
            QPointF(point),
            QPointF(point),
            none,
            none,
            Qt.KeyboardModifier.NoModifier,
        )
        QApplication.sendEvent(view.viewport(), event)

    def drag(self, view, start, end):
        QTest.mousePress(view.viewport(), LEFT, pos=start)
        self.hover(view, (start + end) / 2)
        self.hover(view, end)
        QTest.mouseRelease(view.viewport(), LEFT, pos=end)

    def scroll(self, view, point, notches, held=Qt.KeyboardModifier.NoModifier):
        self.hover(view, point)
        at, turn = QPointF(point), QPoint(0, 120 if notches > 0 else -120)
        for _ in range(abs(notches)):
            phase = Qt.ScrollPhase.NoScrollPhase
            event = QWheelEvent(at, at, QPoint(), turn, Qt.MouseButton.NoButton, held, phase, False)
            QApplication.sendEvent(view.viewport(), event)

    def find(self, view, title):
        """A pixel at which the pointer would show this title."""
        view.viewport().grab()
        middles = np.concatenate(view.canvas._stops).round().astype(int).tolist()
        grid = ((x, y) for y in range(0, view.height(), 7) for x in range(0, view.width(), 7))
        for x, y in itertools.chain(middles, grid):
            if (hover := view.canvas.pick((x, y))) and hover.lines[0].startswith(title):
                return QPoint(x, y)
        raise AssertionError(f"nothing called {title!r} is drawn")
