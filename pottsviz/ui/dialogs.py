"""Questions to the user."""

import html
from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

Answer = QMessageBox.StandardButton


def ask_save_path(
    parent: QWidget, title: str, stem: str, kinds: Mapping[str, str], overwrites: bool = True
) -> Path | None:
    """Kinds maps each ending to its name. A name typed with no ending gets the chosen one."""
    filters = {f"{name} (*{ending})": ending for ending, name in kinds.items()}
    dialog = QFileDialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite, not overwrites)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(stem)
    return _chosen(dialog)


def ask_open_path(parent: QWidget, title: str, name: str, endings: Iterable[str]) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters(
        [f"{name} ({' '.join(f'*{ending}' for ending in endings)})", "All files (*)"]
    )
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    return _chosen(dialog)


def ask_folder(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _chosen(dialog)


def _chosen(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path


def ask(parent: QWidget, question: str, answers: Answer) -> Answer:
    box = QMessageBox(QMessageBox.Icon.Question, "PottsViz", question, answers, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    answer = Answer(box.exec())
    box.deleteLater()
    return answer


def ask_columns(parent: QWidget, sample: str) -> str | None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Name the columns")
    dialog.setLabelText(
        f"The file begins:<pre>{html.escape(sample)}</pre>Name its columns in order. "
        "<b>source</b> and <b>target</b> are the ends of a bond,<br>and come twice each if a site takes two "
        "columns. <b>weight</b> may be missing.<br>A column with any other name is left out."
    )
    dialog.setTextValue("source, target, weight")
    columns = dialog.textValue() if dialog.exec() else None
    dialog.deleteLater()
    return columns
