"""The dialog that makes exercises for a class: sheets to print, or a web page."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from pottsviz.drawing.exercises.files import EXERCISE_KINDS, solutions_path
from pottsviz.scene.exercises.generator import MOST_SHEETS, USUAL_COUNT, checked_count, checked_seed
from pottsviz.ui.common.controls import plain_label
from pottsviz.ui.common.dialogs import ask_save_path, may_replace
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.state.app_state import AppState

_NAMES = {".pdf": "sheets", ".html": "practice"}
_REMARKS = {
    ".pdf": "Each student gets a page with a different problem. The solutions go in a second file.",
    ".html": "One file that works offline and on a phone. Each student picks a sheet in it.",
}


class ExercisesDialog(QDialog):
    """Asks for the number of sheets and a seed, and saves the exercises as PDF or HTML."""

    def __init__(self, parent: QWidget, state: AppState, exporter: Exporter, ending: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(EXERCISE_KINDS[ending])
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._exporter, self._ending = exporter, ending
        self.count, self.seed = QLineEdit(str(USUAL_COUNT)), QLineEdit("1")
        self.complaint = plain_label(wrap=True)
        self.complaint.setStyleSheet(f"color: {state.appearance.theme.cut}")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        save = buttons.addButton("&Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(plain_label(_REMARKS[ending], wrap=True))
        form.addRow(f"&Number of sheets, up to {MOST_SHEETS}", self.count)
        form.addRow("S&eed: the same one gives the same sheets", self.seed)
        form.addRow(self.complaint)
        form.addRow(buttons)
        save.setDefault(True)  # only a button that is in the dialog can be its default
        self.count.setFocus()
        self.count.selectAll()

    def _save(self) -> None:
        try:
            count, seed = checked_count(self.count.text()), checked_seed(self.seed.text())
        except ValueError as error:
            self.complaint.setText(f"Error: {error}")
            return
        kinds = {self._ending: EXERCISE_KINDS[self._ending]}
        path = ask_save_path(self, "Save the exercises", _NAMES[self._ending], kinds)
        if path is None:
            return
        # Agreeing to replace the sheets covers their solutions, so ask only if the sheets are new.
        if path.suffix.lower() == ".pdf" and solutions_path(path).exists() and not path.exists():
            reason = f"The solutions go to {solutions_path(path).name}, which exists."
            if not may_replace(self, reason):
                return
        self._exporter.save_exercises(path, count, seed)
        self.accept()
