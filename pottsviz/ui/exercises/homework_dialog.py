"""The dialog that makes exercises for a class: sheets to print, or a web page."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from pottsviz.drawing.exercises.files import EXERCISE_KINDS, solutions_path
from pottsviz.scene.exercises.generator import MOST_SHEETS, USUAL_COUNT, checked_count, checked_seed
from pottsviz.ui.common.controls import Choice, Entry, button, plain_label
from pottsviz.ui.common.dialogs import ask_save_path, may_replace
from pottsviz.ui.common.layouts import MARGIN, STRETCH, column, form, row
from pottsviz.ui.export.exporter import Exporter

_FORMATS = {".pdf": "Sheets to print (PDF)", ".html": "A web page (HTML)"}
_NAMES = {".pdf": "sheets", ".html": "practice"}
_REMARKS = {
    ".pdf": "Each student gets a page with a different problem. The solutions go in a second file.",
    ".html": "One file that works offline and on a phone. Each student picks a sheet in it.",
}


class HomeworkDialog(QDialog):
    """Asks for the number of sheets and a seed, and saves the exercises as PDF or HTML."""

    def __init__(self, parent: QWidget, exporter: Exporter) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print homework")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._exporter = exporter
        self.format, remark = (
            Choice("Format", _FORMATS),
            plain_label(_REMARKS[".pdf"], True, "remark"),
        )
        self.format.chosen.connect(lambda ending: remark.setText(_REMARKS[ending]))
        self.count = Entry(f"Number of sheets, up to {MOST_SHEETS}", text=str(USUAL_COUNT))
        self.seed = Entry("Seed: the same one gives the same sheets", text="1")
        self.complaint = plain_label(wrap=True, role="wrong")
        self.save = button("&Save…", self._save, role="primary")
        buttons = row(STRETCH, button("Cancel", self.reject), self.save)
        fields = form(self.format, self.count, self.seed)
        self.setLayout(column(fields, remark, self.complaint, buttons, margins=(MARGIN, MARGIN)))
        self.save.setDefault(True)  # only a button that is in the dialog can be its default
        self.count.setFocus()
        self.count.selectAll()

    def _save(self) -> None:
        try:
            count, seed = checked_count(self.count.text()), checked_seed(self.seed.text())
        except ValueError as error:
            self.complaint.setText(f"Error: {error}")
            return
        ending = self.format.currentData()
        kinds = {ending: EXERCISE_KINDS[ending]}
        path = ask_save_path(self, "Save the exercises", _NAMES[ending], kinds)
        if path is None:
            return
        # Agreeing to replace the sheets covers their solutions, so ask only if the sheets are new.
        if path.suffix.lower() == ".pdf" and solutions_path(path).exists() and not path.exists():
            reason = f"The solutions go to {solutions_path(path).name}, which exists."
            if not may_replace(self, reason):
                return
        self._exporter.save_exercises(path, count, seed)
        self.accept()
