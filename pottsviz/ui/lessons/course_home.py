"""The home of the course: a card for each lesson, what is done, and where to go on."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QWidget

from pottsviz.drawing.lessons.card_picture import card_picture
from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import Lesson, read_built_in
from pottsviz.scene.places import PRACTISE
from pottsviz.ui.common.controls import as_button, button, caption, plain_label
from pottsviz.ui.common.layouts import GAP, MARGIN, STRETCH, column, row, scrolling
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.lessons import course_progress as progress
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker

_COLUMNS = 3


class _Picture(QWidget):
    """A picture that is scaled to fit, once there is one."""

    image: QImage | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image:
            size = self.image.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
            area = QRectF(0, 0, size.width(), size.height())
            area.moveCenter(QRectF(self.rect()).center())
            sharp = self.image.scaled(
                size * self.devicePixelRatioF(), mode=Qt.TransformationMode.SmoothTransformation
            )
            with QPainter(self) as painter:
                painter.drawImage(area, sharp)


class LessonCard(QPushButton):
    """A button with a lesson's title, its picture, its question, and how far the student is."""

    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self.setAccessibleName(lesson.title)
        self.lesson, self.picture, self.status = lesson, _Picture(), plain_label()
        self.picture.setMinimumHeight(70)
        title = plain_label(lesson.title, wrap=True, role="heading")
        question = plain_label(course.cards()[lesson.path.stem].question, wrap=True, role="remark")
        top = row((title, 1), self.status)
        self.setLayout(column(top, (self.picture, 1), question, margins=(MARGIN, GAP)))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)

    def mirror(self, is_next: bool, page: int) -> None:
        is_done = progress.is_done(self.lesson.path.stem)
        is_under_way = is_next and page and not (is_done and page == len(self.lesson.pages) - 1)
        begun = "page {} of {}".format(*self.lesson.place_of(page)) if is_under_way else ""
        set_role(self.status, "cold" if begun else "right").setText(begun or "✓" * is_done)
        set_role(self, "current card" if is_next else "card")
        self.setAccessibleDescription(begun or "done" * is_done)
        self.setMinimumHeight(10 * self.fontMetrics().height())


class CourseHome(QWidget):
    """The page Course."""

    def __init__(self, state: AppState, lesson_runner: LessonRunner, navigator: Navigator) -> None:
        super().__init__()
        self._state, self._lesson_runner, self._worker = state, lesson_runner, Worker(self)
        self._theme: object = None  # of the cards' pictures
        self.go_on = button("", lesson_runner.resume, "L does this from anywhere", "primary")
        self.cards = {
            name: LessonCard(read_built_in(path)) for name, path in course.main_path().items()
        }
        for name, card in self.cards.items():
            as_button(card, partial(self._open, name))
        self.side_trips = {
            name: button("", partial(lesson_runner.start, read_built_in(path)))
            for name, path in course.side_trips().items()
        }
        self.practise = button(
            "Practise: do one step by hand", lambda: navigator.open_place(PRACTISE)
        )
        title = plain_label("From spins to the minimum cut", wrap=True, role="title")
        whole = column(
            row((title, 1), self.go_on),
            (_grid(list(self.cards.values()), MARGIN), 1),
            caption("Side trips"),
            _grid(list(self.side_trips.values()), GAP),
            caption("After the course"),
            row(self.practise, STRETCH),
            margins=(2 * MARGIN, MARGIN),
            gap=8,
        )
        self.setLayout(column(scrolling(whole)))
        state.appearance.changed.connect(self._mirror)

    def showEvent(self, event: QShowEvent) -> None:
        self._mirror()

    def _open(self, name: str) -> None:
        place = progress.place()
        self._lesson_runner.start(
            self.cards[name].lesson, place.page if place.lesson == name else 0
        )

    def _mirror(self) -> None:
        place, names = progress.place(), list(self.cards)
        number = names.index(place.lesson) if place.lesson in names else 0
        for name, card in self.cards.items():
            card.mirror(name == names[number], place.page)
        for name, path in course.side_trips().items():
            self.side_trips[name].setText(
                read_built_in(path).title + "  ✓" * progress.is_done(name)
            )
        if place.side_trip in self.side_trips:
            self.go_on.setText("Go on with the side trip")
        elif number or place.page:
            self.go_on.setText(f"Go on with lesson {number + 1}")
        else:
            self.go_on.setText("Start again" if all(map(progress.is_done, names)) else "Start")
        if self.isVisible() and self._theme is not self._state.appearance.theme:
            self._theme = self._state.appearance.theme
            self._draw(*course.cards())

    def _draw(self, name: str, *others: str) -> None:
        """Draw the pictures of these lessons in the background, one after the other."""

        def take(image: QImage) -> None:
            self.cards[name].picture.image = image
            self.cards[name].update()
            if others:
                self._draw(*others)

        draw = partial(card_picture, name, self._state.appearance.theme)
        self._worker.submit(draw, take, self._state.messages.report)


def _grid(widgets: list[QWidget], gap: int) -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(MARGIN)
    grid.setVerticalSpacing(gap)
    for index, widget in enumerate(widgets):
        widget.setSizePolicy(QSizePolicy.Policy.Ignored, widget.sizePolicy().verticalPolicy())
        grid.addWidget(widget, *divmod(index, _COLUMNS))
    for index in range(_COLUMNS):
        grid.setColumnStretch(index, 1)
    return grid
