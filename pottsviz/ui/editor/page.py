"""The paper, under the line that says what can be done."""

import math

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from pottsviz.scene.core.plain_text import one_line
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.common.layouts import BAR, column, row
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.editor.hints import hint
from pottsviz.ui.editor.paper_input import PaperInput
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState

_LONGEST_HINT, _MOST_LINES = 170, 6  # letters, with the names of sites


class DrawPage(QWidget):
    """The page Draw: a hint and three buttons, above the paper."""

    def __init__(self, state: AppState, graph_editor: GraphEditor, navigator: Navigator) -> None:
        super().__init__()
        self._state, self._graph_editor = state, graph_editor
        self.editor = PaperInput(state, graph_editor)
        self.hint = plain_label(wrap=True)
        self.hint.setAccessibleName("Hint")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.delete = button("Delete", self.editor.delete, "Delete the chosen site or bond")
        self.new = button("New graph", graph_editor.new_graph, "Start on blank paper (Ctrl+N)")
        self.step = button("Step through it", lambda: navigator.turn_to(FIRST_PAGE), role="primary")
        self._buttons = self.delete, self.new, self.step
        self._column = column(
            row((self.hint, 1), *self._buttons, margins=BAR), (self.editor, 1), gap=0
        )
        self.setLayout(self._column)
        self.editor.changed.connect(self._mirror)
        state.appearance.changed.connect(self._make_room_for_hints)
        graph_editor.started.connect(self.editor.setFocus)
        self._mirror()

    def showEvent(self, event: QShowEvent) -> None:
        self.editor.setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room_for_hints()

    def _make_room_for_hints(self) -> None:
        """Make the hint as high as the longest one, or the paper would jump as the text changes."""
        metrics = self.fontMetrics()
        room = self.width() - sum(each.sizeHint().width() for each in self._buttons)
        lines = math.ceil(_LONGEST_HINT * metrics.horizontalAdvance("e") / max(room, 1))
        self.hint.setFixedHeight(min(max(lines, 2), _MOST_LINES) * metrics.lineSpacing() + 2)
        self._column.activate()  # now, and not after the paper has been drawn

    def _mirror(self) -> None:
        editor, role = self.editor, ""
        if self._graph_editor.refusal:
            text = ""  # the paper says why
        elif editor.complaint:
            text = f"{editor.complaint[0].upper()}{one_line(editor.complaint[1:])}."
            if editor.selection.typed_into:
                text += " Type another, or press Esc to keep the old one."
            role = "wrong"
        else:
            text = hint(self._graph_editor.editable, editor.selection, editor.by_keys)
        set_role(self.hint, role).setText(text)
        editor.setAccessibleDescription(text)
        self.step.setEnabled(bool(self._graph_editor.editable.sites))
        self.delete.setEnabled(editor.selection.subject is not None)
