"""The panel that shows a page of a lesson."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QColor, QHelpEvent, QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QPushButton,
    QSizePolicy,
    QTextBrowser,
    QToolTip,
    QWidget,
)

from pottsviz.io.lessons.glossary_file import glossary
from pottsviz.io.lessons.lesson_file import read_built_in
from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.common.controls import Choice, button, heading, plain_label
from pottsviz.ui.common.layouts import GAP, MARGIN, column, form, panel, row
from pottsviz.ui.common.widget_style import TYPE_SIZE, em, native_keys
from pottsviz.ui.lattice.readouts import Readouts
from pottsviz.ui.lattice.ties_choice import TiesChoice
from pottsviz.ui.lessons.lesson_runner import LessonRunner, LessonText
from pottsviz.ui.lessons.typeset import typeset
from pottsviz.ui.state.app_state import AppState

_STRAYED = "The picture is no longer the one that this page is about. Reset brings it back."
_REPLY_MARK = "↳"


class _Text(QTextBrowser):
    """The text of a lesson's page. A lesson is untrusted, so it loads no files and opens no links."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Lesson")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.document().setDocumentMargin(2)

    def viewportEvent(self, event: QEvent) -> bool:
        """Show the tooltip of exactly what is under the pointer.

        Qt would take the left half of a letter or a formula for what comes before it.
        """
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        scrolled = QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
        style = self.document().documentLayout().formatAt(QPointF(event.pos() + scrolled))
        QToolTip.showText(event.globalPos(), style.toCharFormat().toolTip(), self.viewport())
        return True

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        blank = QImage(1, 1, QImage.Format.Format_ARGB32)
        blank.fill(Qt.GlobalColor.transparent)
        return blank  # with None, Qt would look on the disk itself


class _SideTrips(QWidget):
    """A button for each side trip that the page offers."""

    def __init__(self, lesson_runner: LessonRunner) -> None:
        super().__init__()
        self._lesson_runner = lesson_runner
        self.buttons: dict[Path, QPushButton] = {}
        self._column = column(gap=2)
        self.setLayout(self._column)

    def offer(self, paths: list[Path]) -> None:
        self.setVisible(bool(paths))
        if list(dict.fromkeys(paths)) == list(self.buttons):
            return
        for each in self.buttons.values():
            each.hide()
            each.deleteLater()
        self.buttons = {}
        for lesson in map(read_built_in, dict.fromkeys(paths)):
            self.buttons[lesson.path] = button(
                f"Side trip: {lesson.title}",
                partial(self._lesson_runner.start, lesson),
                "It leads back to this page",
            )
            self._column.addWidget(self.buttons[lesson.path])


