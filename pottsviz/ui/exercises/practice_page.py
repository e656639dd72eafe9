"""The page Practise.

It never touches `state.inputs`. So the user's scene stays as it is, and no page, key or readout can
give away the answers.
"""

import html
import random
from collections.abc import Iterator
from itertools import count, pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QLabel,
    QWidget,
)

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.exercises.practice import (
    Drawing,
    draw_no_shrunk_yet,
    figure_drawing,
    found_drawings,
    reply_drawings,
    shrunk_drawing,
)
from pottsviz.scene.exercises.attempt import Attempt
from pottsviz.scene.exercises.exercise import Exercise
from pottsviz.scene.exercises.figures import problem_figure
from pottsviz.scene.exercises.frames import StepFrames
from pottsviz.scene.exercises.generator import sheets_of
from pottsviz.scene.exercises.line_breaks import with_whole_formulas
from pottsviz.scene.exercises.questions import DEFINITIONS, SETTING, ExerciseReply
from pottsviz.ui.common.controls import ENTER, button, heading, plain_label
from pottsviz.ui.common.layouts import MARGIN, STRETCH, column, panel, row, scrolling
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.exercises.answer_form import AnswerForm
from pottsviz.ui.state.app_state import AppState

_SEEDS = range(1000, 10000)  # short enough to be noted, and unlike those that a lecturer would pick
# The row, column, height and width in the grid: of the graphs, the question and the working.
_BESIDE = (0, 1, 1, 1), (0, 0, 2, 1), (1, 1, 1, 1)
_STACKED = (0, 0, 1, 1), (1, 0, 1, 1), (2, 0, 1, 1)


def _endless_sheets(first_seed: int) -> Iterator[Exercise]:
    for seed in count(first_seed):
        yield from sheets_of(seed)


class _FigureWidget(QWidget):
    """A widget that shows one figure of an exercise, and is hidden while it has none."""

    def __init__(self, state: AppState, name: str) -> None:
        super().__init__()
        self._state = state
        self._drawing: Drawing | None = None
        self.texts: list[str] = []  # as last painted
        self.setAccessibleName(name)
        self.setMinimumSize(150, 210)
        state.appearance.changed.connect(self.update)

    def show_drawing(self, drawing: Drawing | None) -> None:
        self._drawing = drawing
        self.setVisible(drawing is not None)
        self.update()

    def _em(self) -> float:
        """Return the font size, which grows with the widget, as these graphs are small."""
        return min(1.3 * em(), self.width() / 25, self.height() / 17)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(
                painter, self.width(), self.height(), self._state.appearance.theme, self._em()
            )
            if self._drawing:
                self._drawing(canvas)
            self.texts = canvas.texts


