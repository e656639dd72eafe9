"""Takes the student through a lesson."""

from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from pottsviz.io.lesson_file import Lesson, Page, built_in_lessons, read_lesson
from pottsviz.scene.facts import all_hold, facts_of, filled_in
from pottsviz.ui.controllers.document import Document
from pottsviz.ui.controllers.player import Player
from pottsviz.ui.state import State


class Tutor(QObject):
    """A text gets its numbers when it first appears, so it stays true as the student moves on."""

    changed = Signal()

    def __init__(self, state: State, document: Document, player: Player) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self.lesson: Lesson | None = None
        self.number = 0
        self.text: str | None = None  # None until the scene is solved
        self.task = ""
        self.outcome: str | None = None  # None until the goal is reached
        state.changed.connect(self._watch)

    @property
    def page(self) -> Page:
        assert self.lesson
        return self.lesson.pages[self.number]

    @property
    def following(self) -> Path | None:
        lessons = built_in_lessons()
        return dict(pairwise(lessons)).get(self.lesson.path) if self.lesson else None

    def open(self, path: Path) -> None:
        self._document.reader.submit(lambda _: read_lesson(path), self.start, self._state.report)

    def start(self, lesson: Lesson) -> None:
        if self._document.may_drop_edits():
            self.lesson, self._document.exercising = lesson, True
            self.turn_to(0)

    def close(self) -> None:
        self.lesson, self._document.exercising = None, False
        self.changed.emit()

    def turn_to(self, number: int) -> None:
        self.number, self.text, self.outcome = number, None, None
        self._player.pause()
        self._document.show_scene(self.page.scene)
        self.changed.emit()

    def turn(self, pages: int) -> None:
        if self.lesson is None or self.number + pages < 0:
            return
        if self.number + pages < len(self.lesson.pages):
            self.turn_to(self.number + pages)
        elif self.following:
            self.start(read_lesson(self.following))
        else:
            self.close()

    def show_answer(self) -> None:
        if self.lesson and self.page.answer:
            self._document.show_scene(self.page.answer)

    def _watch(self) -> None:
        frame = self._state.frame
        if self.lesson is None or frame is None or not self._state.up_to_date:
            return
        page = self.page
        if self.text is None:
            self.text, self.task = filled_in(page.text, frame), filled_in(page.task, frame)
            self.changed.emit()
        if self.outcome is None and page.goal and all_hold(page.goal, facts_of(frame)):
            self._player.pause()
            self.outcome = filled_in(page.outcome, frame)
            self.changed.emit()