class LessonPanel(QWidget):
    """The side panel during a lesson: the page's text, its controls, and the buttons to turn pages."""

    def __init__(
        self,
        state: AppState,
        lesson_runner: LessonRunner,
        change_lattice: Callable[..., None],
    ) -> None:
        super().__init__()
        self._state, self._lesson_runner = state, lesson_runner
        self.title = heading("")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.place = plain_label(role="remark")
        self.text = _Text()
        self._typeset: object = None  # what the text was last set from
        self._part = "", False, ""
        self._go_on = QTimer(self, singleShot=True, interval=30)  # for formulas that were put off
        self._go_on.timeout.connect(self._mirror)
        self.warning = plain_label(_STRAYED, wrap=True, role="notice")
        self.ties = TiesChoice(state)
        self.weights = Choice(
            "Weights", {"bimodal": "w1 or w2", "uniform": "anywhere between w1 and w2"}
        )
        self.weights.chosen.connect(lambda kind: change_lattice(disorder=kind))
        state.inputs.problem_changed.connect(self._mirror_weights)
        self.controls: dict[str, QWidget] = {
            "ties": panel(form(self.ties)),
            "weights": panel(form(self.weights)),
            "readouts": Readouts(state),
        }
        self.back = button("Back", partial(lesson_runner.turn, -1), "The page before (Shift+N)")
        self.reset = button(
            "Reset", partial(lesson_runner.turn, 0), "Set up this page's scene again"
        )
        self.answer = button("Show me", lesson_runner.show_answer, "Do the task for me")
        self.next = button("Next", partial(lesson_runner.turn, 1), "The next page (N)", "primary")
        self.leave = button("Close", lesson_runner.leave, "Leave the lesson")
        self.side_trips = _SideTrips(lesson_runner)

        bar = self.text.verticalScrollBar()
        self.more = button(
            "Read on ↓", lambda: bar.triggerAction(bar.SliderAction.SliderPageStepAdd)
        )
        self.more.hide()
        for signal in (bar.valueChanged, bar.rangeChanged):
            signal.connect(lambda *_: self.more.setVisible(bar.value() < bar.maximum() - em()))
        top = row((self.title, 1), self.place, self.leave)
        turning = row(self.back, self.reset, self.answer, self.next)  # above the text, to stay put
        foot = self.more, *self.controls.values(), self.side_trips
        self.setLayout(
            column(top, turning, self.warning, (self.text, 1), *foot, margins=(MARGIN, GAP))
        )
        lesson_runner.changed.connect(self._mirror)
        state.appearance.changed.connect(self._mirror)
        state.appearance.view_choice_changed.connect(self._mirror)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._mirror()  # a wide formula is made to fit

    def _mirror_weights(self) -> None:
        self.weights.mirror(getattr(self._state.inputs.problem.source, "disorder", None))

    def _mirror(self) -> None:
        lesson_runner = self._lesson_runner
        if lesson_runner.lesson is None:
            return
        page, words, last = (
            lesson_runner.page,
            lesson_runner.words,
            lesson_runner.number + 1 == len(lesson_runner.lesson.pages),
        )
        kind = "Side trip: " if lesson_runner.lesson.is_side_trip else ""
        self.title.setText(kind + one_line(lesson_runner.lesson.title))
        place, pages = lesson_runner.lesson.place_of(lesson_runner.number)
        self.place.setText(f"{place}/{pages}")
        self.leave.setToolTip(
            "Back to where you were" if lesson_runner.has_way_back else "Leave the lesson"
        )
        self.side_trips.offer(page.side_trips)
        for name, widget in self.controls.items():
            widget.setVisible(name in page.controls)
        self.warning.setVisible(words.strayed)
        has_page_before = lesson_runner.number > 0 or lesson_runner.lesson.neighbour(-1) is not None
        self.back.setEnabled(has_page_before or lesson_runner.has_way_back)
        self.answer.setEnabled((page.answer is not None or page.measures) and not words.outcome)
        ending = "Practise" if lesson_runner.lesson.on_main_path else "Finish"
        self.next.setText(ending if last and not lesson_runner.lesson.neighbour(1) else "Next")

        reply = "" if words.strayed else words.reply
        self._set_text(_markdown(page.title, words), (page.title, bool(words.outcome), reply))

    def _set_text(self, markdown: str, part: tuple[str, bool, str]) -> None:
        """Typeset the text. Scroll to the start of a new page, or to a new outcome or reply."""
        terms = (
            glossary()
            if self._lesson_runner.lesson and self._lesson_runner.lesson.uses_glossary
            else None
        )
        source = (
            markdown,
            self._state.appearance.theme.ink,
            self.devicePixelRatioF(),
            self.width() - 45,
            terms,
        )
        size = round(
            em() * (1 if self._state.appearance.view_choice.small or em() > TYPE_SIZE else 1.1)
        )
        if (source, size) == self._typeset:
            return
        self._typeset, bar = (source, size), self.text.verticalScrollBar()
        document, font, scrolled = self.text.document(), self.font(), bar.value()
        font.setPixelSize(size)
        document.setDefaultFont(font)
        if not typeset(document, native_keys(markdown), *source[1:]):
            self._typeset = None
            self._go_on.start()
        title, done, reply = part
        if reply:
            _tint_reply(
                document,
                self._state.appearance.theme.tint(self._state.appearance.theme.accent, 0.16),
            )
        moves = QTextCursor.MoveOperation
        self.text.moveCursor(moves.End if done or reply else moves.Start)
        reply_has_gone = (title, done) == self._part[:2] and not reply
        if part == self._part or reply_has_gone:
            bar.setValue(scrolled)
        self._part = part


def _markdown(title: str, words: LessonText) -> str:
    parts = [f"### {title}"] if title else []
    if words.text is None or words.strayed:
        return "\n\n".join(parts)
    parts.append(words.text)
    if words.task or words.outcome:
        parts.append("---")
    if words.task and not words.outcome:
        again = "" if words.outcome is None else " *(You have done this once.)*"
        parts.append(f"**Your turn.** {words.task}{again}")
    elif words.outcome is not None:
        parts.append(f"**✓ Done.** {words.outcome}")
    if words.reply:
        parts.append(f"**{_REPLY_MARK}** {words.reply}")
    return "\n\n".join(parts)


def _tint_reply(document: QTextDocument, colour: str) -> None:
    end = document.characterCount() - 1
    block = document.find(_REPLY_MARK, end, QTextDocument.FindFlag.FindBackward).block()
    while block.isValid():
        style = block.blockFormat()
        style.setBackground(QColor(colour))
        QTextCursor(block).setBlockFormat(style)
        block = block.next()