class PracticePage(QWidget):
    """Asks the questions of one exercise after another, and marks the student's answers."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        self._sheets = _endless_sheets(random.choice(_SEEDS))
        self.form: AnswerForm | None = None
        self._form_place = column()
        self._origin, self.title = plain_label(role="remark"), heading("")
        self.question, self.results = plain_label(wrap=True), plain_label(wrap=True)
        self.reply, self.remark = plain_label("", True, "error"), plain_label("", True, "success")
        self.check = button("&Check", self._check, "Enter does the same", "primary")
        self.show_answer = button("&Show the answer", self._show_answer)
        self.next = button("&Next problem", self._next_problem)
        self.problem = _FigureWidget(state, "The graph")
        self.shrunk = _FigureWidget(state, "Shrunk graph H")
        self.reasons = [_FigureWidget(state, "The working") for _ in range(2)]
        self._definitions = _definitions()
        questions = column(
            *(plain_label(SETTING, wrap=True), self.title, self.question, self._form_place),
            row(self.check, self.show_answer),
            *(self.reply, self.remark, STRETCH, self.results),
            row((self._origin, 1), self.next),
            margins=(MARGIN, MARGIN),
            gap=10,
        )
        self._parts = (
            panel(row((self.problem, 1), (self.shrunk, 1), gap=0)),
            panel(questions),
            panel(row(*((each, 1) for each in (*self.reasons, self._definitions)), gap=0)),
        )
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self.setLayout(column(scrolling(self._grid)))
        state.appearance.view_choice_changed.connect(self._arrange)
        self._arrange()
        self._next_problem()

    def showEvent(self, event: QShowEvent) -> None:
        self._focus_first_control()

    def _arrange(self) -> None:
        """Put the question beside its pictures, or in a small window between them."""
        is_small = self._state.appearance.view_choice.small
        for part, cell in zip(self._parts, _STACKED if is_small else _BESIDE, strict=True):
            self._grid.addWidget(part, *cell)
        for index, stretch in enumerate((1, 0) if is_small else (1, 2)):
            self._grid.setColumnStretch(index, stretch)
            self._grid.setRowStretch(index, not is_small)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER and self.form:
            self._check()
        else:
            super().keyPressEvent(event)

    def _focus_first_control(self) -> None:
        if self.isVisible():
            (self.form.controls[0] if self.form else self.next).setFocus(
                Qt.FocusReason.TabFocusReason
            )

    def _next_problem(self) -> None:
        exercise = next(self._sheets)
        self.attempt, self._frames = Attempt(exercise), StepFrames(exercise)
        self._origin.setText(f"Seed {exercise.seed}, sheet {exercise.number}")
        self.problem.show_drawing(figure_drawing(problem_figure(exercise), self._frames.colours()))
        self._ask()

    def _ask(self) -> None:
        attempt, question = self.attempt, self.attempt.question
        lines = (f"{number}.  {result}" for number, result in enumerate(attempt.results, 1))
        self.results.setText("\n".join(lines))
        self.remark.setText(with_whole_formulas(attempt.remark))
        self.shrunk.show_drawing(
            shrunk_drawing(self._frames) if attempt.has_shrunk else draw_no_shrunk_yet
        )
        self._show_reply(None)
        if self.form:
            self.form.hide()
            self.form.deleteLater()
        self.form = AnswerForm(question) if question else None
        controls: list[QWidget] = [self.next]
        if question and self.form:
            number = len(attempt.results) + 1
            self.title.setText(f"{number} of {len(attempt.questions)}: {question.title}")
            self.question.setText(with_whole_formulas(f"{question.text} {question.hint}"))
            self._form_place.addWidget(self.form)
            self.form.show()
            controls = [*self.form.controls, self.check, self.show_answer, self.next]
        else:
            self.title.setText("Done")
            self.question.setText(with_whole_formulas(attempt.conclusion))
        for each in (self.check, self.show_answer):
            each.setVisible(question is not None)
        for first, second in pairwise(controls):
            self.setTabOrder(first, second)
        self._focus_first_control()

    def _check(self) -> None:
        assert self.form
        marks, reply, _ = self.attempt.answer(self.form.texts(), self.form.chosen_set())
        if reply is None:
            self._ask()
        else:
            self.form.show_marks(marks)
            self._show_reply(reply)

    def _show_answer(self) -> None:
        assert self.form
        self.attempt.show_answer(self.form.chosen_set())
        self._ask()

    def _show_reply(self, reply: ExerciseReply | None) -> None:
        self.reply.setText(with_whole_formulas(reply.text) if reply else "")
        self.reply.setVisible(reply is not None)
        self.remark.setVisible(reply is None and bool(self.attempt.remark))
        why = reply_drawings(reply, self._frames) if reply else []
        drawings = why or found_drawings(self.attempt, self._frames)
        for index, picture in enumerate(self.reasons):
            picture.show_drawing(drawings[index] if index < len(drawings) else None)
        self._definitions.setVisible(not why and self.attempt.question is not None)


def _definitions() -> QLabel:
    paragraphs = (
        f"<p><b>{html.escape(symbol)}</b> {html.escape(with_whole_formulas(meaning))}</p>"
        for symbol, meaning in DEFINITIONS.items()
    )
    return QLabel(
        "".join(paragraphs), wordWrap=True, margin=12, alignment=Qt.AlignmentFlag.AlignTop
    )
