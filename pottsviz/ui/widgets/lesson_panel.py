"""The panel that shows a page of a lesson."""

from functools import partial

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from pottsviz.ui.controllers.slider import SliderControl
from pottsviz.ui.controllers.tutor import Tutor
from pottsviz.ui.state import State
from pottsviz.ui.widget_style import em, native_keys
from pottsviz.ui.widgets.controls import button, heading
from pottsviz.ui.widgets.model_panel import TiesChoice
from pottsviz.ui.widgets.readouts import Readouts
from pottsviz.ui.widgets.slider_panel import SliderPanel
from pottsviz.ui.widgets.typeset import typeset


class _Text(QTextBrowser):
    """A lesson may be anyone's, so it can neither load files nor open links."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Lesson")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.document().setDocumentMargin(9)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        return QImage(
            1, 1, QImage.Format.Format_Mono
        )  # with None, Qt would look on the disk itself


class LessonPanel(QWidget):
    def __init__(self, state: State, tutor: Tutor, control: SliderControl) -> None:
        super().__init__()
        self._state, self._tutor = state, tutor
        self.title = heading("")
        self.title.setWordWrap(True)
        self.text = _Text()
        ties = QWidget()
        self.ties = TiesChoice(state)
        form = QFormLayout(ties)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Ties", self.ties)
        self.controls = {
            "slider": SliderPanel(state, control),
            "ties": ties,
            "readouts": Readouts(state),
        }
        self.back = button("Back", partial(tutor.turn, -1), "The page before (Shift+N)")
        self.reset = button("Reset", partial(tutor.turn, 0), "Set up this page's scene again")
        self.answer = button("Show me", tutor.show_answer, "Do the task for me")
        self.next = button("Next", partial(tutor.turn, 1), "The next page (N)")
        self.leave = button("Close", tutor.close, "Leave the lesson")

        column = QVBoxLayout(self)
        column.setContentsMargins(8, 6, 4, 4)
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.title, 1)
        top.addWidget(self.leave)
        for each in (self.back, self.reset, self.answer, self.next):
            each.setMinimumWidth(40)
            bottom.addWidget(each)
        column.addLayout(top)
        column.addWidget(self.text, 1)
        for widget in self.controls.values():
            column.addWidget(widget)
        column.addLayout(bottom)
        tutor.changed.connect(self._mirror)
        state.appearance_changed.connect(self._mirror)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._mirror()  # a wide formula is made to fit

    def _mirror(self) -> None:
        tutor = self._tutor
        if tutor.lesson is None:
            return
        page, last = tutor.page, tutor.number + 1 == len(tutor.lesson.pages)
        self.title.setText(f"{tutor.lesson.title}  ({tutor.number + 1}/{len(tutor.lesson.pages)})")
        for name, widget in self.controls.items():
            # The phases page has a larger slider of its own.
            widget.setVisible(
                name in page.controls and (name, page.scene.options.page) != ("slider", "phases")
            )
        self.back.setEnabled(tutor.number > 0)
        self.answer.setEnabled(page.answer is not None and tutor.outcome is None)
        self.next.setText("Next" if not last else "Next lesson" if tutor.following else "Finish")

        parts = [f"### {page.title}" * bool(page.title), tutor.text or ""]
        if tutor.text is not None and tutor.task:
            parts += ["---", f"**Your turn.** {tutor.task}"]
        if tutor.outcome is not None:
            parts.append(f"**✓ Done.** {tutor.outcome}")
        document = self.text.document()
        font = self.font()
        font.setPixelSize(round(em()))
        document.setDefaultFont(font)
        typeset(
            document,
            native_keys("\n\n".join(parts)),
            self._state.theme.ink,
            self.devicePixelRatioF(),
            self.width() - 55,
        )
        self.text.moveCursor(
            QTextCursor.MoveOperation.Start
            if tutor.outcome is None
            else QTextCursor.MoveOperation.End
        )
