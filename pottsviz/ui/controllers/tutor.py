"""Takes the student through a lesson."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.analysis.experiments import FOR_A_LESSON
from pottsviz.io.lesson_file import Lesson, LessonPage, built_in_lessons, read_lesson
from pottsviz.scene.facts import Facts, all_hold, can_fill, facts_of, filled_in
from pottsviz.scene.frame import Frame
from pottsviz.scene.page import About
from pottsviz.scene.pipes import Pipes
from pottsviz.scene.view_choice import ViewChoice
from pottsviz.ui import settings
from pottsviz.ui.controllers.document import Document
from pottsviz.ui.controllers.laboratory import Laboratory
from pottsviz.ui.controllers.player import Player
from pottsviz.ui.state import State

_GLANCE = 250  # ms between looks at a page that goes on by itself


class Words(NamedTuple):
    text: str | None = None  # None until the scene is solved
    task: str = ""
    outcome: str | None = None  # None until the goal is reached; empty once it no longer holds
    strayed: bool = False  # whether the picture is no longer the one that the text is about


class Tutor(QObject):
    changed = Signal()
    turned = Signal()  # to another page, or out of the lesson

    def __init__(
        self, state: State, document: Document, player: Player, laboratory: Laboratory
    ) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self._laboratory = laboratory
        self.lesson: Lesson | None = None
        self.number = 0
        self.words = Words()
        self.pipes: Pipes | None = None
        for signal in (state.changed, laboratory.changed):
            signal.connect(self._watch)
        state.curve_finder.changed.connect(self._on_curves)
        self._glance = QTimer(self, singleShot=True, interval=_GLANCE)
        self._glance.timeout.connect(self._watch)
        state.live_changed.connect(self._on_live)

    @property
    def page(self) -> LessonPage:
        assert self.lesson
        return self.lesson.pages[self.number]

    def open(self, path: Path, number: int = 0) -> None:
        self._document.reader.submit(
            lambda _: read_lesson(path),
            lambda lesson: self.start(lesson, number),
            self._state.report,
        )

    def resume(self) -> None:
        """Go on with the built-in lessons from where the student stopped."""
        name, number = settings.lesson_place()
        paths = {path.stem: path for path in built_in_lessons()}
        self.open(paths.get(name, built_in_lessons()[0]), number if name in paths else 0)

    def start(self, lesson: Lesson, number: int = 0) -> None:
        if self._document.may_drop_edits():
            self.lesson, self._document.exercising = lesson, True
            self.turn_to(min(number, len(lesson.pages) - 1))

    def close(self) -> None:
        self.lesson, self._document.exercising, self.pipes = None, False, None
        self._announce()

    def turn_to(self, number: int) -> None:
        assert self.lesson
        self.number, self.words = number, Words()
        self.pipes = self.page.pipes
        if self.lesson.built_in:
            settings.remember_lesson_place(self.lesson.path.stem, number)
        self._player.pause()
        self._document.show_scene(self.page.scene)
        self._announce()

    def turn(self, pages: int) -> None:
        if self.lesson is None:
            return
        number = self.number + pages
        if 0 <= number < len(self.lesson.pages):
            self.turn_to(number)
            return
        if number > 0:
            self._note_done()
        if path := self.lesson.neighbour(pages):
            lesson = read_lesson(path)
            self.start(lesson, 0 if pages > 0 else len(lesson.pages))
        elif number > 0:
            if self.lesson.built_in:
                settings.remember_lesson_place("", 0)
            self.close()

    def show_answer(self) -> None:
        if self.lesson is None:
            return
        if self.page.measures:
            self.measure()
        elif self.page.answer:
            self.pipes = self.page.answer_pipes
            self._document.show_scene(self.page.answer)
            self.changed.emit()

    def measure(self) -> None:
        self._laboratory.run(FOR_A_LESSON)

    def click_node(self, name: str) -> None:
        if self.pipes:
            self.pipes = self.pipes.clicked(name)
            self._watch()
            self.changed.emit()

    def facts(self, frame: Frame) -> Facts:
        laboratory, lookup = self._laboratory, self._state.curve_finder.lookup
        measured = laboratory.experiment is FOR_A_LESSON and laboratory.complete
        return facts_of(
            frame,
            lookup.curves if lookup else None,
            self.pipes,
            laboratory.report if measured else None,
        )

    def _announce(self) -> None:
        choice = ViewChoice(small=self._state.view_choice.small)
        if self.lesson and self.page.views is not None:
            choice = replace(choice, views=self.page.views, controls=frozenset(self.page.controls))
        self._state.fence = self.page.fence if self.lesson else None
        self.turned.emit()
        self._state.choose_views(choice)
        self.changed.emit()

    def _note_done(self) -> None:
        if self.lesson and self.lesson.built_in:
            settings.remember_lesson_done(self.lesson.path.stem)

    def _on_curves(self) -> None:
        # When the curves are dropped, the frame is still that of the last page.
        if self._state.curve_finder.lookup:
            self._watch()

    def _on_live(self) -> None:
        if self.lesson and not self._glance.isActive():
            self._glance.start()

    def _watch(self) -> None:
        frame = self._state.on_screen
        if self.lesson is None or frame is None or not self._state.up_to_date:
            return
        words_for = self._live_words if self.lesson.live else self._fixed_words
        words = words_for(frame, self.facts(frame))
        if words.outcome is not None and self.words.outcome is None:
            self._player.pause()
            if self.page is self.lesson.pages[-1]:
                self._note_done()
        if words != self.words:
            self.words = words
            self.changed.emit()

    def _live_words(self, frame: Frame, facts: Facts) -> Words:
        """Numbers follow the picture, and a text is shown only while its claims hold."""
        page, words = self.page, self.words
        if not page.is_about(frame):
            return words._replace(strayed=True)
        if not (all_hold(page.claims, facts) and can_fill(page.text + page.task, facts)):
            uses_curves = self._state.page.about is About.RESULT
            waiting = uses_curves and self._state.curve_finder.lookup is None
            return words._replace(text=None, strayed=not waiting)
        outcome = None
        if words.outcome is not None or (page.goal and all_hold(page.goal, facts)):
            holds = all_hold(page.outcome_claims, facts) and can_fill(page.outcome, facts)
            outcome = filled_in(page.outcome, frame, facts) if holds else ""
        return Words(
            filled_in(page.text, frame, facts), filled_in(page.task, frame, facts), outcome
        )

    def _fixed_words(self, frame: Frame, facts: Facts) -> Words:
        """In format 1, a text keeps the numbers with which it first appeared."""
        page, words = self.page, self.words
        if words.text is None:
            words = Words(filled_in(page.text, frame, facts), filled_in(page.task, frame, facts))
        if words.outcome is None and page.goal and all_hold(page.goal, facts):
            words = words._replace(outcome=filled_in(page.outcome, frame, facts))
        return words
