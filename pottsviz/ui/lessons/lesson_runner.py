"""Takes the student through a lesson."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON, Experiment
from pottsviz.io.lessons import course
from pottsviz.io.lessons.course_place import CoursePlace
from pottsviz.io.lessons.lesson_file import Lesson, LessonPage, read_built_in, read_lesson
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.view_choice import ViewChoice
from pottsviz.scene.core.views import COURSE, PRACTICE, View
from pottsviz.scene.lessons.facts import Facts, all_hold, can_fill, facts_of, filled_in
from pottsviz.scene.lessons.pipes import Pipes
from pottsviz.scene.spins.page import SIMULATION
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.lessons import course_progress as progress
from pottsviz.ui.scenes.document import Document, OwnScene
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player

_LIVE_INTERVAL = 250  # ms between updates of the text on a page with live frames, such as Spins


class LessonText(NamedTuple):
    """What the lesson panel says at the moment, with the numbers filled in."""

    text: str | None = None  # None until the scene is solved
    task: str = ""
    outcome: str | None = None  # None until the goal is reached; empty once it no longer holds
    strayed: bool = False  # whether the picture is no longer the one that the text is about
    reply: str = ""  # to a move that has not reached the goal


class _Bookmark(NamedTuple):
    """A page as the student left it for a side trip."""

    lesson: Lesson
    number: int
    scene: Scene
    pipes: Pipes | None
    words: LessonText
    frame: Frame | None = None  # for its colours and letters

    @classmethod
    def at_start_of(cls, lesson: Lesson, number: int) -> "_Bookmark":
        number = min(number, len(lesson.pages) - 1)
        page = lesson.pages[number]
        return cls(lesson, number, page.scene, page.pipes, LessonText())


class LessonRunner(QObject):
    """Holds the open lesson and its page, shows the page's scene, and checks the student's task."""

    changed = Signal()
    turned = Signal()  # to another page, or out of the lesson

    def __init__(
        self,
        state: AppState,
        document: Document,
        player: Player,
        experiment_runner: ExperimentRunner,
    ) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self._experiment_runner = experiment_runner
        self.lesson: Lesson | None = None
        self.number = 0
        self.words = LessonText()
        self.pipes: Pipes | None = None
        self._way_back: list[_Bookmark] = []  # a side trip may offer another
        self._own: OwnScene | None = None  # which comes back when the course is left
        for signal in (
            state.solver.changed,
            experiment_runner.changed,
            state.sizes_finder.changed,
            state.pointer.drag_changed,
        ):
            signal.connect(self._update_text)
        state.curve_finder.changed.connect(self._on_curves)
        self._live_timer = QTimer(self, singleShot=True, interval=_LIVE_INTERVAL)
        self._live_timer.timeout.connect(self._update_text)
        state.screen.changed.connect(self._on_live)

    @property
    def page(self) -> LessonPage:
        assert self.lesson
        return self.lesson.pages[self.number]

    @property
    def experiment(self) -> Experiment:
        return FOR_A_LESSON[self.page.experiment if self.lesson else "dimension"]

    def open(self, path: Path, number: int = 0) -> None:
        self._document.reader.submit(
            lambda _: read_lesson(path),
            lambda lesson: self.start(lesson, number),
            self._state.messages.report,
        )

    @property
    def has_way_back(self) -> bool:
        """Whether this is a side trip that leads back to a page."""
        return bool(self._way_back)

    @property
    def _is_of_the_course(self) -> bool:
        return self.lesson is not None and (self.lesson.on_main_path or self.lesson.is_side_trip)

    def resume(self) -> None:
        """Go on with the course from where the student stopped, or come back from a side trip."""
        if self.lesson and self.lesson.is_side_trip:
            self.leave()
            if self.lesson:
                return
        if not self._document.may_drop_edits():
            return
        place, paths = progress.place(), course.main_path()
        if place.lesson in paths:
            stop = _Bookmark.at_start_of(read_built_in(paths[place.lesson]), place.page)
        else:
            stop = _Bookmark.at_start_of(read_built_in(next(iter(paths.values()))), 0)
        self._way_back = []
        if trip := course.side_trips().get(place.side_trip):
            self._way_back = [stop]
            stop = _Bookmark.at_start_of(read_built_in(trip), place.side_page)
        self._show(stop)

    def start(self, lesson: Lesson, number: int = 0) -> None:
        if not self._document.may_drop_edits():
            return
        if not lesson.is_side_trip:
            self._way_back = []
        elif self.lesson and (not self.lesson.is_side_trip or lesson.path in self.page.side_trips):
            scene = self._document.scene()
            self._way_back.append(
                _Bookmark(
                    self.lesson,
                    self.number,
                    scene,
                    self.pipes,
                    self.words,
                    self._state.solver.frame,
                )
            )
        self._show(_Bookmark.at_start_of(lesson, number))

    def leave(self) -> None:
        """Go back from a side trip to the page that offered it, or else close the lesson.

        A lesson of the course then leads to the home of the course.
        """
        if self.lesson and self.lesson.is_side_trip:
            progress.remember_place(progress.place()._replace(side_trip="", side_page=0))
        if self._way_back:
            self._show(self._way_back.pop())
        else:
            self._close(COURSE if self._is_of_the_course else None)

    def close(self) -> None:
        if self.lesson:
            self._close(None)

    def _close(self, in_place_of_scene: View | None) -> None:
        self.lesson, self._document.in_lesson, self.pipes = None, False, None
        self._way_back = []
        self._announce()
        if own := self._own:
            self._own = None
            self._document.history.clear()
            self._document.bring_back(own)
        self._state.appearance.show_in_place_of_scene(in_place_of_scene)

    def turn_to(self, number: int) -> None:
        assert self.lesson
        self._show(_Bookmark.at_start_of(self.lesson, number))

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
            lesson = read_built_in(path)
            self.start(lesson, 0 if pages > 0 else len(lesson.pages))
        elif number > 0 and self.lesson.on_main_path:
            progress.remember_place(CoursePlace())
            self._close(PRACTICE)
        elif number > 0 or self._way_back:
            self.leave()
        else:
            self._state.messages.replied.emit("This is the first page.")

    def _show(self, bookmark: _Bookmark) -> None:
        comes_from_outside = self.lesson is None
        self.lesson, self.number = bookmark.lesson, bookmark.number
        if not self._is_of_the_course:
            self._own = None  # a lecturer's own lesson leaves its picture, to look around in
        elif comes_from_outside and not self._document.unsaved:
            self._own = self._document.own_scene()
        self.words, self.pipes = bookmark.words, bookmark.pipes
        self._document.in_lesson = True
        self._note_place()
        self._player.pause()
        self._document.show_scene(bookmark.scene, after=bookmark.frame)
        self._announce()

    def show_answer(self) -> None:
        if self.lesson is None:
            return
        if self.page.measures:
            self.measure()
        elif self.page.answer:
            self.pipes = self.page.answer_pipes
            self._document.show_scene(self.page.answer, after=self._state.solver.frame)
            self.changed.emit()

    def measure(self) -> None:
        self._experiment_runner.run(self.experiment)

    def click_node(self, name: str) -> None:
        if self.pipes:
            self.pipes = self.pipes.clicked(name)
            self._update_text()
            self.changed.emit()

    def facts(self, frame: Frame) -> Facts:
        experiment_runner, lookup = self._experiment_runner, self._state.curve_finder.lookup
        measured = experiment_runner.experiment is self.experiment and experiment_runner.complete
        return facts_of(
            frame,
            lookup.curves if lookup else None,
            self.pipes,
            experiment_runner.report if measured else None,
            self._state.sizes_finder.of(frame.problem),
        )

    def _announce(self) -> None:
        choice = ViewChoice(small=self._state.appearance.view_choice.small)
        if self.lesson:
            choice = replace(choice, views=self.page.views, controls=frozenset(self.page.controls))
        self._state.inputs.position_limits = self.page.position_limits if self.lesson else None
        self.turned.emit()
        self._state.appearance.choose_views(choice)
        self.changed.emit()

    def _note_done(self) -> None:
        if self.lesson and self._is_of_the_course:
            progress.remember_done(self.lesson.path.stem)

    def _note_place(self) -> None:
        assert self.lesson
        name = self.lesson.path.stem
        if self.lesson.on_main_path:
            progress.remember_place(CoursePlace(name, self.number))
        elif self.lesson.is_side_trip:
            progress.remember_place(
                progress.place()._replace(side_trip=name, side_page=self.number)
            )

    def _on_curves(self) -> None:
        # When the curves are dropped, the frame is still that of the last page.
        if self._state.curve_finder.lookup:
            self._update_text()

    def _on_live(self) -> None:
        is_live = self._state.screen.frame is not self._state.solver.frame
        if self.lesson and is_live and not self._live_timer.isActive():
            self._live_timer.start()

    def _update_text(self) -> None:
        """Bring the text up to date with the frame, and pause if the goal has just been reached."""
        frame = self._state.screen.frame
        if self.lesson is None or frame is None or not self._state.solver.up_to_date:
            return
        if self._state.sizes_finder.is_waiting:
            return
        text_for = self._live_text if self.lesson.live else self._fixed_text
        words = text_for(frame, self.facts(frame))
        if words.outcome is not None and self.words.outcome is None:
            self._player.pause()
            if self.page is self.lesson.pages[-1]:
                self._note_done()
        if words != self.words:
            self.words = words
            self.changed.emit()

    def _live_text(self, frame: Frame, facts: Facts) -> LessonText:
        """Return the text with this frame's numbers. It is shown only while its claims hold."""
        page, words = self.page, self.words
        if not page.is_about(frame):
            return words._replace(strayed=True)
        if not (all_hold(page.claims, facts) and can_fill(page.text + page.task, facts)):
            uses_curves = self._state.inputs.page.about is Subject.RESULT
            waiting = uses_curves and self._state.curve_finder.lookup is None
            waiting |= SIMULATION in self._state.inputs.page.views and frame.part is None
            return words._replace(text=None, strayed=not waiting)
        outcome = None
        # From format 4 on, a goal that the slider only passes through is not reached.
        is_passing = self._state.pointer.dragging and self.lesson and self.lesson.version >= 4
        if words.outcome is not None or (
            page.goal and all_hold(page.goal, facts) and not is_passing
        ):
            holds = all_hold(page.outcome_claims, facts) and can_fill(page.outcome, facts)
            outcome = filled_in(page.outcome, frame, facts) if holds else ""
        text, task = filled_in(page.text, frame, facts), filled_in(page.task, frame, facts)
        return LessonText(text, task, outcome, reply="" if outcome else self._reply(frame, facts))

    def _reply(self, frame: Frame, facts: Facts) -> str:
        if self.page.goal and all_hold(self.page.goal, facts):
            return ""
        for reply in self.page.replies:
            if all_hold(reply.when, facts) and can_fill(reply.say, facts):
                return filled_in(reply.say, frame, facts)
        return ""

    def _fixed_text(self, frame: Frame, facts: Facts) -> LessonText:
        """Return the text of a lesson in format 1, which keeps the numbers that it first had."""
        page, words = self.page, self.words
        if words.text is None:
            words = LessonText(
                filled_in(page.text, frame, facts), filled_in(page.task, frame, facts)
            )
        if words.outcome is None and page.goal and all_hold(page.goal, facts):
            words = words._replace(outcome=filled_in(page.outcome, frame, facts))
        return words
