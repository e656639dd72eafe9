"""Draws a graph on the paper, with the mouse and the keys."""

import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pottsviz.model.graph import bond_weight

TRIANGLE = [(-4, 0), (0, 3), (0, -3)]


class Pen:
    """Places are in cells of the paper."""

    def __init__(self, app):
        self.app, self.page = app, app.window.pages["draw"]
        self.editor = self.page.editor

    def pixel(self, *places):
        return QPoint(*map(round, self.editor.paper.project(np.mean(places, axis=0))))

    def click(self, *places):
        self.app.click(self.editor, self.pixel(*places))
        self.app.settle()

    def drag(self, start, end):
        self.app.drag(self.editor, self.pixel(start), self.pixel(end))
        self.app.settle()

    def write(self, text):
        for letter in text:
            QTest.keyClicks(QApplication.focusWidget(), letter)
        self.app.settle()

    def triangle(self, places=TRIANGLE, weight="0.7"):
        for place in places:
            self.click(place)
        for start, end in zip(places, [*places[1:], places[0]], strict=True):
            self.drag(start, end)
            self.write(weight)
        self.app.press("Return")

    @property
    def graph(self):
        return self.app.frame.graph

    @property
    def weights(self):
        return [bond_weight(self.graph, bond) for bond in range(len(self.graph.bonds))]

    @property
    def hint(self):
        return self.page.hint.text()

    @property
    def steps(self):
        return len(self.app.window.document.history.past)
