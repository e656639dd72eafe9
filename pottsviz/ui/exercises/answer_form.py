"""The blanks of one question of an exercise."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from pottsviz.scene.exercises.exercise import NODE_NAMES, NODES, NodeSet, U
from pottsviz.scene.exercises.questions import Question
from pottsviz.ui.common.controls import Entry, heading, plain_label
from pottsviz.ui.common.layouts import row
from pottsviz.ui.common.widget_style import set_role

_RIGHT, _WRONG = "✓", "✗"
_PER_ROW = 2
_CELLS = 3  # of a blank: its label, its field and its mark
_LONGEST = 60  # characters


class AnswerForm(QWidget):
    """The fields for the answers to one question, and check boxes for W if it asks for a set."""

    def __init__(self, question: Question) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        self.boxes: dict[int, QCheckBox] = {}
        if question.right_sets:
            self.boxes = {node: QCheckBox(NODE_NAMES[node]) for node in NODES if node != U}
            choice = row(plain_label("W = u and"), *self.boxes.values())
            grid.addLayout(choice, 0, 0, 1, _PER_ROW * _CELLS)
        self.fields = [Entry(blank.label) for blank in question.blanks]
        self.marks = [heading("") for _ in question.blanks]
        for index, blank in enumerate(question.blanks):
            line, place = divmod(index, _PER_ROW)
            field, mark, column = self.fields[index], self.marks[index], place * _CELLS
            field.setMaxLength(_LONGEST)
            field.textEdited.connect(mark.clear)
            mark.setMinimumWidth(self.fontMetrics().height())
            grid.addWidget(plain_label(blank.label), line + 1, column, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(field, line + 1, column + 1)
            grid.addWidget(mark, line + 1, column + 2)

    @property
    def controls(self) -> list[QWidget]:
        return [*self.boxes.values(), *self.fields]

    def texts(self) -> list[str]:
        return [field.text() for field in self.fields]

    def chosen_set(self) -> NodeSet:
        return (U, *(node for node, box in self.boxes.items() if box.isChecked()))

    def show_marks(self, marks: Sequence[bool]) -> None:
        """Mark each field right or wrong, and give the keyboard focus to the first mistake.

        With no marks, the mistake is in W.
        """
        for label in self.marks:
            label.clear()
        for label, right in zip(self.marks, marks, strict=False):
            set_role(label, "right" if right else "wrong").setText(_RIGHT if right else _WRONG)
        if marks:
            field = self.fields[marks.index(False)]
            field.setFocus()
            field.selectAll()
        else:
            self.controls[0].setFocus(Qt.FocusReason.TabFocusReason)
