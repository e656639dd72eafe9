"""The window of Learn → Practise.

It is a window of its own and never touches `state.inputs`. So the user's scene stays as it is, and
no page, key or readout of the main window can give away the answers.
"""

import html
import random
from collections.abc import Iterator
from itertools import count, pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QVBoxLayout,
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
from pottsviz.ui.common.controls import heading, plain_label, scrolling
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.exercises.answer_form import AnswerForm
from pottsviz.ui.state.app_state import AppState

_SEEDS = range(1000, 10000)  # short enough to be noted, and unlike those that a lecturer would pick
_LEAST_SIDE = 22  # ems, for the column with the question


def practise(parent: QWidget, state: AppState) -> None:
    """Open the window, at the question where it was closed."""
    window = parent.findChild(PracticeWindow) or PracticeWindow(
        parent, state, random.choice(_SEEDS)
    )
    window.show()
    window.raise_()
    window.activateWindow()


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
        self.setMinimumSize(150, 160)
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


class PracticeWindow(QDialog):
    """Asks the questions of one exercise after another, and marks the student's answers."""

    def __init__(self, parent: QWidget, state: AppState, seed: int) -> None:
        super().__init__(parent)
        self.setWindowTitle("Practise – PottsViz")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._state, self._sheets = state, _endless_sheets(seed)
        self.form: AnswerForm | None = None
        self._form_place = QVBoxLayout()
        self._origin, self.title = plain_label(), heading("")
        self.question, self.results = plain_label(wrap=True), plain_label(wrap=True)
        self.reply, self.remark = plain_label(wrap=True), plain_label(wrap=True)
        self.check, self.show_answer = QPushButton("&Check"), QPushButton("&Show the answer")
        self.next = QPushButton("&Next problem")
        self.problem, self.shrunk = (
            _FigureWidget(state, "The graph"),
            _FigureWidget(state, "Shrunk graph H"),
        )
        self.reasons = [_FigureWidget(state, "The working") for _ in range(2)]
        self._definitions = scrolling(_definitions())

        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        self._side = scrolling(self._column())
        row.addWidget(self._side, 31)
        row.addLayout(self._pictures(), 69)
        self.check.clicked.connect(self._check)
        self.show_answer.clicked.connect(self._show_answer)
        self.next.clicked.connect(self._next_problem)
        state.appearance.changed.connect(self._follow_appearance)
        self.resize(parent.size() * 0.96)
        self._next_problem()

    def _column(self) -> QWidget:
        panel, buttons, foot = QWidget(), QHBoxLayout(), QHBoxLayout()
        buttons.addWidget(self.check)
        buttons.addWidget(self.show_answer)
        foot.addWidget(self._origin, 1)
        foot.addWidget(self.next)
        column = QVBoxLayout(panel)
        column.setSpacing(10)
        for widget in (plain_label(SETTING, wrap=True), self.title, self.question):
            column.addWidget(widget)
        column.addLayout(self._form_place)
        column.addLayout(buttons)
        column.addWidget(self.reply)
        column.addWidget(self.remark)
        column.addStretch()
        column.addWidget(self.results)
        column.addLayout(foot)
        return panel

    def _pictures(self) -> QGridLayout:
        lower = QHBoxLayout()
        for widget in (*self.reasons, self._definitions):
            lower.addWidget(widget, 1)
        grid = QGridLayout()
        grid.setSpacing(2)
        grid.addWidget(self.problem, 0, 0)
        grid.addWidget(self.shrunk, 0, 1)
        grid.addLayout(lower, 1, 0, 1, 2)
        grid.setRowStretch(0, 47)
        grid.setRowStretch(1, 53)
        return grid

    def _follow_appearance(self) -> None:
        theme = self._state.appearance.theme
        self._side.setMinimumWidth(round(_LEAST_SIDE * em()))
        if self.form:
            self.form.tint(theme)
        for label, edge in ((self.reply, theme.cut), (self.remark, theme.source)):
            fill = theme.tint(edge, 0.16)
            label.setStyleSheet(f"background: {fill}; border-left: 5px solid {edge}; padding: 6px")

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
        self._follow_appearance()
        for each in (self.check, self.show_answer):
            each.setVisible(question is not None)
        for first, second in pairwise(controls):
            self.setTabOrder(first, second)
        controls[0].setFocus(Qt.FocusReason.TabFocusReason)
        (self.check if question else self.next).setDefault(True)

    def _check(self) -> None:
        assert self.form
        marks, reply, _ = self.attempt.answer(self.form.texts(), self.form.chosen_set())
        if reply is None:
            self._ask()
        else:
            self.form.show_marks(marks)
            self._follow_appearance()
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
